"""IdeFix, ZaFix and post bases. The connectors' own shapes are schematic."""

from .canvas import Panel, Point, Values, along, some


def _cone(p: Panel, v: Values, mouth: Point, direction: float) -> None:
    """Two screws of the ring, at 45° to the connector's axis."""
    for turn in (45, -45):
        p.screw(mouth, direction + turn, v("L", 60), v("d", 6), v("l_ef", 50))


def _end_view(v: Values, caption: str) -> str:
    p, b, h = Panel(v, caption), v("b"), v("h")
    p.member(0, 0, b, h, "end")
    a_1, a_2 = v("a_1", h / v("n", 1)), v("a_2", b / v("rows", 1))
    top, left = v("e_1", (h - (v("n", 1) - 1) * a_1) / 2), (b - (v("rows", 1) - 1) * a_2) / 2
    if "d_a" in v.known:
        p.circle((left, top), v("d_a"), "void")
    for i in some(v("n", 1)):
        for j in some(v("rows", 1)):
            p.circle((left + j * a_2, top + i * a_1), v("d_c", 40))
    p.dim("b", (0, 0), (b, 0), "top")
    p.dim("h", (0, 0), (0, h), "left")
    p.dim("e_2", (0, h), (left, top), "bottom")
    p.dim("e_1" if "e_1" in v.known else "e_far", (b, 0), (left, top), "right")
    if v("n", 1) > 1:
        p.dim("a_1", (left, top), (left, top + a_1), "right", 2)
    p.dim("e_3", (left, h - v("e_3")), (b, h), "right")
    if v("rows", 1) > 1:
        p.dim("a_2", (left, top), (left + a_2, top), "bottom", 2)
    return p.render()


def idefix(v: Values) -> list[str]:
    p, h, header, d_c = Panel(v, "Header and joist, mm"), v("h"), v("b_H", v("b")), v("d_c", 40)
    p.member(-header, 0, header, h, "end", "other")
    p.member(0, 0, 1.2 * h, h, "x")
    a_1 = v("a_1", h / v("n"))
    for i in some(v("n")):
        y = v("e_1", (h - (v("n") - 1) * a_1) / 2) + i * a_1
        _cone(p, v, (v("h_c", 20) / 2, y), 0)
        p.screw((-header, y), 0, header, v("d_bolt", 16) / 0.65, 0, 2 * v("d_bolt", 16))
        p.member(-v("e_bolt", 10), y - d_c / 2, v("e_bolt", 10) + v("h_c", 20), d_c, "", "steel")
    p.dim("b_H", (-header, h), (0, h), "bottom")
    p.dim("h_c", (0, 0), (v("h_c", 20), 0), "top")
    p.load((1.2 * h, h / 2), 0, "F_t_Ed", True)
    p.load((0.7 * h, 0), 90, "F_v_Ed")
    return [p.render(), _end_view(v, "End of the joist, mm; the upper edge is loaded")]


def ifs(v: Values) -> list[str]:
    p, plan, b, h, d_c = Panel(v, "Along the grain, mm"), Panel(v, "Plan, mm"), v("b"), v("h"), v("d_c", 70)
    offset = d_c / 2  # of the nearest screw's centre from the axis; schematic
    centre = v("a_1_c", h) + offset
    p.member(0, 0, centre + h, h, "x")
    _cone(p, v, (centre, 0), 90)
    p.member(centre - d_c / 2, -d_c / 6, d_c, d_c / 2, "", "steel")
    p.dim("h", (0, 0), (0, h), "left")
    p.dim("a_1_c", (0, h), (centre - offset, h / 4), "bottom")
    p.load((centre, -d_c / 6), v("theta") - 90, "F_Ed", True)
    plan.member(0, 0, centre + h, b, "x")
    plan.circle((centre, b / 2), d_c)
    plan.dim("b", (0, 0), (0, b), "left")
    plan.dim("a_2_c", (centre, 0), (centre, v("a_2_c")), "right")
    plan.dim("d_c", (centre - d_c / 2, b / 2), (centre + d_c / 2, b / 2), "bottom")
    return [p.render(), plan.render()]


def column(v: Values) -> list[str]:
    """A ZaFix, or a post base with either connector."""
    p, h, d_c = Panel(v, "Elevation, mm"), v("h"), v("d_c", 40)
    top, washer, rod, height = -1.3 * h, v("d_a", 2 * d_c), v("d_rod", d_c / 2), v("height", 0.6 * h)
    p.member(-h / 2, top, h, -top, "y")
    depth = v("l_c", v("h_c", 25))
    if "l_ef" in v.known:
        _cone(p, v, (0, -depth / 2), -90)
    p.member(-d_c / 2, -depth, d_c, depth, "", "steel")
    p.member(-rod / 2, 0, rod, height, "", "steel")
    p.member(-washer / 2, 0, washer, washer / 12, "", "steel")
    if "d_tube" in v.known:
        p.member(-v("d_tube") / 2, height / 2, v("d_tube"), height / 2, "", "steel")
    if "d_rod" in v.known:
        p.member(-washer * 0.7, height, washer * 1.4, washer / 12, "", "steel")
    p.dim("l_c", (d_c / 2, -depth), (d_c / 2, 0), "right")
    p.dim("height", (-rod / 2, 0), (-rod / 2, height), "left")
    p.dim("d_a" if "d_a" in v.known else "d_c", (-v("d_a", d_c) / 2, 0), (v("d_a", d_c) / 2, 0), "bottom")
    p.load((0, top), 90, "F_c_Ed")
    p.load((0, top), -90, "F_t_Ed", True)
    p.load((-h / 2, -h / 8), 0, "F_v_Ed")
    return [p.render(), _end_view(v, "End of the column, mm")]


def dwd(v: Values) -> list[str]:
    p, d_c, length = Panel(v, f"Arrangement {v.word('arrangement')}, mm; schematic"), v("d_c"), v("L")
    half = length + d_c
    p.member(-half, -half, 2 * half, half, "x" if v("alpha_1") < 45 else "y", "other")
    p.member(-half, 0, 2 * half, half, "x" if v("alpha_2") < 45 else "y")
    eccentric = v.word("arrangement") in ("E.2.2", "E.3.2", "E.3.6")
    centre = (0.0, -d_c / 2 if eccentric else 0.0)
    for i in range(8):
        p.screw(along(centre, 22.5 + 45 * i, d_c / 4), 22.5 + 45 * i, length, v("d"), length)
    p.circle(centre, d_c)
    p.dim("d_c", (-d_c / 2, centre[1]), (d_c / 2, centre[1]), "bottom")
    across = v.word("arrangement") in ("E.2.3", "E.3.3", "E.3.4", "E.3.7")
    p.load((0, -half), -90 if across else 0, "F_Ed", True)
    one = Panel(v, "One screw, mm")
    one.member(v("l_0_a", 7), -4 * v("d"), length, 8 * v("d"))
    one.screw((0, 0), 0, length, v("d"), length, 1.5 * v("d"))
    one.dim("L", (0, 0), (length, 0), "top")
    one.dim("l_ef_a", (length - v("l_ef_a"), 0), (length, 0), "bottom")
    return [p.render(), one.render()]
