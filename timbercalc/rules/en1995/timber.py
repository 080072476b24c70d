"""The timber around a connection: design strengths, the crack factor and block shear."""

from ...core.calc import Calc, suffixed
from ...core.resources import source
from ...formulas import design, members
from ...formulas.stacks import WHOLE_LOAD
from ...products import tables
from ...products.materials import PANELS, SOFTWOOD
from ...products.tables import EC5
from ..figures import national, write_limit
from ..members import Member
from . import stacks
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


def write_crack_factor(c: Calc, *timbers: Member, name: str = "k_cr") -> None:
    """The lowest k_cr of these members."""
    ruled = [(row, m) for m in timbers if (row := national(c.text("annex"), f"k_cr_{m.family}"))]
    usual = "k_cr" if any(m.family in SOFTWOOD | {"hardwood"} for m in timbers) else "k_cr_lvl"
    if not ruled:
        write_limit(c, EC5, usual, name)
        return
    factors = [min(1, float(row["value"]) / c[m.figure(c, "f_v_k")]) for row, m in ruled]
    factors += [tables.limit(EC5, "k_cr")] * any(m.family == "hardwood" for m in timbers)
    row = ruled[0][0]
    c.figure(name, min(factors), f"{source(row)}: {row['value']} / f_v,k", "Crack factor")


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
    c.step(members.NET_TENSION, rows=rows, a_2=a_2 if c[rows] > 1 else hole, d_hole=hole)
    c.step(members.NET_SHEAR, n=n, a_1=a_1 if c[n] > 1 else hole, a_3=place.end, d_hole=hole)
    resistance = block_resistance(c, member, depth, sides)
    along_the_grain(c, place.alpha)
    c.verify("Block and plug shear", "eta_bs", "F_0_Ed", resistance, members.BLOCK_SHEAR.clause)


def block_resistance(c: Calc, member: Member, depth: str, sides: int) -> str:
    """With L_net_t and L_net_v on the sheet. Returns its name.

    With more than two planes, each piece counts with its own thickness and share, in place of `depth` and `sides`.
    """
    member.figure(c, "f_t_0_k")
    member.figure(c, "f_v_k")
    if stacks.is_stack(c):
        return _weakest_block(c, member)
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
    return resistance


def _weakest_block(c: Calc, member: Member) -> str:
    """An inner piece shears over its full thickness. An outer one may lose a plug, by the mode of its plane."""
    found = {}
    for piece in stacks.pieces(c, member.at):
        tag, depth, why = piece.tag, piece.bearing(c), piece.label
        areas = {"A_net_t": f"A_net_t_{tag}", "A_net_v": f"A_net_v_{tag}"}
        c.step(members.AREA_TENSION, areas["A_net_t"], why=why, t=depth)
        letter = c.sheet.modes[f"F_v_Rk_{piece.planes[0]}"].governing.split("_")[2] if piece.outer else ""
        if letter in _DEPTHS:
            c.step(_DEPTHS[letter], f"t_ef_{letter}", member.at, why=f"mode {letter} governs", t=depth)
            c.step(members.AREA_PLUG, areas["A_net_v"], why=why, t_ef=f"t_ef_{letter}")
        else:
            c.step(members.AREA_SHEAR, areas["A_net_v"], why=why, t=depth)
        c.step(members.BLOCK_SHEAR, f"F_bs_Rk_{tag}", member.at, "", "", why, **areas)
        c.step(WHOLE_LOAD, f"F_bs_all_{tag}", R_1=f"F_bs_Rk_{tag}", r_piece=piece.share)
        found[f"F_bs_all_{tag}"] = why
    c.least("F_bs_Rk", found, "Block and plug shear of the connection", members.BLOCK_SHEAR.clause)
    c.step(design.RESISTANCE, "F_bs_Rd", title="Design value: block and plug shear", R_k="F_bs_Rk")
    return "F_bs_Rd"


def along_the_grain(c: Calc, alpha: str) -> None:
    if "F_0_Ed" not in c:
        c.step(design.ALONG, F_Ed="F_v_Ed", alpha=alpha)
