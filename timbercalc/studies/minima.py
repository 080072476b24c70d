"""The least spacings, end and edge distances of a connection, over all its load cases."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..core.description import Description
from ..core.kind import Kind
from ..core.sheet import Condition, Sheet, Step
from .trials import Cases, Trials, Work, faults, finish

# Not a_end, a_r, e_b or e_r: those describe the structure, and do not place a fastener.
_DISTANCE = re.compile(r"a_[1-4](_.+)?|a_cross|e_[12](_plate)?|e_[swH]|s|A")
# These set how many fasteners a length of beam or batten has, so the least is not what anyone wants.
PITCHES = ("s", "e_s", "e_w", "A")
_NOISE = 1e-9  # mm
_ROUNDS = 5  # of limits that depend on other distances
Lengths = dict[str, float]


def is_distance(kind: Description, name: str) -> bool:
    return name in kind.inputs and bool(_DISTANCE.fullmatch(name))


def is_pitch(kind: Description, name: str) -> bool:
    return name in PITCHES or (name == "a_1" and kind.inputs[name].required)


def minima(sheets: Sequence[Sheet]) -> dict[str, float]:
    """For each distance input, the least value in mm that the rules on these sheets ask."""
    found: Lengths = {}
    for sheet in sheets:
        for used, least in _limits(sheet):
            name = sheet.swaps.get(used, used)
            found[name] = max(found.get(name, 0), round(least, 10))
    return {name: least for name, least in found.items() if least > 0}


def _limits(sheet: Sheet) -> Iterator[tuple[str, float]]:
    steps = {step.name: step for step in sheet.steps}
    for c in sheet.conditions:
        if c.relation == "≥" and c.required is not None and c.unit == "mm":
            if is_distance(sheet.description, c.name):
                yield c.name, _once_given(sheet, c, c.required) if c.met is None and c.table else c.required
            elif c.name in steps:
                yield from _converted(sheet, steps[c.name], c.required)


def _once_given(sheet: Sheet, c: Condition, least: float) -> float:
    """A rule for leaning screws holds square to their axes, but names the input itself while that is not given."""
    angle = {"inclined-screws": "theta", "bearing-reinforcement": "eps"}.get(sheet.kind)
    if angle is None:
        return least
    lean = math.radians(sheet[angle])
    if c.name == "a_1":
        return least / math.sin(lean)
    if c.name == "a_1_c" and sheet.setting("lean") == "towards the end":
        return least + sheet["s_tip"] * math.cos(lean) / 2
    return least


def _converted(sheet: Sheet, step: Step, least: float) -> Iterator[tuple[str, float]]:
    """The limit of a derived value as one of an input, if it grows in a straight line with just one distance."""
    names = {name for name in step.names if is_distance(sheet.description, name)}
    if len(names) != 1 or (name := names.pop()) not in sheet.given:
        return

    def result(length: float) -> float:
        pairs = zip(step.names, step.args, strict=True)
        return step.formula.evaluate(tuple(length if key == name else value for key, value in pairs))

    slope = (result(sheet[name] + 1000) - step.value) / 1000
    if slope > 1e-6:
        length = sheet[name] + (least - step.value) / slope
        if length > 0 and math.isclose(result(length), least):
            yield name, length


def at_minima(kind: Kind, cases: Cases) -> dict[str, float]:
    """Whole mm for the distances, as small as the rules and the fit allow. Resistances are not looked at.

    Empty for bad input, and outside the scope.
    """
    return finish(_at_minima(Trials(kind, cases)))


def _at_minima(trials: Trials) -> Work[Lengths]:
    sheets = yield from trials.run({})
    if not (least := minima(sheets)):
        return {}
    names = [name for name in _open(sheets, least) if not is_pitch(trials.kind, name)]
    if "points" in trials.kind.inputs:  # the spacings of a group are its lever arms, so they are never lowered
        names = [name for name in names if name not in ("a_1", "a_2")]
    given = sheets[0].stated
    lengths = {name: whole(float(given.get(name, least[name]))) for name in names}
    lengths = yield from widened(trials, {}, (yield from settled(trials, {}, lengths)))
    for _ in range(_ROUNDS):  # smaller distances may bring another rule set, with other limits
        before, lengths = lengths, (yield from _lowered(trials, lengths, names))
        if lengths == before:
            break
    return lengths


def whole(length: float) -> float:
    return float(math.ceil(length - _NOISE))


def _open(sheets: Sequence[Sheet], names: Iterable[str]) -> list[str]:
    """Those that are given or lacking. The others follow from the member's size, and must go on doing so."""
    lacking = {sheet.swaps.get(c.name, c.name) for sheet in sheets for c in sheet.conditions if c.met is None}
    return [name for name in names if name in sheets[0].stated or name in lacking]


