"""Reruns the load cases of one connection with some inputs changed, for searches that must be able to pause."""

from collections.abc import Generator, Mapping, Sequence
from typing import TypeVar

from ..core.errors import InputError
from ..core.findings import Role
from ..core.kind import Kind
from ..core.sheet import OUTSIDE, Sheet

_T = TypeVar("_T")
Work = Generator[None, None, _T]  # pauses after each check, and returns its result
Cases = Sequence[Mapping[str, object]]
Fault = tuple[object, ...]
_KEPT = 12  # trials. Keeping all of them sets off long runs of the garbage collector.


class Trials:
    def __init__(self, kind: Kind, cases: Cases) -> None:
        self.kind, self.cases = kind, cases
        self._done: dict[frozenset[tuple[str, object]], list[Sheet]] = {}

    def run(self, changes: Mapping[str, object]) -> Work[list[Sheet]]:
        """A sheet for each load case; none at all if the input is refused."""
        key = frozenset(changes.items())
        sheets = self._done.pop(key, None)
        if sheets is None:
            sheets = []
            try:
                for case in self.cases:
                    sheets.append(self.kind.run({**case, **changes}, brief=True))
                    yield None
            except InputError:
                sheets = []
        self._done[key] = sheets
        if len(self._done) > _KEPT:
            del self._done[next(iter(self._done))]
        return sheets


def finish(work: Work[_T]) -> _T:
    """The result, without a pause."""
    while True:
        try:
            next(work)
        except StopIteration as end:
            result: _T = end.value
            return result


def faults(sheets: Sequence[Sheet]) -> set[Fault]:
    """The broken rules and the clashes, whatever their size. Resistances are no part of it."""
    found: set[Fault] = set() if sheets else {("refused",)}
    for sheet in sheets:
        found.update((c.table, c.name or c.title, c.relation) for c in sheet.conditions if c.met is False)
        found.update((f.code, f.facts.get("part"), f.facts.get("other"), f.inputs) for f in sheet.found(Role.CLASH))
        if sheet.verdict == OUTSIDE:
            found.add((OUTSIDE,))
    return found
