"""Steel plates and bolts. e_1 and p_1 run along the load, e_2 and p_2 across it."""

from ..core.formula import Formula

_TABLE, _BLOCK, _SECTION = "EN 1993-1-8, Table 3.4", "EN 1993-1-8, 3.10.2", "EN 1993-1-1, 6.2.3"

HOLE = Formula("d_0 = d + clearance", "Hole in the plate", "mm", "geometry")
K_EDGE = Formula("k_1 = max(0, min(2.8 * e_2 / d_0 - 1.7, 2.5))", "Bearing factor across the load", "", _TABLE)
K_ROWS = Formula(
    "k_1 = max(0, min(2.8 * e_2 / d_0 - 1.7, 1.4 * p_2 / d_0 - 1.7, 2.5))", "Bearing factor across the load", "", _TABLE
)
ALPHA_END = Formula("alpha_b = min(e_1 / (3 * d_0), f_ub / f_u, 1)", "Bearing factor along the load", "", _TABLE)
ALPHA_ROW = Formula(
    "alpha_b = max(0, min(e_1 / (3 * d_0), p_1 / (3 * d_0) - 0.25, f_ub / f_u, 1))",
    "Bearing factor along the load",
    "",
    _TABLE,
)
# For screws and nails, which are taken to be no weaker than the plate.
ALPHA_END_HARD = Formula("alpha_b = min(e_1 / (3 * d_0), 1)", ALPHA_END.title, "", _TABLE)
ALPHA_ROW_HARD = Formula(
    "alpha_b = max(0, min(e_1 / (3 * d_0), p_1 / (3 * d_0) - 0.25, 1))", ALPHA_ROW.title, "", _TABLE
)
BEARING = Formula("F_b_Rd = n_tot * k_1 * alpha_b * f_u * d * t / gamma_M2", "Bearing in the plate", "N", _TABLE)
BEARING_LAP = Formula(
    "F_b_Rd = n_tot * min(k_1 * alpha_b, 1.5) * f_u * d * t / gamma_M2",
    "Bearing in a single lap with one line of fasteners",
    "N",
    "EN 1993-1-8, 3.6.1(10)",
)
WIDTH = Formula("b = 2 * e_2 + (rows - 1) * p_2", "Width of the plate", "mm", "geometry")
NET_AREA = Formula("A_net = (b - rows * d_0) * t", "Net area of the plate", "mm²", _SECTION)
TENSION = Formula(
    "N_t_Rd = min(b * t * f_y / gamma_M0, 0.9 * A_net * f_u / gamma_M2)", "Gross and net section", "N", _SECTION
)
TORN_ACROSS = Formula("A_nt = min((rows - 1) * (p_2 - d_0), 2 * e_2 - d_0) * t", "Area torn in tension", "mm²", _BLOCK)
TORN_ALONG = Formula("A_nv = 2 * (e_1 + (n - 1) * p_1 - (n - 0.5) * d_0) * t", "Area torn in shear", "mm²", _BLOCK)
BLOCK_TEARING = Formula(
    "V_eff_Rd = k_ex * f_u * A_nt / gamma_M2 + f_y * A_nv / (sqrt(3) * gamma_M0)", "Block tearing", "N", _BLOCK
)
SHEAR_AREA = Formula("A_s = pi / 4 * d**2", "Area of the shank", "mm²", "geometry")
SHEAR = Formula(
    "F_vs_Rd = n_tot * planes * alpha_v * f_ub * A_s / gamma_M2", "Shear of the steel fasteners", "N", _TABLE
)
SHEAR_AND_TENSION = Formula("eta_steel = eta_v + eta_ax / 1.4", "Bolts in shear and tension", "", _TABLE)
SLANTED_HOLE = Formula(
    "l_slot = d_0 / sin(theta) + t / tan(theta) - d_0", "Excess length of the hole along the rows", "mm", "geometry"
)
WASHER_SLOT = Formula(
    "l_slot = max(l_washer, d / sin(theta) + t / tan(theta)) - d_0", SLANTED_HOLE.title, "mm", "geometry"
)
BEFORE_SLOT = Formula("e_1_net = e_1 - l_slot / 2", "End distance, less the slot", "mm", "geometry")
PUNCHING = Formula("B_p_Rd = n_tot * 0.6 * pi * d_m * t * f_u / gamma_M2", "Punching of the plate", "N", _TABLE)