def settled(trials: Trials, fixed: Mapping[str, object], lengths: Lengths, spare: Iterable[str] = ()) -> Work[Lengths]:
    """`lengths`, and each distance that lacks or breaks a limit brought to it. `spare` ones may go on lacking."""
    lengths, spare = dict(lengths), set(spare)
    for _ in range(_ROUNDS):
        sheets = yield from trials.run({**fixed, **lengths})
        least, before = minima(sheets), dict(lengths)
        for name in _open(sheets, least):
            value = sheets[0].stated.get(name)
            too_small = value is not None and float(value) < least[name] - _NOISE
            if too_small or (value is None and name not in spare):
                lengths[name] = whole(least[name])
        for name, most in _maxima(sheets).items():
            if name in sheets[0].stated and most >= least.get(name, 1):
                lengths[name] = most
        if lengths == before:
            break
    return lengths


def _maxima(sheets: Sequence[Sheet]) -> Lengths:
    """Of the distances that are too large."""
    found: Lengths = {}
    for sheet in sheets:
        for c in sheet.conditions:
            if c.met is False and c.relation == "≤" and c.required and is_distance(sheet.description, c.name):
                found[c.name] = min(found.get(c.name, math.inf), -whole(-c.required))
    return found


def widened(trials: Trials, fixed: Mapping[str, object], lengths: Lengths) -> Work[Lengths]:
    """`lengths`, with more room where that mends a clash, or a rule on a width or thickness."""
    sheets = yield from trials.run({**fixed, **lengths})
    if not (left := faults(sheets)) or not sheets:
        return lengths
    given = sheets[0].stated
    names = [name for name in given if is_distance(trials.kind, name) and not trials.kind.inputs[name].rare]
    room = max(float(given.get("L", 0)), 40 * float(given.get("d", 8)))
    edges = [name for name in names if name.startswith("a_4")]
    for group in [*([name] for name in names), edges, names]:
        now = {name: lengths.get(name, float(given[name])) for name in group}
        wider = lengths | {name: whole(length + room) for name, length in now.items()}
        if (found := faults((yield from trials.run({**fixed, **wider})))) < left:
            for name, length in now.items():
                wider[name] = yield from _least(trials, {**fixed, **wider}, name, whole(length), wider[name])
            lengths = {name: v for name, v in wider.items() if name in lengths or v != whole(now[name])}
            if not (left := found):
                break
    return lengths


def _lowered(trials: Trials, lengths: Lengths, names: list[str]) -> Work[Lengths]:
    """All at once if that brings no new fault, else each as far as it goes."""
    sheets = yield from trials.run(lengths)
    least = {name: whole(length) for name, length in minima(sheets).items() if name in names}
    at_once = yield from settled(trials, {}, lengths | least)
    if faults((yield from trials.run(at_once))) <= faults(sheets):
        return at_once
    lengths = dict(lengths)
    for name, low in least.items():
        lengths[name] = yield from _least(trials, lengths, name, low, lengths[name])
    return lengths


def _least(trials: Trials, changes: Mapping[str, object], name: str, low: float, high: float) -> Work[float]:
    """The least whole value from `low` on with no more faults than `high` has."""
    allowed = faults((yield from trials.run({**changes, name: high})))
    value = low
    while low < high:
        if faults((yield from trials.run({**changes, name: value}))) <= allowed:
            high = value
        else:
            low = value + 1
        value = (low + high) // 2
    return high
