"""A spreadsheet cell as its author sees it: the number format gives its digits, its unit and its text."""

import datetime
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|(general|[0#?][0#?.,]*(?:e[+-]0+)?|\.[0#?]+)|(.)', re.I | re.S)
_DATE_TOKEN = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|(y+|m+|d+|h+|s+)|(.)', re.I | re.S)
_MONTHS = "January February March April May June July August September October November December"
_NOTHING = ("", "-", "–", "—", "[-]")  # a dash is typed for "none"
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


class Formatted(NamedTuple):
    """A number that is not shown plainly. `digits` are those shown, with a decimal point."""

    value: float
    text: str
    digits: str
    unit: str


class Unusable(NamedTuple):
    """A cell that holds no figure, such as a date. `text` is what it shows, if that can stand as a name."""

    why: str
    text: str = ""


UNCALCULATED = Unusable("a formula without a saved result. Open the workbook in a spreadsheet program and save it.")


class _Pattern(NamedTuple):
    before: str
    mask: str
    after: str


def error(code: object) -> Unusable:
    return Unusable(f"the cell shows the error {str(code)[:20]}.")


def denoised(value: float) -> float:
    """Without the noise of a formula, which turns 0.6 / 0.2 into 2.9999999999999996. A whole number is an int."""
    short = float(f"{value:.12g}")
    if abs(short - value) <= 1e-13 * abs(value):
        value = short
    return int(value) if abs(value) < 1e15 and value == int(value) else value


@lru_cache(maxsize=1024)
def _pattern(number_format: str) -> _Pattern:
    """The part for positive numbers."""
    before = mask = after = ""
    for match in _TOKEN.finditer(number_format):
        quoted, escaped, digits, other = match.groups()
        if other == ";":
            break
        if digits:
            mask += after * bool(mask) + digits
            after = ""
        elif literal := quoted or escaped or (other if other != "@" else ""):
            before, after = (before, after + literal) if mask else (before + literal, after)
    return _Pattern(before, mask.lower(), after)


def number(value: float, number_format: str) -> float | Formatted:
    value = denoised(value)
    before, mask, after = _pattern(number_format[:200])
    plain = not re.fullmatch(r"[0#?.,]+(e[+-]0+)?", mask)  # General, text, or a fraction
    if (plain and not before and not after) or not abs(value) < 1e30:
        return value
    if plain:
        digits = text = f"{value:.15g}"
    else:
        value /= 1000 ** (len(mask) - len(mask.rstrip(",")))  # each comma at the end shows thousands
        digits, text = _shown(Decimal(f"{value:.15g}") * (100 if "%" in after else 1), mask.rstrip(","))
    return Formatted(value, f"{before}{text}{after}".strip(), digits, after.strip(" \u00a0[]()"))


def _shown(value: Decimal, mask: str) -> tuple[str, str]:
    """The digits, and the same with their padding and grouping."""
    whole, _, fraction = mask.partition("e")[0].partition(".")
    places = len(fraction.replace(",", ""))
    if "e" in mask:
        return (f"{value:.{places}E}",) * 2
    digits = f"{value.quantize(Decimal(1).scaleb(-places), context=_WIDE):f}"
    left, _, right = digits.partition(".")
    right = right.rstrip("0").ljust(fraction.count("0"), "0")
    left = f"{int(left):,}" if "," in whole else left.zfill(whole.count("0"))
    return digits, left + f".{right}" * bool(right)


def with_text(value: float, text: str) -> float | Formatted:
    """A number whose file stores the text shown beside it."""
    value = denoised(value)
    match = re.search(r"[0-9][0-9.,'\s]*?(?:[.,]([0-9]+))?(E[+-][0-9]+)?\s*([^0-9.,\s].*)?$", text)
    if match is None or text.replace(",", ".") == f"{value:.15g}":
        return value
    fraction, exponent, unit = (part or "" for part in match.groups())
    seen = value * 100 if unit == "%" else value
    shown = re.sub(r"[^0-9]", "", text[match.start() : match.start(3) if unit else None])
    for places in (len(fraction), 0):  # the last mark may group thousands
        digits = _shown(Decimal(f"{seen:.15g}"), "0." + "0" * places)[0] if abs(seen) < 1e30 else ""
        if exponent or re.sub(r"[^0-9]", "", digits).lstrip("0") == shown.lstrip("0"):
            return Formatted(value, text, f"{value:.{places}E}" if exponent else digits, unit.strip(" []()"))
    return Formatted(value, text, f"{value:.15g}", unit.strip(" []()"))


def date(value: datetime.date | datetime.time | datetime.timedelta, number_format: str) -> Unusable:
    """Month names are English, and the format that follows the reader's locale is written as ISO 8601."""
    if not isinstance(value, datetime.datetime):
        return as_date(str(value))
    month, timed, text = _MONTHS.split()[value.month - 1], False, ""
    for match in _DATE_TOKEN.finditer("yyyy-mm-dd" if number_format in ("mm-dd-yy", "m/d/yy") else number_format):
        quoted, escaped, code, other = match.groups()
        if other == ";":
            break
        letter, size = (code or " ")[0].lower(), len(code or "")
        timed = timed or letter == "h"
        figure = {"d": value.day, "m": value.minute if timed else value.month, "h": value.hour, "s": value.second}
        if letter == "y":
            text += str(value.year)[-2 if size < 3 else 0 :]
        elif letter == "m" and size > 2:
            text += month[: 3 if size == 3 else None]
        else:
            text += str(figure[letter]).zfill(min(size, 2)) if code else quoted or escaped or other or ""
    return as_date(text)


def as_date(text: str) -> Unusable:
    return Unusable(f"{text[:40]!r} is a date or a time. Format the cell as a number, and type it again.", text)


def text_of(cell: object) -> str:
    if type(cell) is str:
        return cell.strip()
    if isinstance(cell, Formatted | Unusable):
        return cell.text
    return "" if cell is None else f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def is_empty(cell: object) -> bool:
    return cell is None or (type(cell) is str and cell.strip() in _NOTHING)
