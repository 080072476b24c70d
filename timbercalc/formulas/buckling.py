"""Buckling of a screw in timber, and of a free column."""

from ..core.formula import Formula
from ._clauses import SCREWS

PLASTIC = Formula("N_pl_k = pi * d_i**2 / 4 * f_y_k", "Plastic capacity of the core", "N", SCREWS)
INERTIA = Formula("I_s = pi / 64 * d_i**4", "Second moment of area of the core", "mm⁴", SCREWS)
FOUNDATION = Formula("c_h = (0.19 + 0.012 * d) * rho_k * (eps / 180 + 0.5)", "Elastic foundation", "N/mm²", SCREWS)
CRITICAL = Formula("N_ki_k = sqrt(c_h * E_s * I_s)", "Elastic buckling load in timber", "N", SCREWS)
EULER = Formula(
    "N_ki_k = pi**2 * E_s * I_s / l_k**2", "Elastic buckling load, pinned column", "N", "EN 1993-1-1, 6.3.1"
)
SLENDERNESS = Formula("lambda_k = sqrt(N_pl_k / N_ki_k)", "Relative slenderness", "", SCREWS)
K = Formula("k_ki = 0.5 * (1 + 0.49 * (lambda_k - 0.2) + lambda_k**2)", "Auxiliary value", "", SCREWS)
KAPPA = Formula("kappa_c = 1 / (k_ki + sqrt(k_ki**2 - lambda_k**2))", "Buckling factor", "", SCREWS)
KAPPA_STOCKY = Formula("kappa_c = 1", "Buckling factor", "", SCREWS)
CAPACITY = Formula("F_ki_Rk = kappa_c * N_pl_k", "Buckling capacity", "N", SCREWS)
