"""Sets pictures in rows on one SVG, at the largest scale at which all of them fit."""

import math
from collections.abc import Sequence
from html import escape
from typing import Protocol

from .canvas import GREY, WHITE, Box, Panel
from .labels import FONTS, LINE, SIZE, Text, write

# At this width, 11 px are 7.2 pt across the 175 mm of the PDF, and this height is half an A4 page.
WIDTH, HEIGHT = 760, 645
_PAD, _GAP = 6, 14
_SCALES = [1.25 * 0.9**k for k in range(20)] + [0.14 * 0.6**k for k in range(14)]  # px per mm


class Picture(Protocol):
    def panel(self, scale: float) -> Panel: ...

    def paint(self, scale: float) -> str: ...


class Enlarged:
    """A picture that keeps the scale `least`, however small the others get, and then says so."""

    def __init__(self, picture: Picture, least: float) -> None:
        self.picture, self.least = picture, least

    def panel(self, scale: float) -> Panel:
        panel = self.picture.panel(max(scale, self.least))
        return panel._replace(caption=panel.caption + ", enlarged" * (scale < self.least))

    def paint(self, scale: float) -> str:
        return self.picture.paint(max(scale, self.least))


def _captioned(panel: Panel) -> Panel:
    half, box = Text(panel.caption).width / 2, panel.box
    return panel._replace(box=box.joined(Box(panel.centre - half, box.top, panel.centre + half, box.bottom)))


def _rows(widths: Sequence[float], room: float, gap: float) -> list[list[int]]:
    """Each goes into the first row that has room for it."""
    rows: list[list[int]] = []
    for index, width in enumerate(widths):
        row = next((row for row in rows if sum(widths[i] + gap for i in row) + width <= room), None)
        if row is None:
            rows.append(row := [])
        row.append(index)
    return rows


class _Layout:
    """The pictures of a row have their tops level, under their captions."""

    def __init__(self, pictures: Sequence[Picture], scale: float, width: float) -> None:
        self.scale, self.panels = scale, [_captioned(picture.panel(scale)) for picture in pictures]
        widths = [panel.box.width for panel in self.panels]
        self.width, self.height = max(width, max(widths) + 2 * _PAD), float(_PAD)
        self.places: dict[int, tuple[float, float, float]] = {}  # the origin, and the top of the caption
        for row in _rows(widths, width - 2 * _PAD, _GAP):
            spare = (self.width - sum(widths[i] + _GAP for i in row) + _GAP) / (len(row) + 1)
            x, y = spare, self.height + LINE + 2 - min(self.panels[i].box.top for i in row)
            if self.places and len(row) == 1:  # a plan lies under its section
                panel = self.panels[row[0]]
                x = self.places[0][0] + self.panels[0].centre - panel.centre + panel.box.left
                x = min(max(x, _PAD), self.width - _PAD - panel.box.width)
            for i in row:
                self.places[i] = x - self.panels[i].box.left, y, self.height
                x += widths[i] + _GAP + spare
            self.height = y + max(self.panels[i].box.bottom for i in row) + _GAP - 4


def _largest(pictures: Sequence[Picture], width: float, height: float) -> _Layout:
    """Labels take more room around a small picture, which would mislead a bisection. So this works downwards."""
    tried, worth_trying = [], _SCALES[0]
    for scale in _SCALES:
        if scale <= worth_trying:
            tried.append(layout := _Layout(pictures, scale, width))
            if layout.width <= width and layout.height <= height:
                break
            worth_trying = 1.1 * scale * min(width / layout.width, math.sqrt(height / layout.height))
    return min(tried, key=lambda layout: (layout.width, max(height, layout.height)))


def _notes(notes: list[Text], width: float) -> tuple[str, float]:
    x, y, parts = float(_PAD), 0.0, []
    for note in notes:
        if x + note.width > width - _PAD:
            x, y = _PAD, y + LINE + 1
        parts.append(write((note,), Box(x, y, x + note.width, y + LINE), "start"))
        x += note.width + 10
    return "".join(parts), y + LINE + _PAD


def svg(pictures: Sequence[Picture], notes: list[Text], title: str, width: float, height: float | None = None) -> str:
    """On white, so that it reads in any theme. A narrower drawing may be higher."""
    written, below = _notes(notes, width)
    layout = _largest(pictures, width, (height or HEIGHT * WIDTH / width) - below)
    parts = []
    for index, (picture, panel) in enumerate(zip(pictures, layout.panels, strict=True)):
        x, y, top = layout.places[index]
        caption = write((Text(panel.caption, colour=GREY),), Box(panel.centre, top - y, panel.centre, top - y + LINE))
        parts.append(f'<g transform="translate({x:.1f} {y:.1f})">{picture.paint(layout.scale)}{caption}</g>')
    parts.append(f'<g transform="translate(0 {layout.height:.1f})">{written}</g>')
    w, h = round(layout.width), round(layout.height + below)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{w}" height="{h}" viewBox="0 0 {w} {h}" role="img" '
        f'aria-label="{escape(title)}" font-family="{FONTS}" font-size="{SIZE}" fill="none">'
        f'<rect width="{w}" height="{h}" fill="{WHITE}"/>{"".join(parts)}</svg>'
    )
