"""Paints members, plates, their grain and their voids."""

import math
from collections.abc import Iterator

from ...geometry.assembly import Body, Void
from ...geometry.vectors import Y
from .canvas import BLUE, FILLS, GRAIN, GREY, INK, WHITE, Point, around, circle, heading, line, marked, polygon, step
from .window import Outline, Window, cut

_GRAIN_PITCH = 11  # px
_END_ON = 0.1  # grain that shows less than this of itself is end grain
_MATERIALS = {"1": "member_1", "2": "member_2", "b": "batten", "r": "rafter", "H": "header"}


def paint_bodies(window: Window, scale: float) -> Iterator[str]:
    for body, outline in window.outlines:
        edges = _in_px(window, outline, scale)
        corners = [corner for corner, _ in edges]
        fill = FILLS["other" if body.stuff == "timber" and body.at in ("1", "b", "H") else body.stuff]
        yield marked(polygon(corners, fill), [_MATERIALS.get(body.at, "timber" if body.stuff == "timber" else "")])
        yield from _grain(window, body, corners)
        for a, b, real in edges_of(edges):
            yield line([a, b], INK, 1) if real else broken(a, b)
        for void in body.voids:
            yield from _void(window, void, outline, scale)


def paint_planes(window: Window, scale: float) -> Iterator[str]:
    for ends in window.planes:
        yield line([window.px(end, scale) for end in ends], BLUE, 1.1, "6 3")


def _in_px(window: Window, outline: Outline, scale: float) -> Outline:
    return [(window.px(corner, scale), real) for corner, real in outline]


def edges_of(outline: Outline) -> list[tuple[Point, Point, bool]]:
    return [(a, b, real) for (a, real), (b, _) in zip(outline, outline[1:] + outline[:1], strict=True)]


def broken(a: Point, b: Point) -> str:
    a, b = sorted((a, b))  # so that the two sides of a break match
    way, half = heading(a, b), math.dist(a, b) / 2
    size = min(3.0, half / 3)
    kink = [(-1.6 * size, 0.0), (-0.6 * size, size), (0.6 * size, -size), (1.6 * size, 0.0)]
    return line([a, *(step(a, way, half + forward, sideways) for forward, sideways in kink), b], GREY, 0.6)


def within(a: Point, b: Point, corners: list[Point]) -> list[Point]:
    """The part of a line that lies in a convex outline, whose corners run clockwise on the page."""
    low, high = 0.0, 1.0
    for p, q in zip(corners, corners[1:] + corners[:1], strict=True):
        in_a, in_b = ((q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0]) for x, y in (a, b))
        if in_a < 0 and in_b < 0:
            return []
        if in_a < 0:
            low = max(low, in_a / (in_a - in_b))
        elif in_b < 0:
            high = min(high, in_a / (in_a - in_b))
    return [(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for t in (low, high)] if low < high else []


def _grain(window: Window, body: Body, corners: list[Point]) -> Iterator[str]:
    """Lines along the grain, or growth rings where it is seen end on."""
    box = around(corners)
    if body.grain is None or min(box.width, box.height) < 2:
        return
    middle, reach = ((box.left + box.right) / 2, (box.top + box.bottom) / 2), math.hypot(box.width, box.height)
    pitch = max(_GRAIN_PITCH, reach / 30)
    count = int(reach / pitch) + 1
    if window.view.share(body.grain) > _END_ON:
        way = heading((0, 0), window.view.flat(body.grain))
        for offset in ((k - count // 2 + 0.5) * pitch for k in range(count)):
            if ends := within(step(middle, way, -reach, offset), step(middle, way, reach, offset), corners):
                yield line(ends, GRAIN, 0.5)
        return
    x, y = middle[0], box.bottom
    for radius in (k * pitch for k in range(1, count + 1)):
        arc = [(x + radius * math.cos(math.pi * k / 16), y - radius * math.sin(math.pi * k / 16)) for k in range(17)]
        for half in (arc[:9], arc[8:]):
            if kept := [point for a, b in zip(half, half[1:], strict=False) for point in within(a, b, corners)]:
                yield line([*kept[::2], kept[-1]], GRAIN, 0.5)


def _void(window: Window, void: Void, outline: Outline, scale: float) -> Iterator[str]:
    """Cut out where the view looks through it, and dashed where it is hidden."""
    view = window.view
    edges = _in_px(window, cut(view, [(corner, False) for corner, _ in outline], void.faces), scale)
    if not edges:
        return
    corners = [corner for corner, _ in edges]
    if view.share(Y):
        yield from (line([a, b], INK, 0.7, "4 3") for a, b, real in edges_of(edges) if real)
    elif void.round and not view.detail:
        box = around(corners)
        radius = min(box.width, box.height) / 2
        yield circle(((box.left + box.right) / 2, (box.top + box.bottom) / 2), radius, WHITE, INK, 1)
    else:
        yield polygon(corners, WHITE)
        yield from (line([a, b], WHITE, 7) for a, b, real in edges_of(edges) if not real)
        yield from (line([a, b], INK, 1) for a, b, real in edges_of(edges) if real)
