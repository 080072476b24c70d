"""IdeFix, ZaFix and post bases."""

from ..core.formula import Formula
from ._clauses import IDEFIX

_A1, _A2 = f"{IDEFIX}, Annex A, 1.1", f"{IDEFIX}, Annex A, 1.2"
_C, _D, _E = f"{IDEFIX}, Annex C", f"{IDEFIX}, Annex D", f"{IDEFIX}, Annex E"

SCREW_CONE = Formula("F = n_s * (F_ax + F_la) * cos(45)", "Capacity of the inclined screws", "N", _A1)
K_AX = Formula("K_ax = 780 * d**0.2 * l_ef**0.4", "Axial stiffness of one screw", "N/mm", _A1)
K_TENSION = Formula(
    "K_ser_ax = n_s / sqrt(1 / 8 * (1 / K_ax**2 + 1 / K_la**2))", "Slip modulus in tension, one connector", "N/mm", _A1
)
K_3 = Formula("k_3 = min(1.75, rho_k / 350)", "Density factor", "", "EN 1995-1-1 (8.65)")
K_90 = Formula("k_90 = 1.3 + 0.001 * d_c", "Cross-grain factor of a ring connector", "", "EN 1995-1-1 (8.68)")
RING = Formula(
    "V_90 = 0.65 / k_90 * min(k_3 * 35 * d_c**1.5, k_3 * h_c * 31.5 * d_c)", "Embedment of the cylinder", "N", _A2
)
MODE_A = Formula("F_a_Rk = V_90 + n_v * F_v_screw", "Mode a: cylinder and screws in the end grain", "N", _A2)
MODE_B = Formula(
    """F_b_Rk = f_h_k * d_bolt * (sqrt(e_bolt**2 + 2 * M_y_k / (d_bolt * f_h_k)) - e_bolt)
    + n_v * F_ax_Rk / 4""",
    "Mode b: bending of the bolt",
    "N",
    _A2,
)
NEAR_SIDE = Formula("h_e = e_far - d_c / 2", "Loaded edge to the near side of the connector", "mm", _A2)
K_SHEAR = Formula("K_ser = 1.2 * rho_mean * d_c / 2", "Slip modulus in shear, one connector", "N/mm", _A2)
ECCENTRICITY = Formula("M_ec_Ed = F_v_Ed * b_H / 2", "Eccentricity moment on the header", "Nmm", f"{IDEFIX}, 3.7")
ECCENTRICITY_TWO_SIDES = Formula(
    "M_ec_Ed = abs(F_v_Ed - F_other_Ed) * b_H / 2", "Eccentricity moment, joists on both sides", "Nmm", f"{IDEFIX}, 3.7"
)
INCLINED = Formula(
    "F_Rk = 1 / sqrt((cos(theta) / F_ax_Rk)**2 + (sin(theta) / F_v_Rk)**2)",
    "Capacity in the direction of the load",
    "N",
    f"{IDEFIX}, Annex B, 2",
)

ZAFIX_TENSION = Formula("F_t_Rk = rho_k / 350 * F_t_350", "Tensile capacity", "N", f"{_C}, 1.1")
ZAFIX_K_TENSION = Formula("K_ser_ax = rho_k / 350 * K_350", "Slip modulus in tension", "N/mm", f"{_C}, 1.1")
ZAFIX_SHEAR = Formula(
    "F_a_Rk = 0.65 * 0.84 * f_h_k / 2 * l_c * d_c", "Mode a: embedment of the tube", "N", f"{_C}, 1.2"
)
ZAFIX_K_SHEAR = Formula(
    "K_ser = 2 / 3 * (1 / 2) * rho_mean**1.5 * d_c / 23", "Slip modulus in shear", "N/mm", f"{_C}, 1.2"
)

TUBE = Formula("F_tube_Rk = f_y_tube * pi * (d_tube - t_tube) * t_tube", "Yielding of the tube", "N", f"{_D}, 1.3")
STRESS_DIAMETER = Formula("d_rod_s = sqrt(4 * A_s / pi)", "Diameter of the rod's stress area", "mm", "geometry")
END_GRAIN = Formula("F_end_Rk = f_c_0_k * pi / 4 * d_a**2", "End grain on the washer", "N", f"{_D}, 1.3")
END_GRAIN_ZAFIX = Formula(
    "F_end_Rk = f_c_0_k * pi / 4 * (d_a**2 - d_c**2)", "End grain on the washer, around a ZaFix", "N", f"{_D}, 1.3"
)
ROD_MOMENT = Formula("M_Ed = F_v_Ed * height", "Moment in the rod", "Nmm", f"{_D}, 1.2")

DWD_SPLITTING = Formula(
    "R_t_90_d = k_s * k_r * (6.5 + 18 * a**2 / h**2) * (t_ef * h)**0.8 * f_t_90_d",
    "Resistance to tension across the grain",
    "N",
    f"{_E}, E.2.3",
)
DWD_K_S = Formula("k_s = max(1, 0.7 + 1.4 * a_r / h)", "Factor for the width of the group", "", f"{_E}, E.2.3")
DWD_ROW = Formula("r = (h_1 / h_i)**2", "Term of one row of screws", "", f"{_E}, E.2.3")
DWD_K_R = Formula("k_r = n_r / r_sum", "Factor for the rows of screws", "", f"{_E}, E.2.3")
DWD_REACH = Formula("a_reach = (d_c / 2 + l_ef) * sin(theta)", "Joint to the farthest tip of a screw", "mm", "geometry")
BOLT_BEARING = Formula(
    "l_bolt = (F_b_Rk - n_v * F_ax_Rk / 4) / (f_h_k * d_bolt)", "Length of bolt that bears in mode b", "mm", _A2
)
