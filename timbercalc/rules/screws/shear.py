"""A screw at right angles to the joint under lateral load."""

from collections.abc import Iterator, Sequence

from ...core.calc import Calc
from ...formulas import geometry
from ...products.materials import BOARDS
from ...products.tables import EC5
from ..en1993 import bolts
from ..en1995 import lateral, net_section
from ..en1995.fastening import Fastening, Share
from ..en1995.spacing import Option, Placement, Rule
from ..members import Member
from .embedment import screw_embedment
from .joint import Joint, write_double_joint, write_joint
from .screw import Screw


def _lateral_capacity(c: Calc, joint: Joint, axial_only: bool) -> str:
    """Writes F_v_Rk and returns its mode. Returns nothing if it is neither needed nor available."""
    screw, first = joint.screw, joint.first
    covered = all(screw.scope.covers_lateral(c[m.name("eps")]) for m in joint.timbers if m.family not in BOARDS)
    c.scope(
        covered or not c.get("F_v_Ed"), "No embedment strength is given at this angle to the grain", screw.resistance
    )
    for member in joint.timbers:
        if member.family == "clt-edge" and c.get("F_v_Ed"):
            title = "In the edge of CLT, the lateral load acts in the plane of the panel"
            c.require(title, member.name("alpha"), "≤", 0, screw.resistance, "°")
    lacking = "f_h_k_1" not in c and (first.family == "board" or (first.family == "plywood" and "rho_k_1" not in c))
    lacking = lacking or not (screw.size.knows("M_y_k") or screw.size.knows("f_u_k"))
    if not covered or (axial_only and lacking):
        return ""
    c.section("Lateral capacity of one screw")
    screw.capacity.write_yield_moment()
    for member in joint.timbers:
        screw_embedment(c, screw, member, member.name("eps"))
    rope = None
    if c.get("F_c_Ed"):
        c.note(f"No rope effect is counted in a screw under compression ({EC5}, 8.2.2(2)).")
    else:
        rope = lateral.write_rope(c, "screw")
    if c.get("shear_planes") == 2:  # the lesser of the two side members counts for both
        return lateral.timber_to_timber(c, 2, rope, t_1="t_pen")
    if joint.other != "steel":
        return lateral.timber_to_timber(c, 1, rope, t_2="t_pen")
    if key := screw.capacity.thick_plate_from(joint.second):
        screw.size.write_limit(key, "t_thick")
    return lateral.steel_to_timber(c, joint.second, "t_pen", "t_1", rope, lambda: bolts.holes_are_tight(c, "screw"))


class Screws(Fastening):
    def __init__(self, c: Calc, first: Member, second: Member, screw: Screw, axial_only: bool = False) -> None:
        """`half` says whether a single screw counts half."""
        super().__init__(c, first, second)
        self.screw, self._axial_only = screw, axial_only
        planes = c.get("shear_planes") or 1
        c.scope(planes <= 2, "Screws are covered in one or two shear planes", screw.resistance)
        self.double = planes == 2
        self.point = first if self.double else second  # the member that holds the tips
        if self.double:
            self.joint = write_double_joint(c, screw, first, second)
        else:
            self.joint = write_joint(c, screw, first, second, "t_1", "t_2")
        self.half = screw.scope.require_number("n_tot", self.joint.point_thread, axial_only)
        self.bolt_rule = screw.capacity.takes_bolt_rule

    def capacity(self) -> str:
        """Nothing, if it is neither needed nor available."""
        mode = _lateral_capacity(self.c, self.joint, self._axial_only)
        if mode:
            self.screw.size.apply_readings("lateral group")
        return mode

    def spacing_options(self, member: Member, place: Placement) -> Iterator[Option]:
        return self.screw.distances.spacing_options(member, place, self.joint.other)

    def spaced_as_drilled(self, rules: Sequence[Rule]) -> bool:
        return self.screw.distances.spaced_as_drilled(self.second) or not any(rule.of_table_8_2 for rule in rules)

    def share(self, member: Member) -> Share:
        thickness, hole = member.name("t"), "d" * net_section.leaves_hole(self.c, self.screw.size.drilled)
        depth = "t_pen" if member is self.point else thickness
        if not self.double:
            return Share(thickness, depth, hole, depth)
        sides = member is self.first
        return Share(thickness, depth, hole, thickness, 1 + sides, sides)

    def bearing_width(self, member: Member) -> str:
        if not (self.double and member is self.first):
            return super().bearing_width(member)
        if "t_sides" not in self.c:
            self.c.step(geometry.DOUBLE, "t_sides", t_1="t_pen")
        return "t_sides"
