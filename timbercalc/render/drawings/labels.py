"""Text, and the room that it takes in any of the fonts that may set it."""

from functools import lru_cache
from html import escape
from typing import NamedTuple

from .canvas import INK, Box, classes

# The first three share their widths. The PDF has only the fourth, which is narrower.
FONTS = "Arial, Liberation Sans, Helvetica, Libertinus Serif, sans-serif"
SIZE, SMALL = 13, 11  # px; subscripts are SMALL
LINE, _BASELINE, _DROP = 18, 12.3, 2.5
_EMS = {
    **dict.fromkeys(" ,.:;!ijl", 0.3),
    **dict.fromkeys("tfr()/-°²", 0.4),
    **dict.fromkeys("0123456789abcdeghknopqsuvxyz=ℓ", 0.58),
    **dict.fromkeys("mwMW", 0.95),
}
_OTHER_EM = 0.78


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    return sum(_EMS.get(letter, _OTHER_EM) for letter in text)


class Text(NamedTuple):
    """One line: `start`, a subscript, and the `rest`. `shows` names the input, if it is one."""

    start: str
    subscript: str = ""
    rest: str = ""
    colour: str = INK
    shows: str = ""

    @property
    def width(self) -> float:
        return SIZE * _ems(self.start + self.rest) + SMALL * _ems(self.subscript) + 2


Label = tuple[Text, ...]


def size(label: Label) -> tuple[float, float]:
    return max(text.width for text in label), LINE * len(label)


def write(label: Label, box: Box, anchor: str = "middle", turned: bool = False) -> str:
    """The lines of a label within its box. A turned one reads upwards."""
    parts = []
    for number, text in enumerate(label):
        down = number * LINE + _BASELINE
        if turned:
            x, y = box.left + down, (box.top + box.bottom) / 2
        else:
            x = {"start": box.left + 1, "middle": (box.left + box.right) / 2, "end": box.right - 1}[anchor]
            y = box.top + down
        body = escape(text.start)
        if text.subscript:
            body += f'<tspan dy="{_DROP}" font-size="{SMALL}">{escape(text.subscript)}</tspan>'
            body += f'<tspan dy="-{_DROP}">{escape(text.rest)}</tspan>' if text.rest else ""
        else:
            body += escape(text.rest)
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if turned else ""
        more = turn + classes(text.shows)
        parts.append(f'<text x="{x:.1f}" y="{y:.1f}" fill="{text.colour}" text-anchor="{anchor}"{more}>{body}</text>')
    return "".join(parts)
