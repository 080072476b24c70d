"""Slip moduli, the truss model of inclined screws, and the γ-method."""

from ..core.formula import Formula
from ._clauses import EC5, SCREWS

_B = f"{EC5}, Annex B"

MEAN_DENSITY = Formula("rho_mean = sqrt(rho_mean_1 * rho_mean_2)", "Mean density of the joint", "kg/m³", f"{EC5} (7.1)")
SLIP = Formula("K_ser = rho_mean**1.5 * d / 23", "Slip modulus per fastener and plane", "N/mm", f"{EC5}, Table 7.1")
SLIP_NAIL = Formula(
    "K_ser = rho_mean**1.5 * d**0.8 / 30", "Slip modulus per driven nail and plane", "N/mm", f"{EC5}, Table 7.1"
)
SLIP_STEEL = Formula("K_ser = 2 * K_timber", "Slip modulus, steel to timber", "N/mm", f"{EC5}, 7.1(3)")
AXIAL = Formula("K_ax = 25 * d * l_ef", "Axial slip modulus of the thread, softwood", "N/mm", SCREWS)
AXIAL_HARDWOOD = Formula("K_ax = 30 * d * l_ef", "Axial slip modulus of the thread, hardwood", "N/mm", SCREWS)
AXIAL_ROD = Formula("K_ax = 250 * l_ef", "Axial slip modulus of a threaded rod", "N/mm", SCREWS)
SERIES = Formula("K_ser_ax = 1 / (1 / K_ax_1 + 1 / K_ax_2)", "Axial slip modulus, both threads", "N/mm", "statics")
INCLINED = Formula("K_ser = m * K_ser_ax * cos(theta)**2", "Slip modulus along the joint", "N/mm", "truss model")
TOTAL = Formula("K_ser_joint = n_tot * K_ser", "Slip modulus of the joint", "N/mm", "statics")
ULTIMATE = Formula("K_u = 2 / 3 * K_ser", "Slip modulus, ultimate limit state", "N/mm", f"{EC5} (2.1)")
CREEP = Formula(
    "K_fin = K_u * (1 + psi_2 * k_def) / (1 + 2 * psi_2 * k_def)",
    "Final slip modulus, relative to the creeping timber",
    "N/mm",
    f"{EC5} (2.10), (2.12), 2.3.2.2(4)",
)

PARALLEL = Formula(
    "F_s_Rd = F_t_Rd * (cos(theta) + mu * sin(theta))", "Shear resistance of one screw", "N", "truss model"
)
CROSSED = Formula("F_s_Rd = 2 * min(F_t_Rd, F_c_Rd) * cos(theta)", "Shear resistance of one pair", "N", "truss model")

AXIAL_STIFFNESS = Formula("EA = E_0_mean * b * h", "Axial stiffness", "N", f"{_B} (B.2)")
BENDING_STIFFNESS = Formula("EI = E_0_mean * b * h**3 / 12", "Bending stiffness", "Nmm²", f"{_B} (B.3)")
GAMMA = Formula("gamma_1 = 1 / (1 + pi**2 * EA_1 * s / (rows * K * span**2))", "Joint efficiency", "", f"{_B} (B.5)")
LEVER_2 = Formula(
    "z_2 = gamma_1 * EA_1 * (h_1 + h_2) / (2 * (gamma_1 * EA_1 + EA_2))", "Lever arm of part 2", "mm", f"{_B} (B.6)"
)
LEVER_1 = Formula("z_1 = (h_1 + h_2) / 2 - z_2", "Lever arm of part 1", "mm", f"{_B}, Figure B.1")
EFFECTIVE = Formula(
    "EI_ef = EI_1 + EI_2 + gamma_1 * EA_1 * z_1**2 + EA_2 * z_2**2",
    "Effective bending stiffness",
    "Nmm²",
    f"{_B} (B.1)",
)
NORMAL_STRESS = Formula("sigma_N = gamma * E_0_mean * z * M_Ed / EI_ef", "Centroid stress", "N/mm²", f"{_B} (B.7)")
BENDING_STRESS = Formula("sigma_m = 0.5 * E_0_mean * h * M_Ed / EI_ef", "Bending stress", "N/mm²", f"{_B} (B.8)")
SHEAR_STRESS = Formula(
    "tau = 0.5 * E_0_mean * (h / 2 + gamma * z)**2 * V_Ed / (k_cr * EI_ef)",
    "Largest shear stress",
    "N/mm²",
    f"{_B} (B.9)",
)
FASTENER_FORCE = Formula(
    "F_s_Ed = gamma_1 * EA_1 * z_1 * s * V_Ed / (rows * EI_ef)", "Shear force per screw or pair", "N", f"{_B} (B.10)"
)
