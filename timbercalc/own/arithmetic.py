"""Works a tree out by walking it. No code is ever made from a user's formula."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import cached_property

from ..core.expression import FUNCTIONS, variables
from ..core.formula import Formula
from ..core.numbers import plain

MAX_EXPONENT = 20
_RANGE = 1e60  # of a value on the way; far inside that of a float, so nothing overflows or vanishes unseen
_OUT_OF_RANGE = "a value is too large or too small to be a figure."
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


class OwnFormula(Formula):
    """Equal to another of the same text, so that a line is typeset once however often the lines are read."""

    is_own = True

    def __init__(self, symbol: str, tree: ast.expr, title: str, unit: str) -> None:
        self.symbol, self.text, self.tree = symbol, ast.unparse(tree), tree
        self.title, self.unit, self.clause, self.valid = title, unit, "", {}
        self.variables = tuple(dict.fromkeys(variables(tree)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OwnFormula) and (repr(self), self.unit) == (repr(other), other.unit)

    def __hash__(self) -> int:
        return hash(self.text)

    @cached_property
    def function(self) -> Callable[..., float]:
        return lambda *args: value_of(self.tree, dict(zip(self.variables, args, strict=True)))


def value_of(node: ast.expr, known: Mapping[str, float]) -> float:
    """Raises ValueError with a message for the user."""
    try:
        value = _worked(node, known)
    except ZeroDivisionError:
        raise ValueError("it divides by zero.") from None
    except OverflowError:
        raise ValueError(_OUT_OF_RANGE) from None
    if value and not 1 / _RANGE < abs(value) < _RANGE:
        raise ValueError(_OUT_OF_RANGE)
    return value + 0.0


def _worked(node: ast.expr, known: Mapping[str, float]) -> float:
    match node:
        case ast.Name(id=name):
            return math.pi if name == "pi" else known[name]
        case ast.Constant(value=int(value) | float(value)):
            return float(value)
        case ast.UnaryOp(operand=operand):
            return -value_of(operand, known)
        case ast.Call(func=ast.Name(id=name), args=args):
            values = [value_of(arg, known) for arg in args]
            if name == "sqrt" and values[0] < 0:
                raise ValueError(f"the root of {plain(values[0])} is no real number.")
            if (name == "ln" and values[0] <= 0) or (name in ("asin", "acos") and abs(values[0]) > 1):
                raise ValueError(f"{name} of {plain(values[0])} is no real number.")
            return FUNCTIONS[name](*values)
    assert isinstance(node, ast.BinOp)
    return _OPERATORS.get(type(node.op), _power)(value_of(node.left, known), value_of(node.right, known))


def _power(base: float, exponent: float) -> float:
    if abs(exponent) > MAX_EXPONENT:
        raise ValueError(f"the exponent {exponent:g} is not allowed; allowed: -{MAX_EXPONENT} to {MAX_EXPONENT}.")
    if base < 0 and not exponent.is_integer():
        raise ValueError(f"{plain(base)} to the power of {plain(exponent)} is no real number.")
    value = float(base**exponent)
    if base and not value:
        raise OverflowError
    return value
