"""A dowel, bolt or nail through its members, EN 1995-1-1, section 8."""

from ...core.calc import Calc
from ...core.resources import source
from ...formulas import embedment, geometry
from ...products import tables
from ...products.materials import BOARDS
from ...products.tables import EC5
from ..fit import require_reach
from ..members import Member
from . import group as grouping
from . import lateral, spacing

FASTENERS = ("dowel", "bolt", "nail", "square nail", "ring nail")
_K_90 = {"hardwood": embedment.K_90_HARDWOOD, "lvl": embedment.K_90_LVL}


def check_scope(c: Calc, fastener: str, timbers: list[Member]) -> None:
    c.scope(timbers, "Steel to steel is no timber connection", f"{EC5}, 8.2")
    row = tables.index("dowel_fasteners", "fastener")[fastener]
    low, high = float(row["d_min"]), float(row["d_max"])
    c.scope(low <= c["d"] <= high, f"A {fastener} is covered from {low:g} to {high:g} mm", source(row))
    nail = fastener.endswith("nail")
    if "d_hole" in c and nail:
        c.require("The hole is no wider than the nail", "d_hole", "≤", "d", "geometry")
        if c.flag("predrilled"):
            c.require("The hole is wide enough to count as pre-drilled", "d_hole", "≥", "d/2", "geometry")
    elif "d_hole" in c:
        c.possible("d_hole", "at least", c["d"] - 0.5 * (fastener == "dowel"), f"is too small for the {fastener}")
        c.require("Hole in the timber", "d_hole", "≤", "d + 1" if fastener == "bolt" else "d", f"{EC5}, 10.4")
    if nail and "M_y_k" not in c.given:
        least = tables.limit(EC5, "f_u_nail")
        c.scope(c["f_u_k"] >= least, f"The yield moment of a nail needs wire of {least:g} N/mm²", f"{EC5}, 8.3.1.1(4)")
        if fastener == "ring nail":
            c.missing("M_y_k", "a ring nail's is declared by its maker")
    for member in timbers:
        c.scope(
            member.family not in ("clt", "clt-edge", "beech"),
            f"{member.material.name} needs the rules of its own ETA",
            f"{EC5}, 8",
        )
        c.scope(nail or member.family != "hardboard", "Hardboard is covered for nails only", f"{EC5}, 8.5.1.2")
        if member.family not in BOARDS:
            rho_k = c[member.density_for_limits(c)]
            if nail and not c.flag("predrilled"):
                c.scope(
                    rho_k <= tables.limit(EC5, "rho_driven") and c["d"] <= 6,
                    "Nails above 6 mm, or in timber above 500 kg/m³, need pre-drilling",
                    f"{EC5}, 8.3.1.1(2)",
                )


def nail_depths(c: Calc, fastener: str, double: bool, first: Member, second: Member) -> dict[str, str]:
    """The lengths of the nail that bear in members 1 and 2."""
    point = first if double else second
    c.scope(point.family != "steel", "A nail's point cannot hold in steel", f"{EC5}, 8.3.1.4")
    c.require("Number of nails", "n_tot", "≥", 2, f"{EC5}, 8.3.1.1(9)", "")
    if "L" not in c:
        c.unchecked("not-given", "The penetration: L is not given. The nail is taken to pass through all members.", "L")
        return {"1": "t_1", "2": "t_2"}
    start = "t_1"
    if double:
        start = "s_1"
        c.combine("sum", start, ("t_1", "t_2"), "From the head to the last member", "geometry", "mm")
    require_reach(c, start, point.label)
    c.require("The nail is stout enough to be driven", "L", "≤", "80*d", "geometry")
    c.step(geometry.PENETRATION, s_1=start, s_2=point.name("t"))
    least = tables.index("dowel_fasteners", "fastener")[fastener]["penetration_to_d"]
    c.require("Penetration", "t_pen", "≥", f"{least}*d", f"{EC5}, 8.3.1.2(1) and (2)")
    return {"1": "t_pen", "2": "t_2"} if double else {"1": "t_1", "2": "t_pen"}


def pin_depths(c: Calc, fastener: str, double: bool) -> dict[str, str]:
    """The lengths of a dowel or bolt that bear in members 1 and 2."""
    depths = {"1": "t_1", "2": "t_2"}
    if "L" not in c:
        c.note(f"The {fastener} is taken to pass through all members, as L is not given.")
        return depths
    c.combine("sum", "s_all", ("t_1", "t_2", "t_1")[: 2 + double], "Thickness of all members", "geometry", "mm")
    outer = "11" if double else "12"
    if fastener == "bolt":
        washers = sum(c.text(f"member_{at}") != "steel" for at in outer) * tables.limit(EC5, "washer_t_to_d")
        least = f"s_all + {washers + tables.limit(tables.NUTS, 'nut_to_d'):g}*d"
        c.require("The bolt passes through the members, its washers and its nut", "L", "≥", least, "geometry")
    elif c["L"] < c["s_all"]:
        c.reading("short-dowel")
        c.require("The dowel reaches through the members", "L", "≥", "s_all - 4*d", "geometry")
        c.possible("L", "more than", c["s_all"] - 2 * min(c[f"t_{at}"] for at in outer), "misses an outer member")
        for at in dict.fromkeys(outer):
            depths[at] = f"t_in_{at}"
            c.step(geometry.CENTRED_DOWEL, depths[at], title=f"Length of the dowel in member {at}", t=f"t_{at}")
            c.require(f"The dowel bears in member {at}", depths[at], "≥", f"min(d, t_{at}/2)", "geometry")
    else:
        c.require("The dowel ends near the outer faces", "L", "≤", "s_all + 4*d", "geometry")
    return depths


def distances(c: Calc, fastener: str, fasteners: grouping.Group, other: str) -> None:
    member, drilled = fasteners.member, c.flag("predrilled")
    further = []
    if not fastener.endswith("nail"):
        rule = spacing.rule(fastener)
    elif member.family in BOARDS:
        rule = spacing.beside(spacing.nail_rule(c["d"], 0, drilled), other)
        if member.family == "plywood":
            rule = spacing.in_plywood(rule)
    else:
        rule = spacing.beside(spacing.nail_rule(c["d"], c[member.density_for_limits(c)], drilled), other)
        further = [] if drilled else [spacing.driven_thickness(c, member, fasteners.place)]
    spacing.check(c, member, fasteners.place, [(rule, further)])


def write_embedment(c: Calc, member: Member, nail: bool) -> None:
    at = member.at
    if lateral.own_embedment(c, member) or (nail and lateral.panel_embedment(c, member, member.name("t"))):
        return
    if nail:
        lateral.write_embedment(c, member, embedment.DRILLED if c.flag("predrilled") else embedment.NAIL)
    elif member.family == "plywood":
        lateral.write_embedment(c, member, embedment.PLYWOOD_BOLT)
    elif member.family in ("osb", "particleboard"):
        lateral.write_embedment(c, member, embedment.OSB_BOLT)
    else:
        c.step(
            embedment.DRILLED,
            member.name("f_h_0_k"),
            at,
            f"Embedment strength along the grain, {member.label}",
            f"{EC5} (8.32)",
        )
        c.step(_K_90.get(member.family, embedment.K_90_SOFTWOOD), at=at)
        lateral.write_embedment(c, member, embedment.AT_ANGLE)
