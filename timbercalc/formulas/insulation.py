"""Insulation on rafters and facades."""

from ..core.formula import Formula
from ._clauses import GOFIX, TIMTEC, UNIFIX

_I = f"{GOFIX}, Annex E; {TIMTEC}, Annex F; {UNIFIX}, Annex C"
_E = f"{GOFIX}, Annex E"
_COMBINATION = "EN 1990 (6.10)"

VERTICAL = Formula(
    "q_v = (gamma_G * g_k + gamma_S * s_k * cos(pitch)) * e_r",
    "Vertical load per length of batten",
    "N/mm",
    _COMBINATION,
)
DEAD = Formula("q_v = gamma_G * g_k * e_r", "Vertical load per length of batten", "N/mm", _COMBINATION)
ACCOMPANYING = Formula("gamma = psi_0 * gamma_Q", "Factor of the accompanying load", "", _COMBINATION)
NORMAL_CALM = Formula("q_perp = q_v * cos(pitch)", "Line load onto the batten", "N/mm", "statics")
PARALLEL = Formula("q_par = q_v * sin(pitch)", "Line load along the batten", "N/mm", "statics")
NORMAL = Formula("q_perp = q_v * cos(pitch) + gamma_W * w_k * e_r", "Line load onto the batten", "N/mm", _COMBINATION)
UPLIFT = Formula(
    "q_perp = q_v * cos(pitch) - gamma_W * w_k * e_r", "Line load onto the batten, with suction", "N/mm", _COMBINATION
)
AWAY = Formula("q_perp = -q_up", "Line load onto the batten, with suction", "N/mm", "statics")

STACK = Formula("s_r = (t_b + t_HI + t_deck) / sin(eps)", "Length from the head to the rafter", "mm", "geometry")
K_1 = Formula("k_1 = min(1, t_ref / t_HI)", "Factor for thick insulation", "", _I)
K_2 = Formula("k_2 = min(1, sigma_10 / 0.12)", "Factor for soft insulation", "", _I)
REDUCED = Formula("F_red_Rk = k_1 * k_2 * F_w_Rk", "Withdrawal, reduced to limit deformation", "N", _I)

EFFECTIVE_WIDTH = Formula("w_ef = w + t_HI / 2", "Effective width of the insulation", "mm", _I)
SUBGRADE = Formula("K = E_HI / t_HI", "Coefficient of subgrade", "N/mm³", _I)
CHARACTERISTIC_LENGTH = Formula("l_char = (4 * EI / (w_ef * K))**0.25", "Characteristic length", "mm", _I)
POINT_LOAD = Formula("F = q * e", "Load gathered over one spacing", "N", "statics")
SCREW_FORCE = Formula("T_s = R_s / cos(eps)", "Tensile force in the screw", "N", _I)
SCREW_PRESSURE = Formula("F_s = R_s * tan(eps)", "Point load from the screw head", "N", _I)
NO_SCREW_PRESSURE = Formula("F_s = 0", "Point load from the screw head", "N", _E)
SUCTION_FORCE = Formula("T_w = -q_perp * e / sin(eps)", "Tensile force from suction", "N", "statics")
MOMENT = Formula("M_Ed = (F_b + F_s) * l_char / 4", "Moment in the batten", "Nmm", _I)
SHEAR = Formula("V_Ed = (F_b + F_s) / 2", "Shear force in the batten", "N", _I)
PRESSURE = Formula("sigma_HI = (1.5 * F_b + F_s) / (2 * l_char * w)", "Pressure on the insulation", "N/mm²", _I)
MEAN_PRESSURE = Formula("sigma_mean = (q_perp + F_s / e_s) / w", "Mean pressure on the insulation", "N/mm²", "statics")
PRESSURE_LIMIT = Formula("sigma_lim = 1.1 * sigma_10", "Permitted pressure on the insulation", "N/mm²", _I)
SPAN_MOMENT = Formula("M_Ed = abs(q_perp) * e**2 / 8", "Moment in the batten between screws", "Nmm", "statics")
SPAN_SHEAR = Formula("V_Ed = 0.625 * abs(q_perp) * e", "Shear force in the batten between screws", "N", "statics")
DENSITY = Formula("n_area = m * 1000000 / (e_s * e_r)", "Screws per m²", "1/m²", "geometry")

