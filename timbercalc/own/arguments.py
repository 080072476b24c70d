"""What the variables of the library's formulas are, as far as their names settle it."""

import re

from ..formulas._symbols import MEANINGS

_BY_NAME = {
    r"rho_.*": "kg/m³",
    r"[abdhlt](_.*)?|L": "mm",
    r"[FNV]_.*": "N",
    r"M_.*": "Nmm",
    r"A_.*": "mm²",
    r"(f|sigma|tau)_(?!tens).*": "N/mm²",
}


def described(variable: str) -> tuple[str, str | None]:
    """Its meaning, and its unit; None where that is not known."""
    meaning, unit = MEANINGS.get(variable, ("", ""))
    by_name = (unit for pattern, unit in _BY_NAME.items() if not meaning and re.fullmatch(pattern, variable))
    return meaning, unit or next(by_name, None)
