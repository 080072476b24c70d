"""Which pairs of slips are worth a run, and how easily one of them would fit by chance."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from math import log

from .slips import Slip

NEAR = 0.25  # pairs whose estimate lies within this of the claim, as a logarithm, are its rivals


@dataclass(frozen=True)
class Pair:
    slips: tuple[Slip, Slip]
    miss: float  # between the estimate and the claim, as a logarithm
    chance: float  # how many pairs, no less common than this one, would fit an arbitrary figure of these digits


def pairs_near(claimed: float, window: float, base: float, alone: Sequence[tuple[Slip, float]]) -> list[Pair]:
    """The commonest and nearest first. `alone` holds what each slip by itself makes of `base`.

    Two slips are estimated to multiply. A value within `window` of `claimed` fits.
    """
    if claimed * base <= 0:
        return []
    effects = [(slip, log(value / base)) for slip, value in alone if value * base > 0 and abs(value / base - 1) > 1e-9]
    wanted = log(claimed / base)
    near = [
        (2 - a.common - b.common, miss, a, b)
        for (a, first), (b, second) in combinations(effects, 2)
        if abs(miss := first + second - wanted) < NEAR and a.category != b.category and a.goes_with(b)
    ]
    rivals = [len({round(miss, 9) for rarity, miss, _, _ in near if rarity <= level}) for level in range(3)]
    return [
        Pair((a, b), abs(miss), rivals[rarity] * window / abs(claimed) / NEAR)
        for rarity, miss, a, b in sorted(near, key=lambda pair: (pair[0] > 0, abs(pair[1])))
    ]
