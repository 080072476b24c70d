"""The description of an input. Forms, case-file keys, columns, messages and the manual all come from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from numbers import Real
from typing import Literal

from .errors import shown
from .names import fold, suggest
from .numbers import plain
from .units import UNITS, factor, split_quantity

Value = float | str | bool
Choices = tuple[str, ...] | Callable[[], Mapping[str, str]]

# The range that a unit's quantities have unless their description narrows it.
_RANGES: dict[str, tuple[float, float]] = {
    "": (0.01, 100),
    "°": (0, 90),
    "mm": (0.1, 1e5),
    "mm²": (1, 1e8),
    "kN": (0, 1e5),
    "kNm": (0, 1e5),
    "Nmm": (10, 1e8),
    "N/mm²": (0.001, 3e5),
    "kN/m": (0, 1e3),
    "kN/m²": (0, 100),
    "kg/m³": (200, 1500),
}
_FLAGS = dict.fromkeys(("true", "yes", "y", "1", "x", "ja", "wahr", "oui", "vrai", "vero"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "nein", "falsch", "non", "faux", "falso"), False
)
TEXT_LIMIT = 500
LINES_LIMIT = 30_000  # a cell of a workbook holds little more


@dataclass(frozen=True, eq=False)
class Input:
    """One input. `default`, `low` and `high` are in `unit`, the unit of a bare number."""

    name: str
    title: str
    unit: str = ""
    default: Value | None = None
    low: float | None = None
    high: float | None = None
    form: Literal["number", "integer", "flag", "choice", "text", "lines"] = "number"
    choices: Choices = ()
    help: str = ""
    group: str = ""
    required: bool = False
    rare: bool = False
    load: bool = False
    statement: bool = False  # when it is given, the verdict rests on it
    longest: int = TEXT_LIMIT  # characters of a text
    fine: bool = False  # a length that may be as small as a few mm

    @property
    def numeric(self) -> bool:
        return self.form in ("number", "integer")

    @cached_property
    def limits(self) -> tuple[float, float]:
        low, high = _RANGES[self.unit]
        return (low if self.low is None else self.low, high if self.high is None else self.high)

    @cached_property
    def inner_unit(self) -> str:
        return UNITS[self.unit][0]

    @cached_property
    def scale(self) -> float:
        """The factor from `unit` to the unit used inside."""
        return UNITS[self.unit][1]

    @cached_property
    def _spellings(self) -> dict[str, str]:
        names = self.choices() if callable(self.choices) else {c: c for c in self.choices}
        return {fold(spelling): name for spelling, name in names.items()} | {n: n for n in names.values()}

    @property
    def options(self) -> list[str]:
        return list(dict.fromkeys(self._spellings.values()))

    @property
    def allowed(self) -> str:
        """What the input accepts, in words."""
        if self.numeric:
            whole = "a whole number from " if self.form == "integer" else ""
            return f"{whole}{plain(self.limits[0])} to {plain(self.limits[1])} {self.unit}".rstrip()
        if self.form == "choice":
            return ", ".join(self.options[:12]) + (", ..." if len(self.options) > 12 else "")
        limit = LINES_LIMIT if self.form == "lines" else self.longest
        return "true or false" if self.form == "flag" else f"text of up to {limit} characters"

    def parse(self, raw: object) -> Value:
        """The value in inner units. Raises ValueError with a message for the user."""
        form = self.form
        if form == "number" or form == "integer":
            return self._number(raw)
        if form == "flag":
            if isinstance(raw, float) and raw in (0, 1):  # pandas makes floats of a column with gaps
                return bool(raw)
            if isinstance(raw, str | int) and (flag := _FLAGS.get(shown(raw).strip("' ").lower())) is not None:
                return flag
        elif form == "lines":
            if isinstance(raw, str) and len(raw) <= LINES_LIMIT:
                return raw.replace("\r\n", "\n")  # blank lines stay, since a message counts them
        elif isinstance(raw, str) and len(raw) <= self.longest:
            if form == "text":
                return raw.strip()
            if name := self._spellings.get(raw) or self._spellings.get(fold(raw)):
                return name
            raise ValueError(f"{shown(raw)} is not known.{suggest(raw, self.options)} Allowed: {self.allowed}.")
        raise ValueError(f"{shown(raw)} cannot be used; allowed: {self.allowed}.")

    def _number(self, raw: object) -> float:
        low, high = self.limits
        if type(raw) is float or type(raw) is int:
            value = raw
        elif isinstance(raw, str):
            try:
                digits, unit = split_quantity(raw)
                value = float(digits) * (factor(unit, self.unit) / self.scale)
            except ValueError as error:
                raise ValueError(f"{error} Range: {self.allowed}.") from None
            value = float(f"{value:.15g}")  # 0.07 m must equal 70 mm exactly
        elif isinstance(raw, Real | Decimal) and not isinstance(raw, bool):
            value = float(raw)
        else:
            raise ValueError(f"{shown(raw)} is not a number; allowed: {self.allowed}.")
        if self.form == "integer" and low - 1 < value < high + 1 and abs(value - round(value)) < 1e-9:
            value = round(value)
        if not low <= value <= high or (self.form == "integer" and value % 1):
            hint = f" {self.help}" if self.load and self.help else ""
            raise ValueError(f"{shown(raw)} is not allowed; allowed: {self.allowed}.{hint}")
        # 1.1 kN must be 1100 N exactly, however it was written
        return float(value) if self.scale == 1 else float(f"{value * self.scale:.15g}")


def native(value: object) -> object:
    """A value from numpy or pandas as Python's own. Their marks for a missing value become None."""
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    if type(value).__module__ == "numpy" and getattr(value, "ndim", 1) == 0:
        is_short = type(value).__name__ in ("float16", "float32")  # whose 0.1 is not that of a double
        value = float(str(value)) if is_short else value.item()  # type: ignore[attr-defined]
    return None if isinstance(value, float) and value != value else value


def count(name: str, title: str, default: int | None = 1, high: int = 200, help: str = "") -> Input:
    return Input(name, title, default=default, low=1, high=high, form="integer", help=help)


def choice(
    name: str, title: str, choices: Choices, default: str | None = None, help: str = "", required: bool = False
) -> Input:
    return Input(name, title, default=default, form="choice", choices=choices, help=help, required=required)


def flag(name: str, title: str, help: str = "") -> Input:
    return Input(name, title, default=False, form="flag", help=help)


def size(name: str, title: str, help: str = "", fine: bool = False) -> Input:
    """A length without which there is nothing to calculate."""
    return Input(name, title, "mm", required=True, help=help, fine=fine)


def load(name: str, title: str, unit: str = "kN", help: str = "") -> Input:
    return Input(name, title, unit, help=help, load=True)


def group(title: str, *inputs: Input) -> tuple[Input, ...]:
    return tuple(replace(i, group=title) for i in inputs)


def statements(*inputs: Input) -> tuple[Input, ...]:
    """Rare inputs by which the user states a fact or waives a verification."""
    return tuple(replace(i, rare=True, statement=True) for i in inputs)


def rare(*inputs: Input) -> tuple[Input, ...]:
    """Inputs that a form folds away."""
    return tuple(replace(i, rare=True) for i in inputs)
