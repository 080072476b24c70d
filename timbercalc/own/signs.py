"""Works the lines out a second time with magnitudes, to find a verify that holds by a sign alone.

Every negative name, factor and side counts by its size. A minus between positive values stays a minus. Where the user
has dealt with the sign, by abs, an even power or a limit of zero, the true value stands.
"""

import ast
import math
from collections.abc import Mapping

from ..core.errors import InputError
from .arithmetic import value_of
from .program import Statement, is_literal


class Magnitudes:
    """`sizes` gains each name that is defined. A size that cannot be worked out is NaN, with which nothing holds."""

    def __init__(self, known: Mapping[str, float], sizes: dict[str, float]) -> None:
        self._known, self._sizes = known, sizes
        self._balances: dict[str, float] = {}

    def define(self, line: Statement) -> None:
        value = self._known[line.name]
        if line.called:
            try:
                size = line.called.evaluate([self._size(tree) for tree in line.trees.values()])
            except InputError:
                size = math.nan
        elif line.reads:
            size = self._signed(line.trees[line.name])
            self._balances[line.name] = self._balance(line.trees[line.name])
        else:
            size = value
        self._sizes[line.name] = _larger(value, size)

    def sides(self, small: ast.expr, large: ast.expr) -> tuple[float, float]:
        """Against a written zero or negative number, the sign of the other side is the very thing that is verified."""
        asks_sign = any(is_literal(side) and self._true(side) <= 0 for side in (small, large))
        measure = self._balance if asks_sign else self._size
        return measure(small), measure(large)

    def _true(self, node: ast.expr) -> float:
        return value_of(node, self._known)

    def _balance(self, node: ast.expr) -> float:
        if isinstance(node, ast.Name):
            return self._balances.get(node.id, self._true(node))
        signed = self._signed(node)
        return signed if _is_sum(node) or self._true(node) >= 0 else self._true(node)

    def _size(self, node: ast.expr) -> float:
        return _larger(self._true(node), self._signed(node))

    def _signed(self, node: ast.expr) -> float:
        """With the sizes of its parts, and the minus signs that are written."""
        match node:
            case ast.Name(id=name):
                return self._sizes.get(name, abs(self._true(node)))
            case ast.UnaryOp(operand=operand):
                return self._size(operand) * (1 if self._true(operand) < 0 else -1)
            case ast.Call(func=ast.Name(id="min" | "max" | "sqrt"), args=args) if not any(map(_is_zero, args)):
                sizes = [self._signed(arg) if is_literal(arg) else self._size(arg) for arg in args]
                return _worked(ast.Call(node.func, [ast.Constant(size) for size in sizes], []))
            case ast.BinOp(left=left, op=ast.Pow(), right=right) if self._true(right) % 2:
                return _applied(node, self._size(left), self._true(right))
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub(), right=right):
                return _applied(node, self._signed(left), self._signed(right))
            case ast.BinOp(left=left, op=ast.Mult() | ast.Div(), right=right):
                product = _applied(node, self._factor(left), self._factor(right))
                return abs(product) if self._true(left) < 0 and self._true(right) < 0 else product
        return abs(self._true(node))

    def _factor(self, node: ast.expr) -> float:
        return self._size(node) if _is_sum(node) else self._signed(node)


def _larger(value: float, size: float) -> float:
    """Sizes can cancel where the signed values add up, as in a suction less a pressure."""
    return size if value >= 0 else max(abs(size), -value)


def _is_sum(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


def _is_zero(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant) and node.value == 0


def _applied(node: ast.BinOp, left: float, right: float) -> float:
    return _worked(ast.BinOp(ast.Constant(left), node.op, ast.Constant(right)))


def _worked(node: ast.expr) -> float:
    try:
        return value_of(node, {})
    except ValueError:
        return math.nan
