"""The capacities and distances of one GH nail or screw, ETA-13/0523, 3.5."""

from ..core.calc import Calc
from ..core.resources import source, table
from ..formulas import axial, embedment, geometry
from ..formulas import lateral as plates
from ..products import tables
from ..products.materials import BOARDS, PANELS, SOFTWOOD, materials
from ..products.tables import EC5, GH
from . import eta_13_0523 as gh
from .en1993 import plates as steel_plates
from .en1995 import lateral, spacing
from .en1995.fastening import Fastening, Share
from .en1995.spacing import Option, Placement
from .eta_13_0523 import Fastener
from .figures import write_limit
from .members import Member


class PlateFastener(Fastening):
    """`dense` and `steel` are known once its capacity is written: see `_density_of` and `_axial_capacity`."""

    def __init__(self, c: Calc, member: Member) -> None:
        super().__init__(c, Member("1", "the plate", materials()["steel"], "steel"), member)
        self.fastener, self.dense, self.steel = gh.read_fastener(c), False, ""
        _lengths(c, self.fastener, member)

    def capacity(self) -> str:
        c, fastener, member = self.c, self.fastener, self.second
        c.section("Axial capacity of one fastener")
        density, self.dense = _density_of(c, fastener, member)
        _write_embedment(c, fastener, member, density)
        self.steel = _axial_capacity(c, fastener, member, density, self.dense)
        c.section("Lateral capacity of one fastener")
        steel_plates.write_strengths(c, "t_1")
        return _lateral_capacity(c, fastener, self.dense)

    def spacing_options(self, member: Member, place: Placement) -> list[Option]:
        c, drilled = self.c, self.c.flag("predrilled")
        rho_k = 0 if member.family in BOARDS else c[member.density_for_limits(c)]
        if rho_k > tables.limit(EC5, "rho_driven") and not drilled:
            c.unchecked(
                "no-spacing-rule",
                "Distances: EN 1995-1-1, Table 8.2, stops at 500 kg/m³ without pre-drilling. Those shown are a lower "
                "bound; take the real ones from the member's own ETA.",
            )
        further = [] if member.family in PANELS or drilled else [spacing.driven_thickness(c, member, place)]
        return [(spacing.beside(spacing.nail_rule(c["d"], rho_k, drilled), "steel"), further)]

    def share(self, member: Member) -> Share:
        drilled = self.c.flag("predrilled")
        return Share("t_2", "t_pen", "d" * drilled, "t_pen", loose=drilled and self.fastener.is_nail)


def _lengths(c: Calc, fastener: Fastener, member: Member) -> None:
    if member.family == "beech" or (member.family == "lvl" and not fastener.is_nail):
        c.bound("beta_2", 0.0, 90.0, "a fastener in the edge of the LVL")
    else:
        c.known.setdefault("beta_2", 90.0)  # a key of every sheet of this kind
    c.step(geometry.PENETRATION, s_1="t_1", s_2="t_2")
    gh.check_member(c, fastener, member)
    c.combine("sum", "s_far", ("t_1", "t_2"), "From the head to the far face", "geometry", "mm")
    c.step(geometry.THREAD_BETWEEN, title="Thread in the timber", x_1="t_1", x_2="s_far")
    c.require("Number of fasteners", "n_tot", "≥", 2, f"{EC5}, 8.3.1.1(9)", "")
    if member.family in ("osb", "particleboard"):
        c.figure("l_tip", None, f"{GH}, Annex A")
        c.require("The tip passes through the panel", "L", "≥", "s_far + l_tip", f"{GH}, 3.5")
    elif fastener.is_nail:
        c.require("Penetration", "t_pen", "≥", "6*d", f"{EC5}, 8.3.1.2(2)")
    else:
        least = f"{tables.limit(GH, 'screw_to_d'):g}*d"
        c.require("Penetration", "t_pen", "≥", least, f"{GH}, Table B.3, the shortest screw")


def _density_of(c: Calc, fastener: Fastener, member: Member) -> tuple[str, bool]:
    """The name of the density for the formulas, and whether the rules for dense timber apply."""
    if member.family in ("osb", "particleboard"):
        write_limit(c, GH, "rho_osb", "rho_ef")
        c.reading("gh-density")
        return "rho_ef", True
    rho_k, cap = c[member.figure(c, "rho_k")], gh.density_cap(c, fastener, member)
    if member.family in SOFTWOOD:  # Annex B prints softwood up to this density
        c.within(
            "rho_k_2",
            None,
            max(float(row["rho_k"]) for row in table("gh_tables") if not row["beta"]),
            "the most that is tabled for softwood",
            f"{GH}, Annex B",
        )
        c.sheet.ranged.add("rho_k_2")
    if rho_k > cap:
        c.reading("gh-density")
        c.figure("rho_ef", cap, f"{GH}, 3.5", "Greatest density that counts", "kg/m³")
    return "rho_ef" if rho_k > cap else "rho_k_2", c[member.density_for_limits(c)] > tables.limit(GH, "rho_thick")


