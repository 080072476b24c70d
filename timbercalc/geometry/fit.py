"""Whether an Assembly can be built. One set of rules serves every kind.

A pattern is tested by its corner fasteners and its neighbours, so the cost does not grow with its size.
"""

import math
from collections.abc import Iterator
from itertools import combinations

from ..core.findings import Finding, Role
from .assembly import Assembly, Body, Face, Fastener, Passage, Row, corner
from .vectors import ORIGIN, Vec, dot, moved, nearest

SLACK = 0.05  # mm: less than any figure that a clash prints
_WORDINGS = {
    "too-short": "The {part} ends {mm} mm short of {other}",
    "tip-out": "The tip of the {part} stands {mm} mm out of {other}",
    "runs-out": "The {part} runs {mm} mm out of {other}",
    "breaks-out": "The {part} breaks {mm} mm through {other}",
    "in-void": "The {part} runs for {mm} mm through {other}",
    "overhangs": "The {part} overhangs {other} by {mm} mm",
    "overlaps": "The {part} and {other} overlap by {mm} mm",
    "loose-plate": "Nothing holds {other}, a plate of {mm} mm: the {part} has no head or nut wider than its hole",
}


def clash(code: str, part: str, other: str, mm: float, at: Vec | None = None) -> Finding:
    """`at` is where a drawing marks it."""
    size = f"{mm:.0f}" if mm >= 10 else f"{mm:.1f}".removesuffix(".0")
    return Finding(Role.CLASH, code, _WORDINGS[code], {"part": part, "other": other, "mm": size, "at": at})


def clashes(assembly: Assembly) -> Iterator[Finding]:
    for fastener in assembly.fasteners:
        for passage in fastener.path:
            yield from _within(fastener, passage)
        if fastener.path:
            yield from _plates_held(fastener)
        if fastener.placed:
            for row in fastener.rows:
                if row.source:
                    yield from _apart(fastener, fastener, [row.step])
    for one, other in combinations([f for f in assembly.fasteners if f.placed], 2):
        yield from _apart(one, other, _shifts(one, other))


def stretch(fastener: Fastener, passage: Passage) -> tuple[float, float]:
    """From where to where along its axis the fastener is meant to lie in this body. Reversed if it falls short."""
    start, end = 0.0, fastener.length
    for name, normal, offset, _ in passage.body.faces:
        if name == passage.enters or name == passage.leaves:
            crossing = (offset - dot(normal, fastener.head)) / dot(normal, fastener.axis)
            start, end = (max(start, crossing), end) if name == passage.enters else (start, min(end, crossing))
    return start, end


def _outermost(fastener: Fastener, point: Vec, face: Face) -> Vec:
    """That copy of a point of the first fastener which lies farthest towards this face."""
    normal = face.normal
    if fastener.ring and (sideways := math.hypot(normal[0], normal[1])):
        x, y, _ = fastener.ring.centre
        radius = math.hypot(point[0] - x, point[1] - y) / sideways
        point = x + radius * normal[0], y + radius * normal[1], point[2]
    return moved(point, corner(fastener.rows, normal))


def _within(fastener: Fastener, passage: Passage) -> Iterator[Finding]:
    body, label = passage.body, fastener.label
    start, end = stretch(fastener, passage)
    if end <= start:
        yield clash("too-short", label, body.label, start - end, fastener.tip)
        return
    first, last = fastener.point(start), fastener.point(end)
    discs = [disc for disc in fastener.discs if disc.body is body and disc.diameter]
    for face in body.faces:
        name, normal, offset, _ = face
        if name == passage.leaves:
            continue
        if name == passage.enters:
            if passage is fastener.path[0] and start > SLACK:
                yield clash("runs-out", label, f"{name} of {body.label}", start, fastener.head)
            continue
        heading = dot(normal, fastener.axis)
        point = _outermost(fastener, last if heading > 0 or fastener.ring else first, face)
        out = dot(normal, point) - offset
        breadth = math.sqrt(max(0, 1 - heading * heading)) / 2  # of a round part towards this face, per diameter
        at_tip = end == fastener.length and (heading > 0 or bool(fastener.ring)) and fastener.shape != "connector"
        if out > SLACK:
            yield clash("tip-out" if at_tip else "runs-out", label, f"{name} of {body.label}", out, point)
        elif not at_tip and (out := out + breadth * fastener.d) > SLACK:
            yield clash("breaks-out", label, f"{name} of {body.label}", out, point)
        else:
            for disc in discs:
                centre = _outermost(fastener, fastener.point(disc.along), face)
                if (out := dot(normal, centre) + breadth * disc.diameter - offset) > SLACK and heading < 0.5:
                    yield clash("overhangs", disc.label, f"{name} of {body.label}", out, centre)
    if body.voids:
        yield from _clear_of_voids(fastener, body, start, end)


def _clear_of_voids(fastener: Fastener, body: Body, start: float, end: float) -> Iterator[Finding]:
    for void in body.voids:
        low, high = start, end
        for _, normal, offset, _ in void.faces:
            heading = dot(normal, fastener.axis)
            room = offset - dot(normal, fastener.head)
            if abs(heading) > 1e-9:
                low, high = (low, min(high, room / heading)) if heading > 0 else (max(low, room / heading), high)
            elif room + fastener.d / 2 < SLACK:
                high = low
        if high - low > SLACK:
            yield clash("in-void", fastener.label, void.label, high - low, fastener.point((low + high) / 2))


def _plates_held(fastener: Fastener) -> Iterator[Finding]:
    for passage, point in ((fastener.path[0], fastener.head), (fastener.path[-1], fastener.tip)):
        plate = passage.body
        if plate.stuff == "steel" and not any(
            disc.body is plate and not 0 < disc.diameter <= fastener.d for disc in fastener.discs
        ):
            thickness = plate.faces[0].offset + plate.faces[1].offset
            yield clash("loose-plate", fastener.label, plate.label, thickness, point)


def _shifts(one: Fastener, other: Fastener) -> list[Vec]:
    """The copies of `other` that can come nearest to `one`: its neighbours, and that whose head is nearest."""
    shifts, apart = [ORIGIN], moved(one.head, other.head, -1)
    rows: list[Row] = [row for row in other.rows if row.source]
    for number, step, _ in rows:
        by_heads = max(1 - number, min(number - 1, round(dot(apart, step) / dot(step, step))))
        shifts = [moved(shift, step, k) for shift in shifts for k in {0, by_heads, 1 if dot(apart, step) > 0 else -1}]
    return shifts


def _apart(one: Fastener, other: Fastener, shifts: list[Vec]) -> Iterator[Finding]:
    """The worst overlap of the axes, or else of the heads."""
    neighbour = f"the next {other.label}" if one.label == other.label else f"the {other.label}"
    axes, heads = (SLACK, ORIGIN), (SLACK, ORIGIN)
    for shift in shifts:
        head = moved(other.head, shift)
        p, q = nearest(one.head, one.axis, one.length, head, other.axis, other.length)
        axes = max(axes, ((one.d + other.d) / 2 - math.dist(p, q), q))
        if one.discs and other.discs:
            wide = (max(one.discs[0].diameter, one.d) + max(other.discs[0].diameter, other.d)) / 2
            heads = max(heads, (wide - math.dist(one.head, head), head))
    if axes[0] > SLACK:
        yield clash("overlaps", one.label, neighbour, *axes)
    elif heads[0] > SLACK:
        yield clash("overlaps", one.discs[0].label, f"that of {neighbour}", *heads)
