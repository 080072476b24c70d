"""The slips of combining: another combination than the governing one, and the k_mod of another duration."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice

from .. import checks
from ..core.numbers import plain
from ..core.sheet import Sheet
from ..files.cases import Case
from ..loads import loadings, senses, writing
from ..loads.loadings import Loading
from ..rules.en1990 import combinations as en1990
from ..rules.en1990.combinations import ORDER, PERMANENT, Combination, Term
from .claims import Claim, value_of
from .known_slips import K_MOD, slips_for
from .slips import INCOMPUTABLE, Slip

MISSED = "missed combination"
MOST_TRIED = 40  # of the combinations that are checked, and again of those that are not
MOST_SEARCHED = 5000  # for a design load that is claimed


def _size(loading: Loading) -> float:
    return sum(map(abs, loading.combination.loads)) if loading.combination else 0


class Rivals:
    """What a submitter may have verified in place of `case`, which is one combination of its whole."""

    def __init__(self, case: Case, sheet: Sheet, claims: Sequence[Claim]) -> None:
        assert case.whole and case.loading
        self.sheet, self.claims, self.kind = sheet, claims, checks.find(sheet.kind)
        self.right, self.stated = case.loading, case.whole.resolved
        checked = (one.loading for one in case.whole.expand())
        self.checked = sorted((one for one in checked if one and _size(one)), key=_size, reverse=True)
        k_mod = f" with k_mod = {plain(sheet['k_mod'])}" if "k_mod" in sheet.values else ""
        self.governs = f"{self.right.name} governs{k_mod}"

    @cached_property
    def largest(self) -> list[Loading]:
        """The one with the largest load, for each of the kind's loads."""
        plain_ones = [(one.combination.loads, one) for one in self.checked if one.combination and not one.swings]
        found = {}
        for column in zip(*(loads for loads, _ in plain_ones), strict=True):
            sizes = list(map(abs, column))
            if any(sizes):
                one = plain_ones[sizes.index(max(sizes))][1]
                found[one.name] = one
        return list(found.values())

    def slips(self) -> list[Slip]:
        """These, the likeliest first, and then the slips of any sheet."""
        own = [*self.missed, *self._wrong_k_mod()]
        named = {slip.values.get("k_mod") for slip in own if slip.category == K_MOD and not slip.base} - {None, 1.0}
        return own + [s for s in slips_for(self.sheet) if s.category != K_MOD or s.values.get("k_mod") not in named]

    @cached_property
    def missed(self) -> list[Slip]:
        found: dict[object, Slip] = {}
        for loading, why, common in self._others():
            if loading and (c := loading.combination) and loading.name != self.right.name:
                key = c.loads, c.duration, bool(loading.swings)
                if key not in found and (base := self._begun(loading)):
                    text = f"a missed combination: {loading.name} is taken{why and f' ({why})'}, but {self.governs}"
                    found[key] = Slip(MISSED, text, common=common, base=base)
        return list(found.values())

    def _others(self) -> Iterator[tuple[Loading | None, str, bool]]:
        """Each with what is wrong with it, and whether that is a common slip."""
        for one in (*self.largest, *self.checked[:MOST_TRIED]):
            yield one, self._why(one), True
        for one in (self.right, *self.largest):
            for terms, why in _wrong_factors(one):
                assert one.combination
                yield self._like(one, en1990.combine(one.demand.actions, terms, one.combination.label)), why, True
        for combination in self._pruned():
            other = self._like(self.right, combination)
            yield other, self._why(other) if other else "", False

    def _like(self, loading: Loading, combination: Combination) -> Loading | None:
        return loadings.like(self.kind, self.stated, loading, combination)

    def _pruned(self) -> list[Combination]:
        """First those with a load that is claimed, and then the largest."""
        demand = self.right.demand
        made = en1990.every(demand.actions, self.right.settings.scheme) if demand.actions else ()
        loads = {load.name for load in senses.design_loads(self.kind)}
        claimed = [(senses.place(self.kind, c.symbol)[0], c) for c in self.claims if c.symbol in loads]

        def likelihood(c: Combination) -> tuple[int, float]:
            return sum(claim.matches(abs(c.loads[at])) for at, claim in claimed), sum(map(abs, c.loads))

        return sorted([*demand.combinations, *islice(made, MOST_SEARCHED)], key=likelihood, reverse=True)[:MOST_TRIED]

    def _why(self, other: Loading) -> str:
        ours, theirs = self.right.combination, other.combination
        if not (ours and theirs):
            return ""
        signs = [(a, b) for a, b in zip(ours.loads, theirs.loads, strict=True)]
        reasons = {
            "the largest load": any(other is one for one in self.largest),
            "a forgotten reversal": any(a < 0 <= b for a, b in signs),
            "the alternating load of EN 1995-1-1, 8.1.5 forgotten": self.right.swings and not other.swings,
        }
        return ", and ".join(text for text, applies in reasons.items() if applies)

    def _begun(self, loading: Loading, duration: str = "") -> Sheet | None:
        try:
            inputs = loading.inputs | ({"load_duration": duration} if duration else {})
            return writing.begun(self.kind, loading, inputs)
        except INCOMPUTABLE:
            return None

    def _wrong_k_mod(self) -> Iterator[Slip]:
        names = [name for name in self.sheet.values if name.startswith("k_mod")]
        others = [(one, one.combination) for one in self.largest if one.combination and one.name != self.right.name]
        for duration, value in self._k_mods.items():
            if duration != next(first for first, same in self._k_mods.items() if same == value):
                continue
            text = f"the wrong k_mod: {plain(value)}, that of {duration} loads, is taken"
            if value != self.sheet.values.get("k_mod"):
                yield Slip(K_MOD, f"{text}, but {self.governs}", dict.fromkeys(names, value), common=True)
            for one, combination in others:
                if self._k_mods.get(combination.duration) != value and (base := self._begun(one, duration)):
                    with_load = f"{text} with the largest load, of {one.name}, but {self.governs}"
                    yield Slip(K_MOD, with_load, common=True, base=base)

    @cached_property
    def _k_mods(self) -> dict[str, float]:
        bases = {duration: self._begun(self.right, duration) for duration in ORDER}
        ran = {duration: Slip("", "", base=base).run(self.sheet) for duration, base in bases.items() if base}
        return {duration: sheet["k_mod"] for duration, sheet in ran.items() if sheet and "k_mod" in sheet.values}

    def knows(self, symbol: str) -> Sheet | None:
        """The sheet of a combination that has this figure."""
        sheets = (slip.run(self.sheet) for slip in self.missed if slip.common)
        return next((sheet for sheet in sheets if sheet and symbol in sheet.values), None)

    def reproducing(self, claims: Sequence[Claim]) -> Slip | None:
        """The likeliest combination that gives all of these claims. None if the governing loads give them too."""
        governing = Slip("", "", base=self._begun(self.right))
        for slip in (governing, *self.missed):
            if (sheet := slip.run(self.sheet)) and all(c.matches(value_of(sheet, c.symbol)) for c in claims):
                return None if slip is governing else slip
        return None


def _wrong_factors(loading: Loading) -> Iterator[tuple[list[Term], str]]:
    """The terms of its combination, with one kind of factor mistaken."""
    actions, scheme = loading.demand.actions, loading.settings.scheme
    if not (loading.combination and (terms := list(loading.combination.terms))):
        return
    slots = (slots for label, slots in en1990.patterns(actions, scheme) if label == loading.combination.label)
    upper = {t.at: t for slot in next(slots) if (t := slot[0]) and actions[t.at].type == PERMANENT}
    if raised := [upper[t.at] for t in terms if upper.get(t.at, t) != t]:
        yield [upper.get(t.at, t) for t in terms], f"a favourable permanent action taken at {plain(raised[0].factor)}"
    psi = {t.at: en1990.psi_0(actions, t.at, scheme.annex) for t in terms if t.at not in upper}
    full = [Term(t.at, t.factors[:-1]) if t.at in psi and t.factors[-1].name == psi[t.at].name else t for t in terms]
    if full != terms:
        yield full, "psi_0 left out"
    reduced = [Term(t.at, (*t.factors, psi[t.at])) if t.at in psi and t in full else t for t in terms]
    if reduced != terms:
        yield reduced, "psi_0 applied to the leading action"
