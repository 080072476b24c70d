"""The Johansen modes without their rope term, the rope term, and steel plates."""

from ..core.formula import Formula
from ._clauses import EC5, GH

_TT, _TTD = f"{EC5} (8.6)", f"{EC5} (8.7)"

BETA = Formula("beta = f_h_k_2 / f_h_k_1", "Ratio of the embedment strengths", "", f"{EC5} (8.8)")
EMBEDMENT = Formula("F_J = f_h_k * t * d", "Embedment of one member", "N", f"{_TT} a, b; (8.7) g; (8.10) c; (8.11) f")
ROTATION = Formula(
    """F_J = f_h_k_1 * t_1 * d / (1 + beta) * (sqrt(beta + 2 * beta**2 * (1 + t_2 / t_1 + (t_2 / t_1)**2)
    + beta**3 * (t_2 / t_1)**2) - beta * (1 + t_2 / t_1))""",
    "Rotation in both members",
    "N",
    f"{_TT} c",
)
HINGE_2 = Formula(
    """F_J = 1.05 * f_h_k_1 * t_1 * d / (2 + beta)
    * (sqrt(2 * beta * (1 + beta) + 4 * beta * (2 + beta) * M_y_k / (f_h_k_1 * d * t_1**2)) - beta)""",
    "One hinge, in member 2",
    "N",
    f"{_TT} d; (8.7) j",
)
HINGE_1 = Formula(
    """F_J = 1.05 * f_h_k_1 * t_2 * d / (1 + 2 * beta)
    * (sqrt(2 * beta**2 * (1 + beta) + 4 * beta * (1 + 2 * beta) * M_y_k / (f_h_k_1 * d * t_2**2)) - beta)""",
    "One hinge, in member 1",
    "N",
    f"{_TT} e",
)
TWO_HINGES = Formula(
    "F_J = 1.15 * sqrt(2 * beta / (1 + beta)) * sqrt(2 * M_y_k * f_h_k_1 * d)", "Two hinges", "N", f"{_TT} f; (8.7) k"
)
MIDDLE = Formula("F_J = 0.5 * f_h_k * t * d", "Embedment of the middle member", "N", f"{_TTD} h; (8.12) j; (8.13) l")
THIN_ROTATION = Formula("F_J = 0.4 * f_h_k * t * d", "Rotation at a thin plate", "N", f"{EC5} (8.9) a")
THIN_HINGE = Formula(
    "F_J = 1.15 * sqrt(2 * M_y_k * f_h_k * d)", "One hinge, thin plate", "N", f"{EC5} (8.9) b; (8.12) k"
)
THICK_HINGE = Formula(
    "F_J = f_h_k * t * d * (sqrt(2 + 4 * M_y_k / (f_h_k * d * t**2)) - 1)",
    "One hinge, at the plate",
    "N",
    f"{EC5} (8.10) d; (8.11) g",
)
THICK_TWO_HINGES = Formula(
    "F_J = 2.3 * sqrt(M_y_k * f_h_k * d)", "Two hinges, thick plate", "N", f"{EC5} (8.10) e; (8.11) h; (8.13) m"
)

ROPE = Formula("F_rope = F_ax_Rk / 4", "Rope effect", "N", f"{EC5}, 8.2.2(2)")
ROPE_GH_NAIL = Formula("F_rope = F_ax_Rk / 2", "Rope effect of a GH nail", "N", f"{GH}, 3.5.1")
WITH_CAPPED_ROPE = Formula(
    "F_v = F_J + min(F_rope, k_rope * F_J)", "Mode with the capped rope effect", "N", f"{EC5}, 8.2.2(2)"
)
WITH_ROPE = Formula("F_v = F_J + F_rope", "Mode with the rope effect", "N", f"{GH}, 3.5")

THIN_LIMIT = Formula("t_thin = 0.5 * d", "A plate is thin up to", "mm", f"{EC5}, 8.2.3(1)")
THICK_LIMIT = Formula("t_thick = d", "A plate is thick from", "mm", f"{EC5}, 8.2.3(1)")
BETWEEN = Formula(
    "F_v_Rk = F_thin + (F_thick - F_thin) * (t - t_thin) / (t_thick - t_thin)",
    "Lateral capacity, between thin and thick plate",
    "N",
    f"{EC5}, 8.2.3(1)",
)
PLATE_MINIMUM = Formula("t_min = max(t_0, F_v_Rk / (2 * d * f_u_plate))", "Least plate thickness", "mm", f"{GH}, 3.5")
