"""The layout of one sheet."""

from itertools import groupby

from ..core.inputs import Value
from ..core.numbers import plain, ratio
from ..core.resources import source
from ..core.sheet import FAIL, OUTSIDE, PASS, Condition, Sheet
from ..core.units import UNITS
from ..products import tables
from . import lines
from .blocks import Block, Bullets, Cell, Drawing, Heading, Line, Paragraph, Table, Text
from .drawings import draw

TRANSCRIBED = (
    "Product data is model-transcribed from text copies of the ETAs. The engineer confirms it against the ETA in force."
)


def tone(verdict: str) -> str:
    return "good" if verdict == PASS else "bad" if verdict in (FAIL, OUTSIDE) else "open"


def quantity(value: Value, unit: str, digits: int = 4) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    return plain(value, digits) + (unit if unit in ("", "°") else f" {unit}")


def headline(value: float, unit: str) -> str:
    """A result in the unit that engineers quote."""
    larger = {"N": "kN", "Nmm": "kNm", "N/mm": "kN/mm"}.get(unit)
    return quantity(value / UNITS[larger][1], larger) if larger else quantity(value, unit)


def title_of(sheet: Sheet, name: str) -> str:
    """What a value on the sheet is."""
    if name in sheet.figures:
        return sheet.figures[name].title
    if name in sheet.description.inputs and name in sheet.given:
        return sheet.description.inputs[name].title
    return next((step.title for step in sheet.steps if step.name == name), "")


def verdict_line(sheet: Sheet) -> Paragraph:
    text = f"Verdict: {sheet.verdict}."
    if sheet.fails_by_rule:
        text += f" Not met: {sheet.governing}."
    elif sheet.governing:
        if sheet.verdict == FAIL and (broken := sheet.broken_rules):
            text += f" Not met: {broken[0]}."
        text += f" Utilisation {ratio(sheet.utilisation)}{' on the safe bound' * sheet.undecided}. {sheet.governing}."
    return Paragraph(text, tone(sheet.verdict))


def summary(sheet: Sheet) -> list[Block]:
    blocks: list[Block] = [verdict_line(sheet)]
    if sheet.outside:
        return [*blocks, Paragraph(f"{sheet.outside} No resistance is given.")]
    if failures := sheet.failures[sheet.fails_by_rule :]:
        blocks.append(Bullets([f"Not met: {failure}" for failure in failures]))
    if sheet.unchecked:
        blocks.append(Bullets([f"Not checked: {text}" for text in sheet.unchecked]))
    if sheet.warnings:
        blocks.append(Bullets([f"Warning: {text}" for text in sheet.warnings]))
    if rows := terms(sheet):
        blocks.append(Table(("The verdict", ""), (14, 86), rows))
    return blocks


def terms(sheet: Sheet) -> list[list[Cell]]:
    """What a verdict rests on and leaves out, as rows of a label and a sentence."""
    listed = (("relies on", sheet.relies_on), ("takes as a bound", sheet.bounds), ("leaves to you", sheet.excluded))
    return [[Text("" if i else label, "strong"), text] for label, texts in listed for i, text in enumerate(texts)]


def _verifications(sheet: Sheet) -> list[Block]:
    numbers = {step.name: str(i) for i, step in enumerate(sheet.steps, 1)}
    rows: list[list[Cell]] = []
    for v in sheet.verifications:
        result = Text("for comparison") if not v.counts else Text("met", "good") if v.met else Text("not met", "bad")
        rows.append([v.title, v.mode, numbers.get(v.name, ""), ratio(v.utilisation), result])
    blocks: list[Block] = [
        Table(("Verification", "Governing mode", "Step", "Utilisation", "Result"), (38, 32, 6, 11, 13), rows)
    ]
    units = sheet.units()
    results: list[list[Cell]] = [
        [
            title_of(sheet, name),
            lines.symbol(name, sheet.letters),
            numbers.get(name, ""),
            headline(sheet[name], units[name]),
        ]
        for name in sheet.description.results
        if name in sheet.values
    ]
    blocks.append(Table(("Result", "Symbol", "Step", "Value"), (55, 15, 6, 24), results))
    return [table for table in blocks if isinstance(table, Table) and table.rows]


def _origin(sheet: Sheet, name: str, used: bool) -> Cell:
    figure = sheet.figures.get(name)
    if figure and figure.by_user:
        tabled = "no figure" if figure.tabled is None else quantity(figure.tabled, figure.unit)
        return Text("given by the user", "open", f"{figure.source}: {tabled}")
    if figure:
        return f"given, as in {figure.source}" if name in sheet.given else figure.source
    if name not in sheet.given:
        return "default"
    return "given" if used or sheet.outside else Text("given, not used", "open")


