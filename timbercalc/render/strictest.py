"""The conditions of a connection over all its load cases."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ..core.sheet import Condition, Sheet
from .load_cases import LoadCase


def conditions(sheet: Sheet, cases: Sequence[LoadCase]) -> list[Condition]:
    """Each at its strictest. One that is not the sheet's own names its load case."""
    found: dict[tuple[object, ...], Condition] = {}
    for name, one in [LoadCase("", sheet), *cases]:
        seen: Counter[tuple[str, ...]] = Counter()  # a sheet may have two limits of one title
        for c in one.conditions:
            seen[rule := (c.table, c.title, c.name, c.relation)] += 1
            if (key := (*rule, seen[rule])) not in found or _strictness(c) > _strictness(found[key]):
                found[key] = replace(c, title=f"{c.title} ({name})") if name else c
    return list(found.values())


def _strictness(c: Condition) -> tuple[int, float]:
    shortfall = ((c.required or 0) - (c.provided or 0)) * (1 if c.relation == "≥" else -1)
    return (True, None, False).index(c.met), round(shortfall, 9)
