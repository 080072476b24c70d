"""The comment of a line: its unit, and its title. A unit that is missed would be a silent factor of 1000."""

import re

from ..core.errors import shown
from ..core.names import suggest
from ..core.units import UNITS

_PLAIN = str.maketrans("²³⁴º", "234°", "^ ·⋅*[]()")
_UNITS = {unit.translate(_PLAIN): unit for unit in UNITS if unit} | {"-": "", "–": "", "degrees": "°"}
_MISSING = ("s", "m/s", "m/s2", "km/h", "kg", "kg/m", "kg/m2")
_FOLDED = {spelling.casefold() for spelling, unit in _UNITS.items() if unit}
_LIKE_A_UNIT = re.compile(
    r"(?:(?:da|[kmgcdq])?(?:n|m|pa)[2-6]?){1,3}|°c?|%|‰|[kt]|kgf?|kp|kips?|lb[sf]?|[kp]s[if]|ft|bar|hz|grad|gon"
    r"|(?:kilo|mega|milli|centi|zenti)?(?:newtons?|met(?:er|re)s?|pascals?|grams?)|ton(?:ne)?[sn]?|inch(?:es)?|feet"
    r"|degree|radians?|per ?cent"
)


def split(comment: str, is_literal: bool) -> tuple[str | None, str]:
    """The unit, or None where none is stated, and the title. Raises ValueError for what may be meant as a unit."""
    head, _, title = (part.strip() for part in comment.partition(","))
    if (unit := _UNITS.get(head.translate(_PLAIN))) is not None:
        return unit, title
    if head.translate(_PLAIN) in _MISSING:
        raise ValueError(
            f"{shown(head)} is no known unit: there are none of time, speed or mass. Give the force or pressure that "
            "follows, such as: q_b = 0.39  # kN/m², Velocity pressure"
        )
    if word := _suspect(head, comment, is_literal):
        if word.translate(_PLAIN) in _UNITS:
            raise ValueError(f"write the unit first and a comma after it, as in: # {word}, Title. For none: # -, Title")
        raise ValueError(f"{shown(word)} is no known unit.{suggest(word, UNITS)} For a pure number write: # -, Title")
    return None, comment


def _suspect(head: str, comment: str, is_literal: bool) -> str:
    """A formula's result is in N and mm whatever its comment says. Only a literal depends on it."""
    words: list[str] = re.findall(r"[^\s,;:()\[\]]+", comment)
    if not words:
        return ""
    for word in (word.rstrip(".") for word in (words if is_literal else words[:1])):
        pieces = word.translate(_PLAIN).casefold().split("/")
        if "/".join(pieces) in _FOLDED or any(_LIKE_A_UNIT.fullmatch(piece) for piece in pieces):
            return word
    in_a_units_place = head != comment and head.islower()
    is_cryptic = " " not in head and (len(head) <= 3 or in_a_units_place or re.search(r"[/²³⁴^]|^[a-z]+[A-Z]", head))
    return head if is_literal and is_cryptic else ""
