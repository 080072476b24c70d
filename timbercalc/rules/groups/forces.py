"""The force on each fastener by the elastic method, and how a member sees it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...core.calc import Calc, suffixed
from ...core.numbers import plain
from ...formulas import design, moment_groups
from ...geometry import patterns
from ...geometry.facts import Facts
from ...geometry.vectors import in_plan
from ..members import Member

LOADS = ("N_Ed", "V_Ed", "M_Ed")
TABLE = "the table of fasteners"


class Force(NamedTuple):
    """That which member 2 hands to member 1 through the fastener `number`, in all its planes."""

    number: int
    x: float
    y: float
    F_x: float
    F_y: float

    @property
    def size(self) -> float:
        return math.hypot(self.F_x, self.F_y)


class Pressed(NamedTuple):
    """A fastener in one member: `u` runs along the grain and `v` towards the top edge. It presses with `F_u`, `F_v`."""

    number: int
    u: float
    v: float
    F_u: float
    F_v: float

    @property
    def alpha(self) -> float:
        return angle(self.F_u, self.F_v)


def angle(along: float, across: float) -> float:
    """Between a force and the grain, from 0° to 90°."""
    return round(math.degrees(math.atan2(abs(across), abs(along))), 7)


def turned(x: float, y: float, grain: float) -> tuple[float, float]:
    """Along and across a grain. Rounded, so that noise never decides which edge is loaded."""
    cos, sin, _ = in_plan(grain)
    return round(x * cos + y * sin, 6), round(y * cos - x * sin, 6)


def in_member(c: Calc, member: Member, forces: Sequence[Force]) -> list[Pressed]:
    grain, sign = c[member.name("grain")], 1 if member.at == "1" else -1
    return [Pressed(f.number, *turned(f.x, f.y, grain), *turned(sign * f.F_x, sign * f.F_y, grain)) for f in forces]


def distribute(c: Calc) -> list[Force]:
    """Writes the group's figures and the greatest force."""
    points = patterns.of(Facts(c.known, c.settings))
    for name in ("points", "circles", "n", "rows", "a_1", "a_2", "stagger")[
        : 2 if c.text("points") or c.text("circles") else 7
    ]:
        c.consult(name)
    c.section("The group")
    c.figure("n_tot", float(len(points)), "the pattern", "Number of fasteners")
    for name, axis in (("I_xx", 0), ("I_yy", 1)):
        title = f"Sum of the squares of {'xy'[axis]}, from the centroid"
        c.figure(name, math.fsum(point[axis] ** 2 for point in points), TABLE, title, "mm²")
    polar = c.step(moment_groups.POLAR)
    if not any(map(c.get, LOADS)):
        c.unchecked("no-load", "No load is given: {names}.", names=" or ".join(LOADS))
    for name in LOADS:
        c.assume(name, 0.0, "not given")
    moment = c.step(moment_groups.MOMENT)
    if not polar and moment:
        c.impossible("contradiction", "Fasteners that stand in one place carry no moment", "M_Ed")
    shared = c["n_tot"], moment
    forces = [
        Force(
            number,
            x,
            y,
            moment_groups.FORCE_X.evaluate((c["N_Ed"], *shared, y, polar or 1)),
            moment_groups.FORCE_Y.evaluate((c["V_Ed"], *shared, x, polar or 1)),
        )
        for number, (x, y) in enumerate(points, 1)
    ]
    greatest = max(forces, key=lambda force: round(force.size, 6))
    c.section(f"The greatest force, on fastener {greatest.number}")
    write_force(c, greatest, "max")
    return forces


def write_force(c: Calc, force: Force, at: str) -> None:
    """Writes F_x, F_y and F_..._Ed of one fastener."""
    if c["I_p"]:
        for name, value in (("x", force.x), ("y", force.y)):
            c.figure(f"{name}_{at}", value, TABLE, f"{name} of fastener {force.number}, from the centroid", "mm")
        c.step(moment_groups.FORCE_X, f"F_x_{at}", y_i=f"y_{at}")
        c.step(moment_groups.FORCE_Y, f"F_y_{at}", x_i=f"x_{at}")
    else:
        c.step(design.SHARE, f"F_x_{at}", title=moment_groups.FORCE_X.title, F="N_Ed", n="n_tot")
        c.step(design.SHARE, f"F_y_{at}", title=moment_groups.FORCE_Y.title, F="V_Ed", n="n_tot")
    title = f"Force on fastener {force.number}, all its planes"
    c.step(moment_groups.RESULTANT, f"F_{at}_Ed", title=title, F_x=f"F_x_{at}", F_y=f"F_y_{at}")


def write_angles(c: Calc, timbers: Sequence[Member], F_x: float, F_y: float, at: str = "") -> None:
    """Writes the angle of a force to each grain, as alpha_1 and alpha_2, followed by `at`."""
    for member in timbers:
        along, across = map(abs, turned(F_x, F_y, c[member.name("grain")]))
        origin = f"{plain(along)} N along the grain and {plain(across)} N across it"
        c.figure(
            suffixed(member.name("alpha"), at),
            angle(along, across),
            origin,
            f"Angle of the force to the grain of {member.label}",
            "°",
        )


def lines(values: Sequence[float], gap: float) -> int:
    """How many lines of fasteners these coordinates make, where those within `gap` of a line's first belong to it."""
    number, first = 0, -math.inf
    for value in sorted(values):
        if value - first >= gap:
            number, first = number + 1, value
    return number
