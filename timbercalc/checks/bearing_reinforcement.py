"""A bearing reinforced with fully threaded screws."""

from ..core.calc import Calc
from ..core.formula import with_constants
from ..core.inputs import Input, choice, count, group, load, rare, size, statements
from ..core.kind import Kind
from ..formulas import geometry, members, reinforcement
from ..geometry import beams
from ..products import tables
from ..products.tables import EC5
from ..rules import inputs
from ..rules.en1995 import timber
from ..rules.en1995.factors import write_k_mod
from ..rules.fit import fitting, write_run
from ..rules.members import Member
from ..rules.screws import axial, reinforcing


def check(c: Calc) -> None:
    screw, beam = reinforcing.read_beam(c, "bearing", None)
    screw.scope.check_bearing()
    c.scope(
        beam.family != "lvl",
        "LVL counts as a wood-based panel, whose bearings are not covered",
        screw.eta.cite("bearing"),
    )
    clause, end = screw.eta.cite("bearing"), c.text("support") == "end"
    least = screw.eta.limit("eps_bearing")
    c.scope(c["eps"] >= least, f"The compression must act at {least:g}° to 90° to the grain, not {c['eps']:g}°", clause)
    c.loaded("F_Ed")

    c.section("Buckling of one screw")
    axial.buckling_in_timber(c, screw, [beam])

    c.section("Pushing-in of one screw")
    c.step(geometry.COUNT)
    screw.size.write_thread_length()
    c.step(geometry.PATH, "s_h", title="Depth of the beam along the axis", t="h", theta="eps")
    c.combine("min", "s_tip", ("L", "s_h"), "Depth of the tip within the beam", "geometry", "mm")
    c.step(geometry.HEAD_THREAD, title="Thread in the beam", s_1="s_tip", l_0=axial.unthreaded(c, screw))
    axial.require_penetration(c, screw, "l_ef", "eps")
    screw.scope.require_number("n_tot", "l_ef", True, reinforcing=True)
    thread = axial.withdrawal(c, screw, beam, "l_ef", "eps", "")
    write_k_mod(c, [beam])
    one = axial.compression_resistance(c, screw, {thread: beam})

    _layout(c, end)
    along, centre_to_end, tip_to_end = _leaning(c)
    reinforcing.distances(c, screw, beam, (along,) * (c["n"] > 1), "rows", centre_to_end)

    c.section("Contact area")
    timber.design_strength(c, beam, "f_c_90_k")
    _check_k_c_90(c, beam)
    contact = members.CONTACT_END if end else members.CONTACT_CENTRE
    c.step(contact if "l_1" in c else with_constants(contact, l_1=60))
    c.step(members.BEARING)
    c.step(reinforcement.CONTACT, clause=clause)

    c.section("Plane of the screw tips")
    if not end:
        screw.size.apply_readings("centre bearing")
    near_end = end or c.known.get(tip_to_end, c["l_ef"]) < c["l_ef"]  # the load cannot spread past the end
    spread = reinforcement.SPREAD_END if near_end else reinforcement.SPREAD_CENTRE
    depth = screw.capacity.counted_thread("l_ef")
    if c["eps"] < 90:
        c.step(geometry.PROJECTION, "l_ef_n", title="Thread, at right angles to the grain", a=depth, theta="eps")
        depth = "l_ef_n"
    c.step(spread if c["n"] > 1 else with_constants(spread, a_1=0), clause=clause, l_ef=depth, a_1_c=tip_to_end)
    c.step(reinforcement.TIPS, clause=clause)

    c.section("Verification")
    modes = {"F_contact_Rd": f"contact area, screws by {c.mode(one)}", "F_tips_Rd": "plane of the screw tips"}
    c.least("F_90_Rd", modes, "Design resistance of the reinforced bearing", clause)
    c.verify("Reinforced bearing", "eta", "F_Ed", "F_90_Rd", clause, c.mode("F_90_Rd"))
    c.verify("Bearing without screws", "eta_0", "F_Ed", "F_c_90_Rd", f"{EC5} (6.3)", counts=False)
    c.relies(
        "bearing-plate",
        f"The heads are flush and bear on a steel plate that spreads the force evenly ({clause}). The bearing is "
        "as wide as the beam.",
    )
    c.exclude("The steel plate, and the shear of the beam beside the bearing.")


