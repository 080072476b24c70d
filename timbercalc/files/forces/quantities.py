"""The numbers of a table of forces, and their units."""

import re

from ...core.errors import shown
from ...core.units import split_quantity
from .records import MOMENTS

FORCE, MOMENT, LENGTH = "force", "moment", "length"
_POUND = 4.4482216152605  # N, by definition
_FORCES = {"N": 1.0, "daN": 10.0, "kN": 1e3, "MN": 1e6, "lb": _POUND, "lbf": _POUND, "kip": 1e3 * _POUND}
_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1e3, "in": 25.4, "ft": 304.8}
UNITS = {
    FORCE: _FORCES,
    LENGTH: _LENGTHS,
    MOMENT: {force + arm: f * a for force, f in _FORCES.items() for arm, a in _LENGTHS.items()},
}
_FOLDED = {what: {unit.lower(): factor for unit, factor in units.items()} for what, units in UNITS.items()}
_LARGEST = 1e12


def measure(key: str) -> str:
    return LENGTH if key in ("position", "length") else MOMENT if key in MOMENTS else FORCE


def _spelling(unit: str) -> str:
    text = re.sub(r"[\s\[\]()*·.-]", "", unit)
    return "" if text.startswith("mN") else text.lower().replace("kips", "kip")  # milli is not mega


def find(unit: str, what: str) -> float | None:
    return _FOLDED[what].get(_spelling(unit))


def factor(unit: str, what: str) -> float:
    if (found := find(unit, what)) is None:
        allowed = "a force times a length, such as kNm or kip-ft" if what == MOMENT else ", ".join(UNITS[what])
        raise ValueError(f"the unit {shown(unit)} is not converted; allowed for a {what}: {allowed}.")
    return found


def is_imperial(unit: str) -> bool:
    return _spelling(unit).startswith(("kip", "lb", "in", "ft"))


def split_heading(heading: str) -> tuple[str, str]:
    """The name and the unit. Round brackets may hold something else."""
    match = re.fullmatch(r"(.*?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\))", heading[:200], re.DOTALL)
    if match and (match[2] is not None or any(find(match[3], what) for what in UNITS)):
        return match[1], (match[2] or match[3] or "").strip()
    return heading, ""


def number(cell: object, decimal: str = ".") -> float:
    """Raises ValueError."""
    if type(cell) is float or type(cell) is int:
        value = float(cell)
    elif type(cell) is str and cell.strip():
        value = _written(cell, decimal)
    else:
        raise ValueError("the cell holds no number.")
    if not abs(value) < _LARGEST:
        raise ValueError(f"{shown(cell)} is not a usable number.")
    return value


def _written(text: str, decimal: str) -> float:
    if "_" not in text and (decimal == "." or "." not in text):
        try:
            return float(text.replace(decimal, "."))
        except ValueError:
            pass
    value, rest = split_quantity(text, decimal)
    if rest:
        raise ValueError(f"{shown(text)} is not a bare number.")
    return float(value)


def is_number(cell: object) -> bool:
    return type(cell) in (int, float) or (type(cell) is str and bool(re.fullmatch(r"[-+−\s.,]*\d[-+\d\s.,eE]*", cell)))
