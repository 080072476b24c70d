"""Withdrawal, head pull-through and other axial capacities."""

from ..core.formula import Formula
from ._clauses import EC5, GH, GOFIX, SCREWS, TIMTEC

_K = "Angle factor for withdrawal"

WITHDRAWAL = Formula(
    "F_w_Rk = k_ax * f_ax_k * d * l_ef * (rho_k / rho_a)**0.8", "Withdrawal of the thread", "N", SCREWS
)
WITHDRAWAL_LVL = Formula(
    "F_w_Rk = k_ax * f_ax_k * d * l_ef / k_beta * (rho_k / rho_a)**0.8", "Withdrawal of the thread in LVL", "N", SCREWS
)
WITHDRAWAL_CLT_EDGE = Formula("F_w_Rk = 20 * d**0.8 * l_ef**0.9", "Withdrawal from the edge of CLT", "N", SCREWS)
WITHDRAWAL_NORMAL = Formula(
    "F_w_Rk = f_ax_k * d * l_ef * (rho_k / rho_a)**0.8", "Withdrawal, without an angle factor", "N", f"{GH}, 3.5"
)
K_AX_FULL = Formula("k_ax = 1", _K, "", SCREWS)
K_AX = Formula("k_ax = 0.3 + 0.7 * eps / 45", _K, "", SCREWS, {"eps": (0, 45)})
K_AX_LVL = Formula("k_ax = 0.5 + 0.5 * eps / 45", f"{_K}, LVL", "", SCREWS, {"eps": (0, 45)})
K_AX_ALTERNATIVE = Formula(
    "k_ax = 1 / (1.2 * cos(eps)**2 + sin(eps)**2)", f"{_K}, alternative", "", f"{TIMTEC}, 3.9", {"eps": (15, 90)}
)
K_BETA = Formula("k_beta = 1.5 * cos(beta)**2 + sin(beta)**2", "Veneer-angle factor", "", SCREWS, {"beta": (0, 90)})
F_AX_GENERIC = Formula(
    "f_ax_k = 0.52 * d**-0.5 * l_ef**-0.1 * rho_k**0.8",
    "Withdrawal strength of a screw without an ETA",
    "N/mm²",
    f"{EC5} (8.39)",
    {"d": (6, 12)},
)

HEAD = Formula("F_head_Rk = f_head_k * d_h**2 * (rho_k / rho_a)**0.8", "Head pull-through", "N", SCREWS)
NO_HEAD = Formula("F_head_Rk = 0", "Head pull-through", "N", SCREWS)
HEAD_CAP = Formula("d_h_ef = min(d_h, 2.5 * d)", "Head diameter that counts", "mm", SCREWS)
F_HEAD_BEECH_GOFIX = Formula(
    "f_head_k = 47 - 1.5 * d_h", "Head parameter in beech LVL", "N/mm²", f"{GOFIX}, 3.4", {"d_h": (0, 25)}
)
F_HEAD_BEECH_TIMTEC = Formula(
    "f_head_k = 40 - 0.5 * d_h", "Head parameter in beech LVL", "N/mm²", f"{TIMTEC}, 3.9", {"d_h": (0, 25)}
)

GH_EDGE = Formula("F_w_Rk = 2 / 3 * F_w_face", "Withdrawal from the edge face of LVL", "N", f"{GH}, 3.5.2")
GH_STEEL = Formula(
    "F_t_Rk = f_tens_k - sqrt(6 * M_y_k * f_h_k * d)", "Tensile capacity left beside shear", "N", f"{GH}, 3.5"
)

WASHER = Formula(
    "F_washer = 3 * f_c_90_k * pi / 4 * (d_washer**2 - d_hole**2)", "Bearing under the washer", "N", f"{EC5}, 8.5.2(2)"
)
PLATE_AS_WASHER = Formula("d_plate = min(12 * t, 4 * d)", "Plate, as a round washer", "mm", f"{EC5}, 8.5.2(3)")
BOLT_TENSION = Formula("F_t_Rk = 0.9 * f_u_k * A_s", "Capacity of the threaded section", "N", "EN 1993-1-8, Table 3.4")

_NAILS = f"{EC5}, 8.3.2"
NAIL_F_AX = Formula("f_ax_k = 20 * rho_k**2 / 10**6", "Withdrawal strength of a smooth nail", "N/mm²", f"{EC5} (8.25)")
NAIL_F_HEAD = Formula(
    "f_head_k = 70 * rho_k**2 / 10**6", "Pull-through strength of a smooth nail", "N/mm²", f"{EC5} (8.26)"
)
NAIL_DEPTH = Formula(
    "k_pen = max(0, min(t_pen / (4 * d) - 2, 1))", "Factor for a short penetration", "", f"{_NAILS}(7)"
)
NAIL_POINT = Formula("F_w_Rk = k_pen * f_ax_k * d * t_pen", "Withdrawal of the point", "N", f"{EC5} (8.24)")
NAIL_HEAD = Formula(
    "F_head_Rk = f_ax_k * d * t + f_head_k * d_h**2", "Hold on the side of the head", "N", f"{EC5} (8.24)"
)
