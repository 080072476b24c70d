"""ETA-12/0197, SWG Timtec: what differs from the shared rules."""

from ..core.formula import Formula, rule
from ..core.resources import Row
from ..core.sheet import Condition
from ..formulas import axial
from ..products import tables
from ..products.materials import SOFTWOOD, VENEERS
from .en1995 import spacing
from .en1995.spacing import Placement, Rule
from .members import Member
from .screws.assessment import Assessment
from .screws.capacity import Capacity
from .screws.distances import Distances
from .screws.scope import Scope
from .screws.screw import RuleBook
from .screws.sizes import Sizes


class _Sizes(Sizes):
    @property
    def cuts_its_hole(self) -> bool:
        return "plus" in self.uses

    def describe(self) -> None:
        c = self.c
        if self.product.d is None:
            low, high = self.eta.limit("d_roof_min"), self.eta.limit("d_roof_max")
            c.scope(low <= self.d <= high, f"Isotec has d from {low:g} to {high:g} mm", self.eta.cite("roof"))
        super().describe()
        if "L_min" not in self.product.figures:
            c.relies(
                "lengths-lost",
                "The lengths of {screw} are not legible in the text used. Confirm that this screw exists.",
                screw=self.label,
            )
        if self.thread == "either":
            full = "l_g" in c and c["L"] - c["l_g"] <= self.eta.limit("full_thread_to_d") * self.d
            self.thread = "full" if full else "partial"
            if full:
                self.uses |= {"compression", "cross-grain", "shear", "dowel"}
                if c.known.get("F_c_Ed") or c.settings.get("arrangement") == "crossed":
                    self.uses |= {"pushed-head-thread"}
                c.reading("timtec-full-thread")
        if self.d == 14 and c["L"] >= self.eta.limit("L_centring"):
            hole = self.eta.limit("d_centring")
            c.relies(
                "centring-hole",
                f"The screw needs a centring hole of {hole:g} mm over a tenth of its length ({self.eta.detailing}).",
                size=hole,
            )
        if self.steel == "hot-dip" and c.get("service_class") == 3:
            c.relies(
                "coating",
                "The zinc coat is Fe/Zn 25c or Z350 or better (EN 1995-1-1, Table 4.1).",
                least="Fe/Zn 25c",
                label="screws",
            )

    def length_range(self, name: str) -> tuple[float, float]:
        if name == "L" and "L_min" not in self.product.figures:
            return self.eta.limit("L_min"), self.eta.limit("L_max")
        return super().length_range(name)

    def has_unlisted_head(self, head: str) -> bool:
        """Most head diameters are lost with the drawings, so these heads need d_h."""
        return head in ("countersunk", "large washer", "cylinder") or (head == "joist hanger" and self.d == 5)

    def write_shear_core(self) -> None:
        self.write_limit("d_2", "d_i")
        self.c.sheet.letters["d_i"] = "d_2"


class _Scope(Scope):
    def check_member(self, member: Member, angle: str = "", at_point: bool = True) -> None:
        c = self.c
        if member.family == "hardwood":
            c.scope(
                member.species != "other hardwood",
                "Of the hardwoods, only beech and oak are covered",
                self.eta.cite("use"),
            )
            c.scope(self.size.drilled, "Hardwood must be pre-drilled", self.eta.detailing)
        if member.family == "beech" and not self.size.drilled:
            c.scope(
                self.size.steel != "stainless", "Stainless screws need pre-drilling in beech LVL", self.eta.resistance
            )
            c.scope(self._beech_limit(), f"{self.size.label} needs pre-drilling in beech LVL", self.eta.detailing)
        super().check_member(member, angle, at_point)

    def _beech_limit(self) -> float | None:
        key = "l_beech_plus" if "plus" in self.size.uses else "l_beech"
        return None if "isotec" in self.size.uses else self.eta.limit_for(key, self.d)

    def check_density(self, member: Member, rho_k: float) -> None:
        low, high = (
            (self.eta.limit("rho_max"), self.eta.limit("rho_beech_max"))
            if member.family == "beech"
            else (0, self.eta.limit("rho_max"))
        )
        self.c.scope(
            low <= rho_k <= high,
            f"{member.material.name} is covered from {low:g} to {high:g} kg/m³, not at {rho_k:g}",
            self.eta.resistance,
        )
        super().check_density(member, rho_k)

    def check_thread_length(self, member: Member, name: str) -> None:
        most = self._beech_limit() if member.family == "beech" and not self.size.drilled else None
        if most:
            if "l_g" not in self.c.given and self.size.thread != "full":
                self.c.unchecked(
                    "not-given",
                    "The greatest thread in beech LVL: l_g is not given, and the shortest is no safe default.",
                    "l_g",
                )
            self.c.reading("timtec-beech-limits")
            self.c.require(f"Thread driven into {member.label}, beech LVL", name, "≤", most, self.eta.detailing)

    def least_penetration(self, angle: float) -> str:
        return self.eta.times_d("thread_to_d")

    def require_number(self, number_name: str, penetration: str, axial_only: bool, reinforcing: bool = False) -> bool:
        c = self.c
        if c[number_name] == 1 and self.size.fixes_battens:
            c.relies(
                "single-screw",
                "One screw is accepted only for a board, batten or rafter that has at least two in all ({clause}).",
                clause=self.eta.detailing,
            )
            return False
        if c[number_name] == 1 and axial_only:
            c.require(
                "Penetration of a single screw",
                penetration,
                "≥",
                self.eta.times_d("long_thread_to_d"),
                self.eta.detailing,
            )
            return not reinforcing
        return super().require_number(number_name, penetration, axial_only, reinforcing)

    def check_inclined_on_steel(self) -> Row | None:
        c, washer = self.c, self.angled_washer()
        if washer:
            c.reading("timtec-angled-washer")
        else:
            wording = "On steel the head sits in an angled washer, and {screw} has none for {theta:g}° ({clause})"
            c.clash("no-washer", wording, "theta", screw=self.size.label, theta=c["theta"], clause=self.eta.detailing)
        return washer


