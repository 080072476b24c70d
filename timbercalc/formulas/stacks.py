"""Joints with more than two shear planes: the sum of the planes, and what each piece of a member carries."""

from ..core.formula import Formula
from ._clauses import EC5

_PLANES = f"{EC5}, 8.1.3"

THICKNESS = Formula(
    "s_all = pieces_1 * t_1 + pieces_2 * t_2 + pieces_inner * t_inner", "Thickness of all members", "mm", "geometry"
)
SUM = Formula("F = F_first + (shear_planes - 2) * F_inner + F_last", "Sum of the shear planes", "N", _PLANES)
OUTER_SHARE = Formula(
    "r = max(1 / shear_planes, F_first / F_v_all_Rk)", "Share of the load on an outer piece", "", _PLANES
)
INNER_SHARE = Formula(
    "r = max(2 / shear_planes, (F_first + F_last) / F_v_all_Rk)", "Share of the load on an inner piece", "", _PLANES
)
WHOLE = Formula("t_all = t / r_piece", "Thickness that takes the whole load at this stress", "mm", "statics")
WHOLE_ONE_FACE = Formula("t_all = k_e * t / r_piece", f"{WHOLE.title}, loaded on one face", "mm", "statics")
PER_PIECE = Formula("t_eq = t_all / pieces", "Equivalent thickness of equal pieces", "mm", "statics")
WHOLE_LOAD = Formula("R = R_1 / r_piece", "Load on the connection at which this piece fails", "N", "statics")
PLANES = Formula("planes = F_v_all_Rk / F_max", "Shear planes, as if all were the most loaded", "", "statics")
