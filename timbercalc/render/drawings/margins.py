"""Sets dimensions, arrows and labels around a picture.

No label touches anything, by construction: it lies outside the picture's box and takes only room that is free,
and the thin lines that lead out of the picture are drawn last, with a gap wherever they meet a label.
"""

import math
from collections.abc import Iterable, Iterator
from itertools import count, product
from typing import NamedTuple

from .canvas import GREY, INK, PALE, RED, Box, Point, around, arrow, circle, line, marked, step, tick
from .labels import LINE, Label, size, write

STEEP = 0.4  # the sine above which an arrow has its label beside it
_CLEAR = 3.5  # px from a dimension line to its label: more than a tick
_TIER = LINE + 2 * _CLEAR + 1
_ARROW = 26  # px beyond the picture
_TIER_COST, _CROSSING = 14, 22  # of a place one tier farther out, and of a gap in a line


class Arrow(NamedTuple):
    """It runs between `start` and a point `outward` of the picture."""

    label: Label
    start: Point
    outward: Point
    pulls: bool


class _Placed(NamedTuple):
    label: Label
    box: Box
    anchor: str = "middle"
    turned: bool = False


class _Option(NamedTuple):
    """A label, the dimension line that it stands at, and the thin lines that lead there."""

    placed: _Placed
    line: Box
    leaders: list[Box]


def _box(axis: int, low: float, high: float, one: float, other: float) -> Box:
    """From `low` to `high` along an axis, and between two levels across it."""
    near, far = (one, other) if one < other else (other, one)
    return Box(near, low, far, high) if axis else Box(low, near, high, far)


def _colour(label: Label) -> str:
    return RED if any(text.colour == RED for text in label) else INK


