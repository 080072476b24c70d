"""Drops the combinations that cannot govern.

One combination covers another if each of its loads has the same sign and is at least as large, and it lasts at least
as long. A check's utilisations do not fall as such a load grows or as k_mod falls, so the covered one cannot govern.
A load that may relieve a check, `either_way`, must be equal.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from operator import add, ge, itemgetter
from typing import TypeVar

from ...core.errors import InputError, Problem
from . import combinations as en1990
from .combinations import ORDER, Action, Combination, Scheme, Slot, Term

MOST = 2000  # combinations that none covers
_LENGTH = {duration: -place for place, duration in enumerate(ORDER)}
_T = TypeVar("_T")
Score = tuple[float, ...]  # the greater each entry, the worse for the check. The last is how long it lasts.


def _front(scored: Iterable[tuple[Score, _T]]) -> list[tuple[Score, _T]]:
    """Those that no other equals or exceeds in every entry."""
    kept: list[tuple[Score, _T]] = []
    for candidate in sorted(scored, key=itemgetter(0), reverse=True):
        score = candidate[0]
        for other, _ in reversed(kept):
            if all(map(ge, other, score)):
                break
        else:
            kept.append(candidate)
            if len(kept) > MOST:
                raise InputError(
                    Problem("", f"over {MOST} combinations could govern. Give fewer actions, or group them.")
                )
    return kept


def signs(combination: Combination) -> tuple[int, ...]:
    return tuple([(load > 0) - (load < 0) for load in combination.loads])


def uncovered(found: Iterable[Combination], either_way: Collection[int] = ()) -> list[Combination]:
    """In the order in which they came. Of equal ones, the first."""
    classes: dict[tuple[int, ...], list[tuple[Score, tuple[int, Combination]]]] = {}
    for place, combination in enumerate(found):
        sizes = [*map(abs, combination.loads), *(-abs(combination.loads[i]) for i in either_way)]
        classes.setdefault(signs(combination), []).append(
            ((*sizes, _LENGTH[combination.duration]), (place, combination))
        )
    return [combination for _, combination in sorted(kept for scored in classes.values() for _, kept in _front(scored))]


def decisive(actions: Sequence[Action], scheme: Scheme, either_way: Collection[int] = ()) -> list[Combination]:
    """What `uncovered` would leave of every combination, without making them all.

    A partial sum that covers another still does once the same further terms are added to both.
    """
    found: dict[tuple[str, tuple[Term, ...]], None] = {}
    for label, slots in en1990.patterns(actions, scheme):
        for direction, usable in _directions(actions, slots):
            found.update(((label, terms), None) for terms in _extremes(actions, usable, direction, either_way) if terms)
    made = [en1990.combine(actions, terms, label) for label, terms in found]
    return sorted(uncovered(made, either_way), key=lambda c: (ORDER.index(c.duration), len(c.terms)))


def _directions(actions: Sequence[Action], slots: list[Slot]) -> Iterator[tuple[tuple[int, ...], list[Slot]]]:
    """Each pattern of signs that the loads can have, with the terms that leave its zeros zero."""
    loads = [actions[term.at].loads for slot in slots for term in slot if term]
    possible = [{(load > 0) - (load < 0) for load in column} for column in zip(*loads, strict=True)]
    for direction in filter(any, product(*map(sorted, possible))):
        zeros = [i for i, sign in enumerate(direction) if not sign]
        usable = [[t for t in slot if not t or not any(actions[t.at].loads[i] for i in zeros)] for slot in slots]
        if all(usable):
            yield direction, usable


def _extremes(
    actions: Sequence[Action], slots: list[Slot], direction: tuple[int, ...], either_way: Collection[int]
) -> Iterator[tuple[Term, ...]]:
    front: list[tuple[Score, tuple[Term, ...]]] = [((0.0,) * (len(direction) + len(either_way) + 1), ())]
    for slot in slots:
        grown = list(front) if None in slot else []
        for term in filter(None, slot):
            action, factor = actions[term.at], term.factor
            step = [sign * factor * load for sign, load in zip(direction, action.loads, strict=True)]
            step += [-step[i] for i in either_way]
            length = _LENGTH[action.duration]
            grown += [((*map(add, score, step), min(score[-1], length)), (*terms, term)) for score, terms in front]
        front = _front(grown)
    return (terms for _, terms in front)
