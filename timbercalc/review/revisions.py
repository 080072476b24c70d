"""What changed between two revisions of a submission."""

from collections import Counter
from collections.abc import Mapping

from ..core.description import Description
from ..core.inputs import Value
from ..core.numbers import ratio
from ..core.units import UNITS
from ..files.cases import Case, Change
from ..loads import actions, senses
from ..own.program import labelled_rows
from ..render.words import quantity
from .findings import Finding

Facts = dict[str, dict[str, str]]  # by check, and then by what they are


def _written(kind: Description, given: Mapping[str, Value]) -> dict[str, str]:
    return {name: quantity(value, UNITS[kind.inputs[name].unit][0], 12) for name, value in given.items()}


def _stated(case: Case, kind: Description) -> dict[str, str]:
    """The inputs of a check with actions or forces as they were written, and not as one combination has them."""
    assert case.whole and case.loading
    inputs, demand = case.whole.resolved, case.loading.demand
    facts: dict[str, str] = {}
    for part in (kind, actions.SETTINGS):
        facts |= _written(part, part.parse({key: inputs[key] for key in part.inputs if key in inputs}))
    if isinstance(mapping := inputs.get(actions.FORCES), Mapping):
        facts |= {f"forces, {key}": str(value) for key, value in mapping.items()}
        facts["table of forces"] = case.forces.digest[:12] if case.forces else ""
    for action in demand.actions:
        own: dict[str, object] = {"type": action.type, "load_duration": action.duration}
        own |= {"psi_0": action.psi_0, "group": action.group or None}
        for part_of, load in zip(senses.components(kind), action.loads, strict=True):
            own[senses.twin(part_of.load.name)] = quantity(load, part_of.load.inner_unit, 12) if load else None
        facts |= {f"action {action.name}, {key}": str(value) for key, value in own.items() if value is not None}
    return facts | {"governing combination": case.loading.name}


def _facts(finding: Finding) -> dict[str, str]:
    case, sheet = finding.case, finding.sheet
    kind, units = sheet.description, sheet.units()
    facts = {"kind": sheet.kind} | (_stated(case, kind) if case.loading else _written(kind, sheet.given))
    loads = [load.name for load in senses.design_loads(kind) if case.loading]
    facts |= labelled_rows(facts.pop("lines", ""))
    facts |= {f"claimed_{claim.symbol}": quantity(claim.claimed, claim.unit, 6) for claim in finding.claims}
    facts |= {f"computed {n}": quantity(sheet[n], units[n]) for n in (*loads, *kind.results) if n in sheet.values}
    return facts | {"utilisation": ratio(sheet.utilisation), "verdict": sheet.verdict}


def _by_label(findings: list[Finding]) -> Facts:
    seen: Counter[str] = Counter()
    found = {}
    for finding in findings:
        label = (finding.case.whole or finding.case).label
        seen[label] += 1
        found[label if seen[label] == 1 else f"{label} ({seen[label]})"] = _facts(finding)
    return found


def compare(earlier: list[Finding], later: list[Finding]) -> list[Change]:
    """Checks are matched by id and load case, and inputs by value, whatever unit they were written in."""
    return differences(_by_label(earlier), _by_label(later))


def differences(old: Facts, new: Facts) -> list[Change]:
    changes = []
    for label in new | old:
        before, after = old.get(label), new.get(label)
        if before is None or after is None:
            changes.append(
                Change(
                    label,
                    "removed" if before else "added",
                    (before or {}).get("verdict", ""),
                    (after or {}).get("verdict", ""),
                )
            )
            continue
        changes += [
            Change(label, key, before.get(key, "not given"), after.get(key, "not given"))
            for key in before | after
            if before.get(key) != after.get(key)
        ]
    return changes
