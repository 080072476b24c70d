"""One view of an Assembly with its dimensions, loads and clashes, at any scale."""

import math
from collections.abc import Iterator
from itertools import chain

from ...geometry.assembly import BACK, FRONT, Assembly, Body, Face, Load
from ...geometry.vectors import Vec, cross, dot, moved, opposite
from .bodies import paint_bodies, paint_planes
from .canvas import RED, Box, Panel, Point, circle, heading, step
from .fasteners import paint_fasteners
from .figures import Figures
from .labels import Text
from .margins import STEEP, Arrow, Margins
from .measures import Measure, faces
from .views import View
from .window import Window

_RING = 8  # px, the radius of the mark on a clash


def _holds(bounds: list[Face], point: Vec, slack: float = 1e-6) -> bool:
    return all(dot(face.normal, point) <= face.offset + slack for face in bounds)


def _way_out(body: Body, point: Vec, way: Vec) -> float:
    """How far it is from a point to the outside of the body."""
    if not _holds(body.faces, point) or any(_holds(void.faces, moved(point, way, 0.01)) for void in body.voids):
        return 0
    ahead = [(face, rate) for face in body.faces if (rate := dot(face.normal, way)) > 1e-6]
    return min(((face.offset - dot(face.normal, point)) / rate for face, rate in ahead), default=math.inf)


class Projection:
    """Every view marks the clashes, and the first of `views` labels them."""

    def __init__(self, view: View, views: list[View], assembly: Assembly, figures: Figures) -> None:
        self.view, self.figures, self.names_clashes = view, figures, view is views[0]
        self._layouts: dict[float, Margins] = {}
        layer = faces(view.member, FRONT, BACK) if view.member else []
        self.clashes: dict[Point, dict[Text, None]] = {}
        for point, text in [] if view.detail else figures.clashes:
            if _holds(layer, point, 0.1):
                self.clashes.setdefault(view.flat(point), {})[text] = None
        self.window = Window(view, views, assembly, list(self.clashes))
        same: dict[tuple[float, ...], list[Measure]] = {}
        for measure in sorted(view.measures, key=lambda measure: round(measure.length, 6)):
            ends = sorted(tuple(round(value, 6) for value in point) for point in (measure.a, measure.b))
            same.setdefault((*ends[0], *ends[1]), []).append(measure)
        self.dimensions = [(found[0], tuple(map(figures.dimension, found))) for found in same.values()]

    def _margins(self, scale: float) -> Margins:
        if scale in self._layouts:
            return self._layouts[scale]
        window = self.window
        picture = Box(0, 0, *window.px(window.box[2:], scale))
        margins = self._layouts[scale] = Margins(picture.grown(_RING + 2 if self.clashes else 4))
        margins.loads(list(self._arrows(picture, scale)))
        for measure, label in self.dimensions:
            if (axis := self.view.axis_of(measure.direction)) is not None:
                margins.dimension(label, window.at(measure.a, scale), window.at(measure.b, scale), axis)
        for measure, label in self.dimensions:
            if self.view.axis_of(measure.direction) is None:
                margins.slanted(
                    label, *(window.at(p, scale) for p in (measure.a, measure.b, measure.anchor or measure.b))
                )
        for point, texts in self.clashes.items() if self.names_clashes else ():
            margins.callout(tuple(texts), window.px(point, scale))
        return margins

    def _arrows(self, picture: Box, scale: float) -> Iterator[Arrow]:
        """An arrow stands where its line leaves the member, on the side on which the member runs on."""
        view, window, sight = self.view, self.window, cross(self.view.right, self.view.down)
        alike: dict[tuple[Vec, Vec], list[Load]] = {}
        for load in view.loads:
            alike.setdefault((load.point, load.direction), []).append(load)
        for (point, direction), loads in alike.items():
            body, point = loads[0].body, moved(point, sight, dot(view.cut, sight) - dot(point, sight))
            ahead, behind = _way_out(body, point, direction), _way_out(body, point, opposite(direction))
            pulls = ahead < 0.01 or 0.01 < behind <= ahead
            way, distance = (direction, ahead) if pulls else (opposite(direction), behind)
            outward = heading((0, 0), view.flat(way))
            start = window.px(
                window.nearest(view.flat(moved(point, way, distance if distance < math.inf else 0))), scale
            )
            if distance == math.inf:
                start = step(start, outward, picture.way_out(start, outward) + 3)
            label = (self.figures.load(load.name, load.share, abs(outward[1]) <= STEEP) for load in loads)
            yield Arrow(tuple(chain(*label)), start, outward, pulls)

    def panel(self, scale: float) -> Panel:
        margins = self._margins(scale)
        return Panel(self.view.caption, margins.box, (margins.picture.left + margins.picture.right) / 2)

    def paint(self, scale: float) -> str:
        marks = [circle(self.window.px(point, scale), _RING, outline=RED, width=1.8) for point in self.clashes]
        shapes = paint_bodies(self.window, scale), paint_fasteners(self.window, scale), self._margins(scale).paint()
        return "".join(chain(*shapes, paint_planes(self.window, scale), marks))
