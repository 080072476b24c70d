"""Dowels, bolts and nails in single or double shear, EN 1995-1-1, section 8."""

from dataclasses import replace

from ..core.calc import Calc
from ..core.inputs import Input, choice, count, flag, group, load, rare, size, statements
from ..core.kind import Kind
from ..core.resources import source, table
from ..formulas import design, embedment, geometry, groups, stiffness
from ..geometry import laps
from ..products import tables
from ..products.materials import BOARDS
from ..products.tables import EC3_8, EC5
from ..rules import eta_12_0197_annex_e as annex_e
from ..rules import inputs, layouts
from ..rules.en1993 import bolts, plates
from ..rules.en1995 import corrosion, lateral, net_section, pulled_fasteners, spacing, splitting, timber
from ..rules.en1995 import group as grouping
from ..rules.en1995.factors import write_k_mod
from ..rules.fit import fitting, require_reach
from ..rules.members import Member, read_member
from ..rules.overrides import check_against
from ..rules.screws.joint import other_side

FASTENERS = ("dowel", "bolt", "nail", "square nail", "ring nail")
_K_90 = {"hardwood": embedment.K_90_HARDWOOD, "lvl": embedment.K_90_LVL}


def check(c: Calc) -> None:
    fastener, double = c.text("fastener"), c["shear_planes"] == 2
    nail = fastener.endswith("nail")
    first, second = read_member(c, "member_1", "1", "member 1"), read_member(c, "member_2", "2", "member 2")
    timbers = [member for member in (first, second) if member.family != "steel"]
    _check_scope(c, fastener, timbers)
    c.loaded("F_v_Ed", "F_ax_Ed")
    corrosion.check_fastener(c, "nail" if nail else "bolt", f"{fastener}s")
    if nail:
        pulled_fasteners.check_nail(c)
    if fastener != "bolt" and "d_washer" in c:
        c.no_effect("d_washer")
    if len(timbers) == 1:
        bolts.check_hole(c, fastener)

    c.section("Geometry")
    c.step(geometry.COUNT)
    depths = _nail_depths(c, fastener, double, first, second) if nail else _pin_depths(c, fastener, double)
    wooden = [member for member in timbers if member.family not in BOARDS]
    layouts.square(c, wooden or timbers)
    for member in timbers:
        if member.name("layout") not in c.settings:
            c.assume(member.name("layout"), c.text(wooden[0].name("layout")), "as in the timber")
    placed = [grouping.place_group(c, member, False) for member in timbers]
    for fasteners in placed:
        _distances(c, fastener, fasteners, other_side(first) or other_side(second))

    c.section("Lateral capacity per fastener and shear plane")
    yielding = embedment.YIELD_SQUARE if fastener == "square nail" else embedment.YIELD_ROUND
    strongest = tables.limit(EC3_8, "f_ub_max")
    c.within("f_u_k", None, None if nail else strongest, "that of class 10.9", f"{EC3_8}, Table 3.1")
    c.step_unless_given(yielding)
    if "f_u_k" not in c:
        check_against(c, "M_y_k", yielding(f_u_k=tables.limit(EC5, "f_u_nail"), d=c["d"]), "that of nail wire")
    for member in timbers:
        _embedment(c, member, nail)
    outer = [first] if double else [first, second]
    rope = pulled_fasteners.rope(c, fastener, outer, timbers)
    if len(timbers) == 2:
        mode = lateral.timber_to_timber(c, int(c["shear_planes"]), rope, t_1=depths["1"], t_2=depths["2"])
    elif double and second.family == "steel":
        found = lateral.modes(c, lateral.CENTRAL, f"{EC5} (8.11)", rope, "1", t=depths["1"])
        mode = lateral.least(c, found, f"{EC5} (8.11)")
    else:
        plate = "t_1" if first.family == "steel" else "t_2"
        mode = lateral.steel_to_timber(
            c, timbers[0], depths[timbers[0].at], plate, rope, lambda: bolts.holes_are_tight(c, fastener), double
        )

    c.section("Design resistance")
    write_k_mod(c, timbers)
    c.step(
        design.GROUP,
        "F_v_all_Rk",
        title="Capacity of one fastener, all its shear planes",
        n_ef="shear_planes",
        R_1="F_v_Rk",
    )
    grouping.effective_number(c, [s for s in placed if s.member in wooden], nail, not nail, c.flag("predrilled"))
    if "reinforcement" in c.given:
        _reinforced(c, mode, placed, nail)
    else:
        grouping.lateral_resistance(c, "F_v_all_Rk")
        c.verify("Lateral load", "eta_v", "F_v_Ed", "F_v_Rd", f"{EC5}, 8.1.2", mode)
        grouping.rows_along_the_grain(c, placed)
    if not nail:
        c.assume("d_hole", c["d"] + (fastener == "bolt"), f"{EC5}, 10.4")
    drilled = not nail or c.flag("predrilled")
    for fasteners in placed:
        both = double and fasteners.member is first
        if both and c["alpha_1"] > 0:
            c.step(geometry.DOUBLE, "t_sides", t_1=depths["1"])
        splitting.lateral(c, fasteners, "t_sides" if both else depths[fasteners.member.at])
        hole = ("d_hole" if fastener == "bolt" else "d") if net_section.leaves_hole(c, drilled) else ""
        one_face, loose = not double or both, drilled and fastener != "bolt" and not c.flag("clamped")
        depth = depths[fasteners.member.at] if nail and not double else fasteners.member.name("t")
        net_section.check(c, fasteners, hole, depth, one_face, 1 + both, loose, annex_e.thickness_left(c, fasteners))
        if len(timbers) == 1:
            timber.block_shear(c, fasteners, depths[fasteners.member.at], 1 + both)
    if len(timbers) == 1:
        _steel(c, fastener, placed[0], double)
    if fastener == "bolt":
        pulled_fasteners.require_washers(c, outer)
    pulled_fasteners.verify(c, fastener, outer, timbers)
    if nail and "t_pen" in c and not double and second in timbers:
        splitting.pulled(c, placed[-1], "t_pen")
    c.section("Stiffness")
    lateral.slip_modulus(c, timbers, stiffness.SLIP_NAIL if nail and not c.flag("predrilled") else stiffness.SLIP)
    if fastener == "bolt":
        c.note(f"The clearance of the bolt holes adds to the slip ({EC5}, Table 7.1).")
    c.note(
        "The load is static and shared evenly."
        + (" Member 1 stands for each of the two side members." if double else "")
    )
    c.exclude(net_section.BEYOND)


