"""How an input names an earlier check: `uses = "B1"`, or a number as "F_d from Roof loads"."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple, cast

from .. import checks
from ..core.errors import InputError
from ..core.inputs import TEXT_LIMIT
from ..loads.actions import ACTION, key_of

USES = "uses"
_TAKEN = re.compile(r"\s*([^\W\d]\w{0,60}) +from +(\S.*)", re.DOTALL)


class Reference(NamedTuple):
    id: str
    name: str = ""  # of the value; `uses` has none


def normal(id: str) -> str:
    return unicodedata.normalize("NFC", id.strip())


def of_number(value: object) -> Reference | None:
    match = _TAKEN.fullmatch(value) if isinstance(value, str) and " from " in value else None
    return Reference(normal(match[2]), match[1]) if match else None


def of(kind: object, inputs: Mapping[str, object]) -> dict[str, Reference]:
    """By input."""
    found = {key: ref for key, value in inputs.items() if type(value) is str and (ref := of_number(value))}
    if not found and USES not in inputs and ACTION not in inputs:
        return found
    try:
        described = checks.find(kind).inputs
    except InputError:
        return {}  # running the case reports the kind
    found = {key: reference for key, reference in found.items() if key in described and described[key].numeric}
    tables = inputs.get(ACTION)
    for place, table in enumerate(
        tables if isinstance(tables, list) and all(isinstance(t, dict) for t in tables) else (), 1
    ):
        found |= {
            key_of(place, key): ref for key, value in table.items() if key.endswith("_Ek") and (ref := of_number(value))
        }
    used = inputs.get(USES)
    is_id = isinstance(used, str) or (type(used) is int and abs(used) < 10**30)
    if USES in described and is_id and (id := normal(str(used)[: TEXT_LIMIT + 1])):
        found[USES] = Reference(id)
    return found


def renamed(kind: object, inputs: Mapping[str, object], ids: Mapping[str, str]) -> dict[str, object]:
    """The changes that make these inputs follow checks that have new `ids`."""
    new = {normal(old): id for old, id in ids.items()}

    def follow(value: object) -> object:
        reference = of_number(value)
        return f"{reference.name} from {new[reference.id]}" if reference and reference.id in new else value

    changes: dict[str, object] = {}
    for key, reference in of(kind, inputs).items():
        if reference.id in new and key in inputs:
            changes[key] = follow(inputs[key]) if reference.name else new[reference.id]
        elif reference.id in new:
            tables = cast(list[Mapping[str, object]], inputs[ACTION])
            changes[ACTION] = [{k: follow(v) if k.endswith("_Ek") else v for k, v in table.items()} for table in tables]
    return changes
