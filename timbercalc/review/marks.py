"""What a PDF page paints, in order and with its place: the report's own marks, and those added under or over them.

Every version paints a page from its title block to its footer. What comes before or after is not the report's.
"""

import hashlib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

Matrix = tuple[float, ...]
THICK = 6  # pt; a thinner line hides no figure
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
_FOOTER = re.compile(r"(?<!Program:)timbercalc[\w.+-]{1,30},data[0-9a-f]{12}$")
_PAGE_NUMBER = re.compile(r"Page\d+of\d+$")
_GLYPH = re.compile(rb"<([0-9A-Fa-f]{4})>\s*<((?:[0-9A-Fa-f]{4})+)>")
_FILLS = (b"f", b"F", b"f*", b"B", b"B*", b"b", b"b*")


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[tuple[float, float]]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    def overlaps(self, other: "Box") -> bool:
        """By more than a point each way."""
        across = min(self.right, other.right) - max(self.left, other.left)
        return across > 1 and min(self.top, other.top) - max(self.bottom, other.bottom) > 1


class Mark(NamedTuple):
    box: Box
    text: str = ""
    font: str = ""
    opaque: bool = True
    ink: tuple[object, ...] = ()  # whatever else decides how it looks
    shape: Any = None  # a picture, or a path in its own coordinates with its colour


class Page(NamedTuple):
    text: str  # all that can be copied from it
    under: list[Mark]
    frame: list[Mark]  # title block and footer; empty on a page that is not a report's
    body: list[Mark]
    over: list[Mark]
    window: Box


def _times(m: Sequence[float], n: Sequence[float]) -> Matrix:
    a, b, c, d, e, f = map(float, m)
    return (
        *(a * n[0] + b * n[2], a * n[1] + b * n[3]),
        *(c * n[0] + d * n[2], c * n[1] + d * n[3]),
        *(e * n[0] + f * n[2] + n[4], e * n[1] + f * n[3] + n[5]),
    )


def _placed(m: Matrix, xs: Iterable[float], ys: Iterable[float]) -> list[tuple[float, float]]:
    return [(x * m[0] + y * m[2] + m[4], x * m[1] + y * m[3] + m[5]) for x, y in zip(xs, ys, strict=True)]


def _corners(m: Matrix, x: float, y: float, width: float, height: float) -> list[tuple[float, float]]:
    return _placed(m, (x, x + width) * 2, (y, y, y + height, y + height))


def _entry(holder: Any, *keys: str) -> Any:
    for key in keys:
        holder = holder[key] if key in holder else {}  # noqa: SIM401, as `get` leaves a reference unresolved
    return holder


class _Font:
    def __init__(self, font: Any) -> None:
        self.name = str(font.get("/BaseFont", ""))
        self.wide = "/DescendantFonts" in font  # two bytes a glyph
        part = font["/DescendantFonts"][0].get_object() if self.wide else font
        described = _entry(part, "/FontDescriptor")
        files = [described[key].get_data() for key in described if key.startswith("/FontFile")]
        self.digest = hashlib.sha256(b"".join(files)).digest()
        table = font["/ToUnicode"].get_data() if self.wide and "/ToUnicode" in font else b""
        pairs = [] if b"beginbfrange" in table else _GLYPH.findall(table.partition(b"beginbfchar")[2])
        self._letters = {
            int(code, 16): bytes.fromhex(text.decode()).decode("utf-16-be", "ignore") for code, text in pairs
        }
        self.widths: dict[int, float] = {}
        listed = [item.get_object() for item in _entry(part, "/W")]
        while len(listed) > 1:
            if isinstance(listed[1], list):
                self.widths.update(enumerate(map(float, listed[1]), int(listed[0])))
                del listed[:2]
            else:
                self.widths.update(dict.fromkeys(range(int(listed[0]), min(int(listed[1]), 0xFFFF) + 1), listed[2]))
                del listed[:3]

    def said(self, codes: bytes, extracted: str) -> str:
        """The pieces of a tall bracket or root stand for no letter, and pypdf makes one up for each."""
        glyphs = [int.from_bytes(codes[i : i + 2]) for i in range(0, len(codes), 2)]
        if not self._letters or all(glyph in self._letters for glyph in glyphs):
            return extracted
        return "".join(self._letters.get(glyph, "") for glyph in glyphs)

    def width(self, codes: bytes) -> float:
        """In em. It is exact for the report's fonts, and half an em a letter for a simple font."""
        if not self.wide:
            return len(codes) / 2
        return sum(self.widths.get(int.from_bytes(codes[i : i + 2]), 500) for i in range(0, len(codes), 2)) / 1000


@dataclass
class _State:
    resources: Any
    matrix: Matrix = _IDENTITY
    font: _Font = field(default_factory=lambda: _Font({}))
    size: float = 0
    line_width: float = 1
    colour: tuple[float, ...] = ()
    text_mode: int = 0


