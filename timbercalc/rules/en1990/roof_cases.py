"""Which combinations of its area loads a batten is verified for, and what they are called."""

from collections.abc import Callable, Collection, Mapping
from functools import cache
from typing import NamedTuple

from ..en1995.factors import WIND
from . import combinations as en1990
from . import pruning
from .combinations import PERMANENT, RECOMMENDED, Action, Combination, Factor, Loads, Scheme

DEAD, SNOW, PRESSURE, SUCTION = AREA_LOADS = ("g_k", "s_k", "w_p_k", "w_s_k")
# The altitude is not asked for, so snow has the higher ψ_0.
_TYPES = {DEAD: PERMANENT, SNOW: "snow above 1000 m", PRESSURE: "wind", SUCTION: "wind"}
_SCHEME = Scheme(RECOMMENDED, en1990.methods(RECOMMENDED)[0])
_NAMES = {  # by the leading load, the wind, and whether the vertical load is at its greatest
    (DEAD, "", True): ("G", "dead load"),
    (SNOW, "", True): ("S", "snow"),
    (SNOW, PRESSURE, True): ("SP", "snow, with wind pressure"),
    (PRESSURE, PRESSURE, True): ("P", "wind pressure"),
    (PRESSURE, PRESSURE, False): ("PL", "wind pressure, least dead load"),
    (SUCTION, SUCTION, False): ("U", "suction, least dead load"),
    (SUCTION, SUCTION, True): ("V", "suction, full dead load"),
    (SNOW, SUCTION, True): ("SU", "snow, with suction"),
    (SNOW, PRESSURE, False): ("SPL", "snow, with wind pressure, least dead load"),
    (SNOW, SUCTION, False): ("SUL", "snow, with suction, least dead load"),
    (DEAD, "", False): ("GL", "least dead load"),
    (SNOW, "", False): ("SL", "snow, least dead load"),
}


class RoofCase(NamedTuple):
    """`factors` are those of each area load that acts. `shortest` is the load that sets its duration."""

    at: str
    title: str
    factors: Mapping[str, tuple[Factor, ...]]
    wind: str
    shortest: str


def _action(name: str, acts: bool) -> Action:
    """Of unit size. Its loads are the vertical one, and the wind onto the roof."""
    loads = {PRESSURE: (0.0, 1.0), SUCTION: (0.0, -1.0)}.get(name, (1.0, 0.0)) if acts else (0.0, 0.0)
    duration = en1990.duration_row(RECOMMENDED, _TYPES[name])["duration"]
    return Action(name, _TYPES[name], loads, duration, group="wind" * (duration == WIND))


@cache
def candidates(present: frozenset[str]) -> tuple[RoofCase, ...]:
    """For each wind and duration, the combinations with the least and the greatest vertical load.

    Dead load and snow act in one direction, so the others lie on a line between these two, and cannot exceed both.
    """
    actions = [_action(name, name == DEAD or name in present) for name in AREA_LOADS]
    lines: dict[tuple[float, str], list[Combination]] = {}
    for combination in en1990.every(actions, _SCHEME):
        lines.setdefault((combination.loads[1], combination.duration), []).append(combination)
    found = {}
    for line in lines.values():
        for end in (min, max):
            combination = end(line, key=lambda c: c.loads[0])
            factors = {AREA_LOADS[term.at]: term.factors for term in combination.terms}
            leading = next((name for name in factors if name != DEAD), DEAD)
            wind = next((name for name in (PRESSURE, SUCTION) if name in factors), "")
            shortest = next(a.name for a in actions if a.name in factors and a.duration == combination.duration)
            found[leading, wind, end is max] = factors, wind, shortest
    cases = (RoofCase(at, title, *found[key]) for key, (at, title) in _NAMES.items() if key in found)
    return tuple(case for case in cases if not present.isdisjoint(case.factors))


def decisive(
    cases: Collection[RoofCase], loads: Callable[[RoofCase], Loads], durations: Mapping[str, str]
) -> list[str]:
    """The suffixes of those that no other covers. `durations` are those of the area loads."""
    made = (Combination(loads(case), durations[case.shortest], name=case.at) for case in cases)
    return [combination.name for combination in pruning.uncovered(made)]
