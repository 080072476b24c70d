"""Screws that reinforce a dowelled or bolted connection, ETA-12/0197, Annex E.

The screw has its own d and L, so it is worked on a sheet of its own, which is then copied in.
"""

from ..core.calc import Calc
from ..core.errors import InputError, Problem
from ..core.inputs import Input, Value, choice, count, group, rare
from ..core.kind import Kind
from ..core.sheet import Sheet
from ..formulas import design, geometry, members, reinforcement
from ..products import catalogue, tables
from ..products.tables import TIMTEC
from . import inputs
from .en1995 import spacing
from .en1995.group import Group
from .figures import write_limit
from .screws import axial, reinforcing

CLAUSE = f"{TIMTEC}, Annex E"
INPUTS = group(
    "Reinforcement",
    *rare(
        choice(
            "reinforcement",
            "Reinforcing screw",
            catalogue.names,
            help="Fully threaded Timtec, driven from the loaded edge.",
        ),
        Input("d_screw", "Its diameter", "mm", fine=True, low=1, high=30),
        Input("L_screw", "Its length", "mm"),
        Input("l_g_screw", "Its thread length", "mm", statement=True, help="Default: from the ETA."),
        count("n_screw", "Screws side by side under each dowel, in one member", high=4),
        Input("a_2_screw", "Their spacing", "mm"),
    ),
)
_RENAMED = {"product": "reinforcement", "d": "d_screw", "L": "L_screw", "l_g": "l_g_screw", "a_2": "a_2_screw"}


def _screw(c: Calc) -> None:
    screw, beam = reinforcing.read_beam(c, "dowel")
    reinforcing.embedded(c, screw)
    c.step(geometry.HEAD_THREAD, "l_ef_head", title="Thread between the head and the first row", s_1="x_1")
    c.step(geometry.THREAD_BETWEEN, "l_ef_tip", title="Thread beyond the last row", x_1="x_2", x_2="s_tip")
    c.combine("min", "l_ef", ("l_ef_head", "l_ef_tip"), "The shorter thread", CLAUSE, "mm")
    axial.require_penetration(c, screw, "l_ef", "eps")
    reinforcing.distances(c, screw, beam, ("a_1",) * ("a_1" in c), "n")
    reinforcing.thread_resistance(c, screw, beam)
    reinforcing.effective_number(c, screw, "n")


_SCREW = Kind(
    "reinforcing screw",
    "",
    "",
    [
        *reinforcing.SCREW,
        *reinforcing.beam_inputs(),
        *reinforcing.ACROSS,
        *inputs.DESIGN,
        *inputs.factors("gamma_M2"),
        count("n", "Screws side by side"),
        Input("a_1", "Spacing", "mm"),
        Input("a_1_c", "End distance of the last screw", "mm"),
        Input("x_1", "Depth of the first row", "mm"),
        Input("x_2", "Depth of the last row", "mm"),
    ],
    _screw,
    (),
)


def reinforce(c: Calc, fasteners: Group) -> None:
    """Verifies the screws in one timber member."""
    member, place, at = fasteners.member, fasteners.place, f"s{fasteners.member.at}"
    if c[place.alpha] == 90:
        c.note(f"No screws are needed in {member.label}: its load has no component along the grain.")
        return
    c.scope(not fasteners.oblique, "The dowels must stand in rows along the grain", CLAUSE)
    c.section(f"Reinforcing screws in {member.label}")
    (n, a_1), (rows, a_2) = fasteners.along, fasteners.across
    far = place.loaded_edge
    if c[rows] > 1:
        far = member.name("x_last")
        c.step(geometry.FARTHEST, far, title="Edge to the last row", a_t=place.loaded_edge, rows=rows, a_2=a_2)
    if (inside := member.name("t_in")) in c and (c["n_screw"] == 1 or "a_2_screw" in c):
        beside = " + (n_screw - 1)*a_2_screw" * (c["n_screw"] > 1)
        title = f"The dowel reaches past the screws in {member.label}"
        c.require(title, inside, "≥", f"(t + d_screw{beside})/2", "geometry", at=member.at)
    end = member.name("a_end")
    c.step(reinforcement.SCREW_END_DISTANCE, end, a_3=place.end)
    given: dict[str, Value] = {
        "timber": member.material.name,
        "b": c[member.name("t")],
        "h": c[far] + c[place.unloaded_edge],
        "x_1": c[place.loaded_edge],
        "x_2": c[far],
        "n": c["n_screw"],
        "a_1_c": c[end],
        "d": c["d_screw"],
        "L": c["L_screw"],
    }
    if c[n] > 1:
        given["a_1"] = c[a_1]
    shared = {name: name for name in ("service_class", "load_duration", "annex", "k_mod", "gamma_M", "gamma_M2")}
    copied = _RENAMED | shared | {"rho_k": member.name("rho_k"), "species": member.name("species")}
    given |= {name: c.given[key] for name, key in copied.items() if key in c.given}
    c.sheet.consulted.update(copied.values())
    sheet = Sheet(_SCREW, given)
    sheet.at_best = c.sheet.at_best
    calc = c.spawn(sheet)
    try:
        _screw(calc)
    except InputError as error:
        raise InputError(*(Problem(_RENAMED.get(p.key, p.key), p.message) for p in error.problems)) from None
    for condition in sheet.conditions:
        if condition.table:
            condition.table = f"{spacing.table_of(member)}, reinforcing screws"
    c.include(sheet, at)
    c.step(
        design.GROUP,
        f"F_ax_Rd_{at}",
        title="Screws under one dowel",
        clause=CLAUSE,
        n_ef=f"n_ef_{at}",
        R_1=f"F_t_Rd_{at}",
    )
    if "F_v_Ed" in c:
        inner = c["shear_planes"] == 2 and member.at == "2"
        c.figure(f"planes_{at}", 1.0 + inner, CLAUSE, f"Shear planes that load {member.label}")
        c.step(design.ALONG, f"F_0_Ed_{at}", F_Ed="F_v_Ed", alpha=place.alpha)
        c.step(reinforcement.DOWEL_SPLITTING, at=at)
        c.verify(
            f"Reinforcing screws in {member.label}",
            f"eta_{at}",
            f"F_t_90_Ed_{at}",
            f"F_ax_Rd_{at}",
            CLAUSE,
            calc.mode("F_t_Rd"),
        )
    c.relies(
        "against-dowels",
        f"A screw stands against every dowel, on the side that the dowel presses on, and crosses all rows ({CLAUSE}).",
    )


def thickness_left(c: Calc, fasteners: Group) -> str:
    """Beside thick screws, for the net section. Empty if they take nothing."""
    member = fasteners.member
    if member.name("a_end") not in c or c["d_screw"] < tables.limit(tables.TIMTEC, "d_deducted"):
        return ""
    write_limit(c, tables.TIMTEC, "core_max")
    c.step(members.BESIDE_SCREWS, at=member.at)
    return member.name("t_net")
