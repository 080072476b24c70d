"""A screw on a sheet, under the rules that the three screw ETAs share. Each ETA's module overrides what differs."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import ClassVar

from ...core.calc import Calc, suffixed
from ...core.formula import Formula
from ...core.resources import number, source
from ...core.sheet import Condition
from ...formulas import axial, embedment, geometry, groups, reinforcement
from ...products import catalogue, tables
from ...products.catalogue import Product
from ...products.materials import BOARDS, PANELS, SOFTWOOD, VENEERS
from ...products.tables import EC5
from ..en1995 import spacing
from ..en1995.spacing import Option, Placement, Rule
from ..figures import write_limit
from ..members import Member

USES = {
    "compression": "in compression", "jointed": "in mechanically jointed beams",
    "bearing": "as reinforcement of bearings",
    "cross-grain": "as reinforcement against tension across the grain", "shear": "as shear reinforcement",
    "dowel": "as reinforcement of dowelled connections", "roof": "for fixing insulation",
    "alternating": "for insulation with alternating screws",
    "perpendicular": "for insulation with perpendicular screws",
}  # fmt: skip


@cache
def _cite(document: str, topic: str) -> str:
    return f"{document}, {tables.index('clauses', 'topic')[topic][document]}"


class Screw:
    document: ClassVar[str]
    letters: ClassVar[dict[str, str]] = {"d_i": "d_1"}
    timbers: ClassVar[frozenset[str]] = SOFTWOOD | {"clt", "clt-edge", "lvl"}
    clt_edge_withdrawal: ClassVar[bool] = False  # has the formula that needs no angle
    inclined_n_ef: ClassVar[bool] = False  # has max(n^0.9, 0.9 n)
    annex_g: ClassVar[bool] = False
    roof_reduces_batten_thread: ClassVar[bool] = True  # k_1 and k_2 apply in the batten too
    roof_reduces_alternating: ClassVar[bool] = False  # k_1 and k_2 apply to alternating screws
    alternating_head_counts: ClassVar[bool] = False
    reinforcing_screws_all_count: ClassVar[bool] = False  # n_ef = n in tension too
    point_in_solid_panel: ClassVar[bool] = True
    buckling_table_has_column_length: ClassVar[bool] = False
    shear_share: ClassVar[Formula] = reinforcement.ETA_H
    shear_strength: ClassVar[Formula] = reinforcement.SHEAR_STRENGTH
    shear_rows_share_force: ClassVar[bool] = True
    readings: ClassVar[dict[str, tuple[str, ...]]] = {}  # occasion -> entries of the register

    def __init__(self, c: Calc, product: Product) -> None:
        self.c, self.product = c, product
        self.d = c["d"]
        self.uses = product.uses
        self.thread = product.thread
        self.drilled = "predrilled" in c.settings and c.flag("predrilled")
        self.tip = ""
        self.on_roof = False
        if c.known.get("d_i", 0) >= self.d:
            c.refuse("d_i", f"{c['d_i']:g} mm leaves no thread; allowed: less than d = {self.d:g} mm.")
        self.resistance, self.detailing = self.cite("resistance"), self.cite("detailing")
        c.sheet.letters.update(self.letters)
        self.describe()
        self.head = self._head()
        self.check_service_class()
        for key in product.readings:
            c.reading(key)

    # The document

    def cite(self, topic: str) -> str:
        return _cite(self.document, topic)

    def document_for(self, key: str) -> str:
        return self.document

    def limit(self, key: str) -> float:
        return tables.limit(self.document_for(key), key)

    def write_limit(self, key: str, name: str = "") -> float:
        return write_limit(self.c, self.document_for(key), key, name, self.d)

    def apply_readings(self, occasion: str) -> None:
        for key in self.readings.get(occasion, ()):
            self.c.reading(key)

    @property
    def label(self) -> str:
        return f"{self.product.name} {self.d:g}"

    def check_use(self, use: str, topic: str = "") -> None:
        self.apply_readings(use)
        self.c.scope(use in self.uses, f"{self.label} is not covered {USES[use]}", self.cite(topic or use))

    # The product's own figures

    def describe(self) -> None:
        c, product = self.c, self.product
        c.cite(self.document)
        for name in ("L", "l_g", "l_g2"):
            low, high = self.length_range(name)
            if name in c.given and not low <= c[name] <= high:
                c.outside(
                    f"{self.label} has {name} from {low:g} to {high:g} mm, not {c[name]:g} mm", product.size_source
                )
        thread = "partial or full" if self.thread == "either" else self.thread
        c.note(f"{self.label} × {c['L']:g}: {product.steel} steel, {thread} thread.")

    def length_range(self, name: str) -> tuple[float, float]:
        figures = self.product.figures
        shortest = 4 * self.d if name == "l_g" else 0
        return figures.get(f"{name}_min", shortest), figures.get(f"{name}_max", 1e5)

    def _head(self) -> str:
        """The head's name: as given, else the one that has the given diameter, else the first."""
        c, heads = self.c, self.product.heads
        if "head" in c.given:
            head = c.text("head")
            if head not in heads and not self.has_unlisted_head(head):
                c.refuse("head", f"{self.label} has no head {head!r}; allowed: {', '.join(heads) or 'none; give d_h'}.")
            return head
        return next((h for h, (d_h, _) in heads.items() if d_h and d_h == c.known.get("d_h")), next(iter(heads), ""))

    def has_unlisted_head(self, head: str) -> bool:
        return False

    def tabled(self, name: str) -> float | None:
        if name in ("d_h", "h_h") and self.head in self.product.heads:
            return self.product.heads[self.head][name == "h_h"]
        return self.product.figures.get(name)

    def knows(self, name: str) -> bool:
        return name in self.c or self.tabled(name) is not None

    def figure(self, name: str) -> float:
        """Puts a dimension or strength on the sheet."""
        c = self.c
        if name in c.sheet.figures:
            return c[name]
        if name.startswith(("f_", "M_")):
            return c.figure(name, self.tabled(name), self.product.strength_source)
        self.apply_readings(name)
        head = f", head {self.head}" if name in ("d_h", "h_h") and self.head else ""
        return c.figure(name, self.tabled(name), self.product.size_source + head)

    def write_yield_moment(self) -> None:
        c, f_u_k = self.c, self.tabled("f_u_k")
        if f_u_k is None:
            self.figure("M_y_k")
        elif "M_y_k" in c.given:
            c.figure("M_y_k", embedment.YIELD_SCREW(f_u_k=f_u_k, d=self.d), self.resistance)
        else:
            c.figure("f_u_k", f_u_k, self.resistance, "Strength in the formula for the yield moment", "N/mm²")
            c.step(embedment.YIELD_SCREW)

    def write_thread_length(self) -> None:
        """Puts l_g on the sheet, and for a double thread l_g2."""
        c, product, length = self.c, self.product, self.c["L"]
        low, high = self.length_range("l_g")
        if "l_g" in c.given:
            if c["l_g"] > length:
                c.refuse("l_g", f"{c['l_g']:g} mm is longer than the screw; allowed: up to L = {length:g} mm.")
            if self.thread == "full" and product.unthreaded:
                c.figure("l_g", length - self._unthreaded(), product.size_source)
        elif product.unthreaded:
            c.figure("l_0_A", self._unthreaded(), product.size_source, "Length without thread", "mm")
            c.step(geometry.REST, "l_g", title="Thread length", clause=product.size_source, a="L", b="l_0_A")
            self.apply_readings("unthreaded")
        elif self.thread == "full":
            self.write_full_thread()
        elif "l_g_min" in product.figures:
            c.assume("l_g", min(low, length), f"the shortest of {low:g} to {high:g} mm in {product.size_source}")
        else:
            self.figure("l_g")
        if self.thread == "double" and "l_g2_min" in product.figures:
            c.assume("l_g2", product.figures["l_g2_min"], f"the shortest in {product.size_source}")
        if self.thread == "double" and "l_g2" in c and c["l_g"] + c["l_g2"] > length:
            c.refuse("l_g", f"the two threads, {c['l_g']:g} and {c['l_g2']:g} mm, are longer than L = {length:g} mm.")

    def _unthreaded(self) -> float:
        return next(free for up_to, free in self.product.unthreaded if self.c["L"] <= up_to)

    def write_full_thread(self) -> None:
        self.figure("l_g")

    # Scope

    def check_service_class(self) -> None:
        c = self.c
        service_class = c.get("service_class")
        if service_class is None:
            c.unchecked("The steel against the service class: service_class is not given.")
        elif service_class > self.highest_service_class():
            c.outside(f"{self.label}, of {self.steel} steel, is not for service class {service_class:g}",
                      self.cite("corrosion"))  # fmt: skip

    @property
    def steel(self) -> str:
        return self.product.steel

    def highest_service_class(self) -> int:
        thinnest = tables.limit_for(self.document, "d_class_1", 0) or 0
        return 3 if self.steel != "carbon" else 1 if self.d <= thinnest else 2

    def check_member(self, member: Member, angle: str = "", at_point: bool = True) -> None:
        """The conditions on one member's material. `angle` names its angle between axis and grain."""
        c, family, name = self.c, member.family, member.material.name
        if family == "steel" or family in (BOARDS if self.point_in_solid_panel else PANELS):
            c.scope(not at_point, f"{name} may only be on the side of the head", self.cite("use"))
        if family in PANELS:
            self.check_panel(member)
        if family == "steel" or family in BOARDS:
            return
        c.scope(family in self.timbers or family in PANELS, f"{name} is not covered", self.cite("use"))
        if family.startswith("clt") and (least := tables.limit_for(self.document_for("d_clt"), "d_clt", 0)):
            c.scope(self.d >= least, f"In CLT, d must be at least {least:g} mm", f"{tables.TIMTEC}, 3.11")
        self.check_density(member, c[member.figure(c, "rho_k")])
        if self.d >= self.limit("d_species") and not self.drilled and not self.free_of_species_rule():
            ok = member.species in ("spruce", "pine", "fir", "") or family == "beech"
            c.scope(ok, f"{self.label} needs pre-drilling in {member.species}", self.detailing)
        angle = angle or member.name("eps")
        self.check_angle(member, angle)
        if family in VENEERS:
            self._write_veneer_angle(member, angle)
            self.check_veneer_angle(member)
        if self.drilled:
            self._note_drill(member)

    def check_panel(self, member: Member) -> None:
        c, name = self.c, member.material.name
        c.require(
            f"Thickness of the {name}",
            member.name("t"),
            "≥",
            f"max(1.2*d, {member.material.row['t_min']})",
            self.detailing,
        )
        least = tables.limit_for(self.document_for("rho_fibreboard"), "rho_fibreboard", 0)
        if least and name in ("hardboard", "fibreboard"):
            c.scope(
                (c.get(member.name("rho_k")) or least) >= least,
                f"Fibreboard is covered from {least:g} kg/m³",
                self.cite("use"),
            )
            c.note(f"The {name} has at least {least:g} kg/m³ ({self.cite('use')}).")

    def _write_veneer_angle(self, member: Member, angle: str) -> None:
        c, name = self.c, member.name("beta")
        if member.depth == "t" and c[angle] == 90:
            c.assume(name, 90.0, "the screw is square to the wide face")
        else:
            c.assume(name, 0.0, "the screw lies in the plane of the veneers")
        if c[name] > c[angle]:
            c.refuse(
                name,
                f"the grain lies in the wide face, so {c[name]:g}° cannot be; allowed: up to {angle} = {c[angle]:g}°.",
            )

    def check_density(self, member: Member, rho_k: float) -> None:
        if member.family == "beech":
            return
        most, densest = tables.limit(EC5, "rho_driven"), tables.limit(tables.TIMTEC, "rho_max")
        if not self.drilled:
            self.c.scope(rho_k <= most, f"Timber above {most:g} kg/m³ must be pre-drilled", f"{EC5}, 8.3.1.2(2)")
        if rho_k > densest:
            beyond = f"Apart from beech LVL, no screw ETA names a density above {densest:g} kg/m³"
            self.c.outside(beyond, f"{tables.TIMTEC}, 3.9")

    def free_of_species_rule(self) -> bool:
        return False

    def least_angle(self) -> float:
        return self.limit("eps_min")

    def check_angle(self, member: Member, angle: str) -> None:
        c, least = self.c, self.least_angle()
        if member.family == "clt-edge" and angle not in c.given:
            if least or not self.clt_edge_withdrawal:
                c.missing(angle, "in the edge of CLT, the angle to the grain of the layer that the screw is in")
            c.assume(angle, 0.0, "the screw may lie along a layer's grain")
        if c[angle] < least:
            c.outside(f"{self.label} needs at least {least:g}° between its axis and the grain of {member.label}, "
                      f"not {c[angle]:g}°", self.detailing)  # fmt: skip

    def check_veneer_angle(self, member: Member) -> None:
        self.c.scope(self.c[member.name("beta")] == 90, "In LVL only screws at right angles to the veneers are covered",
                     self.cite("use"))  # fmt: skip

    def check_insertion(self, length: float) -> None:
        """Limits on the length driven into timber."""

    def check_thread_length(self, member: Member, name: str) -> None:
        """An ETA's own limits on the thread in one member."""

    def check_compression(self, angle: str) -> None:
        self.check_use("compression", "resistance")
        least = tables.limit_for(self.document, "eps_compression", 0) or 0
        self.c.scope(
            self.c[angle] >= least,
            f"In compression the axis must be at {least:g}° or more to the grain",
            self.resistance,
        )

    def _note_drill(self, member: Member) -> None:
        column = {"beech": "beech_lvl", "hardwood": "hardwood"}.get(member.family, "softwood")
        rows = catalogue.sized_rows("drills", self.product.document, self.d)
        size = f"{rows[0][column]} mm" if rows and rows[0][column] else "at most the inner thread diameter"
        self.c.note(f"Drill diameter in {member.label}: {size} ({self.detailing}).")

    def least_penetration(self) -> str:
        """The least thread on the point side, as an expression."""
        return "min(4*d/sin(eps), 20*d)"

    def require_number(self, number_name: str, penetration: str, axial_only: bool, reinforcing: bool = False) -> bool:
        """The least number of screws. Returns whether a single screw counts only half."""
        self.c.require("Number of screws", number_name, "≥", 2, self.detailing, "")
        return False

    # Axial capacity

    def write_withdrawal_parameter(self, member: Member) -> None:
        c = self.c
        timber = {"beech": "beech-drilled" if self.drilled else "beech-driven", "lvl": "lvl", "hardwood": "hardwood"}
        row = catalogue.withdrawal_row(self.product, self.d, timber.get(member.family, "softwood"), self.tip)
        if row and row["reading"]:
            c.reading(row["reading"])
        if row is None or not row["f_ax_k"]:
            holes = "pre-drilled" if self.drilled else "not pre-drilled"
            tip = f" with tip {self.tip}" if self.tip else ""
            c.outside(
                f"{self.label}{tip} has no withdrawal parameter for {member.material.name}, {holes}", self.resistance
            )
        for name, title, unit in (("f_ax_k", "Withdrawal parameter", "N/mm²"), ("rho_a", "Its density", "kg/m³")):
            first = c.sheet.figures.get(name)
            if first is None:
                c.figure(name, number(row[name]), source(row), title, unit)
            elif (first.value if first.tabled is None else first.tabled) != number(row[name]):
                c.figure(member.name(name), number(row[name]), source(row), f"{title}, {member.label}", unit)

    def angle_factor(self, member: Member, angle: str, thread: str) -> tuple[Formula, str]:
        """The formula for k_ax, and why."""
        if self.c[angle] >= 45:
            return axial.K_AX_FULL, "the axis is at 45° or more to the grain"
        return axial.K_AX, "the axis is at less than 45° to the grain"

    def counted_thread(self, name: str) -> str:
        """The name of the thread length that counts."""
        return name

    def write_head_parameter(self, member: Member) -> dict[str, str]:
        """Puts f_head_k on the sheet. Returns the names for the other variables of the head formula."""
        c = self.c
        self.write_limit("rho_head", "rho_a_head")
        bind = {"rho_a": "rho_a_head", "d_h": self.counted_head()}
        if member.family in PANELS:
            self.write_limit("rho_panel", "rho_k_panel")
            bind["rho_k"] = "rho_k_panel"
            if member.name("rho_k") in c and c[member.name("rho_k")] < c["rho_k_panel"]:
                bind["rho_k"] = member.name("rho_k")
            if c[member.name("t")] <= 20:
                return bind | self.write_panel_head_parameter()
        return bind | self.write_timber_head_parameter(member)

    def write_panel_head_parameter(self) -> dict[str, str]:
        self.write_limit("f_head_panel", "f_head_k")
        return {}

    def write_timber_head_parameter(self, member: Member) -> dict[str, str]:
        self.write_limit("f_head", "f_head_k")
        return {}

    def write_beech_head_parameter(self, member: Member, formula: Formula) -> bool:
        """Takes the head parameter for beech LVL, if its conditions hold."""
        c = self.c
        if not (
            member.family == "beech"
            and not formula.out_of_range([c["d_h"]])
            and c[member.name("rho_k")] >= self.limit("rho_beech_head")
            and c[member.name(member.depth)] >= self.limit("t_beech_head")
        ):
            return False
        if "f_head_k" in c.given:
            c.figure("f_head_k", formula(d_h=c["d_h"]), self.resistance)
        else:
            c.step(formula)
        return True

    def counted_head(self) -> str:
        """The name of the head diameter that counts."""
        if self.c["d_h"] <= 2.5 * self.d:
            return "d_h"
        self.c.step(axial.HEAD_CAP, clause=self.resistance)
        self.apply_readings("head cap")
        return "d_h_ef"

    def write_head_diameter(self) -> None:
        """Puts d_h on the sheet: the head's, or that of its washer."""
        c = self.c
        washer = c.text("washer") if "washer" in c.given else ""
        if not washer:
            self.figure("d_h")
            return
        rows = [r for r in catalogue.sized_rows("washers", self.product.document, self.d) if r["outer_diameter"]]
        row = next((r for r in rows if r["washer"] == washer), None)
        if row is None:
            allowed = ", ".join(r["washer"] for r in rows) or "none"
            c.refuse("washer", f"{self.label} has no washer {washer!r}; allowed: {allowed}.")
        if self.head and not self.head.startswith(("countersunk", "dh")):
            c.outside(f"Washers are for countersunk heads, not for the head {self.head}", self.detailing)
        self.write_washer(float(row["outer_diameter"]), f"{source(row)}, washer {washer}")

    def write_washer(self, diameter: float, origin: str) -> None:
        self.c.figure("d_h", diameter, origin)

    # Lateral capacity

    def thick_plate_from(self, member: Member) -> str:
        """The key of the limit from which this screw's head makes a plate thick; empty for the Eurocode rule."""
        return ""

    def bolt_rule_for_n_ef(self) -> bool:
        return False

    def covers_lateral(self, angle: float) -> bool:
        """Whether an embedment strength is given at this angle between axis and grain."""
        return True

    # Distances

    def spacing_options(self, member: Member, place: Placement, other: str) -> Iterator[Option]:
        """The rule sets that may be used, in the order of preference. `other` is "steel", "panel" or ""."""
        douglas = self.needs_douglas_factor(member)
        if member.family in ("clt", "clt-edge"):
            clt = spacing.rule(member.family, self.detailing)
            yield (spacing.in_douglas(clt) if douglas else clt), []
        if member.family == "clt-edge":
            return
        special = [spacing.rule(name, self.detailing) for name in self.special_spacings(member, place, other)]
        special = [spacing.in_douglas(r) for r in special] if douglas else special
        if place.axial_only:
            yield from ((r, []) for r in special)
        base = self.general_spacing(member, place)
        if base:
            base = spacing.beside(spacing.in_douglas(base) if douglas else base, "" if place.axial_only else other)
            if member.family == "plywood":
                base = spacing.in_plywood(base)
            elif self.widely_spaced(member, place):
                base = replace(base, a_4_c="3*d", title=f"{base.title}, edge eased for 25 d")
            yield base, ([] if member.family in PANELS else self.least_thickness(member, place))
        if not place.axial_only:
            yield from ((r, []) for r in special)

    def needs_douglas_factor(self, member: Member) -> bool:
        return member.species == "Douglas fir"

    def widely_spaced(self, member: Member, place: Placement) -> bool | None:
        """Whether spacing along the grain and end distance are at least 25 d."""
        factor = spacing.DOUGLAS_FACTOR if self.needs_douglas_factor(member) else 1
        return spacing.at_least(self.c, (*place.along, place.end), 25 * factor * self.d)

    def spaced_as_drilled(self, member: Member) -> bool:
        return self.drilled

    def general_spacing(self, member: Member, place: Placement) -> Rule | None:
        rho_k = 0 if member.family in BOARDS else self.c[member.name("rho_k")]
        return spacing.nail_rule(self.d, rho_k, self.spaced_as_drilled(member), self.detailing)

    def special_spacings(self, member: Member, place: Placement, other: str) -> list[str]:
        if not place.axial_only or member.family in PANELS:
            return []
        self.apply_readings("axial spacing")
        return ["axial-wide"]

    def least_thickness(self, member: Member, place: Placement) -> list[Condition]:
        c = self.c
        least = tables.limit_for(self.document_for("t_min"), "t_min", self.d)
        assert least is not None
        if self.spaced_as_drilled(member):
            return [spacing.thickness(c, member, place, least, self.detailing)]
        relief = (self.widely_spaced(member, place), least, self.detailing)
        return [spacing.driven_thickness(c, member, place, relief, self.fixes_battens())]

    def fixes_battens(self) -> bool:
        return False

    def joist_spacings(self) -> list[str]:
        """Rule sets for the joist of a joist-to-header connection."""
        return []

    # Groups and annexes

    def axial_group(self, number_name: str, single_counts_half: bool, at: str) -> None:
        if single_counts_half:
            self.c.step(groups.SINGLE, suffixed("n_ef", at))
        else:
            self.c.step(groups.AXIAL, suffixed("n_ef", at), n=number_name)

    def note_inclined(self, on_steel: bool) -> None:
        """What the ETA asks of an inclined screw's installation."""

    def check_bearing(self) -> None:
        self.check_use("bearing")

    def write_shear_core(self) -> None:
        self.figure("d_i")

    def check_shear_spacing(self) -> None:
        """Limits on a_1 of shear reinforcement."""

    def write_column_core(self) -> str:
        """Puts the core of the screw as a free column on the sheet. Returns its name; empty if it is not known."""
        if not self.knows("d_i"):
            return ""
        self.figure("d_i")
        self.figure("f_y_k")
        return "d_i"
