"""The tables of a sheet: inputs, verifications, results, conditions and readings."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

from ..core import tracing
from ..core.inputs import TEXT_LIMIT, Input, Value
from ..core.numbers import ratio
from ..core.resources import source
from ..core.sheet import Condition, Sheet, Step, Verification
from ..core.units import UNITS
from ..products import tables
from . import lines
from .blocks import Block, Cell, Paragraph, Table, Text
from .words import amount, headline, sentence

Row = list[Cell]
_MET = {True: Text("met", "good"), False: Text("not met", "bad"), None: Text("not checked", "open")}


def met(judged: Verification | Condition) -> Text:
    return Text("for comparison") if isinstance(judged, Verification) and not judged.counts else _MET[judged.met]


def verifications(sheet: Sheet, numbers: Mapping[str, int]) -> list[Block]:
    rows: list[Row] = [
        [sentence(v.title), sentence(v.mode), str(numbers.get(v.name, "")), ratio(v.utilisation), met(v)]
        for v in sheet.verifications
    ]
    units = sheet.units()
    printed = [
        name for name in sheet.description.results if name in numbers or name in sheet.figures or name in sheet.given
    ]
    results: list[Row] = [
        [
            sheet.title_of(name),
            lines.symbol(name, sheet.letters),
            str(numbers.get(name, "")),
            headline(sheet[name], units[name]),
        ]
        for name in dict.fromkeys([*printed, *tracing.outputs(sheet)])
    ]
    found = [
        Table(("Verification", "Governing mode", "Step", "Utilisation", "Result"), (37, 30, 7, 13, 13), rows),
        Table(("Result", "Symbol", "Step", "Value"), (55, 15, 6, 24), results),
    ]
    return [table for table in found if table.rows]


def origin(sheet: Sheet, name: str, used: bool) -> Cell:
    if name in sheet.origins:
        return sheet.origins[name]
    figure = sheet.figures.get(name)
    if figure and figure.by_user:
        tabled = "no figure" if figure.tabled is None else amount(figure.tabled, figure.unit)
        return Text("given by the user", "open", f"{figure.source}: {tabled}")
    if figure:
        return f"given, as in {figure.source}" if name in sheet.given else sentence(figure.source)
    if name not in sheet.given:
        return "default"
    return "given" if used or sheet.outside else Text("given, not used", "open")


def input_value(described: Input, value: Value, inner: bool = True) -> str:
    """In the input's own unit, and then in the `inner` one."""
    if isinstance(value, str) and len(value) > TEXT_LIMIT // 5 and described.longest > TEXT_LIMIT:
        return f"{value[: TEXT_LIMIT // 10]} ..."  # the sheet has a table of it
    if not isinstance(value, float) or described.scale == 1:
        return amount(value, described.unit, 6)
    converted = f"= {amount(value, UNITS[described.unit][0], 6)}".replace(" ", "\N{NO-BREAK SPACE}")
    return amount(value / described.scale, described.unit, 6) + f" {converted}" * inner


def input_symbol(sheet: Sheet, described: Input) -> Cell:
    has_one = described.numeric and described.name not in ("service_class", "shear_planes")
    return lines.symbol(described.name, sheet.letters) if has_one else ""


def in_use(sheet: Sheet, steps: Iterable[Step]) -> set[str]:
    """What a reader of these steps and of the conditions needs."""
    texts = (name for name, figure in sheet.figures.items() if not isinstance(figure.value, float) or figure.by_user)
    return {*sheet.given, *texts, *tracing.ruled(sheet), *(name for step in steps for name in step.names)}


def listed_inputs(sheet: Sheet, wanted: set[str]) -> Iterator[tuple[Input, Value]]:
    for name, described in sheet.description.inputs.items():
        value = sheet.setting(name)
        unset = value is False and name not in sheet.given and described.rare
        if value is not None and name in wanted and not unset and not sheet.description.own:
            yield described, value


def inputs(sheet: Sheet, steps: Iterable[Step]) -> Table:
    used, wanted = sheet.used_names(), in_use(sheet, steps) | sheet.consulted
    rows: list[Row] = []
    for group, members in groupby(listed_inputs(sheet, wanted), key=lambda pair: pair[0].group):
        rows.append([Text(group, "strong")])
        rows += [
            [i.title, i.name, input_symbol(sheet, i), input_value(i, value), origin(sheet, i.name, i.name in used)]
            for i, value in members
        ]
    figures = [f for f in sheet.figures.values() if f.name not in sheet.description.inputs and f.name in wanted]
    rows += [[Text("Further figures", "strong")]] * bool(figures and rows)
    rows += [
        [f.title, "", lines.symbol(f.name, sheet.letters), amount(f.value, f.unit, 6), origin(sheet, f.name, True)]
        for f in figures
    ]
    # A key cannot break, and a letter of it takes about a hundredth of the width.
    more = max([0, *(len(row[1]) + 2 - 13 for row in rows if len(row) > 1 and isinstance(row[1], str))])
    widths = 33 - more // 2, 13 + more, 9, 17, 28 - (more + 1) // 2
    return Table(("Input", "Key", "Symbol", "Value", "Origin"), widths, rows)


def provided(condition: Condition) -> str:
    """To four figures, unless it would then read as the limit that it misses."""
    value, unit = condition.provided, condition.unit
    if value is None:
        return "not given"
    close = not condition.met and amount(value, unit) == amount(condition.required or 0.0, unit)
    return amount(value, unit, 9 if close else 4)


def _condition(sheet: Sheet, condition: Condition) -> Row:
    title = Text(sentence(condition.title), small=condition.clause)
    if not condition.name:
        return [title, "", "", met(condition)]
    return [title, lines.condition_line(condition, sheet.letters), provided(condition), met(condition)]


def by_table(listed: Iterable[Condition]) -> Iterator[tuple[str, Iterator[Condition]]]:
    return groupby(sorted(listed, key=lambda c: c.table), key=lambda c: c.table)


def conditions(sheet: Sheet, listed: Iterable[Condition] | None = None) -> list[Block]:
    return [
        Table(
            (table or "Condition", "Required", "Provided", "Result"),
            (30, 49, 11, 10),
            [_condition(sheet, c) for c in members],
        )
        for table, members in by_table(sheet.conditions if listed is None else listed)
    ]


def listings(sheet: Sheet, most: int | None = None) -> list[Block]:
    """A brief sheet has the `most` rows of each, and not every one."""
    blocks: list[Block] = []
    for listing in (make() for make in sheet.listings):
        if most and not listing.in_brief:
            continue
        if listing.rows:
            lengths = [4 + min(24, max(map(len, column))) for column in zip(listing.header, *listing.rows, strict=True)]
            widths = tuple(round(100 * length / sum(lengths)) for length in lengths)
            blocks.append(Table(listing.header, widths, [list(row) for row in listing.rows[:most]]))
        rest = len(listing.rows) - len(listing.rows[:most])
        more = f"The full report lists {rest} more. " * bool(rest)
        blocks += [Paragraph(more + listing.remark)] * bool(more or listing.remark)
    return blocks


def readings(keys: Iterable[str]) -> Table:
    register = tables.index("readings", "id")
    rows: list[Row] = [[source(register[k]), register[k]["text"], register[k]["reading"]] for k in keys]
    return Table(("Clause", "The text used", "Reading"), (17, 38, 45), rows)
