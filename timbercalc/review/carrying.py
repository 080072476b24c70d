"""Carries errors forward: runs a check from the submitter's own figures, and notes where they stop following."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .. import checks
from ..core.inputs import Value
from ..core.sheet import Sheet, Step
from .claims import AGREES, UTILISATION, Claim
from .slips import INCOMPUTABLE, Slip, SlippingCalc

# A figure such as "4" is taken at its word: its whole margin would excuse a second mistake further down.
MOST_ROUNDING = 0.01
Spread = tuple[float, float]  # how far rounding may have moved a value, down and up
EXACT = (0.0, 0.0)


@dataclass
class Trace:
    expected: dict[str, float] = field(default_factory=dict)  # each claim, from the submitter's figures before it
    spread: dict[str, float] = field(default_factory=dict)  # the width that their rounding gives to that
    origins: dict[str, frozenset[str]] = field(default_factory=dict)  # the earlier breaks that reach it
    breaks: set[str] = field(default_factory=set)  # the claims that do not follow


def trace(sheet: Sheet, claims: Mapping[str, Claim], slip: Slip, carry: bool = True) -> Trace:
    """`claims` are figures that the sheet has. Without `carry` they are compared, but not used."""
    kind, slipped = checks.find(sheet.kind), slip.blank(sheet)
    calc = _CarryingCalc(slipped, slip)
    calc.start(sheet, claims, carry)
    found = calc.trace
    try:
        calc.combine_loads(sheet)
        kind.calculate(calc)
        if kind.epilogue and not slipped.outside and not slipped.stopped:
            later = claims.keys() - found.expected.keys() - {UTILISATION}
            if any(claims[name].status != AGREES for name in later):
                calc.run(kind.epilogue)
            else:  # the epilogue may hold a search, which is slow
                claims = {name: claim for name, claim in claims.items() if name not in later}
    except INCOMPUTABLE:
        pass  # the claims that were not reached count as breaks
    else:
        calc.close()
    found.breaks |= claims.keys() - found.expected.keys()
    return found


def _moved(step: Step, index: int, value: float) -> float:
    """How far the step's formula moves with one variable replaced."""
    args = [*step.args[:index], value, *step.args[index + 1 :]]
    try:
        return step.formula.evaluate(args) - step.value
    except INCOMPUTABLE:
        return 0.0


class _CarryingCalc(SlippingCalc):
    def __init__(self, sheet: Sheet, slip: Slip) -> None:
        super().__init__(sheet, slip)
        self.trace = Trace()
        self.claims: Mapping[str, Claim] = {}
        self.right: Mapping[str, float] = {}
        self.carry = self.including = False
        self.spread: dict[str, Spread] = {}
        self.origins: dict[str, frozenset[str]] = {}

    def start(self, right: Sheet, claims: Mapping[str, Claim], carry: bool) -> None:
        self.right, self.claims, self.carry = right.values, claims, carry
        for name in claims.keys() & self.known.keys():
            self.known[name] = self._take(name, self.known[name])

    def close(self) -> None:
        utilisation = self.sheet.utilisation
        if UTILISATION in self.claims and utilisation is not None:
            counted = [v for v in self.sheet.verifications if v.counts]
            worst = next(v.name for v in counted if v.utilisation == utilisation)
            reach = [self.origins[v.name] for v in counted if v.name in self.origins]
            self._take(
                UTILISATION,
                utilisation,
                self.spread.get(worst, EXACT),
                self.origins.get(worst, frozenset().union(*reach)),
            )

    def _take(self, name: str, value: float, spread: Spread = EXACT, origins: frozenset[str] = frozenset()) -> float:
        """Compares a value with its claim, if any, and returns the one that the submitter went on with."""
        claim, found = self.claims.get(name), self.trace
        if claim and isinstance(claimed := claim.claimed, float):
            found.expected[name], found.spread[name], found.origins[name] = value, spread[1] - spread[0], origins
            low, high = value + spread[0], value + spread[1]
            nearest = min(max(claimed, low), high)
            follows = claim.matches(nearest)
            (found.breaks.discard if follows else found.breaks.add)(name)
            if not self.carry:
                return value
            most = MOST_ROUNDING * abs(claimed)
            if follows:
                value = value if claim.matches(value) else nearest
                low, high = max(low, claimed - claim.margin), min(high, claimed + claim.margin)
                if claim.status != AGREES and not origins:  # it differs by rounding, or by another rule
                    origins = frozenset({name})
            elif claim.status == AGREES:
                low = high = value = self.right.get(name, claimed)
                origins = frozenset()
            else:
                value, origins = claimed, origins | {name}
                low, high = value - min(claim.margin, most), value + min(claim.margin, most)
            rounded = claimed if abs(claimed - value) <= most else value  # they may have gone on with either
            spread = min(low, rounded, value) - value, max(high, rounded, value) - value
        self.spread[name] = spread
        if origins:
            self.origins[name] = origins
        else:
            self.origins.pop(name, None)
        return value

    def factor(self, name: str, value: float) -> float:
        return self._take(name, super().factor(name, value))

    def figure(self, name: str, value: float | None, source: str, title: str = "", unit: str = "") -> float:
        value = super().figure(name, value, source, title, unit)
        if name in self.claims and name not in self.given:
            value = self.known[name] = self._take(name, value)
        return value

    def assume(self, name: str, value: Value, why: str, origin: str = "default") -> None:
        super().assume(name, value, why, origin)
        if name in self.claims and name in self.known and name not in self.given:
            self.known[name] = self._take(name, self.known[name])

    def include(self, other: Sheet, suffix: str) -> None:
        """The claims reach an inner sheet only here, under the names that it now takes."""
        self.including = True
        super().include(other, suffix)
        self.including = False

    def _refresh(self, step: Step) -> None:
        """An included step was worked out before the figures that it uses were replaced."""
        args = tuple(self.known.get(name, arg) for name, arg in zip(step.names, step.args, strict=True))
        if args != step.args and step.value == step.formula.evaluate(step.args):
            step.args, step.value = args, step.formula.evaluate(args)

    def result(self, step: Step) -> float:
        if self.including:
            self._refresh(step)
        value = super().result(step)
        scale = abs(value / step.value) if step.value else 1.0  # where the slip has set the formula aside
        down, up, reach = 0.0, 0.0, {}
        for index, name in enumerate(step.names):
            if (spread := self.spread.get(name, EXACT)) != EXACT:
                moves = [_moved(step, index, step.args[index] + by) if by else 0.0 for by in spread]
                down, up = down + min(0, *moves), up + max(0, *moves)
            if name in self.origins:
                reach[index] = name
        if len(reach) > 1:  # a failure mode that governs in neither calculation passes nothing on
            reach = {i: n for i, n in reach.items() if _moved(step, i, self.right.get(n, step.args[i]))} or reach
        origins = frozenset().union(*(self.origins[name] for name in reach.values()))
        return self._take(step.name, value, (down * scale, up * scale), origins)
