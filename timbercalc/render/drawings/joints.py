"""Connections of two or three members: a section, and a plan of each timber member."""

import math

from .canvas import Panel, Values, along, some
from .modes import johansen


def _fill(v: Values, at: str) -> str:
    steel = v.word(f"member_{at}") in ("steel", "")
    return "steel" if steel else "other" if at == "1" else "timber"


def _grain(v: Values, at: str) -> str:
    if _fill(v, at) == "steel":
        return ""
    return "y" if v(f"eps_{at}", 90) < 30 else "end" if v.word(f"layout_{at}") == "across" else "x"


def _plans(v: Values, axial: bool = False) -> list[str]:
    return [_plan(v, at, axial) for at in "12" if _fill(v, at) != "steel"]


def _plan(v: Values, at: str, axial: bool) -> str:
    p, d = Panel(v, f"Member {at} in plan, mm"), v("d")
    lengthwise, crosswise = ("n", "a_1"), ("rows", "a_2")
    if v.word(f"layout_{at}") == "across":
        lengthwise, crosswise = crosswise, lengthwise
    (n, a_1), (rows, a_2) = ((v(number), v(spacing, 10 * d)) for number, spacing in (lengthwise, crosswise))
    end, near, far = v(f"a_3_{at}", 15 * d), v(f"a_4_t_{at}", 5 * d), v(f"a_4_c_{at}", 5 * d)
    length, width = end + (n - 1) * a_1 + 8 * d, near + (rows - 1) * a_2 + far
    p.member(0, 0, length, width, "x", _fill(v, at))
    for i in some(n):
        for j in some(rows):
            p.circle((end + i * a_1, near + j * a_2), d)
    p.dim(f"a_3_{at}", (0, width), (end, width - far), "bottom")
    if n > 1:
        p.dim(lengthwise[1], (end, near), (end + a_1, near), "top")
    p.dim(f"a_4_t_{at}", (0, 0), (end, near), "left")
    p.dim(f"a_4_c_{at}", (end, width - far), (0, width), "left", 2)
    if rows > 1:
        p.dim(crosswise[1], (length - 8 * d, near), (length - 8 * d, near + a_2), "right")
    if not axial:
        towards_end = v.word(f"end_{at}") != "unloaded"
        alpha = v(f"alpha_{at}")
        p.load(
            (end + (n - 1) * a_1 / 2, near + (rows - 1) * a_2 / 2),
            180 + alpha if towards_end else -alpha,
            "F_v_Ed",
            True,
        )
    return p.render()


def _stack(p: Panel, v: Values, length: float, double: bool = False) -> float:
    t_1, t_2 = v("t_1"), v("t_2")
    p.member(0, 0, length, t_1, _grain(v, "1"), _fill(v, "1"))
    p.member(0, t_1, length, t_2, _grain(v, "2"), _fill(v, "2"))
    if double:
        p.member(0, t_1 + t_2, length, t_1, _grain(v, "1"), _fill(v, "1"))
    p.dim("t_1", (0, 0), (0, t_1), "left")
    p.dim("t_2", (0, t_1), (0, t_1 + t_2), "left", 2)
    return t_1 * (1 + double) + t_2


def normal_joint(v: Values) -> list[str]:
    """Screws, nails, dowels or bolts at right angles to the joint."""
    p, d, t_1 = Panel(v, "Section, mm"), v("d"), v("t_1")
    double, a_1 = v("shear_planes") == 2, v("a_1", 10 * d)
    length = (v("n") - 1) * a_1 + 24 * d
    depth = _stack(p, v, length, double)
    reach = v("L", depth)
    for i in some(v("n")):
        p.screw((12 * d + i * a_1, 0), 90, reach, d, v("l_g"), 0 if v.word("fastener") == "dowel" else v("d_h", 2 * d))
    last, bottom = length - 12 * d, min(reach, depth)
    p.dim("L", (last, 0), (last, reach), "right", 2)
    for name in ("l_ef_2", "l_ef", "t_pen"):
        if name in v.known:
            p.dim(name, (last, bottom - v(name)), (last, bottom), "right")
            break
    p.load((length / 4, t_1 / 2), 180, "F_v_Ed", True)
    p.load((last, 0), -90, "F_ax_Ed", True)
    p.load((last, 0), 90, "F_c_Ed")
    return [p.render(), *johansen(v, "steel" in (_fill(v, "1"), _fill(v, "2")), double), *_plans(v)]


