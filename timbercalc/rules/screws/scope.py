"""Where a screw may be used: materials, angles, service class, pre-drilling, least thread and number."""

from ...core.resources import Row
from ...products import catalogue, tables
from ...products.materials import BOARDS, PANELS, SOFTWOOD, VENEERS
from ...products.tables import EC5
from ..en1995 import corrosion
from ..members import Member
from .sizes import Rules

USES = {
    "compression": "in compression",
    "jointed": "in mechanically jointed beams",
    "bearing": "as reinforcement of bearings",
    "cross-grain": "as reinforcement against tension across the grain",
    "shear": "as shear reinforcement",
    "dowel": "as reinforcement of dowelled connections",
    "roof": "for fixing insulation",
    "alternating": "for insulation with alternating screws",
    "perpendicular": "for insulation with perpendicular screws",
}


_TIMBERS = SOFTWOOD | {"clt", "clt-edge", "lvl"}


class Scope(Rules):
    thinly_coated = True  # the ETA states 5 µm of zinc, unless another coat is declared

    def check_use(self, use: str, topic: str = "") -> None:
        self.size.apply_readings(use)
        covered = use in self.size.uses or self.eta.provides(use)
        self.c.scope(covered, f"{self.size.label} is not covered {USES[use]}", self.eta.cite(topic or use))

    def check_service_class(self) -> None:
        c = self.c
        service_class = c.get("service_class")
        if service_class is None:
            c.unchecked(
                "not-given", "The steel against the service class: service_class is not given.", "service_class"
            )
        elif service_class > self.highest_service_class():
            c.outside(
                f"{self.size.label}, of {self.size.steel} steel, is not for service class {service_class:g}",
                self.eta.cite("corrosion"),
            )
        elif self.size.steel == "carbon":
            corrosion.check_fastener(c, "nail", "screws", self.thinly_coated)

    def highest_service_class(self) -> int:
        thinnest = self.eta.limit_for("d_class_1") or 0
        return 3 if self.size.steel != "carbon" else 1 if self.d <= thinnest else 2

    def check_member(self, member: Member, angle: str = "", at_point: bool = True) -> None:
        """The conditions on one member's material. `angle` names its angle between axis and grain."""
        c, family, name = self.c, member.family, member.material.name
        if family == "steel" or family in (BOARDS if self.eta.provides("point-in-solid-panel") else PANELS):
            c.scope(not at_point, f"{name} may only be on the side of the head", self.eta.cite("use"))
        if family in PANELS:
            self.check_panel(member)
        if family == "steel" or family in BOARDS:
            return
        c.scope(
            family in _TIMBERS or family in PANELS or self.eta.provides(family),
            f"{name} is not covered",
            self.eta.cite("use"),
        )
        if family.startswith("clt") and (least := self.eta.limit_for("d_clt")):
            c.scope(self.d >= least, f"In CLT, d must be at least {least:g} mm", f"{tables.TIMTEC}, 3.11")
        self.check_density(member, c[member.figure(c, "rho_k")])
        if self.d >= self.eta.limit("d_species") and not self.size.drilled and not self.size.cuts_its_hole:
            ok = member.species in ("spruce", "pine", "fir", "") or family == "beech"
            c.scope(ok, f"{self.size.label} needs pre-drilling in {member.species}", self.eta.detailing)
        if member.name("species") not in c.given and member.family not in ("hardwood", "beech"):
            drives = self.d >= self.eta.limit("d_species") and not self.size.drilled and not self.size.cuts_its_hole
            c.relies("species", "The timber is spruce, pine or fir." if drives else "The timber is not Douglas fir.")
        angle = angle or member.name("eps")
        self.check_angle(member, angle)
        if family in VENEERS:
            self._write_veneer_angle(member, angle)
            if not self.eta.provides("any-veneer-angle"):
                self.check_veneer_angle(member)
        if self.size.drilled:
            self._require_drill(member)

    def check_panel(self, member: Member) -> None:
        c, name = self.c, member.material.name
        c.require(
            f"Thickness of the {name}",
            member.name("t"),
            "≥",
            f"max({self.eta.times_d('panel_to_d')}, {member.material.row['t_min']})",
            self.eta.detailing,
        )
        least = self.eta.limit_for("rho_fibreboard")
        if least and name in ("hardboard", "fibreboard"):
            c.scope(
                (c.get(member.name("rho_k")) or least) >= least,
                f"Fibreboard is covered from {least:g} kg/m³",
                self.eta.cite("use"),
            )
            c.relies("density", "The {name} has at least {least:g} kg/m³.", name=name, least=least)

    def _write_veneer_angle(self, member: Member, angle: str) -> None:
        c, name = self.c, member.name("beta")
        c.bound(name, 0.0, c[angle], "a screw in the plane of the veneers")
        c.possible(name, "at most", c[angle], "cannot be, as the grain lies in the wide face", "°")

    def check_density(self, member: Member, rho_k: float) -> None:
        if member.family == "beech":
            return
        most, densest = tables.limit(EC5, "rho_driven"), tables.limit(tables.TIMTEC, "rho_max")
        if not self.size.drilled:
            self.c.scope(rho_k <= most, f"Timber above {most:g} kg/m³ must be pre-drilled", f"{EC5}, 8.3.1.1(2)")
        if rho_k > densest:
            beyond = f"Apart from beech LVL, no screw ETA names a density above {densest:g} kg/m³"
            self.c.outside(beyond, f"{tables.TIMTEC}, 3.9")

    def least_angle(self) -> float:
        return self.eta.limit("eps_min")

    def check_angle(self, member: Member, angle: str) -> None:
        c, least = self.c, self.least_angle()
        if member.family == "clt-edge" and angle not in c.given:
            if least or not self.eta.provides("clt-edge-withdrawal"):
                c.missing(angle, "in the edge of CLT, the angle to the grain of the layer that the screw is in")
            c.bound(angle, 0.0, 90.0, "a screw along the grain of its layer")
        elif member.family == "clt-edge" and c[angle] > 0:
            wording = "In the edge of {member}, each screw lies in a layer at {angle:g}° or more to its axis."
            c.relies("clt-layer", wording, member=member.label, angle=c[angle])
        if c[angle] < least:
            c.outside(
                f"{self.size.label} needs at least {least:g}° between its axis and the grain of {member.label}, "
                f"not {c[angle]:g}°",
                self.eta.detailing,
            )

    def check_veneer_angle(self, member: Member) -> None:
        self.c.scope(
            self.c[member.name("beta")] == 90,
            "In LVL only screws at right angles to the veneers are covered",
            self.eta.cite("use"),
        )

    def check_insertion(self, length: float) -> None:
        """Limits on the length driven into timber."""

    def check_thread_length(self, member: Member, name: str) -> None:
        """The ETA's limits on the thread in one member."""
        if (
            (member.at == "2" or name == "l_ef_3")  # the point side, in single or double shear
            and self.c[name] < (least := self.eta.limit("l_rafter"))
            and self.eta.provides("rafter-thread")
        ):
            wording = (
                "This screw must not fix a rafter: that needs {least:g} mm of thread on the point side ({clause})."
            )
            self.c.relies("no-rafter", wording, least=least, clause=self.eta.resistance)

    def check_compression(self, angle: str) -> None:
        self.check_use("compression", "resistance")
        least = self.eta.limit_for("eps_compression") or 0
        self.c.scope(
            self.c[angle] >= least,
            f"In compression the axis must be at {least:g}° or more to the grain",
            self.eta.resistance,
        )

    def _require_drill(self, member: Member) -> None:
        column = {"beech": "beech_lvl", "hardwood": "hardwood"}.get(member.family, "softwood")
        rows = catalogue.sized_rows("drills", self.size.product.document, self.d)
        size = f"{rows[0][column]} mm" if rows and rows[0][column] else "at most the inner thread diameter"
        wording = "The holes in {member} are pre-drilled: {size} ({clause})."
        self.c.relies("pre-drilled", wording, member=member.label, size=size, clause=self.eta.detailing)

    def least_penetration(self, angle: float) -> str:
        """The least thread on the point side, as an expression in d and eps."""
        short, long = self.eta.times_d("thread_to_d"), self.eta.times_d("long_thread_to_d")
        return short if angle == 90 else long if angle == 0 else f"min({short}/sin(eps), {long})"

    def require_number(self, number_name: str, penetration: str, axial_only: bool, reinforcing: bool = False) -> bool:
        """The least number of screws. Returns whether a single screw counts only half."""
        self.c.require("Number of screws", number_name, "≥", 2, self.eta.detailing, "")
        return False

    def covers_lateral(self, angle: float) -> bool:
        """Whether an embedment strength is given at this angle between axis and grain."""
        return True

    def check_inclined_on_steel(self) -> Row | None:
        """An inclined head needs a seat: a plate thick enough to be countersunk, or the washer that is returned."""
        c, washer = self.c, self.angled_washer()
        if washer and c["t_1"] < self.d:
            c.reading("gofix-angled-washer")
            return washer
        c.reading("inclined-seat")
        c.require("The plate can seat an inclined head without a washer", "t_1", "≥", "d", "geometry")
        return None

    def angled_washer(self) -> Row | None:
        rows = catalogue.sized_rows("washers", self.size.product.document, self.d)
        return next((row for row in rows if row["angle"] and float(row["angle"]) == self.c["theta"]), None)

    def check_bearing(self) -> None:
        self.check_use("bearing")
