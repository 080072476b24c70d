"""The parts of a joint in space.

x runs along a row of fasteners, y across the rows, and z from the face where they enter into the joint.
"""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from .vectors import ORIGIN, Vec, Z, dot, moved, opposite

Stuff = Literal["timber", "panel", "steel", "soft"]
Shape = Literal["screw", "nail", "dowel", "bolt", "connector"]
FRONT, BACK, END = "the near face", "the far face", "the end"


class Face(NamedTuple):
    """The plane that bounds a body: inside is dot(normal, point) <= offset. The input `source` places it."""

    name: str
    normal: Vec
    offset: float
    source: str = ""


class Void(NamedTuple):
    """A notch or hole through the width. A round one fills its faces with a circle."""

    label: str
    faces: list[Face]
    round: bool = False


@dataclass(slots=True, eq=False)
class Body:
    """A member or plate. A face whose distance is not given is absent: it lies at infinity.

    `at` is the suffix of the member's values on the sheet. `mirrored` are faces that the inputs allow as well,
    since they do not say on which side an end lies. They are tested, but not drawn.
    """

    label: str
    stuff: Stuff
    faces: list[Face]
    grain: Vec | None = None
    at: str = ""
    voids: tuple[Void, ...] = ()
    mirrored: tuple[Face, ...] = ()


class Row(NamedTuple):
    """`number` copies, each `step` from the last. `source` names the spacing; empty where that is a stand-in."""

    number: int
    step: Vec
    source: str


class Passage(NamedTuple):
    """A fastener's way through a body, by the names of the faces that it is meant to cross.

    Without `leaves`, it ends in this body.
    """

    body: Body
    enters: str = FRONT
    leaves: str = ""


class Disc(NamedTuple):
    """A head, nut or washer, `along` the axis from the head. A diameter of 0 is not known."""

    label: str
    along: float
    diameter: float
    body: Body
    thickness: float = 0.0  # only drawn


@dataclass(slots=True, eq=False)
class Fastener:
    """The first of a regular pattern. `threads` are stretches of the axis, measured from the head.

    One that is `placed` stands at a known distance from the other fasteners, and is tested against them.
    """

    label: str
    shape: Shape
    head: Vec
    axis: Vec
    length: float
    d: float
    path: list[Passage]
    rows: tuple[Row, ...] = ()
    threads: tuple[tuple[float, float], ...] = ()
    discs: tuple[Disc, ...] = ()
    ring: int = 0  # this many copies, turned about the z axis. The ring may stand at any angle.
    placed: bool = True

    def point(self, along: float) -> Vec:
        return moved(self.head, self.axis, along)

    @property
    def tip(self) -> Vec:
        return self.point(self.length)


class Load(NamedTuple):
    """This `share` of the sheet's value `name` acts on `body` from outside the joint, at `point` in `direction`."""

    name: str
    body: Body
    point: Vec
    direction: Vec
    share: float = 1.0


class Plane(NamedTuple):
    """A crack or other plane at the depth `z` that reinforcement holds, from `x_1` to `x_2`."""

    label: str
    z: float
    x_1: float
    x_2: float


@dataclass(slots=True)
class Assembly:
    """`down` is the direction that a section shows downwards."""

    bodies: list[Body]
    fasteners: list[Fastener]
    loads: list[Load] = field(default_factory=list)
    planes: list[Plane] = field(default_factory=list)
    down: Vec = Z


def corner(rows: tuple[Row, ...], direction: Vec) -> Vec:
    """From the first fastener of a pattern to the one that stands farthest in `direction`."""
    shift = ORIGIN
    for number, step, _ in rows:
        if dot(step, direction) > 0:
            shift = moved(shift, step, number - 1)
    return shift


def middle(rows: tuple[Row, ...], first: Vec = ORIGIN) -> Vec:
    """The centre of a pattern whose first point is `first`."""
    for number, step, _ in rows:
        first = moved(first, step, (number - 1) / 2)
    return first


def between(direction: Vec, low: float, high: float, first: str, second: str, source: str = "") -> list[Face]:
    """Two parallel faces, at `low` and `high` along `direction`."""
    x, y, z = direction
    return [Face(first, (-x, -y, -z), -low, source), Face(second, direction, high, source)]


def layer(top: float, thickness: float, source: str) -> list[Face]:
    return between(Z, top, top + thickness, FRONT, BACK, source)


def spread(rows: tuple[Row, ...], direction: Vec) -> float:
    """How much farther than its first fastener a pattern reaches in `direction`."""
    x, y, z = direction
    total = 0.0
    for number, step, _ in rows:
        if (share := x * step[0] + y * step[1] + z * step[2]) > 0:
            total += share * (number - 1)
    return total


def beyond(name: str, normal: Vec, points: list[Vec], rows: tuple[Row, ...], distance: float, source: str) -> Face:
    """The face at `distance` from the nearest of these points, each repeated by `rows`."""
    reach = dot(normal, points[0]) if len(points) == 1 else max(dot(normal, point) for point in points)
    return Face(name, normal, reach + spread(rows, normal) + distance, source)


def end_either_way(body: Body, normal: Vec, points: list[Vec], rows: tuple[Row, ...], at: float, source: str) -> None:
    """Gives the body its end, `at` beyond the nearest of these points on one side or the other."""
    body.faces.append(beyond(END, normal, points, rows, at, source))
    body.mirrored = (beyond(END, opposite(normal), points, rows, at, source),)
