"""The timber around a connection: design strengths, shear, splitting and block shear."""

from ...core.calc import Calc, suffixed
from ...formulas import design, geometry, members
from ...products.materials import PANELS, SOFTWOOD
from ...products.tables import EC5
from ..figures import write_limit
from ..members import Member
from .factors import write_gamma
from .group import Group

_DEPTHS = {
    "a": members.DEPTH_ROTATION,
    "b": members.DEPTH_THIN,
    "d": members.DEPTH_HINGE,
    "g": members.DEPTH_HINGE,
    "e": members.DEPTH_THICK,
    "h": members.DEPTH_THICK,
}


def design_strength(c: Calc, member: Member, symbol: str, at: str = "", k_mod: str = "k_mod", gamma: str = "") -> str:
    """Writes a design strength such as f_v_d from `symbol` = "f_v_k". Returns its name."""
    name = suffixed(member.name(symbol[:-1] + "d"), at)
    if name not in c:
        strength = member.figure(c, symbol)
        title = f"Design {c.sheet.figures[strength].title.lower()}"
        c.step(design.STRENGTH, name, title=title, f_k=strength, k_mod=k_mod, gamma_M=write_gamma(c, member, gamma))
    return name


def write_crack_factor(c: Calc, member: Member) -> None:
    write_limit(c, EC5, "k_cr" if member.family in SOFTWOOD | {"hardwood"} else "k_cr_lvl", "k_cr")


def splitting_resistance(c: Calc, at: str, title: str, **bind: str) -> str:
    c.step(members.SPLITTING, at=at, title=title, **bind)
    c.step(design.RESISTANCE, suffixed("F_90_Rd", at), title="Design value: splitting", R_k=suffixed("F_90_Rk", at))
    c.reading("splitting-gamma")
    return suffixed("F_90_Rd", at)


def splitting(c: Calc, fasteners: Group, thickness: str) -> None:
    """EN 1995-1-1, 8.1.4, for a load with a component across the grain."""
    member, place = fasteners.member, fasteners.place
    alpha = place.edge_alpha or place.alpha
    if c[alpha] == 0 or not c.get("F_v_Ed"):
        return
    if member.family in PANELS | {"clt"}:
        c.exclude(f"Splitting of {member.label}: {EC5} (8.4) is not for panels and cross-layered members.")
        return
    if c.flag("splitting_elsewhere"):
        c.exclude(f"Splitting of {member.label}: the user states that it is verified elsewhere.")
        return
    if member.family == "clt-edge":
        c.unchecked(
            "splitting",
            "Splitting of {member}: EN 1995-1-1 (8.4) does not cover the edge of CLT. Verify it, then set "
            "splitting_elsewhere.",
            "splitting_elsewhere",
            member=member.label,
        )
        return
    if place.width not in c:
        return  # the missing distances are listed as unchecked
    c.section(f"Splitting of {member.label}")
    if c["k_side"] < 1 and place.end in c:
        c.reading("k-side")
        title = f"For k_side below 1, {member.label} must run on to a support: end distance against its depth"
        c.require(title, place.end, "≥", place.width, "geometry")
    (number, spacing), at, farthest = fasteners.across, member.at, place.loaded_edge
    if c[number] > 1 and not fasteners.oblique:
        farthest = member.name("h_e")
        c.step(geometry.FARTHEST, farthest, a_t=place.loaded_edge, rows=number, a_2=spacing)
    resistance = splitting_resistance(c, at, "", b=thickness, h_e=farthest, h=place.width)
    if member.family not in SOFTWOOD:
        c.reading("splitting-species")
    c.step(members.SPLITTING_SHEAR, at=at, alpha=alpha)
    c.verify(f"Splitting of {member.label}", f"eta_90_{at}", member.name("V_90_Ed"), resistance, f"{EC5} (8.2)")


def block_shear(c: Calc, fasteners: Group, depth: str, sides: int = 1) -> None:
    """EN 1995-1-1, Annex A, for a steel plate near a loaded end. `sides` timber members share the load."""
    member, place = fasteners.member, fasteners.place
    (n, a_1), (rows, a_2) = fasteners.along, fasteners.across
    if not (c.get("F_v_Ed") and place.end_loaded and c["n_tot"] > 1 and c[place.alpha] < 90):
        return
    if fasteners.oblique or member.family in PANELS | {"clt", "clt-edge"}:
        c.exclude(f"Block and plug shear of {member.label}: {EC5}, Annex A, does not cover this case.")
        return
    spacings = [name for number, name in (fasteners.along, fasteners.across) if c[number] > 1]
    if any(name not in c.given for name in (place.end, *spacings)):
        return  # listed as unchecked with the distances
    hole = "d_hole" if c.known.get("d_hole", 0) >= c["d"] else "d"
    if min(2 * c[place.end], *(c[name] for name in spacings)) <= c[hole]:
        c.holds("The holes lie apart", False, "geometry")
        return
    c.section(f"Block and plug shear of {member.label}")
    member.figure(c, "f_t_0_k")
    member.figure(c, "f_v_k")
    c.step(members.NET_TENSION, rows=rows, a_2=a_2 if c[rows] > 1 else hole, d_hole=hole)
    c.step(members.NET_SHEAR, n=n, a_1=a_1 if c[n] > 1 else hole, a_3=place.end, d_hole=hole)
    c.step(members.AREA_TENSION, t=depth)
    areas = []
    letters = [
        m.governing.removeprefix("F_v_") for name, m in c.sheet.modes.items() if name in ("F_v_Rk", "F_thin", "F_thick")
    ]
    for letter in letters:
        area = "A_net_v" if len(letters) == 1 else f"A_net_v_{letter}"
        if letter in _DEPTHS:
            c.step(_DEPTHS[letter], f"t_ef_{letter}", member.at, why=f"mode {letter} governs", t=depth)
            c.step(members.AREA_PLUG, area, t_ef=f"t_ef_{letter}")
        else:
            c.step(members.AREA_SHEAR, area, why=f"mode {letter} governs", t=depth)
        areas.append(area)
    if len(areas) > 1:
        c.combine("min", "A_net_v", areas, "The smaller area", members.AREA_PLUG.clause, "mm²")
    c.step(members.BLOCK_SHEAR, "F_bs_Rk", member.at)
    c.step(design.RESISTANCE, "F_bs_Rd", title="Design value: block and plug shear", R_k="F_bs_Rk")
    resistance = "F_bs_Rd"
    if sides == 2:
        resistance = "F_bs_both_Rd"
        c.combine("sum", resistance, ["F_bs_Rd"] * 2, "Both side members", members.BLOCK_SHEAR.clause, "N")
    along_the_grain(c, place.alpha)
    c.verify("Block and plug shear", "eta_bs", "F_0_Ed", resistance, members.BLOCK_SHEAR.clause)


def along_the_grain(c: Calc, alpha: str) -> None:
    if "F_0_Ed" not in c:
        c.step(design.ALONG, F_Ed="F_v_Ed", alpha=alpha)
