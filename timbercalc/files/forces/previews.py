"""The top of a file of forces, for a user who has yet to map its columns."""

from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ...core.errors import InputError
from ...core.names import fold
from .. import disk
from ..cells import text_of
from ..workbooks import HEADER_WITHIN
from . import quantities, saf, sheets

_MOST_COLUMNS = 60


class Preview(NamedTuple):
    """`header` is the place among `rows` of the one that looks like the headings. It only fills the drop-downs."""

    is_saf: bool
    titles: list[str]
    rows: list[list[str]]
    header: int

    @property
    def headings(self) -> list[str]:
        return list(dict.fromkeys(filter(None, self.rows[self.header])))


def _words(cells: list[str]) -> int:
    return len({cell for cell in cells if cell and not quantities.is_number(cell)})


def _top(rows: sheets.Rows) -> list[list[str]]:
    try:
        return [list(map(text_of, cells[:_MOST_COLUMNS])) for cells in islice(rows(), HEADER_WITHIN)]
    except InputError:  # another delimiter may fit
        return []


@lru_cache(maxsize=2)
def of(name: str, content: bytes, sheet: str = "") -> Preview:
    """Of the worksheet `sheet`, or else of the one with the most headings. Raises InputError."""
    found = sheets.read(name, content)
    is_saf = saf.is_saf(found)
    named = [rows for title, rows in found if title and fold(title) == fold(saf.RESULTS if is_saf else sheet)]
    tops = list(filter(None, map(_top, named or [rows for _, rows in found])))
    if not tops:
        raise disk.fault(name, "no table is found in this file.")
    rows = max(tops, key=lambda top: max(map(_words, top)))
    return Preview(is_saf, [title for title, _ in found if title], rows, rows.index(max(rows, key=_words)))
