"""What the headings of a table mean: labels, inputs with their units, claims, or the user's own columns."""

import difflib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

from .. import checks
from ..core.errors import shown
from ..core.inputs import Input
from ..core.kind import Kind
from ..core.names import fold
from ..core.units import UNITS, find_unit
from ..loads import actions, senses
from . import disk
from .cases import CLAIM, LABELS
from .cells import is_empty, text_of
from .grids import Grid, is_header, letter
from .workbooks import MAX_COLUMNS

_BRACKETED = re.compile(r"(.*?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\))", re.DOTALL)
_TRAILING = re.compile(r"(.+?)(?:\s+in\s+|\s*/\s*|,?\s+)(\S+)", re.DOTALL)
_NOTE = re.compile(r"(notes?|remarks?|comments?)(_.*)?|#.+", re.DOTALL)
_NUMBERING = ("no", "nr", "#", "id", "by", "of", "to")
_LOAD_WORDS = re.compile(r"load|force|shear|moment|axial|tension|uplift|compression|last\b|kraft|duration|dauer")
# Known as units, so that they are refused and not passed over.
_FOREIGN = ("t", "to", "kg", "kp", "dan", "kip", "kips", "lb", "lbs", "lbf", "in", "ft", "psi", "ksi")
_OF_AN_ACTION = (actions.ACTION, "type", "psi_0", "group")
_OF_COMBINING = (*_OF_AN_ACTION, *actions.SETTINGS.inputs)
_UNIT_CAPTIONS = ("unit", "units", "einheit", "einheiten")


def folded(key: str) -> str:
    return re.sub(r"[\s,\-]+", "_", key.strip()).casefold()


@cache
def known_inputs() -> dict[str, list[Input]]:
    """The inputs of all kinds, by their folded names."""
    found: dict[str, list[Input]] = {}
    for kind in checks.kinds().values():
        for name, described in kind.inputs.items():
            found.setdefault(folded(name), []).append(described)
    return found


@cache
def action_columns(kind: Kind | None) -> dict[str, Input]:
    """The columns of an action and of combining, by their headings."""
    if kind is None or not senses.design_loads(kind):
        return {}
    own = actions.description(kind).inputs
    return {actions.ACTION if key == "name" else key: i for key, i in own.items()} | actions.SETTINGS.inputs


@cache
def known_with_actions() -> dict[str, list[Input]]:
    found: dict[str, list[Input]] = {}
    for kind in checks.kinds().values():
        for name, described in action_columns(kind).items():
            found.setdefault(folded(name), []).append(described)
    return found | known_inputs()


def is_twin(name: str) -> bool:
    """Whether it is a characteristic load."""
    return folded(name).endswith("_ek") and folded(name) in known_with_actions()


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit of "V_Ed [kN]", "V_Ed (kN)", "V_Ed / kN" or "V_Ed in kN"."""
    if match := _BRACKETED.fullmatch(heading):
        return match[1], (match[2] or match[3] or "").strip()
    if (match := _TRAILING.fullmatch(heading)) and find_unit(match[2]) and folded(heading) not in known_inputs():
        return match[1], match[2]
    return heading, ""


def _is_the_users_own(name: str, unit: str, kind: Kind | None) -> bool:
    """Whether a heading that names no input can be no slip for one. If it could, ignoring it could buy a pass."""
    words, tight = re.findall(r"[^\W_]+", name.casefold()), fold(name)
    inner = UNITS[find_unit(unit) or ""][0]
    if folded(name) in known_inputs() or inner.startswith("N") or _LOAD_WORDS.search(" ".join(words)):
        return False
    is_symbol = all(len(re.sub(r"\d", "", word)) < 3 and word not in _NUMBERING for word in words) and bool(words)
    if is_symbol or ("_" in name and any(len(word) < 3 and word not in _NUMBERING for word in words)):
        return False
    if tight.startswith(CLAIM[:5]):
        return False
    inputs = kind.inputs.values() if kind else ()
    names = [fold(i.name) for i in inputs] + [fold(i.title) for i in inputs] + ["loadcase"]
    if any(sorted(tight) == sorted(other) for other in names) or difflib.get_close_matches(tight, names, 1, 0.8):
        return False
    return not any(len(i.name) > 3 and fold(i.name) in words for i in inputs)


@dataclass
class Plan:
    """For one kind: each column's key and input, each key's column letter, and the user's own columns."""

    keys: list[tuple[str, Input | None]]
    letters: dict[str, str]
    own: dict[int, str]


