"""A fastener under lateral load: embedment, the Johansen modes by name, and the slip modulus."""

from collections.abc import Callable

from ...core.calc import Calc, suffixed
from ...core.formula import Formula
from ...core.sheet import Modes
from ...formulas import embedment, lateral, stiffness
from ...products.tables import EC5
from ..figures import write_limit
from ..members import Member
from ..overrides import check_against

# A mode: its letter in EN 1995-1-1, its formula, its name, the member it is bound to, and whether it has a rope term.
Mode = tuple[str, Formula, str, str, bool]

SINGLE: list[Mode] = [
    ("a", lateral.EMBEDMENT, "embedment in member 1", "1", False),
    ("b", lateral.EMBEDMENT, "embedment in member 2", "2", False),
    ("c", lateral.ROTATION, "rotation in both members", "", True),
    ("d", lateral.HINGE_2, "one hinge, in member 2", "", True),
    ("e", lateral.HINGE_1, "one hinge, in member 1", "", True),
    ("f", lateral.TWO_HINGES, "two hinges", "", True),
]
DOUBLE: list[Mode] = [
    ("g", lateral.EMBEDMENT, "embedment in the side members", "1", False),
    ("h", lateral.MIDDLE, "embedment in the middle member", "2", False),
    ("j", lateral.HINGE_2, "hinges in the middle member", "", True),
    ("k", lateral.TWO_HINGES, "hinges in all members", "", True),
]
DOUBLE_ABOUT_1: list[Mode] = [  # member 2 at the sides
    ("g", lateral.EMBEDMENT, "embedment in member 2, as side member", "2", False),
    ("h", lateral.MIDDLE, "embedment in member 1, as middle member", "1", False),
    ("j", lateral.HINGE_1, "hinges in member 1, as middle member", "", True),
    ("k", lateral.TWO_HINGES, "hinges in all members", "", True),
]
THIN: list[Mode] = [
    ("a", lateral.THIN_ROTATION, "rotation at a thin plate", "", False),
    ("b", lateral.THIN_HINGE, "one hinge, thin plate", "", True),
]
THICK: list[Mode] = [
    ("c", lateral.EMBEDMENT, "embedment, thick plate", "", False),
    ("d", lateral.THICK_HINGE, "one hinge, at the thick plate", "", True),
    ("e", lateral.THICK_TWO_HINGES, "two hinges, thick plate", "", True),
]
CENTRAL: list[Mode] = [
    ("f", lateral.EMBEDMENT, "embedment, central plate", "", False),
    ("g", lateral.THICK_HINGE, "one hinge, at the central plate", "", True),
    ("h", lateral.THICK_TWO_HINGES, "hinges at the central plate and in the timber", "", True),
]
OUTER_THIN: list[Mode] = [
    ("j", lateral.MIDDLE, "embedment between thin plates", "", False),
    ("k", lateral.THIN_HINGE, "hinges in the timber, thin plates", "", True),
]
OUTER_THICK: list[Mode] = [
    ("l", lateral.MIDDLE, "embedment between thick plates", "", False),
    ("m", lateral.THICK_TWO_HINGES, "hinges at thick plates and in the timber", "", True),
]
_PANELS = {
    "plywood": embedment.PLYWOOD,
    "osb": embedment.OSB,
    "particleboard": embedment.OSB,
    "hardboard": embedment.HARDBOARD,
}


def own_embedment(c: Calc, member: Member) -> bool:
    """Takes f_h_k from the user for a board that EN 1995-1-1 has no rule for. Returns False for any other member."""
    if member.family == "board":
        c.figure(member.name("f_h_k"), None, f"{EC5} for {member.material.name}")
        hardboard = embedment.HARDBOARD(d=c["d"], t=c[member.name("t")])
        check_against(c, member.name("f_h_k"), hardboard, "that of hardboard")
    return member.family == "board"


def write_embedment(c: Calc, member: Member, formula: Formula, title: str = "", clause: str = "", **bind: str) -> None:
    name = member.name("f_h_k")
    if member.family == "plywood" and name in c.given and not member.knows(c, "rho_k"):
        densest = formula(rho_k=float(member.material.row["rho_max"]), d=c["d"])
        c.within(name, None, densest, "that of the densest plywood", formula.clause)
    elif member.family == "plywood":
        member.figure(c, "rho_k")
    c.step_unless_given(formula, name, member.at, title, clause, **bind)


def panel_embedment(c: Calc, member: Member, thickness: str) -> bool:
    """The embedment strength of a panel by the nail rule. Returns False if the member is no such panel."""
    if member.family in _PANELS:
        write_embedment(c, member, _PANELS[member.family], t=thickness)
    return member.family in _PANELS