class _Capacity(Capacity):
    def angle_factor(self, member: Member, angle: str, thread: str) -> tuple[Formula, str]:
        c = self.c
        if c.flag("alternative_k_ax"):
            least = rule(Scope(self.size).least_penetration(c[angle]))
            sizes = [self.d if name == "d" else c[angle] for name in least.variables]
            if not axial.K_AX_ALTERNATIVE.out_of_range([c[angle]]) and c[thread] >= least.evaluate(sizes) - 1e-9:
                return axial.K_AX_ALTERNATIVE, "asked for; the angle is at least 15° and the thread long enough"
            c.warn(
                "alternative-k-ax",
                "The alternative k_ax is not used in {member}: it needs 15° and min(20 d, 4 d / sin α) of thread.",
                member=member.label,
            )
        formula, why = super().angle_factor(member, angle, thread)
        return (axial.K_AX_LVL if formula is axial.K_AX and member.family in VENEERS else formula), why

    def counted_head(self) -> str:
        if self.c["d_h"] <= self.eta.limit("d_h_max"):
            return "d_h"
        self.size.write_limit("d_h_max")
        return "d_h_max"

    def write_timber_head_parameter(self, member: Member) -> dict[str, str]:
        c = self.c
        if not self.write_beech_head_parameter(member, axial.F_HEAD_BEECH_TIMTEC):
            self.size.write_limit("f_head" if c["d_h"] <= self.eta.limit("d_h_small") else "f_head_low", "f_head_k")
            return {}
        c.reading("timtec-beech-head")
        self.size.write_limit("rho_max", "rho_k_head")
        return {"rho_k": "rho_k_head"}

    def thick_plate_from(self, member: Member) -> str:
        return "t_thick" if self.size.head == "joist hanger" else ""


class _Distances(Distances):
    def needs_douglas_factor(self, member: Member) -> bool:
        return super().needs_douglas_factor(member) and not self.size.drilled

    def eased_beside(self, member: Member, place: Placement) -> bool:
        if member.family == "beech" and not self.size.drilled:
            self.c.reading("timtec-beech-steel")
            return False
        return super().eased_beside(member, place)

    def spaced_as_drilled(self, member: Member) -> bool:
        return self.size.drilled or ("plus" in self.size.uses and member.family != "beech")

    def general_spacing(self, member: Member, place: Placement) -> Rule | None:
        if self.d == 5 and self.spaced_as_drilled(member):
            self.c.reading("timtec-edge")
        if member.family == "beech" and not self.size.drilled:
            return spacing.rule("light" if member.material.name.endswith("Q") else "dense", self.eta.detailing)
        return super().general_spacing(member, place)

    def special_spacings(self, member: Member, place: Placement, other: str) -> list[str]:
        if place.axial_only and "plus" in self.size.uses:
            return ["axial"] if member.family in SOFTWOOD | {"hardwood"} else ["axial-lvl"] * (member.family == "lvl")
        return []

    def least_thickness(self, member: Member, place: Placement) -> list[Condition]:
        if member.family != "beech" or self.size.drilled:
            return super().least_thickness(member, place)
        if member.material.name.endswith("Q"):
            return []
        return [
            spacing.thickness(
                self.c, member, place, self.eta.times_d("beech_to_d"), self.eta.detailing, "beech LVL of type S"
            )
        ]


RULES = RuleBook(
    Assessment(tables.TIMTEC, eps="alpha", alpha="eps", k_alpha="k_eps", theta="alpha_s"),
    sizes=_Sizes,
    scope=_Scope,
    capacity=_Capacity,
    distances=_Distances,
)
