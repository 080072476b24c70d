"""The changes that an engineer would try on a connection. Each is a ladder of values for one input, nearest first."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..core.findings import Role
from ..core.inputs import Input, Value
from ..core.sheet import OUTSIDE, Sheet
from ..products import catalogue, gh
from .minima import is_distance, is_pitch, whole
from .trials import faults

_SIZES = ("t_2", "t_1", "b", "h", "h_1", "h_2", "b_1", "b_2", "t_b", "b_b", "h_r", "b_r", "b_H")
_SIZES_OF_PARTS = ("l_contact", "h_ef", "d_washer")
_ANGLES = ("theta", "eps", "eps_1", "eps_2")
_PINS = (6, 8, 10, 12, 16, 20, 24, 30)
_NAILS = (2.5, 2.8, 3.1, 3.4, 3.8, 4.2, 4.6, 5, 5.5, 6, 7, 8)
_LENGTHS = (*range(20, 200, 10), *range(200, 600, 20), *range(600, 3001, 50))


class Ladder(NamedTuple):
    name: str
    values: Sequence[Value]


def may_change(described: Input) -> bool:
    """Only the design may: never a load or its direction, the design situation, or what the user vouches for."""
    fixed = described.rare or described.statement or described.load or described.group == "Design situation"
    return not fixed and not described.name.startswith("alpha") and described.name != "span"


def ladders(sheets: Sequence[Sheet]) -> Iterator[Ladder]:
    """The most useful first."""
    inputs = sheets[0].description.inputs
    for name, values in _candidates(sheets):
        if values and may_change(inputs[name]):
            yield Ladder(name, values)


def _candidates(sheets: Sequence[Sheet]) -> Iterator[Ladder]:
    sheet, kind = sheets[0], sheets[0].description
    now = {name: value for name, value in (kind.defaults | sheet.given).items() if isinstance(value, float)}
    distances = [name for name in now if is_distance(kind, name)]
    yield from (Ladder(name, [value]) for name, value in limits(sheets).items())
    for name in ("n", "rows"):
        if name in now:
            yield Ladder(name, range(int(now[name]) + 1, int(min(3 * now[name] + 6, kind.inputs[name].limits[1])) + 1))
    yield from (Ladder(name, _smaller(now[name])) for name in distances if is_pitch(kind, name))
    yield from _fastener(sheet)
    if "predrilled" in kind.inputs and not sheet.given.get("predrilled"):
        yield Ladder("predrilled", [True])
    yield from (Ladder(name, _larger(now[name])) for name in (*_SIZES, *_SIZES_OF_PARTS) if name in now)
    yield from (Ladder(name, _larger(now[name])) for name in distances if not is_pitch(kind, name))
    if faults(sheets):
        yield from (Ladder(name, range(int(now[name]) - 1, 0, -1)) for name in ("n", "rows") if name in now)
        yield from (Ladder(name, _smaller(now[name])) for name in ("t_1", "a_1", "a_2", "d_washer") if name in now)
    if any(s.verdict == OUTSIDE for s in sheets):
        for name in filter(now.__contains__, _ANGLES):
            yield from _both_ways(name, now[name], range(0, 91, 5))
        if "head" in sheet.given:
            yield from (Ladder("head", [head]) for head in kind.inputs["head"].options)


def limits(sheets: Sequence[Sheet]) -> dict[str, float]:
    """The nearest value of each input, other than a distance, that a broken condition or a contradiction names."""
    kind, asked = sheets[0].description, []
    for sheet in sheets:
        broken = [c for c in sheet.conditions if c.met is False and c.required and c.name in sheet.values]
        asked += [(c.name, c.relation == "≥", c.required or 0) for c in broken if not is_distance(kind, c.name)]
        for facts in (f.facts for f in sheet.found(Role.CLASH) if "relation" in f.facts):
            clear = {"more than": 1e-3, "less than": -1e-3}.get(str(facts["relation"]), 0)
            up = facts["relation"] in ("more than", "at least")
            asked.append((str(facts["name"]), up, float(str(facts["limit"])) + clear))
    found: dict[str, float] = {}
    for name, up, limit in asked:
        if name in kind.inputs and may_change(kind.inputs[name]):
            if kind.inputs[name].unit or kind.inputs[name].form == "integer":
                limit = whole(limit) if up else -whole(-limit)
            found[name] = (max if up else min)(found.get(name, limit), limit)
    return found


def _step(length: float) -> int:
    return 1 if length < 20 else 5 if length < 60 else 10


def _larger(length: float) -> range:
    step = _step(length)
    return range((math.floor(length / step) + 1) * step, int(3 * length) + step + 1, step)


def _smaller(length: float) -> range:
    step = _step(length)
    return range((math.ceil(length / step) - 1) * step, int(length / 5), -step)


def _both_ways(name: str, now: float, values: Iterable[float]) -> Iterator[Ladder]:
    ordered = sorted(set(values))
    yield Ladder(name, [value for value in ordered if value > now])
    yield Ladder(name, [value for value in reversed(ordered) if value < now])


def _fastener(sheet: Sheet) -> Iterator[Ladder]:
    """Other sizes of the same product. A figure of the user's belongs to one diameter, which then stays."""
    given, inputs = sheet.given, sheet.description.inputs
    if "d" not in inputs:
        if "product" in inputs:
            yield from _connectors(str(given["product"]), inputs["product"].options)
        return
    lengths, diameters = _sizes(sheet)
    if "L" in given:
        yield from _both_ways("L", float(given["L"]), lengths)
    own = (inputs[name] for name in given if inputs[name].group == inputs["d"].group)
    if not any(i.rare and i.numeric for i in own):
        yield from _both_ways("d", float(given["d"]), diameters)


def _connectors(product: str, options: list[str]) -> Iterator[Ladder]:
    alike = [name for name in options if name[:2] == "IF" or name[:3] == product[:3]]
    place = alike.index(product)
    yield Ladder("product", alike[place + 1 :])
    yield Ladder("product", alike[:place][::-1])


def _sizes(sheet: Sheet) -> tuple[Iterable[float], Iterable[float]]:
    """The lengths that there are of this diameter, and the diameters."""
    name, d = str(sheet.given.get("product", "")), float(sheet.given["d"])
    if not name and "fastener" in sheet.given:
        return _LENGTHS, _NAILS if str(sheet.given["fastener"]).endswith("nail") else _PINS
    if name in gh.NAMES:
        rows = gh.sizes(name)
        return gh.thread_lengths(rows[d]) if d in rows else (), rows
    if name in ("", catalogue.CUSTOM):
        return (), ()
    sizes = catalogue.sizes(name)
    figures = sizes[d].figures if d in sizes else {}
    diameters = [size for size in sizes if size]
    if "L_min" not in figures:
        return (), diameters
    low, high = figures["L_min"], figures["L_max"]
    return [low, high, *(length for length in _LENGTHS if low < length < high)], diameters
