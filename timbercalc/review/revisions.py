"""What changed between two revisions of a submission."""

from collections import Counter

from ..core.numbers import ratio
from ..core.units import UNITS
from ..files.cases import Change
from ..own.program import labelled_rows
from ..render.words import quantity
from .findings import Finding

Facts = dict[str, dict[str, str]]  # by check, and then by what they are


def _facts(finding: Finding) -> dict[str, str]:
    sheet = finding.sheet
    inputs, units = sheet.description.inputs, sheet.units()
    facts = {"kind": sheet.kind} | {n: quantity(v, UNITS[inputs[n].unit][0], 12) for n, v in sheet.given.items()}
    facts |= labelled_rows(facts.pop("lines", ""))
    facts |= {f"claimed_{claim.symbol}": quantity(claim.claimed, claim.unit, 6) for claim in finding.claims}
    facts |= {f"computed {n}": quantity(sheet[n], units[n]) for n in sheet.description.results if n in sheet.values}
    return facts | {"utilisation": ratio(sheet.utilisation), "verdict": sheet.verdict}


def _by_label(findings: list[Finding]) -> Facts:
    seen: Counter[str] = Counter()
    found = {}
    for finding in findings:
        label = finding.case.label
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
