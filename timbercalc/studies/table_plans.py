"""What a load table covers: the user's lists, read and completed, as the inputs of one check for each case."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from .. import checks
from ..core.errors import InputError, Problem, shown
from ..core.inputs import Input, Value, native
from ..core.kind import Kind
from ..core.names import suggest
from ..products import catalogue, gh
from ..products.materials import PANELS, materials
from .minima import is_distance, whole

SCREWS, PLATES = "screw-connection", "plate-fastener"
KINDS = (SCREWS, PLATES, "idefix", "zafix")
MOST_CASES = 3000
# In diameters. No rule on the thickness of a member asks for more.
SPACING, EDGE = 25, 14
BEYOND_TIP = 14
_TIMBERS = ("C24", "GL24h")
_SECTIONS = ("100x100", "120x120", "160x160", "120x240", "160x320")
_SITUATION: dict[str, object] = {"service_class": 1, "load_duration": "medium-term"}
_OWN = {"product", "d", "L", "l_g", "member_1", "member_2", "t_1", "t_2", "timber", "b", "h", "n", "rows"}
_OWN |= {"layout_1", "layout_2"}


class Entry(NamedTuple):
    """One case. `column` is the thickness under the head, or a connector's section, in mm."""

    timber: str
    d: float | None
    length: float | None
    column: str
    inputs: dict[str, object]


@dataclass
class Plan:
    """`side` is the material under the head, or empty for the timber itself. `stated` holds for every entry."""

    kind: Kind
    product: str
    side: str
    stated: dict[str, object]
    entries: list[Entry]

    @property
    def is_connector(self) -> bool:
        return "d" not in self.kind.inputs


def products() -> dict[str, Kind]:
    kinds = map(checks.find, KINDS)
    return {name: kind for kind in kinds for name in kind.inputs["product"].options if name != catalogue.CUSTOM}


def lists_of(kind: Kind) -> set[str]:
    """The arguments of `plan` that have a meaning for the products of this kind."""
    if "d" not in kind.inputs:
        return {"timbers", "sections"}
    return {"timbers", "diameters", "lengths", "thicknesses"} | ({"side"} if kind.name == SCREWS else set())


def settings(pairs: Iterable[str]) -> dict[str, object]:
    """Further inputs, from texts such as "annex=DE"."""
    found: dict[str, object] = {}
    for pair in filter(str.strip, pairs):
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not (name and equals and value) or name in found:
            raise InputError(
                Problem("further inputs", f"{shown(pair)} cannot be used; allowed: input=value, each once.")
            )
        found[name] = value
    return found


def plan(
    product: object,
    diameters: object = None,
    lengths: object = None,
    thicknesses: object = None,
    timbers: object = None,
    sections: object = None,
    side: object = None,
    inputs: Mapping[str, object] | None = None,
) -> Plan:
    """Each list may be one value, several, or a text with semicolons between them."""
    kind, name = find(product)
    lists = {"diameters": diameters, "lengths": lengths, "thicknesses": thicknesses, "sections": sections, "side": side}
    for key, value in lists.items():
        if key not in lists_of(kind) and _items(value):
            raise InputError(Problem(key, f"{shown(value)} has no meaning for {name}; leave it out."))
    stated = _stated(kind, inputs or {})
    material = kind.inputs["member_2" if "d" in kind.inputs else "timber"]
    classes = [str(timber) for timber in _read("timbers", timbers, material)] or list(_TIMBERS)
    under_head = "steel" if kind.name == PLATES else ""
    if kind.name == SCREWS and _items(side):
        under_head = str(_one("side", side, kind.inputs["member_1"]))
    if "d" in kind.inputs:
        found = _fasteners(kind, name, under_head, classes, diameters, lengths, thicknesses)
    else:
        pairs = dict.fromkeys(_section(kind, item) for item in _items(sections) or _SECTIONS)
        found = (
            Entry(timber, None, None, f"{b:g} × {h:g}", {"timber": timber, "b": b, "h": h})
            for timber in classes
            for b, h in pairs
        )
    entries = []
    for entry in found:
        entries.append(entry._replace(inputs={"product": name} | entry.inputs | stated))
        if len(entries) > MOST_CASES:
            raise InputError(f"The table has too many cases; allowed: up to {MOST_CASES}. Shorten one of the lists.")
    return Plan(kind, name, under_head, stated, entries)


def find(product: object) -> tuple[Kind, str]:
    for kind in map(checks.find, KINDS):
        try:
            name = str(kind.inputs["product"].parse(product))
        except ValueError:
            continue
        if name != catalogue.CUSTOM:
            return kind, name
    allowed = "Allowed: a screw of the catalogues, GH nail, GH screw, or an IdeFix IF, IFD or ZaFix."
    raise InputError(
        Problem("product", f"{shown(product)} has no load table.{suggest(str(product), products())} {allowed}")
    )


