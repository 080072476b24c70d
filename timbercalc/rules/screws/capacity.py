"""The parameters of a screw's capacity: which figure and which form of a formula its ETA sets."""

from ...core.calc import suffixed
from ...core.formula import Formula
from ...core.resources import number, source
from ...formulas import axial, embedment, groups, reinforcement
from ...products import catalogue, tables
from ...products.materials import PANELS, VENEERS
from ...products.tables import EC5
from ..members import Member
from .sizes import Rules


class Capacity(Rules):
    shear_share: Formula = reinforcement.ETA_H
    shear_strength: Formula = reinforcement.SHEAR_STRENGTH
    on_roof = False

    def write_yield_moment(self) -> None:
        c, f_u_k = self.c, self.size.tabled("f_u_k")
        if f_u_k is None:
            self.size.figure("M_y_k")
        elif "M_y_k" in c.given:
            c.figure("M_y_k", embedment.YIELD_SCREW(f_u_k=f_u_k, d=self.d), self.eta.resistance)
        else:
            c.figure("f_u_k", f_u_k, self.eta.resistance, "Strength in the formula for the yield moment", "N/mm²")
            c.step(embedment.YIELD_SCREW)

    def write_withdrawal_parameter(self, member: Member) -> None:
        c = self.c
        timber = {
            "beech": "beech-drilled" if self.size.drilled else "beech-driven",
            "lvl": "lvl",
            "hardwood": "hardwood",
        }
        row = catalogue.withdrawal_row(self.size.product, self.d, timber.get(member.family, "softwood"), self.size.tip)
        if row and row["reading"]:
            c.reading(row["reading"])
        if row is None or not row["f_ax_k"]:
            holes = "pre-drilled" if self.size.drilled else "not pre-drilled"
            tip = f" with tip {self.size.tip}" if self.size.tip else ""
            c.outside(
                f"{self.size.label}{tip} has no withdrawal parameter for {member.material.name}, {holes}",
                self.eta.resistance,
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
        self.size.write_limit("rho_head", "rho_a_head")
        bind = {"rho_a": "rho_a_head", "d_h": self.counted_head()}
        density, panel = member.name("rho_k"), member.family in PANELS
        if panel or (member.family in VENEERS | {"clt"} and c[density] > self.eta.limit("rho_panel")):
            most = self.size.write_limit("rho_panel", "rho_k_panel")
            bind["rho_k"] = density if c.known.get(density, most) < most else "rho_k_panel"
            if not panel:
                c.reading("lvl-head")
            elif density not in c and member.family == "plywood":
                c.relies("density", "The plywood has at least {least:g} kg/m³.", least=most)
        if panel and c[member.name("t")] <= self.eta.limit("t_head_panel"):
            return bind | self.write_panel_head_parameter()
        return bind | self.write_timber_head_parameter(member)

    def write_panel_head_parameter(self) -> dict[str, str]:
        self.size.write_limit("f_head_panel", "f_head_k")
        return {}

    def write_timber_head_parameter(self, member: Member) -> dict[str, str]:
        self.size.write_limit("f_head", "f_head_k")
        return {}

    def write_beech_head_parameter(self, member: Member, formula: Formula) -> bool:
        """Takes the head parameter for beech LVL, if its conditions hold."""
        c = self.c
        if not (
            member.family == "beech"
            and not formula.out_of_range([c["d_h"]])
            and c[member.name("rho_k")] >= self.eta.limit("rho_beech_head")
            and c[member.name(member.depth)] >= self.eta.limit("t_beech_head")
        ):
            return False
        c.step_unless_given(formula)
        return True

    def counted_head(self) -> str:
        """The name of the head diameter that counts."""
        if self.c["d_h"] <= self.eta.limit("head_to_d") * self.d:
            return "d_h"
        self.c.step(axial.HEAD_CAP, clause=self.eta.resistance)
        self.size.apply_readings("head cap")
        return "d_h_ef"

    def thick_plate_from(self, member: Member) -> str:
        """The key of the limit from which this screw's head makes a plate thick; empty for the Eurocode rule."""
        return ""

    def axial_group(self, number_name: str, single_counts_half: bool, at: str) -> None:
        if single_counts_half:
            self.c.step(groups.SINGLE, suffixed("n_ef", at))
        else:
            self.c.step(groups.AXIAL, suffixed("n_ef", at), n=number_name)

    @property
    def takes_bolt_rule(self) -> bool:
        """Whether the bolt rule for n_ef applies beside the nail rule."""
        return not self.eta.provides("nail-rule-alone") and self.d > tables.limit(EC5, "d_as_nail")
