"""What all reinforcing screws in a beam share: the beam, the screws' distances, and their hold across a crack."""

from ...core.calc import Calc, suffixed
from ...core.inputs import Input, group, size
from ...formulas import design, geometry, groups, members
from ...products.materials import SOFTWOOD
from ...products.tables import EC5
from .. import inputs
from ..en1995 import spacing, splitting, timber
from ..en1995.factors import write_k_mod
from ..en1995.spacing import Rule
from ..members import Member, read_member
from . import axial
from .makers import read_screw
from .screw import Screw

# A reinforcing screw holds by its thread alone.
SCREW = inputs.screw("l_g2", "head_type", "washer", "batten_fixing", "d_h", "d_s", "M_y_k", "f_head_k")
_WIDEST_MARGIN = 25  # times d
ACROSS = (
    Input("a_2", "Spacing across the width", "mm"),
    Input("a_2_c", "Edge distance", "mm", help="Default: the screws are centred in the width."),
)


def beam_inputs(*symbols: str) -> tuple[Input, ...]:
    return group(
        "Beam",
        inputs.material("timber"),
        size("b", "Width"),
        size("h", "Depth"),
        *inputs.species(""),
        *inputs.veneer_angle(""),
        *inputs.properties("", "rho_k", *symbols),
    )


def read_beam(c: Calc, use: str, angle: float | None = 90.0) -> tuple[Screw, Member]:
    screw = read_screw(c)
    screw.scope.check_use(use)
    beam = read_member(c, "timber", label="the beam")
    beam.depth = "h"
    c.scope(
        beam.family in SOFTWOOD | {"lvl"}, f"Reinforcement of {beam.material.name} is not covered", screw.eta.cite(use)
    )
    if angle is not None:
        c.figure("eps", angle, screw.eta.cite(use), "Angle between screw axis and grain", "°")
    screw.scope.check_member(beam)
    return screw, beam


def distances(
    c: Calc, screw: Screw, beam: Member, along: tuple[str, ...], across: str, end: str = "a_1_c", end_title: str = ""
) -> Rule:
    """The table of distances. `across` names the number of screws side by side."""
    c.section("Distances")
    several = c[across] > 1
    if "a_2_c" in c:
        if not several or "a_2" in c:
            centred = "(b - (rows - 1)*a_2)/2" if several else "b/2"
            c.require("Edge distance, to the nearer side", "a_2_c", "≤", centred, "geometry", rows=across)
            c.require(
                "The screws stand centred in the width", "a_2_c", "≥", f"{centred} - b/10", "geometry", rows=across
            )
            c.reading("even-spread")
    elif not several:
        c.step(geometry.HALF, "a_2_c", title="Edge distance of a centred screw", a="b")
    elif "a_2" in c:
        c.step(geometry.CENTRED, "a_2_c", rows=across)
    if c.known.get("a_2_c", 0) > _WIDEST_MARGIN * screw.d:
        c.reading("even-spread")
        c.require("The screws spread over the width", "a_2_c", "≤", f"{_WIDEST_MARGIN}*d", "geometry")
    alpha = spacing.write_axial_angle(c)
    place = spacing.Placement(along, ("a_2",) * several, end, False, "a_2_c", "a_2_c", "h", "b", alpha, True)
    place.end_title = end_title
    return spacing.check(c, beam, place, screw.distances.spacing_options(beam, place, ""))


def embedded(c: Calc, screw: Screw, depth: str = "h") -> None:
    """Writes l_0 and s_tip, the depths between which the thread lies."""
    screw.size.write_thread_length()
    axial.unthreaded(c, screw)
    c.combine("min", "s_tip", ("L", depth), "Depth of the tip within the beam", "geometry", "mm")


def across_cracks(
    c: Calc,
    screw: Screw,
    beam: Member,
    cracks: dict[str, str],
    number: str,
    clause: str,
    depth: str = "h",
    beside: str = "F_t_90_Ed",
) -> None:
    """Verifies F_t_90_Ed. `cracks` maps a suffix to the name of that crack's depth from the head.

    `depth` is the beam's at the screws, and `beside` the force that can split it again at their tips.
    """
    c.section("Thread on each side of the crack")
    embedded(c, screw, depth)
    lengths = []
    for at, crack in cracks.items():
        near, far = suffixed("l_ef_head", at), suffixed("l_ef_tip", at)
        c.step(geometry.HEAD_THREAD, near, title="Thread between head and crack", s_1=crack)
        c.step(geometry.THREAD_BETWEEN, far, title="Thread beyond the crack", x_1=crack, x_2="s_tip")
        lengths += [near, far]
    c.combine("min", "l_ef", lengths, "The shortest thread", clause, "mm")
    axial.require_penetration(c, screw, "l_ef", "eps", "shorter side of the crack")
    screw.scope.require_number(number, "l_ef", True, reinforcing=True)
    c.section("Resistance of the screws")
    one = thread_resistance(c, screw, beam)
    effective_number(c, screw, number)
    c.step(design.GROUP, "F_ax_Rd", title="Design resistance of all screws", clause=clause, R_1=one)
    c.verify("Reinforcing screws", "eta_s", "F_t_90_Ed", "F_ax_Rd", clause, c.mode(one))
    c.note("The screws share the force evenly.")
    if c.get(beside):
        c.section("Splitting at the tips of the screws")
        c.reading("splitting-by-screws")
        splitting.verify(c, beam, "tip", "Splitting at the tips of the screws", beside, "b", "s_tip", depth)


def effective_number(c: Calc, screw: Screw, number: str) -> None:
    if screw.eta.provides("all-reinforcing-count"):
        c.step(groups.ALL, clause=screw.resistance, why="screws as reinforcement", n=number)
    else:
        c.step(groups.AXIAL, n=number)
        c.reading("reinforcing-n-ef")


def near_the_crack(c: Calc, name: str, most: float) -> None:
    if c.known.get(name, 0) > most:
        c.reading("screws-near-crack")
        c.unchecked(
            "far-from-crack",
            "The screws must stand where the crack starts, and {name} is more than {most:g} mm.",
            name,
            name=name,
            most=most,
        )


def thread_resistance(c: Calc, screw: Screw, beam: Member) -> str:
    """The design tensile resistance of one screw with the thread l_ef. Returns its name."""
    modes = {axial.withdrawal(c, screw, beam, "l_ef", "eps", ""): "withdrawal"}
    axial.tensile_capacity(c, screw, modes)
    write_k_mod(c, [beam])
    return axial.tension_resistance(c, screw, modes)


def shear_stress(c: Calc, beam: Member, depth: str) -> None:
    timber.design_strength(c, beam, "f_v_k")
    timber.write_crack_factor(c, beam)
    if "V_Ed" in c:
        c.step(members.SHEAR, h=depth)


def remaining_shear(c: Calc, beam: Member, depth: str) -> None:
    c.section("Shear in the remaining section")
    shear_stress(c, beam, depth)
    c.verify("Shear in the remaining section", "eta_tau", "tau_d", "f_v_d", f"{EC5} (6.13)")
