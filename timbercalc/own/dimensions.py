"""The dimension of a tree, as powers of the units used inside.

A bare number has none, so `verify F_Rd >= 50` is caught: it would compare with 50 N. Only zero fits everything, and
a bare number may stand for an angle. Density and number per m² are bases of their own, since they are not kept in mm.
"""

import ast
import re
from collections.abc import Mapping, Sequence

from ..core.expression import variables
from .arithmetic import value_of

Dimension = tuple[float, ...]
_BASES = ("N", "mm", "°", "kg/m³", "1/m²")
_FACTOR = re.compile(r"(/?)(kg/m³|1/m²|N|mm|°)([⁰¹²³⁴⁵⁶⁷⁸⁹]*)|/?rad")
_DIGITS, _RAISED = "0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"


class Mismatch(Exception):
    """Its text says what disagrees."""


def of_unit(unit: str) -> Dimension:
    """`unit` is one that is used inside, or that `unit_of` wrote."""
    powers = dict.fromkeys(_BASES, 0.0)
    for below, base, raised in _FACTOR.findall(unit):
        if base:
            powers[base] += int(raised.translate(str.maketrans(_RAISED, _DIGITS)) or 1) * (-1 if below else 1)
    return tuple(powers.values())


NONE, ANGLE = of_unit(""), of_unit("°")


def unit_of(dimension: Dimension) -> str:
    def written(base: str, power: float) -> str:
        raised = f"{power:.0f}".translate(str.maketrans(_DIGITS, _RAISED)) if power % 1 == 0 else f"^{power:g}"
        return base + raised * (power != 1)

    pairs = list(zip(_BASES, dimension, strict=True))
    above = "".join(written(base, power) for base, power in pairs if power > 0)
    below = "".join(f"/{written(base, -power)}" for base, power in pairs if power < 0)
    return (above or "1" * bool(below)) + below


def words(dimension: Dimension) -> str:
    return unit_of(dimension) or "a pure number"


class Deriver:
    """None stands for a dimension that fits any other: that of zero, or of a line that is already reported."""

    def __init__(
        self, known: Mapping[str, Dimension | None], values: Mapping[str, float], trees: Sequence[ast.expr]
    ) -> None:
        self._known, self._values = known, values
        self._converts = any(map(_has_pi, trees))  # beside pi, 180 is in degrees

    def of(self, node: ast.expr) -> Dimension | None:
        match node:
            case ast.Name(id=name):
                return NONE if name == "pi" else self._known[name]
            case ast.Constant(value=value):
                return None if value == 0 else ANGLE if value == 180 and self._converts else NONE
            case ast.UnaryOp(operand=operand) | ast.Call(func=ast.Name(id="abs"), args=[operand]):
                return self.of(operand)
            case ast.Call(func=ast.Name(id="sqrt"), args=[operand]):
                return _combined(NONE, self.of(operand), 0.5)
            case ast.Call(func=ast.Name(id="min" | "max" as name), args=args):
                return self.common(args, f"the values in {name}")
            case ast.Call(func=ast.Name(id="ln" | "exp" | "asin" | "acos" | "atan" as name), args=[operand]):
                if (found := self.of(operand)) not in (None, NONE):
                    raise Mismatch(f"{name} takes a pure number, and is given {words(found or NONE)}")
                return NONE if name in ("ln", "exp") else ANGLE
            case ast.Call(func=ast.Name(id=name), args=[operand]):
                if (found := self.of(operand)) not in (None, ANGLE) and not _is_bare(operand):
                    raise Mismatch(f"{name} takes an angle in degrees, and is given {words(found or NONE)}")
                return NONE
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub(), right=right):
                return self.common([left, right], "the terms of a sum")
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                if (found := self.of(right)) not in (None, NONE):
                    raise Mismatch(f"an exponent is in {words(found or NONE)}")
                base, exponent = self.of(left), value_of(right, self._values)
                return _combined(NONE, base, exponent) if exponent else NONE
        assert isinstance(node, ast.BinOp)
        return _combined(self.of(node.left), self.of(node.right), 1 if isinstance(node.op, ast.Mult) else -1)

    def common(self, nodes: Sequence[ast.expr], what: str) -> Dimension | None:
        each = [(self.of(node), node) for node in nodes]
        has_angle = any(dimension == ANGLE for dimension, _ in each)
        found = list(dict.fromkeys(d for d, node in each if d and not (has_angle and d == NONE and _is_bare(node))))
        if len(found) > 1:
            raise Mismatch(f"{what} disagree: {words(found[0])} and {words(found[1])}")
        return found[0] if found else None


def _combined(first: Dimension | None, second: Dimension | None, power: float) -> Dimension | None:
    if first is None or second is None:
        return None
    powers = (a + power * b for a, b in zip(first, second, strict=True))
    return tuple(float(round(p)) if abs(p - round(p)) < 1e-6 else round(p, 9) for p in powers)


def _has_pi(tree: ast.expr) -> bool:
    return any(isinstance(node, ast.Name) and node.id == "pi" for node in ast.walk(tree))


def _is_bare(tree: ast.expr) -> bool:
    """Numbers alone. With pi among them, radians are meant."""
    return not variables(tree) and not _has_pi(tree)
