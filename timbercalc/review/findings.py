"""The review of one check."""

from dataclasses import dataclass, field, replace
from typing import Any

from ..core import tracing
from ..core.errors import InputError, Problem
from ..core.findings import Role
from ..core.sheet import FAIL, OUTSIDE, PASS, Figure, Sheet
from ..files.cases import CLAIM, Case
from ..render.words import quantity
from . import claims as claiming
from . import overrides
from .claims import AGREES, CONSERVATIVE, UNSAFE, UTILISATION, VERDICT, Claim
from .explaining import explain
from .known_slips import slips_for
from .missed import Rivals
from .slips import Slip, forcing


@dataclass
class Finding:
    case: Case
    sheet: Sheet
    claims: list[Claim]
    overrides: list[Figure] = field(default_factory=list)
    first_divergence: str = ""
    claimed_verdict: str = ""  # the verdict that the claims state or lead to
    comments: list[str] = field(default_factory=list)
    others: list["Finding"] = field(default_factory=list)  # of the combinations that do not govern

    @property
    def all(self) -> list["Finding"]:
        return [self, *self.others]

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
    """`printed` are the figures of a report. Raises InputError for claims that cannot be read.

    Of a check with actions or forces, `sheet` is the governing one, and `case` is its combination or the whole.
    """
    if case.is_combined:
        case = next((replace(one, claims=case.claims) for one in case.expand() if one.label == sheet.id), case)
    finding = compare(case, sheet, tolerance, printed or [])
    if sheet.verdict in (FAIL, OUTSIDE) and not any(claim.symbol == VERDICT for claim in finding.claims):
        finding.comments.append(f"The recomputed verdict is {sheet.verdict}. {' '.join(sheet.reasons)}")
    finding.overrides = overrides.listed(case, sheet)
    finding.comments += overrides.rests_on(case, sheet, finding.overrides)
    return finding


def read_claim(case: Case, sheet: Sheet, key: str, raw: object, tolerance: float = 0.0) -> Claim:
    """Raises ValueError with a message for the user. It may name a figure that only another combination has."""
    try:
        claim = claiming.parse(sheet, key, raw, tolerance)
    except ValueError:
        if not (case.loading and (other := Rivals(case, sheet, ()).knows(key))):
            raise
        return claiming.parse(other, key, raw, tolerance)
    if isinstance(claim.claimed, float) and sheet.values.get(f"{claim.symbol}_sum", 0) < 0:
        claim.claimed = abs(claim.claimed)  # a reversed load may be written with its sign
    return claim


def compare(case: Case, sheet: Sheet, tolerance: float, printed: list[Claim]) -> Finding:
    """The claims alone, with a comment on each mistake."""
    claims, problems = list(printed), []
    for key, raw in case.claims.items():
        try:
            claims.append(read_claim(case, sheet, key, raw, tolerance))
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
        if case.loading and case.claims:  # a report has a sheet for each combination, and misses none
            _explain_combined(Rivals(case, sheet, claims), claims, differing)
        else:
            explain(sheet, claims, slips_for(sheet))
            _trace_verdict(sheet, differing)
        finding.first_divergence = differing[0].symbol
        finding.claimed_verdict = _claimed_verdict(sheet, differing)
        finding.comments += _comments(finding, differing, order)
    return finding


def _explain_combined(rivals: Rivals, claims: list[Claim], differing: list[Claim]) -> None:
    first, *rest = differing
    # The search for slips follows only the figures that the governing sheet has.
    beyond = first.symbol == VERDICT or any(claim.computed is None for claim in differing)
    if beyond and (slip := rivals.reproducing(claims)):
        first.causes = [slip]
        for claim in rest:
            claim.follows, claim.consequence = [first], True
    else:
        explain(rivals.sheet, claims, rivals.slips())
        _trace_verdict(rivals.sheet, differing)
    for claim in differing:
        causes = [slip for one in (claim, *claim.follows) for slip in one.causes[:1]]
        if claim.symbol in rivals.sheet.given and _is_milder(rivals.sheet, causes):
            claim.status = UNSAFE  # a larger load errs on no safe side if it brings a larger k_mod


def _is_milder(sheet: Sheet, causes: list[Slip]) -> bool:
    other = next((slip.run(sheet) for slip in causes if slip.base), None)
    return other is not None and other.badness < sheet.badness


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
    base = next((claim.causes[0].base for claim in differing if claim.causes and claim.causes[0].base), None)
    return (replace(forcing(numbers), base=base).run(sheet) or sheet).verdict


def _trace_verdict(sheet: Sheet, differing: list[Claim]) -> None:
    """A wrong verdict is no mistake of its own if the wrong figures lead to it."""
    *figures, last = differing
    if last.symbol == VERDICT and figures and _claimed_verdict(sheet, figures) == last.claimed:
        last.follows = [claim for claim in figures if not claim.consequence and claim.computed is not None]
        last.consequence = bool(last.follows)


def _against(claim: Claim) -> str:
    claimed, computed = quantity(claim.claimed, claim.unit, 6), quantity(claim.computed or 0.0, claim.unit)
    stated = f"{claimed} in the report" if claim.printed else f"claimed as {claimed}"
    return f"{claim.symbol} is {stated} and computed as {computed}: {claim.status}."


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
            why += _cause(claim) if claim.causes else ""
            comments.append(f"{claim.symbol} = {quantity(claim.claimed, claim.unit, 6)} cannot be confirmed: {why}")
            continue
        text = _against(claim) + (_cause(claim) if claim.causes or claim.symbol != VERDICT else "")
        text += f" {' '.join(sheet.reasons)}".rstrip() if claim.symbol == VERDICT else ""
        if claim is differing[0] and 0 < order.get(claim.symbol, 0) <= len(sheet.steps):
            number = tracing.numbers(sheet).get(claim.symbol)
            step = f"step {number}, " * bool(number) + sheet.steps[order[claim.symbol] - 1].title
            text += f" This is the first {'figure' if claim.printed else 'claim'} that diverges: {step}."
        comments.append(text + _consequences(claim, differing))
    changes = f"changes from {finding.claimed_verdict} to" if finding.verdict_changes else "does not change:"
    comments[-1] += f" The verdict {changes} {sheet.verdict}."
    if differing[-1].symbol == VERDICT and differing[-1].consequence:
        comments[-1] += f" {' '.join(sheet.reasons)}".rstrip()
    return comments
