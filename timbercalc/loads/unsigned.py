"""Imported forces that count by their size, as "|Vz|" asks. The sign goes only after combining."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from ..core.findings import Finding, Role
from ..rules.en1990.combinations import ORDER, Action, Combination
from .senses import Component

_T = TypeVar("_T", Action, Combination)
_EITHER = "The force behind {name} acts both ways, and counts by its size: either sense is checked as {name}."
_ONE = "The user states that the force behind {name} acts in the sense of {name}: its sign is not read."
_OPPOSED = "The force behind {name} acts both ways, so its size does not tell tension from compression. Map its sign."


def to_turn(found: Sequence[Combination], wanted: Mapping[int, int]) -> set[int]:
    """The components whose longest lasting force has not the `wanted` sign. That force is the input's own sense."""
    turned = set()
    for at, sign in wanted.items():
        acting = [c for c in found if c.loads[at]]
        if acting and sign * min(acting, key=lambda c: (ORDER.index(c.duration), -abs(c.loads[at]))).loads[at] < 0:
            turned.add(at)
    return turned


def turned(found: Sequence[_T], places: set[int]) -> list[_T]:
    return [
        one._replace(loads=tuple(0.0 - x if at in places else x for at, x in enumerate(one.loads))) for one in found
    ]


def findings(
    found: Sequence[Combination], wanted: Mapping[int, int], components: Sequence[Component]
) -> Iterator[Finding]:
    for at, sign in wanted.items():
        load, opposite = components[at].load, components[at].opposite
        facts = {"name": (opposite if opposite and sign < 0 else load).name}
        if any(sign * c.loads[at] < 0 for c in found):
            role, wording = (Role.UNCHECKED, _OPPOSED) if opposite else (Role.RELIES, _EITHER)
            yield Finding(role, "unsigned", wording, facts)
        elif opposite:
            yield Finding(Role.RELIES, "unsigned", _ONE, facts)
