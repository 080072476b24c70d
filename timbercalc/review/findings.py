"""The review of one check."""

from dataclasses import dataclass, field
from typing import Any

from .. import checks
from ..core import tracing
from ..core.errors import InputError, Problem
from ..core.findings import Role
from ..core.numbers import ratio
from ..core.sheet import FAIL, OUTSIDE, PASS, Figure, Sheet
from ..files.cases import CLAIM, Case
from ..render.words import quantity
from . import claims as claiming
from .claims import AGREES, CONSERVATIVE, UNSAFE, UTILISATION, VERDICT, Claim
from .explaining import explain
from .slips import forcing


@dataclass
class Finding:
    case: Case
    sheet: Sheet
    claims: list[Claim]
    overrides: list[Figure] = field(default_factory=list)
    first_divergence: str = ""
    claimed_verdict: str = ""  # the verdict that the claims state or lead to
    comments: list[str] = field(default_factory=list)

    @property
    def verdict_changes(self) -> bool:
        return self.claimed_verdict != self.sheet.verdict

    @property
    def clean(self) -> bool:
        return self.sheet.verdict == PASS and not self.comments

    def to_dict(self) -> dict[str, Any]:
        return self.sheet.to_dict() | {
            "id": self.case.id,
            "load_case": self.case.load_case,
            "claims": [
                {
                    "symbol": c.symbol,
                    "claimed": c.claimed,
                    "computed": c.computed,
                    "unit": c.unit,
                    "status": c.status,
                    "likely_cause": c.likely_cause,
                    "follows_from": [earlier.symbol for earlier in c.follows],
                    "consequence": c.consequence,
                }
                for c in self.claims
            ],
            "first_divergence": self.first_divergence or None,
            "claimed_verdict": self.claimed_verdict,
            "verdict_changes": self.verdict_changes,
            "overrides": [
                {"symbol": f.name, "given": f.value, "catalogue": f.tabled, "unit": f.unit, "source": f.source}
                for f in self.overrides
            ],
            "comments": self.comments,
        }


def examine(case: Case, sheet: Sheet, tolerance: float = 0.0, printed: list[Claim] | None = None) -> Finding:
    """`printed` are the figures of a report. Raises InputError for claims that cannot be read."""
    claims, problems = list(printed or []), []
    for key, raw in case.claims.items():
        try:
            claims.append(claiming.parse(sheet, key, raw, tolerance))
        except ValueError as error:
            problems.append(case.locate(Problem(CLAIM + key[:60], str(error))))
    if problems:
        raise InputError(*problems)
    order = {name: i for i, name in enumerate([*(step.name for step in sheet.steps), UTILISATION, VERDICT], 1)}
    claims.sort(key=lambda claim: order.get(claim.symbol, 0))
    for claim in claims:
        claiming.judge(sheet, claim)
    finding = Finding(case, sheet, claims, claimed_verdict=sheet.verdict)
    if differing := [claim for claim in claims if claim.status != AGREES]:
        explain(sheet, claims)
        _trace_verdict(sheet, differing)
        finding.first_divergence = differing[0].symbol
        finding.claimed_verdict = _claimed_verdict(sheet, differing)
        finding.comments += _comments(finding, differing, order)
    if sheet.verdict in (FAIL, OUTSIDE) and not any(claim.symbol == VERDICT for claim in claims):
        finding.comments.append(f"The recomputed verdict is {sheet.verdict}. {' '.join(sheet.reasons)}")
    _list_overrides(finding)
    return finding


def _claimed_verdict(sheet: Sheet, differing: list[Claim]) -> str:
    stated = {claim.symbol: claim.claimed for claim in differing}
    if VERDICT in stated:
        return str(stated[VERDICT])
    numbers = {symbol: value for symbol, value in stated.items() if isinstance(value, float)}
    if UTILISATION in numbers:
        return (
            FAIL
            if numbers[UTILISATION] > 1 or any(c.met is False for c in sheet.conditions) or sheet.found(Role.CLASH)
            else "incomplete"
            if sheet.unchecked
            else PASS
        )
    return (forcing(numbers).run(sheet) or sheet).verdict