def _steel(c: Calc, fastener: str, fasteners: grouping.Group, double: bool) -> None:
    outside, pinned = fasteners.member.at == "2", fastener in ("dowel", "bolt")
    if fastener == "bolt" and "d_0" not in c:
        c.assume("d_0", c["d"] + bolts.normal_clearance(c["d"]), "the normal clearance of EN 1090-2")
    if pinned and "f_u_k" not in c:
        c.bound(
            "f_u_k", float(table("steel_grades")[0]["f_u"]), tables.limit(EC3_8, "f_ub_max"), "the weakest usual steel"
        )
    plate = plates.Plate("t_1" if outside else "t_2", 1 + (double and outside), not double, bolted=pinned)
    if pinned:
        plate.strength = "f_u_k"
    if fastener == "square nail":
        c.relies("square-holes", "The holes in the plate are square, and d_0 is their side.")
    plates.check(c, plate, plates.load_to_rows(c, fasteners))
    if pinned and c.get("F_v_Ed"):
        bolts.shear(c, fastener, "f_u_k")


def _check_scope(c: Calc, fastener: str, timbers: list[Member]) -> None:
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


def _nail_depths(c: Calc, fastener: str, double: bool, first: Member, second: Member) -> dict[str, str]:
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


def _pin_depths(c: Calc, fastener: str, double: bool) -> dict[str, str]:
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


def _distances(c: Calc, fastener: str, fasteners: grouping.Group, other: str) -> None:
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


def _embedment(c: Calc, member: Member, nail: bool) -> None:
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


