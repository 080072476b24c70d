"""A formula, written once. Its number, printed line, plot and derivative all come from that text."""

import ast
import math
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property
from numbers import Real
from typing import Any

from . import expression
from .errors import InputError, Problem, shown
from .numbers import plain


class Formula:
    """`Formula("F = a * b", title, unit, clause)`. `valid` holds the ranges that the source sets."""

    is_own = False  # a user's own formula never reaches the cache on disk

    def __init__(
        self,
        text: str,
        title: str,
        unit: str = "",
        clause: str = "",
        valid: Mapping[str, tuple[float, float]] | None = None,
    ) -> None:
        symbol, _, right = text.partition("=")
        self.symbol = symbol.strip()
        self.text = " ".join(right.split())
        self.title, self.unit, self.clause, self.valid = title, unit, clause, dict(valid or {})
        self.tree = ast.parse(self.text, mode="eval").body
        self.variables = tuple(dict.fromkeys(expression.variables(self.tree)))

    def __repr__(self) -> str:
        return f"{self.symbol} = {self.text}"

    @cached_property
    def function(self) -> Callable[..., float]:
        return expression.to_function(self.text, self.tree, self.variables)

    @cached_property
    def expr(self) -> Any:
        """An ordinary sympy expression with real symbols, for `diff` and `solve`."""
        return expression.to_sympy(self.tree, evaluate=True)

    def evaluate(self, args: Sequence[float]) -> float:
        """The finite, real result for values in the order of `variables`."""
        try:
            value = float(self.function(*args))
            if math.isfinite(value):
                return value
        except (ArithmeticError, ValueError, TypeError):  # TypeError: a negative base gave a complex number
            pass
        values = ", ".join(f"{name} = {plain(v)}" for name, v in zip(self.variables, args, strict=True))
        raise InputError(f"{self.title}: {self!r} has no finite result for {values}.")

    def out_of_range(self, args: Sequence[float]) -> str:
        """The first of the source's limits that these values break; empty if none."""
        for name, (low, high) in self.valid.items():
            value = args[self.variables.index(name)]
            if not low <= value <= high:
                return f"{self.title} holds for {name} from {plain(low)} to {plain(high)}, not {plain(value)}"
        return ""

    def __call__(self, **values: float) -> float:
        """The result for values in N, mm and degrees."""
        if set(values) != set(self.variables):
            raise InputError(f"{self.title} takes {', '.join(self.variables)}; given: {', '.join(values)}.")
        for name, value in values.items():
            if isinstance(value, bool) or not isinstance(value, Real) or not abs(value) < 1e300:
                raise InputError(Problem(name, f"{shown(value)} is not a finite number."))
        args = [float(values[name]) for name in self.variables]
        if fault := self.out_of_range(args):
            raise InputError(f"{fault} ({self.clause}).")
        return self.evaluate(args)


@cache
def combination(operation: str, size: int, unit: str) -> Formula:
    """The "min", "max" or "sum" of `size` values."""
    terms = [f"x_{i}" for i in range(size)]
    text = " + ".join(terms) if operation == "sum" or size == 1 else f"{operation}({', '.join(terms)})"
    return Formula(f"x = {text}", "", unit)


@cache
def with_constants(formula: Formula, **constants: float) -> Formula:
    """The formula with some variables replaced by numbers from a table."""
    text = re.sub(r"[A-Za-z]\w*", lambda m: f"{constants[m[0]]:g}" if m[0] in constants else m[0], formula.text)
    return Formula(f"{formula.symbol} = {text}", formula.title, formula.unit, formula.clause)


@cache
def rule(text: str, unit: str = "mm") -> Formula:
    """A limit that a table states as an expression, such as "(5 + 7*cos(alpha))*d"."""
    return Formula(f"limit = {text}", "Limit", unit)
