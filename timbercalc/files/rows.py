"""Turns the cells of a row into inputs and claims, by the number convention of their file."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cached_property, lru_cache

from ..core.errors import Problem, shown
from ..core.inputs import TEXT_LIMIT, Input
from ..core.kind import Kind
from ..core.names import suggest
from ..core.units import factor, find_unit, split_quantity
from . import references
from .cases import CLAIM, Case
from .cells import Formatted, Unusable, denoised, is_empty, text_of
from .columns import Header, body, folded
from .grids import Grid, letter

_DOUBTFUL = re.compile(r"[.,][0-9]{3}(?![0-9])")
_DECIMAL = re.compile(
    r"\s*[+-]?(?:[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,})|(?:0|[0-9]{4,})([.,])[0-9]+|[0-9]{1,3}(?:[ \u00a0'][0-9]{3})+"
    r"([.,])[0-9]+|[0-9]{1,3}(?:\.[0-9]{3})+(,)[0-9]+|[0-9]{1,3}(?:,[0-9]{3})+(\.)[0-9]+)(?![0-9.,])"
)
_WHOLE, _FRACTION = re.compile(r"[+-]?[0-9]+"), re.compile(r"[0-9]+\s*([^\s0-9]*)")
_OTHER = {".": ",", ",": "."}


class Reader:
    """`key` is the column that each table's header has."""

    def __init__(self, grids: list[Grid], key: str) -> None:
        self.grids, self.key, self.delimiter = grids, key, grids[0].delimiter
        self._number = lru_cache(maxsize=10_000)(self._read_number)

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks of the file's numbers that can be read only one way."""
        found = set()
        for grid in self.grids:
            for header, _, cells in body(grid, self.key):
                for i, cell in enumerate(cells):
                    if type(cell) is str and (match := _DECIMAL.match(cell)) and header.holds_numbers(i):
                        found.add(match[match.lastindex or 0])
        return found

    @cached_property
    def convention(self) -> tuple[str, str]:
        """The decimal mark and that of thousands. A separator hints at the first, but is no proof of the second."""
        if len(self.marks) == 1:
            (mark,) = self.marks
            return mark, _OTHER[mark]
        return "" if self.marks else {";": ",", ",": "."}.get(self.delimiter, ""), ""

    def quantity(self, cell: str, unit: str) -> str:
        """The text with a decimal point, and with its own unit or else `unit`."""
        digits, own = split_quantity(cell, *self.convention) if _DOUBTFUL.search(cell) else split_quantity(cell)
        return f"{digits} {own or unit}".rstrip()

    def _read_number(self, cell: str, unit: str, described: Input) -> float:
        try:
            quantity = self.quantity(cell, unit)
        except ValueError as error:
            raise ValueError(f"{error} Range: {described.allowed}.") from None
        return float(described.parse(quantity)) / described.scale

    def number(self, cell: object, unit: str, described: Input) -> object:
        if isinstance(cell, str):
            return cell if references.of_number(cell) else self._number(cell, unit, described)
        if isinstance(cell, Formatted):
            # Beside a count or a factor, a word such as "pcs" says nothing of its size.
            unit = cell.unit if cell.unit and (described.unit or find_unit(cell.unit)) else unit
            cell = cell.value
        if isinstance(cell, int | float) and not isinstance(cell, bool) and unit:
            return denoised(cell * factor(unit, described.unit) / described.scale)
        return cell

    def claim(self, cell: object, unit: str) -> str:
        if isinstance(cell, Formatted):
            return f"{cell.digits} {cell.unit or unit}".rstrip()
        return self.quantity(cell, unit) if isinstance(cell, str) else f"{text_of(cell)} {unit}".rstrip()

    def fill(self, case: Case, kind: Kind, header: Header, cells: Sequence[object]) -> None:
        plan, labels, own = header.plan(kind), header.labels.values(), set()
        case.columns = plan.letters
        for i, cell in enumerate(cells):
            if is_empty(cell) or i in labels or i in plan.own:
                continue
            cell = cell.strip() if type(cell) is str else cell
            key, described = plan.keys[i] if i < len(plan.keys) else ("", None)
            try:
                if not key and i == 0 and text_of(cell).isdigit():  # the index that pandas writes
                    continue
                if not key:
                    raise ValueError(f"{shown(text_of(cell))} stands in column {letter(i)}, which has no heading.")
                if not described and not key.startswith(CLAIM):
                    hint = "To keep a column of your own, begin its heading with #."
                    raise ValueError(f"not an input of {kind.name}.{suggest(key, kind.inputs)} {hint}")
                if key in own:
                    raise ValueError("given in two columns.")
                own.add(key)
                if isinstance(cell, Unusable):
                    raise ValueError(cell.why)
                if described and described.numeric:
                    case.inputs[key] = self.number(cell, header.units[i], described)
                elif key.startswith(CLAIM):
                    is_verdict = folded(key) == f"{CLAIM}verdict"
                    case.claims[key.removeprefix(CLAIM)] = cell if is_verdict else self.claim(cell, header.units[i])
                else:
                    case.inputs[key] = cell if isinstance(cell, bool) else text_of(cell)
            except ValueError as error:
                case.problems.append(Problem(key[:60], str(error)))
        if self.delimiter == "," and not case.problems:
            case.problems += self._split_numbers(header, cells, plan.keys, plan.own)

    def _split_numbers(
        self, header: Header, cells: Sequence[object], keys: list[tuple[str, Input | None]], own: dict[int, str]
    ) -> list[Problem]:
        """A decimal comma that is typed between commas splits its number, and shifts the rest of the row."""
        remedy = "Write decimals with a point, or separate the columns with semicolons."
        for i in own:
            if 0 < i < len(cells) and header.holds_numbers(i - 1, True):
                whole, fraction = text_of(cells[i - 1]), _FRACTION.fullmatch(text_of(cells[i]))
                split = fraction and _WHOLE.fullmatch(whole) and find_unit(fraction[1]) is not None
                if split and (i in header.notes or self.marks != {"."}):
                    number = shown(f"{whole},{text_of(cells[i])}")
                    return [Problem(keys[i - 1][0], f"{number} may be one number that its comma has split. {remedy}")]
        widths = self.grids[0].widths
        if len(cells) > header.fields and (len(widths) > 1 or widths.total() == 1):
            return [Problem("", f"the row has more fields than the header, so a comma may split a number. {remedy}")]
        return []


def label(header: Header, cells: Sequence[object], key: str) -> str:
    i = header.labels.get(key)
    if i is None or i >= len(cells) or is_empty(cells[i]):
        return ""
    return unicodedata.normalize("NFC", text_of(cells[i])[:TEXT_LIMIT])  # an accent can be typed in two ways
