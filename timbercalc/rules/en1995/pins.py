"""A dowel, bolt or nail through its members, EN 1995-1-1, section 8."""

from functools import cache, partial

from ...core.calc import Calc
from ...core.resources import source, table
from ...formulas import embedment, geometry
from ...products import tables
from ...products.materials import BOARDS
from ...products.tables import EC3_8, EC5
from ..en1993 import bolts
from ..en1993.plates import Plate
from ..fit import require_reach
from ..members import Member
from ..overrides import check_against
from ..screws.joint import other_side
from . import corrosion, lateral, many_planes, net_section, pulled_fasteners, spacing, stacks
from .fastening import Fastening, Share
from .spacing import Option, Placement

FASTENERS = ("dowel", "bolt", "nail", "square nail", "ring nail")
_K_90 = {"hardwood": embedment.K_90_HARDWOOD, "lvl": embedment.K_90_LVL}


class Pins(Fastening):
    def __init__(self, c: Calc, first: Member, second: Member) -> None:
        super().__init__(c, first, second)
        self.name, self.double = c.text("fastener"), c["shear_planes"] == 2
        self.is_nail = self.nail_rule = self.name.endswith("nail")
        self.bolt_rule = not self.is_nail
        self.outer = [first, second] if c["shear_planes"] % 2 else [first]
        self.stacked = stacks.is_stack(c)
        _check_scope(c, self.name, self.timbers)
        if self.stacked:
            c.scope(not self.is_nail, "Nails are covered in one or two shear planes", f"{EC5}, 8.3.1.1")
            c.assume("t_inner", c["t_1"], "as t_1")
        elif "t_inner" in c.given:
            c.no_effect("t_inner")
        if "plates_clamp" in c.given and not (self.stacked and len(self.timbers) == 1):
            c.no_effect("plates_clamp")
        corrosion.check_fastener(c, "nail" if self.is_nail else "bolt", f"{self.name}s")
        if self.is_nail:
            pulled_fasteners.check_nail(c)
        if self.name != "bolt" and "d_washer" in c:
            c.no_effect("d_washer")
        if len(self.timbers) == 1:
            bolts.check_hole(c, self.name)
        if self.is_nail:
            self.depths = _nail_depths(c, self.name, self.double, first, second)
        else:
            self.depths = _pin_depths(c, self.name, self.double)

    def spacing_options(self, member: Member, place: Placement) -> list[Option]:
        c, other = self.c, other_side(self.first) or other_side(self.second)
        drilled = c.flag("predrilled")
        if not self.is_nail:
            return [(spacing.rule(self.name), [])]
        if member.family in BOARDS:
            rule = spacing.beside(spacing.nail_rule(c["d"], 0, drilled), other)
            return [(spacing.in_plywood(rule) if member.family == "plywood" else rule, [])]
        rule = spacing.beside(spacing.nail_rule(c["d"], c[member.density_for_limits(c)], drilled), other)
        return [(rule, [] if drilled else [spacing.driven_thickness(c, member, place)])]

    def capacity(self) -> str:
        c, timbers, depths = self.c, self.timbers, self.depths
        c.section("Lateral capacity per fastener and shear plane")
        yielding = embedment.YIELD_SQUARE if self.name == "square nail" else embedment.YIELD_ROUND
        strongest = tables.limit(EC3_8, "f_ub_max")
        c.within("f_u_k", None, None if self.is_nail else strongest, "that of class 10.9", f"{EC3_8}, Table 3.1")
        c.step_unless_given(yielding)
        if "f_u_k" not in c:
            check_against(c, "M_y_k", yielding(f_u_k=tables.limit(EC5, "f_u_nail"), d=c["d"]), "that of nail wire")
        for member in timbers:
            _embedment(c, member, self.is_nail)
        rope = pulled_fasteners.rope(c, self.name, self.outer, timbers)
        tight = partial(bolts.holes_are_tight, c, self.name)
        if self.stacked:
            steel = "".join(member.at for member in (self.first, self.second) if member not in timbers)
            return many_planes.capacity(c, steel, rope, cache(tight))
        if len(timbers) == 2:
            return lateral.timber_to_timber(c, int(c["shear_planes"]), rope, t_1=depths["1"], t_2=depths["2"])
        if self.double and self.second.family == "steel":
            found = lateral.modes(c, lateral.CENTRAL, f"{EC5} (8.11)", rope, "1", t=depths["1"])
            return lateral.least(c, found, f"{EC5} (8.11)")
        plate = "t_1" if self.first.family == "steel" else "t_2"
        return lateral.steel_to_timber(c, timbers[0], depths[timbers[0].at], plate, rope, tight, self.double)

    def all_planes(self) -> None:
        if self.stacked:
            many_planes.add(self.c)
        else:
            super().all_planes()

    def share(self, member: Member) -> Share:
        c, is_bolt = self.c, self.name == "bolt"
        if not self.is_nail:
            c.assume("d_hole", c["d"] + is_bolt, f"{EC5}, 10.4")
        drilled, both = not self.is_nail or c.flag("predrilled"), self.double and member is self.first
        hole = ("d_hole" if is_bolt else "d") if net_section.leaves_hole(c, drilled) else ""
        bearing, loose = self.depths[member.at], drilled and not is_bolt and not c.flag("clamped")
        if self.stacked:
            # Only the outer pieces are loaded on one face, so their factor goes into the thickness.
            k_e = net_section.one_face_factor(c, loose) if member in self.outer else ""
            thickness, bearing = stacks.equivalent(c, member.at, "sec", k_e), stacks.equivalent(c, member.at, "bear")
            return Share(thickness, bearing, hole, thickness, stacks.number(c, member.at), False, loose)
        depth = bearing if self.is_nail and not self.double else member.name("t")
        return Share(member.name("t"), bearing, hole, depth, 1 + both, not self.double or both, loose)

    def bearing_width(self, member: Member) -> str:
        if self.stacked:
            return stacks.whole(self.c, member.at, "bear")
        if not (self.double and member is self.first):
            return self.depths[member.at]
        if "t_sides" not in self.c:
            self.c.step(geometry.DOUBLE, "t_sides", t_1=self.depths["1"])
        return "t_sides"

    def plate(self) -> Plate:
        c, outside = self.c, self.first.family == "steel"
        if self.name == "bolt" and "d_0" not in c:
            c.assume("d_0", c["d"] + bolts.normal_clearance(c["d"]), "the normal clearance of EN 1090-2")
        if not self.is_nail and "f_u_k" not in c:
            weakest = float(table("steel_grades")[0]["f_u"])
            c.bound("f_u_k", weakest, tables.limit(EC3_8, "f_ub_max"), "the weakest usual steel")
        if self.name == "square nail":
            c.relies("square-holes", "The holes in the plate are square, and d_0 is their side.")
        strength = "" if self.is_nail else "f_u_k"
        if self.stacked:
            at = "1" if outside else "2"
            pieces = stacks.pieces(c, at)
            real = tuple(dict.fromkeys(piece.thickness for piece in pieces))
            outer = next((piece.thickness for piece in pieces if piece.outer), "")
            return Plate(stacks.equivalent(c, at, "sec"), stacks.number(c, at), False, strength, True, real, outer)
        return Plate(
            "t_1" if outside else "t_2", 1 + (self.double and outside), not self.double, strength, not self.is_nail
        )

    def check_steel(self, load: str, number: str) -> None:
        if not self.is_nail and self.c.get(load):
            bolts.shear(self.c, self.name, "f_u_k", load, number, stacks.loaded_planes(self.c))

    def finish(self) -> None:
        if self.stacked and len(self.timbers) == 1:
            many_planes.require_clamping(self.c, self.timbers[0].at)
        if self.name == "bolt":
            pulled_fasteners.require_washers(self.c, self.outer)
            self.c.note(f"The clearance of the bolt holes adds to the slip ({EC5}, Table 7.1).")


