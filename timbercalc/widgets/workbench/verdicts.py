"""The results of a job's checks, each computed only when its inputs have changed."""

from collections.abc import Iterable

from ...files import results
from ...files.cases import Case
from ...files.results import Result

_KNOWN: dict[str, Result] = {}
_MOST = 10_000


def of(case: Case) -> Result:
    if len(_KNOWN) > _MOST:
        _KNOWN.clear()
    key = repr((case.kind, case.inputs, case.id, case.load_case, case.problems))
    if key not in _KNOWN or _KNOWN[key].problems:  # a problem names its place, which may have moved
        _KNOWN[key] = results.outcome(case)[1]
    return _KNOWN[key]


def worst(cases: Iterable[Case]) -> Result:
    return max(map(of, cases), key=lambda result: result.rank)
