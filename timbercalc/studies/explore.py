"""One formula on its own: sample values, sensitivities, and solving for a variable."""

import math
from collections.abc import Mapping
from functools import cache
from itertools import pairwise
from typing import Any

from .. import checks
from ..core.errors import InputError
from ..core.formula import Formula
from ..core.numbers import plain
from ..core.units import UNITS
from ..formulas import library
from ..formulas._symbols import MEANINGS, TYPICAL

Values = Mapping[str, float]


@cache
def meanings() -> dict[str, tuple[str, str]]:
    """Each variable's meaning and unit."""
    found: dict[str, tuple[str, str]] = {}
    for formula in library().values():
        found.setdefault(formula.symbol, (formula.title, formula.unit))
    for kind in checks.connections():
        for name, described in kind.inputs.items():
            found.setdefault(name, (described.title, UNITS[described.unit][0]))
    return found | MEANINGS


@cache
def _from_examples() -> tuple[dict[Formula, dict[str, float]], dict[str, float]]:
    by_formula: dict[Formula, dict[str, float]] = {}
    by_name: dict[str, float] = {}
    for kind in checks.connections():
        for step in kind.run(kind.example).steps:
            values = dict(zip(step.formula.variables, step.args, strict=True))
            by_formula.setdefault(step.formula, values)
            by_name = values | by_name
    return by_formula, by_name | TYPICAL


def sample(formula: Formula) -> dict[str, float]:
    """Values to start from: those of an example sheet, where one has the formula."""
    by_formula, by_name = _from_examples()
    by_unit = {"N": 1000.0, "mm": 100.0, "N/mm²": 10.0}
    values = by_formula.get(formula) or {
        name: by_name.get(name, by_unit.get(meanings()[name][1], 1.0)) for name in formula.variables
    }
    return {name: float(plain(value)) for name, value in values.items()}


def span(formula: Formula, name: str, value: float) -> tuple[float, float]:
    """A range for a slider or a plot."""
    if name in formula.valid:
        return formula.valid[name]
    if any(f"{function}({name})" in formula.text for function in ("sin", "cos", "tan")):
        return 0, 90
    return (0, 1) if value == 0 else (min(value / 4, value * 2), max(value / 4, value * 2))


def value_or_nan(formula: Formula, values: Values) -> float:
    try:
        return formula(**values)
    except InputError:
        return math.nan


def sensitivities(formula: Formula, values: Values) -> dict[str, tuple[float, float]]:
    """For each variable the derivative, and the result's change in per cent for 1 % more of it."""
    result, found = formula(**values), {}
    point = {symbol: values[symbol.name] for symbol in formula.expr.free_symbols}
    for symbol in sorted(point, key=lambda s: formula.variables.index(s.name)):
        slope = _derivative(formula, symbol).xreplace(point)
        derivative = float(slope) if getattr(slope, "is_real", True) else math.nan
        found[symbol.name] = derivative, derivative * values[symbol.name] / result if result else math.nan
    return found


@cache
def _derivative(formula: Formula, symbol: object) -> Any:
    return formula.expr.diff(symbol)


def solve(formula: Formula, unknown: str, target: float, values: Values) -> float:
    """The nearest value of `unknown` that gives `target`. Numerical, so it works through min and max."""

    def gap(x: float) -> float:
        return value_or_nan(formula, {**values, unknown: x}) - target

    start = values[unknown]
    low, high = span(formula, unknown, start)
    points = {start, *(low + (high - low) * i / 100 for i in range(101))}
    if (low, high) != (0, 90):
        points |= {(start or 1) * 1.1**i for i in range(-150, 151)}
    for a, b in sorted(pairwise(sorted(points)), key=lambda pair: abs(pair[0] + pair[1] - 2 * start)):
        if gap(a) * gap(b) <= 0:
            for _ in range(80):
                middle = (a + b) / 2
                a, b = (a, middle) if gap(a) * gap(middle) <= 0 else (middle, b)
            if abs(gap(a)) <= 1e-7 * max(1, abs(target)):  # not a pole
                return a
    raise InputError(
        f"No value of {unknown} gives {formula.symbol} = {plain(target)} with the other values as they are."
    )