def _trace_verdict(sheet: Sheet, differing: list[Claim]) -> None:
    """A wrong verdict is no mistake of its own if the wrong figures lead to it."""
    *figures, last = differing
    if last.symbol == VERDICT and figures and _claimed_verdict(sheet, figures) == last.claimed:
        last.follows = [claim for claim in figures if not claim.consequence and claim.computed is not None]
        last.consequence = bool(last.follows)


def _against(claim: Claim) -> str:
    claimed, computed = quantity(claim.claimed, claim.unit, 6), quantity(claim.computed or 0.0, claim.unit)
    return f"{claim.symbol} is claimed as {claimed} and computed as {computed}: {claim.status}."


def _cause(claim: Claim) -> str:
    beyond = f" {' and '.join(c.symbol for c in claim.follows)} cannot account for it." if claim.follows else ""
    if not claim.causes:
        return f"{beyond} No known slip reproduces it."
    several = " Several explanations fit." if len(claim.causes) > 1 else ""
    return f"{beyond}{several} Likely cause: {claim.own_cause}."


def _consequences(claim: Claim, differing: list[Claim]) -> str:
    """Names the figures that differ because of this one, the unsafe ones first."""
    reached = [c for c in differing if c.consequence and c.symbol != VERDICT and any(f is claim for f in c.follows)]
    groups = [
        f"{', '.join(symbols)} ({status})"
        for status in (UNSAFE, CONSERVATIVE)
        if (symbols := [c.symbol for c in reached if c.status == status])
    ]
    return f" It carries into {' and '.join(groups)}." if groups else ""


def _comments(finding: Finding, differing: list[Claim], order: dict[str, int]) -> list[str]:
    """One for each independent mistake."""
    sheet, comments = finding.sheet, []
    for claim in differing:
        if claim.consequence:
            continue
        if claim.computed is None:
            why = " ".join(sheet.reasons) or "the sheet has no such value."
            comments.append(f"{claim.symbol} = {quantity(claim.claimed, claim.unit, 6)} cannot be confirmed: {why}")
            continue
        text = _against(claim) + (f" {' '.join(sheet.reasons)}".rstrip() if claim.symbol == VERDICT else _cause(claim))
        if claim is differing[0] and 0 < order.get(claim.symbol, 0) <= len(sheet.steps):
            number = tracing.numbers(sheet).get(claim.symbol)
            step = f"step {number}, " * bool(number) + sheet.steps[order[claim.symbol] - 1].title
            text += f" This is the first claim that diverges: {step}."
        comments.append(text + _consequences(claim, differing))
    changes = f"changes from {finding.claimed_verdict} to" if finding.verdict_changes else "does not change:"
    comments[-1] += f" The verdict {changes} {sheet.verdict}."
    if differing[-1].symbol == VERDICT and differing[-1].consequence:
        comments[-1] += f" {' '.join(sheet.reasons)}".rstrip()
    return comments


def _list_overrides(finding: Finding) -> None:
    sheet = finding.sheet
    kind = checks.find(sheet.kind)
    finding.overrides = [figure for figure in sheet.figures.values() if figure.by_user]
    finding.overrides += [
        Figure(name, kind.inputs[name].title, sheet.given[name], "", "the default", True, kind.defaults[name])
        for name in sheet.given
        if kind.inputs[name].statement and sheet.given[name] != kind.defaults.get(name, sheet.given[name])
    ]
    replaceable = [
        figure.name for figure in finding.overrides if figure.tabled is not None and figure.name in sheet.given
    ]
    if not replaceable:
        return
    try:
        other = kind.run(
            {key: value for key, value in finding.case.resolved.items() if key not in replaceable}, brief=True
        )
    except InputError:
        return
    if other.verdict in (FAIL, OUTSIDE) and sheet.verdict not in (FAIL, OUTSIDE):
        finding.comments.append(
            f"The verdict rests on the submitter's own {', '.join(replaceable)}. Without them it is "
            f"{other.verdict}, at a "
            f"utilisation of {ratio(other.utilisation)}. Ask for their source."
        )
