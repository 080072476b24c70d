"""A sheet as a tree: each result over the steps that it came from, down to inputs and figures from tables."""

from dataclasses import dataclass

from ..core import tracing
from ..core.sheet import Condition, Sheet, Step


@dataclass(frozen=True)
class Origin:
    """A step, a condition, or with neither an input or figure. `place` is the number of steps before it."""

    sheet: Sheet
    name: str
    place: int
    step: Step | None = None
    condition: Condition | None = None

    @property
    def title(self) -> str:
        if self.condition:
            return ": ".join(filter(None, [self.condition.table, self.condition.title]))
        if self.step:
            return self.step.title
        return self.sheet.title_of(self.name)

    @property
    def about(self) -> str:
        """Its clause or table, and what else a search may know it by."""
        if self.step:
            return f"{self.step.clause} {self.step.formula.symbol} {self.step.formula.title}"
        if self.condition:
            return self.condition.clause
        figure, setting = self.sheet.figures.get(self.name), self.sheet.setting(self.name)
        return f"{figure.source if figure else ''} {setting if isinstance(setting, str) else ''}"

    @property
    def parts(self) -> list["Origin"]:
        """What it was calculated from."""
        names: tuple[str, ...] = self.step.names if self.step else ()
        if (c := self.condition) and c.name:
            names = (c.name, *(c.working.names if c.working else ()))
        return [origin(self.sheet, name, self.place) for name in dict.fromkeys(names) if name in self.sheet.values]

    @property
    def governing(self) -> str:
        """The name of the part that governs, if it is a minimum of several failure modes."""
        modes = self.sheet.modes.get(self.name) if self.step else None
        return modes.governing if modes and len(modes.labels) > 1 else ""


def origin(sheet: Sheet, name: str, before: int | None = None) -> Origin:
    """Where a value came from, as it stood after `before` steps."""
    for place in reversed(range(len(sheet.steps) if before is None else before)):
        if sheet.steps[place].name == name:
            return Origin(sheet, name, place, sheet.steps[place])
    return Origin(sheet, name, 0)


def utilisations(sheet: Sheet) -> list[Origin]:
    """The highest first."""
    ordered = sorted(sheet.verifications, key=lambda v: (not v.counts, -(v.utilisation or 0)))
    return [origin(sheet, v.name) for v in ordered if v.name in sheet.values]


def results(sheet: Sheet) -> list[Origin]:
    names = dict.fromkeys([*sheet.description.results, *tracing.outputs(sheet)])
    return [origin(sheet, name) for name in names if name in sheet.values]


def conditions(sheet: Sheet) -> list[Origin]:
    """Those that are not met first."""
    ordered = sorted(sheet.conditions, key=lambda c: (c.met is not False, c.met is not None))
    return [Origin(sheet, c.name, len(sheet.steps), condition=c) for c in ordered]


def everything(sheet: Sheet) -> list[Origin]:
    steps = [Origin(sheet, step.name, place, step) for place, step in enumerate(sheet.steps)]
    settings = [Origin(sheet, name, 0) for name in dict.fromkeys([*sheet.given, *sheet.figures])]
    return [*steps, *conditions(sheet), *settings]
