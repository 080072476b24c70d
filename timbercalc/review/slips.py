"""Runs a check again with a mistake built in. It is the same check; only the Calc differs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Self

from .. import checks
from ..core.calc import Calc
from ..core.errors import InputError
from ..core.inputs import Value
from ..core.sheet import Sheet, Step

Tamper = Callable[[Calc, Step], float | None]


@dataclass(frozen=True)
class Slip:
    """`values` replaces inputs, figures and results by name. `tamper` may replace any step's result."""

    category: str
    text: str
    values: Mapping[str, float] = field(default_factory=dict)
    tamper: Tamper | None = None
    forgets: str = ""  # a failure mode, by its value's name

    def run(self, sheet: Sheet) -> Sheet | None:
        """The sheet as someone with this slip would have it; None if it cannot be computed."""
        settings = sheet.description.defaults | sheet.given
        given: dict[str, Value] = sheet.given | {name: v for name, v in self.values.items() if name in settings}
        slipped = Sheet(sheet.description, given, sheet.id)
        slipped.chosen = sheet.chosen
        try:
            checks.find(sheet.kind).calculate(_SlippingCalc(slipped, self))
        except InputError:
            return None
        return slipped


def forcing(values: Mapping[str, float]) -> Slip:
    return Slip("", "", values)


class _SlippingCalc(Calc):
    def __init__(self, sheet: Sheet, slip: Slip) -> None:
        super().__init__(sheet)
        self.slip = slip

    def spawn(self, sheet: Sheet) -> Self:
        return type(self)(sheet, self.slip)

    def figure(self, name: str, value: float | None, source: str, title: str = "", unit: str = "") -> float:
        return super().figure(name, self.slip.values.get(name, value), source, title, unit)

    def assume(self, name: str, value: Value, why: str, origin: str = "default") -> None:
        super().assume(name, self.slip.values.get(name, value), why, origin)

    def record(self, step: Step) -> float:
        changed = self.slip.tamper(self, step) if self.slip.tamper else None
        step.value = self.slip.values.get(step.name, step.value if changed is None else changed)
        return super().record(step)

    def least(self, name: str, modes: dict[str, str], title: str, clause: str, unit: str = "N") -> float:
        return super().least(
            name, {k: v for k, v in modes.items() if k != self.slip.forgets} or modes, title, clause, unit
        )
