"""The members of a group in plan, at any angle to each other."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...geometry.assembly import Body, Face, beyond
from ...geometry.vectors import Vec, X, Z, cross, dot, opposite
from .bodies import broken, edges_of, within
from .canvas import FILLS, GRAIN, INK, Box, Point, around, gapped, heading, line, marked, polygon, step
from .views import View
from .window import Outline, cut

_FAR = 1e7  # mm
_GRAIN_PITCH = 16  # px


class Shape(NamedTuple):
    """`grain` is a direction on the page."""

    body: Body
    outline: Outline
    grain: Point | None


def _sides(grain: Vec) -> list[Vec]:
    up = cross(Z, grain)
    return [grain, opposite(grain), up, opposite(up)]


def _outline(view: View, limits: list[Face], faces: list[Face]) -> Outline:
    everything = [(corner, False) for corner in Box(-_FAR, -_FAR, _FAR, _FAR).corners]
    return cut(view, [(corner, False) for corner, _ in cut(view, everything, limits)], faces)


def shapes(view: View, farthest: float, margin: float, plate: tuple[float, float] | None) -> list[Shape]:
    """A face is drawn no farther than `farthest` from the group. Without one, a member is broken off.

    It then runs on by `margin` beyond the other member. A plate is drawn to its margins, along and across the grain.
    """
    heads = [fastener.head for fastener in view.fasteners]
    timbers = [(body, body.grain or X) for body in view.bodies if body.stuff != "steel"]
    faces, cores = {}, list(heads)
    for body, grain in timbers:
        real = [face for face in body.faces if not face.normal[2]]
        faces[body] = [
            face._replace(offset=min(face.offset, beyond("", face.normal, heads, (), farthest, "").offset))
            for face in real
        ]
        open_sides = [side for side in _sides(grain) if all(dot(side, face.normal) < 0.5 for face in real)]
        core = _outline(view, [beyond("", side, heads, (), margin / 2, "") for side in open_sides], faces[body])
        cores += [(x, -y, 0.0) for (x, y), _ in core]
    found = []
    for body, grain in timbers:
        reach = [cores, cores, heads, heads]
        limits = [
            beyond("", side, points, (), margin, "")
            for side, points in zip(_sides(grain), reach, strict=True)
            if all(dot(side, face.normal) < 0.5 for face in faces[body])
        ]
        found.append(Shape(body, _outline(view, limits, faces[body]), view.flat(grain) if body.grain else None))
    for body in view.bodies:
        if body.stuff == "steel":
            along, across = (min(size, farthest) for size in plate or (margin / 2, margin / 2))
            sides = zip(_sides(timbers[0][1] if timbers else X), (along, along, across, across), strict=True)
            limits = [beyond("", side, heads, (), size, "") for side, size in sides]
            found.append(Shape(body, _outline(view, limits, []), None))
    return found


def fill(body: Body) -> str:
    return FILLS["other" if body.stuff == "timber" and body.at == "1" else body.stuff]


def paint_members(members: Sequence[Shape], labels: Sequence[Box]) -> Iterator[str]:
    """As if transparent, so that every outline and grain shows. The outlines are in px; lines keep clear of labels."""
    for body, outline, _ in sorted(members, key=lambda shape: (shape.body.stuff == "steel", shape.body.at == "1")):
        shape = polygon([corner for corner, _ in outline], fill(body)).replace("/>", ' fill-opacity="0.7"/>')
        yield marked(shape, [f"member_{body.at}"])
    for _, outline, grain in members:
        for a, b in grain_lines([corner for corner, _ in outline], grain, _GRAIN_PITCH):
            yield from (line(piece, GRAIN, 0.5) for piece in gapped(a, b, labels))
    for body, outline, _ in members:
        for a, b, real in edges_of(outline):
            yield line([a, b], INK, 1, dashes(body)) if real else broken(a, b)


def dashes(body: Body) -> str:
    """Member 2 lies behind member 1."""
    return "7 3" * (body.at == "2")


def grain_lines(corners: list[Point], grain: Point | None, pitch: float) -> Iterator[list[Point]]:
    if grain is None or not corners:
        return
    box, way = around(corners), heading((0, 0), grain)
    middle, reach = ((box.left + box.right) / 2, (box.top + box.bottom) / 2), math.hypot(box.width, box.height)
    count = min(int(reach / pitch) + 1, 60)
    for offset in ((k - count // 2 + 0.5) * reach / count for k in range(count)):
        if ends := within(step(middle, way, -reach, offset), step(middle, way, reach, offset), corners):
            yield ends
