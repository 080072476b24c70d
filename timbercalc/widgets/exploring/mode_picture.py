"""A map of failure modes as SVG, with a key that shows the deformed fastener of each."""

from bisect import bisect_right
from html import escape
from itertools import cycle

from ...core.numbers import plain, ratio
from ...render.drawings.labels import FONTS
from ...render.drawings.modes import Modes
from ...render.words import amount as quantity
from ...studies.mode_maps import Cell, ModeMap
from ...studies.solving import amount
from ...studies.sweeps import UTILISATION
from ...studies.varying import State
from .. import markup
from ..plots import with_unit

_LEFT, _TOP, _WIDTH, _HEIGHT, _BELOW = 62, 10, 462, 357, 44  # px
_COLOURS = (
    "#9ecae9",
    "#ffc680",
    "#a8dba0",
    "#d9b8e8",
    "#f5e97f",
    "#f7b0bb",
    "#8fdcd4",
    "#d2b49c",
    "#b7c0f0",
    "#cfdc8a",
)
_BLANK, _ZOOM = "#eee", 1.25
# Paths within a cell of 1 by 1.
_MARKS = {
    State.OVERLOADED: ("M.1 .88H.9", "#c4161c"),
    State.BREAKS_RULE: ("M0 0L1 1M0 1L1 0", "#999"),
    State.INCOMPLETE: ("M.12 .12H.88V.88H.12Z", "#9a5b00"),
    State.OUTSIDE: ("M0 1L1 0M0 .5L.5 0M.5 1L1 .5", "#777"),
    State.REFUSED: ("M.3 .5H.7", "#777"),
}


def picture(found: ModeMap) -> str:
    modes = found.modes
    colours = dict(zip(modes, cycle(_COLOURS), strict=False))
    numbers = {mode: str(number) for number, mode in enumerate(modes, 1)}
    letters = {mode: "".join(cell.letters) for mode, cell in modes.items()}
    tags = letters if all(letters.values()) and len(set(letters.values())) == len(modes) else numbers
    key = [_entry(_swatch(colours[mode], tags[mode]) + _sketches(cell), mode) for mode, cell in modes.items()]
    states = {cell.trial.state for cell in found.cells.values()}
    key += [_entry(_swatch(_BLANK, "", state), state.value) for state in _MARKS if state in states]
    hinges = " A circle on a fastener is a plastic hinge." * any(letters.values())
    note = markup.note(
        f"An unmarked cell passes. The ring is the present case. Point at a cell for its figures.{hinges}"
    )
    return f'<div class="map">{_chart(found, colours, tags)}<div class="key">{"".join(key)}{note}</div></div>'


def _svg(width: float, height: float, body: str, title: str, top: float = 0) -> str:
    """On white, so that it reads in any theme."""
    return (
        f'<svg width="{width:.0f}" height="{height:.0f}" viewBox="0 {top:.0f} {width:.0f} {height:.0f}" role="img" '
        f'aria-label="{escape(title)}" font-family="{FONTS}" font-size="12" text-anchor="middle" '
        f'style="background:#fff">{body}</svg>'
    )


def _text(x: float, y: float, text: str, more: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" fill="#111" {more}>{escape(text)}</text>'


def _tile(x: float, y: float, width: float, height: float, colour: str, tag: str, state: State) -> str:
    tile = f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}" stroke="#fff"/>'
    if state is State.BREAKS_RULE:  # paler, so that the region that can be used stands out
        tile = f'<g opacity=".45">{tile}</g>'
    if state in _MARKS:
        (path, ink), weight = _MARKS[state], 2.5 if state is State.OVERLOADED else 0.8
        tile += (
            f'<path d="{path}" transform="translate({x:.1f} {y:.1f}) scale({width:.1f} {height:.1f})" fill="none" '
            f'stroke="{ink}" stroke-width="{weight}" vector-effect="non-scaling-stroke"/>'
        )
    return tile + _text(x + width / 2, y + height / 2 - 1, tag) * bool(tag)


