"""ETA-11/0425, SIHGA GoFix: what differs from the shared rules."""

from dataclasses import replace

from ..core.formula import Formula
from ..core.sheet import Condition
from ..formulas import axial, geometry, reinforcement
from ..products import catalogue, tables
from ..products.materials import PANELS, VENEERS
from .en1995 import spacing
from .en1995.spacing import Placement, Rule
from .members import Member
from .screws.assessment import Assessment
from .screws.capacity import Capacity
from .screws.distances import Distances
from .screws.scope import Scope
from .screws.screw import RuleBook
from .screws.sizes import Sizes

HEAD_TYPES = ("other", "S", "T", "K", "X", "E", "F", "M")
TIPS = ("other", "B", "SBS2")


class _Sizes(Sizes):
    @property
    def cuts_its_hole(self) -> bool:
        return self.tip in ("B", "SBS2")

    def describe(self) -> None:
        super().describe()
        c, product = self.c, self.product
        c.assume("tip", product.tip, product.size_source)
        self.tip = c.text("tip")
        c.reading("gofix-head-tip")
        if product.steel == "austenitic" and self.d == 6.5:
            c.reading("gofix-austenitic-6.5")
        must_drill = "rod" in self.uses or ("drill-10" in self.uses and self.d == 10)
        c.scope(
            self.drilled or not must_drill,
            f"{self.label} may only be driven into pre-drilled holes",
            self.eta.cite("use"),
        )

    def write_full_thread(self) -> None:
        c = self.c
        self.figure("h_h")
        pitch = self.tabled("p")
        short = c["L"] < self.eta.limit("L_short")
        free = (
            0
            if pitch is None
            else self.eta.limit("l_free_short")
            if short
            else self.eta.limit("l_free_pitches") * pitch
        )
        c.figure("l_free", free, self.product.size_source, "Thread-free part below the head", "mm")
        c.possible("h_h", "less than", c["L"] - free, "leaves no thread")
        c.step(geometry.FULL_THREAD)

    def write_washer(self, diameter: float, origin: str) -> None:
        self.c.reading("gofix-washer")
        self.c.note(f"The washer is {diameter:g} mm wide ({origin}).")
        self.figure("d_h")

    def write_column_core(self) -> str:
        if self.product.page != "TS":
            return super().write_column_core()
        self.figure("d_s")  # the free part of TS and ZS is the shank
        self.write_limit("f_y_table", "f_y_k")
        return "d_s"


class _Scope(Scope):
    def check_member(self, member: Member, angle: str = "", at_point: bool = True) -> None:
        c = self.c
        if "rod" in self.size.uses:
            c.scope(
                member.family not in PANELS | {"steel"},
                "A threaded rod has no head to hold a plate or panel",
                self.eta.cite("sizes"),
            )
        c.scope(member.material.name != "OSB/2", "Of OSB, types 3 and 4 are covered", self.eta.cite("use"))
        if not self.size.drilled and member.family in VENEERS:
            c.scope(
                "drill-lvl" not in self.size.uses, f"{self.size.label} needs pre-drilling in LVL", self.eta.cite("use")
            )
        if member.family == "beech" and not self.size.drilled:
            c.scope(
                "beech-driven" in self.size.uses,
                f"{self.size.label} needs pre-drilling in beech LVL",
                self.eta.resistance,
            )
        super().check_member(member, angle, at_point)

    def check_density(self, member: Member, rho_k: float) -> None:
        super().check_density(member, rho_k)
        most = self.eta.limit("rho_beech_max")
        self.c.scope(rho_k <= most, f"Densities above {most:g} kg/m³ are not covered", self.eta.resistance)

    def check_insertion(self, length: float) -> None:
        key = "l_driven_ft" if "drill-ft" in self.size.uses else "l_driven_zss" if "drill-zss" in self.size.uses else ""
        if key and self.d == 8 and not self.size.drilled and length > (most := self.eta.limit(key)):
            self.c.outside(
                f"{self.size.label} needs pre-drilling for more than {most:g} mm in timber, here {length:.0f} mm",
                self.eta.cite("use"),
            )

    def check_thread_length(self, member: Member, name: str) -> None:
        least = self.eta.limit("l_rafter")
        if member.at == "2" and self.c[name] < least:
            self.c.warn(
                "no-rafter",
                "This screw must not fix a rafter: that needs {least:g} mm of thread on the point side ({clause}).",
                least=least,
                clause=self.eta.resistance,
            )

    def least_angle(self) -> float:
        return self.eta.limit("eps_tip_b") if self.size.tip == "B" or "rod" in self.size.uses else super().least_angle()


