"""A check with its numbers changed: which ones can be, in what steps, and how each trial comes out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum

from ..core.errors import InputError, Problem, shown
from ..core.inputs import Input
from ..core.kind import Kind
from ..core.names import suggest
from ..core.sheet import FAIL, OUTSIDE, PASS, Sheet
from ..products import gh
from .ladders import ladders
from .mending import scaled

ALL_LOADS = Input("loads", "All loads together", "%", low=1, high=100_000, load=True)


class State(Enum):
    PASSES = "passes"
    OVERLOADED = "utilisation above 1"
    BREAKS_RULE = "fails a condition, or cannot be built"
    INCOMPLETE = "incomplete"
    OUTSIDE = "outside the scope"
    REFUSED = "input not allowed"


@dataclass(frozen=True)
class Trial:
    """`sheet` is None if the input is refused, and `refusal` then says why."""

    sheet: Sheet | None
    refusal: str = ""

    @property
    def state(self) -> State:
        if self.sheet is None:
            return State.REFUSED
        verdict = self.sheet.verdict
        if verdict == FAIL:
            return State.BREAKS_RULE if self.sheet.broken_rules else State.OVERLOADED
        return {PASS: State.PASSES, OUTSIDE: State.OUTSIDE}.get(verdict, State.INCOMPLETE)

    @property
    def utilisation(self) -> float | None:
        """None too where the check ends early: the highest may be among those that it did not reach."""
        return self.sheet.utilisation if self.sheet and not self.sheet.stopped else None

    @property
    def reasons(self) -> list[str]:
        return self.sheet.reasons if self.sheet else [self.refusal]


@dataclass(frozen=True)
class Variable:
    """A number of the case, in the unit in which it is typed. One with `sizes` can be none but those."""

    described: Input
    now: float
    sizes: tuple[float, ...] = ()

    @property
    def name(self) -> str:
        return self.described.name

    @property
    def unit(self) -> str:
        return self.described.unit

    @property
    def limits(self) -> tuple[float, float]:
        if self.described is ALL_LOADS:
            return ALL_LOADS.low or 0, ALL_LOADS.high or 0
        return (self.sizes[0], self.sizes[-1]) if self.sizes else self.described.limits

    def step(self, value: float) -> float:
        """Whole numbers, degrees and mm; tenths below 10 mm; otherwise three figures."""
        if self.described.form == "integer" or self.unit in ("°", "%"):
            return 1
        if self.unit == "mm":
            return 1 if abs(value) >= 10 else 0.1
        return float(10 ** max(-3, math.floor(math.log10(abs(value) or 1e-3)) - 2))

    def nearest(self, value: float) -> float:
        """The nearest value that one would write down, and that the input allows."""
        if self.sizes:
            return min(self.sizes, key=lambda size: abs(size - value))
        step, (low, high) = self.step(value), self.limits
        return float(min(high, max(low, round(round(value / step) * step, 6))))


class Case:
    """One connection under one load case. Raises InputError if its own inputs cannot be used."""

    def __init__(self, kind: Kind, inputs: Mapping[str, object]) -> None:
        self.kind, self.inputs = kind, dict(inputs)
        self.sheet = kind.run(inputs)
        self.variables = self._variables()

    def _variables(self) -> dict[str, Variable]:
        sheet, found = self.sheet, {}
        used, cut_short = sheet.used_names(), sheet.stopped or sheet.outside
        for name, described in self.kind.inputs.items():
            value = sheet.given.get(name, self.kind.defaults.get(name))
            in_play = name in sheet.given or (not described.rare and (name in used or cut_short))
            if isinstance(value, float) and in_play and name != "shear_planes":  # that would be another joint
                now = float(f"{value / described.scale:.12g}")
                found[name] = Variable(described, now, self._sizes(name, now))
        found = {name: v for name, v in found.items() if len(v.sizes) != 1}  # there is no other size
        if sum(v.described.load and v.now != 0 for v in found.values()) > 1:
            found[ALL_LOADS.name] = Variable(ALL_LOADS, 100)
        return found

    def _sizes(self, name: str, now: float) -> tuple[float, ...]:
        """Diameters come in listed sizes, and so do the lengths of GH fasteners."""
        if name != "d" and not (name == "L" and self.sheet.given.get("product") in gh.NAMES):
            return ()
        others = (float(value) for ladder in ladders([self.sheet]) if ladder.name == name for value in ladder.values)
        return tuple(sorted({now, *others}))

    def variable(self, name: str) -> Variable:
        if name not in self.variables:
            raise InputError(
                Problem("input", f"{shown(name)} is no number of this case.{suggest(name, self.variables)}")
            )
        return self.variables[name]

    def changes(self, values: Mapping[str, float]) -> dict[str, object]:
        """These values of variables, as inputs."""
        changes: dict[str, object] = {}
        if ALL_LOADS.name in values:
            raw = scaled(self.kind, self.sheet, values[ALL_LOADS.name] / 100)
            changes = {n: float(f"{v:.12g}") for n, v in raw.items() if self.kind.inputs[n].load}
        return changes | {name: value for name, value in values.items() if name != ALL_LOADS.name}

    def trial(self, values: Mapping[str, float]) -> Trial:
        try:
            return Trial(self.kind.run(self.inputs | self.changes(values), brief=True))
        except InputError as error:
            return Trial(None, " ".join(map(str, error.problems)))