def _reinforced(c: Calc, mode: str, placed: list[grouping.Group], nail: bool) -> None:
    c.scope(not nail, "Reinforcement is covered for dowels and bolts", annex_e.CLAUSE)
    grouping.lateral_resistance(c, "F_v_all_Rk", "F_v_0_Rd")
    c.verify("Lateral load, without screws", "eta_0", "F_v_Ed", "F_v_0_Rd", f"{EC5}, 8.1.2", mode, counts=False)
    c.step(groups.ALL, "n_ef_s", title="Effective number, reinforced", clause=annex_e.CLAUSE, n="n_tot")
    c.step(design.GROUP, "F_v_Rd", title="Design lateral resistance, reinforced", n_ef="n_ef_s", R_1="F_v_1_Rd")
    c.verify("Lateral load", "eta_v", "F_v_Ed", "F_v_Rd", annex_e.CLAUSE, mode)
    for fasteners in placed:
        annex_e.reinforce(c, fasteners)


def _member(at: str, title: str) -> tuple[Input, ...]:
    return group(
        title,
        inputs.material(f"member_{at}"),
        size(f"t_{at}", "Thickness", fine=True),
        inputs.load_angle(at),
        *inputs.species(at),
        *inputs.properties(at, "rho_k", "rho_mean", "f_c_90_k", "f_t_0_k", "f_v_k"),
        *inputs.embedment(at),
    )


KIND = Kind(
    "dowel-connection",
    "Dowelled, bolted or nailed connection",
    "Dowels, bolts and nails to Eurocode 5, with splitting, block shear and optional reinforcing screws.",
    [
        *group(
            "Fastener",
            choice("fastener", "Fastener", FASTENERS, required=True, help="A plain nail is smooth and round."),
            Input("d", "Diameter", "mm", fine=True, low=1, high=100, required=True),
            Input("f_u_k", "Tensile strength", "N/mm²", low=200, high=2000),
            count("shear_planes", "Shear planes", high=2),
            Input(
                "d_washer",
                "Outer diameter of a bolt's washers",
                "mm",
                high=300,
                statement=True,
                help="Without it, no rope effect, and the least that works.",
            ),
            Input("L", "Length", "mm", help="A dowel or bolt without it is taken to pass through all members."),
            *rare(
                replace(inputs.PREDRILLED, title="Nail holes pre-drilled"),
                Input(
                    "d_hole",
                    "Hole diameter",
                    "mm",
                    statement=True,
                    fine=True,
                    high=100,
                    help="Default: d for dowels, d + 1 mm for bolts.",
                ),
                Input("A_s", "Stress area of a bolt", "mm²", help="Default: that of the metric coarse thread."),
                Input("M_y_k", "Yield moment", "Nmm", low=100, help="Replaces the formula."),
                Input(
                    "F_ax_Rk",
                    "Axial capacity of a nail",
                    "kN",
                    high=50,
                    help="For the rope effect, and for a ring nail's axial load.",
                ),
                Input(
                    "d_h", "Head diameter of a nail", "mm", fine=True, high=30, statement=True, help="Default: 1.78 d."
                ),
                Input(
                    "d_0",
                    "Hole in a steel plate",
                    "mm",
                    fine=True,
                    high=100,
                    statement=True,
                    help="Default for a bolt: the normal clearance of EN 1090-2.",
                ),
                replace(inputs.COATING, statement=True),
                *statements(flag("clamped", "Added bolts stop the side members curling", "For the German annex.")),
            ),
        ),
        *_member("1", "Member 1, or both side members"),
        *_member("2", "Member 2, or the middle member"),
        *plates.INPUTS,
        *inputs.PATTERN,
        *inputs.distances("1"),
        *inputs.distances("2"),
        *annex_e.INPUTS,
        *group(
            "Loads",
            inputs.SHEAR_LOAD,
            *rare(load("F_ax_Ed", "Axial design load, tension", help="Nails and bolts.")),
            *inputs.SPLITTING,
        ),
        *inputs.DESIGN,
        *inputs.factors("gamma_M2"),
    ],
    check,
    ("F_v_Rk", "F_v_Rd"),
    fitting(laps.dowelled),
)