def _check_scope(c: Calc, fastener: str, timbers: list[Member]) -> None:
    c.scope(timbers, "Steel to steel is no timber connection", f"{EC5}, 8.2")
    row = tables.index("dowel_fasteners", "fastener")[fastener]
    low, high = float(row["d_min"]), float(row["d_max"])
    c.scope(low <= c["d"] <= high, f"A {fastener} is covered from {low:g} to {high:g} mm", source(row))
    nail = fastener.endswith("nail")
    if "d_hole" in c and nail:
        c.require("The hole is no wider than the nail", "d_hole", "≤", "d", "geometry")
        if c.flag("predrilled"):
            c.require("The hole is wide enough to count as pre-drilled", "d_hole", "≥", "d/2", "geometry")
    elif "d_hole" in c:
        c.possible("d_hole", "at least", c["d"] - 0.5 * (fastener == "dowel"), f"is too small for the {fastener}")
        c.require("Hole in the timber", "d_hole", "≤", "d + 1" if fastener == "bolt" else "d", f"{EC5}, 10.4")
    if nail and "M_y_k" not in c.given:
        least = tables.limit(EC5, "f_u_nail")
        c.scope(c["f_u_k"] >= least, f"The yield moment of a nail needs wire of {least:g} N/mm²", f"{EC5}, 8.3.1.1(4)")
        if fastener == "ring nail":
            c.missing("M_y_k", "a ring nail's is declared by its maker")
    for member in timbers:
        c.scope(
            member.family not in ("clt", "clt-edge", "beech"),
            f"{member.material.name} needs the rules of its own ETA",
            f"{EC5}, 8",
        )
        c.scope(nail or member.family != "hardboard", "Hardboard is covered for nails only", f"{EC5}, 8.5.1.2")
        if member.family not in BOARDS:
            rho_k = c[member.density_for_limits(c)]
            if nail and not c.flag("predrilled"):
                c.scope(
                    rho_k <= tables.limit(EC5, "rho_driven") and c["d"] <= 6,
                    "Nails above 6 mm, or in timber above 500 kg/m³, need pre-drilling",
                    f"{EC5}, 8.3.1.1(2)",
                )