class _Capacity(Capacity):
    shear_share = reinforcement.ETA_H_GOFIX
    shear_strength = reinforcement.SHEAR_STRENGTH_CAPPED

    def angle_factor(self, member: Member, angle: str, thread: str) -> tuple[Formula, str]:
        formula, why = super().angle_factor(member, angle, thread)
        in_lvl = member.family in VENEERS and not self.on_roof  # Annex E has the line for timber only
        return (axial.K_AX_LVL if formula is axial.K_AX and in_lvl else formula), why

    def counted_thread(self, name: str) -> str:
        if "rod" not in self.size.uses or self.c[name] <= self.eta.limit("l_rod_max"):
            return name
        self.size.write_limit("l_rod_max")
        return "l_rod_max"

    def counted_head(self) -> str:
        c = self.c
        washers = catalogue.sized_rows("washers", self.eta.document, self.d)
        largest = max(
            [d_h or 0 for d_h, _ in self.size.product.heads.values()]
            + [float(w["outer_diameter"] or 0) for w in washers]
        )
        c.scope(
            c["d_h"] <= largest,
            f"No head or washer of {self.size.label} is larger than {largest:g} mm",
            self.eta.cite("sizes"),
        )
        return "d_h"

    def write_timber_head_parameter(self, member: Member) -> dict[str, str]:
        if not ("beech-head" in self.size.uses and self.write_beech_head_parameter(member, axial.F_HEAD_BEECH_GOFIX)):
            self.c.assume("head_type", self.size.product.head_type, self.size.product.size_source)
            self.size.write_limit("f_head_low" if self.c.text("head_type") in ("E", "F", "M") else "f_head", "f_head_k")
        return {}

    def thick_plate_from(self, member: Member) -> str:
        if "plate-head" not in self.size.uses:
            return ""
        return "t_thick_beech" if member.family == "beech" and "wbs-hw" in self.size.uses else "t_thick"


class _Distances(Distances):
    def general_spacing(self, member: Member, place: Placement) -> Rule | None:
        if member.family == "beech" and not self.size.drilled:
            return None  # Table 8.2 stops at 500 kg/m³
        rule = super().general_spacing(member, place)
        assert rule is not None
        ratio, end = self.eta.limit("thin_to_d"), self.eta.times_d("thin_end_to_d")
        thin = self.c.known.get(place.thickness, 1e5) < ratio * self.d and member.family not in PANELS
        if thin and self.d >= self.eta.limit("d_species") and not self.size.drilled:
            title = f"{rule.title}, thinner than {ratio:g} d"
            return replace(rule, a_3_t=f"max({rule.a_3_t}, {end})", a_3_c=end, title=title)
        return rule

    def special_spacings(self, member: Member, place: Placement, other: str) -> list[str]:
        driven_in_beech = member.family == "beech" and not self.size.drilled
        if "wbs-hw" in self.size.uses and other == "steel" and not self.size.drilled:
            self.c.reading("gofix-symbols")
            return ["wbs-hw"]
        if driven_in_beech:
            self.c.scope(
                "lbs" in self.size.uses,
                "In beech LVL, WBS HW has spacings only beside a steel plate",
                self.eta.detailing,
            )
            return ["lbs"]
        if place.axial_only and member.family not in PANELS:
            return ["axial" if self.size.drilled or self.size.cuts_its_hole else "axial-driven"]
        return []

    def least_thickness(self, member: Member, place: Placement) -> list[Condition]:
        least = self.eta.limit_for("t_min", self.d)
        if least is None or self.d == 9:
            self.c.reading("gofix-thickness")
        if least is None:
            return [spacing.thickness(self.c, member, place, spacing.NAIL_THICKNESS, f"{tables.EC5} (8.18)")]
        return [spacing.thickness(self.c, member, place, least, self.eta.detailing)]


RULES = RuleBook(Assessment(tables.GOFIX), sizes=_Sizes, scope=_Scope, capacity=_Capacity, distances=_Distances)
