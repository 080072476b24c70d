"""ETA-11/0425, SIHGA GoFix: what differs from the shared rules."""

from dataclasses import replace

from ..core.formula import Formula
from ..core.resources import Row
from ..core.sheet import Condition
from ..formulas import axial, geometry, reinforcement
from ..products import tables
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
_WEAK_HEADS = {"E", "F", "M"}
TIPS = ("other", "B", "SBS2")


class _Sizes(Sizes):
    @property
    def cuts_its_hole(self) -> bool:
        return self.tip in ("B", "SBS2")

    def describe(self) -> None:
        super().describe()
        c, product = self.c, self.product
        self.tip = self._tip()
        c.reading("gofix-head-tip")
        if product.page == "WBS ST" and c.settings.get("member_1") == "steel":
            self.write_limit("d_neck")
        if product.steel == "austenitic" and self.d == 6.5:
            c.reading("gofix-austenitic-6.5")
        must_drill = "rod" in self.uses or ("drill-10" in self.uses and self.d == 10)
        c.scope(
            self.drilled or not must_drill,
            f"{self.label} may only be driven into pre-drilled holes",
            self.eta.cite("use"),
        )

    def _tip(self) -> str:
        c, tips = self.c, self.product.tips
        if "tip" in c.given:
            allowed = {"other", *tips} | ({"SBS2"} if self.product.page == "HK" else set())
            c.scope(c.text("tip") in allowed, f"{self.label} has no tip {c.text('tip')}", self.product.size_source)
        elif len(tips) > 1:
            # Tip B holds less but may stand closer, so no tip is the safe one in all.
            c.unknown("tip", "the less favourable of the tips on its page counts.")
            c.assume("tip", c.worst_of("tip", tips), "the less favourable", "safe bound")
        else:
            c.assume("tip", tips[0], self.product.size_source)
        return c.text("tip")

    def _fitting_washers(self) -> list[Row]:
        """A washer is named after the head type that it fits. A page that shows no type may have S."""
        types = self.product.head_types
        takes_s = types == ("other",) or ("head" in self.c.given and self.is_countersunk(self.head))
        return [row for row in self._washers() if row["washer"] in types or (row["washer"] == "S" and takes_s)]

    def is_countersunk(self, head: str) -> bool:
        low, high = self.eta.limit("countersunk_min"), self.eta.limit("countersunk_max")
        return low * self.d <= (self.product.heads.get(head, (0,))[0] or 0) <= high * self.d

    def largest_head(self) -> float:
        washers = [float(row["outer_diameter"]) for row in self._fitting_washers()]
        return max([0, *(d_h or 0 for d_h, _ in self.product.heads.values()), *washers])

    def check_overrides(self) -> None:
        super().check_overrides()
        c, types, origin = self.c, self.product.head_types, self.product.size_source
        if (washer := c.given.get("washer")) in ("S", "F"):
            fits = any(row["washer"] == washer for row in self._fitting_washers())
            c.scope(fits or not self._washers(), f"Washer {washer} does not fit a head of {self.label}", origin)
        if stated := c.given.get("head_type"):
            listed = stated in types or types == ("other",) or (stated == "other" and not set(types) <= _WEAK_HEADS)
            c.scope(listed, f"{self.label} has no head of type {stated}", origin)

    def has_weak_head(self) -> bool:
        """Whether the head is of type E, F or M."""
        c, types = self.c, self.product.head_types
        beyond_heads = c["d_h"] > max(d_h or 0 for d_h, _ in self.product.heads.values())
        if "F" in types and (c.given.get("washer") == "F" or beyond_heads):
            c.scope(c.given.get("head_type", "F") == "F", "Washer F fits heads of type F", self.product.size_source)
            c.assume("head_type", "F", "it takes washer F")
        elif "T" in types and self.head != "dh":
            c.assume("head_type", "T", self.product.size_source)
        elif len(types) > 1:
            c.bound("head_type", types[0], types[-1], "the weaker of those on its page")
        else:
            c.assume("head_type", types[0], self.product.size_source)
        return c.text("head_type") in _WEAK_HEADS

    def _free_length(self) -> float:
        pitch, short = self.tabled("p"), self.c["L"] < self.eta.limit("L_short")
        return (
            0
            if pitch is None
            else self.eta.limit("l_free_short")
            if short
            else self.eta.limit("l_free_pitches") * pitch
        )

    def longest_thread(self) -> float:
        return self.c["L"] - self.c.known.get("h_h", self.tabled("h_h") or 0) - self._free_length()

    def write_full_thread(self) -> None:
        c, free = self.c, self._free_length()
        self.figure("h_h")
        c.figure("l_free", free, self.product.size_source, "Thread-free part below the head", "mm")
        c.possible("h_h", "less than", c["L"] - free, "leaves no thread")
        c.step(geometry.FULL_THREAD)

    def write_washer(self, diameter: float, origin: str) -> None:
        self.c.reading("gofix-washer")
        self.c.note(f"The washer is {diameter:g} mm wide ({origin}).")
        if self.c.get("service_class") == 3:
            self.c.relies("washer-coat", "The washer, of carbon steel, is coated for service class 3.")
        if "d_h" not in self.c.given and not self.c.unknown("d_h", "the washer counts nothing."):
            self.c.assume("d_h", diameter, origin)
        else:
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
        return "d_h"

    def write_timber_head_parameter(self, member: Member) -> dict[str, str]:
        if "beech-head" in self.size.uses and self.write_beech_head_parameter(member, axial.F_HEAD_BEECH_GOFIX):
            return {"rho_k": member.name("rho_k")}
        assert isinstance(self.size, _Sizes)
        self.size.write_limit("f_head_low" if self.size.has_weak_head() else "f_head", "f_head_k")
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
