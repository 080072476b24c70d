"""Reviews a check with actions or forces once, by its governing combination."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ..core.sheet import FAIL, OUTSIDE, Sheet
from ..files.cases import Case
from .claims import AGREES
from .findings import Finding, compare, examine
from .submissions import Submission


class Ran(NamedTuple):
    place: int  # among the cases of its project
    case: Case
    sheet: Sheet


def grouped(ran: Iterable[Ran]) -> Iterator[list[Ran]]:
    """The combinations of one check together, and any other case alone."""
    return (list(group) for _, group in groupby(ran, lambda one: id(one.case.whole or one.case)))


def examined(group: list[Ran], submission: Submission, tolerance: float) -> Finding:
    """Raises InputError for claims that cannot be read."""
    worst = max(group, key=lambda one: one.sheet.badness)
    case = replace(worst.case, claims=worst.case.whole.claims) if worst.case.whole else worst.case
    finding = examine(case, worst.sheet, tolerance, submission.printed_claims(worst.place, worst.sheet))
    said = _faults(worst.sheet)
    for one in group:
        own = finding
        if one is not worst:
            own = compare(one.case, one.sheet, tolerance, submission.printed_claims(one.place, one.sheet))
            if _faults(one.sheet) - said and all(claim.status == AGREES for claim in own.claims):
                own.comments.append(f"This combination is {one.sheet.verdict} too. {' '.join(one.sheet.reasons)}")
                said |= _faults(one.sheet)
            finding.others.append(own)
        if correction := submission.correction(one.place, one.sheet):
            own.comments.insert(0, correction)
    return finding


def _faults(sheet: Sheet) -> set[object]:
    """What fails a sheet, whatever its figures."""
    if sheet.verdict not in (FAIL, OUTSIDE):
        return set()
    unmet = [v.name for v in sheet.verifications if v.counts and not v.met]
    return {sheet.verdict, *unmet, *((c.title, c.name) for c in sheet.conditions if c.met is False)}