class Margins:
    def __init__(self, picture: Box) -> None:
        self.picture = self.box = picture
        self._labels: list[_Placed] = []
        self._taken = [picture]  # by the picture, labels and arrows
        self._lines: list[Box] = []
        self._leaders: dict[Box, str] = {}  # with their colours
        self._shapes: list[tuple[str, Label]] = []  # each with the label that it belongs to

    def _free(self, box: Box) -> bool:
        wide = box.grown(_CLEAR - 0.1)
        return not (box.hits(self._taken) or wide.hits(self._lines))

    def _put(self, placed: _Placed) -> None:
        self._labels.append(placed)
        self._taken.append(placed.box.grown(1))
        self.box = self.box.joined(placed.box)

    def loads(self, arrows: list[Arrow]) -> None:
        """All shafts come first, so that no label pushes an arrow off its member."""
        shafts = [self._shaft(load) for load in arrows]
        for (label, _, outward, _), shaft in zip(arrows, shafts, strict=True):
            self._put(next(spot for spot in self._beside(label, shaft, outward) if self._free(spot.box)))

    def _shaft(self, load: Arrow) -> Box:
        """An arrow moves aside if another stands there."""
        label, (x, y), outward, pulls = load
        for aside in (14 * ((k + 1) // 2) * (-1) ** k for k in count()):
            inner = (x + aside, y) if abs(outward[1]) > STEEP else (x, y + aside)
            outer = step(inner, outward, max(0, self.picture.way_out(inner, outward)) + _ARROW)
            if not (shaft := around([inner, outer]).grown(4)).hits(self._taken[1:]):
                break
        self._taken.append(shaft)
        self.box = self.box.joined(shaft)
        self._shapes.append((arrow(inner, outer) if pulls else arrow(outer, inner), label))
        return shaft

    def _beside(self, label: Label, shaft: Box, outward: Point) -> Iterator[_Placed]:
        """Places for an arrow's label, ever farther from the picture."""
        width, height = size(label)
        for out in count(0, 6):
            if abs(outward[1]) > STEEP:
                top = shaft.top + LINE - height - out if outward[1] < 0 else shaft.bottom - LINE + out
                spots = [(shaft.right + 1, top, "start"), (shaft.left - 1 - width, top, "end")]
                spots = spots[::-1] if outward[0] < -0.01 else spots
            else:
                left = self.picture.right + 1 + out if outward[0] > 0 else self.picture.left - 1 - width - out
                spots = [(left, shaft.top - height, "middle"), (left, shaft.bottom, "middle")]
            yield from (_Placed(label, Box(x, y, x + width, y + height), anchor) for x, y, anchor in spots)

    def _level(self, axis: int, side: int, tier: int) -> float:
        edge = self.picture[1 - axis + 2 * (side > 0)]
        return edge + side * (tier * _TIER + (LINE + _CLEAR + 1 if side > 0 else 7))

    def _options(self, label: Label, a: Point, b: Point, axis: int, side: int, tier: int) -> Iterator[_Option]:
        """Text stands above its line, or reads upwards on the left of it. If too long for that, it stands beside."""
        (low, high), (width, height) = sorted((a[axis], b[axis])), size(label)
        level = self._level(axis, side, tier)
        leaders = [_box(axis, p[axis], p[axis], p[1 - axis], level + 2 * side) for p in (a, b)]
        middle, fits = (low + high) / 2, width + 4 <= high - low
        if axis and not fits:
            for top in (middle - height / 2, low - height + 4, high - 4):
                box = _box(1, top, top + height, level + side * _CLEAR, level + side * (_CLEAR + width))
                placed = _Placed(label, box, "start" if side > 0 else "end")
                yield _Option(
                    placed, _box(1, min(low, top + height / 2), max(high, top + height / 2), level, level), leaders
                )
            if not tier:  # a chain of short ones reads best with every label level
                return
        starts = [middle - width / 2, *((low + 3, high - 3 - width) if fits else (high + 4, low - 4 - width))]
        for number, start in enumerate(starts):
            box = _box(axis, start, start + width, level - _CLEAR, level - _CLEAR - height)
            ends = (min(low, start), max(high, start + width)) if number else (low, high)
            yield _Option(_Placed(label, box, turned=bool(axis)), _box(axis, *ends, level, level), leaders)

    def _cost(self, option: _Option, axis: int) -> float:
        """Of a long way from the picture, of lines that need a gap, and of a larger drawing."""
        box = option.placed.box
        one, other = option.leaders
        crossings = box.hits([one, other, *self._leaders]) + one.hits(self._taken[1:]) + other.hits(self._taken[1:])
        larger = self.box.joined(box)
        growth = (larger.width - self.box.width + larger.height - self.box.height) / 4
        way = (one.width + one.height + other.width + other.height) / 7
        off_centre = abs(box[axis] + box[axis + 2] - one[axis] - other[axis]) > 1
        return _CROSSING * crossings + growth + way + 6 * off_centre

    def _has_room(self, option: _Option, axis: int) -> bool:
        """Dimension lines may meet end to end, as a chain."""
        low, high, level = option.line[axis], option.line[axis + 2], option.line[1 - axis]
        inner = _box(axis, low + 0.01, high - 0.01, level - 1, level + 1)
        if inner.hits(self._lines) or option.line.grown(2.4).hits(self._taken):
            return False
        return self._free(option.placed.box)

    def dimension(self, label: Label, a: Point, b: Point, axis: int) -> None:
        best: tuple[float, _Option] | None = None
        sides = [-1, 1]
        for tier in count():
            for side in tuple(sides):
                # No option here, or farther out, costs less than its tier and its leaders.
                level = self._level(axis, side, tier) + 2 * side
                least = _TIER_COST * tier + (abs(level - a[1 - axis]) + abs(level - b[1 - axis])) / 7
                if best and best[0] < least - 1e-6:
                    sides.remove(side)
                    continue
                for option in self._options(label, a, b, axis, side, tier):
                    if self._has_room(option, axis):
                        cost = _TIER_COST * tier + self._cost(option, axis)
                        best = (cost, option) if best is None or cost < best[0] else best
            if not sides:
                break
        assert best
        (placed, extent, leaders), colour = best[1], _colour(label)
        self._put(placed)
        self._lines.append(extent)
        self._leaders |= dict.fromkeys(leaders, PALE)
        self.box = self.box.joined(extent.grown(3))
        shapes = [line([extent[:2], extent[2:]], colour, 1.3 if colour == RED else 0.6)]
        shapes += [tick((extent[0], p[1]) if axis else (p[0], extent[1]), colour) for p in (a, b)]
        self._shapes.append(("".join(shapes), label))

    def callout(self, label: Label, point: Point) -> None:
        """A label above or below the picture, with a line to `point`."""
        (width, height), (x, y), found = size(label), point, list[tuple[float, _Option]]()
        for tier in count():
            for side, left in product((-1, 1), (x - width / 2, x - 6, x + 6 - width)):
                level = self.picture[1 + 2 * (side > 0)] + side * (4 + tier * _TIER / 2)
                box = _box(0, left, left + width, level, level + side * height)
                if self._free(box):
                    option = _Option(_Placed(label, box), box, [_box(0, x, x, y, level - 2 * side)] * 2)
                    crossed = option.leaders[0].hits(self._lines)
                    found.append((7 * tier + 10 * crossed + self._cost(option, 0), option))
            if found and tier >= 3:
                break
        placed, _, leaders = min(found, key=lambda entry: entry[0])[1]
        self._put(placed)
        self._leaders[leaders[0]] = _colour(label)

    def slanted(self, label: Label, a: Point, b: Point, anchor: Point) -> None:
        """A dimension that is neither level nor upright stays in the picture, and only its label leaves it."""
        colour, middle = _colour(label), ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
        shapes = [line([a, b], colour, 0.9), *(circle(end, 1.5, colour, colour) for end in (a, b))]
        self._shapes += [("".join(shapes), label), (line([anchor, b], GREY, 0.6, "5 2 1 2"), ())]
        self.callout(label, middle)

    def paint(self, inner: Iterable[tuple[Label, Box]] = ()) -> Iterator[str]:
        """`inner` are labels within the picture, for which the lines leave a gap too."""
        labels = [*self._labels, *(_Placed(label, box) for label, box in inner)]
        for leader, colour in self._leaders.items():
            axis = int(leader.height > leader.width)
            start, end, level = leader[axis], leader[axis + 2], leader[1 - axis]
            gaps = sorted((box[axis], box[axis + 2]) for p in labels if (box := p.box.grown(1)).hits([leader]))
            for low, high in (*gaps, (end, math.inf)):
                piece = _box(axis, start, low, level, level)
                if low > start:
                    yield line([piece[:2], piece[2:]], colour)
                start = max(start, high)
        yield from (marked(shapes, [text.shows for text in label]) for shapes, label in self._shapes)
        yield from (write(*placed) for placed in labels)
