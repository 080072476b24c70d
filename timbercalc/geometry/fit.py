"""Whether an Assembly can be built. One set of rules serves every kind.

A pattern is tested by its corner fasteners and its neighbours, so the cost does not grow with its size.
"""

import math
from collections.abc import Iterator

from ..core.findings import Finding, Role
from .assembly import Assembly, Body, Face, Fastener, Passage, Row, corner, spread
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


def clashes(assembly: Assembly) -> list[Finding]:
    found: list[Finding] = []
    placed: list[Fastener] = []
    for fastener in assembly.fasteners:
        path = fastener.path
        for passage in path:
            found += _within(fastener, passage)
        if path and "steel" in (path[0].body.stuff, path[-1].body.stuff):
            found += _plates_held(fastener)
        if fastener.placed:
            for row in fastener.rows:
                if row.source and not _roomy(fastener, row.step):
                    found += _apart(fastener, fastener, [row.step])
            for other in placed:
                found += _apart(other, fastener, _shifts(other, fastener))
            placed.append(fastener)
    return found


def _widest(fastener: Fastener) -> float:
    return max(fastener.d, fastener.discs[0].diameter) if fastener.discs else fastener.d


def _roomy(fastener: Fastener, step: Vec) -> bool:
    """Whether parallel axes lie farther apart than any part is wide. Most rows need no closer look."""
    return dot(step, step) - dot(step, fastener.axis) ** 2 >= _widest(fastener) ** 2


def stretch(fastener: Fastener, passage: Passage) -> tuple[float, float]:
    """From where to where along its axis the fastener is meant to lie in this body. Reversed if it falls short."""
    start, end = 0.0, fastener.length
    body, enters, leaves = passage
    for name, normal, offset, _ in body.faces:
        if name == enters:
            start = max(start, (offset - dot(normal, fastener.head)) / dot(normal, fastener.axis))
        elif name == leaves:
            end = min(end, (offset - dot(normal, fastener.head)) / dot(normal, fastener.axis))
    return start, end


def _outermost(fastener: Fastener, point: Vec, face: Face) -> Vec:
    """That copy of a point of the first fastener which lies farthest towards this face."""
    normal = face.normal
    if fastener.ring and (sideways := math.hypot(normal[0], normal[1])):
        radius = math.hypot(point[0], point[1]) / sideways
        point = radius * normal[0], radius * normal[1], point[2]
    return moved(point, corner(fastener.rows, normal))


def _within(fastener: Fastener, passage: Passage) -> list[Finding]:
    body, enters, leaves = passage
    start, end = stretch(fastener, passage)
    if end <= start:
        return [clash("too-short", fastener.label, body.label, start - end, fastener.tip)]
    found = list(_clear_of_voids(fastener, body, start, end)) if body.voids else []
    if start > SLACK and passage is fastener.path[0]:
        found.append(clash("runs-out", fastener.label, f"{enters} of {body.label}", start, fastener.head))
    (x, y, z), (u, v, w), rows = fastener.head, fastener.axis, fastener.rows
    margin = max(_widest(fastener), fastener.d / max(abs(w), 0.1)) / 2
    for face in (*body.faces, *body.mirrored) if body.mirrored else body.faces:
        name, normal, offset, _ = face
        if found and face in body.mirrored:
            break
        if name != enters and name != leaves:
            a, b, c = normal
            heading = a * u + b * v + c * w
            if fastener.ring:  # whichever way it points
                reach = math.hypot(a, b) * math.hypot(x + u * end, y + v * end) + max(c * z, c * (z + w * end))
            else:
                reach = a * x + b * y + c * z + heading * (end if heading > 0 else start)
            if rows:
                reach += spread(rows, normal)
            if reach + margin > offset:  # else all is well inside
                found += _at_face(fastener, passage, face, start, end)
    return found


def _at_face(fastener: Fastener, passage: Passage, face: Face, start: float, end: float) -> Iterator[Finding]:
    """The axis, else the shank, else a head or washer, beyond one face. A tip is a point."""
    (name, normal, offset, _), body = face, passage.body
    heading = dot(normal, fastener.axis)
    forward = heading > 0 or fastener.ring > 0
    point = _outermost(fastener, fastener.point(end if forward else start), face)
    out = dot(normal, point) - offset
    breadth = math.sqrt(max(0, 1 - heading * heading)) / 2  # of a round part towards this face, per diameter
    at_tip = forward and end == fastener.length and fastener.shape != "connector"
    door = passage.leaves if forward else passage.enters if start else ""
    if out > SLACK:
        yield clash("tip-out" if at_tip else "runs-out", fastener.label, f"{name} of {body.label}", out, point)
    elif not at_tip and (shank := out + _section(fastener, body, door, normal, breadth) * fastener.d) > SLACK:
        yield clash("breaks-out", fastener.label, f"{name} of {body.label}", shank, point)
    elif heading < 0.5:
        for disc in fastener.discs:
            if disc.body is body and disc.diameter:
                centre = _outermost(fastener, fastener.point(disc.along), face)
                if (out := dot(normal, centre) + breadth * disc.diameter - offset) > SLACK:
                    yield clash("overhangs", disc.label, f"{name} of {body.label}", out, centre)


def _section(fastener: Fastener, body: Body, door: str, normal: Vec, breadth: float) -> float:
    """A shank that crosses the face `door` at a slant cuts an ellipse, which may reach farther than `breadth`."""
    for name, crossed, _, _ in body.faces:
        if name == door and not fastener.ring:
            return math.hypot(*moved(normal, crossed, -dot(normal, fastener.axis) / dot(crossed, fastener.axis))) / 2
    return breadth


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
