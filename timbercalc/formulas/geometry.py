"""Lengths along a fastener, measured from its head, and distances within a group."""

from ..core.formula import Formula
from ._clauses import GOFIX

PATH = Formula("s = t / sin(theta)", "Length along the axis", "mm", "geometry")
PROJECTION = Formula("a_n = a * sin(theta)", "Spacing at right angles to the axis", "mm", "geometry")
RUN = Formula("h_s = L * cos(theta)", "Extent of the screw along the joint", "mm", "geometry")
REST = Formula("x = a - b", "Remaining length", "mm", "geometry")
HALF = Formula("x = a / 2", "Half the length", "mm", "geometry")
PENETRATION = Formula("t_pen = min(L - s_1, s_2)", "Penetration on the point side", "mm", "geometry")
POINT_THREAD = Formula("l_ef = min(l_g, L - s_1)", "Thread in the point-side member", "mm", "geometry")
THREAD_BETWEEN = Formula(
    "l_ef = max(0, min(L, x_2) - max(L - l_g, x_1))", "Thread between two depths", "mm", "geometry"
)
HEAD_THREAD = Formula("l_ef = max(0, min(s_1, L) - l_0)", "Thread in the head-side member", "mm", "geometry")
SECOND_THREAD = Formula("l_ef = max(0, min(l_g2, s_1 - h_h))", "Thread in the head-side member", "mm", "geometry")
UNTHREADED = Formula("l_0 = max(L - l_g, h_h)", "Length without thread at the head", "mm", "geometry")
FULL_THREAD = Formula("l_g = L - h_h - l_free", "Thread length", "mm", f"{GOFIX}, Annex A")
COUNT = Formula("n_tot = n * rows", "Number of fasteners", "", "geometry")
WIDTH = Formula("b = a_t + (rows - 1) * a_2 + a_c", "Width taken up by the group", "mm", "geometry")
FARTHEST = Formula("h_e = a_t + (rows - 1) * a_2", "Loaded edge to the farthest fastener", "mm", "geometry")
CENTRED = Formula("a_c = (b - (rows - 1) * a_2) / 2", "Edge distance of a centred group", "mm", "geometry")
DOUBLE = Formula("t = 2 * t_1", "Thickness of both side members", "mm", "geometry")
HALF_RUN = Formula("e_run = l * cos(theta) / 2", "Run of a screw to each side of its centre", "mm", "geometry")
HALF_DEPTH = Formula("a_3 = l * sin(theta) / 2", "Shear plane to the centre of the screw's part", "mm", "geometry")
PAIRS_WIDTH = Formula(
    "b = a_t + (rows - 1) * a_2 + rows * a_cross + a_c", "Width taken up by crossed pairs", "mm", "geometry"
)
TIP_GAP = Formula(
    """e_tips = max(0, e_s - A - L * min(sin(eps_1), sin(eps_2))
    * (cos(eps_1) / sin(eps_1) + cos(eps_2) / sin(eps_2)))""",
    "Gap between the screws, level with the higher tip",
    "mm",
    "geometry",
)
ENTRY_GAP = Formula(
    "a_1_in = A + s_r_1 * cos(eps_1) + s_r_2 * cos(eps_2)", "Spacing where a pair enters the rafter", "mm", "geometry"
)
CLEAR_OF_RUN = Formula(
    "a_1_w = max(0, min(e_s, e_w) - L * cos(eps)) * sin(eps) / 2",
    "Spacing from the screws against suction",
    "mm",
    "geometry",
)
CENTRED_DOWEL = Formula("t_in = t - (s_all - L) / 2", "Length of a short dowel in an outer member", "mm", "geometry")
BELOW_MIDDLE = Formula(
    "h_e = (h + l) / 2", "Loaded edge to the tips, for screws centred in the depth", "mm", "geometry"
)
