"""A change of inputs as a sentence."""

from collections.abc import Mapping

from ..core.numbers import plain
from ..core.sheet import Sheet

_VERBS = ("take", "pre-drill", "lower", "raise", "set")


def sentence(sheet: Sheet, changes: Mapping[str, object]) -> str:
    """`sheet` is the connection before the change."""
    parts, last = [], ""
    clauses = [_clause(sheet, name, value, titled=len(changes) <= 2) for name, value in changes.items()]
    for verb, rest in sorted(clauses, key=lambda clause: _VERBS.index(clause[0])):
        parts.append(rest if verb == last else f"{verb} {rest}")
        last = verb
    text = " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))
    if "l_g" in sheet.given and changes.keys() & {"L", "d"}:
        text += f", with the same thread of {plain(float(sheet.given['l_g']))} mm"
    return f"{text[0].upper()}{text[1:]}."


def _clause(sheet: Sheet, name: str, value: object, titled: bool) -> tuple[str, str]:
    described = sheet.description.inputs[name]
    before = sheet.stated.get(name, sheet.description.defaults.get(name))
    if name == "predrilled":
        return "pre-drill", "the holes"
    if not isinstance(value, int | float):
        return "take", f"{value} in place of {before}"
    label = (
        f"{name} ({described.title[0].lower()}{described.title[1:]})"
        if titled and described.title.lower() != name
        else name
    )
    amount = f"{plain(value)} {described.unit}".replace(" °", "°").strip()
    if not isinstance(before, float):
        return "set", f"{label} to {amount}"
    return "raise" if value > before else "lower", f"{label} from {plain(before)} to {amount}"
