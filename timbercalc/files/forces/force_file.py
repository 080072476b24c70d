"""The file of forces that a case file names. It is read when a check first asks for it."""

import hashlib
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from ...core.description import Description
from ...core.errors import InputError, Problem, shown
from ...loads.actions import FORCES
from ...loads.loadings import Demand
from .. import disk
from . import demands, extracts, plain, requests, saf, sections, sheets
from .extracts import Extract
from .mapping import ColumnMapping
from .records import Section, Table
from .sections import At

_MOST_KEPT = 2
# A job reads its case file again on each edit, so tables are kept by their content and mapping.
_kept: dict[tuple[str, str], Table | list[Problem]] = {}


def read_table(name: str, content: bytes, mapping: ColumnMapping) -> Table:
    found = sheets.read(name, content)
    return (saf.read if saf.is_saf(found) else plain.read)(name, found, mapping)


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


class ForceFile:
    """Its forces come from `path`, or from the `extract` of a report. It is read once, so all checks see the same."""

    def __init__(self, name: str, mapping: ColumnMapping) -> None:
        self.name, self.mapping = name, mapping
        self.path: Path | None = None
        self.extract: Extract | None = None
        self._stamp: tuple[int, int] | None = None
        self._sections: dict[tuple[str, At], Section] = {}

    @cached_property
    def _read(self) -> bytes | list[Problem]:
        if self.path is None:
            return [Problem(FORCES, f"{shown(self.name)} is not at hand; it must lie beside the case file.")]
        self._stamp = _stamp(self.path)
        try:
            return disk.read(self.path)
        except InputError as error:
            return error.problems

    @property
    def content(self) -> bytes:
        if isinstance(self._read, list):
            raise InputError(*self._read)
        return self._read

    @property
    def is_outdated(self) -> bool:
        return self.path is not None and "_read" in vars(self) and _stamp(self.path) != self._stamp

    @cached_property
    def sha256(self) -> str:
        """Empty if the file cannot be read."""
        if self.extract:
            return self.extract.sha256
        return "" if isinstance(self._read, list) else hashlib.sha256(self._read).hexdigest()

    @cached_property
    def digest(self) -> str:
        mapping = self.mapping
        cases = sorted((name, sorted(about.items())) for name, about in mapping.load_cases.items())
        stated = sorted(mapping.texts.items()), sorted(mapping.ignore), sorted(mapping.combinations.items()), cases
        return hashlib.sha256(repr((self.name, self.sha256, stated)).encode()).hexdigest()

    @property
    def table(self) -> Table:
        content, key = self.content, (self.name, self.digest)
        if key not in _kept:
            for old in list(_kept)[: max(0, len(_kept) + 1 - _MOST_KEPT)]:
                del _kept[old]
            try:
                _kept[key] = read_table(self.name, content, self.mapping)
            except InputError as error:
                _kept[key] = error.problems
        if isinstance(found := _kept[key], list):
            raise InputError(*found)
        return found

    def _section(self, member: str, at: At) -> Section:
        if self.extract:
            if (member, at) not in self.extract.sections:
                raise ValueError(f"the report carries no forces of {shown(member)} at this place.")
            return self.extract.sections[member, at]
        if (member, at) not in self._sections:
            self._sections[member, at] = sections.cut(self.table, member, at)
        return self._sections[member, at]

    def demands(self, kind: Description, wanted: object, annex: str) -> list[Demand]:
        request, found, problems = requests.read(kind, wanted), [], []
        for member in request.members:
            try:
                found += demands.of_section(kind, self._section(member, request.at), request, self.name, annex)
            except InputError as error:  # of the file, whose place must not give way to the check's
                raise InputError(*(Problem(FORCES, str(problem)) for problem in error.problems)) from None
            except ValueError as error:
                problems.append(Problem(FORCES, str(error)))
        if problems:
            raise InputError(*dict.fromkeys(problems))
        return found

    def used(self, checks: Iterable[tuple[Description, object]]) -> bytes:
        """For a report: the sections that these sound checks ask for, each a kind and its table `forces`."""
        asked = (requests.read(kind, wanted) for kind, wanted in checks)
        found = {(member, one.at): self._section(member, one.at) for one in asked for member in one.members}
        return extracts.dumps(self.name, Extract(self.sha256, found))
