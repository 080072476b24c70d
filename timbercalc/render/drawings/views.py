"""The directions from which an Assembly is seen, and which view carries which distance."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from ...geometry.assembly import Assembly, Body, Fastener, Load
from ...geometry.vectors import Vec, X, Y, Z, cross, dot
from .canvas import Point
from .measures import Measure

PARALLEL = 1 - 1e-9


@dataclass(slots=True, eq=False)
class View:
    """The bodies are cut in the plane through `cut`, and the fasteners are projected onto it.

    A view of one `member` shows the fasteners' parts in it. A `detail` shows the first of a pattern alone.
    An `optional` view is left out unless it carries a distance.
    """

    caption: str
    right: Vec
    down: Vec
    cut: Vec
    bodies: list[Body]
    fasteners: list[Fastener]
    member: Body | None = None
    detail: bool = False
    optional: bool = False
    measures: list[Measure] = field(default_factory=list)
    loads: list[Load] = field(default_factory=list)

    def flat(self, point: Vec) -> Point:
        return dot(point, self.right), dot(point, self.down)

    def share(self, direction: Vec) -> float:
        """The square of the part of a unit vector that this view shows."""
        x, y = self.flat(direction)
        return x * x + y * y

    def axis_of(self, direction: Vec) -> int | None:
        """0 for a direction that runs across the page, 1 for one that runs down it."""
        return next((axis for axis, part in enumerate(self.flat(direction)) if abs(part) > PARALLEL), None)


def _lengthwise(assembly: Assembly) -> Vec:
    return Z if assembly.down[0] else X


def section(assembly: Assembly) -> View:
    cut = assembly.fasteners[0].head
    return View("Section", _lengthwise(assembly), assembly.down, cut, assembly.bodies, assembly.fasteners)


def plan(assembly: Assembly, cut: Vec, bodies: list[Body]) -> View:
    return View("Plan", _lengthwise(assembly), Y, cut, bodies, assembly.fasteners)


def cross_section(assembly: Assembly, cut: Vec, bodies: list[Body]) -> View:
    return View("Cross-section", Y, assembly.down, cut, bodies, assembly.fasteners, optional=True)


def along_axis(assembly: Assembly, fastener: Fastener, seen_along: Vec = Y) -> View:
    """An inclined fastener laid level, so that its lengths can be dimensioned."""
    caption, axis = f"Along the {fastener.label}", fastener.axis
    down = cross(axis, seen_along)
    return View(caption, axis, down, fastener.head, assembly.bodies, [fastener], detail=True, optional=True)


def assign(measures: Iterable[Measure], *views: View) -> None:
    """Each goes to the first view that has it level or upright, or else to the first that shows its true length."""
    for measure in measures:
        square = [view for view in views if view.axis_of(measure.direction) is not None]
        for view in (square or [view for view in views if view.share(measure.direction) > PARALLEL])[:1]:
            view.measures.append(measure)
