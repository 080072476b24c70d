"""The least and the largest value of one input at which a check passes.

A check may pass in several separate ranges: a longer screw holds more, until its tip comes out. So the whole range is
scanned, and wherever two neighbours differ in what is wrong with them, the gap is halved until no value is left in it.
"""

from dataclasses import dataclass
from itertools import groupby, pairwise

from ..core.numbers import plain, ratio
from .ladders import limits
from .minima import is_pitch, minima
from .trials import faults
from .varying import Case, State, Trial, Variable

_NEAR = [1.03**k for k in range(-47, 48)]  # a quarter to four times the present value
_FAR = [1.4**k for k in range(-24, 41)]
_ALL_WHOLE = 24  # up to here, every whole number is tried


@dataclass(frozen=True)
class Solution:
    """`value` is None if none passes. `ranges` are all that pass. `beyond` is the next value, which does not.

    With no `value`, `beyond` is the one that comes nearest to passing.
    """

    variable: Variable
    largest: bool
    value: float | None
    ranges: list[tuple[float, float]]
    beyond: float | None
    trials: dict[float, Trial]

    @property
    def limited_by(self) -> State | None:
        """None if nothing but the range of the input sets the limit."""
        if self.beyond is None:
            return None
        trial = self.trials[self.beyond]
        overloaded = trial.sheet and trial.sheet.worst and not trial.sheet.worst.met
        return State.OVERLOADED if trial.state is State.BREAKS_RULE and overloaded else trial.state


def wants_largest(case: Case, name: str) -> bool:
    """Of a load, a span or a pitch one wants the most; of anything else, the least."""
    variable = case.variable(name)
    if variable.described.load:
        return variable.now >= 0
    return name in ("span", "e_r") or is_pitch(case.kind, name)


def _first_values(case: Case, variable: Variable) -> set[float]:
    if variable.sizes:
        return set(variable.sizes)
    name, now, (low, high) = variable.name, variable.now, variable.limits
    values = [low, high, 0]
    if variable.unit == "°":
        values += range(int(low), int(high), 1 if high - low <= 90 else 3)
    elif variable.described.form == "integer":
        values += [*range(_ALL_WHOLE + 1), now - 1, now + 1, *_FAR]
    else:
        values += [(now or 1) * factor for factor in _NEAR]
        values += [sign * (now or 1) * factor for factor in _FAR for sign in (1, -1)]
    values += [asked[name] for asked in (limits([case.sheet]), minima([case.sheet])) if name in asked]
    return {now, *map(variable.nearest, values)}


def _condition(trial: Trial) -> tuple[object, ...]:
    worst = trial.sheet and trial.sheet.worst
    return trial.state, faults([trial.sheet] if trial.sheet else []), not worst or worst.met


def _scan(case: Case, variable: Variable) -> dict[float, Trial]:
    trials = {value: case.trial({variable.name: value}) for value in _first_values(case, variable)}
    gaps = list(pairwise(sorted(trials)))
    while gaps:
        low, high = gaps.pop()
        middle = variable.nearest((low + high) / 2)
        if low < middle < high and _condition(trials[low]) != _condition(trials[high]):
            trials[middle] = case.trial({variable.name: middle})
            gaps += [(low, middle), (middle, high)]
    if variable.limits[0] < 0 and (zero := trials.get(0)) and zero.sheet and zero.sheet.has("no-load"):
        del trials[0]  # it is no gap between the two senses of a load
    return dict(sorted(trials.items()))


def _shortfall(trial: Trial) -> tuple[bool, int, float]:
    broken = faults([trial.sheet] if trial.sheet else [])
    return trial.utilisation is None, len(broken), round(max(1, trial.utilisation or 0), 3)


def solve(case: Case, name: str, largest: bool) -> Solution:
    """All other inputs stay as they are."""
    variable = case.variable(name)
    trials = _scan(case, variable)
    runs = [list(run) for passes, run in groupby(trials, lambda v: trials[v].state is State.PASSES) if passes]
    if not runs:
        best = min(trials, key=lambda v: (_shortfall(trials[v]), abs(v - variable.now)))
        return Solution(variable, largest, None, [], best, trials)
    value = runs[-1][-1] if largest else runs[0][0]
    beyond = min(
        (v for v in trials if (v > value if largest else v < value)), key=lambda v: abs(v - value), default=None
    )
    return Solution(variable, largest, value, [(run[0], run[-1]) for run in runs], beyond, trials)


def amount(variable: Variable, value: float) -> str:
    return f"{plain(value, 6)} {variable.unit}".replace(" °", "°").strip()


def sentences(case: Case, solution: Solution) -> list[str]:
    """The answer, and then what sets it."""
    variable, value, beyond = solution.variable, solution.value, solution.beyond
    name = variable.name if variable.name in case.kind.inputs else "share of the loads"
    if value is None:
        assert beyond is not None
        low, high = (amount(variable, limit) for limit in variable.limits)
        return [
            f"No {name} was found at which the check passes, with the other inputs as they are.",
            f"{len(solution.trials)} values were tried, from {low} to {high}.",
            f"The nearest is {amount(variable, beyond)}, where {_why(solution.trials[beyond])}",
        ]
    said = [
        f"The {'largest' if solution.largest else 'least'} {name} at which the check passes is "
        f"{amount(variable, value)}, with a utilisation of {ratio(solution.trials[value].utilisation)}."
    ]
    if beyond is None:
        said.append("Nothing in the check sets a limit: there is no value beyond this one.")
    else:
        cause = {
            State.OVERLOADED: "The utilisation sets the limit.",
            State.BREAKS_RULE: "A condition sets the limit, not the utilisation.",
            State.OUTSIDE: "The scope sets the limit, not the utilisation.",
            State.REFUSED: "What the input allows sets the limit, not the utilisation.",
        }.get(solution.limited_by or State.INCOMPLETE, "Beyond it the check is incomplete.")
        said.append(f"{cause} At {amount(variable, beyond)} {_why(solution.trials[beyond])}")
    spans = [_span(variable, low, high) for low, high in solution.ranges]
    said.append(f"It passes {', and '.join(spans)}{', but not in between' * (len(spans) > 1)}.")
    if name in ("L", "d") and "l_g" in case.variables:
        said.append(f"The thread stays {plain(case.variables['l_g'].now)} mm long.")
    if name == "L" and not variable.sizes:
        said.append("Confirm that this length can be had.")
    return said


def _span(variable: Variable, low: float, high: float) -> str:
    if low == high:
        return f"at {amount(variable, low)}"
    if high == variable.limits[1] and variable.described.high is None and not variable.sizes and variable.unit != "°":
        return f"from {amount(variable, low)} upwards"
    return f"from {plain(low, 6)} to {amount(variable, high)}"


def _why(trial: Trial) -> str:
    above = trial.utilisation is not None and trial.utilisation > 1
    lead = f"the verdict is {trial.sheet.verdict}." if trial.sheet else "the input is refused."
    return " ".join([lead, *trial.reasons[:3], *[f"Utilisation {ratio(trial.utilisation)}."] * above])