def _layout(c: Calc, end: bool) -> None:
    if c["n"] > 1 and "a_1" not in c:
        return
    head = "d_head" if "d_head" in c else "d"
    row = f"(n - 1)*a_1 + {head}" if c["n"] > 1 else head
    c.require("The screws lie within the contact length", "l_contact", "≥", row, "geometry")
    if end and "a_1_c" in c:
        c.require("The first screw lies on the bearing", "a_1_c", "≥", f"a_end + {head}/2", "geometry")
        last = f"a_end + l_contact - {head}/2" + (" - (n - 1)*a_1" if c["n"] > 1 else "")
        c.require("The last screw lies on the bearing", "a_1_c", "≤", last, "geometry")
        first = "a_end + {}" + (" - (n - 1)*a_1/2" if c["n"] > 1 else "")
        for relation, share in (("≥", "l_contact/4"), ("≤", "3*l_contact/4")):
            c.require("The screws stand centred on the bearing", "a_1_c", relation, first.format(share), "geometry")
        c.reading("even-spread")
    elif "a_1_c" in c:
        room = "(l_contact - (n - 1)*a_1)/2" if c["n"] > 1 else "l_contact/2"
        c.require("The beam runs on beyond a centre bearing", "a_1_c", "≥", f"{room} + min(30, l_contact)", "geometry")


def _leaning(c: Calc) -> tuple[str, str, str]:
    """The names of the spacing between the axes, and of the end distances of the first screw's centre and tip."""
    along = centre = tip = ""
    if c["eps"] < 90:
        c.section("Distances")
        if c["n"] > 1 and "a_1" in c:
            along = "a_1_n"
            c.step(geometry.PROJECTION, a="a_1", theta="eps", name=along)
        if c.text("lean") == "towards the end" and "a_1_c" in c:
            centre, tip = "a_1_centre", "a_1_tip"
            write_run(c, "e_run", "s_tip", "eps", "the beam")
            c.step(geometry.REST, centre, title="End distance of the first screw's centre", a="a_1_c", b="e_run")
            c.step(geometry.REST, tip, title="End distance of its tip", a=centre, b="e_run")
    return along or "a_1", centre or "a_1_c", tip or "a_1_c"


def _check_k_c_90(c: Calc, beam: Member) -> None:
    clause = f"{EC5}, 6.1.5(4)"
    if c["k_c_90"] == 1:
        if "l_1" not in c:
            c.relies("bearing", "The next load or bearing is at least 60 mm away.")
        return
    wording = "k_c_90 = {factor:g}: the load is spread, or no point load lies within 2 h of the bearing ({clause})."
    c.relies("bearing-factor", wording, factor=c["k_c_90"], clause=clause)
    c.require("Bearing factor", "k_c_90", "≤", tables.limit(EC5, f"k_c_90_{beam.family}"), clause, "")
    if beam.family == "glulam":
        c.require(
            "Contact length, for a bearing factor above 1", "l_contact", "≤", tables.limit(EC5, "l_contact_max"), clause
        )
    c.require("Distance to the next load or bearing, for a bearing factor above 1", "l_1", "≥", "2*h", clause)


KIND = Kind(
    "bearing-reinforcement",
    "Reinforced bearing",
    "An end or centre bearing with screws in compression: pushing-in, buckling and the plane of the tips.",
    [
        *reinforcing.SCREW,
        *reinforcing.beam_inputs("f_c_90_k"),
        *group(
            "Bearing",
            choice("support", "Position", lambda: {"end": "end", "centre": "centre", "center": "centre"}, "end"),
            size("l_contact", "Contact length"),
            Input("k_c_90", "Bearing factor", default=1, low=1, high=4),
            Input("l_1", "Clear distance to the next point load or bearing", "mm"),
            Input("a_end", "Overhang beyond an end bearing", "mm", 0, low=0),
            *rare(
                Input("eps", "Angle of screws and force to the grain", "°", 90),
                *statements(
                    choice(
                        "lean", "Below 90°, the tips lean", ("towards the end", "away from the end"), "towards the end"
                    )
                ),
            ),
        ),
        *group(
            "Pattern",
            count("n", "Screws in a row along the grain"),
            count("rows", "Rows"),
            Input("a_1", "Spacing along the grain", "mm"),
            Input("a_1_c", "End distance", "mm", help="Of the first screw's head."),
            *reinforcing.ACROSS,
        ),
        *group("Loads", load("F_Ed", "Design bearing force")),
        *inputs.DESIGN,
        *inputs.factors("gamma_M_timber", "gamma_M1"),
    ],
    check,
    ("F_ki_Rk", "F_c_90_Rd", "F_90_Rd"),
    fitting(beams.bearing),
)
