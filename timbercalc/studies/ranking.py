"""What a proposal costs on site, the order of the proposals, and the few that are worth a look."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, fields

from ..core.errors import InputError, Problem, shown
from ..core.names import suggest
from ..core.sheet import PASS, Sheet
from . import fasteners

Inputs = dict[str, object]
STEEL_PER_POINT = 10_000  # mm³ of d² L: a screw of 8 × 160 counts about twice as much as the smallest
MOST_PROPOSALS = 5
EFFORT_RANGE = 2  # times the least: nobody would build what takes more
EFFORT_NOTE = (
    "Effort counts 1 for each fastener driven, 1 for each hole drilled, and 1 for every 10,000 mm³ of d² L. "
    "Nothing that was found beats a proposal on both number and size."
)
# The columns to rank by, and what then comes first.
ORDERS = {
    "effort": "the least effort",
    "number": "the fewest fasteners",
    "steel": "the least steel",
    "d": "the thinnest",
    "L": "the shortest",
    "utilisation": "the lowest utilisation",
}


@dataclass(frozen=True)
class Cost:
    """`steel` is the sum of d² L, in mm³. Where the inputs fix no number, as on a roof, it is that of one screw."""

    number: int
    holes: int
    steel: float
    effort: float


def cost_of(sheet: Sheet) -> Cost:
    """A connector counts with its screws and its bolt, and each of its seats as a hole."""
    counted = [(item.number or 1, item.predrilling != fasteners.NONE) for item in fasteners.items(sheet)]
    number, holes = counted[0][0], sum(count for count, drilled in counted if drilled)
    main = sheet.assembly().fasteners[0]
    steel = round(number * main.d**2 * main.length, 6)
    return Cost(number, holes, steel, round(sum(count for count, _ in counted) + holes + steel / STEEL_PER_POINT, 6))


@dataclass
class Option:
    """`inputs` complete the check. `verdict` is a pass, or incomplete where the check itself leaves things out.

    It is `listed` unless its thread length is one that the search made up within the ETA's range.
    """

    inputs: Inputs
    document: str
    verdict: str
    utilisation: float | None
    reason: str
    cost: Cost | None = None  # of one that holds
    listed: bool = False
    proposed: bool = False

    def to_dict(self) -> dict[str, object]:
        about = {"eta": self.document, "verdict": self.verdict, "utilisation": self.utilisation, "reason": self.reason}
        cost = asdict(self.cost) if self.cost else dict.fromkeys(field.name for field in fields(Cost))
        return self.inputs | about | cost | {"listed": self.listed, "proposed": self.proposed}


@dataclass
class Selection:
    ranked: list[Option]
    rejected: list[Option]
    rank_by: str = "effort"

    @property
    def proposals(self) -> list[Option]:
        return [option for option in self.ranked if option.proposed]

    @property
    def others(self) -> list[Option]:
        """The first size of each product that holds and is not proposed."""
        first = {option.inputs["product"]: option for option in self.proposals}
        for option in self.ranked:
            first.setdefault(option.inputs["product"], option)
        return [option for option in first.values() if not option.proposed]

    @property
    def order(self) -> str:
        return f"with {ORDERS[self.rank_by]} first"


def column(rank_by: object) -> str:
    if not isinstance(rank_by, str) or rank_by not in ORDERS:
        message = f"{shown(rank_by)} is not known.{suggest(str(rank_by), ORDERS)} Allowed: {', '.join(ORDERS)}."
        raise InputError(Problem("rank_by", message))
    return rank_by


def rank(holding: Iterable[Option], rejected: list[Option], rank_by: str = "effort") -> Selection:
    """Marks the proposals too: one for each product and for each number and size, and none that another beats."""

    def place(option: Option) -> tuple[object, ...]:
        row = option.to_dict()
        return option.verdict != PASS, row.get(rank_by, 0), row["effort"], not option.listed, option.utilisation

    ranked = sorted(holding, key=place)
    best = [option for option in ranked if option.verdict == ranked[0].verdict]
    for option in ranked:
        option.proposed = False
    most = EFFORT_RANGE * min((option.cost.effort for option in best if option.cost), default=0)
    if rank_by == "effort":
        best = [option for option in best if option.cost and option.cost.effort <= most]
    taken: list[Option] = []
    for option in best:
        repeats = any(o.inputs["product"] == option.inputs["product"] or _point(o) == _point(option) for o in taken)
        if len(taken) < MOST_PROPOSALS and not repeats and not any(_beats(other, option) for other in best):
            option.proposed = True
            taken.append(option)
    return Selection(ranked, rejected, rank_by)


def _point(option: Option) -> tuple[int, float]:
    assert option.cost
    return option.cost.number, round(option.cost.steel / option.cost.number, 3)


def _beats(one: Option, other: Option) -> bool:
    """A size that the ETA lists gives way only to another such, and none gives way to more drilling."""
    assert one.cost and other.cost
    mine, theirs = ((*_point(o), cost.holes, not o.listed) for o, cost in ((one, one.cost), (other, other.cost)))
    return mine != theirs and all(a <= b for a, b in zip(mine, theirs, strict=True))
