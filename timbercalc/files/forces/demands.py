"""Turns the rows of a section into what a joint must carry."""

from collections.abc import Sequence
from dataclasses import replace

from ...core.description import Description
from ...core.findings import Finding, Role
from ...loads import senses
from ...loads.actions import MOST_ACTIONS
from ...loads.loadings import Demand
from ...rules.en1990 import combinations as en1990
from ...rules.en1990.combinations import PERMANENT, Action, Combination
from . import remarks
from .mapping import KEY
from .origins import too_short
from .records import COMPONENTS, LOAD_CASE, SERVICEABILITY, ULTIMATE, UNKNOWN, Origin, Row, Section
from .requests import LOAD_CASES, Request

_SIDES = ("left", "right")
_GREATEST_FACTOR = 1.5  # on a load case
_AS_STATED = "The combinations in {file} are complete design combinations, with the load durations stated for them."
Loads = tuple[float, ...]


def of_section(kind: Description, section: Section, request: Request, file: str, annex: str) -> list[Demand]:
    """One, or for load cases one for each side of a point load. Raises ValueError."""
    if lacking := [take.force for take in request.takes.values() if take.force not in section.components]:
        raise ValueError(f"[{KEY}] names no column for {lacking[0]}.")
    origins = list(dict.fromkeys(row.origin for row in section.rows))
    categories = {origin.category for origin in origins}
    by_cases = (
        request.results == LOAD_CASES if request.results else LOAD_CASE in categories and ULTIMATE not in categories
    )
    category = LOAD_CASE if by_cases else ULTIMATE
    wanted = {o: _as_action(o, annex) if by_cases else o for o in origins if o.category in (category, UNKNOWN)}
    rows = [row for row in section.rows if row.origin in wanted]
    usable = [row for row in rows if row.forces and not wanted[row.origin].fault]
    demand = Demand(member=section.member, source=file, notes=_notes(section, origins, category, file))
    demand.unsigned = {at: take.sign for at, take in request.takes.items() if take.is_unsigned}
    demand.findings += remarks.on_origins(section, origins, request, category)
    demand.findings += remarks.on_faults(
        section, (o for o in wanted.values() if o.fault), (r.fault for r in rows if r.fault)
    )
    if not usable:
        wording = "{member} has no usable results of {what} here."
        what = "load cases" if by_cases else "ultimate combinations"
        demand.findings.append(remarks.gap("nothing", wording, member=section.member, what=what))
        return [demand]
    findings, notes = remarks.on_untaken(section.member, _sizes(usable, by_cases), request)
    demand.findings += [*findings, *remarks.on_table(section, file)]
    demand.notes += notes
    sides = _sides(kind, usable, request)
    if by_cases:
        return _by_load_cases(demand, {wanted[origin]: loads for origin, loads in sides.items()})
    demand.findings.append(Finding(Role.RELIES, "forces-stated", _AS_STATED, {"file": file}))
    demand.findings += remarks.on_durations(sides, annex)
    demand.combinations = [
        Combination(loads, origin.duration, name=origin.label + _side(n, len(both)))
        for origin, both in sides.items()
        for n, loads in enumerate(both)
    ]
    return [demand]


def _side(number: int, count: int) -> str:
    return "" if count == 1 else f" ({_SIDES[number] if count == len(_SIDES) else number + 1})"


def _notes(section: Section, origins: Sequence[Origin], category: str, file: str) -> list[str]:
    found = [f"The forces are those of {f'{section.member} {section.place}'.strip()}, in {file}."]
    other = {ULTIMATE: (LOAD_CASE, "load case"), LOAD_CASE: (ULTIMATE, "ultimate combination")}[category]
    for unused, word in ((SERVICEABILITY, "serviceability combination"), other):
        if count := len({origin.name for origin in origins if origin.category == unused}):
            found.append(f"{count} {word}{' is' if count == 1 else 's are'} left out.")
    return found


def _as_action(origin: Origin, annex: str) -> Origin:
    """With its duration, or with why it is no action."""
    if origin.fault:
        return origin
    if not origin.type:
        return origin._replace(fault=f"the type of action is not known; give it in [{KEY}.load_cases]")
    if origin.type == PERMANENT and origin.group:
        return origin._replace(fault="a permanent action always acts, and cannot be in an exclusive group")
    duration = origin.duration or en1990.duration_row(annex, origin.type)["duration"]
    return origin._replace(duration=duration, fault=too_short(origin.type, duration))


def _sizes(rows: Sequence[Row], by_cases: bool) -> dict[str, float]:
    """The greatest design value of each component. Of load cases, a bound on it."""
    columns = zip(COMPONENTS, zip(*(row.forces for row in rows), strict=True), strict=True)
    if not by_cases:
        return {name: max(map(abs, values)) for name, values in columns}
    found = {}
    for name, values in columns:
        greatest: dict[tuple[bool, str], float] = {}
        for row, value in zip(rows, values, strict=True):
            key = value > 0, row.origin.group or row.origin.name
            greatest[key] = max(greatest.get(key, 0), abs(value))
        sums = (sum(size for (sense, _), size in greatest.items() if sense is up) for up in (True, False))
        found[name] = _GREATEST_FACTOR * max(sums)
    return found


def _sides(kind: Description, rows: Sequence[Row], request: Request) -> dict[Origin, list[Loads]]:
    """The kind's signed loads, on each side of the section where they differ."""
    takes = [request.takes.get(at) for at in range(len(senses.components(kind)))]
    places = [(COMPONENTS.index(take.force), take.sign) if take else (0, 0) for take in takes]
    found: dict[Origin, list[Loads]] = {}
    for row in rows:
        loads = tuple([round(row.forces[at] * sign, 6) + 0.0 for at, sign in places])
        if loads not in (sides := found.setdefault(row.origin, [])):
            sides.append(loads)
    return found


def _by_load_cases(demand: Demand, sides: dict[Origin, list[Loads]]) -> list[Demand]:
    acting = {origin: both for origin, both in sides.items() if any(map(any, both))}
    if len(acting) > MOST_ACTIONS:
        raise ValueError(f"{len(acting)} load cases act on {demand.member}; allowed: up to {MOST_ACTIONS}.")
    if len({origin.name for origin in sides}) < len(sides):
        raise ValueError(f"a load case of {demand.member} has rows with different durations.")
    count = max(map(len, sides.values()))
    return [
        replace(
            demand,
            member=demand.member + _side(n, count),
            actions=[
                Action(o.name, o.type, both[min(n, len(both) - 1)], o.duration, None, o.group, o.family)
                for o, both in acting.items()
            ],
        )
        for n in range(count)
    ]
