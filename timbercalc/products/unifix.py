"""ETA-25/0034, Unifix: what differs from the shared rules."""

from . import tables
from .materials import Member
from .screw import Screw


class Unifix(Screw):
    document = tables.UNIFIX
    letters = Screw.letters | {"eps": "alpha", "alpha": "alpha_F", "theta": "alpha_s", "kappa_c": "k_c", "h": "H"}
    roof_reduces_batten_thread = False
    readings = {
        "d_s": ("unifix-shank",),
        "head cap": ("unifix-head-cap",),
        "bearing": ("unifix-90",),
        "notch": ("unifix-notch",),
        "hole": ("unifix-moment",),
        "alternating": ("unifix-buckling-table",),
        "battens 12": ("battens-12",),
        "shear": ("eta-h",),
    }

    def describe(self) -> None:
        super().describe()
        if self.product.page in ("Spark", "CPS") and self.d >= 5:
            self.c.reading("unifix-heads")

    def highest_service_class(self) -> int:
        if self.steel == "carbon" and self.d <= self.limit("d_class_1"):
            return 1
        return super().highest_service_class()

    def least_angle(self) -> float:
        return 0 if "spark" in self.uses and self.d >= 6 else super().least_angle()

    def admit_angle(self, member: Member, angle: str) -> None:
        super().admit_angle(member, angle)
        if self.c[angle] < super().least_angle():
            self.c.reading("unifix-angle")

    def covers_lateral(self, angle: float) -> bool:
        return angle >= super().least_angle()

    def admit_compression(self, angle: str) -> None:
        super().admit_compression(angle)
        self.c.scope(
            self.c[angle] >= 45, "In compression the axis must be at 45° or more to the grain", self.resistance
        )

    def joist_spacings(self) -> list[str]:
        return ["joist"] if self.product.page == "WBS VG" and self.d <= 8 and self.c["theta"] == 45 else []

    def admit_bearing(self) -> None:
        super().admit_bearing()
        self.c.scope(self.head != "cylinder", "A bearing needs countersunk, pan or flat heads", self.cite("bearing"))
