"""One check as a file states it, and a whole file of them."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from .. import checks
from ..core.errors import InputError, Problem, shown
from ..core.sheet import Sheet
from ..core.sources import Used
from . import taking
from .logos import Logo
from .references import Reference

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
    links: dict[str, "Link"] = field(default_factory=dict)  # the inputs that name an earlier check

    @property
    def label(self) -> str:
        return labelled(self.id, self.load_case, self.sheet)

    def locate(self, problem: Problem) -> Problem:
        column = self.columns.get(problem.key)
        return problem._replace(place=f"{self.place}, column {column}" if column else self.place)

    @property
    def fingerprint(self) -> str:
        """Of all that its result depends on, the checks that it reads included."""
        read = [source.fingerprint for link in self.links.values() for source in link.sources]
        return repr((self.kind, self.inputs, self.id, self.load_case, self.problems, read))

    def resolve(self) -> tuple[dict[str, object], dict[str, Used], list[Problem]]:
        """The inputs with what they take from earlier checks, those checks by input, and the faults so far."""
        if not self.links:
            return self.inputs, {}, self.problems
        inputs, read, problems = dict(self.inputs), {}, list(self.problems)
        for key, link in self.links.items():
            try:
                used = read[key] = link.used()
                name = link.reference.name
                inputs[key] = taking.number(checks.find(self.kind).inputs[key], name, used) if name else used
            except ValueError as error:
                problems.append(Problem(key, str(error)))
        return inputs, read, problems

    @property
    def resolved(self) -> dict[str, object]:
        """The inputs to run the check again with. One that cannot be resolved stays as it is written."""
        return self.resolve()[0]

    def run(self) -> Sheet:
        """Raises InputError with every fault of this check, each with its place."""
        inputs, read, problems = self.resolve()
        try:
            if self.kind is not None or not problems:
                kind = checks.find(self.kind)
                if not problems:
                    sheet = kind.run(inputs, self.label)
                    for key, used in read.items():
                        if name := self.links[key].reference.name:
                            taking.record(sheet, key, name, used)
                    if self.note:
                        sheet.notes.insert(0, f"The user's note: {self.note}")
                    return sheet
                kind.parse(inputs)
        except InputError as error:
            named = {problem.key for problem in problems}
            problems = problems + [problem for problem in error.problems if problem.key not in named]
        raise InputError(*map(self.locate, problems))


class Source:
    """A check that later ones read. It is run once for all of them."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.depth: int = 1 + max((s.depth for link in case.links.values() for s in link.sources), default=0)

    @cached_property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.case.fingerprint.encode()).hexdigest()

    @cached_property
    def sheet(self) -> Sheet | None:
        try:
            return self.case.run()
        except InputError:
            return None


class Link(NamedTuple):
    """`sources` are the load cases that it may mean. `why` says which of them is read."""

    reference: Reference
    sources: list[Source]
    why: str

    def used(self) -> Used:
        sheets = [source.sheet for source in self.sources if source.sheet]
        if len(sheets) < len(self.sources):
            raise ValueError(f"{shown(self.reference.id)} has bad input; correct that first.")
        return Used.of(self.reference.id, max(sheets, key=lambda sheet: sheet.badness), self.why)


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
