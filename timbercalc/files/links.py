"""Ties each reference to the earlier check that it names. A check is held only until the last one that reads it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import NamedTuple

from ..core.errors import Problem, shown
from ..core.names import suggest
from . import references
from .cases import Case, Link, Source
from .references import Reference

MAX_CHAIN = 30
_MOST_SUGGESTED = 200
Cases = Callable[[], Iterator[Case]]


class _Survey(NamedTuple):
    last_read: dict[str, int]  # by id: the place of the last check that names it
    last_stated: dict[str, int]  # and that of its own last load case
    ids: list[str]


def linked(cases: Cases) -> Cases:
    """A file without references is read once, as it comes."""
    survey = cache(lambda: _survey(cases))

    def each() -> Iterator[Case]:
        for place, case in enumerate(cases()):
            if references.of(case.kind, case.inputs):
                yield from islice(_linked(cases(), survey()), place, None)
                return
            yield case

    return each


def _survey(cases: Cases) -> _Survey:
    read = {r.id: i for i, case in enumerate(cases()) for r in references.of(case.kind, case.inputs).values()}
    stated = {id: i for i, case in enumerate(cases()) if (id := references.normal(case.id)) in read}
    return _Survey(read, stated, [case.id for case in islice(cases(), _MOST_SUGGESTED)])


def _linked(cases: Iterator[Case], survey: _Survey) -> Iterator[Case]:
    held: dict[str, list[Source]] = {}
    for place, case in enumerate(cases):
        if named := references.of(case.kind, case.inputs):
            case = replace(case, links={}, problems=list(case.problems))
            for key, reference in named.items():
                try:
                    case.links[key] = _link(case, place, reference, held.get(reference.id, []), survey)
                except ValueError as error:
                    if (problem := Problem(key, str(error))) not in case.problems:
                        case.problems.append(problem)
            for reference in named.values():
                if survey.last_read[reference.id] == place:
                    held.pop(reference.id, None)
        if survey.last_read.get(id := references.normal(case.id), -1) > place:
            held.setdefault(id, []).append(Source(case))
        yield case


def _link(case: Case, place: int, reference: Reference, earlier: list[Source], survey: _Survey) -> Link:
    id, last = shown(reference.id), survey.last_stated.get(reference.id)
    if reference.id == references.normal(case.id):
        raise ValueError(f"{id} is this check itself; name an earlier one.")
    if last is None:
        raise ValueError(f"no check is called {id}.{suggest(reference.id, survey.ids)}")
    if not earlier:
        raise ValueError(f"{id} comes later; move it before this check.")
    if any(source.depth >= MAX_CHAIN for source in earlier):
        raise ValueError(f"over {MAX_CHAIN} checks build on each other in a row.")
    beside = [source for source in earlier if source.case.sheet == case.sheet]
    earlier = beside or earlier
    same = [source for source in earlier if case.load_case and source.case.load_case == case.load_case]
    chosen = same or earlier
    if len({s.case.load_case for s in chosen}) < len(chosen) or len({s.case.sheet for s in chosen}) > 1:
        raise ValueError(f"several checks are called {id}; give each its own id or load_case.")
    if same:
        return Link(reference, same, named=True)
    if last > place and not (case.sheet and beside and not earlier[0].case.load_case):
        raise ValueError(f"a load case of {id} comes later; move it before this check.")
    if reference.name and len(earlier) > 1:  # the load case that governs there need not give the worst load here
        names = ", ".join(source.case.load_case for source in earlier[:10])
        raise ValueError(f"{id} has several load cases; give this check the load_case of one: {names}.")
    return Link(reference, earlier, named=False)
