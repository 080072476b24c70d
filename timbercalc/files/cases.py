"""One check as a file states it, and a whole file of them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from .. import checks
from ..core.errors import InputError, Problem
from ..core.sheet import Sheet
from .logos import Logo

CLAIM = "claimed_"
LABELS = ("id", "kind", "load_case", "note")  # keys of a check that are not inputs
PROJECT_KEYS = ("title", "job", "designer", "checker", "date", "revision", "firm")  # the texts of the title block
PROJECT_SETTINGS = ("logo", "decimal")


def labelled(id: str, load_case: str, sheet: str) -> str:
    return id + f", {load_case}" * bool(load_case) + f" ({sheet})" * bool(sheet)


class Notices:
    """How a file was read, where the user might expect otherwise. Each matter is named once, at its first place."""

    def __init__(self) -> None:
        self._found: dict[str, tuple[str, dict[str, None]]] = {}

    def add(self, matter: str, place: str, text: str) -> None:
        self._found.setdefault(matter, (text, {}))[1][place] = None

    def __iter__(self) -> Iterator[str]:
        for text, places in self._found.values():
            more = f" Likewise in {len(places) - 1} more." if len(places) > 1 else ""
            yield f"{next(iter(places))}: {text}{more}"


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
    extra: dict[str, str] = field(default_factory=dict)  # the user's own columns, by heading
    sheet: str = ""  # its worksheet, where that is hidden or another one has the same id

    @property
    def label(self) -> str:
        return labelled(self.id, self.load_case, self.sheet)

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
class Change:
    check: str
    what: str
    before: str
    after: str


@dataclass(frozen=True)
class Revision:
    """An issued report. `changes` are those since the one before."""

    name: str
    date: str
    note: str
    file: str
    digest: str
    changes: tuple[Change, ...]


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
    notices: Notices = field(default_factory=Notices)  # complete once the cases have been read
    dialect: Callable[[], tuple[str, str]] = lambda: (",", ".")  # the separator and decimal mark for its results
    paths: tuple[Path, ...] = ()  # the files that were read
    logo: Callable[[], Logo | None] = lambda: None  # read only for a report
    revisions: tuple[Revision, ...] = ()