@dataclass
class Header:
    place: str
    headings: list[str]
    fields: int  # in its row, empty ones included
    names: list[str] = field(init=False)
    units: list[str] = field(init=False)

    def __post_init__(self) -> None:
        while self.headings and not self.headings[-1]:
            self.headings.pop()
        if len(self.headings) > MAX_COLUMNS:
            raise disk.fault(self.place, f"{len(self.headings)} columns are too many; allowed: up to {MAX_COLUMNS}.")
        split = [split_heading(heading[:200]) for heading in self.headings]
        self.names, self.units = [name for name, _ in split], [unit for _, unit in split]
        self.notes = [i for i, name in enumerate(self.names) if _NOTE.fullmatch(folded(name))]
        spelled = {i: folded(name) if folded(name) in LABELS else name for i, name in enumerate(self.names) if name}
        self._named = [name for i, name in spelled.items() if i not in self.notes]
        self.labels = {name: i for i, name in spelled.items() if name in LABELS and i not in self.notes}
        self.twins = [i for i, name in enumerate(self.names) if is_twin(name)]
        self.of_an_action = self.twins + [i for i, name in enumerate(self.names) if folded(name) in _OF_AN_ACTION]
        self.takes_actions = False  # else a column such as `type` is the user's own
        self.known = known_with_actions() if self.twins else known_inputs()
        self._plans: dict[Kind | None, Plan] = {}

    def refuse_doubles(self) -> None:
        """Only of a header with rows: one that is merged over groups of columns has its real one below."""
        if twice := sorted({name for name in self._named if self._named.count(name) > 1}):
            letters = " and ".join(letter(i) for i, name in enumerate(self.names) if folded(name) == folded(twice[0]))
            raise disk.fault(self.place, f"the column {shown(twice[0])} stands twice, as {letters}.")

    def plan(self, kind: Kind | None) -> Plan:
        if kind not in self._plans:
            inputs = (kind.inputs if kind else {}) | (action_columns(kind) if self.takes_actions else {})
            by_fold, keys, own = {folded(name): name for name in inputs}, [], {}
            for i, name in enumerate(self.names):
                if folded(name).startswith(CLAIM):
                    name = CLAIM + name[len(CLAIM) :]
                elif name not in inputs:
                    name = by_fold.get(folded(name), name)
                keys.append((name, inputs.get(name)))
                unknown = name and name not in inputs and i not in self.labels.values()
                if i in self.notes or (unknown and self._is_own(i, kind)):
                    own[i] = self.headings[i][:200]
            self._plans[kind] = Plan(keys, {key: letter(i) for i, (key, _) in enumerate(keys) if key}, own)
        return self._plans[kind]

    def _is_own(self, column: int, kind: Kind | None) -> bool:
        name = self.names[column]
        if self.takes_actions and difflib.get_close_matches(folded(name), _OF_COMBINING, 1, 0.8):
            return False
        return _is_the_users_own(name, self.units[column], kind)

    def holds_numbers(self, column: int, fractions: bool = False) -> bool:
        name = folded(self.names[column]) if column < len(self.names) else ""
        forms = ("number",) if fractions else ("number", "integer")
        return name.startswith(CLAIM) or any(i.form in forms for i in self.known.get(name, ()))

    def units_in(self, cells: Sequence[object]) -> dict[int, str]:
        """The units by column, if this is a row of units. A heading that is merged down into it is no obstacle."""
        found = {}
        for i, text in enumerate(map(text_of, cells)):
            if not text or text in self.headings[i : i + 1] or text.strip("[]():").casefold() in _UNIT_CAPTIONS:
                continue
            name, unit = split_heading(text)
            if name and find_unit(text) is None and text.casefold() not in _FOREIGN:
                return {}
            found[i] = text if name else unit
        return {i: unit for i, unit in found.items() if i < len(self.units) and unit and find_unit(unit) != ""}

    def units_above(self, cells: Sequence[object]) -> dict[int, str]:
        """Of the row above the header: "[kN]" or "kN", and "Shear [kN]" where the heading has no unit and it fits."""
        found = {}
        for i, text in enumerate(map(text_of, cells[: len(self.names)])):
            inputs, (name, unit) = self.known.get(folded(self.names[i]), []), split_heading(text)
            if not any(described.unit for described in inputs):
                continue
            if find_unit(text) or text.casefold() in _FOREIGN or (unit and not name and find_unit(unit) != ""):
                found[i] = text if name else unit
            elif unit and not self.units[i]:
                fits = find_unit(unit) and any(UNITS[find_unit(unit) or ""][0] == x.inner_unit for x in inputs)
                found |= {i: unit} if fits or unit.casefold() in _FOREIGN else {}
        return found

    def take_units(self, units: dict[int, str], number: int) -> None:
        for i, unit in units.items():
            if self.units[i] and (find_unit(self.units[i]) or self.units[i]) != (find_unit(unit) or unit):
                place = f"{self.place}, row {number}, column {letter(i)}"
                raise disk.fault(place, f"the unit {shown(unit)} contradicts the heading {shown(self.headings[i])}.")
            self.units[i] = unit


def body(grid: Grid, key: str) -> Iterator[tuple[Header, int, Sequence[object]]]:
    """Each row that is not empty, under the header above it. A further header starts a new table."""
    header, column, fresh = None, 0, False
    above: Sequence[object] = ()
    for number, cells in grid.rows():
        if all(map(is_empty, cells)):
            continue
        if header and fresh and (units := header.units_in(cells)):
            header.take_units(units, number)
        elif header is None and number < grid.top:
            above = cells
        elif header is None or (_may_be_header(cells, column, key) and is_header(cells, key)):
            header = Header(grid.place, list(map(text_of, cells)), len(cells))
            column, fresh = [heading.casefold() for heading in header.headings].index(key), True
            header.take_units(header.units_above(above), number - 1)
            above = ()
        else:
            if fresh:
                header.refuse_doubles()
            fresh = False
            yield header, number, cells


def _may_be_header(cells: Sequence[object], column: int, key: str) -> bool:
    """A quick look, which spares most rows the full one."""
    return column >= len(cells) or cells[column] not in checks.ALL
