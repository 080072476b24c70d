"""Verdicts, quantities and sentences as a sheet prints them."""

import re

from ..core.inputs import Value
from ..core.numbers import marked, plain, scientific
from ..core.sheet import FAIL, OUTSIDE, PASS
from ..core.units import UNITS

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LARGER = {"N": "kN", "Nmm": "kNm", "N/mm": "kN/mm"}
# A number in a sentence is known by its unit or what it is equal to. Clauses, grades and names keep their point.
_AMOUNT = re.compile(
    r"(?<![\w.])\d+\.\d+(?= ?(?:mm|k?N|°|kg|%|times\b|per\b|[dhtbL](?![a-z])|× |to \d+(?:\.\d+)? ?mm))"
    r"|(?:(?<== )|(?<=factor )|(?<=× )|(?<=\^))\d+\.\d+"
)


def tone(verdict: str) -> str:
    return "good" if verdict == PASS else "bad" if verdict in (FAIL, OUTSIDE) else "open"


def _with_unit(number: str, unit: str) -> str:
    return number + (unit if unit in ("", "°") else f" {unit}")


def quantity(value: Value, unit: str, digits: int = 4) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else _with_unit(plain(value, digits), unit)


def amount(value: Value, unit: str, digits: int = 4) -> str:
    """A quantity, with a power of ten if it is very large or small."""
    if not isinstance(value, float):
        return quantity(value, unit)
    number, power = scientific(value, digits)
    return _with_unit(marked(number) + f"·10{str(power).translate(_RAISED)}" * bool(power), unit)


def quoted_unit(value: float, unit: str) -> str:
    """The unit in which engineers quote this result. A fastener's yield moment stays in Nmm."""
    return unit if unit == "Nmm" and abs(value) < 1e5 else _LARGER.get(unit, unit)


def headline(value: float, unit: str) -> str:
    larger = quoted_unit(value, unit)
    return amount(value if larger == unit else value / UNITS[larger][1], larger)


def sentence(text: str) -> str:
    """The program's own text, with the decimal mark in use."""
    return _AMOUNT.sub(lambda number: marked(number[0]), text)
