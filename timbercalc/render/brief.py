"""The layout of one sheet, in brief: the steps behind the utilisation in full, and all else in tables."""

from collections.abc import Sequence

from ..core import tracing
from ..core.numbers import ratio
from ..core.resources import source
from ..core.sheet import Sheet, Step
from ..products import tables
from . import lines, load_cases, sheet_tables, strictest
from .blocks import Block, Bullets, Compact, Drawing, Heading, Paragraph, Table, Text
from .drawings import draw
from .load_cases import LoadCase
from .sheet_blocks import head, merged, notes, sheet_blocks
from .sheet_tables import Row
from .words import amount, headline, sentence
from .working import working

_PAGES = 2
_DRAWING = 900, 400  # px across the page, so that its text is 6.1 pt at least
_MOST_STEPS = 20  # beyond the governing chain, further chains are printed while they fit
_MOST_LOAD_CASES = 8
_MOST_LISTED = 12


def _inputs(sheet: Sheet, steps: list[Step]) -> Table:
    wanted, used = sheet_tables.in_use(sheet, steps), sheet.used_names()
    wanted |= {name for name in sheet.consulted if isinstance(sheet.setting(name), str)}
    rows: list[Row] = []
    group = ""
    for described, value in sheet_tables.listed_inputs(sheet, wanted):
        if described.group != group:
            rows.append([Text(group := described.group, "strong")])
        origin = sheet_tables.origin(sheet, described.name, described.name in used)
        value_text = sheet_tables.input_value(described, value, inner=False)
        rows.append([described.title, sheet_tables.input_symbol(sheet, described), value_text, origin])
    figures = [f for f in sheet.figures.values() if f.name not in sheet.description.inputs and f.name in wanted]
    rows += [[Text("Further figures", "strong")]] * bool(figures)
    rows += [
        [
            f.title,
            lines.symbol(f.name, sheet.letters),
            amount(f.value, f.unit, 6),
            sheet_tables.origin(sheet, f.name, True),
        ]
        for f in figures
    ]
    return Table(("Input", "", "Value", "Origin"), (37, 14, 17, 32), rows, 2)


def _verifications(sheet: Sheet, shown: dict[str, int]) -> Table:
    rows: list[Row] = [
        [
            sentence(v.title + f": {v.mode}" * bool(v.mode)),
            load_cases.quotient(sheet, v),
            str(shown.get(v.name, "")),
            ratio(v.utilisation),
            sheet_tables.met(v),
        ]
        for v in sheet.verifications
    ]
    if len(rows) > 8:
        return Table(("Verification", "Action / resistance", "Step", "", "Result"), (42, 34, 7, 7, 10), rows, 2)
    return Table(("Verification", "Action / resistance", "Step", "Utilisation", "Result"), (50, 24, 6, 9, 11), rows)


def _other_values(sheet: Sheet, steps: list[Step]) -> Table:
    """The modes that do not govern, and the results that no printed step gives."""
    shown, made = {step.name for step in steps}, {step.name: step for step in tracing.printed(sheet)}
    modes = {
        name: label
        for step in steps
        if step.name in sheet.modes
        for name, label in sheet.modes[step.name].labels.items()
    }
    names = [name for name in dict.fromkeys([*modes, *tracing.outputs(sheet)]) if name in made and name not in shown]
    rows: list[Row] = [
        [
            sentence(modes[name][0].upper() + modes[name][1:] if name in modes else made[name].title),
            lines.symbol(name, sheet.letters),
            headline(sheet[name], made[name].formula.unit),
            made[name].clause,
        ]
        for name in names
    ]
    return Table(("Other modes and results", "", "Value", "Clause"), (40, 13, 19, 28), rows, 2)


def _conditions(sheet: Sheet, cases: Sequence[LoadCase]) -> Table:
    rows: list[Row] = []
    for table, members in sheet_tables.by_table(strictest.conditions(sheet, cases)):
        listed = list(members)
        clauses = "; ".join(dict.fromkeys(clause for c in listed for clause in c.clause.split("; ")))
        rows.append([Text(f"{table or 'General'} ({clauses})", "strong")])
        for c in listed:
            required = "" if c.required is None else f"{c.relation} {amount(c.required, c.unit)}"
            rows.append([sentence(c.title), required, sheet_tables.provided(c) if c.name else "", sheet_tables.met(c)])
    return Table(("Condition", "Required", "Provided", "Result"), (53, 19, 17, 11), rows, 2)


def brief_blocks(sheet: Sheet, number: str, cases: Sequence[LoadCase] = ()) -> list[Block]:
    """The steps have the numbers that they have in the full report. An own calculation is never cut."""
    if sheet.description.own:
        heading, *rest = sheet_blocks(sheet, number, cases=cases)
        return [heading, Compact(rest)]
    sheets, numbers = [sheet, *(case.sheet for case in cases)], tracing.numbers(sheet)
    heading, *first = head(sheet, number, cases)
    blocks = [Paragraph("; ".join(b.items)) if isinstance(b, Bullets) and len(b.items) > 3 else b for b in first]
    blocks += sheet_tables.listings(sheet, _MOST_LISTED)
    blocks += load_cases.table(cases, sheet, _MOST_LOAD_CASES) if cases else []
    if not sheet.steps and (other := next(load_cases.further(cases, sheet), None)):
        (name, sheet), _, numbers = other  # the verdict above stays that of the connection
        blocks += [Heading(f"The worst load case that can be worked out: {name}", 2)]
    steps = [step for step in tracing.chain(sheet, _MOST_STEPS) if step.name in numbers]
    shown = {step.name: numbers[step.name] for step in steps}
    blocks += [_verifications(sheet, shown), Drawing(draw(sheet, *_DRAWING)), _inputs(sheet, steps)]
    blocks += [Heading("Calculation", 2), *working(sheet, steps, shown, sections=False)] * bool(steps)
    blocks += [_other_values(sheet, steps), _conditions(sheet, cases)]
    register = tables.index("readings", "id")
    read = "; ".join(dict.fromkeys(source(register[key]) for key in merged(sheets, "readings")))
    if assumed := notes([sheet]):
        blocks.append(Paragraph(f"Assumptions: {' '.join(assumed)}"))
    blocks += [Paragraph(f"The full report gives how these unclear passages are read: {read}.")] * bool(read)
    return [heading, Compact([block for block in blocks if not isinstance(block, Table) or block.rows], _PAGES)]
