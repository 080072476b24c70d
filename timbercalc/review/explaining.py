"""Sorts the differing claims into independent mistakes and their consequences, and finds the slips behind each."""

from collections.abc import Iterable
from itertools import islice, product
from math import prod

from ..core.sheet import Sheet
from .carrying import Trace, trace
from .claims import AGREES, Claim
from .known_slips import THOUSAND
from .pairs import NEAR, pairs_near
from .slips import Slip, together

CHANCE = 0.1  # an explanation must be less likely than this to fit an arbitrary figure
PAIR_RUNS = 150  # for one check
CLOSE = 0.02  # once a pair fits, only estimates this near are still tried
MAX_READINGS = 3  # of the earlier mistakes, where several explanations fit them
MAX_SEARCHES = 6  # mistakes whose slips are sought on top of the earlier ones
UNIT = Slip(THOUSAND, "a factor of 1000 in the unit of this figure")
ROUNDING = Slip("rounding", "rounding of the figures before it")
Slips = tuple[Slip, ...]
Fit = tuple[Slips, Slips]  # the slips of the earlier mistakes, and those that this one adds


def explain(sheet: Sheet, claims: list[Claim], slips: Iterable[Slip]) -> None:
    """Sets `causes`, `follows` and `consequence`. The claims are judged, and in the order of the sheet."""
    figures = [claim for claim in claims if isinstance(claim.computed, float) and isinstance(claim.claimed, float)]
    if differing := [claim for claim in figures if claim.status != AGREES]:
        search = _Search(sheet, figures, slips)
        for claim in differing:
            search.place(claim)


def _one_combination(fits: list[Fit]) -> list[Fit]:
    """Many combinations share a load or a k_mod. Only the likeliest of those that fit is named."""
    return [fit for i, fit in enumerate(fits) if not (_recombines(fit) and any(map(_recombines, fits[:i])))]


def _recombines(fit: Fit) -> bool:
    return any(slip.base for slip in fit[1])


