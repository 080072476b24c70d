"""Runs a check again with a mistake built in. It is the same check; only the Calc differs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import Self

from .. import checks
from ..core.calc import Calc
from ..core.errors import InputError
from ..core.inputs import Value
from ..core.sheet import Sheet, Step
from ..loads.writing import SECTION

Tamper = Callable[[Calc, Step], float | None]
INCOMPUTABLE = (InputError, ArithmeticError, ValueError)  # a wrong figure may be zero, negative or huge


@dataclass(frozen=True)
class Slip:
    """`values` replaces inputs, figures and results by name. `tamper` may replace any step's result."""

    category: str
    text: str
    values: Mapping[str, float] = field(default_factory=dict)
    tamper: Tamper | None = None
    forgets: tuple[str, ...] = ()  # failure modes, by their values' names
    common: bool = False  # one of the few that are usually made, not one of many variants
    base: Sheet | None = field(default=None, repr=False)  # has the inputs and loads of another combination

    def goes_with(self, other: "Slip") -> bool:
        """Whether one person can make both: they do not set the same figure."""
        return self.values.keys().isdisjoint(other.values) and not (self.base and other.base)

    def blank(self, sheet: Sheet) -> Sheet:
        """An empty sheet for the same case, with the inputs that this slip replaces."""
        stated = (self.base or sheet).given
        settings = sheet.description.defaults | stated
        given: dict[str, Value] = stated | {name: v for name, v in self.values.items() if name in settings}
        slipped = Sheet(sheet.description, given, sheet.id)
        slipped.chosen = sheet.chosen
        slipped.findings += self.base.findings if self.base else ()
        return slipped

    def run(self, sheet: Sheet) -> Sheet | None:
        """The sheet as someone with this slip would have it; None if it cannot be computed."""
        slipped = self.blank(sheet)
        calc = SlippingCalc(slipped, self)
        try:
            calc.combine_loads(sheet)
            checks.find(sheet.kind).calculate(calc)
        except INCOMPUTABLE:
            return None
        return slipped


def forcing(values: Mapping[str, float]) -> Slip:
    return Slip("", "", values)


def together(*slips: Slip) -> Slip:
    """All of these slips in one calculation."""
    tampers = [slip.tamper for slip in slips if slip.tamper]

    def tamper(c: Calc, step: Step) -> float | None:
        return next((value for each in tampers if (value := each(c, step)) is not None), None)

    return Slip(
        " and ".join(slip.category for slip in slips),
        ", and ".join(slip.text for slip in slips),
        {name: value for slip in slips for name, value in slip.values.items()},
        tamper if tampers else None,
        tuple(name for slip in slips for name in slip.forgets),
        base=next((slip.base for slip in slips if slip.base), None),
    )


class SlippingCalc(Calc):
    def __init__(self, sheet: Sheet, slip: Slip) -> None:
        super().__init__(sheet)
        self.slip = slip

    def spawn(self, sheet: Sheet) -> Self:
        return type(self)(sheet, self.slip)

    def combine_loads(self, sheet: Sheet) -> None:
        """Repeats the load combination, which stands before the check and is no part of it."""
        source = self.slip.base or sheet
        if not source.origins:
            return
        made: set[str] = set()
        for step in takewhile(lambda step: step.section == SECTION, source.steps):
            for name in step.names:
                if name not in made:
                    self.known[name] = self.factor(name, source[name])
            made.update(step.names, [step.name])
            args = tuple(self.known[name] for name in step.names)
            self.record(
                replace(step, args=args, value=step.value if args == step.args else step.formula.evaluate(args))
            )

    def factor(self, name: str, value: float) -> float:
        """What goes on the sheet for a figure of the load combination."""
        return self.slip.values.get(name, value)

    def figure(self, name: str, value: float | None, source: str, title: str = "", unit: str = "") -> float:
        return super().figure(name, self.slip.values.get(name, value), source, title, unit)

    def assume(self, name: str, value: Value, why: str, origin: str = "default") -> None:
        super().assume(name, self.slip.values.get(name, value), why, origin)

    def result(self, step: Step) -> float:
        """What goes on the sheet for this step."""
        changed = self.slip.tamper(self, step) if self.slip.tamper else None
        return self.slip.values.get(step.name, step.value if changed is None else changed)

    def record(self, step: Step) -> float:
        step.value = self.result(step)
        return super().record(step)

    def least(self, name: str, modes: dict[str, str], title: str, clause: str, unit: str = "N") -> float:
        return super().least(
            name, {k: v for k, v in modes.items() if k not in self.slip.forgets} or modes, title, clause, unit
        )
