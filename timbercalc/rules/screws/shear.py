"""A screw at right angles to the joint under lateral load."""

from ...core.calc import Calc
from ...products.materials import BOARDS
from ...products.tables import EC5
from ..en1993 import bolts
from ..en1995 import lateral
from .embedment import screw_embedment
from .joint import Joint


def lateral_capacity(c: Calc, joint: Joint, axial_only: bool) -> str:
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
    if joint.other != "steel":
        return lateral.timber_to_timber(c, 1, rope, t_2="t_pen")
    if key := screw.capacity.thick_plate_from(joint.second):
        screw.size.write_limit(key, "t_thick")
    return lateral.steel_to_timber(c, joint.second, "t_pen", "t_1", rope, lambda: bolts.holes_are_tight(c, "screw"))
