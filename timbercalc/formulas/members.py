"""Timber members near a connection: splitting, block shear, bearing, shear and bending."""

from ..core.formula import Formula
from ._clauses import EC5

_A = f"{EC5}, Annex A"

SPLITTING = Formula("F_90_Rk = 14 * b * sqrt(h_e / (1 - h_e / h))", "Splitting capacity", "N", f"{EC5} (8.4)")
SPLITTING_SHEAR = Formula(
    "V_90_Ed = k_side * F_v_Ed * sin(alpha)", "Shear force beside the connection", "N", f"{EC5} (8.3)"
)

NET_TENSION = Formula("L_net_t = (rows - 1) * (a_2 - d_hole)", "Net width in tension", "mm", f"{_A} (A.5)")
NET_SHEAR = Formula(
    "L_net_v = 2 * ((n - 1) * (a_1 - d_hole) + a_3 - d_hole / 2)", "Net length in shear", "mm", f"{_A} (A.4)"
)
AREA_TENSION = Formula("A_net_t = L_net_t * t", "Net area in tension", "mm²", f"{_A} (A.2)")
AREA_SHEAR = Formula("A_net_v = L_net_v * t", "Net area in shear, full thickness", "mm²", f"{_A} (A.3)")
AREA_PLUG = Formula("A_net_v = L_net_v / 2 * (L_net_t + 2 * t_ef)", "Net area in shear, plug", "mm²", f"{_A} (A.3)")
DEPTH_ROTATION = Formula("t_ef = 0.4 * t", "Effective depth, mode a", "mm", f"{_A} (A.6)")
DEPTH_THIN = Formula("t_ef = 1.4 * sqrt(M_y_k / (f_h_k * d))", "Effective depth, mode b", "mm", f"{_A} (A.6)")
DEPTH_HINGE = Formula(
    "t_ef = t * (sqrt(2 + M_y_k / (f_h_k * d * t**2)) - 1)", "Effective depth, one hinge", "mm", f"{_A} (A.7)"
)
DEPTH_THICK = Formula("t_ef = 2 * sqrt(M_y_k / (f_h_k * d))", "Effective depth, two hinges", "mm", f"{_A} (A.7)")
BLOCK_SHEAR = Formula(
    "F_bs_Rk = max(1.5 * A_net_t * f_t_0_k, 0.7 * A_net_v * f_v_k)", "Block and plug shear", "N", f"{_A} (A.1)"
)

CONTACT_END = Formula(
    "l_ef_1 = l_contact + min(30, l_contact, a_end) + min(30, l_contact, l_1 / 2)",
    "Effective contact length, end bearing",
    "mm",
    f"{EC5}, 6.1.5(1)",
)
CONTACT_CENTRE = Formula(
    "l_ef_1 = l_contact + 2 * min(30, l_contact, l_1 / 2)",
    "Effective contact length, centre bearing",
    "mm",
    f"{EC5}, 6.1.5(1)",
)
BEARING = Formula(
    "F_c_90_Rd = k_c_90 * b * l_ef_1 * f_c_90_d", "Bearing resistance without screws", "N", f"{EC5} (6.3), (6.4)"
)

SHEAR = Formula("tau_d = 1.5 * V_Ed / (k_cr * b * h)", "Shear stress", "N/mm²", f"{EC5} (6.13), (6.13a)")
BENDING = Formula("sigma_m_d = 6 * M_Ed / (b * h**2)", "Bending stress", "N/mm²", f"{EC5} (6.11)")
K_V = Formula(
    """k_v = min(1, k_n * (1 + 1.1 * i**1.5 / sqrt(h))
    / (sqrt(h) * (sqrt(alpha * (1 - alpha)) + 0.8 * x / h * sqrt(1 / alpha - alpha**2))))""",
    "Notch factor",
    "",
    f"{EC5} (6.62)",
)
NOTCH_STRENGTH = Formula("f_v_notch_d = k_v * f_v_d", "Shear strength at a bare notch", "N/mm²", f"{EC5} (6.60)")
TENSION_BENDING = Formula("eta = sigma_N / f_t_0_d + sigma_m / f_m_d", "Tension and bending", "", f"{EC5} (6.17)")
COMPRESSION_BENDING = Formula(
    "eta = (sigma_N / f_c_0_d)**2 + sigma_m / f_m_d", "Compression and bending", "", f"{EC5} (6.19)"
)