def _write_embedment(c: Calc, fastener: Fastener, member: Member, density: str) -> None:
    fastener.figure(c, "M_y_k", "Yield moment", "Nmm")
    if not fastener.is_nail:
        c.reading("gh-yield")
    if member.family == "beech":
        fastener.figure(c, "f_h_0", "Base value of the embedment strength", "N/mm²")
        c.step(embedment.K_BETA_BEECH, at="2", clause=fastener.clause)
        c.step(embedment.GH_BEECH, at="2", clause=fastener.clause)
    elif member.family == "plywood":
        c.step(embedment.PLYWOOD, at="2", rho_k=density)
    elif not lateral.panel_embedment(c, member, "t_2"):
        c.step(embedment.NAIL, at="2", rho_k=density)


def _axial_capacity(c: Calc, fastener: Fastener, member: Member, density: str, dense: bool) -> str:
    """Writes F_ax_Rk. Returns the name of the steel's capacity."""
    beech = member.family == "beech"
    column = "f_ax_k" if not beech else "f_ax_beech_drilled" if c.flag("predrilled") else "f_ax_beech_driven"
    fastener.figure(c, "f_ax_k", "Withdrawal parameter", "N/mm²", column)
    c.figure("rho_a", tables.limit(GH, "rho_beech" if beech else "rho_a"), fastener.clause, "Its density", "kg/m³")
    edge = not fastener.is_nail and member.family in ("beech", "lvl") and c["beta_2"] < 90
    c.step(axial.WITHDRAWAL_NORMAL, "F_w_face" if edge else "", clause=fastener.clause, rho_k=density)
    if edge:
        c.step(axial.GH_EDGE, why="the screw is not square to the wide face")
    fastener.figure(c, "f_tens_k", "Tensile capacity", "N")
    steel = "f_tens_k"
    if dense:
        steel, strength = "F_t_Rk", "f_h_k_2"
        c.reading("gh-beech" if beech else "gh-density-factor")
        if beech and fastener.is_nail:
            strength = "f_h_90"
            c.figure("alpha_90", 90.0, "see the readings", "Load angle for the cap on the axial capacity", "°")
            c.step(
                embedment.GH_BEECH,
                strength,
                "2",
                "Embedment strength across the grain",
                fastener.clause,
                alpha="alpha_90",
            )
        c.step(axial.GH_STEEL, clause=fastener.clause, why="the density is above 480 kg/m³", f_h_k=strength)
    c.least(
        "F_ax_Rk", {"F_w_Rk": "withdrawal", steel: "tensile failure"}, "Axial capacity of one fastener", fastener.clause
    )
    return steel


def _lateral_capacity(c: Calc, fastener: Fastener, dense: bool) -> str:
    clause = fastener.clause
    c.step(plates.ROPE_GH_NAIL if fastener.is_nail else plates.ROPE, clause=clause)
    fastener.figure(c, "t_0", "Least thickness of a thin plate", "mm")
    fastener.figure(c, "t_thick", "A plate is thick from", "mm")

    def modes(listed: list[lateral.Mode]) -> dict[str, str]:
        return lateral.modes(c, listed, f"{clause}, mode", plates.WITH_ROPE, "2", t="t_pen")

    if dense:
        c.note(f"Above {tables.limit(GH, 'rho_thick'):g} kg/m³ every plate counts as thin ({clause}).")
        c.reading("gh-dense")
        mode = lateral.least(c, modes(lateral.THIN), clause)
    elif c["t_1"] >= c["t_thick"]:
        mode = lateral.least(c, modes(lateral.THICK), clause)
    else:
        c.least("F_thin", modes(lateral.THIN), "Lateral capacity with a thin plate", clause)
        title = "Thinnest plate for that capacity"
        c.step(plates.PLATE_MINIMUM, "t_thin", title=title, clause=clause, F_v_Rk="F_thin")
        if c["t_1"] > c["t_thin"]:
            mode = lateral.between(c, modes(lateral.THICK), clause, "t_1", clause)
        else:
            c.combine("min", "F_v_Rk", ["F_thin"], "Lateral capacity per fastener", clause, "N")
            mode = c.mode("F_thin")
    c.step(plates.PLATE_MINIMUM, clause=clause)
    c.require("Plate thickness", "t_1", "≥", "t_min", clause)
    return mode


def compare_with_annex_b(c: Calc, fastener: Fastener, member: Member) -> None:
    """Where Annex B prints this very case, the sheet shows both figures. The table is never the lower."""
    cells = gh.printed(c, fastener, member)
    if member.family == "beech":
        quantity = f"F_v {c['alpha_2']:g}°"
    else:
        quantity = "F_v thick" if c["t_1"] == c["t_thick"] else "F_v thin" if c["t_1"] == c["t_0"] else ""
    if quantity in cells and member.family not in PANELS and c["L"] <= c["s_far"]:
        row = cells[quantity]
        c.note(
            f"For comparison, {source(row)} prints F_ax,Rk = {cells['F_ax']['value']} N and F_v,Rk = {row['value']} N."
        )
        if (c["d"], c["L"], quantity) == (6, 60, "F_v thick"):
            c.reading("gh-nail-6x60")
