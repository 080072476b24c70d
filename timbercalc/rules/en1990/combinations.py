"""Combinations of actions for the persistent and transient design situations, to EN 1990, 6.4.3.2."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from ...core.resources import Row, source, table
from ..en1995.factors import DURATIONS, WIND
from ..figures import national

PERMANENT, RECOMMENDED = "permanent", "EN"
ORDER = (*DURATIONS[:4], WIND, DURATIONS[4])  # from the lowest k_mod to the highest
CLASSES = 3
Loads = tuple[float, ...]
_TITLES = {
    "gamma_G": "Partial factor, permanent actions",
    "gamma_G_inf": "Partial factor, favourable permanent actions",
    "gamma_Q": "Partial factor, variable actions",
    "xi": "Reduction of permanent actions",
    "K_FI": "Factor of the consequence class",
    "gamma_d": "Factor of the safety class",
}


class Action(NamedTuple):
    """`loads` are signed and characteristic. A `group` excludes each other, and a `family` leads together."""

    name: str
    type: str
    loads: Loads
    duration: str
    psi_0: float | None = None  # in place of the table's
    group: str = ""
    family: str = ""


class Factor(NamedTuple):
    name: str
    value: float
    title: str
    source: str


class Term(NamedTuple):
    """The action at the index `at`, times these factors."""

    at: int
    factors: tuple[Factor, ...]

    @property
    def factor(self) -> float:
        return math.prod(factor.value for factor in self.factors)


Slot = list[Term | None]  # the ways in which one action, or one group, can take part


class Combination(NamedTuple):
    """One from an analysis has a `name` and no terms."""

    loads: Loads
    duration: str
    terms: tuple[Term, ...] = ()
    label: str = ""  # of the expression, such as (6.10b)
    name: str = ""


class Scheme(NamedTuple):
    """The expressions of one annex and method, in one consequence or safety class."""

    annex: str
    method: str
    reliability: int = CLASSES

    @property
    def is_confirmed(self) -> bool:
        return any(row["annex"] == self.annex for row in table("combinations"))

    @property
    def expressions(self) -> list[Row]:
        return [row for row in _expressions(self.annex) if row["method"] == self.method]

    def class_factor(self) -> tuple[Factor, ...]:
        name = self.expressions[0]["class_factor"]
        row = name and national(self.annex, f"{name}_{self.reliability}")
        return (
            (Factor(name, float(row["value"]), _TITLES[name], f"{source(row)}, class {self.reliability}"),)
            if row
            else ()
        )


@cache
def _expressions(annex: str) -> list[Row]:
    own = [row for row in table("combinations") if row["annex"] == annex]
    return own or _expressions(RECOMMENDED)


def methods(annex: str) -> list[str]:
    """The first is the default."""
    return list(dict.fromkeys(row["method"] for row in _expressions(annex)))


@cache
def types() -> tuple[str, ...]:
    return tuple(row["type"] for row in table("durations") if row["annex"] == RECOMMENDED)


@cache
def duration_row(annex: str, type: str) -> Row:
    rows = {row["annex"]: row for row in table("durations") if row["type"] == type}
    return rows.get(annex, rows[RECOMMENDED])


@cache
def psi_row(annex: str, type: str, leading: str = "") -> Row:
    """An annex may make ψ_0 depend on the type of the `leading` action."""
    rows = {(row["annex"], row["leading"]): row for row in table("psi") if row["type"] == type}
    return rows.get((annex, leading)) or rows.get((annex, "")) or rows[RECOMMENDED, ""]


def psi_0(actions: Sequence[Action], at: int, annex: str, leading: str = "") -> Factor:
    action = actions[at]
    row = psi_row(annex, action.type, leading)
    value, origin = (float(row["psi_0"]), source(row)) if action.psi_0 is None else (action.psi_0, "given by the user")
    return Factor(f"psi_0_{at + 1}", value, f"Combination factor of {action.name}", origin)


def _factors(row: Row, *names: str) -> tuple[Factor, ...]:
    return tuple(Factor(name, float(row[name]), _TITLES[name], source(row)) for name in names if row[name])


def patterns(actions: Sequence[Action], scheme: Scheme) -> Iterator[tuple[str, list[Slot]]]:
    """For each expression and leading action, its label and slots. A combination takes one entry of each slot."""
    variable = [at for at, action in enumerate(actions) if action.type != PERMANENT and any(action.loads)]
    class_factor, has_alone = scheme.class_factor(), False
    for row in scheme.expressions:
        upper, lower = class_factor + _factors(row, "xi", "gamma_G"), _factors(row, "gamma_G_inf")
        dead: list[Slot] = [[Term(at, upper), Term(at, lower)] for at, a in enumerate(actions) if a.type == PERMANENT]
        full = class_factor + _factors(row, "gamma_Q")
        if row["variable"] == "accompanying":
            yield row["label"], dead + _variable_slots(actions, variable, None, full, scheme.annex)
        elif not has_alone:
            yield row["label"], dead
        has_alone = True
        for lead in variable if row["variable"] == "leading" else ():
            yield row["label"], dead + _variable_slots(actions, variable, lead, full, scheme.annex)


def _variable_slots(
    actions: Sequence[Action], variable: list[int], lead: int | None, full: tuple[Factor, ...], annex: str
) -> list[Slot]:
    leading = None if lead is None else actions[lead]
    slots: dict[object, Slot] = {} if lead is None else {lead: [Term(lead, full)]}
    for at in variable:
        action = actions[at]
        if at == lead or (leading and action.group and action.group == leading.group):
            continue
        leads_too = leading and action.family and action.family == leading.family
        term = Term(at, full if leads_too else (*full, psi_0(actions, at, annex, leading.type if leading else "")))
        if term.factor:
            slots.setdefault(action.group or at, [None]).append(term)
    return list(slots.values())


def combine(actions: Sequence[Action], terms: Sequence[Term], label: str) -> Combination:
    """The shortest action present sets the duration (EN 1995-1-1, 3.1.3(2))."""
    scaled = ([term.factor * load for load in actions[term.at].loads] for term in terms)
    loads = tuple(round(math.fsum(column), 6) + 0.0 for column in zip(*scaled, strict=True))
    return Combination(loads, max((actions[term.at].duration for term in terms), key=ORDER.index), tuple(terms), label)


def every(actions: Sequence[Action], scheme: Scheme) -> Iterator[Combination]:
    """All of them. Their number doubles with each action."""
    for label, slots in patterns(actions, scheme):
        for choice in product(*slots):
            if terms := [term for term in choice if term]:
                yield combine(actions, terms, label)


def count(actions: Sequence[Action], scheme: Scheme) -> int:
    return sum(
        math.prod(map(len, slots)) - all(None in slot for slot in slots) for _, slots in patterns(actions, scheme)
    )
