"""Bolts and dowels as steel parts, EN 1993-1-8, Table 3.4, and their holes in a plate."""

from ...core.calc import Calc
from ...formulas import axial, design, plates
from ...products import tables
from ...products.tables import EC3, EC3_8, EC5
from ..figures import write_national

_CLAUSE = f"{EC3_8}, Table 3.4"


def normal_clearance(d: float) -> float:
    return tables.limit_for("EN 1090-2", "clearance", d) or 0


def check_hole(c: Calc, fastener: str) -> None:
    """The hole d_0 in a plate, where it is given."""
    if "d_0" in c.given:
        c.possible("d_0", "at least", c["d"], f"is too small for the {fastener}")
        clearance = max(2, normal_clearance(c["d"]), c["d"] / 10) if fastener == "bolt" else 1
        c.require("Hole in the plate", "d_0", "≤", f"d + {clearance:g}", f"{EC5}, 10.4")


def holes_are_tight(c: Calc, fastener: str) -> bool:
    """Whether the holes let a plate act as a thick one. A bolt has normal clearance unless d_0 says otherwise."""
    d = c["d"]
    most = tables.limit(EC5, "tight_to_d") * d
    if fastener == "bolt" and normal_clearance(d) >= most - 1e-9:
        c.bound("d_0", d + normal_clearance(d), d + most / 2, "the normal clearance of EN 1090-2")
    elif "d_0" not in c.given:
        wording = "The holes in the plate are less than {size:g} mm wide, so that it clamps the {fastener} ({clause})."
        c.relies(
            "tight-holes",
            wording,
            size=round(c.known.get("d_neck", d) + most, 2),
            fastener=fastener,
            clause=f"{EC5}, 8.2.3(1)",
        )
        return True
    return c["d_0"] - d < most - 1e-9


def shear(c: Calc, fastener: str, strength: str, load: str, number: str, planes: str = "shear_planes") -> None:
    """Of this `number` of them under this `load`. A bolt is taken to have its thread in the shear plane."""
    if fastener == "bolt":
        area = "A_s"
        write_stress_area(c)
    else:
        area = "A_shank"
        c.step(plates.SHEAR_AREA, area)
    ductile = fastener != "bolt" or c[strength] == 800  # of the other strengths, each has a class with 0.5
    c.figure("alpha_v", 0.6 if ductile else 0.5, _CLAUSE, "Factor for shear of the fastener")
    write_national(c, EC3, "gamma_M2")
    c.step(plates.SHEAR, f_ub=strength, A_s=area, planes=planes, n_tot=number)
    c.verify(f"Shear of the {fastener}s", "eta_vs", load, "F_vs_Rd", _CLAUSE)


def write_stress_area(c: Calc, d: str = "d") -> None:
    if "A_s" not in c.sheet.figures:
        c.figure("A_s", tables.stress_area(c[d]), "ISO 898-1", "Stress area of the bolt", "mm²")
        c.within("A_s", None, plates.SHEAR_AREA(d=c[d]), "the area of the shank", "geometry")


def tension_resistance(c: Calc, strength: str, d: str = "d") -> str:
    """Of one bolt. Returns its name."""
    write_stress_area(c, d)
    write_national(c, EC3, "gamma_M2")
    c.step(axial.BOLT_TENSION, "F_bolt_Rk", f_u_k=strength)
    c.step(design.STEEL, "F_bolt_Rd", title="Design value: bolt in tension", R_k="F_bolt_Rk", gamma_M="gamma_M2")
    return "F_bolt_Rd"
