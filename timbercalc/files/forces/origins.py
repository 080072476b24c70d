"""Completes what a file says of a combination or a load case with what the case file says."""

from ...rules.en1990.combinations import ORDER, PERMANENT, RECOMMENDED, duration_row
from .mapping import KEY, ColumnMapping, entry
from .records import ACCIDENTAL, LEFT_OUT, LOAD_CASE, ULTIMATE, UNKNOWN, Origin

_WHERE = f"[{KEY}.combinations]"
_SAY = f"say what it is: in {_WHERE} if it is factored, and in [{KEY}.load_cases] if it is not"


def too_short(type: str, duration: str) -> str:
    """Why no action of this type has this duration, if that is so."""
    shortest = duration_row(RECOMMENDED, type)["shortest"] if type else duration
    is_too_short = ORDER.index(duration) > ORDER.index(shortest)
    return f"{duration} is too short for {type}; allowed: {shortest} or longer" * is_too_short


def combination(found: Origin, mapping: ColumnMapping) -> Origin:
    """The file's own category stands. The user fills the gaps, lengthens a duration, or leaves a combination out."""
    try:
        said = entry(mapping.combinations, found.name)
    except ValueError as error:
        return found._replace(category=UNKNOWN, fault=str(error))
    if said == LEFT_OUT or (said and said not in ORDER and found.category == UNKNOWN):
        return found._replace(category=said, fault="")
    if said and said not in ORDER and found.category in (ULTIMATE, UNKNOWN):
        return found._replace(category=UNKNOWN, fault=f'{_WHERE} and the file disagree; to drop it, write "left out"')
    if said and found.category in (ULTIMATE, UNKNOWN):
        return found._replace(category=ULTIMATE, duration=min(found.duration or said, said, key=ORDER.index), fault="")
    if found.category == UNKNOWN:
        return found._replace(fault=f"{found.fault or 'its category is missing'}; {_SAY}")
    if found.category == ULTIMATE and not found.duration:
        return found._replace(fault=found.fault or f"its load duration is missing; give it in {_WHERE}")
    return found


def load_case(found: Origin, mapping: ColumnMapping) -> Origin:
    """The user's word stands, and is printed with the actions."""
    try:
        said = entry(mapping.load_cases, found.name) or {}
    except ValueError as error:
        return found._replace(category=UNKNOWN, fault=str(error))
    type = said.get("type", found.type)
    if type in (ACCIDENTAL, LEFT_OUT):
        return found._replace(category=type, fault="")
    duration = said.get("load_duration", PERMANENT if type == PERMANENT else found.duration)
    return found._replace(
        category=found.category if found.category == ACCIDENTAL else LOAD_CASE,
        type=type,
        duration=duration,
        group=said.get("group", found.group),
        family=said.get("family", found.family),
        fault="" if duration else found.fault,
    )
