"""A fastener alone, with the dimensions that its ETA gives. Lengths are in mm until they are painted."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .canvas import FILLS, GREY, INK, WHITE, Box, Point, line, polygon, tick
from .labels import FONTS, LINE, SIZE, Text, write

_WIDTH, _MARGIN, _STEEL = 700, 130, "#8b949e"


class Measure(NamedTuple):
    """From `start` to `end` along the axis; or, if they are equal, a diameter `across` at that place."""

    label: Text
    start: float
    end: float
    across: float = 0


class Portrait(NamedTuple):
    """The axis runs to the right. `outline` is the upper half, as (along, radius)."""

    title: str
    outline: Sequence[Point]
    measures: Sequence[Measure]
    threads: Sequence[tuple[float, float, float]] = ()  # from, to, diameter
    screws: Sequence[tuple[Point, Point, float]] = ()  # from, to, diameter; mirrored about the axis


def paint(portrait: Portrait) -> str:
    points = [*portrait.outline, *(end for _, end, _ in portrait.screws)]
    length, radius = (max(point[axis] for point in points) for axis in (0, 1))
    scale = min((_WIDTH - 2 * _MARGIN) / length, 90 / radius, 3)
    left, axis = (_WIDTH - scale * length) / 2, 3 * LINE + scale * radius
    lengths = [m for m in portrait.measures if m.start != m.end]
    height = math.ceil(axis + scale * radius + 26 * len(lengths) + 16)

    def at(along: float, out: float) -> Point:
        return left + scale * along, axis - scale * out

    def shapes() -> Iterator[str]:
        yield polygon(Box(0, 0, _WIDTH, height).corners, WHITE)
        yield write((Text(portrait.title, colour=GREY),), Box(0, 4, _WIDTH, LINE))
        halves = [*portrait.outline, *((x, -r) for x, r in reversed(portrait.outline))]
        yield polygon([at(*point) for point in halves], FILLS["steel"], INK)
        for start, end, d in portrait.threads:
            yield line([at(start, 0), at(end, 0)], "#333", scale * d, "1.2 4")
        for (x_1, r_1), (x_2, r_2), d in portrait.screws:
            yield from (line([at(x_1, side * r_1), at(x_2, side * r_2)], _STEEL, scale * d) for side in (1, -1))
        for number, m in enumerate(lengths, 1):
            y = axis + scale * radius + 26 * number
            ends = [(at(along, 0)[0], y) for along in (m.start, m.end)]
            yield from (line([(x, axis), (x, y + 4)], GREY, 0.4) + tick((x, y), INK) for x, _ in ends)
            yield line(ends) + write((m.label,), Box(ends[0][0], y - LINE, ends[1][0], y))
        for m in portrait.measures:
            if m.start == m.end:
                ends = [at(m.start, side * m.across / 2) for side in (1, -1)]
                x, top = ends[0][0], 2.6 * LINE
                yield line([(x, top), ends[1]]) + "".join(tick(end, INK) for end in ends)
                yield write((m.label,), Box(x, top - LINE, x, top))

    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{height}" role="img" '
        f'aria-label="{portrait.title}" font-family="{FONTS}" font-size="{SIZE}" fill="none">{"".join(shapes())}</svg>'
    )
