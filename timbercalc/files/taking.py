"""A number that a check takes from an earlier calculation."""

from collections.abc import Mapping
from typing import cast

from ..core.errors import shown
from ..core.inputs import Input
from ..core.kind import Kind
from ..core.names import suggest
from ..core.numbers import plain
from ..core.remarks import Remarks
from ..core.sheet import Figure, Sheet
from ..core.sources import Used
from ..loads import actions
from ..loads.actions import ACTION
from ..own.tokens import spelled


def number(described: Input, name: str, used: Used) -> float:
    """As a bare number of the input. Raises ValueError with a message for the user."""
    source, name = used.sheet, spelled(name)
    if not source.description.own:
        raise ValueError(f"{shown(used.label)} is no own calculation. Put one between, which uses it.")
    if name not in source.values:
        why = f" It is {source.verdict}." if source.outside or source.stopped else suggest(name, source.values)
        raise ValueError(f"{shown(used.label)} gives no {name}.{why}")
    if any(case.values.get(name, source[name]) != source[name] for case in used.cases):
        raise ValueError(
            f"{name} of {shown(str(used))} differs between the load cases of the check that it uses, and the largest "
            "need not be the worst here. Give that calculation and this check the load_case of one, for each in turn. "
            "With actions, derive the characteristic loads in a calculation without uses, and give this check actions."
        )
    if (unit := source.units()[name]) != described.inner_unit:
        found, wanted = (f"in {u}" if u else "a pure number" for u in (unit, described.inner_unit))
        raise ValueError(f"{name} of {shown(used.label)} is {found}, and this input is {wanted}.")
    bare = float(f"{source[name] / described.scale:.15g}")
    try:
        described.parse(bare)
    except ValueError:
        value = f"{plain(bare, 6)} {described.unit}".strip()
        raise ValueError(f"{name} of {shown(used.label)} is {value}; allowed: {described.allowed}.") from None
    return bare


def taken(kind: Kind, inputs: Mapping[str, object], key: str, name: str, used: Used) -> dict[str, object]:
    """The change to the inputs. `key` is that of an input, or of an action's load."""
    if key in kind.inputs:
        return {key: number(kind.inputs[key], name, used)}
    tables = [dict(table) for table in cast(list[Mapping[str, object]], inputs[ACTION])]
    for place, table in enumerate(tables, 1):
        for own in table.keys() & actions.description(kind).inputs.keys():
            if actions.key_of(place, own) == key:
                table[own] = number(actions.description(kind).inputs[own], name, used)
    return {ACTION: tables}


def record(sheet: Sheet, key: str, name: str, used: Used) -> None:
    """An override keeps its own figure, which shows what it replaces."""
    name, swapped = spelled(name), sheet.swaps.get(key, key)
    if described := sheet.description.inputs.get(swapped):
        figure = Figure(swapped, described.title, sheet.given[swapped], described.inner_unit, f"{used.label}, {name}")
        sheet.figures.setdefault(swapped, figure)
    used.vouch(Remarks(sheet), f"{key} is the user's own {name}")
