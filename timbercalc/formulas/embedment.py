"""Embedment strengths and yield moments."""

from ..core.formula import Formula
from ._clauses import EC5, GH, GOFIX, SCREWS

_T, _U = "Embedment strength", "N/mm²"
_AXIS = "(2.5 * cos(eps)**2 + sin(eps)**2)"
_DRIVEN = "0.082 * rho_k * d**-0.3"
_DRILLED = "0.082 * rho_k * (1 - 0.01 * d)"
_ANGLE = {"eps": (0, 90)}

SCREW = Formula(f"f_h_k = {_DRIVEN} / {_AXIS}", f"{_T}, not pre-drilled", _U, SCREWS, _ANGLE)
SCREW_DRILLED = Formula(f"f_h_k = {_DRILLED} / {_AXIS}", f"{_T}, pre-drilled", _U, SCREWS, _ANGLE)
LVL = Formula(f"f_h_k = {_DRIVEN} / ({_AXIS} * k_beta)", f"{_T} in LVL, not pre-drilled", _U, SCREWS, _ANGLE)
LVL_DRILLED = Formula(f"f_h_k = {_DRILLED} / ({_AXIS} * k_beta)", f"{_T} in LVL, pre-drilled", _U, SCREWS, _ANGLE)
BEECH = Formula(
    f"f_h_k = 0.082 * rho_k * d**-0.15 / ({_AXIS} * k_alpha * k_beta_h)", f"{_T} in beech LVL", _U, SCREWS, _ANGLE
)
K_ALPHA = Formula(
    "k_alpha = (0.5 + 0.024 * d) * sin(alpha)**2 + cos(alpha)**2", "Load-angle factor, beech LVL", "", SCREWS
)
K_BETA_BEECH = Formula("k_beta_h = 1.2 * cos(beta)**2 + sin(beta)**2", "Veneer-angle factor, embedment", "", SCREWS)
CLT_EDGE = Formula("f_h_k = 20 * d**-0.5", f"{_T} in the edge of CLT", _U, SCREWS)

NAIL = Formula(f"f_h_k = {_DRIVEN}", f"{_T}, not pre-drilled", _U, f"{EC5} (8.15)")
DRILLED = Formula(f"f_h_k = {_DRILLED}", f"{_T}, pre-drilled", _U, f"{EC5} (8.16), (8.32)")
AT_ANGLE = Formula(
    "f_h_k = f_h_0_k / (k_90 * sin(alpha)**2 + cos(alpha)**2)", f"{_T} at the load angle", _U, f"{EC5} (8.31)"
)
K_90_SOFTWOOD = Formula("k_90 = 1.35 + 0.015 * d", "Cross-grain factor, softwood", "", f"{EC5} (8.33)")
K_90_LVL = Formula("k_90 = 1.3 + 0.015 * d", "Cross-grain factor, LVL", "", f"{EC5} (8.33)")
K_90_HARDWOOD = Formula("k_90 = 0.9 + 0.015 * d", "Cross-grain factor, hardwood", "", f"{EC5} (8.33)")

PLYWOOD = Formula("f_h_k = 0.11 * rho_k * d**-0.3", f"{_T} of plywood", _U, f"{EC5} (8.20)")
HARDBOARD = Formula("f_h_k = 30 * d**-0.3 * t**0.6", f"{_T} of hardboard", _U, f"{EC5} (8.21)")
OSB = Formula("f_h_k = 65 * d**-0.7 * t**0.1", f"{_T} of OSB and particleboard", _U, f"{EC5} (8.22)")
PLYWOOD_BOLT = Formula("f_h_k = 0.11 * (1 - 0.01 * d) * rho_k", f"{_T} of plywood, bolts", _U, f"{EC5} (8.36)")
OSB_BOLT = Formula("f_h_k = 50 * d**-0.6 * t**0.2", f"{_T} of OSB and particleboard, bolts", _U, f"{EC5} (8.37)")

GH_BEECH = Formula(
    "f_h_k = f_h_0 / ((0.7 * sin(alpha)**2 + cos(alpha)**2) * k_beta_h)", f"{_T} in beech LVL", _U, f"{GH}, 3.5"
)

YIELD_SCREW = Formula("M_y_k = 0.15 * f_u_k * d**2.6", "Yield moment", "Nmm", f"{GOFIX}, 3.4", {"d": (3.5, 10)})
YIELD_ROUND = Formula("M_y_k = 0.3 * f_u_k * d**2.6", "Yield moment", "Nmm", f"{EC5} (8.14), (8.30)")
YIELD_SQUARE = Formula("M_y_k = 0.45 * f_u_k * d**2.6", "Yield moment, square nail", "Nmm", f"{EC5} (8.14)")
