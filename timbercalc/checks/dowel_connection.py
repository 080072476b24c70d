"""Dowels, bolts and nails in single or double shear, EN 1995-1-1, section 8."""

from dataclasses import replace

from ..core.calc import Calc
from ..core.inputs import Input, choice, count, flag, group, load, rare, size, statements
from ..core.kind import Kind
from ..core.resources import table
from ..formulas import design, embedment, geometry, groups, stiffness
from ..geometry import laps
from ..products import tables
from ..products.materials import BOARDS
from ..products.tables import EC3_8, EC5
from ..rules import eta_12_0197_annex_e as annex_e
from ..rules import inputs, layouts
from ..rules.en1993 import bolts, plates
from ..rules.en1995 import corrosion, lateral, net_section, pins, pulled_fasteners, splitting, timber
from ..rules.en1995 import group as grouping
from ..rules.en1995.factors import write_k_mod
from ..rules.fit import fitting
from ..rules.members import read_member
from ..rules.overrides import check_against
from ..rules.screws.joint import other_side


def check(c: Calc) -> None:
    fastener, double = c.text("fastener"), c["shear_planes"] == 2
    nail = fastener.endswith("nail")
    first, second = read_member(c, "member_1", "1", "member 1"), read_member(c, "member_2", "2", "member 2")
    timbers = [member for member in (first, second) if member.family != "steel"]
    pins.check_scope(c, fastener, timbers)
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
    depths = pins.nail_depths(c, fastener, double, first, second) if nail else pins.pin_depths(c, fastener, double)
    wooden = [member for member in timbers if member.family not in BOARDS]
    layouts.square(c, wooden or timbers)
    for member in timbers:
        if member.name("layout") not in c.settings:
            c.assume(member.name("layout"), c.text(wooden[0].name("layout")), "as in the timber")
    placed = [grouping.place_group(c, member, False) for member in timbers]
    for fasteners in placed:
        pins.distances(c, fastener, fasteners, other_side(first) or other_side(second))

    c.section("Lateral capacity per fastener and shear plane")
    yielding = embedment.YIELD_SQUARE if fastener == "square nail" else embedment.YIELD_ROUND
    strongest = tables.limit(EC3_8, "f_ub_max")
    c.within("f_u_k", None, None if nail else strongest, "that of class 10.9", f"{EC3_8}, Table 3.1")
    c.step_unless_given(yielding)
    if "f_u_k" not in c:
        check_against(c, "M_y_k", yielding(f_u_k=tables.limit(EC5, "f_u_nail"), d=c["d"]), "that of nail wire")
    for member in timbers:
        pins.write_embedment(c, member, nail)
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
            choice("fastener", "Fastener", pins.FASTENERS, required=True, help="A plain nail is smooth and round."),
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
