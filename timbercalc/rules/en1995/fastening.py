"""What a joint needs to know of its kind of fastener, whatever the pattern."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...core.calc import Calc
from ...formulas import design
from ..en1993.plates import Plate
from ..members import Member
from .spacing import Option, Placement, Rule


class Share(NamedTuple):
    """How a member takes its load, as names on the sheet. It may be several equal `pieces`."""

    thickness: str  # of one piece
    bearing: str  # the length of fastener that bears in one piece
    hole: str  # the diameter to deduct, if any
    hole_depth: str
    pieces: int = 1
    one_face: bool = True
    loose: bool = False  # the fasteners cannot stop it curling away


class Fastening(ABC):
    """One fastener through its members. Making it tests its scope, and writes its lengths.

    `nail_rule` and `bolt_rule` say which effective numbers apply.
    """

    nail_rule, bolt_rule = True, False

    def __init__(self, c: Calc, first: Member, second: Member) -> None:
        self.c, self.first, self.second = c, first, second
        self.timbers = [member for member in (first, second) if member.family != "steel"]

    @abstractmethod
    def capacity(self) -> str:
        """Writes F_v_Rk, at the load angles on the sheet. Returns the governing mode."""

    def all_planes(self) -> None:
        """Writes F_v_all_Rk."""
        title = "Capacity of one fastener, all its shear planes"
        self.c.step(design.GROUP, "F_v_all_Rk", title=title, n_ef="shear_planes", R_1="F_v_Rk")

    @abstractmethod
    def spacing_options(self, member: Member, place: Placement) -> Iterable[Option]: ...

    def spaced_as_drilled(self, rules: Sequence[Rule]) -> bool:
        """Whether Table 8.1 holds as for pre-drilled holes, with these rule sets chosen."""
        return self.c.flag("predrilled")

    @abstractmethod
    def share(self, member: Member) -> Share:
        """With more than two planes it follows `all_planes`, as do `bearing_width`, `plate` and `check_steel`."""

    def bearing_width(self, member: Member) -> str:
        """The name of the thickness that the fasteners bear on, in all pieces of the member."""
        return self.share(member).bearing

    def plate(self) -> Plate:
        return Plate("t_1")

    def check_steel(self, load: str, number: str) -> None:  # noqa: B027
        """The fasteners as steel parts beside a plate: this `number` of them under this `load`."""

    def finish(self) -> None:  # noqa: B027
        """What else the fastener asks for."""
