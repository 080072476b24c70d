"""The inputs of a check, ranked by their effect on its utilisation.

Each is moved by a real step to either side. A derivative would miss a change of mode, and a whole number has none.
"""

from typing import NamedTuple

from .varying import Case, Trial, Variable

SHARE, DEGREES = 0.1, 10


class Move(NamedTuple):
    value: float
    trial: Trial
    change: float | None  # of the utilisation


class Influence(NamedTuple):
    """A move is None where the input stands at the end of its range."""

    variable: Variable
    down: Move | None
    up: Move | None

    @property
    def effect(self) -> float:
        return max((abs(move.change or 0) for move in (self.down, self.up) if move), default=0)


def _neighbour(variable: Variable, sign: int) -> float:
    now = variable.now
    if variable.sizes:
        return min((s for s in variable.sizes if sign * (s - now) > 0), key=lambda s: abs(s - now), default=now)
    if variable.described.form == "integer":
        return variable.nearest(now + sign)
    distance = DEGREES if variable.unit == "°" else max(SHARE * abs(now), variable.step(now)) if now else 0
    return variable.nearest(now + sign * distance) if distance else now


def _move(case: Case, variable: Variable, sign: int) -> Move | None:
    value = _neighbour(variable, sign)
    if value == variable.now:
        return None
    trial = case.trial({variable.name: value})
    before, after = Trial(case.sheet).utilisation, trial.utilisation
    return Move(value, trial, None if before is None or after is None else after - before)


def ranking(case: Case) -> list[Influence]:
    """The greatest effect first. A length or load of zero has no tenth, and is left out."""
    found = (Influence(v, _move(case, v, -1), _move(case, v, 1)) for v in case.variables.values())
    return sorted((i for i in found if i.down or i.up), key=lambda i: -round(i.effect, 9))
