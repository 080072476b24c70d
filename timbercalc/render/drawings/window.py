"""The part of space that a view shows. Long stretches with nothing in them are broken out."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, product
from typing import NamedTuple

from ...geometry.assembly import Assembly, Body, Face, Fastener
from ...geometry.vectors import Vec, cross, dot, moved
from .canvas import Box, Point, around
from .measures import Stretch, part
from .views import PARALLEL, View

LONGEST_ROW = 10  # that is drawn in full
_BREAK = 9  # px
_MARGIN, _GAP = 0.12, 1.3  # of the longest fastener: what is kept around a part, and the longest gap left whole
Outline = list[tuple[Point, bool]]  # each corner, and whether the edge that leaves it is a real face


class Copy(NamedTuple):
    """One fastener of a pattern, and the stretch of it that the view shows."""

    fastener: Fastener
    shown: Stretch


def _turned(vector: Vec, angle: float) -> Vec:
    cosine, sine = math.cos(angle), math.sin(angle)
    return vector[0] * cosine - vector[1] * sine, vector[0] * sine + vector[1] * cosine, vector[2]


def _pattern(fastener: Fastener) -> Iterator[tuple[Vec, Vec]]:
    """The head and the axis of each copy. Of a long row, the first three and the last two."""
    firsts = [(fastener.head, fastener.axis)]
    if ring := fastener.ring:
        angles = [math.tau * k / ring for k in range(ring)]
        firsts = [(_turned(fastener.head, angle), _turned(fastener.axis, angle)) for angle in angles]
    numbers = [row.number for row in fastener.rows]
    for places in product(*(range(n) if n <= LONGEST_ROW else (0, 1, 2, n - 2, n - 1) for n in numbers)):
        for head, axis in firsts:
            for row, place in zip(fastener.rows, places, strict=True):
                head = moved(head, row.step, place)
            yield head, axis


def _copies(view: View) -> list[Copy]:
    """Those that hide each other count once."""
    found = {}
    for fastener in view.fasteners:
        shown = part(fastener, view.member) if view.member else (0, fastener.length)
        for head, axis in [(fastener.head, fastener.axis)] if view.detail else _pattern(fastener):
            key = (fastener.label, *(round(value, 3) for value in (*view.flat(head), *view.flat(axis))))
            if key not in found:
                found[key] = Copy(replace(fastener, head=head, axis=axis), shown)
    return list(found.values())


def _extent(view: View, copy: Copy) -> Box:
    fastener = copy.fastener
    beyond = fastener.d * (fastener.shape == "bolt")  # its head and nut
    ends = around(view.flat(fastener.point(along)) for along in (copy.shown[0] - beyond, copy.shown[1] + beyond))
    radius = max([fastener.d + beyond, *(disc.diameter for disc in fastener.discs)]) / 2
    thick = max([0, *(disc.thickness for disc in fastener.discs)])
    x, y = (radius * math.sqrt(max(0, 1 - share * share)) + thick for share in view.flat(fastener.axis))
    return Box(ends.left - x, ends.top - y, ends.right + x, ends.bottom + y)


def cut(view: View, outline: Outline, faces: list[Face]) -> Outline:
    """What these faces leave of an outline. One that is parallel to the view takes nothing away."""
    sight = cross(view.right, view.down)
    for _, normal, offset, _ in faces:
        depth = dot(normal, sight)
        if abs(depth) > PARALLEL:
            continue
        (a, b), limit = view.flat(normal), offset - depth * dot(view.cut, sight)
        kept: Outline = []
        for (p, real), (q, _) in zip(outline, outline[1:] + outline[:1], strict=True):
            over_p, over_q = a * p[0] + b * p[1] - limit, a * q[0] + b * q[1] - limit
            if over_p <= 0:
                kept.append((p, real))
            if (over_p <= 0) != (over_q <= 0):
                t = over_p / (over_p - over_q)
                kept.append(((p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])), over_p <= 0 or real))
        outline = kept
    return outline


def _void_corners(section: View) -> list[Vec]:
    """Such as the foot of a sloped notch."""
    far = 1e8
    everything = [(corner, False) for corner in Box(-far, -far, far, far).corners]
    outlines = [cut(section, everything, body.faces + void.faces) for body in section.bodies for void in body.voids]
    return [(x, section.cut[1], z) for (x, z), _ in chain(*outlines) if max(abs(x), abs(z)) < far / 2]


def _pieces(stretches: list[Stretch], margin: float, longest_gap: float) -> list[Stretch]:
    pieces: list[Stretch] = []
    for low, high in sorted(stretches):
        if pieces and low - margin - pieces[-1][1] <= longest_gap:
            pieces[-1] = pieces[-1][0], max(pieces[-1][1], high + margin)
        else:
            pieces.append((low - margin, high + margin))
    return pieces


class Window:
    """A view's shapes in mm. `pieces` are the stretches that are kept, across and down the page."""

    def __init__(self, view: View, views: list[View], assembly: Assembly, marks: list[Point]) -> None:
        self.view, self.copies = view, _copies(view)
        planes = [[view.flat((x, view.cut[1], plane.z)) for x in (plane.x_1, plane.x_2)] for plane in assembly.planes]
        self.planes = planes if view.down == assembly.down else []
        # Views of the whole joint hold each other's points, so that they are broken in the same places.
        whole = [other for other in views if not (other.member or other.detail)]
        alike = whole if view in whole else [view]
        points = [view.flat(point) for other in alike for m in other.measures for point in (m.a, m.b)]
        if view in whole:
            points += [*chain(*planes), *map(view.flat, _void_corners(views[0]))]
        boxes = [_extent(view, copy) for copy in self.copies] + [around([point]) for point in points + marks]
        loads = [view.flat(load.point) for other in alike for load in other.loads]
        size = max(160, *(fastener.length for fastener in assembly.fasteners))
        self.pieces: list[list[Stretch]] = []
        for axis in (0, 1):
            kept = [(box[axis], box[axis + 2]) for box in boxes] + self._faces(axis)
            near = [
                p[axis] for p in loads if any(low - _GAP * size < p[axis] < high + _GAP * size for low, high in kept)
            ]
            self.pieces.append(_pieces(kept + [(place, place) for place in near], _MARGIN * size, _GAP * size))
        cells = [Box(left, top, right, bottom) for (left, right), (top, bottom) in product(*self.pieces)]
        self.outlines: list[tuple[Body, Outline]] = [
            (body, outline)
            for body, cell in product(view.bodies, cells)
            if (outline := cut(view, [(corner, False) for corner in cell.corners], body.faces))
        ]
        corners = [corner for _, outline in self.outlines for corner, _ in outline]
        self.box = around([*corners, *(corner for box in boxes for corner in (box[:2], box[2:]))])

    def _faces(self, axis: int) -> list[Stretch]:
        """Where faces lie square to this axis. A round hole is kept whole."""
        view = self.view

        def places(faces: list[Face]) -> list[float]:
            return [f.offset * view.flat(f.normal)[axis] for f in faces if view.axis_of(f.normal) == axis]

        found: list[Stretch] = []
        for body in [] if view.detail else view.bodies:
            found += [(place, place) for place in places(body.faces)]
            found += [(min(ends), max(ends)) for void in body.voids if void.round and (ends := places(void.faces))]
        return found

    def _along(self, axis: int, value: float, scale: float) -> float:
        pieces, start = self.pieces[axis], 0.0
        for (low, high), (following, _) in zip(pieces, pieces[1:], strict=False):
            if value <= high:
                return start + (value - low) * scale
            start += (high - low) * scale
            if value < following:
                return start + _BREAK * (value - high) / (following - high)
            start += _BREAK
        return start + (value - pieces[-1][0]) * scale

    def nearest(self, point: Point) -> Point:
        """A point that lies in a break, or beyond the picture, moves into a piece."""
        found = []
        for axis, value in enumerate(point):
            places = [min(max(value, low), high) for low, high in self.pieces[axis]]
            _, place = min((abs(place - value), place) for place in places)
            found.append(min(max(place, self.box[axis]), self.box[axis + 2]))
        return found[0], found[1]

    def px(self, point: Point, scale: float) -> Point:
        """From the top left of the picture. `scale` is in px per mm."""
        x, y = (self._along(axis, point[axis], scale) - self._along(axis, self.box[axis], scale) for axis in (0, 1))
        return x, y

    def at(self, point: Vec, scale: float) -> Point:
        return self.px(self.view.flat(point), scale)
