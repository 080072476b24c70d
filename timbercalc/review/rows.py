"""Holds a report's pages against its record of what it prints, row by row. It knows nothing of the layout."""

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_SAME = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−⋅ℎℓ", "-0123456789-·hl") | {
    code: ord(unicodedata.normalize("NFKC", chr(code))) for code in range(0x1D400, 0x1D6A4)
}
_KEPT = re.compile(r"[A-Za-z0-9.,;+=·≥≤-]")
_STACKED = re.compile("⟨([^⟨¦⟩]*)¦([^⟨¦⟩]*)⟩")
_PAGE_NUMBER = re.compile(r"\.*\d*")
_REACH = 300  # characters by which a changed row may have grown
_CONTEXT = 40


def essence(text: str) -> str:
    """What stays of a text in either format, in any font and with any line breaks."""
    return "".join(_KEPT.findall(text.translate(_SAME)))


def _excerpt(text: str, start: int, end: int) -> str:
    """The whole words that hold this stretch of the text's essence."""
    text = text.translate(_SAME)
    places = [found.start() for found in _KEPT.finditer(text)][max(start, 0) : end]
    if not places:
        return ""
    before, after = re.split(r"\s", text[: places[0]][-12:])[-1], re.split(r"\s", text[places[-1] + 1 :][:12])[0]
    return " ".join(f"{before}{text[places[0] : places[-1] + 1]}{after}".split())


def _swapped(row: str) -> str:
    """With each exponent before its index, as a PDF has them."""
    while _STACKED.search(row):
        row = _STACKED.sub(r"\2\1", row)
    return row


class _State(NamedTuple):
    place: int  # in the essence of the pages
    done: tuple[int, ...]  # rows of each column


class _Run:
    def __init__(self, run: Mapping[str, Any], whole: str) -> None:
        self.columns = [[{essence(row), essence(_swapped(row))} for row in rows] for rows in run["columns"]]
        self.again = list(filter(None, map(essence, run.get("again", []))))
        self._paged, self._whole = run.get("paged"), whole

    def heads(self, state: _State) -> list[tuple[int, str]]:
        """The next row of each column that has one, in each way that it may read."""
        columns = enumerate(zip(self.columns, state.done, strict=True))
        return [(c, row) for c, (rows, n) in columns if n < len(rows) for row in sorted(rows[n])]

    def past(self, state: _State, column: int, place: int) -> _State:
        return _State(place, tuple(n + (c == column) for c, n in enumerate(state.done)))

    def furthest(self, start: _State) -> _State:
        """Two columns may have the same row, so every reading is followed until one takes all rows."""
        waiting, seen = [start], {start}
        while waiting:
            state = waiting.pop()
            if not (heads := self.heads(state)):
                return state
            rest = state.place
            following = [_State(rest + len(row), state.done) for row in self.again if self._whole.startswith(row, rest)]
            for column, row in heads:
                if self._whole.startswith(row, rest):
                    number = _PAGE_NUMBER.match(self._whole, rest + len(row)) if self._paged else None
                    following.append(self.past(state, column, number.end() if number else rest + len(row)))
            waiting += [one for one in following if one not in seen]
            seen.update(following)
        return max(seen, key=lambda state: (state.place, sum(state.done), state.done))


class _Reader:
    def __init__(self, text: str, source: str) -> None:
        self._text, self._whole, self._source = text, essence(text), source
        self._place = 0
        self._lost = 0  # after a row that differs, how far on the next one may begin
        self._last = "At the start"

    def _alike(self, row: str, place: int) -> int:
        return len(os.path.commonprefix([row, self._whole[place : place + len(row)]]))

    def read(self, part: str, recorded: Mapping[str, Any]) -> Iterator[str]:
        run = _Run(recorded, self._whole)
        state = _State(self._place, (0,) * len(run.columns))
        while heads := run.heads(state):
            if self._lost:
                end = state.place + self._lost
                ahead = [self._whole.find(row, state.place, end + len(row)) for _, row in heads if row]
                if found := [place for place in ahead if place >= 0]:
                    state, self._lost = state._replace(place=min(found)), 0
            state = run.furthest(state)
            if not (heads := run.heads(state)):
                break
            column, row = max(heads, key=lambda head: self._alike(head[1], state.place))
            text = recorded["columns"][column][state.done[column]]
            text = _STACKED.sub(r"\1\2", text) if essence(text) == row else _swapped(text)
            where = f"{part}, {recorded['what']}"
            if not RIGHT_TO_LEFT.search(text):  # such text is not read back in a reliable order
                yield self._fault(where, text, state.place, labelled=bool(run.again))
            self._lost = (self._lost or _REACH) + len(row)
            state = run.past(state, column, state.place)
        self._place, self._last = state.place, f"{part}, after {recorded['what']}"

    def _fault(self, where: str, text: str, place: int, labelled: bool) -> str:
        row = essence(text)
        later = self._whole.find(row, place, place + _REACH + len(row))
        if later > place and len(row) > _CONTEXT / 4:
            extra, before = _excerpt(self._text, place, later), _excerpt(self._text, place - _CONTEXT, place)
            return f'{where}: the pages have "{extra}" at the end of "{before}", and {self._source} has not.'
        same = self._alike(row, place)
        start, end = max(same - _CONTEXT, 0), min(same + _CONTEXT, len(row))
        label = text.partition("\t")[0][:60] if labelled else ""
        where += label and f", row {label}"
        theirs, ours = _excerpt(self._text, place + start, place + end), _excerpt(text, start, end)
        return f'{where}: the pages have "{theirs}", and {self._source} has "{ours}".'

    def rest(self) -> Iterator[str]:
        if len(self._whole) > self._place + self._lost:
            extra = _excerpt(self._text, self._place, self._place + 200)
            yield f'{self._last}: the pages have "{extra}", and {self._source} has not.'


def differences(text: str, parts: Sequence[Mapping[str, Any]], source: str = "the record") -> Iterator[str]:
    """`text` is all that the pages print from the report's heading on, without title blocks and footers."""
    reader = _Reader(text, source)
    for part in parts:
        for run in part["runs"]:
            yield from reader.read(part["name"], run)
    yield from reader.rest()
