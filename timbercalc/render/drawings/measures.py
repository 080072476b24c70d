"""Distances between points of an Assembly, under the names that the sheet has for them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...geometry.assembly import Body, Face, Fastener, corner
from ...geometry.fit import stretch
from ...geometry.vectors import Vec, dot, moved, unit

Stretch = tuple[float, float]  # along a fastener, from its head


class Measure(NamedTuple):
    """From `a` to `b`, taken in `direction`. A `minor` one is drawn only if a condition uses it.

    Where `b` lies on the prolonged axis of a fastener, `anchor` is a point of the fastener itself.
    """

    name: str
    a: Vec
    b: Vec
    direction: Vec
    minor: bool = False
    anchor: Vec | None = None

    @property
    def length(self) -> float:
        return abs(dot(self.b, self.direction) - dot(self.a, self.direction))

    def also(self, name: str) -> "Measure":
        """The same distance, as a rule names it."""
        return self._replace(name=name, minor=True)


def faces(body: Body, *names: str) -> list[Face]:
    return [face for face in body.faces if face.name in names]


def foot(point: Vec, face: Face) -> Vec:
    return moved(point, face.normal, face.offset - dot(face.normal, point))


def to_face(name: str, point: Vec, face: Face, minor: bool = False) -> Measure:
    return Measure(name, point, foot(point, face), face.normal, minor)


def nearest_to(face: Face, points: Iterable[Vec]) -> Vec:
    return max(points, key=lambda point: round(dot(point, face.normal), 7))


def across(name: str, pair: list[Face], near: Vec, minor: bool = False) -> list[Measure]:
    """Between two parallel faces; nothing if one of them is absent."""
    return [to_face(name, foot(near, pair[0]), pair[1], minor)] if len(pair) == 2 else []


def sizes(bounds: list[Face], near: Vec) -> Iterator[Measure]:
    """Each size that places two faces."""
    for source in dict.fromkeys(face.source for face in bounds):
        pair = [face for face in bounds if face.source == source]
        yield from across(source, pair[:2], near)
        yield from across(source, pair[2:], near)


def part(fastener: Fastener, body: Body) -> Stretch:
    """The stretch that lies in this body. It has no length if the fastener falls short."""
    start, end = stretch(fastener, next(passage for passage in fastener.path if passage.body is body))
    return min(start, fastener.length), min(max(start, end), fastener.length)


def centre(fastener: Fastener, body: Body) -> Vec:
    return fastener.point(sum(part(fastener, body)) / 2)


def outermost(fasteners: Iterable[Fastener], body: Body, direction: Vec) -> Vec:
    """Of the centres of all their parts in this body, that which lies farthest in `direction`."""
    points = [moved(centre(fastener, body), corner(fastener.rows, direction)) for fastener in fasteners]
    return max(points, key=lambda point: dot(point, direction))


def clearance(name: str, fasteners: Iterable[Fastener], body: Body, face: Face, minor: bool = False) -> Measure:
    return to_face(name, outermost(fasteners, body, face.normal), face, minor)


def spacings(fastener: Fastener, point: Vec) -> list[Measure]:
    return [Measure(row.source, point, moved(point, row.step), unit(row.step)) for row in fastener.rows]


def square_spacing(name: str, fastener: Fastener, step: Vec) -> list[Measure]:
    """Between the axes of neighbours, if they stand side by side anywhere."""
    lead = dot(step, fastener.axis)
    gap = moved(step, fastener.axis, -lead)
    if abs(lead) > fastener.length or dot(gap, gap) < 1e-9:
        return []
    start = fastener.point((fastener.length + lead) / 2 if abs(lead) > 1e-6 else 0)
    return [Measure(name, start, moved(start, gap), unit(gap), True)]


def along(name: str, fastener: Fastener, within: Stretch, minor: bool = False) -> Measure:
    return Measure(name, fastener.point(within[0]), fastener.point(within[1]), fastener.axis, minor)


def whole(name: str, fastener: Fastener) -> Measure:
    return along(name, fastener, (0, fastener.length))


def thread(name: str, fastener: Fastener, within: Stretch, which: int = -1) -> list[Measure]:
    """The part of a thread within a stretch: of that at the tip, or with `which=0` of that at the head."""
    if not fastener.threads:
        return []
    start, end = fastener.threads[which]
    start = max(start, within[0])
    return [along(name, fastener, (start, max(start, min(end, within[1]))))]


def shortest(name: str, measures: list[Measure]) -> list[Measure]:
    return [min(measures, key=lambda measure: measure.length).also(name)] if measures else []