def _inclined(p: Panel, v: Values, first: float, pitch: float, count: float, t_1: float) -> None:
    theta = v("theta")
    run = t_1 / math.tan(math.radians(theta))
    for i in some(count):
        x = first + i * pitch
        p.screw((x - run, 0), theta, v("L"), v("d"), v("l_g"), 1.5 * v("d"))
        if v.word("arrangement") == "crossed":
            p.screw((x + run, 0), 180 - theta, v("L"), v("d"), v("l_g"), 1.5 * v("d"))


def _margin(v: Values, t_1: float) -> float:
    run = t_1 / math.tan(math.radians(v("theta")))
    return max(run, along((0, 0), v("theta"), v("L"))[0] - run) + 4 * v("d")


def inclined_joint(v: Values) -> list[str]:
    p = Panel(v, f"Section, mm; screws at {v('theta'):g}° to the shear plane")
    t_1, a_1 = v("t_1"), v("a_1", 10 * v("d"))
    margin = _margin(v, t_1)
    _stack(p, v, (v("n") - 1) * a_1 + 2 * margin)
    _inclined(p, v, margin, a_1, v("n"), t_1)
    if v("n") > 1:
        p.dim("a_1", (margin, t_1), (margin + a_1, t_1), "bottom")
    p.load((margin, -0.01), 180, "F_v_Ed", True)
    return [p.render(), _one_screw(v, "s_1"), *_plans(v, axial=True)]


def _one_screw(v: Values, path: str) -> str:
    p, length, d = Panel(v, "Along one screw, mm"), v("L"), v("d")
    joint = v(path, length / 2)
    p.member(0, -4 * d, joint, 8 * d, "", _fill(v, "1"))
    p.member(joint, -4 * d, v("s_2", length / 2), 8 * d)
    p.screw((0, 0), 0, length, d, v("l_g"), 1.5 * d)
    tip = joint + v("t_pen", length - joint)
    p.dim("L", (0, 0), (length, 0), "top")
    p.dim("l_ef_1", (v("l_0", v("h_h")), 0), (v("l_0", v("h_h")) + v("l_ef_1"), 0), "bottom")
    p.dim("l_ef_2", (tip - v("l_ef_2"), 0), (tip, 0), "bottom", 2)
    return p.render()


def jointed_beam(v: Values) -> list[str]:
    h_1, h_2, s = v("h_1"), v("h_2"), v("s")
    side, margin = Panel(v, f"Part of the span, mm; screws at {v('theta'):g}°"), _margin(v, h_1)
    section = Panel(v, "Section, mm")
    for at, top, fill in (("1", 0.0, "other"), ("2", h_1, "timber")):
        b, h = v(f"b_{at}"), v(f"h_{at}")
        side.member(0, top, 3 * s + 2 * margin, h, "x", fill)
        side.dim(f"h_{at}", (0, top), (0, top + h), "left", int(at))
        section.member(-b / 2, top, b, h, "end", fill)
        section.dim(f"b_{at}", (-b / 2, top), (b / 2, top), "top" if at == "1" else "bottom", 2 if at == "1" else 1)
    _inclined(side, v, margin, s, 4, h_1)
    side.dim("s", (margin, h_1), (margin + s, h_1), "bottom")
    side.load((margin, h_1 + h_2), -90, "V_Ed")
    a_2 = v("a_2", 5 * v("d"))
    left = -(v("rows") - 1) * a_2 / 2
    for j in some(v("rows")):
        section.screw((left + j * a_2, 0), 90, along((0, 0), v("theta"), v("L"))[1], v("d"), v("l_g"), 1.5 * v("d"))
    if v("rows") > 1:
        section.dim("a_2", (left, 0), (left + a_2, 0), "top")
    return [side.render(), section.render(), _one_screw(v, "s_1")]