def _nail_depths(c: Calc, fastener: str, double: bool, first: Member, second: Member) -> dict[str, str]:
    """The lengths of the nail that bear in members 1 and 2."""
    point = first if double else second
    c.scope(point.family != "steel", "A nail's point cannot hold in steel", f"{EC5}, 8.3.1.4")
    c.require("Number of nails", "n_tot", "≥", 2, f"{EC5}, 8.3.1.1(9)", "")
    if "L" not in c:
        c.unchecked("not-given", "The penetration: L is not given. The nail is taken to pass through all members.", "L")
        return {"1": "t_1", "2": "t_2"}
    start = "t_1"
    if double:
        start = "s_1"
        c.combine("sum", start, ("t_1", "t_2"), "From the head to the last member", "geometry", "mm")
    require_reach(c, start, point.label)
    c.require("The nail is stout enough to be driven", "L", "≤", "80*d", "geometry")
    c.step(geometry.PENETRATION, s_1=start, s_2=point.name("t"))
    least = tables.index("dowel_fasteners", "fastener")[fastener]["penetration_to_d"]
    c.require("Penetration", "t_pen", "≥", f"{least}*d", f"{EC5}, 8.3.1.2(1) and (2)")
    return {"1": "t_pen", "2": "t_2"} if double else {"1": "t_1", "2": "t_pen"}


def _pin_depths(c: Calc, fastener: str, double: bool) -> dict[str, str]:
    """The lengths of a dowel or bolt that bear in members 1 and 2."""
    depths = {"1": "t_1", "2": "t_2"}
    if "L" not in c:
        c.note(f"The {fastener} is taken to pass through all members, as L is not given.")
        return depths
    if stacks.is_stack(c):
        stacks.write_thickness(c)
    else:
        c.combine("sum", "s_all", ("t_1", "t_2", "t_1")[: 2 + double], "Thickness of all members", "geometry", "mm")
    outer = "12" if c["shear_planes"] % 2 else "11"
    if fastener == "bolt":
        washers = sum(c.text(f"member_{at}") != "steel" for at in outer) * tables.limit(EC5, "washer_t_to_d")
        least = f"s_all + {washers + tables.limit(tables.NUTS, 'nut_to_d'):g}*d"
        c.require("The bolt passes through the members, its washers and its nut", "L", "≥", least, "geometry")
    elif c["L"] < c["s_all"]:
        c.reading("short-dowel")
        c.require("The dowel reaches through the members", "L", "≥", "s_all - 4*d", "geometry")
        c.possible("L", "more than", c["s_all"] - 2 * min(c[f"t_{at}"] for at in outer), "misses an outer member")
        for at in dict.fromkeys(outer):
            depths[at] = f"t_in_{at}"
            c.step(geometry.CENTRED_DOWEL, depths[at], title=f"Length of the dowel in member {at}", t=f"t_{at}")
            c.require(f"The dowel bears in member {at}", depths[at], "≥", f"min(d, t_{at}/2)", "geometry")
    else:
        c.require("The dowel ends near the outer faces", "L", "≤", "s_all + 4*d", "geometry")
    return depths


def _embedment(c: Calc, member: Member, nail: bool) -> None:
    at = member.at
    if lateral.own_embedment(c, member) or (nail and lateral.panel_embedment(c, member, member.name("t"))):
        return
    if nail:
        lateral.write_embedment(c, member, embedment.DRILLED if c.flag("predrilled") else embedment.NAIL)
    elif member.family == "plywood":
        lateral.write_embedment(c, member, embedment.PLYWOOD_BOLT)
    elif member.family in ("osb", "particleboard"):
        thinner = at == "1" and stacks.is_stack(c) and c["t_inner"] < c["t_1"]
        lateral.write_embedment(c, member, embedment.OSB_BOLT, t="t_inner" if thinner else member.name("t"))
    else:
        c.step(
            embedment.DRILLED,
            member.name("f_h_0_k"),
            at,
            f"Embedment strength along the grain, {member.label}",
            f"{EC5} (8.32)",
        )
        c.step(_K_90.get(member.family, embedment.K_90_SOFTWOOD), at=at)
        lateral.write_embedment(c, member, embedment.AT_ANGLE)
