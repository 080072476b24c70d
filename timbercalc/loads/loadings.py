"""Turns what a joint must carry into the load cases that a check is run for."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import NamedTuple

from ..core.description import Description
from ..core.errors import InputError, Problem
from ..core.findings import Finding, Role
from ..core.numbers import plain
from ..formulas import design
from ..rules.en1990 import pruning
from ..rules.en1990.combinations import ORDER, Action, Combination
from ..rules.en1995.factors import WIND
from . import actions, senses, unsigned
from .actions import Settings
from .senses import Component, Reversal

_ALTERNATES_UP_TO = ORDER.index("medium-term")  # EN 1995-1-1, 8.1.5
_OF_ONE_DURATION = ("k_mod", "k_mod_perm", "k_mod_wind", "wind_duration")


@dataclass
class Demand:
    """What one joint must carry: characteristic `actions`, design `combinations` from an analysis, or both.

    `member` and `source` say where imported forces come from. `findings` and `notes` go on each of its sheets.
    The components in `unsigned` count by their size, each with the sign given there.
    """

    actions: list[Action] = field(default_factory=list)
    combinations: list[Combination] = field(default_factory=list)
    member: str = ""
    source: str = ""
    findings: list[Finding] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unsigned: Mapping[int, int] = field(default_factory=dict)


class Swing(NamedTuple):
    """The component `at` alternates, and is greatest the other way in `opposite`."""

    at: int
    opposite: Combination


@dataclass
class Loading:
    """One load case. `inputs` are the whole check's, with its design loads."""

    name: str
    inputs: dict[str, object]
    combination: Combination | None
    demand: Demand
    settings: Settings
    swings: tuple[Swing, ...] = ()
    findings: list[Finding] = field(default_factory=list)
    checked: int = 0  # how many combinations of its demand are


def name_of(combination: Combination, demand: Demand, settings: Settings) -> str:
    if combination.name:
        return combination.name
    terms = " + ".join(f"{plain(term.factor)} {demand.actions[term.at].name}" for term in combination.terms)
    return terms if settings.scheme.method == combination.label.strip("()") else f"{terms} {combination.label}"


def loadings(kind: Description, inputs: Mapping[str, object], demands: Sequence[Demand] | None = None) -> list[Loading]:
    """`demands` are those of an analysis; without them, the inputs' own actions count. Raises InputError."""
    if not senses.design_loads(kind):
        raise InputError(Problem(actions.ACTION if demands is None else actions.FORCES, f"{kind.name} takes no loads."))
    _refuse_design_values(kind, inputs)
    settings = actions.settings(kind, inputs)
    if demands is None:
        demands = [Demand(actions.read(kind, inputs[actions.ACTION], settings.scheme.annex))]
    base = {key: value for key, value in inputs.items() if key not in actions.KEYS}
    joints = [_Joint(kind, base, one, settings) for demand in demands for one in _signed_ways(kind, demand)]
    kept = [joint.decisive() for joint in joints]
    # The members of a list share one joint, so one sense is the joint's own for all of them.
    places = unsigned.to_turn([c for some in kept for c in some], joints[0].demand.unsigned) if joints else set()
    return [loading for joint, some in zip(joints, kept, strict=True) for loading in joint.loadings(some, places)]


def _signed_ways(kind: Description, demand: Demand) -> Iterator[Demand]:
    """A signed input that is given a force's size may have either sign, and one load may then relieve another."""
    components = senses.components(kind)
    free = [at for at in demand.unsigned if components[at].reversal is Reversal.SIGNED]
    rest = {at: sign for at, sign in demand.unsigned.items() if at not in free}
    for places in (some for number in range(len(free) + 1) for some in combinations(free, number)):
        yield replace(
            demand,
            member=demand.member + "".join(f", {components[at].load.name} turned" for at in places),
            actions=unsigned.turned(demand.actions, set(places)),
            combinations=unsigned.turned(demand.combinations, set(places)),
            unsigned=rest,
        )


def like(kind: Description, inputs: Mapping[str, object], loading: Loading, combination: Combination) -> Loading | None:
    """Any other combination on the joint of `loading`, whether or not it can govern."""
    base = {key: value for key, value in inputs.items() if key not in actions.KEYS}
    return _Joint(kind, base, loading.demand, loading.settings).loading(combination)


