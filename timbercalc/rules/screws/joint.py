"""A screw through two or three members: its lengths and its axial modes."""

from dataclasses import dataclass, replace

from ...core.calc import Calc
from ...core.sheet import Modes
from ...formulas import geometry
from ...products.materials import BOARDS, PANELS
from ..members import Member
from . import axial
from .axial import Threads
from .screw import Screw


@dataclass
class Joint:
    screw: Screw
    first: Member
    second: Member
    head_thread: str  # its name; empty if it does not count
    threads: Threads  # each thread that counts
    tension: Modes  # the timber modes in tension
    point_thread: str = "l_ef_2"

    @property
    def timbers(self) -> list[Member]:
        return [member for member in (self.first, self.second) if member.family != "steel"]

    @property
    def other(self) -> str:
        return other_side(self.first)


def other_side(member: Member) -> str:
    """What this member is to the spacings of Table 8.2: "steel", "panel" or nothing special."""
    return "steel" if member.family == "steel" else "panel" if member.family in BOARDS else ""


def write_joint(c: Calc, screw: Screw, first: Member, second: Member, path_1: str, path_2: str) -> Joint:
    """Checks the members and writes the thread lengths and F_ax_Rk. The paths are their depths along the axis."""
    screw.scope.check_member(first, at_point=False)
    screw.scope.check_member(second)
    screw.size.write_thread_length()
    thread = axial.point_thread(c, screw, second, path_1, path_2, "2")
    c.step(geometry.PENETRATION, s_1=path_1, s_2=path_2)
    screw.scope.check_insertion(c["t_pen"] + (0 if first.family == "steel" else c[path_1]))
    for member, length in ((first, path_1), (second, thread)):
        if member.family == "clt-edge":
            least = screw.eta.times_d("clt_edge_to_d") + (
                "/sin(theta)" if "theta" in c else ""
            )  # at right angles to the edge
            c.require(f"Penetration into the edge of CLT, {member.label}", length, "≥", least, screw.detailing)
    axial.require_penetration(c, screw, thread, "eps_2")
    head_thread = _head_thread(c, screw, first, path_1)

    c.section("Axial capacity of one screw")
    point = axial.joint_withdrawal(c, screw, second, thread, c["t_pen"] - c[thread], path_2)
    threads = {point: second}
    tension = _tension(c, screw, first, head_thread, path_1, threads)
    return Joint(screw, first, second, head_thread, threads, tension)


def write_double_joint(c: Calc, screw: Screw, first: Member, second: Member) -> Joint:
    """The same through member 1, member 2 and another member 1, which holds the point.

    The thread in member 2 is not counted, so F_ax_Rk holds whichever plane opens.
    """
    c.reading("screw-double-shear")
    for member in (first, second):
        screw.scope.check_member(member)
        square = member.family != "clt-edge" and c[member.name("eps")] == 90
        c.scope(square, "Double shear is verified for screws at 90° to the grain of all members", screw.resistance)
        drivable = member.family != "beech" or screw.size.drilled
        c.scope(drivable, "Double shear in beech LVL is verified with pre-drilling", screw.detailing)
    c.scope(not first.layers, "In double shear, give member 1 the density of its lightest layer", screw.resistance)
    c.scope(not c.get("F_c_Ed"), "Compression is verified for screws through two members", screw.resistance)
    screw.size.write_thread_length()
    c.combine("sum", "s_12", ("t_1", "t_2"), "From the head to the last member", "geometry", "mm")
    last = replace(first, label="the second side member")
    thread = axial.point_thread(c, screw, last, "s_12", "t_1", "3")
    c.step(geometry.PENETRATION, s_1="s_12", s_2="t_1")
    screw.scope.check_insertion(c["s_12"] + c["t_pen"])
    axial.require_penetration(c, screw, thread, "eps_1")
    head_thread = _head_thread(c, screw, first, "t_1")

    c.section("Axial capacity of one screw")
    threads = {axial.withdrawal(c, screw, last, thread, "eps_1", "3"): last}
    tension = _tension(c, screw, first, head_thread, "t_1", threads)
    return Joint(screw, first, second, head_thread, threads, tension, thread)


def _head_thread(c: Calc, screw: Screw, first: Member, path_1: str) -> str:
    pulls = "head-thread" in screw.size.uses  # else the thread under the head holds in compression only
    return axial.head_thread(c, screw, first, path_1, "1", "head-thread" if pulls else "pushed-head-thread")


def _tension(c: Calc, screw: Screw, first: Member, head_thread: str, path_1: str, threads: Threads) -> Modes:
    """Writes F_ax_Rk, and adds the thread under the head to `threads`. Returns the timber modes."""
    pulls = "head-thread" in screw.size.uses
    tension = axial.withdrawal_modes(threads)
    under_head = ""
    if head_thread:
        begin = c.known.get("h_h", 0) if screw.size.thread == "double" else c["l_0"]
        under_head = axial.joint_withdrawal(c, screw, first, head_thread, begin, path_1)
        threads[under_head] = first
    tension |= axial.head_side(c, screw, first, "eps_1", under_head * pulls)
    axial.tensile_capacity(c, screw, tension)
    return tension


def compression(c: Calc, joint: Joint) -> str:
    """The design resistance of one screw in compression. Returns its name."""
    screw = joint.screw
    screw.scope.check_use("compression", "resistance")
    c.scope(joint.first.family not in PANELS, "A screw in compression has no hold in a panel", screw.resistance)
    if joint.other == "steel":
        c.relies("heads-bear", "In compression, a steel part bears on the screw heads.")
    else:
        c.scope(joint.head_thread, f"The thread under the head of {screw.label} does not count", screw.resistance)
    axial.buckling_in_timber(c, screw, joint.timbers)
    threads = {}
    for name, member in joint.threads.items():
        if member.family == "clt-edge":  # its own formula holds for withdrawal only
            name = axial.withdrawal(c, screw, member, member.name("l_ef"), member.name("eps"), member.name("in"), True)
        threads[name] = member
    return axial.compression_resistance(c, screw, threads)
