"""Takes seeded joints to the limits of what passes, knowing nothing but the verdict."""

import itertools
import random
from dataclasses import dataclass, field

import timbercalc

CLOSE = 0.25  # mm or degrees between the last value that passes and the first that does not
ANGLES = ("eps", "theta", "alpha")


@dataclass
class Search:
    """`passes` holds (inputs, sheet). `tight` names the input that was at its limit, once for each such pass."""

    kind: str
    passes: list = field(default_factory=list)
    tight: list = field(default_factory=list)
    tried: int = 0
    refused: int = 0

    def check(self, case):
        """The sheet, if it is a pass."""
        self.tried += 1
        try:
            sheet = timbercalc.check(self.kind, **case)
        except timbercalc.InputError:
            sheet = None
        if sheet is not None and sheet.verdict == "pass":
            return sheet
        self.refused += 1
        return None

    def keep(self, case):
        if sheet := self.check(case):
            self.passes.append((case, sheet))
        return sheet

    def push(self, case, name, upwards):
        """The case with this input at the last value that passes, or as it was if no limit lies that way."""
        is_angle = name.startswith(ANGLES)
        good, bad, last = case[name], (90 if is_angle else 3 * case[name] + 100) if upwards else 1, None
        if self.keep(case | {name: bad}):
            return case
        while abs(good - bad) > CLOSE:
            middle = round((good + bad) / 2, 2)
            if sheet := self.check(case | {name: middle}):
                good, last = middle, sheet
            else:
                bad = middle
        if last is None:
            return case
        self.passes.append((case | {name: good}, last))
        self.tight.append(name)
        return case | {name: good}


def search(family, starts=5, pushes=6, seed=0):
    """Pushes add up, so that a joint ends at several limits at once.

    Bisection finds one edge of what passes. Each joint is also shaken, to find passes that lie beyond a refusal.
    """
    rng, found = random.Random(f"{family.name} {seed}"), Search(family.kind)
    moves = family.moves.split()
    rng.shuffle(moves)
    turns = itertools.cycle(moves)
    for _ in range(starts):
        drawn = ({key: value for key, value in family.draw(rng).items() if value is not None} for _ in range(40))
        case = next((case for case in drawn if found.keep(case)), None)
        if case is None:
            continue
        names = sorted({move.rstrip("+") for move in moves} & case.keys())
        for move in itertools.islice((move for move in turns if move.rstrip("+") in case), pushes):
            case = found.push(case, move.rstrip("+"), move.endswith("+"))
            shaken = rng.sample(names, min(2, len(names)))
            found.keep(case | {name: round(case[name] * rng.uniform(0.3, 1.6), 1) for name in shaken})
    return found