COMPRESSION_SCREW = Formula(
    "F_c_Ed = -e_s * (q_par * sin(eps_2) + q_perp * cos(eps_2)) / sin(eps_1 + eps_2)",
    "Force in the compression screw, tension positive",
    "N",
    _I,
)
TENSION_SCREW = Formula(
    "F_t_Ed = e_s * (q_par * sin(eps_1) - q_perp * cos(eps_1)) / sin(eps_1 + eps_2)",
    "Force in the tension screw, tension positive",
    "N",
    _I,
)
PUSH = Formula("N = -F", "Compressive force in the screw", "N", "statics")
F_ZS = Formula("F_ZS_Ed = F_t_Ed * sin(eps_2)", "Load on the batten from the tension screw", "N", _I)
ALTERNATING_MOMENT = Formula(
    "M_Ed = abs(q_perp) * e_s**2 / 8 + abs(F_ZS_Ed) * A * (e_s - A) / e_s",
    "Moment in the batten, upper bound",
    "Nmm",
    _I,
)
ALTERNATING_SHEAR = Formula(
    "V_Ed = 0.625 * abs(q_perp) * e_s + abs(F_ZS_Ed)", "Shear force in the batten, upper bound", "N", _I
)
FREE_LENGTH = Formula("l_free = (t_HI + t_deck) / sin(eps)", "Free screw length", "mm", _I)
COLUMN_LENGTH = Formula("l_k = l_free + 20", "Column length", "mm", _I)
BETWEEN_ROWS = Formula(
    "F_tab = F_lo + (F_hi - F_lo) * (l - l_lo) / (l_hi - l_lo)", "Buckling capacity from the printed table", "N", _I
)

# The Johansen modes with an interlayer, from equilibrium. Modes a and b are lateral.EMBEDMENT.
LINE_STRENGTH = Formula("q_h = f_h_k * d", "Embedment force per length, batten", "N/mm", _E)
INTERLAYER_C = Formula(
    """F_J = q_h * beta / (1 + beta) * (sqrt(4 * t_il**2 + (2 + 1 / beta) * t_b**2 + (2 + beta) * t_r**2
    + 4 * t_il * (t_b + t_r) + 2 * t_b * t_r) - 2 * t_il - t_b - t_r)""",
    "Rotation in both members, with an interlayer",
    "N",
    _E,
)
INTERLAYER_D = Formula(
    """F_J = 1.05 * q_h * k_d * 2 * beta / (2 + beta)
    * (sqrt(t_il**2 + t_il * t_b + t_b**2 / 2 * (1 + 1 / beta) + M_y_k / q_h * (1 + 2 / beta)) - t_il - t_b / 2)""",
    "One hinge in the rafter, with an interlayer",
    "N",
    _E,
)
INTERLAYER_E = Formula(
    """F_J = 1.05 * q_h * beta / (0.5 + beta)
    * (sqrt(t_il**2 + t_il * t_r + t_r**2 / 2 * (1 + beta) + M_y_k / q_h * (2 + 1 / beta)) - t_il - t_r / 2)""",
    "One hinge in the batten, with an interlayer",
    "N",
    _E,
)
INTERLAYER_F = Formula(
    """F_J = 1.15 * q_h * k_f / (1 + beta)
    * (sqrt(beta**2 * t_il**2 + 4 * beta * (1 + beta) * M_y_k / q_h) - beta * t_il)""",
    "Two hinges, with an interlayer",
    "N",
    _E,
)
K_D = Formula("k_d = min(1, (2 + beta) / (1 + 2 * beta))", "Printed coefficient of mode d, where lower", "", _E)
K_F = Formula("k_f = min(1, beta)", "Printed coefficient of mode f, where lower", "", _E)
