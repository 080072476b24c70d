"""Inclined screws across a shear plane, as the bars of a truss."""

from dataclasses import replace
from itertools import chain

from ...core.calc import Calc
from ...core.inputs import Input, choice
from ...formulas import geometry, stiffness
from .. import inputs
from ..en1995 import group, spacing
from ..fit import write_run
from ..members import Member
from . import axial, seats
from .joint import Joint, compression, write_joint
from .screw import Screw

INPUTS = (
    choice("arrangement", "Arrangement", ("parallel", "crossed"), "parallel", "If crossed, n and rows count pairs."),
    Input("theta", "Angle between screw axis and shear plane", "°", 45, low=1),
    Input(
        "a_cross",
        "Spacing between the screws of a pair",
        "mm",
        help="a_2 then runs between the nearest screws of two pairs.",
    ),
)


def distances_inputs(at: str) -> tuple[Input, ...]:
    help = "From the centre of the nearest screw's part in this member."
    return tuple(
        replace(i, help=help) if i.unit else replace(i, help="Default: from the joint.")
        for i in inputs.distances(at)
        if not i.name.startswith("end")
    )


def write_inclined(c: Calc, screw: Screw, first: Member, second: Member, depth_1: str, depth_2: str) -> Joint:
    low, high = screw.eta.limit("theta_min"), screw.eta.limit("theta_max")
    c.scope(
        low <= c["theta"] <= high,
        f"Inclined screws lie at {low:g}° to {high:g}° to the shear plane, not {c['theta']:g}°",
        screw.resistance,
    )
    if c.text("arrangement") == "crossed":
        c.scope(first.family != "steel", "Crossed screws are covered from timber to timber", screw.resistance)
        c.require(
            "Spacing between crossing screws", "a_cross", "≥", screw.eta.times_d("crossing_to_d"), screw.detailing
        )
    if first.family == "steel":
        seats.write_seat(c, screw)
    c.step(geometry.PATH, "s_1", title=f"Length of the axis in {first.label}", t=depth_1)
    c.step(geometry.PATH, "s_2", title=f"Length of the axis in {second.label}", t=depth_2)
    return write_joint(c, screw, first, second, "s_1", "s_2")


def distances(c: Calc, joint: Joint, along: str, joist: Member | None = None) -> list[group.Group]:
    screw = joint.screw
    c.section("Distances")
    alpha = spacing.write_axial_angle(c)
    if along in c:
        c.step(geometry.PROJECTION, "a_1_n", a=along)
    placed = []
    for member in joint.timbers:
        write_run(c, member.name("e_run"), "t_pen" if member is joint.second else "s_1", "theta", member.label)
        depth = "h_joist" if member is joist else member.name(member.depth)
        fasteners = group.place_group(c, member, True, "a_1_n" if along in c else along, depth, alpha)
        options = screw.distances.spacing_options(member, fasteners.place, joint.other)
        own = (
            [spacing.rule(name, screw.detailing) for name in screw.distances.joist_spacings()]
            if member is joist
            else []
        )
        if screw.distances.needs_douglas_factor(member):
            own = [screw.distances.in_douglas(rule) for rule in own]
        spacing.check(c, member, fasteners.place, chain(((rule, []) for rule in own), options))
        placed.append(fasteners)
    return placed


def shear_resistance(c: Calc, joint: Joint) -> str:
    """Writes F_s_Rd, along the joint, of one screw or pair. Returns the governing mode."""
    tension = axial.tension_resistance(c, joint.screw, joint.tension)
    if c.text("arrangement") == "crossed":
        pushed = compression(c, joint)
        c.step(stiffness.CROSSED)
        c.note(
            "Model: a truss. The two screws of a pair carry equal axial forces, one in tension and one in "
            "compression. Dowel action and friction are not counted."
        )
        return c.mode(min(tension, pushed, key=c.__getitem__))
    if "mu" not in c:
        c.figure("mu", 0.0, "friction is not counted", "Coefficient of friction")
    c.step(stiffness.PARALLEL)
    c.note("Model: a truss. The screws carry tension only, and the members bear on each other. No dowel action counts.")
    c.relies("lean", "The screws lean so that the shear pulls them, and the shear does not reverse.")
    if c["mu"]:
        c.warn(
            "friction",
            "Friction is counted at the user's request, with mu = {mu:g}. The ETA gives no coefficient.",
            mu=c["mu"],
        )
    return c.mode(tension)


def slip_modulus(c: Calc, joint: Joint) -> None:
    """Writes K_ser along the joint, of one screw or pair."""
    axial.axial_stiffness(c, joint.screw, joint.first, joint.second, joint.head_thread)
    c.figure("m", 2.0 if c.text("arrangement") == "crossed" else 1.0, "the arrangement", "Screws in a unit")
    c.step(stiffness.INCLINED)
