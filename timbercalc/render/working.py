"""Steps as numbered lines, each with the steps that it draws on."""

from collections.abc import Iterable, Mapping

from ..core.sheet import Sheet, Step
from ..core.units import UNITS
from . import lines
from .blocks import Block, Heading, Line, Paragraph
from .words import quoted_unit, sentence


def _uses(step: Step, numbers: Mapping[str, int]) -> str:
    found = sorted({numbers[name] for name in step.names if name in numbers and name != step.name})
    runs: list[list[int]] = []
    for number in found:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def line(sheet: Sheet, step: Step, numbers: Mapping[str, int]) -> Line:
    math, unit = lines.step_line(step, sheet.letters), step.formula.unit
    other = step.shown_in or (unit if unit == "N/mm" or sheet.description.own else quoted_unit(step.value, unit))
    if other != unit and step.value:
        math.groups[-1].append(lines.result(step.value / UNITS[other][1], other, digits=4 if step.names else 6))
    title, why = (text if sheet.description.own else sentence(text) for text in (step.title, step.why))
    return Line(str(numbers[step.name]), title, why, step.clause, math, _uses(step, numbers))


def working(sheet: Sheet, steps: Iterable[Step], numbers: Mapping[str, int], sections: bool = True) -> list[Block]:
    blocks: list[Block] = []
    section = ""
    for step in steps:
        if step.section != section and sections:
            section = step.section
            blocks.append(Heading(section, 3))
        blocks += [*map(Paragraph, filter(None, step.lead.split("\n"))), line(sheet, step, numbers)]
    return blocks
