"""What a check has found, as a record. Logic reads the code and the facts; the sentence is only ever shown."""

from collections.abc import Mapping
from enum import Enum
from typing import NamedTuple


class Role(Enum):
    WARNING = "leaves the verdict as it is"
    UNCHECKED = "bars a pass"
    CLASH = "fails: the joint cannot be built, or its figures contradict each other"
    RELIES = "a figure, statement or requirement that the verdict rests on"
    BOUND = "a fact that is not given, and is taken at its least favourable"
    OUTSIDE = "ends the sheet without a resistance"


class Finding(NamedTuple):
    """`wording` has a field for each of `facts`. `inputs` names those that would settle the matter."""

    role: Role
    code: str
    wording: str
    facts: Mapping[str, object]
    inputs: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.wording.format_map(self.facts)