class _Tracer:
    """Follows pypdf's text extraction through the page and its forms."""

    def __init__(self, page: Any) -> None:
        self.marks: list[Mark] = []
        self._state = _State(_entry(page, "/Resources"))
        self._saved: list[_State] = []
        self._outside_forms: list[tuple[_State, list[_State]]] = []
        self._fonts: dict[int, _Font] = {}
        self._path: list[tuple[float, float]] = []
        self._outline: list[float] = []
        self._begin_text()

    def _begin_text(self) -> None:
        self._text, self._codes, self._advance = "", b"", 0.0
        self._run: list[tuple[float, float]] = []
        self._line: Matrix = ()

    def text(self, text: str, *_: object) -> None:
        self._text += text

    def before(self, operator: bytes, operands: Any, *_: object) -> None:
        if operator == b"Do":
            drawn = _entry(self._state.resources, "/XObject", operands[0])
            if drawn.get("/Subtype") == "/Image":
                self.marks.append(Mark(Box.around(_corners(self._state.matrix, 0, 0, 1, 1)), shape=drawn))
            self._outside_forms.append((self._state, self._saved))
            matrix = _times(_entry(drawn, "/Matrix") or _IDENTITY, self._state.matrix)
            resources = _entry(drawn, "/Resources") or self._state.resources
            self._state, self._saved = replace(self._state, matrix=matrix, resources=resources), []

    def after(self, operator: bytes, operands: Any, _: object, line: Sequence[float]) -> None:
        state = self._state
        match operator:
            case b"q":
                self._saved.append(replace(state))
            case b"Q" if self._saved:
                self._state = self._saved.pop()
            case b"Do":
                self._state, self._saved = self._outside_forms.pop()
            case b"cm":
                state.matrix = _times(operands, state.matrix)
            case b"w":
                state.line_width = float(operands[0])
            case b"g" | b"rg" | b"k" | b"sc" | b"scn":
                state.colour = tuple(round(float(x), 2) for x in operands if isinstance(x, int | float))
            case b"Tr":
                state.text_mode = int(operands[0])
            case b"Tf":
                font = _entry(state.resources, "/Font", operands[0])
                if font and id(font) not in self._fonts:
                    self._fonts[id(font)] = _Font(font)
                state.font, state.size = self._fonts[id(font)] if font else _Font({}), float(operands[1])
            case b"BT":
                self._begin_text()
            case b"Tj" | b"'" | b'"' | b"TJ":
                self._show(operands[0] if operator == b"TJ" else operands[-1:], tuple(line))
            case b"ET" if self._run:
                ink = (self._codes, state.font.digest, state.colour, state.text_mode)
                text = state.font.said(self._codes, self._text).strip()
                self.marks.append(Mark(Box.around(self._run), text, state.font.name, ink=ink))
            case _:
                self._draw(operator, operands)

    def _show(self, pieces: Any, line: Matrix) -> None:
        state = self._state
        start = self._advance = self._advance if line == self._line else 0
        for piece in pieces:
            if isinstance(piece, int | float):
                self._advance -= piece / 1000 * state.size
            else:
                self._codes += piece.original_bytes
                self._advance += state.font.width(piece.original_bytes) * state.size
        self._line = line
        self._run += _corners(_times(line, state.matrix), start, 0, self._advance - start, 0.7 * state.size)

    def _draw(self, operator: bytes, operands: Any) -> None:
        state = self._state
        if operator in (b"m", b"l", b"c", b"v", b"y", b"re"):
            self._outline += [round(float(x), 2) for x in operands]
        if operator in (b"m", b"l", b"c", b"v", b"y"):
            self._path += _placed(state.matrix, map(float, operands[::2]), map(float, operands[1::2]))
        elif operator == b"re":
            self._path += _corners(state.matrix, *map(float, operands))
        elif operator == b"INLINE IMAGE":
            self.marks.append(Mark(Box.around(_corners(state.matrix, 0, 0, 1, 1))))
        elif operator in _FILLS and self._path:
            self.marks.append(Mark(Box.around(self._path), ink=state.colour, shape=(*self._outline, state.colour)))
        elif operator in (b"S", b"s") and self._path:
            a, b, c, d = state.matrix[:4]
            half = state.line_width * abs(a * d - b * c) ** 0.5 / 2
            box = Box.around((x + side, y + side) for x, y in self._path for side in (-half, half))
            self.marks.append(Mark(box, opaque=2 * half > THICK, shape=tuple(self._outline)))
        if operator in (*_FILLS, b"S", b"s", b"n"):
            self._path, self._outline = [], []


def _end_of(pattern: re.Pattern[str], marks: list[Mark], start: int = 0) -> int:
    """The index after the mark with which the text first ends in this pattern; 0 if it never does."""
    seen = ""
    for index, mark in enumerate(marks[start:], start + 1):
        seen = (seen + "".join(mark.text.split()))[-100:]
        if mark.text and pattern.search(seen):
            return index
    return 0


def read(page: Any) -> Page:
    tracer = _Tracer(page)
    text = page.extract_text(
        visitor_operand_before=tracer.before, visitor_operand_after=tracer.after, visitor_text=tracer.text
    )
    marks, window = tracer.marks, Box(*map(float, page.cropbox))
    first = next((i for i, mark in enumerate(marks) if mark.text == "Project"), 0)
    # A title or a logo may hold the words with which the title block ends.
    last = next((i for i, mark in enumerate(marks) if i > first and mark.text == "Page"), first)
    head, foot = _end_of(_PAGE_NUMBER, marks, last), _end_of(_FOOTER, marks, last)
    if not 0 < head < foot:
        return Page(text, [], [], marks, [], window)
    under = [mark for mark in marks[:first] if mark.opaque]  # the rest are the rules of the title block
    return Page(text, under, [*marks[first:head], marks[foot - 1]], marks[head : foot - 1], marks[foot:], window)
