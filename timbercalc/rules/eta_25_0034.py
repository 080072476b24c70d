"""ETA-25/0034, Unifix: what differs from the shared rules."""

from ..products import tables
from .members import Member
from .screws.screw import Screw


class Unifix(Screw):
    document = tables.UNIFIX
    letters = Screw.letters | {"eps": "alpha", "alpha": "alpha_F", "theta": "alpha_s", "kappa_c": "k_c", "h": "H"}
    roof_reduces_batten_thread = False
    point_in_solid_panel = False
    readings = {
        "d_s": ("unifix-shank",),
        "head cap": ("unifix-head-cap",),
        "bearing": ("unifix-90",),
        "jointed": ("unifix-jointed",),
        "axial spacing": ("unifix-axial-spacing",),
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

    def least_angle(self) -> float:
        return 0 if "spark" in self.uses and self.d >= 6 else super().least_angle()

    def check_angle(self, member: Member, angle: str) -> None:
        super().check_angle(member, angle)
        if self.c[angle] < super().least_angle():
            self.c.reading("unifix-angle")

    def check_veneer_angle(self, member: Member) -> None:
        super().check_veneer_angle(member)
        self.c.reading("unifix-lvl")

    def covers_lateral(self, angle: float) -> bool:
        return angle >= super().least_angle()

    def joist_spacings(self) -> list[str]:
        return ["joist"] if self.product.page == "WBS VG" and self.d <= 8 and self.c["theta"] == 45 else []

    def check_bearing(self) -> None:
        super().check_bearing()
        self.c.scope(self.head != "cylinder", "A bearing needs countersunk, pan or flat heads", self.cite("bearing"))
