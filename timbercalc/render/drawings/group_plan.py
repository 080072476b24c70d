"""The plan of a group: its members, distances and loads, and the force on each fastener, at any scale."""

import math
from collections.abc import Iterator
from itertools import chain, product

from ...core.numbers import plain, ratio
from ...geometry import patterns
from ...geometry.vectors import ORIGIN, Vec, X, Y, dot, moved
from . import group_forces as marks
from .canvas import BLUE, GREY, INK, RED, Box, Panel, Point, around, circle, gapped, heading, line, marked, step
from .figures import Figures
from .group_members import paint_members, shapes
from .groups import grid_spacings
from .labels import LINE, Text
from .margins import STEEP, Arrow, Margins
from .measures import Measure
from .views import View

_RING = 8  # px, the radius of the mark on a clash
_ARROWS = 9, 48  # px, between which the longest one follows the spacing
_NUMBERED = 24  # px, the least spacing that leaves room for numbers
_PATTERN = ("product", "fastener", "n", "rows", "stagger", "circles", "points")
_AROUND = [(i, j) for i in (-1, 1, 0) for j in (-1, 1, 0) if i or j]
_FORCES = {"N_Ed": X, "V_Ed": Y}


class GroupPlan:
    """A `bare` one has no dimensions, and no labels but those of the loads."""

    def __init__(self, view: View, figures: Figures, clashes: list[tuple[Vec, Text]], bare: bool = False) -> None:
        self.view, self.figures, self.bare, known = view, figures, bare, figures.known
        self.clashes: dict[Point, dict[Text, None]] = {}
        for point, text in clashes:
            self.clashes.setdefault(view.flat(point), {})[text] = None
        self.used, self.governing = marks.forces(figures.sheet), marks.governing(figures.sheet)
        self.greatest = max((math.hypot(*one.force) for one in self.used), default=0)
        self.places = [view.flat(fastener.head) for fastener in view.fasteners]
        centred = tuple(fastener.head[:2] for fastener in view.fasteners)
        self.pitch = patterns.closest(centred)[0] if len(centred) > 1 else math.inf
        group, self.d = around(self.places), view.fasteners[0].d
        size = max(group.width, group.height, 10 * self.d)
        # A distant face or load would leave the group too small to read. Its label says that it is drawn nearer.
        self._farthest = float(math.ceil(max(1.5 * size, 25 * self.d)))
        plate = (known["e_1_plate"], known["e_2_plate"]) if {"e_1_plate", "e_2_plate"} <= known.keys() else None
        self.members = shapes(view, self._farthest, max(0.2 * size, 4 * self.d), plate)
        self.loads = [name for name in (*_FORCES, "M_Ed") if known.get(name)]
        x, y = (math.copysign(min(abs(known[e]), size + self._farthest), known[e]) for e in ("e_x", "e_y"))
        self.acting: Vec = (x, y, 0.0) if _FORCES.keys() & self.loads else ORIGIN
        self.measures = [] if bare else [*map(self._shortened, view.measures), *self._of_the_pattern()]
        corners = [corner for shape in self.members for corner, _ in shape.outline]
        self.box = around([*corners, *self.places, view.flat(self.acting), *self.clashes])
        self._layouts: dict[float, Margins] = {}

    def _shortened(self, measure: Measure) -> Measure:
        return measure._replace(b=moved(measure.a, measure.direction, min(measure.length, self._farthest)))

    def _of_the_pattern(self) -> Iterator[Measure]:
        sheet, known = self.figures.sheet, self.figures.known
        if not (sheet.given.get("points") or sheet.given.get("circles")):
            yield from grid_spacings(self.view, int(known.get("n", 1)), int(known.get("rows", 1)))
        for name, axis in (("e_x", X), ("e_y", Y)):
            if dot(self.acting, axis):
                yield Measure(name, ORIGIN, self.acting, axis)

    @property
    def drawn(self) -> set[str]:
        return {*self.loads, *(measure.name for measure in self.measures), "grain_1", "grain_2"}

    def notes(self) -> list[Text]:
        words = ["Loads act on member 2."] * bool(self.loads)
        if self.greatest:
            words.append(f"Arrows: forces on member 1, up to {plain(self.greatest / 1000)} kN.")
        if any(shape.body.stuff == "steel" for shape in self.members):
            words.append("Of the plate, only the part at the group is shown.")
        return [Text(text, colour=GREY) for text in words]

    def _px(self, point: Point, scale: float) -> Point:
        return (point[0] - self.box.left) * scale, (point[1] - self.box.top) * scale

    def _at(self, point: Vec, scale: float) -> Point:
        return self._px(self.view.flat(point), scale)

    def _radius(self, scale: float) -> float:
        return max(self.d * scale / 2, min(3.0, max(1.1, self.pitch * scale / 6)))

    def _arrows(self, scale: float) -> list[tuple[Point, Point]]:
        longest = min(max(0.7 * self.pitch * scale, _ARROWS[0]), _ARROWS[1])
        tails = [self._px(place, scale) for place in self.places]
        forces = [one.force for one in self.used] or [(0.0, 0.0)] * len(tails)
        return [
            (tail, step(tail, force, longest / (self.greatest or 1))) for tail, force in zip(tails, forces, strict=True)
        ]

    def _turn(self, scale: float) -> float:
        """The radius of the moment's arrow."""
        return min(22.0, max(13.0, self.pitch * scale / 3))

    def _margins(self, scale: float) -> Margins:
        if scale in self._layouts:
            return self._layouts[scale]
        centre = self._at(ORIGIN, scale)
        picture = Box(0, 0, *self._px(self.box[2:], scale)).joined(Box(*centre, *centre).grown(self._turn(scale) + 3))
        picture = picture.joined(around(chain(*self._arrows(scale))).grown(self._radius(scale) + 3))
        margins = self._layouts[scale] = Margins(picture.grown(_RING + 2 if self.clashes else 4))
        margins.loads(list(self._loads(margins.picture, scale)))
        same: dict[tuple[float, ...], list[Measure]] = {}
        for measure in sorted(self.measures, key=lambda measure: round(measure.length, 6)):
            ends = (*measure.a[:2], *measure.b[:2], *map(abs, measure.direction))
            same.setdefault(tuple(round(value, 6) for value in ends), []).append(measure)
        for found in sorted(same.values(), key=lambda found: self.view.axis_of(found[0].direction) is None):
            label = tuple(map(self.figures.dimension, found))
            a, b = self._at(found[0].a, scale), self._at(found[0].b, scale)
            if (axis := self.view.axis_of(found[0].direction)) is None:
                margins.slanted(label, a, b, b)
            else:
                margins.dimension(label, a, b, axis)
        if "M_Ed" in self.loads:
            margins.callout(tuple(self.figures.load("M_Ed", 1, False)), (centre[0], centre[1] - self._turn(scale)))
        if self.governing is not None and not self.bare:
            one = self.used[self.governing]
            text = f"No. {self.governing + 1}: {plain(math.hypot(*one.force) / 1000)} kN, {ratio(one.utilisation)}"
            is_over = one.band is marks.BANDS[-1]
            label = (Text(text + " !" * is_over, colour=RED if is_over else INK),)
            margins.callout(label, self._px(self.places[self.governing], scale))
        for point, texts in self.clashes.items():
            margins.callout(tuple(texts), self._px(point, scale))
        return margins

    def _loads(self, picture: Box, scale: float) -> Iterator[Arrow]:
        """Each stands outside the picture, on its line of action."""
        point = self._at(self.acting, scale)
        for name, axis in _FORCES.items():
            if name in self.loads:
                way = self.view.flat(moved(ORIGIN, axis, math.copysign(1, self.figures.known[name])))
                label = tuple(self.figures.load(name, 1, abs(way[1]) <= STEEP))
                yield Arrow(label, step(point, way, picture.way_out(point, way)), way, True)

    def panel(self, scale: float) -> Panel:
        margins = self._margins(scale)
        return Panel(self.view.caption, margins.box, (margins.picture.left + margins.picture.right) / 2)

    def _numbers(self, scale: float, taken: list[Box]) -> Iterator[tuple[Text, Box]]:
        """Each beside its fastener, if there is room, and preferably behind its arrow."""
        if self.bare or self.pitch * scale < _NUMBERED:
            return
        arrows, radius, picture = self._arrows(scale), self._radius(scale), self._margins(scale).picture
        reaches = [radius + 1 + 5 * (place == self.governing) for place in range(len(arrows))]
        taken = taken + [Box(*tail, *tail).grown(reach) for (tail, _), reach in zip(arrows, reaches, strict=True)]
        taken += [around(arrow).grown(4) for arrow in arrows]
        for place, (((x, y), tip), reach) in enumerate(zip(arrows, reaches, strict=True)):
            text, way, near = Text(str(place + 1)), heading((x, y), tip), max(reach, 4) + 0.1
            sides = sorted(_AROUND, key=lambda side: side[0] * way[0] + side[1] * way[1])
            # Farther off, it must still be plain whose number it is.
            gaps = [near, *(gap for gap in (near + 7, near + 14) if gap + LINE < self.pitch * scale / 2)]
            for gap, (i, j) in product(gaps, sides):
                left, top = x + i * gap + (i - 1) * text.width / 2, y + j * gap + (j - 1) * (LINE - 2) / 2
                box = Box(left, top, left + text.width, top + LINE - 2)
                if not box.hits(taken) and picture.joined(box) == picture:
                    taken.append(box)
                    yield text, box
                    break

    def _obstacles(self, scale: float) -> list[Box]:
        """What no number may touch. A line is a chain of small boxes, since it may run at any angle."""
        centre = self._at(ORIGIN, scale)
        found = [Box(*centre, *centre).grown(self._turn(scale) + 5 if "M_Ed" in self.loads else 7)]
        found += [Box(*(point := self._px(clash, scale)), *point).grown(_RING + 2) for clash in self.clashes]
        found.append(Box(*(point := self._at(self.acting, scale)), *point).grown(4))
        slanted = [m for m in self.measures if self.view.axis_of(m.direction) is None]
        lines = [(self._at(m.a, scale), self._at(m.b, scale)) for m in slanted]
        for shape in self.members:
            corners = [self._px(corner, scale) for corner, _ in shape.outline]
            lines += zip(corners, corners[1:] + corners[:1], strict=True)
        for a, b in lines:
            way, length = heading(a, b), math.dist(a, b)
            stride = length if min(map(abs, way)) < 1e-6 else 5
            for k in range(math.ceil(length / (stride or 1))):
                found.append(around([step(a, way, k * stride), step(a, way, (k + 1) * stride)]).grown(3.4))
        return found

    def paint(self, scale: float) -> str:
        margins, numbers = self._margins(scale), list(self._numbers(scale, self._obstacles(scale)))
        clear = [box.grown(1) for _, box in numbers]
        members = [s._replace(outline=[(self._px(p, scale), real) for p, real in s.outline]) for s in self.members]
        inner = [((text,), box) for text, box in numbers]
        rings = [circle(self._px(point, scale), _RING, outline=RED, width=1.8) for point in self.clashes]
        under = paint_members(members, clear), self._axes(scale, clear), margins.paint(inner)
        return "".join(chain(*under, self._fasteners(scale), rings))

    def _axes(self, scale: float, clear: list[Box]) -> Iterator[str]:
        """With the centroid, the moment and the forces' lines of action."""
        picture, (x, y), point = self._margins(scale).picture, self._at(ORIGIN, scale), self._at(self.acting, scale)
        for a, b in (((picture.left, y), (picture.right, y)), ((x, picture.top), (x, picture.bottom))):
            yield from (line(piece, GREY, 0.5, "9 3 1.5 3") for piece in gapped(a, b, clear))
        for arrow in self._loads(picture, scale):
            pieces = (line(piece, BLUE, 0.8, "4 3") for piece in gapped(point, arrow.start, clear))
            yield marked("".join(pieces) + circle(point, 2.2, BLUE, BLUE), [arrow.label[0].shows])
        if "M_Ed" in self.loads:
            yield marked(marks.turning((x, y), self._turn(scale), self.figures.known["M_Ed"]), ["M_Ed"])
        yield marks.centroid((x, y))

    def _fasteners(self, scale: float) -> Iterator[str]:
        arrows, radius = self._arrows(scale), self._radius(scale)
        thinning = min(1.0, max(0.45, self.pitch * scale / 30))
        bands = [one.band if self.greatest else None for one in self.used] or [None] * len(arrows)
        pattern = [name for name in _PATTERN if name in self.figures.sheet.given]
        for (tail, tip), band in zip(arrows, bands, strict=True):
            if band and math.dist(tail, tip) > radius:
                yield marks.pointer(tail, tip, band.colour, band.width * thinning)
        yield marked("".join(marks.dot(a[0], radius, band) for a, band in zip(arrows, bands, strict=True)), pattern)
        if self.governing is not None:
            yield marks.rings(arrows[self.governing][0], radius)