def _inputs(sheet: Sheet) -> Table:
    used, inputs = sheet.used_names(), sheet.description.inputs
    rows: list[list[Cell]] = []
    group = ""
    for name, described in inputs.items():
        value = sheet.setting(name)
        if value is None or not (name in sheet.given or name in used):
            continue
        if value is False and name not in sheet.given and described.rare:
            continue
        text = quantity(value, UNITS[described.unit][0], 6)
        if isinstance(value, float) and described.scale != 1:
            text = f"{quantity(value / described.scale, described.unit, 6)} = {text}"
        if described.group != group:
            group = described.group
            rows.append([Text(group, "strong")])
        symbol: Cell = (
            lines.symbol(name, sheet.letters)
            if described.numeric and name not in ("service_class", "shear_planes")
            else ""
        )
        rows.append([described.title, name, symbol, text, _origin(sheet, name, name in used)])
    figures = [figure for figure in sheet.figures.values() if figure.name not in inputs]
    if figures:
        rows.append([Text("Further figures", "strong")])
    for f in figures:
        rows.append(
            [
                f.title,
                "",
                lines.symbol(f.name, sheet.letters),
                quantity(f.value, f.unit, 6),
                _origin(sheet, f.name, True),
            ]
        )
    return Table(("Input", "Key", "Symbol", "Value", "Origin"), (33, 13, 9, 17, 28), rows)


def steps(sheet: Sheet) -> list[Block]:
    blocks: list[Block] = []
    section = ""
    for number, step in enumerate(sheet.steps, 1):
        if step.section != section:
            section = step.section
            blocks.append(Heading(section, 3))
        blocks.append(Line(str(number), step.title, step.why, step.clause, lines.step_line(step, sheet.letters)))
    return blocks


def _condition(sheet: Sheet, condition: Condition) -> list[Cell]:
    result = {True: Text("met", "good"), False: Text("not met", "bad"), None: Text("not checked", "open")}[
        condition.met
    ]
    if not condition.name:
        return [Text(condition.title, small=condition.clause), "", "", result]
    provided = "not given" if condition.provided is None else quantity(condition.provided, condition.unit, 6)
    return [
        Text(condition.title, small=condition.clause),
        lines.condition_line(condition, sheet.letters),
        provided,
        result,
    ]


def conditions(sheet: Sheet) -> list[Block]:
    blocks: list[Block] = []
    for table, members in groupby(sorted(sheet.conditions, key=lambda c: c.table), key=lambda c: c.table):
        rows = [_condition(sheet, condition) for condition in members]
        blocks.append(Table((table or "Condition", "Required", "Provided", "Result"), (30, 49, 11, 10), rows))
    return blocks


def _readings(sheet: Sheet) -> Table:
    register = tables.index("readings", "id")
    rows: list[list[Cell]] = [
        [source(register[k]), register[k]["text"], register[k]["reading"]] for k in sheet.readings
    ]
    return Table(("Clause", "The text used", "Reading"), (17, 38, 45), rows)


def basis(sheet: Sheet) -> str:
    issued = tables.index("documents", "document")
    documents = [f"{name} of {issued[name]['issued']}" for name in sheet.documents]
    return f"Basis: {'; '.join([*documents, 'EN 1995-1-1:2004 + A1:2008 + A2:2014'])}."


def sheet_blocks(sheet: Sheet, number: str = "", drawing: bool = True) -> list[Block]:
    title = f"{sheet.id}: {sheet.description.title}" if sheet.id else sheet.description.title
    blocks: list[Block] = [Heading(f"{number} {title}".strip(), 1), Paragraph(basis(sheet)), *summary(sheet)]
    blocks += _verifications(sheet)
    if drawing:
        blocks.append(Drawing(draw(sheet)))
    parts: list[tuple[str, list[Block]]] = [
        ("Inputs", [_inputs(sheet)]),
        ("Calculation", steps(sheet)),
        ("Conditions", conditions(sheet)),
        ("Assumptions", [Bullets(sheet.notes)] if sheet.notes else []),
        ("Readings applied", [_readings(sheet)] if sheet.readings else []),
    ]
    for heading, content in parts:
        if content:
            blocks += [Heading(heading, 2), *content]
    return blocks
