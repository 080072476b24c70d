"""Finds the conversions that engineers write by habit. Here they would convert a second time."""

import ast
import math
from collections.abc import Collection, Iterator, Mapping

from ..core.expression import variables
from .arithmetic import value_of
from .dimensions import NONE, Deriver
from .program import Statement

_LEAST_POWER = 3  # of ten; l / 100 is an everyday limit


def scaling(tree: ast.expr, deriver: Deriver) -> float | None:
    """A bare factor such as 1000 or 10^-6, in a product that has a value with a dimension."""
    for factors in _products(tree):
        for number in _numbers(factors):
            power = math.log10(number)
            is_scale = abs(power - round(power)) < 1e-9 and abs(round(power)) >= _LEAST_POWER
            if is_scale and any(deriver.of(factor) not in (None, NONE) for factor in factors if variables(factor)):
                return number
    return None


class Percentages:
    """A value in % is a fraction inside, so a bare number beside it is a hundred times what it seems to be."""

    def __init__(self, known: Mapping[str, float], borrowed: Collection[str]) -> None:
        self._known, self._shares = known, set(borrowed)
        self._plain: set[str] = set()  # names of bare numbers

    def define(self, line: Statement) -> None:
        tree = None if line.called else line.trees[line.name]
        if line.unit == "%" or (tree and line.unit is None and self._is_share(tree)):
            self._shares.add(line.name)
        elif tree and not line.unit and self._is_plain(tree):
            self._plain.add(line.name)

    def converts(self, line: Statement) -> bool:
        """Whether it multiplies or divides by 100, into or out of %."""
        return any(
            {100, 0.01}.intersection(_numbers(factors))
            and ((line.unit == "%" and line.reads) or any(map(self._is_share, factors)))
            for tree in line.trees.values()
            for factors in _products(tree)
        )

    def is_ambiguous(self, one: ast.expr, other: ast.expr) -> bool:
        """Whether a verify sets % against a bare number. Only for a utilisation does 1 plainly mean 100 %."""
        for share, limit in ((one, other), (other, one)):
            if self._is_share(share) and self._is_plain(limit):
                number, read = value_of(limit, self._known), self._shares.intersection(variables(share))
                return number != 0 and not (number <= 1 and all(name.startswith("eta") for name in read))
        return False

    def _is_plain(self, node: ast.expr) -> bool:
        return self._plain.issuperset(variables(node))

    def _is_share(self, node: ast.expr) -> bool:
        match node:
            case ast.Name(id=name):
                return name in self._shares
            case ast.UnaryOp(operand=operand):
                return self._is_share(operand)
            case ast.Call(func=ast.Name(id="abs" | "min" | "max"), args=args):
                return any(map(self._is_share, args))
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub(), right=right):
                return all(self._is_share(term) for term in (left, right))
            case ast.BinOp(left=left, op=ast.Mult() | ast.Div(), right=right):
                if isinstance(node.op, ast.Mult) and self._is_plain(left):
                    return self._is_share(right)
                return self._is_plain(right) and self._is_share(left)
        return False


def _factors(node: ast.expr) -> list[ast.expr]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
        return _factors(node.left) + _factors(node.right)
    return _factors(node.operand) if isinstance(node, ast.UnaryOp) else [node]


def _products(tree: ast.expr) -> Iterator[list[ast.expr]]:
    if len(factors := _factors(tree)) > 1:
        yield factors
    for factor in factors:
        if isinstance(factor, ast.BinOp | ast.Call):
            for part in factor.args if isinstance(factor, ast.Call) else (factor.left, factor.right):
                yield from _products(part)


def _numbers(factors: list[ast.expr]) -> list[float]:
    return [number for factor in factors if not variables(factor) and (number := abs(value_of(factor, {})))]
