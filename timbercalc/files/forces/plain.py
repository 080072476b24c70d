"""Any other table of forces, read by the columns that the case file names."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import chain, islice

from ...core.errors import InputError, shown
from ...core.names import fold, suggest
from .. import disk
from ..cells import text_of
from ..workbooks import HEADER_WITHIN
from . import origins, quantities
from .mapping import COLUMNS, KEY, ColumnMapping, duration_of, entry
from .records import ACCIDENTAL, COMPONENTS, ENVELOPE, LOAD_CASE, SERVICEABILITY, ULTIMATE, UNKNOWN, Origin, Table
from .rows import Column, Layout, note
from .saf_loads import category_of
from .sheets import Cells, Rows

_EXTREME = re.compile(r"(\w{1,3}[ ,._])?(max|min)(imum)?([ ._]?[NVMFTP]\w?|[ ._]\w{1,3})?\.?", re.IGNORECASE)
_FORCE_NAME = re.compile(r"[NPT]|[NVQFM][xyz123t]'?|[VM]", re.IGNORECASE)


def heading_of(key: str, written: str) -> str:
    """A minus before the heading of a force turns its sign."""
    return written.removeprefix("-").strip() if key in COMPONENTS else written


def _matches(header: Cells, heading: str) -> list[int]:
    texts = [text_of(cell) for cell in header]
    bare = [quantities.split_heading(text)[0].casefold() for text in texts]
    exact = [at for at, text in enumerate(texts) if text == heading]
    return exact or [at for at, text in enumerate(bare) if text == heading.casefold()]


def _find(name: str, sheets: list[tuple[str, Rows]], mapping: ColumnMapping) -> tuple[str, int, Cells, Iterator[Cells]]:
    """The table's place, the number of its header's row, that row, and the rows below it."""
    found, fault, texts = [], None, mapping.texts
    for title, rows in sheets:
        if not title or texts.get("sheet", title) == title:
            try:
                for line, cells in enumerate(islice(source := rows(), HEADER_WITHIN), 1):
                    if _matches(cells, texts["member"]) and _matches(cells, texts["case"]):
                        found.append((f"{name}, sheet {title}" if title else name, line, cells, source))
                        break
            except InputError as error:  # another delimiter may fit
                fault = error
    if len(found) > 1:
        raise disk.fault(name, f"several worksheets have these headings; name one as sheet in [{KEY}].")
    if not found:
        wanted = f"{shown(texts['member'])} and {shown(texts['case'])}"
        where = f" of a sheet {shown(texts['sheet'])}" if "sheet" in texts else ""
        raise fault or disk.fault(name, f"no row with the headings {wanted} is among the first {HEADER_WITHIN}{where}.")
    return found[0]


def _columns(place: str, header: Cells, mapping: ColumnMapping) -> dict[str, int]:
    found: dict[str, int] = {}
    for key in filter(mapping.texts.__contains__, COLUMNS):
        heading = heading_of(key, mapping.texts[key])
        if len(matches := _matches(header, heading)) != 1:
            fault = "stands twice." if matches else f"is missing.{suggest(heading, map(text_of, header))}"
            raise disk.fault(place, f"{key}: the column {shown(heading)} {fault}")
        if matches[0] in found.values():
            raise disk.fault(place, f"{key}: the column {shown(heading)} is mapped twice.")
        found[key] = matches[0]
    return found


def _unit_of(header: Cells, units: Cells, at: int) -> list[str]:
    written = quantities.split_heading(text_of(header[at]))[1], text_of(units[at]) if at < len(units) else ""
    return [unit for unit in written if unit.strip("[]()- ")]


def _factor(place: str, key: str, written: list[str], mapping: ColumnMapping) -> float:
    what = quantities.measure(key)
    units = [*written, *filter(None, [mapping.texts.get(f"{what}_unit")])]
    try:
        factors = {quantities.factor(unit, what) for unit in units}
    except ValueError as error:
        raise disk.fault(place, f"{key}: {error}") from None
    if len(factors) != 1:
        fault = f"its units disagree: {', '.join(units)}." if units else f"no unit is stated; give {what}_unit."
        raise disk.fault(place, f"{key}: {fault}")
    return factors.pop() * (-1 if key in COMPONENTS and mapping.texts[key].startswith("-") else 1)


def _unmapped(header: Cells, units: Cells, columns: dict[str, int], mapping: ColumnMapping) -> Iterator[str]:
    """The headings of forces that the mapping would pass over."""
    known = {*columns.values(), *(at for heading in mapping.ignore for at in _matches(header, heading))}
    for at, cell in enumerate(header):
        written = _unit_of(header, units, at)
        has_unit = any(quantities.find(u, what) for u in written for what in (quantities.FORCE, quantities.MOMENT))
        if at not in known and (has_unit or _FORCE_NAME.fullmatch(quantities.split_heading(text_of(cell))[0])):
            yield text_of(cell)


def _origin(name: str, duration: str, category: str, is_extreme: bool, mapping: ColumnMapping) -> Origin:
    lasts = duration_of(duration)
    fault = f"{shown(duration)} is no load duration" * bool(duration and not lasts)
    try:
        is_case, is_named = (entry(mapping.load_cases, name) is not None), bool(entry(mapping.combinations, name))
        if is_case and is_named:
            raise ValueError(f"[{KEY}] has it both as a load case and as a combination")
    except ValueError as error:
        return Origin(name, UNKNOWN, fault=str(error))
    if is_case and not is_extreme:
        return origins.load_case(Origin(name, LOAD_CASE, lasts, fault), mapping)
    said = fold(category) if fold(category) in (ULTIMATE, SERVICEABILITY, ACCIDENTAL, ENVELOPE) else ""
    stated = said or (
        category_of(category) if "category" in mapping.texts else ULTIMATE if lasts and not is_named else UNKNOWN
    )
    if stated == UNKNOWN and not fault:
        fault = f"{shown(category)} is no category" if "category" in mapping.texts else "its load duration is missing"
    found = origins.combination(Origin(name, stated, lasts, fault), mapping)
    is_envelope = is_extreme or (ENVELOPE in name.casefold() and name not in mapping.combinations)
    return (
        found._replace(category=ENVELOPE, fault="") if is_envelope and found.category in (ULTIMATE, UNKNOWN) else found
    )


def read(name: str, sheets: list[tuple[str, Rows]], mapping: ColumnMapping) -> Table:
    texts = mapping.texts
    components = tuple(key for key in COMPONENTS if key in texts)
    if not mapping.names_enough:
        raise disk.fault(name, f"this is no SAF workbook, so [{KEY}] must name the columns of member, case and forces.")
    place, top, header, below = _find(name, sheets, mapping)
    columns, first = _columns(place, header, mapping), next(below, ())
    under = [first[columns[key]] for key in components if columns[key] < len(first)]
    units = () if any(map(quantities.is_number, under)) else first
    scaled = {
        key: Column(at, _factor(place, key, _unit_of(header, units, at), mapping))
        for key, at in columns.items()
        if key in ("position", "length", *COMPONENTS)
    }
    layout = Layout(place, scaled.get("position"), [scaled.get(key) for key in COMPONENTS], texts.get("decimal", "."))
    table = Table(False, components=components, has_positions="position" in columns)
    for heading in _unmapped(header, units, columns, mapping):
        note(table.faults, f"{place}: the column {shown(heading)} is not mapped. Map it, or list it under ignore.")
    rows = enumerate(chain([first], below), top + 1)
    data = ((line, cells) for line, cells in rows if cells != header and cells != units)
    _read_rows(table, data, len(header), columns, layout, scaled.get("length"), mapping)
    if not table.members:
        raise disk.fault(place, "no forces stand below the headings.")
    return table


def _read_rows(
    table: Table,
    rows: Iterator[tuple[int, Cells]],
    width: int,
    columns: dict[str, int],
    layout: Layout,
    length: Column | None,
    mapping: ColumnMapping,
) -> None:
    @cache
    def origin_of(name: str, duration: str, category: str, is_extreme: bool) -> Origin:
        table.declared[found := _origin(name, duration, category, is_extreme, mapping)] = None
        return found

    marks_extreme = lru_cache(1024)(lambda cell: type(cell) is str and bool(_EXTREME.fullmatch(cell.strip())))
    labels = [columns.get(key) for key in ("member", "case", "duration", "category")]
    others = [at for at in range(width) if at not in columns.values()]
    numbers = [column.at for column in (layout.position, *layout.forces) if column]
    for line, cells in rows:
        cells = cells if len(cells) >= width else [*cells, *[""] * (width - len(cells))]
        name, case, duration, category = ["" if at is None else text_of(cells[at]) for at in labels]
        where = f"{layout.place}, row {line}"
        if not (name and case):
            if any(quantities.is_number(cells[at]) for at in numbers):  # else it is a title, or empty
                note(table.member(name).faults if name else table.faults, f"{where}: a name is missing.")
            continue
        if any(map(text_of, cells[width:])):
            note(table.faults, f"{where}: it has more cells than there are headings.")
            continue
        if "decimal" not in mapping.texts and any("," in cell for at in numbers if type(cell := cells[at]) is str):
            raise disk.fault(where, f'a number has a comma; state decimal = "," or "." in [{KEY}].')
        if not any(quantities.is_number(cells[at]) for at in numbers):  # such as other units, for the rows below
            note(table.faults, f"{where}: it has no numbers.")
            continue
        member, is_extreme = table.member(name), any([marks_extreme(cells[at]) for at in others])
        layout.add(member, origin_of(case, duration, category, is_extreme), cells, line, line)
        if length and member.length is None and quantities.is_number(cells[length.at]):
            try:
                member.length = layout.value(cells, line, length)
            except ValueError as error:
                note(member.faults, str(error))
