"""The effective number of fasteners."""

from ..core.formula import Formula
from ._clauses import EC5, SCREWS, TIMTEC

_G = f"{TIMTEC}, Annex G"

AXIAL = Formula("n_ef = n**0.9", "Effective number under axial load", "", f"{EC5} (8.41)")
INCLINED = Formula("n_ef = max(n**0.9, 0.9 * n)", "Effective number in a row of inclined screws", "", SCREWS)
ALL = Formula("n_ef = n", "Effective number", "", f"{EC5}, 8.1.2")
NAILS = Formula("n_ef = n**k_ef", "Effective number in a row, nail rule", "", f"{EC5} (8.17)")
K_EF = Formula(
    "k_ef = k_lo + (k_hi - k_lo) * (a_1 / d - r_lo) / (r_hi - r_lo)", "Exponent, interpolated", "", f"{EC5}, Table 8.1"
)
NAILS_AT_ANGLE = Formula(
    "n_ef = min(n, n_ef_0 / cos(alpha))", "Effective number at the load angle, nail rule", "", f"{EC5}, 8.1.2(5)"
)
BOLTS = Formula(
    "n_ef = min(n, n**0.9 * (a_1 / (13 * d))**0.25)", "Effective number in a row, bolt rule", "", f"{EC5} (8.34)"
)
BOLTS_AT_ANGLE = Formula(
    "n_ef = n_ef_0 + (n - n_ef_0) * alpha / 90",
    "Effective number at the load angle, bolt rule",
    "",
    f"{EC5}, 8.5.1.1(6)",
)
ROWS = Formula("n_ef = rows * n_ef_row", "Effective number, all rows", "", f"{EC5} (8.1)")
SINGLE = Formula("n_ef = 0.5", "A single screw counts half", "", f"{TIMTEC}, 3.11")

# Annex G, divided through by m_1**n so that no term grows with n.
MU = Formula("mu_G = -1 / (1 + EA_1 / EA_2)", "Stiffness ratio", "", _G)
OMEGA = Formula("omega = 2 + K_u * a_1 * (rows / EA_1 + rows / EA_2)", "Flexibility of one bay", "", _G)
M_2 = Formula("m_2 = 2 / (omega + sqrt(omega**2 - 4))", "Decay from screw to screw", "", _G)
NEAR = Formula("r_near = 1 - m_2 * (1 - m_2**(2 * n - 2)) / (1 - m_2**(2 * n))", "Share from the near end", "", _G)
FAR = Formula("r_far = m_2**(n - 1) * (1 - m_2**2) / (1 - m_2**(2 * n))", "Share from the far end", "", _G)
DELTA_1 = Formula("delta_1 = (1 + mu_G) * r_near - mu_G * r_far", "Share of the first screw", "", _G)
DELTA_2 = Formula("delta_2 = (1 + mu_G) * r_far - mu_G * r_near", "Share of the last screw", "", _G)
ANNEX_G = Formula("n_ef = 1 / max(delta_1, delta_2)", "Effective number in a row, spring chain", "", _G)
ROW_ALONG = Formula(
    "F_row_Rd = rows * n_ef_0 * F_v_1_Rd", "Rows under the load along the grain", "N", f"{EC5}, 8.1.2(5)"
)
