"""The parts of a lesson: one case, shown a few steps at a time."""

import math
from collections.abc import Iterable, Mapping

from ..core import tracing
from ..core.errors import InputError
from ..core.names import suggest
from ..core.numbers import plain
from ..render import lines, sheet_tables
from ..render.blocks import Block, Cell, Drawing, Table
from ..render.drawings import draw, mode_sketches
from ..render.sheet_blocks import summary
from ..render.sketches import sketch
from ..render.words import headline
from ..render.working import line
from .sliders import Slider
from .views import Page, run

_ROUNDING = 0.005  # a lesson quotes three figures


class Lesson:
    """Views of a case as `example` gives it."""

    def __init__(self, case: Mapping[str, object]) -> None:
        self.case, self.sheet = case, run(case)

    def __repr__(self) -> str:
        return repr(self.sheet)

    def problem(self) -> Page:
        """The drawing, without the answer. This page brings the maths font for those below it."""
        return Page([Drawing(draw(self.sheet, modes=False))], f"Drawing: {self.sheet.description.title}", font=True)

    def mechanism(self, *names: str) -> Page:
        """Pictures of failure modes. "johansen" stands for the modes of this case."""
        drawn = [mode_sketches(self.sheet) if name == "johansen" else sketch(name) for name in names]
        return Page([Drawing("".join(drawn))], f"Failure modes: {', '.join(names)}")

    def steps(self, *names: str) -> Page:
        """These steps, with their numbers on the printed sheet."""
        numbers = tracing.numbers(self.sheet)
        steps = {step.name: step for step in tracing.printed(self.sheet)}
        chosen = [steps[_known(name, steps, "step")] for name in names]
        text = "\n".join(f"{step.name} = {plain(step.value)} {step.formula.unit}".rstrip() for step in chosen)
        return Page([line(self.sheet, step, numbers) for step in chosen], text, font=False)

    def conditions(self, *names: str) -> Page:
        """Required against provided, for the conditions on these values; for all, if none is named."""
        present = {condition.name for condition in self.sheet.conditions}
        wanted = {_known(name, present, "condition on") for name in names} or present
        chosen = [condition for condition in self.sheet.conditions if condition.name in wanted]
        return Page(sheet_tables.conditions(self.sheet, chosen), "\n".join(map(str, chosen)), font=False)

    def compare(self, names: Iterable[str], variants: Mapping[str, Mapping[str, object]]) -> Page:
        """These values in the case with other inputs, a row for each variant. None removes an input."""
        names, units = list(names), self.sheet.units()
        header = [self.sheet.title_of(_known(name, units, "value")) for name in names]
        rows, symbols = [], [lines.symbol(name, self.sheet.letters) for name in names]
        for label, changes in variants.items():
            sheet = run({key: value for key, value in {**self.case, **changes}.items() if value is not None})
            figures = [headline(sheet[name], units[name]) if name in sheet.values else "–" for name in names]
            rows.append([label, *figures, sheet.verdict])
        cells: list[list[Cell]] = [["", *symbols, ""]]
        cells += [[*row] for row in rows]
        widths = (30, *[70 // (len(names) + 1)] * (len(names) + 1))
        return Page([Table(("", *header, "Verdict"), widths, cells)], "\n".join(map(", ".join, rows)))

    def verdict(self) -> Page:
        numbers = tracing.numbers(self.sheet)
        blocks: list[Block] = [*summary(self.sheet)[:1], *sheet_tables.verifications(self.sheet, numbers)[:1]]
        return Page(blocks, repr(self.sheet))

    def slider(self, vary: str, values: Iterable[float], of: str = "utilisation") -> Slider:
        return Slider(self.case, vary, values, of)

    def confirm(self, **expected: float) -> None:
        """Holds the sheet to reference values in N and mm, within the rounding of three figures."""
        values = {**self.sheet.values, "utilisation": self.sheet.utilisation or 0.0}
        for name, value in expected.items():
            found = values[_known(name, values, "value")]
            if not math.isclose(found, value, rel_tol=_ROUNDING):
                raise InputError(f"The lesson expects {name} = {plain(value)}, and this case gives {plain(found)}.")


def _known(name: str, names: Iterable[str], what: str) -> str:
    if name not in (listed := list(names)):
        raise InputError(f"The sheet has no {what} {name!r}.{suggest(name, listed)}")
    return name
