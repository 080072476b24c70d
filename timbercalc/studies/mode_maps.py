"""The failure mode that governs, over two inputs of a check."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ..core.errors import InputError, Problem, shown
from ..core.sheet import Sheet
from .sweeps import UTILISATION
from .varying import ALL_LOADS, Case, Trial, Variable

LATERAL = "F_v_Rk"
_PLATES = ("F_thin", "F_thick")  # the lateral capacity lies between these two, if the plate is neither
_JOHANSEN = re.compile(r"F_v_([a-m])(_r)?")
_MOST = 21  # values along a side


class Cell(NamedTuple):
    """`mode` is empty where the check gives none. `letters` are its Johansen modes."""

    trial: Trial
    mode: str = ""
    letters: tuple[str, ...] = ()
    value: float | None = None


@dataclass(frozen=True)
class ModeMap:
    of: str
    x: Variable
    y: Variable
    xs: list[float]
    ys: list[float]
    cells: dict[tuple[float, float], Cell]

    @property
    def modes(self) -> dict[str, Cell]:
        """Each that governs somewhere, with one of its cells."""
        return dict(sorted({cell.mode: cell for cell in self.cells.values() if cell.mode}.items()))


def subjects(sheet: Sheet) -> dict[str, str]:
    """What can be mapped, with its title. The lateral capacity comes first."""
    names = [name for name, modes in sheet.modes.items() if len(modes.labels) > 1 and name not in _PLATES]
    lateral = [LATERAL] * any(name in sheet.modes for name in (LATERAL, *_PLATES))
    titles = {name: f"{name}: {sheet.title_of(name)}" for name in (*lateral, *names)}
    return {name: titles[name] for name in lateral} | {UTILISATION: "The whole check"} | titles


def axes(case: Case) -> list[str]:
    """The inputs to map over, the most telling first."""
    names = [name for name in case.variables if name != ALL_LOADS.name]
    usual = [name for name in (("t_1", "L", "d") if "t_1" in names else ("L", "h")) if name in names]
    return list(dict.fromkeys([*usual, *(name for name in names if case.variables[name].described.load), *names]))


def usual_range(variable: Variable) -> tuple[float, float]:
    low, high = variable.limits
    if variable.sizes or variable.unit == "°":
        return low, high
    if variable.described.form == "integer":
        return low, min(high, 2 * variable.now + 4)
    ends = variable.nearest(variable.now / 4), variable.nearest(1.5 * variable.now or 10)
    return min(ends), max(ends)


def _values(variable: Variable, low: float, high: float) -> list[float]:
    """In round steps where the range allows."""
    if not low < high:
        raise InputError(Problem(variable.name, '"from" must be less than "to".'))
    if variable.sizes:
        values = [size for size in variable.sizes if low <= size <= high]
    else:
        steps = (factor * 10.0**power for power in range(-3, 9) for factor in (1, 2, 5))
        step = next(s for s in steps if s >= variable.step(high) and (high - low) / s < _MOST)
        rounds = (round(step * (low // step + i), 6) for i in range(_MOST + 2))
        values = [value for value in rounds if low <= value <= high]
    if not values:
        raise InputError(Problem(variable.name, "it has no value in this range. Widen it."))
    return values


def _cell(trial: Trial, of: str) -> Cell:
    sheet = trial.sheet
    if sheet is None:
        return Cell(trial)
    lateral = [modes for name, modes in sheet.modes.items() if name.startswith((LATERAL, *_PLATES))]
    if of == UTILISATION:
        if (worst := sheet.worst) is None or sheet.stopped:
            return Cell(trial)
        mode, value = ": ".join(filter(None, [worst.title, worst.mode])), worst.utilisation
        minima = [modes for modes in lateral if modes.labels[modes.governing] in worst.mode]
    else:
        names = _PLATES if of == LATERAL and of not in sheet.modes else (of,)
        minima = [sheet.modes[name] for name in names if name in sheet.modes]
        mode = "between " * (len(minima) > 1) + ", and ".join(modes.labels[modes.governing] for modes in minima)
        value = sheet.values.get(of)
    found = (_JOHANSEN.fullmatch(modes.governing) for modes in minima if modes in lateral)
    return Cell(trial, mode, tuple(dict.fromkeys(match[1] for match in found if match)), value)


def mode_map(
    case: Case, of: str, x: str, x_range: tuple[float, float], y: str, y_range: tuple[float, float]
) -> ModeMap:
    """Each cell is a whole check. All other inputs stay as they are."""
    if of not in subjects(case.sheet):
        raise InputError(Problem("of", f"{shown(of)} has no failure modes on this sheet."))
    if x == y:
        raise InputError("Choose two different inputs.")
    across, up = case.variable(x), case.variable(y)
    xs, ys = _values(across, *x_range), _values(up, *y_range)
    cells = {(a, b): _cell(case.trial({x: a, y: b}), of) for b in ys for a in xs}
    return ModeMap(of, across, up, xs, ys, cells)