class _Search:
    def __init__(self, sheet: Sheet, figures: list[Claim], slips: Iterable[Slip]) -> None:
        self.sheet, self.claims = sheet, {claim.symbol: claim for claim in figures}
        self.slips = sorted(slips, key=lambda slip: not slip.common)
        self.traces: dict[tuple[bool, frozenset[int]], Trace] = {}
        self.plain = self.trace(())
        self.mistakes: list[Claim] = []
        self.explained: list[tuple[Claim, list[Slips]]] = []
        self.roots: dict[str, list[Claim]] = {}  # the mistakes behind each claim that was placed
        self.pair_runs = PAIR_RUNS

    def trace(self, slips: Slips, carry: bool = True) -> Trace:
        key = carry, frozenset(map(id, slips))
        if key not in self.traces:
            self.traces[key] = trace(self.sheet, self.claims, together(*slips), carry)
        return self.traces[key]

    def place(self, claim: Claim) -> None:
        name = claim.symbol
        behind = [root for origin in self.plain.origins.get(name, ()) for root in self.roots.get(origin, ())]
        if name not in self.plain.breaks:
            moved = self.plain.expected[name] != claim.computed and not behind and not self.plain.spread[name]
            behind = self.mistakes if moved else behind  # an earlier figure changed which rule applies
            claim.consequence = bool(behind)
            claim.causes = [] if behind else [ROUNDING]
        elif repeated := self._repeated(name):
            behind, claim.consequence = behind + repeated, True
        else:
            behind = self._seek(claim, behind)
        claim.follows = [mistake for mistake in self.mistakes if any(mistake is root for root in behind)]
        self.roots[name] = claim.follows if claim.consequence else [*claim.follows, claim]
        if not claim.consequence:
            self.mistakes.append(claim)

    def _readings(self) -> list[Slips]:
        """The slips that the mistakes so far may stand for."""
        choices = islice(product(*(options for _, options in self.explained)), MAX_READINGS)
        return [slips for choice in choices if (slips := sum(choice, ()))]

    def _at_work(self, name: str, slips: Slips) -> list[Claim]:
        """The earlier mistakes whose slip, being among these, acts on this claim afresh."""
        value, found = self.trace(slips).expected.get(name), []
        for mistake, options in self.explained:
            rest = tuple(slip for slip in slips if not any(slip is own for option in options for own in option))
            if len(rest) < len(slips) and self.trace(rest).expected.get(name) != value:
                found.append(mistake)
        return found

    def _repeated(self, name: str) -> list[Claim]:
        """One slip, such as a wrong density, may enter a calculation in several places."""
        each = [option for _, options in self.explained for option in options]
        for slips in (*each, *self._readings()):
            if name not in self.trace(slips).breaks:
                return self._at_work(name, slips)
        return []

    def _seek(self, claim: Claim, behind: list[Claim]) -> list[Claim]:
        """Gives a new mistake its causes. Returns the earlier mistakes that these build on."""
        name = claim.symbol
        bases = [value for value in (claim.computed, self.plain.expected.get(name)) if isinstance(value, float)]
        unit = any(claim.matches(base * factor) for base in bases for factor in (1e3, 1e-3))
        readings = self._readings() if len(self.mistakes) < MAX_SEARCHES else []
        singles: list[Fit] = [
            (before, (slip,))
            for before in (*readings, ())
            for slip in self.slips
            if all(slip is not other and slip.goes_with(other) for other in before)
            and name not in self.trace((*before, slip)).breaks
        ]
        fits = [fit for fit in singles if not self._contradicted(fit[0] + fit[1])]
        uncarried = [] if fits else self._uncarried(claim)
        if not fits and not unit and not uncarried:
            fits = self._pairs(claim) or self._local(claim, singles)
        fewest = min((self._left(*fit) for fit in fits), default=0)
        fits = _one_combination([fit for fit in fits if self._left(*fit) == fewest])
        options = list({tuple(map(id, new)): new for _, new in fits}.values())
        claim.causes = [UNIT] * unit + [new[0] if len(new) == 1 else together(*new) for new in options]
        if not fits:
            claim.causes = claim.causes or uncarried
            return [] if uncarried else behind
        behind = behind + self._at_work(name, fits[0][0] + fits[0][1])
        self.explained.append((claim, options))
        return behind

    def _left(self, before: Slips, new: Slips) -> int:
        """How many claims an explanation leaves open."""
        return len(self.trace(before + new).breaks - self.roots.keys())

    def _contradicted(self, slips: Slips) -> bool:
        """Whether a claim that follows without these slips would not follow with them."""
        return not self.trace(slips).breaks <= self.plain.breaks

    def _window(self, claim: Claim) -> float:
        return claim.margin + self.plain.spread.get(claim.symbol, 0) / 2

    def _chance(self, claim: Claim) -> float:
        """That one given value near this claim fits it."""
        return min(1, self._window(claim) / (abs(float(claim.claimed)) or 1e-30) / NEAR)

    def _telling(self, claim: Claim, slip: Slip) -> bool:
        """Whether a fit counts although the other claims do not bear it out."""
        return slip.common or self._chance(claim) * len(self.slips) < CHANCE

    def _local(self, claim: Claim, singles: list[Fit]) -> list[Fit]:
        """A slip that was made here, but not everywhere that it could be."""
        return [(before, new) for before, new in singles if self._telling(claim, new[0])]

    def _uncarried(self, claim: Claim) -> list[Slip]:
        """An earlier figure may be miswritten only, with the right one used from there on."""
        if not self.plain.origins.get(claim.symbol, True) or not self.mistakes:
            return []
        return [
            slip
            for slip in self.slips
            if self._telling(claim, slip) and claim.symbol not in self.trace((slip,), carry=False).breaks
        ]

    def _pairs(self, claim: Claim) -> list[Fit]:
        name = claim.symbol
        alone = [
            (slip, value)
            for slip in self.slips
            if (value := self.trace((slip,)).expected.get(name)) is not None and not self._contradicted((slip,))
        ]
        others = self.plain.breaks - self.roots.keys() - {name}
        found: list[Fit] = []
        for pair in pairs_near(float(claim.claimed), self._window(claim), self.plain.expected.get(name, 0), alone):
            at_best = pair.chance * prod(self._chance(self.claims[other]) for other in others)
            if at_best >= CHANCE or (found and pair.miss > CLOSE):
                continue
            if not self.pair_runs:
                break
            self.pair_runs -= 1
            breaks = self.trace(pair.slips).breaks
            support = prod(self._chance(self.claims[other]) for other in others - breaks)
            if name not in breaks and pair.chance * support < CHANCE and not self._contradicted(pair.slips):
                found.append(((), pair.slips))
        return found
