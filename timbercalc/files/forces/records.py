"""What is read from a table of forces, whatever its form. Values are in N and mm."""

from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple

COMPONENTS = ("N", "Vy", "Vz", "Mx", "My", "Mz")
MOMENTS = COMPONENTS[3:]
ULTIMATE, SERVICEABILITY, ACCIDENTAL, ENVELOPE = "ultimate", "serviceability", "accidental", "envelope"
LOAD_CASE, LEFT_OUT, UNKNOWN = "load case", "left out", "unknown"
CATEGORIES = (ULTIMATE, LOAD_CASE, SERVICEABILITY, ACCIDENTAL, ENVELOPE, LEFT_OUT, UNKNOWN)
MOST_FAULTS = 5  # that are named


class Origin(NamedTuple):
    """The combination or load case that a row is the result of. `fault` says why it cannot be used.

    `key` is the exact combination within one of that name. `picked`: the analysis chose it for an extreme force.
    """

    name: str
    category: str
    duration: str = ""
    fault: str = ""
    key: str = ""
    picked: bool = False
    type: str = ""
    group: str = ""
    family: str = ""

    @property
    def label(self) -> str:
        return f"{self.name} [{self.key}]" if self.key else self.name


class Row(NamedTuple):
    """`forces` are in the order of COMPONENTS. Without them, `fault` names the cell that cannot be read."""

    origin: Origin
    position: float
    forces: tuple[float, ...]
    fault: str = ""
    order: float = 0  # along the member, among the rows of one position


@dataclass
class Member:
    """`faults` are of rows that may belong to any of its sections."""

    rows: list[Row] = field(default_factory=list)
    length: float | None = None
    faults: list[str] = field(default_factory=list)


@dataclass
class Table:
    """`faults` may concern any member. `declared` are all combinations and load cases, with results or without."""

    is_saf: bool
    members: dict[str, Member] = field(default_factory=dict)
    declared: dict[Origin, None] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    components: tuple[str, ...] = COMPONENTS
    has_positions: bool = True
    unsolved: set[str] = field(default_factory=set)  # declared, but without results on any member

    def member(self, name: str) -> Member:
        return self.members.get(name) or self.members.setdefault(name, Member())

    def unread(self) -> list[str]:
        """The first few faults of cells, anywhere in it."""
        members = self.members.values()
        rows = (row.fault for member in members for row in member.rows if row.fault)
        return list(islice(chain(self.faults, *(member.faults for member in members), rows), MOST_FAULTS))


class Section(NamedTuple):
    """All that a check needs of the table, for one member at one place.

    `lacking` have results at other sections of the member, or are ultimate and have them on another member.
    `absent` are the rest of those without results.
    """

    member: str
    place: str
    rows: list[Row]
    faults: list[str]
    lacking: list[Origin]
    absent: list[Origin]
    components: tuple[str, ...]
    end_is_assumed: bool
