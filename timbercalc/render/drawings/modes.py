"""Sketches of the Johansen modes, with the governing one marked."""

from ...core.numbers import plain
from .canvas import BLUE, FILLS, HEIGHT, INK, WIDTH, Point, Values, box, disc, stroke, text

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


def johansen(v: Values, steel: bool, double: bool = False) -> list[str]:
    """One panel, or none if the sheet has no modes."""
    minima = [m for name, m in v.sheet.modes.items() if name in ("F_v_Rk", "F_thin", "F_thick")]
    names = [name for modes in minima for name in modes.labels]
    if not names:
        return []
    governing = {modes.governing for modes in minima}
    pitch, joint, parts = min(80, (WIDTH - 20) / len(names)), 0.16 if steel else 0.5, []
    for i, name in enumerate(names):
        centre, letter = WIDTH / 2 + (i - (len(names) - 1) / 2) * pitch, name[-1]
        parts.append(
            _sketch(centre, (_STEEL if steel else _TIMBER)[letter], joint, steel, double, letter in "fgh" and steel)
        )
        colour = BLUE if name in governing else INK
        parts += [text(centre, 52, letter, colour), text(centre, 180, f"{plain(v(name))} N", colour)]
        if name in governing:
            frame = box(centre - pitch / 2 + 1, 38, pitch - 2, 166)
            parts += [stroke([*frame, frame[0]], BLUE, 1.5), text(centre, 197, "governs", BLUE)]
    return ["".join(parts) + text(WIDTH / 2, HEIGHT - 5, "Failure modes, not to scale; circles are hinges", "#555")]


def _sketch(centre: float, line: list[Point], joint: float, steel: bool, double: bool, central: bool) -> str:
    parts = []
    for mirrored in (False, True)[: 1 + double]:

        def place(slip: float, depth: float, mirrored: bool = mirrored) -> Point:
            if double:
                depth = (1 - depth if central else depth) / 2
                depth = 1 - depth if mirrored else depth
            return centre + 10 * (slip - 0.5), 62 + 100 * depth

        for slip, top, bottom, fill in ((1, 0.0, joint, "steel" if steel else "other"), (0, joint, 1.0, "timber")):
            corners = [
                place(slip - 1.8, top),
                place(slip + 1.8, top),
                place(slip + 1.8, bottom),
                place(slip - 1.8, bottom),
            ]
            parts.append(stroke(corners, FILLS[fill], 0.5, FILLS[fill]))
        parts.append(stroke([place(*point) for point in line], "#444", 2.5))
        parts += [disc(place(*point), 2.6, "#fff") for point in line[1:-1]]
    return "".join(parts)
