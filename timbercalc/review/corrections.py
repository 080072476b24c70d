"""Says which rules make today's sheet differ from the one in a report of another version."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ..core.findings import Role
from ..core.numbers import ratio
from ..core.sheet import FAIL, INCOMPLETE, OUTSIDE, SEVERITY, Sheet, Step
from ..core.version import __version__
from ..render.words import quantity

_LISTED = 6


def _same(before: float | None, now: float | None) -> bool:
    return before == now if before is None or now is None else abs(before - now) <= 1e-7 * abs(before)


def _cited(title: str, clause: str) -> str:
    return f"{title} [{clause}]" if clause else title


def _named(step: Step) -> str:
    return _cited(step.title or step.name, step.clause)


def _steps(sheet: Sheet, recorded: Mapping[str, float]) -> Iterator[str]:
    """Each step whose value has changed, unless that only follows from another."""
    follows: set[str] = set()
    steps = {step.name: step for step in sheet.steps}
    for step in steps.values():
        if step.name in recorded and _same(recorded[step.name], step.value):
            continue
        if follows.intersection(step.names):
            follows.add(step.name)
        elif step.name in recorded:
            follows.add(step.name)
            was, now = (quantity(value, step.formula.unit, 5) for value in (recorded[step.name], step.value))
            new = [_named(steps[name]) for name in step.names if name in steps and name not in recorded]
            through = f", through the new step {' and '.join(dict.fromkeys(new))}" if new else ""
            yield f"{_named(step)} gave {step.name} = {was} and now gives {now}{through}"


def _verifications(sheet: Sheet, record: Mapping[str, Any]) -> Iterator[str]:
    """The new ones that fail or govern, and the known ones that have come to fail."""
    clauses = {step.name: step.clause for step in sheet.steps}
    for v in sheet.verifications:
        name, before = _cited(v.title, clauses.get(v.name, "")), record["values"].get(v.name)
        governs = v.utilisation == sheet.utilisation and not _same(record["utilisation"], v.utilisation)
        if v.counts and before is None and (governs or not v.met):
            yield f"the verification {name} is new, at a utilisation of {ratio(v.utilisation)}"
        elif v.counts and before is not None and not v.met and (before <= 1 or record["verdict"] != FAIL):
            yield f"the verification {name} is no longer met, at a utilisation of {ratio(v.utilisation)}"


def _rules(sheet: Sheet) -> Iterator[str]:
    """What else decides today's verdict."""
    if sheet.verdict == OUTSIDE:
        yield f"the scope is now limited: {sheet.outside}"
    elif sheet.verdict == INCOMPLETE:
        yield f"a pass now needs more: {' '.join(sheet.unchecked)}"
    elif sheet.verdict == FAIL:
        if clashes := sheet.found(Role.CLASH):
            yield f"the fit of the joint [geometry] now shows a clash: {' '.join(map(str, clashes))}"
        yield from (f"the condition {_cited(str(c), c.clause)} is not met" for c in sheet.conditions if c.met is False)


def _is_earlier(version: str) -> bool:
    theirs, ours = ([int(part) for part in re.findall(r"\d{1,9}", text)] for text in (version, __version__))
    return theirs < ours


def explain(sheet: Sheet, record: Mapping[str, Any], version: str, objections: list[str]) -> str:
    """`objections` are the report's printed reasons against a pass. Empty if the results are what they were."""
    before, now = record["verdict"], sheet.verdict
    changes = list(_steps(sheet, record["values"]))
    if not changes and before == now and _same(record["utilisation"], sheet.utilisation):
        return ""
    changes = [*(_rules(sheet) if before != now else ()), *_verifications(sheet, record), *changes]
    if SEVERITY[now] < SEVERITY[before]:
        changes += [f'the report\'s objection "{text}" no longer decides' for text in objections]
    if not changes:
        dropped = [name[:60] for name in record["values"] if name not in sheet.values]
        changes = [f"{', '.join(dropped[:_LISTED])} no longer count" if dropped else "no step shows the cause"]
    more = [f"and {len(changes) - _LISTED} more"] * (len(changes) > _LISTED)
    listed = "; ".join(change.rstrip(".") for change in changes[:_LISTED] + more)
    lead = "Corrected since" if _is_earlier(version) else "Rules or data differ from those of"
    verdict = f"changes from {before} to {now}" if before != now else f"stays {now}"
    was, has = ratio(record["utilisation"]), ratio(sheet.utilisation)
    moved = f", and the utilisation goes from {was} to {has}" * (was != has and "–" not in (was, has))
    return f"{lead} version {version}: {listed}. The verdict {verdict}{moved}."
