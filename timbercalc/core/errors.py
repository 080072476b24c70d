"""The ways in which a calculation stops."""

from decimal import Decimal
from typing import NamedTuple

from .findings import Finding


class Problem(NamedTuple):
    """One fault in the input: the key at fault, what is wrong, and where in a file it stands."""

    key: str
    message: str
    place: str = ""

    def __str__(self) -> str:
        return ": ".join(part for part in (self.place, self.key, self.message) if part)


class InputError(ValueError):
    """The input cannot be used. `problems` lists every fault found."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = [p if isinstance(p, Problem) else Problem("", p) for p in problems]
        super().__init__("\n".join(map(str, self.problems)))

    def _render_traceback_(self) -> list[str]:
        """IPython shows these lines in place of a traceback."""
        return [str(problem) for problem in self.problems]


class Stop(Exception):
    """Ends a sheet early: the document does not cover the case, or the next step lacks a figure."""

    def __init__(self, finding: Finding) -> None:
        self.finding = finding


def shown(value: object) -> str:
    """A user's value, quoted and cut to a length that fits a message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a number with over 60 digits"
    text = str(value) if isinstance(value, Decimal) else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."
