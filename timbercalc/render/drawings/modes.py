"""Sketches of the Johansen modes, with the governing one marked."""

from ...core.numbers import plain
from ...core.sheet import Sheet
from ...geometry.assembly import Assembly
from .canvas import BLUE, FILLS, INK, WHITE, Box, Panel, Point, circle, line, polygon
from .labels import LINE, Text, write

_DEPTH = 60  # px
# The fastener's line as (slip, depth), both from 0 to 1. Inner points are hinges.
_HELD, _CARRIED = [(0.0, 0.0), (0.0, 1.0)], [(1.0, 0.0), (1.0, 1.0)]
_HINGE_BELOW, _HINGES = [(1.4, 0.0), (0.0, 0.72), (0.0, 1.0)], [(1.0, 0.0), (1.0, 0.28), (0.0, 0.72), (0.0, 1.0)]
_THIN = [(1.2, 0.0), (0.0, 0.55), (0.0, 1.0)]
_AT_PLATE, _THICK = [(1.0, 0.0), (1.0, 0.16), (-0.4, 1.0)], [(1.0, 0.0), (1.0, 0.16), (0.0, 0.58), (0.0, 1.0)]
_TIMBER = {
    "a": _HELD,
    "b": _CARRIED,
    "c": [(1.4, 0.0), (-0.4, 1.0)],
    "d": _HINGE_BELOW,
    "e": [(1.0, 0.0), (1.0, 0.28), (-0.4, 1.0)],
    "f": _HINGES,
    "g": _HELD,
    "h": _CARRIED,
    "j": _HINGE_BELOW,
    "k": _HINGES,
}
_STEEL = {
    "a": [(1.1, 0.0), (-0.4, 1.0)],
    "b": _THIN,
    "c": _CARRIED,
    "d": _AT_PLATE,
    "e": _THICK,
    "f": _CARRIED,
    "g": _AT_PLATE,
    "h": _THICK,
    "j": _CARRIED,
    "k": _THIN,
    "l": _CARRIED,
    "m": _THICK,
}


class Modes:
    """A picture that has no scale."""

    def __init__(self, values: dict[str, float], governing: set[str], steel: bool, double: bool) -> None:
        self.steel, self.double, self.governing = steel, double, governing
        self.labels = {
            name: tuple(Text(text, colour=BLUE if name in governing else INK) for text in (name[-1], plain(value)))
            for name, value in values.items()
        }
        self.pitch = max(46, *(label[1].width + 8 for label in self.labels.values()))

    def panel(self, scale: float) -> Panel:
        width = self.pitch * len(self.labels)
        return Panel("Modes in N; the framed one governs", Box(0, -5, width, _DEPTH + 2 * LINE + 8), width / 2)

    def paint(self, scale: float) -> str:
        parts = []
        for number, (name, label) in enumerate(self.labels.items()):
            box, letter = (
                Box(number * self.pitch, _DEPTH + 4, (number + 1) * self.pitch, _DEPTH + 4 + 2 * LINE),
                name[-1],
            )
            shape, central = (_STEEL if self.steel else _TIMBER)[letter], letter in "fgh" and self.steel
            parts += [_sketch(box.left + self.pitch / 2, shape, self.steel, self.double, central), write(label, box)]
            if name in self.governing:
                parts.append(polygon(Box(box.left + 1, -4, box.right - 1, box.bottom + 2).corners, "none", BLUE, 1.3))
        return "".join(parts)


def johansen(sheet: Sheet, assembly: Assembly) -> list[Modes]:
    """One picture, or none if the sheet has no modes or more than two planes."""
    minima = [m for name, m in sheet.modes.items() if name in ("F_v_Rk", "F_thin", "F_thick")]
    values = {name: sheet[name] for modes in minima for name in modes.labels}
    if not values or len(assembly.bodies) > 3:
        return []
    steel = any(body.stuff == "steel" for body in assembly.bodies)
    return [Modes(values, {modes.governing for modes in minima}, steel, len(assembly.bodies) == 3)]


def _sketch(centre: float, shape: list[Point], steel: bool, double: bool, central: bool) -> str:
    """Circles are hinges."""
    parts, joint = [], 0.16 if steel else 0.5
    for mirrored in (False, True)[: 1 + double]:

        def place(slip: float, depth: float, mirrored: bool = mirrored) -> Point:
            if double:
                depth = (1 - depth if central else depth) / 2
                depth = 1 - depth if mirrored else depth
            return centre + 8 * (slip - 0.5), _DEPTH * depth

        for slip, top, bottom, fill in ((1, 0.0, joint, "steel" if steel else "other"), (0, joint, 1.0, "timber")):
            corners = Box(slip - 1.8, top, slip + 1.8, bottom).corners
            parts.append(polygon([place(*corner) for corner in corners], FILLS[fill], FILLS[fill], 0.5))
        parts.append(line([place(*point) for point in shape], "#444", 2.2))
        parts += [circle(place(*point), 2.4, WHITE) for point in shape[1:-1]]
    return "".join(parts)
