"""How numbers are written."""

import math
from decimal import Decimal


def plain(value: float, digits: int = 4) -> str:
    """`digits` significant figures, with no whole digit dropped, no exponent and no trailing zeros."""
    if abs(value) >= 10 ** (digits - 1):
        return f"{value:.0f}"
    text = f"{value + 0.0:.{digits}g}"
    return f"{Decimal(text):f}" if "e" in text else text


def ratio(utilisation: float | None) -> str:
    """A utilisation rounded up, so that 1.001 never reads as 1.00."""
    return "–" if utilisation is None else f"{math.ceil(round(utilisation * 100, 7)) / 100:.2f}"
