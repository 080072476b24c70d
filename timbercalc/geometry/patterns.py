"""Where the fasteners of a group stand: free points, a grid with or without stagger, or circles."""

import math
import re
from functools import lru_cache
from itertools import combinations

from ..core.errors import InputError, Problem, shown
from ..core.units import split_quantity
from .facts import Facts
from .vectors import in_plan

Point = tuple[float, float]
MOST = 1000
_FARTHEST = 1e5  # mm between two fasteners
_GRID = ("a_1", "a_2", "stagger")
_FORMS = {"points": ('"x y; x y; ..." in mm', (2,)), "circles": ('"number radius; ..." or with a first angle', (2, 3))}


def of(f: Facts) -> tuple[Point, ...]:
    """From their centroid. Raises InputError."""
    is_grid = f("n", 1) * f("rows", 1) > 1
    ways = [name for name in _FORMS if f.word(name)] + ["n and rows"] * is_grid
    if len(ways) > 1:
        raise InputError(Problem(ways[0], f"give one pattern; this check has {' as well as '.join(ways)}. Clear one."))
    if not ways:
        raise InputError(
            Problem(
                "points",
                'missing: give points, circles, or a grid of n and rows with a_1 and a_2. One fastener is "0 0".',
            )
        )
    if not is_grid:
        return _listed(ways[0], f.word(ways[0]))
    if lacking := [
        spacing for number, spacing in (("n", "a_1"), ("rows", "a_2")) if f(number) > 1 and spacing not in f
    ]:
        raise InputError(*(Problem(name, "missing: the forces in a grid depend on its spacings.") for name in lacking))
    return _grid(int(f("n")), int(f("rows")), *map(f, _GRID))


@lru_cache(maxsize=16)
def _grid(n: int, rows: int, a_1: float, a_2: float, stagger: float) -> tuple[Point, ...]:
    _limit("n", n * rows)
    return _centred("n", [(i * a_1 + row % 2 * stagger, row * a_2) for row in range(rows) for i in range(n)])


@lru_cache(maxsize=16)
def _listed(name: str, text: str) -> tuple[Point, ...]:
    entries = [
        _numbers(name, place, entry) for place, entry in enumerate(filter(str.strip, re.split(r"[;\n]", text)), 1)
    ]
    if name == "points":
        _limit(name, len(entries))
        return _centred(name, [(x, y) for x, y in entries])
    if wrong := [entry for entry in entries if entry[0] % 1 or entry[0] < 1 or entry[1] < 0]:
        raise InputError(Problem(name, f"{wrong[0][0]:g} at a radius of {wrong[0][1]:g} mm is no circle of fasteners."))
    _limit(name, sum(entry[0] for entry in entries))
    turns = [(radius, sum(first) + 360 * i / number) for number, radius, *first in entries for i in range(int(number))]
    return _centred(name, [(radius * in_plan(turn)[0], radius * in_plan(turn)[1]) for radius, turn in turns])


def _numbers(name: str, place: int, entry: str) -> list[float]:
    form, sizes = _FORMS[name]
    words = [word.rstrip(",") for word in entry.strip(" ()[],\t\r").split()]
    try:
        numbers = [split_quantity(word) for word in filter(None, words[0].split(",") if len(words) == 1 else words)]
    except ValueError:
        numbers = []
    if len(numbers) not in sizes or any(unit or abs(number) > 1e9 for number, unit in numbers):
        raise InputError(Problem(name, f"entry {place}, {shown(entry.strip())}, cannot be read; allowed: {form}."))
    return [float(number) for number, _ in numbers]


def _limit(name: str, number: float) -> None:
    if not 0 < number <= MOST:
        raise InputError(Problem(name, f"{number:g} fasteners are given; allowed: 1 to {MOST}."))


def _centred(name: str, points: list[Point]) -> tuple[Point, ...]:
    """Rounded, so that the origin of the user's coordinates leaves no trace."""
    x_0, y_0 = (math.fsum(values) / len(points) for values in zip(*points, strict=True))
    centred = tuple((round(x - x_0, 7) + 0.0, round(y - y_0, 7) + 0.0) for x, y in points)
    if max(math.hypot(*point) for point in centred) > _FARTHEST:
        raise InputError(
            Problem(name, f"the fasteners lie too far apart; allowed: up to {_FARTHEST:g} mm from their centroid.")
        )
    return centred


@lru_cache(maxsize=16)
def closest(points: tuple[Point, ...]) -> tuple[float, int, int]:
    """The least distance between two of at least two points, and their places."""
    return min((math.dist(a, b), i, j) for (i, a), (j, b) in combinations(enumerate(points), 2))
