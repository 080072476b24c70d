"""ETA-25/0034, Unifix: what differs from the shared rules."""

from ..products import tables
from .members import Member
from .screws.assessment import Assessment
from .screws.distances import Distances
from .screws.scope import Scope
from .screws.screw import RuleBook
from .screws.sizes import Sizes


class _Sizes(Sizes):
    def describe(self) -> None:
        super().describe()
        if self.product.page in ("Spark", "CPS") and self.d >= 5:
            self.c.reading("unifix-heads")


class _Scope(Scope):
    def least_angle(self) -> float:
        return 0 if "spark" in self.size.uses and self.d >= self.eta.limit("d_any_angle") else super().least_angle()

    def check_angle(self, member: Member, angle: str) -> None:
        super().check_angle(member, angle)
        if self.c[angle] < super().least_angle():
            self.c.reading("unifix-angle")

    def check_veneer_angle(self, member: Member) -> None:
        super().check_veneer_angle(member)
        self.c.reading("unifix-lvl")

    def covers_lateral(self, angle: float) -> bool:
        return angle >= super().least_angle()

    def check_bearing(self) -> None:
        super().check_bearing()
        self.c.scope(
            self.size.head != "cylinder", "A bearing needs countersunk, pan or flat heads", self.eta.cite("bearing")
        )


class _Distances(Distances):
    def joist_spacings(self) -> list[str]:
        covered = self.size.product.page == "WBS VG" and self.d <= self.eta.limit("d_joist")
        return ["joist"] if covered and self.c["theta"] == 45 else []


RULES = RuleBook(
    Assessment(tables.UNIFIX, eps="alpha", alpha="alpha_F", theta="alpha_s", kappa_c="k_c", h="H"),
    sizes=_Sizes,
    scope=_Scope,
    distances=_Distances,
)