def _refuse_design_values(kind: Description, inputs: Mapping[str, object]) -> None:
    problems = [
        Problem(name, "give either design loads, or actions or forces; this check has both.")
        for name, described in kind.inputs.items()
        if described.load and name in inputs
    ]
    problems += [
        Problem(name, "each combination has its own; leave it out.") for name in _OF_ONE_DURATION if name in inputs
    ]
    if actions.ACTION in inputs and actions.FORCES in inputs:
        problems.append(Problem(actions.FORCES, "give either actions or forces; this check has both."))
    if problems:
        raise InputError(*problems)


class _Joint:
    def __init__(self, kind: Description, base: dict[str, object], demand: Demand, settings: Settings) -> None:
        self.kind, self.base, self.demand, self.settings = kind, base, demand, settings
        self.components = senses.components(kind)
        self.reversals = [senses.reversal(kind, component, base, settings.contact) for component in self.components]
        self.is_roof = "wind_duration" in kind.inputs
        self.stated: dict[tuple[str, int], Finding] = {}  # of the greatest load that each statement takes away

    def decisive(self) -> list[Combination]:
        demand = self.demand
        every = [action.loads for action in demand.actions] + [one.loads for one in demand.combinations]
        acting = {at for loads in every for at, load in enumerate(loads) if load}
        either_way = [at for at in sorted(acting) if self.components[at].either_way and len(acting) > 1]
        made = pruning.decisive(demand.actions, self.settings.scheme, either_way) if demand.actions else []
        return [c for c in (*made, *pruning.uncovered(demand.combinations, either_way)) if any(c.loads)]

    def loadings(self, kept: list[Combination], to_turn: set[int]) -> list[Loading]:
        demand = self.demand
        kept = self._without_signs(kept, to_turn) if demand.unsigned else kept
        swung = [*((c, ()) for c in kept), *self._alternating(kept)]
        found = [loading for c, swings in swung if (loading := self.loading(c, swings))]
        found += [loading for c, swings in swung if self._may_swap(c) and (loading := self.loading(c, swings, True))]
        unloaded = {"load_duration": ORDER[0]} | self.base  # else the sheet would ask for one
        found = found or [Loading(demand.member or "no load", unloaded, None, self.demand, self.settings)]
        hidden = [Finding(Role.UNCHECKED, "alternating", _THROUGH_LEVER, {})] * self._swings_unseen(kept)
        for loading in found:
            loading.findings += [*self.stated.values(), *hidden]
            loading.checked = len(kept)
        return found

    def _without_signs(self, kept: list[Combination], places: set[int]) -> list[Combination]:
        demand = self.demand
        kept = unsigned.turned(kept, places)
        sized = {at: s for at, s in demand.unsigned.items() if self._counts_by_size(at) or self.components[at].opposite}
        findings = [*demand.findings, *unsigned.findings(kept, sized, self.components)]
        self.demand = replace(demand, actions=unsigned.turned(demand.actions, places), findings=findings)
        return kept

    def _counts_by_size(self, at: int) -> bool:
        """Not where it is this joint's own build, such as leaning screws, that holds one way only."""
        component = self.components[at]
        is_alike = self.reversals[at] is component.reversal and self.kind.name not in senses.ANOTHER_PATH
        return at in self.demand.unsigned and not component.opposite and is_alike

    def _may_swap(self, combination: Combination) -> bool:
        """A force that counts by its size still loads the other edge when it turns."""
        return any(combination.loads[at] < 0 and self.reversals[at] is Reversal.SWAP for at in self.demand.unsigned)

    def _swings_unseen(self, kept: list[Combination]) -> bool:
        """Whether the moment at the centroid alternates by a load that does not change its own sign."""
        arms = senses.levers(self.kind, self.base)
        parts = {
            tuple((x > 0) - (x < 0) for x in (*moments, sum(moments)))
            for c in kept
            if arms and ORDER.index(c.duration) <= _ALTERNATES_UP_TO
            if (moments := [arm * load for arm, load in zip(arms, c.loads, strict=True)])
        }
        return any(
            a[-1] * b[-1] < 0 and any(y == b[-1] and x * y >= 0 for x, y in zip(a[:-1], b[:-1], strict=True))
            for a in parts
            for b in parts
        )

    def _alternating(self, kept: list[Combination]) -> Iterator[tuple[Combination, tuple[Swing, ...]]]:
        """Each lasting combination again, with the greatest opposite force of each duration that swings it."""
        swinging = [
            at
            for at, r in enumerate(self.reversals)
            if r not in (Reversal.CONTACT, Reversal.ONE_WAY) and not self.is_roof
        ]
        lasting = [c for c in kept if ORDER.index(c.duration) <= _ALTERNATES_UP_TO]
        for combination in lasting:
            before: tuple[Swing, ...] = ()
            for duration in ORDER[ORDER.index(combination.duration) : _ALTERNATES_UP_TO + 1]:
                within = [c for c in lasting if ORDER.index(c.duration) <= ORDER.index(duration)]
                swings = tuple(
                    Swing(at, max(opposite, key=lambda c: abs(c.loads[at])))
                    for at in swinging
                    if (opposite := [c for c in within if c.loads[at] * combination.loads[at] < 0])
                )
                if swings != before:
                    yield combination._replace(duration=duration), swings
                before = swings

    def loading(self, combination: Combination, swings: tuple[Swing, ...] = (), signed: bool = False) -> Loading | None:
        """None if all that it brings is carried elsewhere. `signed`: also those that count by their size swap edges."""
        name = name_of(combination, self.demand, self.settings) + f", alternating, {combination.duration}" * bool(
            swings
        )
        name += ", edges swapped" * signed
        opposites = {swing.at: swing.opposite.loads[swing.at] for swing in swings}
        loads: dict[str, object] = {}
        turned: dict[str, object] = {}
        findings, is_covered = [], True
        for at, (component, load) in enumerate(zip(self.components, combination.loads, strict=True)):
            reversal, target = self.reversals[at] if load < 0 else Reversal.SAME, component.load
            if self._counts_by_size(at) and not (signed and reversal is Reversal.SWAP):
                reversal = Reversal.SAME
            if reversal in (Reversal.CONTACT, Reversal.ONE_WAY):
                findings += self._not_taken(at, component, reversal, load)
                is_covered = is_covered and reversal is Reversal.CONTACT
            elif load:
                target = component.opposite if reversal is Reversal.OPPOSITE and component.opposite else target
                size = design.ALTERNATING.evaluate((load, opposites[at])) if at in opposites else abs(load)
                loads[target.name] = (-size if reversal is Reversal.SIGNED else size) / target.scale
                turned |= senses.turned(self.kind, self.base) if reversal is Reversal.SWAP else {}
        if not (loads and is_covered):
            if not findings:
                return None
            loads, turned = {}, {}
        if self.is_roof and loads:
            loads = dict.fromkeys((load.name for load in senses.design_loads(self.kind)), 0.0) | loads
            loads |= (
                {"wind_duration": combination.duration} if loads["q_up_Ed"] and combination.duration != WIND else {}
            )
        inputs = self.base | loads | turned | {"load_duration": combination.duration}
        name = f"{self.demand.member}: {name}" if self.demand.member else name
        return Loading(name, inputs, combination, self.demand, self.settings, swings, findings)

    def _not_taken(self, at: int, component: Component, reversal: Reversal, load: float) -> list[Finding]:
        """Nothing, if the user has stated what carries it."""
        is_contact, described = reversal is Reversal.CONTACT, component.load
        facts = {"name": described.name, "size": -load, "value": f"{plain(-load / described.scale)} {described.unit}"}
        if not (self.settings.contact if is_contact else self.settings.reversal_elsewhere):
            return [Finding(Role.UNCHECKED, "reversed", _COMPRESSION if is_contact else _REVERSED, facts)]
        key = reversal.name, at
        if key not in self.stated or -load > float(str(self.stated[key].facts["size"])):
            code, wording = ("contact", _BY_CONTACT) if is_contact else ("elsewhere", _ELSEWHERE)
            self.stated[key] = Finding(Role.RELIES, code, wording, facts)
        return []


_COMPRESSION = (
    "{name} turns into a compression of {value}, which these fasteners are not verified for. "
    "If the members bear on each other, state contact = true."
)
_REVERSED = (
    "{name} reverses, to {value} the other way, and this joint is verified for one sense only. "
    "Verify the other in a check of its own, and then state reversal_elsewhere = true. "
    "If the joint is made for this very sense, give the load as positive."
)
_THROUGH_LEVER = (
    "The moment at the centroid alternates through the eccentricity (EN 1995-1-1, 8.1.5). "
    "Give each action's moment about the centroid, and leave e_x and e_y out."
)
_BY_CONTACT = "The user states that contact carries a compression of up to {value}."
_ELSEWHERE = "The user states that the combinations which reverse {name}, by up to {value}, are verified elsewhere."