def _swatch(colour: str, tag: str, state: State = State.PASSES) -> str:
    return _svg(26, 22, _tile(0, 0, 26, 22, colour, tag, state), tag or state.value)


def _entry(pictures: str, text: str) -> str:
    return f"<div>{pictures}<span>{escape(text[0].upper() + text[1:])}</span></div>"


def _sketches(cell: Cell) -> str:
    """The report's sketch of each mode, cut off above its figures."""
    sheet, found = cell.trial.sheet, []
    if sheet is None:
        return ""
    steel = sheet.kind == "plate-fastener" or "steel" in (sheet.setting("member_1"), sheet.setting("member_2"))
    for letter in cell.letters:
        drawing = Modes({letter: 0}, set(), steel, sheet.setting("shear_planes") == 2)
        body = f'<g fill="none" transform="scale({_ZOOM})">{drawing.paint(1)}</g>'
        found.append(
            _svg(_ZOOM * drawing.pitch, _ZOOM * 66, body, f"The deformed fastener in mode {letter}", -3 * _ZOOM)
        )
    return "".join(found)


def _about(found: ModeMap, x: float, y: float, cell: Cell) -> str:
    said = [f"{found.x.name} = {amount(found.x, x)}, {found.y.name} = {amount(found.y, y)}", cell.mode]
    if found.of != UTILISATION and cell.value is not None and cell.trial.sheet:
        said.append(f"{found.of} = {quantity(cell.value, cell.trial.sheet.units()[found.of])}")
    if cell.trial.utilisation is not None:
        said.append(f"Utilisation {ratio(cell.trial.utilisation)}")
    return "\n".join(filter(None, [*said, *cell.trial.reasons[:3]]))


def _place(values: list[float], value: float) -> float | None:
    """In cells from the first one's edge; None if it is off the map."""
    if not values[0] <= value <= values[-1]:
        return None
    i = bisect_right(values, value) - 1
    return i + 0.5 + (0 if value == values[i] else (value - values[i]) / (values[i + 1] - values[i]))


def _chart(found: ModeMap, colours: dict[str, str], tags: dict[str, str]) -> str:
    width, height, bottom = _WIDTH / len(found.xs), _HEIGHT / len(found.ys), _TOP + _HEIGHT
    parts = []
    for j, y in enumerate(found.ys):
        parts.append(_text(_LEFT - 5, bottom - (j + 0.5) * height, plain(y), 'text-anchor="end"'))
        for i, x in enumerate(found.xs):
            cell = found.cells[x, y]
            box = _LEFT + i * width, bottom - (j + 1) * height, width, height
            tile = _tile(*box, colours.get(cell.mode, _BLANK), tags.get(cell.mode, ""), cell.trial.state)
            parts.append(f"<g><title>{escape(_about(found, x, y, cell))}</title>{tile}</g>")
    every = 1 + int((7 * max(len(plain(x)) for x in found.xs) + 8) // width)
    parts += [_text(_LEFT + (i + 0.5) * width, bottom + 11, plain(x)) for i, x in list(enumerate(found.xs))[::every]]
    across, up = (f"{v.described.title}, {with_unit(v.name, v.unit)}" for v in (found.x, found.y))
    parts.append(_text(_LEFT + _WIDTH / 2, bottom + 31, across))
    parts.append(_text(-_TOP - _HEIGHT / 2, 11, up, 'transform="rotate(-90)"'))
    column, row = _place(found.xs, found.x.now), _place(found.ys, found.y.now)
    if column and row:
        centre = f'cx="{_LEFT + column * width:.1f}" cy="{bottom - row * height:.1f}"'
        parts.append(f'<circle {centre} r="10" fill="none" stroke="#000" stroke-width="2.5"/>')
    title = f"The governing mode over {found.x.name} and {found.y.name}"
    return _svg(_LEFT + _WIDTH + 10, bottom + _BELOW, "".join(parts), title)
