"""Screws as reinforcement."""

from ..core.formula import Formula
from ._clauses import GOFIX, TIMTEC, UNIFIX

_BEARING = f"{GOFIX}, Annex C; {TIMTEC}, Annex C; {UNIFIX}, Annex D"
_TENSION = f"{GOFIX}, Annex D; {UNIFIX}, Annex E"
_SHEAR = f"{GOFIX}, Annex G; {TIMTEC}, Annex D; {UNIFIX}, Annex F"
_ONE_ROW = f"{TIMTEC}, Annex D; {UNIFIX}, Annex F"
_FORCE = "Tensile force across the grain"

CONTACT = Formula("F_contact_Rd = F_c_90_Rd + n_tot * F_c_Rd", "Contact area with its screws", "N", _BEARING)
SPREAD_END = Formula(
    "l_ef_2 = l_ef + (n - 1) * a_1 + min(l_ef, a_1_c)", "Length in the plane of the tips, end bearing", "mm", _BEARING
)
SPREAD_CENTRE = Formula(
    "l_ef_2 = 2 * l_ef + (n - 1) * a_1", "Length in the plane of the tips, centre bearing", "mm", _BEARING
)
TIPS = Formula("F_tips_Rd = b * l_ef_2 * f_c_90_d", "Resistance in the plane of the tips", "N", _BEARING)

DEPTH_RATIO = Formula("alpha = h_e / h", "Depth ratio", "", _TENSION)
CONNECTION = Formula(
    "F_t_90_Ed = (1 - 3 * alpha**2 + 2 * alpha**3) * F_90_Ed", f"{_FORCE}, connection", "N", _TENSION, {"alpha": (0, 1)}
)
NOTCH = Formula(
    "F_t_90_Ed = 1.3 * V_Ed * (3 * (1 - alpha)**2 - 2 * (1 - alpha)**3)",
    f"{_FORCE}, notch",
    "N",
    _TENSION,
    {"alpha": (0, 1)},
)
ROUND_DEPTH = Formula("h_d = 0.7 * diameter", "Depth that stands for a round hole", "mm", _TENSION)
BELOW_HOLE = Formula("h_ru = h - h_ro - h_hole", "Depth below the hole", "mm", "geometry")
RESIDUAL = Formula("h_r = min(h_ro, h_ru)", "Residual depth, rectangular hole", "mm", _TENSION)
RESIDUAL_ROUND = Formula("h_r = min(h_ro, h_ru) + 0.15 * h_d", "Residual depth, round hole", "mm", _TENSION)
CRACK_ROUND = Formula("x_c = h_r + (diameter - h_d) / 2", "Depth of the crack at a round hole", "mm", "geometry")
HOLE_SHEAR = Formula("F_t_V_Ed = V_Ed * h_d / (4 * h) * (3 - h_d**2 / h**2)", f"{_FORCE}, from shear", "N", _TENSION)
HOLE_MOMENT = Formula("F_t_M_Ed = 0.008 * M_Ed / h_r", f"{_FORCE}, from bending", "N", _TENSION)

SCREW_STIFFNESS = Formula("EA_s = 165000 * d_i**2", "Axial stiffness of one screw", "N", _SHEAR)
ETA_H_GOFIX = Formula(
    "eta_H = G * b / (G * b + 1 / (2 * sqrt(2) / rows * (6 * a_1 / (pi * d * h**2 * k_s) + a_1 / EA_s)))",
    "Share of the shear left in the timber",
    "",
    f"{GOFIX}, Annex G",
)
ETA_H = Formula(
    "eta_H = G * b / (G * b + 1 / (2 * sqrt(2) * (6 / (pi * d * h * k_s) + a_1 / EA_s)))",
    "Share of the shear left in the timber, one row",
    "",
    _ONE_ROW,
)
ROW_FORCE = Formula("F_row_Ed = sqrt(2) * (1 - eta_H) * V_Ed * a_1 / h", "Screw force, all rows together", "N", _SHEAR)
CROSS_STRESS = Formula("sigma_90_d = F_row_Ed / (sqrt(2) * b * a_1)", "Stress across the grain", "N/mm²", _SHEAR)
K_TAU = Formula("k_tau = 1 - 0.46 * sigma_90_d - 0.052 * sigma_90_d**2", "Factor for that stress", "", _SHEAR)
SHEAR_STRENGTH = Formula("f_v_s_d = f_v_d * k_tau / eta_H", "Reinforced shear strength", "N/mm²", _ONE_ROW)
SHEAR_STRENGTH_CAPPED = Formula(
    "f_v_s_d = f_v_d * min(1.3, k_tau / eta_H)", "Reinforced shear strength, capped", "N/mm²", f"{GOFIX}, Annex G"
)
BEYOND_THREAD = Formula(
    "tau_end_d = tau_d * (1 - (2 * max(0, min(h_s, h) - h / 2) / h)**2)",
    "Shear stress beyond the screw tips",
    "N/mm²",
    "parabolic distribution",
)

DOWEL_SPLITTING = Formula(
    "F_t_90_Ed = 0.3 * planes * F_0_Ed / (n_tot * shear_planes)",
    f"{_FORCE}, under one dowel",
    "N",
    f"{TIMTEC}, Annex E",
)
SCREW_END_DISTANCE = Formula("a_end = a_3 - (d + d_screw) / 2", "End distance of the last screw", "mm", "geometry")
ABOVE_THREAD = Formula(
    "tau_top_d = tau_d * (1 - (2 * max(0, h / 2 - l_0 * sin(eps)) / h)**2)",
    "Shear stress where the thread begins",
    "N/mm²",
    "parabolic distribution",
)
TAPER = Formula("l_taper = i * (h - h_ef)", "Length of the slope of the notch", "mm", "geometry")
ON_SLOPE = Formula("h_slope = a_1_c / i", "Sloped face to the crack, along the screws", "mm", "geometry")
