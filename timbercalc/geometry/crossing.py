"""How the grain of each member of a lap joint can lie to the rows of fasteners, given its angle to the load."""

from collections.abc import Mapping
from functools import lru_cache

ALONG, ACROSS, OBLIQUE = LAYOUTS = ("along", "across", "oblique")
ANGLE_SLACK = 0.5  # degrees: angles are given rounded
Turns = dict[str, float]  # a member's suffix -> the angle from the rows to its grain


def layout_of(turn: float) -> str:
    folded = acute(turn)
    return ALONG if folded <= ANGLE_SLACK else ACROSS if folded >= 90 - ANGLE_SLACK else OBLIQUE


def acute(angle: float) -> float:
    """The angle between two lines, from 0° to 90°."""
    return abs((angle + 90) % 180 - 90)


def turn_of(layout: str) -> float:
    """An oblique layout does not say its angle; 45° stands in."""
    return 0.0 if layout == ALONG else 90.0 if layout == ACROSS else 45.0


def led_by(lead: str, turn: float, alphas: Mapping[str, float]) -> list[Turns]:
    """The arrangements with this turn of one member: the load lies beside both grains, or between them."""
    load = turn + alphas[lead]
    return [{at: turn if at == lead else load + side * alpha for at, alpha in alphas.items()} for side in (-1, 1)]


@lru_cache(maxsize=1024)
def arrangements(
    angles: tuple[tuple[str, float], ...], given: tuple[tuple[str, str], ...] = (), leads: tuple[str, ...] = ()
) -> list[Turns]:
    """Every arrangement that fits these load angles and the layouts that are given. None means a contradiction.

    With no layout given, the rows run along the member with the smaller load angle, or along one of `leads`.
    """
    alphas, layouts = dict(angles), dict(given)
    starts = [(at, turn_of(layout)) for at, layout in layouts.items() if layout != OBLIQUE][:1]
    if not starts:
        free = {at: alpha for at, alpha in alphas.items() if at not in layouts}
        starts = [(at, 0.0) for at, alpha in free.items() if alpha == min(free.values()) or at in leads]
    found: dict[tuple[str, ...], Turns] = {}
    for lead, turn in starts:
        for turns in led_by(lead, turn, alphas):
            if all(layout_of(turns[at]) == layout for at, layout in layouts.items()):
                found.setdefault(tuple(map(layout_of, turns.values())), turns)
    if not found and set(layouts.values()) == {OBLIQUE}:
        return [dict.fromkeys(alphas, turn_of(OBLIQUE))]
    return list(found.values())
