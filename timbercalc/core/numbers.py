"""How numbers are written."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal

_MARK = ContextVar("decimal mark", default=".")
_ORDINARY = 1e-4, 1e6  # beyond these, a sheet uses powers of ten


@contextmanager
def decimal_mark(mark: str) -> Iterator[None]:
    """All numbers that are written within have this mark."""
    token = _MARK.set(mark)
    try:
        yield
    finally:
        _MARK.reset(token)


def marked(number: str) -> str:
    return number.replace(".", _MARK.get())


def digits_of(value: float, digits: int = 4) -> str:
    """`digits` significant figures, with a point, no whole digit dropped, no exponent and no trailing zeros."""
    if abs(value) >= 10 ** (digits - 1):
        return f"{value:.0f}"
    text = f"{value + 0.0:.{digits}g}"
    return f"{Decimal(text):f}" if "e" in text else text


def plain(value: float, digits: int = 4) -> str:
    return marked(digits_of(value, digits))


def scientific(value: float, digits: int = 4) -> tuple[str, int]:
    """The digits, and a power of ten that is a multiple of three. An ordinary number has the power 0."""
    if not value or _ORDINARY[0] <= abs(value) < _ORDINARY[1]:
        return digits_of(value, digits), 0
    rounded = Decimal(f"{value:.{digits - 1}e}")
    power = 3 * (rounded.adjusted() // 3)
    return f"{rounded.scaleb(-power).normalize():f}", power


def ratio(utilisation: float | None) -> str:
    """A utilisation rounded up, so that 1.001 never reads as 1.00."""
    return "–" if utilisation is None else marked(f"{math.ceil(round(utilisation * 100, 7)) / 100:.2f}")
