"""The load cases of a connection beside the one whose sheet is printed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..core import tracing
from ..core.numbers import ratio
from ..core.sheet import FAIL, PASS, Sheet, Step, Verification
from ..core.units import UNITS
from ..loads import writing
from . import lines, sheet_tables
from .blocks import Block, Cell, Heading, Paragraph, Table, Text
from .words import amount, headline, quoted_unit, sentence, tone
from .working import working

_OF_THE_SITUATION = ("k_mod", "psi_", "gamma_M")  # with the loads, these only scale what the sheet has worked out


class LoadCase(NamedTuple):
    name: str
    sheet: Sheet


def quotient(sheet: Sheet, verification: Verification) -> str:
    """The action over the resistance, if the utilisation is no more than that."""
    step = next((step for step in sheet.steps if step.name == verification.name), None)
    if step is None or step.formula.variables != ("E_d", "R_d"):
        return ""
    (action, resistance), inner = step.args, sheet.units()[step.names[1]]
    unit = quoted_unit(resistance, inner)
    scale = 1 if unit == inner else UNITS[unit][1]
    return f"{amount(action / scale, '')} / {amount(resistance / scale, unit)}"


def _differences(sheet: Sheet, sheets: Sequence[Sheet]) -> str:
    """Its loads, and the other inputs and factors on which the load cases differ."""
    if sheet.description.own:
        return _own_differences(sheet, sheets)
    found = []
    for name, described in sheet.description.inputs.items():
        value = sheet.setting(name)
        differs = any(
            other.setting(name) not in (value, None) or (name in sheet.given) != (name in other.given)
            for other in sheets
        )
        if value is not None and (differs or (name in sheet.given and described.load) or name == "k_mod"):
            text = sheet_tables.input_value(described, value, inner=False)
            found.append(text if name == "load_duration" else f"{name} = {text}")
    return "; ".join(found)


def _own_differences(sheet: Sheet, sheets: Sequence[Sheet]) -> str:
    """The figures, written or read, on which the load cases of an own calculation differ."""
    written = {step.name: step.shown_in for step in sheet.steps if not step.names}
    units, found = sheet.units(), []
    for name in (*sheet.figures, *written):
        if any(other.values.get(name) != sheet[name] for other in sheets):
            unit = written.get(name)
            value = amount(sheet[name] / UNITS[unit][1], unit, 6) if unit else headline(sheet[name], units[name])
            found.append(f"{name} = {value}")
    return "; ".join(found)


def table(cases: Sequence[LoadCase], governing: Sheet, most: int) -> list[Block]:
    """`cases` has the governing one too. Of many, the `most` with the worst results are listed."""
    worst_first = sorted(cases, key=lambda case: (case.sheet is governing, case.sheet.badness), reverse=True)
    listed = [case for case in cases if any(case is kept for kept in worst_first[:most])]
    rows: list[list[Cell]] = []
    for name, sheet in listed:
        detail = quotient(sheet, sheet.worst) if sheet.worst and not sheet.fails_by_rule else ""
        if sheet.verdict not in (PASS, FAIL):
            detail = " ".join(sheet.reasons)
        elif len(sheet.failures) > 1:
            detail = f"{detail}; {len(sheet.failures)} not met".removeprefix("; ")
        rows.append(
            [
                Text(name, "strong", "governs") if sheet is governing else name,
                _differences(sheet, [case.sheet for case in cases]),
                Text(sentence(sheet.governing), small=sentence(detail)[:400]),
                ratio(sheet.utilisation),
                Text(sheet.verdict, tone(sheet.verdict)),
            ]
        )
    blocks: list[Block] = [
        Table(("Load case", "Loads", "What governs", "Utilisation", "Verdict"), (17, 32, 30, 10, 11), rows)
    ]
    if rest := worst_first[most:]:
        highest = max(case.sheet.utilisation or 0 for case in rest)
        blocks.append(
            Paragraph(
                f"{len(rest)} more load cases have no worse a verdict, and a utilisation of up to {ratio(highest)}."
            )
        )
    return blocks


def _scaled(sheet: Sheet) -> set[str]:
    names = {name for name, i in sheet.description.inputs.items() if i.load}
    names.update(name for name in sheet.values if name.startswith(_OF_THE_SITUATION))
    for step in sheet.steps:
        if not names.isdisjoint(step.names):
            names.add(step.name)
    return names


def further(cases: Sequence[LoadCase], governing: Sheet) -> Iterator[tuple[LoadCase, list[Step], dict[str, int]]]:
    """The steps of other load cases that the governing one lacks, or that have other numbers for another reason than
    the loads and their factors. They are numbered on from its last step, and each stands once.
    """
    numbers = tracing.numbers(governing)
    shown = {(step.name, step.formula, step.args): numbers[step.name] for step in tracing.printed(governing)}
    for case in sorted(cases, key=lambda case: case.sheet.badness, reverse=True):
        steps, scaled = tracing.printed(case.sheet), _scaled(case.sheet)
        known = {s.name: shown[key] for s in steps if (key := (s.name, s.formula, s.args)) in shown}
        formulas = {key[:2] for key in shown}
        working_out = [s for s in steps if s.section != writing.SECTION]  # the table has each combination
        new = [s.name for s in working_out if s.name not in scaled or (s.name, s.formula) not in formulas]
        if missing := tracing.behind(case.sheet, new, known):
            for step in missing:
                known[step.name] = shown[step.name, step.formula, step.args] = len(shown) + 1
            yield case, missing, known


def further_blocks(cases: Sequence[LoadCase], governing: Sheet) -> list[Block]:
    extra = {id(case.sheet): (steps, numbers) for case, steps, numbers in further(cases, governing)}
    conditions = {(c.title, c.table, c.provided, c.required, c.met) for c in governing.conditions}
    figures: set[tuple[str, object]] = {
        (f.name, f.value)
        for f in governing.figures.values()
        if f.name in sheet_tables.in_use(governing, tracing.printed(governing))
    }
    blocks: list[Block] = []
    for name, sheet in sorted(cases, key=lambda case: case.sheet.badness, reverse=True):
        steps, numbers = extra.get(id(sheet), ([], {}))
        new = [c for c in sheet.conditions if (c.title, c.table, c.provided, c.required, c.met) not in conditions]
        conditions.update((c.title, c.table, c.provided, c.required, c.met) for c in new)
        if steps or new:
            blocks.append(Heading(f"Further for the load case {name}", 2))
            blocks += _figures(sheet, steps, figures)
            blocks += [*working(sheet, steps, numbers, sections=False), *sheet_tables.conditions(sheet, new)]
    return blocks


def _figures(sheet: Sheet, steps: list[Step], shown: set[tuple[str, object]]) -> list[Block]:
    needed = {name for step in steps for name in step.names}
    new = [f for f in sheet.figures.values() if f.name in needed and (f.name, f.value) not in shown]
    shown.update((f.name, f.value) for f in new)
    rows: list[list[Cell]] = [
        [
            f.title,
            lines.symbol(f.name, sheet.letters),
            amount(f.value, f.unit, 6),
            sheet_tables.origin(sheet, f.name, True),
        ]
        for f in new
    ]
    return [Table(("Figure", "Symbol", "Value", "Origin"), (46, 9, 17, 28), rows)] * bool(rows)
