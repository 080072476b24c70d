"""What a check writes its Sheet with.

Every number in a printed line is a named value already on the sheet: an input, a figure from a table
or an earlier result. A formula's variables bind to those by name. With `at="2"`, `rho_k` binds to
`rho_k_2` if the sheet has it, and the result takes the suffix too.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from operator import ge, gt, itemgetter, le, lt
from types import SimpleNamespace
from typing import NoReturn, Self, TypeVar

from .errors import InputError, Problem, Stop
from .findings import Finding, Role
from .formula import Formula, combination, rule
from .inputs import Value
from .numbers import plain
from .remarks import Remarks
from .sheet import TOLERANCE, Condition, Figure, Minimum, Modes, Sheet, Step, Verification

_RELATIONS = {"less than": lt, "at most": le, "more than": gt, "at least": ge}
_ROUNDING = 1e-3  # a figure copied from a sheet has four digits
_T = TypeVar("_T")
UTILISATION = Formula("eta = E_d / R_d", "Utilisation", clause="EN 1990 (6.8)")


def suffixed(name: str, at: str) -> str:
    return f"{name}_{at}" if at else name


# The names that a formula's variables bind to, a function that fetches their values, and the more specific
# names that must be absent for this to hold. A long schedule binds the same way row after row, so each is kept.
_Binding = tuple[tuple[str, ...], Callable[[dict[str, float]], tuple[float, ...]], tuple[str, ...]]
_BINDINGS: dict[tuple[object, ...], _Binding] = {}


class Calc(Remarks):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        self.given = sheet.given
        self.inputs = sheet.description.inputs
        self.consult = sheet.consulted.add
        self.heading = ""
        self.settings = sheet.description.defaults | sheet.given
        self.known = sheet.values
        for name, value in self.settings.items():
            if type(value) is float:
                self.known[name] = value

    def run(self, check: Callable[[Self], object]) -> None:
        """Runs `check`, and records why if it ends early."""
        sheet = self.sheet
        try:
            check(self)
        except Stop as stop:
            if stop.finding.role is Role.OUTSIDE:
                sheet.clear()
            else:
                sheet.stopped = True
            self.find(stop.finding)

    # Reading

    def __getitem__(self, name: str) -> float:
        self.consult(name)
        try:
            return self.known[name]
        except KeyError:
            self.missing(name)

    def __contains__(self, name: str) -> bool:
        return name in self.known

    def get(self, name: str) -> float | None:
        self.consult(name)
        return self.known.get(name)

    def text(self, name: str) -> str:
        """A choice or text input; empty if it has no value."""
        self.consult(name)
        return str(self.settings.get(name, ""))

    def flag(self, name: str) -> bool:
        self.consult(name)
        return self.settings.get(name) is True

    def missing(self, name: str, why: str = "") -> NoReturn:
        described = self.inputs.get(name)
        if described is None and not why:
            raise KeyError(name)
        title = f" ({described.title})" if described else ""
        facts = {"name": name, "title": title, "why": why and f": {why}"}
        wording = "{name}{title} is not given{why}. The calculation stops there."
        raise Stop(Finding(Role.UNCHECKED, "missing", wording, facts, (name,)))

    def refuse(self, name: str, message: str) -> NoReturn:
        raise InputError(Problem(name, message))

    # Figures and steps

    def figure(self, name: str, value: float | None, source: str, title: str = "", unit: str = "") -> float:
        """Takes a figure from a table, unless the user gave it. With neither, the sheet stops."""
        described = self.inputs.get(name)
        if described:
            title, unit = title or described.title, described.inner_unit
        if name in self.given:
            own = self.known[name]
            self.sheet.figures[name] = Figure(name, title, own, unit, source, own != value, value)
            return own
        if value is None:
            self.missing(name, f"there is no figure for it in {source}")
        self.known[name] = value
        self.sheet.figures[name] = Figure(name, title, value, unit, source)
        return value

    def assume(self, name: str, value: Value, why: str, origin: str = "default") -> None:
        """Gives an input that the user left out a default that depends on other inputs."""
        if name not in self.given:
            self.settings[name] = value
            if isinstance(value, float):
                self.known[name] = value
            described = self.inputs[name]
            self.sheet.figures[name] = Figure(name, described.title, value, described.inner_unit, f"{origin}: {why}")

    def bound(self, name: str, safe: Value, best: Value, why: str) -> None:
        """Gives an input that the user left out its least favourable value."""
        if name not in self.given:
            shown = (
                safe if isinstance(safe, str) else f"{plain(safe)} {self.inputs[name].inner_unit}".replace(" °", "°")
            )
            on_bound = self.unknown(name, "it is taken as {value}, {why}.", value=shown.strip(), why=why)
            self.assume(name, safe if on_bound else best, why, "safe bound")

    def worst_of(self, name: str, options: Sequence[_T]) -> _T:
        """One of several cases that all fit the inputs. The check is run for each, and the worst is kept."""
        if len(options) > 1:
            self.sheet.options[name] = len(options)
        return options[min(self.sheet.chosen.get(name, 0), len(options) - 1)]

    def within(self, name: str, low: float | None, high: float | None, why: str, clause: str) -> None:
        """The range of a figure that the user gave. Beyond it, the sheet is outside the scope."""
        value = self.given.get(name)
        if not isinstance(value, float):
            return
        under, over = (
            low is not None and value < low * (1 - _ROUNDING),
            high is not None and value > high * (1 + _ROUNDING),
        )
        if under or over:
            unit = self.inputs[name].inner_unit
            given, limit = (f"{plain(number or 0)} {unit}".strip() for number in (value, low if under else high))
            self.outside(f"{name} = {given} is {'below' if under else 'above'} {limit}, {why}", clause)

    def step_unless_given(
        self, formula: Formula, name: str = "", at: str = "", title: str = "", clause: str = "", **bind: str
    ) -> None:
        """A step whose result the user may replace. The sheet then shows both."""
        name = name or suffixed(formula.symbol, at)
        if name not in self.given:
            self.step(formula, name, at, title, clause, "", **bind)
            return
        try:
            tabled = self._evaluate(formula, name, at, bind, "", "", "").value
        except Stop:  # the formula lacks a figure, which may be why its result is given
            tabled = None
        self.figure(name, tabled, clause or formula.clause)

    @contextmanager
    def draft(self) -> Iterator[SimpleNamespace]:
        """Drops the steps and verifications written within, unless `kept` is set. Their values stay."""
        steps, verifications = len(self.sheet.steps), len(self.sheet.verifications)
        yield (draft := SimpleNamespace(kept=False))
        if not draft.kept:
            del self.sheet.steps[steps:], self.sheet.verifications[verifications:]

    def section(self, heading: str) -> None:
        self.heading = heading

    def _resolve(self, formula: Formula, at: str, bind: Mapping[str, str]) -> _Binding:
        names: list[str] = []
        absent: list[str] = []
        suffixes = dict.fromkeys([at, *at.split("_"), ""])
        for variable in formula.variables:
            candidates = [bind[variable]] if variable in bind else [suffixed(variable, suffix) for suffix in suffixes]
            name = next((name for name in candidates if name in self.known), None)
            if name is None:
                self.missing(next((name for name in candidates if name in self.inputs), candidates[0]))
            names.append(name)
            absent += candidates[: candidates.index(name)]
        fetch = itemgetter(*names) if len(names) > 1 else lambda known: tuple(map(known.__getitem__, names))
        return tuple(names), fetch, tuple(absent)

    def _evaluate(
        self, formula: Formula, name: str, at: str, bind: Mapping[str, str], title: str, clause: str, why: str
    ) -> Step:
        key = (formula, at, *bind, *bind.values()) if bind else (formula, at)
        known = self.known
        try:
            names, fetch, absent = _BINDINGS[key]
            for specific in absent:
                if specific in known:
                    raise KeyError
            args = fetch(known)
        except KeyError:
            names, fetch, absent = _BINDINGS[key] = self._resolve(formula, at, bind)
            args = fetch(known)
        if formula.valid and (fault := formula.out_of_range(args)):
            self.outside(fault, formula.clause)
        return Step(name, formula, names, args, formula.evaluate(args), title, clause, why, self.heading)

    def record(self, step: Step) -> float:
        self.sheet.steps.append(step)
        self.known[step.name] = step.value
        return step.value

    def step(
        self,
        formula: Formula,
        name: str = "",
        at: str = "",
        title: str = "",
        clause: str = "",
        why: str = "",
        **bind: str,
    ) -> float:
        """Evaluates a formula and writes the line. `why` gives the reason for a branch."""
        name = name or (f"{formula.symbol}_{at}" if at else formula.symbol)
        return self.record(
            self._evaluate(formula, name, at, bind, title or formula.title, clause or formula.clause, why)
        )

    def combine(self, operation: str, name: str, terms: Iterable[str], title: str, clause: str, unit: str) -> float:
        """Writes the "min", "max" or "sum" of values on the sheet."""
        names = tuple(terms)
        formula = combination(operation, len(names), unit)
        try:
            args = tuple(map(self.known.__getitem__, names))
        except KeyError as error:
            self.missing(error.args[0])
        return self.record(Step(name, formula, names, args, formula.evaluate(args), title, clause, "", self.heading))

    def least(self, name: str, modes: Modes, title: str, clause: str, unit: str = "N") -> float:
        """Writes the minimum of failure modes, given as value name -> label, and notes which governs."""
        value = self.combine("min", name, modes, title, clause, unit)
        governing = min(modes, key=self.known.__getitem__)
        self.sheet.modes[name] = Minimum(modes, governing)
        if len(modes) > 1:
            self.sheet.steps[-1].why = f"governs: {modes[governing]}"
        return value

    def mode(self, name: str) -> str:
        """The label of the mode that governs the minimum `name`."""
        modes = self.sheet.modes[name]
        return modes.labels[modes.governing]

    # Conditions and verifications

    def condition(
        self,
        title: str,
        name: str,
        relation: str,
        limit: float | str,
        clause: str,
        unit: str = "mm",
        at: str = "",
        table: str = "",
        **bind: str,
    ) -> Condition:
        """Compares `name` with a number or an expression, without writing it. `relation` is "≥" or "≤"."""
        if isinstance(limit, str):
            working = self._evaluate(rule(limit, unit), name, at, bind, "Limit", "", "")
            return self.compare(title, name, relation, working.value, clause, unit, working, table)
        return self.compare(title, name, relation, limit, clause, unit, None, table)

    def limit(self, name: str, expression: str, **bind: str) -> Step:
        """The working of a length that limits `name`."""
        return self._evaluate(rule(expression, "mm"), name, "", bind, "Limit", "", "")

    def compare(
        self,
        title: str,
        name: str,
        relation: str,
        limit: float,
        clause: str,
        unit: str,
        working: Step | None,
        table: str,
    ) -> Condition:
        provided = self.known.get(name)
        met = None
        if provided is not None:
            met = provided >= limit - TOLERANCE if relation == "≥" else provided <= limit + TOLERANCE
        return Condition(title, clause, met, name, provided, relation, limit, unit, working, table)

    def add(self, conditions: list[Condition]) -> None:
        self.sheet.conditions += conditions
        if unknown := [c for c in conditions if c.met is None]:
            names, title = dict.fromkeys(c.name for c in unknown), unknown[0].table or unknown[0].title
            self.unchecked("not-given", "{title}: {names} not given.", *names, title=title, names=", ".join(names))

    def require(
        self,
        title: str,
        name: str,
        relation: str,
        limit: float | str,
        clause: str,
        unit: str = "mm",
        at: str = "",
        **bind: str,
    ) -> None:
        self.add([self.condition(title, name, relation, limit, clause, unit, at, "", **bind)])

    def holds(self, title: str, met: bool, clause: str) -> None:
        """Writes a condition that has no number."""
        self.sheet.conditions.append(Condition(title, clause, met))

    def verify(
        self, title: str, name: str, action: str, resistance: str, clause: str, mode: str = "", counts: bool = True
    ) -> None:
        """Writes action / resistance, if the action is known. With `counts=False` it is for comparison only."""
        if action not in self.known:
            return
        if self[resistance] > TOLERANCE:
            value = self.step(
                UTILISATION,
                name,
                title=f"Utilisation: {title[0].lower()}{title[1:]}",
                clause=clause,
                E_d=action,
                R_d=resistance,
            )
            self.sheet.verifications.append(Verification(title, name, value, mode, counts))
        elif self[action] > 0:
            self.sheet.verifications.append(Verification(title, name, None, "no resistance", counts))

    def utilisation(self, title: str, name: str, mode: str = "", counts: bool = True) -> None:
        """Counts a value on the sheet as a utilisation."""
        self.sheet.verifications.append(Verification(title, name, self.known[name], mode, counts))

    def interaction(self, title: str, formula: Formula, clause: str, at: str = "", **terms: str) -> None:
        """Writes a combined check of utilisations, if all of them are above zero."""
        if all(self.known.get(name) for name in terms.values()):
            self.step(formula, "", at, title, clause, "", **terms)
            self.utilisation(title, suffixed(formula.symbol, at))

    def loaded(self, *names: str) -> bool:
        """Whether any of these loads acts. If none does, the sheet is incomplete."""
        if any(self.get(name) for name in names):
            return True
        self.unchecked("no-load", "No load above zero is given: {names}.", names=" or ".join(names))
        return False

    def possible(self, name: str, relation: str, limit: float, fault: str, unit: str = "mm") -> None:
        """Stops unless `name` is "less than", "at most", "more than" or "at least" `limit`."""
        value = self[name]
        if not _RELATIONS[relation](round(value, 9), round(limit, 9)):
            wording = "{name} = {value:g} {unit} {fault}: it must be {relation} {limit:.5g} {unit}"
            facts = {"value": value, "unit": unit, "fault": fault, "relation": relation, "limit": limit}
            self.impossible("contradiction", wording, name, name=name, **facts)

    # Calculations within a calculation

    def spawn(self, sheet: Sheet) -> Self:
        """A Calc like this one, for another sheet."""
        return type(self)(sheet)

    def include(self, other: Sheet, suffix: str) -> None:
        """Copies another sheet's working onto this one, with `suffix` on every name."""

        def renamed(step: Step) -> Step:
            names = tuple(suffixed(name, suffix) for name in step.names)
            return replace(step, name=suffixed(step.name, suffix), names=names, section=self.heading)

        units = other.units()
        for name in other.given:
            if name in other.values and name not in other.figures and suffixed(name, suffix) not in self.known:
                title = other.description.inputs[name].title
                self.figure(suffixed(name, suffix), other[name], "as above", title, units[name])
        for f in other.figures.values():
            self.sheet.figures[suffixed(f.name, suffix)] = replace(f, name=suffixed(f.name, suffix))
            if isinstance(f.value, float):
                self.known[suffixed(f.name, suffix)] = f.value
        for step in other.steps:
            self.record(renamed(step))
        self.sheet.conditions += [
            replace(c, name=c.name and suffixed(c.name, suffix), working=c.working and renamed(c.working))
            for c in other.conditions
        ]
        self.adopt(other)
