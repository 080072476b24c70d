"""Reinforced beams: an elevation and a section."""

from .canvas import Panel, Values, along, box, some


def _screw(p: Panel, v: Values, x: float, from_below: bool, angle: float = 90) -> None:
    p.screw(
        (x, v("h") if from_below else 0),
        -angle if from_below else angle,
        v("L"),
        v("d"),
        v("l_g", v("L")),
        1.5 * v("d"),
    )


def _section(v: Values, count: str, from_below: bool, angle: float = 90) -> str:
    p, b, h = Panel(v, "Section, mm"), v("b"), v("h")
    p.member(0, 0, b, h, "end")
    a_2 = v("a_2", b / v(count))
    first = v("a_2_c", (b - (v(count) - 1) * a_2) / 2)
    start, reach = h if from_below else 0, along((0, 0), angle, v("L"))[1]
    for j in some(v(count)):
        p.screw((first + j * a_2, start), -90 if from_below else 90, reach, v("d"), reach, 1.5 * v("d"))
    p.dim("b", (0, 0), (b, 0), "top")
    p.dim("h", (0, 0), (0, h), "left")
    p.dim("a_2_c", (0, h), (first, h), "bottom")
    if v(count) > 1:
        p.dim("a_2", (first, h), (first + a_2, h), "bottom", 2)
    if angle == 90:
        p.dim("L", (b, start), (b, h - reach if from_below else reach), "right")
    return p.render()


def _threads(p: Panel, v: Values, x: float, crack: float, from_below: bool, at: str = "") -> None:
    way = -1 if from_below else 1
    p.dim(f"l_ef_head{at}", (x, crack), (x, crack - way * v(f"l_ef_head{at}")), "right")
    p.dim(f"l_ef_tip{at}", (x, crack), (x, crack + way * v(f"l_ef_tip{at}")), "right", 2)


def bearing(v: Values) -> list[str]:
    p, h, contact, a_1 = Panel(v, "Elevation, mm"), v("h"), v("l_contact"), v("a_1", 5 * v("d"))
    end, thread = v.word("support") == "end", v("l_ef", v("L"))
    start = v("a_end") if end else thread + 20
    first = start + (contact - (v("n") - 1) * a_1) / 2
    first = v("a_1_c", first) if end else first
    p.member(0, 0, start + contact + thread + 20, h, "x")
    p.member(start, h, contact, h / 25, "", "steel")
    for i in some(v("n")):
        _screw(p, v, first + i * a_1, True, v("eps"))
    tips, left = h - along((0, 0), v("eps"), v("L"))[1], max(0, first - thread)
    p.crack((left, tips), (left + v("l_ef_2"), tips))
    p.dim("l_ef_2", (left, tips), (left + v("l_ef_2"), tips), "top")
    p.dim("l_contact", (start, h), (start + contact, h), "bottom", 2)
    if v("n") > 1:
        p.dim("a_1", (first, h), (first + a_1, h), "bottom")
    if end:
        p.dim("a_1_c", (0, 0), (first, tips), "top", 2)
    p.dim("l_ef", (first, tips), (first, tips + thread), "right")
    p.load((start + contact * 0.9, h), -90, "F_Ed", True)
    return [p.render(), _section(v, "rows", True, v("eps"))]


def notch(v: Values) -> list[str]:
    p, h, h_ef = Panel(v, "Elevation, mm"), v("h"), v("h_ef")
    corner, below = v("x", h / 5) + h / 8, v.word("driven_from") == "notched edge"
    length, x = corner + h, corner + v("a_1_c", 5 * v("d"))
    p.polygon([(0, 0), (length, 0), (length, h), (corner, h), (corner, h_ef), (0, h_ef)])
    p.member(corner, 0, h, h, "x")
    p.polygon(box(corner - 3, 3, 6, h_ef - 6), "timber", outline=False)
    p.crack((corner, h_ef), (length, h_ef))
    _screw(p, v, x, below)
    _threads(p, v, x, h_ef, below)
    p.dim("h_ef", (0, 0), (0, h_ef), "left")
    p.dim("a_1_c", (corner, h), (x, h), "bottom")
    p.dim("x", (h / 8, h_ef), (corner, h_ef), "top")
    p.load((h / 8, h_ef), -90, "V_Ed")
    return [p.render(), _section(v, "n", below)]


def hole(v: Values) -> list[str]:
    p, h, top, is_round = Panel(v, "Elevation, mm"), v("h"), v("h_ro"), "diameter" in v.known
    name = "diameter" if is_round else "h_d"
    depth, gap = v(name), v("a_1_c", 5 * v("d"))
    length, left = depth if is_round else v("a", 2 * depth), gap + h / 3
    p.member(0, 0, 2 * left + length, h, "x")
    if is_round:
        p.circle((left + depth / 2, top + depth / 2), depth, "void")
    else:
        p.member(left, top, length, depth, "", "void")
    inset, driven = 0.15 * depth * is_round, v.word("driven_from")
    p.crack((0, top + depth - inset), (left + inset, top + depth - inset))
    p.crack((left + length - inset, top + inset), (2 * left + length, top + inset))
    _screw(p, v, left - gap, driven != "top")
    _screw(p, v, left + length + gap, driven == "bottom")
    _threads(p, v, left + length + gap, top + inset, driven == "bottom", "_o")
    p.dim("h_ro", (0, 0), (left, top), "left")
    p.dim(name, (left, top), (left, top + depth), "left", 2)
    p.dim("a", (left, top), (left + length, top), "top")
    p.dim("a_1_c", (left - gap, h), (left, top + depth), "bottom")
    p.load((left / 4, h), -90, "V_Ed")
    return [p.render(), _section(v, "n", driven == "bottom")]


def tension(v: Values) -> list[str]:
    p, h, h_e, a_1 = Panel(v, "Elevation, mm"), v("h"), v("h_e"), v("a_1", 20 * v("d"))
    middle = (a_1 + 1.2 * h) / 2
    p.member(0, 0, 2 * middle, h, "x")
    p.member(middle - a_1 / 4, h - h_e - a_1 / 8, a_1 / 2, h_e + a_1 / 8, "", "steel")
    p.circle((middle, h - h_e), a_1 / 10, "void")
    p.crack((0, h - h_e), (2 * middle, h - h_e))
    for i in some(v("n")):
        _screw(p, v, middle + a_1 / 2 - i * a_1, True)
    _threads(p, v, middle + a_1 / 2, h - h_e, True)
    p.dim("h_e", (0, h - h_e), (0, h), "left")
    if v("n") > 1:
        p.dim("a_1", (middle - a_1 / 2, h / 2), (middle + a_1 / 2, h / 2), "top")
    p.load((middle, h), 90, "F_90_Ed", True)
    return [p.render(), _section(v, "rows", True)]


def shear(v: Values) -> list[str]:
    p, h, a_1 = Panel(v, "Elevation, mm; screws at 45°"), v("h"), v("a_1")
    run = along((0, 0), 45, v("L"))[0]
    centre = v("a_1_c", run / 2 + 5 * v("d"))
    first = centre - run / 2
    p.member(0, 0, first + run + v("n") * a_1, h, "x")
    for i in some(v("n")):
        _screw(p, v, first + i * a_1, False, 45)
    p.dim("a_1", (first, 0), (first + a_1, 0), "top")
    p.dim("a_1_c", (0, h), (centre, run / 2), "bottom")
    p.load((h / 20, h), -90, "V_Ed")
    return [p.render(), _section(v, "rows", False, 45)]
