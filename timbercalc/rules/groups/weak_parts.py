"""The parts of an irregular pattern that may fail before the whole does. A full grid has only itself."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from .forces import Pressed


def bands(pressed: Sequence[Pressed], axis: int, gap: float) -> list[list[Pressed]]:
    """Runs of fasteners along `u` (1) or `v` (2), parted wherever two are at least `gap` apart."""
    found: list[list[Pressed]] = []
    for one in sorted(pressed, key=lambda one: one[axis]):
        if not found or one[axis] - found[-1][-1][axis] >= gap:
            found.append([])
        found[-1].append(one)
    return found


def splitting(pressed: Sequence[Pressed], sense: int, gap: float) -> Iterator[tuple[float, float]]:
    """For the edge at `sense` * v: each run of clusters, as the force towards it and the v of its farthest fastener.

    A deep fastener holds the timber together only near itself, and only if it presses towards the same edge.
    """
    clusters = bands([one for one in pressed if sense * one.F_v > 0], 1, gap)
    depths = [min(sense * one.v for one in cluster) for cluster in clusters]
    pushes = [math.fsum(abs(one.F_v) for one in cluster) for cluster in clusters]
    for at, depth in enumerate(depths):
        if at and depth == depths[at - 1]:
            continue
        first = next((i + 1 for i in range(at, -1, -1) if depths[i] < depth), 0)
        last = next((i for i in range(at, len(depths)) if depths[i] < depth), len(depths))
        yield math.fsum(pushes[first:last]), sense * depth


def blocks(pressed: Sequence[Pressed], end: int, d: float) -> list[list[Pressed]]:
    """All of them, and the cores that are left without the thinly filled lines at their sides and their back."""
    lines, columns = bands(pressed, 2, d), bands(pressed, 1, d)
    sides = {_span([line for line in lines if len(line) >= len(least)], 2) for least in lines}
    spans = {_span([column for column in columns if len(column) >= len(least)], 1) for least in columns}
    found = {
        tuple(one for one in pressed if low <= one.v <= high and (one.u >= back if end > 0 else one.u <= front))
        for (low, high), (back, front) in product(sides, spans)
    }
    return sorted((list(block) for block in found if len(block) > 1), key=lambda block: (-len(block), block))


def _span(found: list[list[Pressed]], axis: int) -> tuple[float, float]:
    return found[0][0][axis], found[-1][-1][axis]
