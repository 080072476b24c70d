"""The force on each fastener of a group, and the key to it. Weight and shade repeat what the colour says."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, cast

from ...core.numbers import plain
from ...core.sheet import TOLERANCE, Sheet
from ...rules.groups.capacities import DESIGN, Checked, design_value
from .canvas import BLUE, GREY, INK, RED, WHITE, Box, Panel, Point, circle, heading, line, polygon, step
from .group_members import Shape, dashes, fill, grain_lines
from .labels import LINE, Text, write


class Band(NamedTuple):
    """Of utilisation, up to `most`."""

    most: float
    words: str
    colour: str
    width: float


BANDS = (
    Band(0.5, "up to 0.5", "#5fae9b", 0.9),
    Band(0.8, "up to 0.8", "#b8740a", 1.6),
    Band(1 + TOLERANCE, "up to 1.0", "#46277a", 2.4),
    Band(math.inf, "over 1.0", RED, 3.2),
)
_UNVERIFIED = Band(math.inf, "not verified", GREY, 1.2)


class Used(NamedTuple):
    """The force on one fastener, in N and with y downwards."""

    force: Point
    utilisation: float | None

    @property
    def band(self) -> Band:
        return _UNVERIFIED if self.utilisation is None else next(b for b in BANDS if self.utilisation <= b.most)


def forces(sheet: Sheet) -> list[Used]:
    """In the order of the fasteners' numbers. Empty outside the scope."""
    found = []
    for force, _, capacity in cast(Sequence[Checked], sheet.parts):
        resistance = design_value(sheet.values, capacity) if DESIGN in sheet.values else 0
        found.append(Used((force.F_x, -force.F_y), force.size / resistance if resistance > 0 else None))
    return found


def governing(sheet: Sheet) -> int | None:
    """The place of the fastener that the sheet verifies."""
    titles = (proof.title.removeprefix("Fastener ") for proof in sheet.verifications)
    return next((int(title) - 1 for title in titles if title.isdigit()), None)


def pointer(tail: Point, tip: Point, colour: str, width: float) -> str:
    way, length = heading(tail, tip), math.dist(tail, tip)
    head = min(4 + 1.6 * width, 0.55 * length)
    corners = [tip, step(tip, way, -head, 0.42 * head), step(tip, way, -head, -0.42 * head)]
    return line([tail, step(tip, way, -0.8 * head)], colour, width) + polygon(corners, colour)


def dot(centre: Point, radius: float, band: Band | None) -> str:
    """An overloaded fastener is square."""
    if band is BANDS[-1]:
        return polygon(Box(*centre, *centre).grown(radius).corners, RED, INK, 0.5)
    return circle(centre, radius, band.colour if band and band is not _UNVERIFIED else WHITE, INK, 0.5)


def rings(centre: Point, radius: float) -> str:
    return circle(centre, radius + 2.5, width=1) + circle(centre, radius + 4.5, width=1)


def centroid(centre: Point) -> str:
    x, y = centre
    return (
        circle(centre, 3, WHITE, BLUE, 1) + line([(x - 6, y), (x + 6, y)], BLUE) + line([(x, y - 6), (x, y + 6)], BLUE)
    )


def turning(centre: Point, radius: float, sense: float) -> str:
    """Most of a circle, anticlockwise for a positive `sense`."""
    angles = [math.radians(90 + math.copysign(degrees, sense)) for degrees in range(-130, 131, 13)]
    arc = [(centre[0] + radius * math.cos(angle), centre[1] - radius * math.sin(angle)) for angle in angles]
    return line(arc[:-1], BLUE, 1.8) + pointer(step(arc[-1], heading(arc[-3], arc[-1]), -14), arc[-1], BLUE, 1.8)


class Key:
    """A picture that has no scale."""

    _INDENT, _AXES = 36, 48  # px

    def __init__(self, sheet: Sheet, members: Sequence[Shape], used: Sequence[Used]) -> None:
        self.rows: list[tuple[str, Text]] = []
        for shape in sorted(members, key=lambda shape: shape.body.at):
            self._member(sheet, shape)
        self._add(centroid(self._place(15)), "Centroid")
        if any(any(one.force) for one in used):
            is_verified = any(one.utilisation is not None for one in used)
            for band in BANDS if is_verified else [_UNVERIFIED]:
                arrow = pointer(self._place(5), self._place(31), band.colour, band.width)
                self._add(
                    arrow + dot(self._place(5), 3.5, band), f"Used {band.words}" if is_verified else "Not verified"
                )
        if governing(sheet) is not None:
            self._add(rings(self._place(15), 2.5), "Governs")

    def _place(self, x: float) -> Point:
        return x, self._AXES + LINE * (len(self.rows) + 0.5)

    def _add(self, shapes: str, words: str) -> None:
        self.rows.append((shapes, Text(words)))

    def _member(self, sheet: Sheet, shape: Shape) -> None:
        body, (_, y) = shape.body, self._place(0)
        corners = Box(1, y - 7, 30, y + 7).corners
        shapes = [polygon(corners, fill(body)), *(line(ends, GREY) for ends in grain_lines(corners, shape.grain, 5))]
        shapes.append(line([*corners, corners[0]], INK, 0.8, dashes(body) if body.stuff != "steel" else ""))
        grain = plain(float(sheet.given.get(f"grain_{body.at}", 0)))
        self._add("".join(shapes), f"Member {body.at}, {'steel' if body.stuff == 'steel' else f'grain {grain}°'}")

    def panel(self, scale: float) -> Panel:
        width = self._INDENT + max(text.width for _, text in self.rows)
        return Panel("Key", Box(0, 0, width, self._AXES + LINE * len(self.rows)), width / 2)

    def paint(self, scale: float) -> str:
        return "".join(self._shapes())

    def _shapes(self) -> Iterator[str]:
        origin = 15.0, self._AXES - 12.0
        yield pointer(origin, (47, origin[1]), INK, 0.8) + pointer(origin, (origin[0], 4), INK, 0.8)
        yield write((Text("x"),), Box(50, origin[1] - 9, 60, origin[1] + 9), "start")
        yield write((Text("y"),), Box(21, 0, 31, LINE), "start")
        for number, (shapes, text) in enumerate(self.rows):
            top = self._AXES + LINE * number
            yield shapes + write((text,), Box(self._INDENT, top, self._INDENT + text.width, top + LINE), "start")
