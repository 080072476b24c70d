"""Finds the rows of one member at one place. Nothing is interpolated."""

from collections import Counter

from ...core.errors import shown
from ...core.names import suggest
from ...core.numbers import plain
from .records import ENVELOPE, LOAD_CASE, ULTIMATE, Member, Origin, Row, Section, Table

START, END = "start", "end"
At = str | float  # an end, a position in mm, or "" in a table without positions
_NEAR = 1.001  # mm: positions are written to the millimetre
_NEAR_END = 5.001  # and a length, perhaps, to the centimetre


def metres(position: float) -> str:
    return f"{plain(position / 1000, 6)} m"


def positions(member: Member) -> list[float]:
    return sorted({row.position for row in member.rows})


def _position(name: str, member: Member, at: At) -> float:
    found = positions(member)
    if not found:
        raise ValueError(f"no row of {name} can be read. {' '.join(member.faults)}")
    if at == END and member.length is None:
        if found[-1] <= _NEAR:
            raise ValueError(f"{name} has results at its start only.")
        return found[-1]
    wanted = (member.length or 0.0) if at == END else 0.0 if isinstance(at, str) else at
    nearest = sorted(found, key=lambda position: abs(position - wanted))[:2]
    if abs(nearest[0] - wanted) > (_NEAR_END if at == END else _NEAR):
        raise ValueError(
            f"{name} has no section at {metres(wanted)}, and forces are not interpolated; "
            f"nearest: {' and '.join(map(metres, sorted(nearest)))}."
        )
    return nearest[0]


def _envelopes(table: Table, member: Member, rows: list[Row]) -> set[Origin]:
    """A section has two sides at most, and the ends of a member have one: further rows are maxima and minima."""
    found = {origin for origin, count in Counter(row.origin for row in rows).items() if count > 1 + table.has_positions}
    ends = positions(member)
    if not table.is_saf and len(ends) > 1:
        first, last = (Counter(row.origin for row in member.rows if row.position == end) for end in (ends[0], ends[-1]))
        found |= {origin for origin, count in first.items() if count > 1 and last[origin] > 1}
    return {origin for origin in found if origin.category in (ULTIMATE, LOAD_CASE) and not origin.key}


def cut(table: Table, name: str, at: At) -> Section:
    """Raises ValueError."""
    if (member := table.members.get(name)) is None:
        raise ValueError(f"the table has no forces of a member {shown(name)}.{suggest(name, table.members)}")
    if table.has_positions == (at == ""):
        wording = 'at is missing; allowed: "start", "end" or a position in m.'
        raise ValueError(wording if table.has_positions else "the table has no column of positions; leave at out.")
    position = _position(name, member, at)
    rows = [row for row in member.rows if abs(row.position - position) <= _NEAR]
    rows.sort(key=lambda row: (row.position, row.order))
    envelopes = _envelopes(table, member, rows)
    rows = [
        Row(r.origin._replace(category=ENVELOPE) if r.origin in envelopes else r.origin, r.position, r.forces, r.fault)
        for r in rows
    ]
    here, along = ({row.origin.name for row in some} for some in (rows, member.rows))
    missing = {origin.name: origin for origin in table.declared if origin.name not in here}.values()
    along |= {origin.name for origin in missing if origin.category == ULTIMATE} - table.unsolved
    place = "" if at == "" else f"at its {at}, {metres(position)}" if at == END else f"at {metres(position)}"
    return Section(
        name,
        "at its start" if at == START else place,
        rows,
        [*table.faults, *member.faults],
        [origin for origin in missing if origin.name in along],
        [origin for origin in missing if origin.name not in along],
        table.components,
        at == END and member.length is None,
    )