def _stated(kind: Kind, inputs: Mapping[str, object]) -> dict[str, object]:
    for name, value in inputs.items():
        if name not in kind.inputs:
            raise InputError(Problem(name[:60], f"not an input of {kind.name}.{suggest(name, kind.inputs)}"))
        if name in _OWN or kind.inputs[name].load or is_distance(kind, name):
            message = f"{shown(value)} cannot be used: the table sets sizes, members, pattern and loads itself."
            raise InputError(Problem(name, f"{message} Allowed: the other inputs of {kind.name}."))
        _one(name, value, kind.inputs[name])
    return _SITUATION | dict(inputs)


def _items(given: object) -> list[object]:
    if isinstance(given, str):
        return [item.strip() for item in given.split(";") if item.strip()]
    given = native(given)
    return [] if given is None else list(map(native, given)) if isinstance(given, Iterable) else [given]


def _one(place: str, item: object, described: Input) -> Value:
    try:
        return described.parse(item)
    except ValueError as error:
        raise InputError(Problem(place, str(error))) from None


def _read(place: str, given: object, described: Input) -> list[Value]:
    return list(dict.fromkeys(_one(place, item, described) for item in _items(given)))


def _section(kind: Kind, item: object) -> tuple[float, float]:
    parts = re.split("[x×X]", item) if isinstance(item, str) else _items(item)
    if len(parts) != 2:
        raise InputError(Problem("sections", f"{shown(item)} cannot be used; allowed: width x depth, such as 120x240."))
    b, h = (float(_one("sections", part, kind.inputs["b"])) for part in parts)
    return b, h


def _length(kind: Kind, item: object) -> tuple[float, ...]:
    """A length, and its thread length if it has one."""
    parts = item.split("/") if isinstance(item, str) else _items(item)
    if not 1 <= len(parts) <= 1 + ("l_g" in kind.inputs):
        allowed = "a length" + ", or length/thread such as 200/80" * ("l_g" in kind.inputs)
        raise InputError(Problem("lengths", f"{shown(item)} cannot be used; allowed: {allowed}."))
    return tuple(float(_one("lengths", part, kind.inputs["L"])) for part in parts)


def _fasteners(
    kind: Kind, name: str, side: str, timbers: list[str], diameters: object, lengths: object, thicknesses: object
) -> Iterator[Entry]:
    """Two fasteners in a row, since one alone is not permitted, with room all round."""
    known = [d for d in (gh.sizes(name) if name in gh.NAMES else catalogue.sizes(name)) if d]
    chosen = [float(d) for d in _read("diameters", diameters, kind.inputs["d"])] or known
    if not chosen:
        raise InputError(Problem("diameters", f"those of {name} are not legible in its ETA; give them, and lengths."))
    if known and (strays := [d for d in chosen if d not in known]):
        allowed = ", ".join(f"{d:g}" for d in known)
        raise InputError(Problem("diameters", f"{name} has no diameter of {strays[0]:g} mm; allowed: {allowed}."))
    sizes = list(dict.fromkeys(_length(kind, item) for item in _items(lengths)))
    plies = [float(t) for t in _read("thicknesses", thicknesses, kind.inputs["t_1"])]
    if not sizes and not any(_usual_lengths(name, d) for d in chosen):
        raise InputError(Problem("lengths", f"those of {name} are not legible in its ETA; give them."))
    for d in chosen:
        room = {"n": 2, "a_1": whole(SPACING * d)}
        for at in ("2",) if side == "steel" else ("1", "2"):
            room |= {f"a_3_{at}": whole(SPACING * d), f"a_4_t_{at}": whole(EDGE * d), f"a_4_c_{at}": whole(EDGE * d)}
        for timber in timbers:
            members = {"member_2": timber} | ({"member_1": side or timber} if kind.name == SCREWS else {})
            for length, *thread in sizes or [(length,) for length in _usual_lengths(name, d)]:
                size = {"d": d, "L": length} | ({"l_g": thread[0]} if thread else {})
                for t in plies or _usual_thicknesses(name, d, side):
                    depths = {"t_1": t, "t_2": whole(length + BEYOND_TIP * d)}
                    yield Entry(timber, d, length, f"{t:g}", {**size, **members, **depths, **room})


def _usual_lengths(name: str, d: float) -> list[float]:
    """Those that the ETA lists, or round ones within its range."""
    if name in gh.NAMES:
        return list(gh.thread_lengths(gh.sizes(name)[d]))
    product = catalogue.sizes(name).get(d)
    if product is None or "L_min" not in product.figures:
        return []
    low, high = product.figures["L_min"], product.figures["L_max"]
    steps = range(30, 121, 10) if high <= 120 else (*range(60, 200, 20), *range(200, 400, 40), *range(400, 3001, 100))
    return sorted({float(length) for length in steps if low <= length <= high} | {high})


def _usual_thicknesses(name: str, d: float, side: str) -> list[float]:
    if name in gh.NAMES:
        return [float(gh.sizes(name)[d][key]) for key in ("t_0", "t_thick")]
    if side == "steel":
        return [3, 6, 10]
    return (
        [15, 18, 22, 25]
        if side and materials()[side].family in PANELS
        else [24, 30, 40]
        if d < 6
        else [30, 40, 60, 80, 100]
    )
