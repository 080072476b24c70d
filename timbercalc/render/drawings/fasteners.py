"""Paints fasteners: head, shank, thread and tip."""

import math
from collections.abc import Iterator

from ...geometry.assembly import Disc, Fastener
from ...geometry.vectors import moved
from .canvas import FILLS, INK, Point, circle, heading, line, marked, polygon, step
from .window import LONGEST_ROW, Copy, Window

_STEEL, _DARK = "#8b949e", "#333"
_THINNEST = 2.4  # px: a thinner fastener could not be told from a line
_MAIN, _REINFORCING = ("product", "fastener", "n", "rows"), ("reinforcement", "n_screw")


def paint_fasteners(window: Window, scale: float) -> Iterator[str]:
    """Screws first, so that a connector covers their heads, and what is seen end on last."""
    view = window.view

    def order(copy: Copy) -> tuple[bool, bool]:
        return copy.fastener.shape != "screw", view.share(copy.fastener.axis) < 1e-6

    pinned = any(f.shape in ("dowel", "bolt", "nail") and len(f.path) > 1 for f in view.fasteners)
    for copy in sorted(window.copies, key=order):
        shapes = "".join((_end_on if order(copy)[1] else _side_on)(window, copy, scale))
        yield marked(shapes, _REINFORCING if pinned and len(copy.fastener.path) == 1 else _MAIN)
    for fastener in [] if view.detail else view.fasteners:
        for number, stride, _ in fastener.rows:
            if number > LONGEST_ROW:
                ends = [window.at(moved(fastener.head, stride, place), scale) for place in (2.5, number - 2.5)]
                yield line(ends, INK, 1.6, "1.6 4")


def _end_on(window: Window, copy: Copy, scale: float) -> Iterator[str]:
    fastener = copy.fastener
    centre = window.at(fastener.head, scale)
    for disc in fastener.discs:
        if disc.diameter and disc.body in window.view.bodies:
            yield circle(centre, disc.diameter * scale / 2)
    fill = FILLS["steel"] if fastener.shape == "connector" else _STEEL
    yield circle(centre, max(_THINNEST, fastener.d * scale) / 2, fill)


def _bar(a: Point, b: Point, way: Point, width: float) -> list[Point]:
    return [step(end, way, 0, side * width / 2) for end, side in ((a, 1), (b, 1), (b, -1), (a, -1))]


def _side_on(window: Window, copy: Copy, scale: float) -> Iterator[str]:
    fastener, (start, end) = copy
    if end <= start:
        return

    def at(along: float) -> Point:
        return window.at(fastener.point(along), scale)

    a, b, d = at(start), at(end), max(_THINNEST, fastener.d * scale)
    way = heading((0, 0), window.view.flat(fastener.axis))
    if fastener.shape in ("screw", "nail"):
        taper = min(1.5 * fastener.d, end - start) if end == fastener.length else 0
        first, second, third, fourth = _bar(a, at(end - taper), way, d * (0.6 if fastener.threads else 1))
        yield polygon([first, second, b, third, fourth], _STEEL, _DARK, 0.4)
        for low, high in fastener.threads:
            low, high = max(low, start), min(high, end - taper / 2)
            if low < high:
                yield line([at(low), at(high)], _DARK, max(d, 3.6), "0.9 1.5")
    else:
        yield polygon(_bar(a, b, way, d), FILLS["steel"] if fastener.shape == "connector" else _STEEL, INK)
    for disc in fastener.discs:
        if start <= disc.along <= end or fastener.shape == "bolt":
            yield from _disc(fastener, disc, at(disc.along), way, scale)
    if window.view.member and math.dist(a, b) > 4 * d and abs(fastener.axis[2]) > 1e-6:
        yield circle(at((start + end) / 2), 2, "#fff")  # the point from which distances are measured


def _disc(fastener: Fastener, disc: Disc, centre: Point, way: Point, scale: float) -> Iterator[str]:
    """A size that is not known is drawn as a token."""
    d, outward = fastener.d * scale, 1 if disc.along else -1
    if fastener.shape == "bolt":
        yield polygon(_bar(centre, step(centre, way, outward * d), way, 1.6 * d), _STEEL, INK)
    elif fastener.shape == "connector" and not disc.diameter:
        return
    width = max(disc.diameter * scale or 1.6 * d, 5)
    yield polygon(_bar(centre, step(centre, way, outward * max(disc.thickness * scale, 1.8)), way, width), _DARK)
