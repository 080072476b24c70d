"""One check as a file states it, and a whole file of them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from .. import checks
from ..core.errors import InputError, Problem
from ..core.sheet import Sheet

CLAIM = "claimed_"
LABELS = ("id", "kind", "load_case", "note")  # keys of a check that are not inputs
PROJECT_KEYS = ("title", "job", "designer", "checker", "date", "revision")


@dataclass(slots=True)
class Case:
    place: str
    id: str
    kind: object
    inputs: dict[str, object]
    claims: dict[str, object] = field(default_factory=dict)
    load_case: str = ""
    note: str = ""
    problems: list[Problem] = field(default_factory=list)  # found while reading
    columns: Mapping[str, str] = field(default_factory=dict)  # key -> its column in a schedule

    @property
    def label(self) -> str:
        return f"{self.id}, {self.load_case}" if self.load_case else self.id

    def locate(self, problem: Problem) -> Problem:
        column = self.columns.get(problem.key)
        return problem._replace(place=f"{self.place}, column {column}" if column else self.place)

    def run(self) -> Sheet:
        """Raises InputError with every fault of this check, each with its place."""
        problems = self.problems
        try:
            if self.kind is not None or not problems:
                kind = checks.find(self.kind)
                if not problems:
                    sheet = kind.run(self.inputs, self.label)
                    if self.note:
                        sheet.notes.insert(0, f"The user's note: {self.note}")
                    return sheet
                kind.parse(self.inputs)
        except InputError as error:
            named = {problem.key for problem in problems}
            problems = problems + [problem for problem in error.problems if problem.key not in named]
        raise InputError(*map(self.locate, problems))


@dataclass
class Project:
    """`cases` reads the checks afresh on each call, so that a long schedule is never held whole."""

    name: str
    content: bytes
    cases: Callable[[], Iterator[Case]]
    is_schedule: bool
    about: dict[str, str] = field(default_factory=dict)
    products_name: str = ""  # the CSV of the user's own screws that a case file names
    products: bytes | None = None
