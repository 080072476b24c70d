"""Reads quantities such as "12,5 kN". Inside the program everything is in N, mm and degrees."""

import re
from decimal import Decimal

from .errors import shown

# unit -> (the unit used inside, factor to it)
UNITS: dict[str, tuple[str, float]] = {
    "": ("", 1),
    "°": ("°", 1),
    "deg": ("°", 1),
    "mm": ("mm", 1),
    "cm": ("mm", 10),
    "m": ("mm", 1e3),
    "mm²": ("mm²", 1),
    "cm²": ("mm²", 100),
    "N": ("N", 1),
    "kN": ("N", 1e3),
    "MN": ("N", 1e6),
    "Nmm": ("Nmm", 1),
    "Nm": ("Nmm", 1e3),
    "kNmm": ("Nmm", 1e3),
    "kNcm": ("Nmm", 1e4),
    "kNm": ("Nmm", 1e6),
    "N/mm": ("N/mm", 1),
    "kN/m": ("N/mm", 1),
    "N/m": ("N/mm", 1e-3),
    "kN/mm": ("N/mm", 1e3),
    "N/mm²": ("N/mm²", 1),
    "MPa": ("N/mm²", 1),
    "GPa": ("N/mm²", 1e3),
    "kN/cm²": ("N/mm²", 10),
    "kN/m²": ("N/mm²", 1e-3),
    "kPa": ("N/mm²", 1e-3),
    "N/m²": ("N/mm²", 1e-6),
    "kg/m³": ("kg/m³", 1),
    "m²": ("mm²", 1e6),
    "mm³": ("mm³", 1),
    "cm³": ("mm³", 1e3),
    "m³": ("mm³", 1e9),
    "mm⁴": ("mm⁴", 1),
    "cm⁴": ("mm⁴", 1e4),
    "m⁴": ("mm⁴", 1e12),
    "N/mm³": ("N/mm³", 1),
    "kN/m³": ("N/mm³", 1e-6),
    "MN/m³": ("N/mm³", 1e-3),
    "Nmm/mm": ("Nmm/mm", 1),
    "kNm/m": ("Nmm/mm", 1e3),
    "Nmm²": ("Nmm²", 1),
    "kNcm²": ("Nmm²", 1e5),
    "kNm²": ("Nmm²", 1e9),
    "Nmm/rad": ("Nmm/rad", 1),
    "kNm/rad": ("Nmm/rad", 1e6),
    "rad": ("rad", 1),
    "mrad": ("rad", 1e-3),
    "1/m²": ("1/m²", 1),
    "%": ("", 0.01),
}

_SPELLING = str.maketrans({"²": "2", "³": "3", "⁴": "4", "º": "°", "^": None, " ": None, "·": None, "*": None})
# A cell that shows 80 % holds 0.8 already, so no file may name per cent as its unit.
_BY_SPELLING = {unit.translate(_SPELLING).lower(): unit for unit in UNITS if unit != "%"} | {"-": "", "degrees": "°"}
_QUANTITY = re.compile(r"([+-]?[0-9.,]*[0-9][.,]?)(?:[eE]([+-]?[0-9]{1,3}))?\s*((?<=\s)1/m²|[^\d\s.,].*)?", re.DOTALL)
_SPACED_THOUSANDS = re.compile(r"^[+-]?[0-9]{1,3}(?:[ \u00a0\u202f\u2009'’][0-9]{3})+(?![0-9])")
_GROUPED = {sep: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:\{sep}[0-9]{{3}})+") for sep in ".,"}


def find_unit(text: str) -> str | None:
    """The unit that `text` spells, or None."""
    if text.strip() == "mN":  # millinewton; folding the case would make it meganewton
        return None
    return _BY_SPELLING.get(text.translate(_SPELLING).lower())


def split_quantity(text: str, decimal: str = ".", thousands: str = "") -> tuple[Decimal, str]:
    """The number, with the digits it was given to, and the unit text after it.

    `decimal` and `thousands` are the marks of its file, where known. They decide what 1.200 and 1,200 mean.
    """
    cleaned = text.strip().replace("\u2212", "-")
    cleaned = _SPACED_THOUSANDS.sub(lambda m: re.sub(r"[^0-9+-]", "", m[0]), cleaned)
    match = _QUANTITY.fullmatch(cleaned) if len(cleaned) <= 60 else None
    digits = _with_point(match[1], decimal, thousands, text) if match else None
    if match is None or digits is None:
        raise ValueError(f"{shown(text)} is not a number.")
    return Decimal(f"{digits}e{match[2] or 0}"), (match[3] or "").strip()


def _with_point(digits: str, decimal: str, thousands: str, text: str) -> str | None:
    marks = [ch for ch in digits if ch in ".,"]
    if not marks:
        return digits
    last = marks[-1]
    if len(marks) == 1:
        if last != decimal and _GROUPED[last].fullmatch(digits):
            whole, fraction = digits.replace(last, ""), digits.replace(last, decimal or last)
            if last == thousands:
                return whole
            small = fraction.rstrip("0").rstrip(".,") if digits.endswith("0") else fraction + "0"
            raise ValueError(f"{shown(text)} is ambiguous: write {whole} or {small}.")
        return digits.replace(",", ".")
    if _GROUPED[last].fullmatch(digits):
        return digits.replace(last, "")
    whole, _, fraction = digits.rpartition(last)
    if marks[0] != last and _GROUPED[marks[0]].fullmatch(whole):
        return f"{whole.replace(marks[0], '')}.{fraction}"
    return None


def factor(written: str, bare: str) -> float:
    """The factor from the unit as `written` to the unit used inside. `bare` applies if none is written."""
    inner, bare_factor = UNITS.get(bare, (bare, 1))
    if not written or written == bare:
        return bare_factor
    unit = find_unit(written)
    if unit is None or UNITS[unit][0] != inner:
        allowed = (
            ", ".join(u for u, (base, _) in UNITS.items() if base == inner and u not in ("", "%")) or bare or "no unit"
        )
        raise ValueError(f"the unit {shown(written)} does not fit; allowed: {allowed}.")
    return UNITS[unit][1]