def write_rope(c: Calc, fastener: str) -> Formula:
    """Writes the rope term and its cap. Returns the formula that adds it to a mode."""
    write_limit(c, EC5, f"k_rope_{fastener}", "k_rope")
    c.step(lateral.ROPE)
    return lateral.WITH_CAPPED_ROPE


def modes(
    c: Calc, listed: list[Mode], clause: str, rope: Formula | None, at: str = "", tag: str = "", **bind: str
) -> Modes:
    """Writes each mode on a line of its own. `bind` may bind t_1 and t_2, or t for one timber member.

    `tag` ends the names, where a sheet has several sorts of plane.
    """
    found, capped = {}, rope is lateral.WITH_CAPPED_ROPE
    for letter, formula, label, member, roped in listed:
        name, bare = suffixed(f"F_v_{letter}", tag), suffixed(f"F_J_{letter}", tag)
        title, cite = f"Mode {letter}: {label}", f"{clause} {letter}"
        names = bind | {"t": bind.get(f"t_{member}", f"t_{member}")} if member else bind
        if roped and rope:
            c.step(formula, bare, member or at, title, cite, **names)
            c.step(rope, name, "", f"Mode {letter} with the rope effect", "" if capped else cite, F_J=bare)
        else:
            c.step(formula, name, member or at, title, cite, **names)
        found[name] = f"mode {letter}, {label}"
    return found


def timber_to_timber(c: Calc, planes: int, rope: Formula | None, **bind: str) -> str:
    """Writes F_v_Rk and returns the governing mode's label."""
    listed, clause = (SINGLE, f"{EC5} (8.6)") if planes == 1 else (DOUBLE, f"{EC5} (8.7)")
    c.step(lateral.BETA)
    return least(c, modes(c, listed, clause, rope, **bind), clause)


def least(c: Calc, found: Modes, clause: str) -> str:
    c.least("F_v_Rk", found, "Lateral capacity per fastener and shear plane", clause)
    return c.mode("F_v_Rk")


def steel_to_timber(
    c: Calc,
    timber: Member,
    depth: str,
    plate: str,
    rope: Formula | None,
    tight: Callable[[], bool],
    outer: bool = False,
) -> str:
    """Writes F_v_Rk for a thin or thick plate or one between. `tight` says whether the holes can clamp the fastener.

    An ETA's t_thick, for a head that clamps itself, may be on the sheet already.
    """
    thin, thick = (OUTER_THIN, OUTER_THICK) if outer else (THIN, THICK)
    thin_clause, thick_clause = (f"{EC5} (8.12)", f"{EC5} (8.13)") if outer else (f"{EC5} (8.9)", f"{EC5} (8.10)")
    c.step(lateral.THIN_LIMIT)
    if "t_thick" not in c:
        c.step(lateral.THICK_LIMIT)
        if c[plate] > c["t_thin"] and not tight():
            c.note(f"The plate counts as thin: its holes are 0.1 d or more wider than the fastener ({EC5}, 8.2.3(1)).")
            return least(c, modes(c, thin, thin_clause, rope, timber.at, t=depth), thin_clause)
    if c[plate] >= c["t_thick"]:
        c.note(f"The plate is thick: {plate} ≥ t_thick.")
        return least(c, modes(c, thick, thick_clause, rope, timber.at, t=depth), thick_clause)
    found = modes(c, thin, thin_clause, rope, timber.at, t=depth)
    if c[plate] <= c["t_thin"]:
        c.note(f"The plate is thin: {plate} ≤ t_thin.")
        return least(c, found, thin_clause)
    c.least("F_thin", found, "Lateral capacity with a thin plate", thin_clause)
    return between(c, modes(c, thick, thick_clause, rope, timber.at, t=depth), thick_clause, plate)


def between(c: Calc, thick: Modes, clause: str, plate: str, cite: str = "") -> str:
    c.least("F_thick", thick, "Lateral capacity with a thick plate", clause)
    c.step(lateral.BETWEEN, clause=cite, why="the plate is neither thin nor thick", t=plate)
    return f"between {c.mode('F_thin')}, and {c.mode('F_thick')}"


def slip_formula(c: Calc, is_nail: bool) -> Formula:
    return stiffness.SLIP_NAIL if is_nail and not c.flag("predrilled") else stiffness.SLIP


def slip_modulus(c: Calc, timbers: list[Member], formula: Formula = stiffness.SLIP) -> None:
    if lacking := [m.name("rho_mean") for m in timbers if not m.knows(c, "rho_mean")]:
        c.note(f"No K_ser is given: it needs {' and '.join(lacking)}.")
        return
    densities = [member.figure(c, "rho_mean") for member in timbers]
    if len(densities) == 2:
        c.step(stiffness.MEAN_DENSITY)
        c.step(formula)
    else:
        c.step(formula, "K_timber", rho_mean=densities[0])
        c.step(stiffness.SLIP_STEEL)
