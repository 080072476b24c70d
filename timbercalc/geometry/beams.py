"""A beam with reinforcing screws. x runs along its grain, y across its width, and z down from its top."""

import math

from .assembly import END, Assembly, Body, Face, Fastener, Load, Passage, Plane, Void, between, layer, middle
from .facts import Facts
from .vectors import Vec, X, Y, Z, in_section, opposite

TOP, BOTTOM = "the top face", "the bottom face"
_UP = opposite(Z)


def _beam(f: Facts, end: str = "", at: float = 0.0) -> Body:
    """Its end lies at x = `at`, if the input `end` is given."""
    faces = between(Z, 0, f("h"), TOP, BOTTOM, "h") + between(Y, 0, f("b"), "one side", "the other side", "b")
    return Body("the beam", "timber", faces + [Face(END, opposite(X), -at, end)] * (end in f), X)


def _screws(f: Facts, beam: Body, x: float, axis: Vec, across: str, along: str = "") -> Fastener:
    """`across` and `along` name the numbers of screws. Those that point up are driven from below."""
    number = f(across)
    spacing = f("a_2", f("b") / number)
    rows = f.row(along, "a_1", X) + tuple(row._replace(step=(0.0, spacing, 0.0)) for row in f.row(across, "a_2", Y))
    y = f("a_2_c", (f("b") - (number - 1) * spacing) / 2)
    below = axis[2] < 0
    return f.screw((x, y, f("h") * below), axis, [Passage(beam, BOTTOM if below else TOP)], rows)


def _end_distance(f: Facts) -> float:
    return f("a_1_c", 10 * f("d"))


def bearing(f: Facts) -> Assembly:
    at_end, h, contact = f.word("support") == "end", f("h"), f("l_contact")
    beam = _beam(f, "a_1_c")
    row = (f("n") - 1) * f("a_1", 10 * f("d"))
    x = f("a_1_c", f("a_end") + (contact - row) / 2)
    away = f.word("lean") == "away from the end"
    screws = _screws(f, beam, x, in_section(-f("eps") if away else f("eps") - 180), "rows", "n")
    start = f("a_end") if at_end else x + (row - contact) / 2
    faces = layer(h, h / 40, "") + between(X, start, start + contact, "one end", "the other end", "l_contact")
    plate = Body("the bearing plate", "steel", faces + beam.faces[2:4])
    tip, spread = screws.tip, f("l_ef_n", f("l_ef", f("L")))
    last = tip[0] + row + spread
    tips = Plane("the plane of the tips", tip[2], last - f("l_ef_2", row + 2 * spread), last)
    force = Load("F_Ed", plate, (start + contact / 2, f("b") / 2, h + h / 40), screws.axis)
    return Assembly([beam, plate], [screws], [force], [tips])


def connection(f: Facts) -> Assembly:
    """A connection pulls at the bottom edge."""
    beam, h = _beam(f, "a_1_c"), f("h")
    screws = _screws(f, beam, _end_distance(f), _UP, "rows", "n")
    x = middle(screws.rows, screws.head)[0] + (5 * f("d") if f("n") == 1 else 0)
    reach = x - screws.head[0] + 5 * f("d")
    crack = Plane("the crack", h - f("h_e"), x - reach, x + reach)
    return Assembly([beam], [screws], [Load("F_90_Ed", beam, (x, f("b") / 2, h), Z)], [crack])


def notch(f: Facts) -> Assembly:
    """The corner lies at x = 0. A sloped notch runs from there down to the bottom face."""
    beam, h_ef, slope = _beam(f), f("h_ef"), math.hypot(1, f("i"))
    cut = Face("the face of the notch", (1 / slope, 0.0, -f("i") / slope), -f("i") * h_ef / slope, "i")
    beam.voids = (Void("the notch", [Face("the seat", _UP, -h_ef, "h_ef"), cut]),)
    screws = _screws(f, beam, _end_distance(f), _UP if f.word("driven_from") == "notched edge" else Z, "n")
    if "h_screw" in f:  # driven from the sloped face
        screws.head = (*screws.head[:2], f("h_screw"))
    reaction = Load("V_Ed", beam, (-f("x", f("h") / 5), f("b") / 2, h_ef), _UP)
    return Assembly([beam], [screws], [reaction], [Plane("the crack", h_ef, 0, 2 * _end_distance(f))])


def hole(f: Facts) -> Assembly:
    """The hole begins at x = 0, and the support lies towards -x."""
    is_round, top, gap = "diameter" in f, f("h_ro"), _end_distance(f)
    name = "diameter" if is_round else "h_d"
    depth = f(name)
    length = depth if is_round else f("a", 2 * depth)
    beam = _beam(f, "l_v", -f("l_v"))
    faces = between(Z, top, top + depth, "its top", "its bottom", name)
    faces += between(X, 0, length, "its near end", "its far end", "diameter" if is_round else "a" * ("a" in f))
    beam.voids = (Void("the hole", faces, is_round),)
    driven, inset = f.word("driven_from"), (depth - f("h_d", depth)) / 2
    near = _screws(f, beam, -gap, Z if driven == "top" else _UP, "n")
    far = _screws(f, beam, length + gap, _UP if driven == "bottom" else Z, "n")
    far.placed = False  # the hole lies between them
    cracks = [
        Plane("the lower crack", top + depth - inset, -2 * gap, inset),
        Plane("the upper crack", top + inset, length - inset, length + 2 * gap),
    ]
    return Assembly([beam], [near, far], [Load("V_Ed", beam, (-2 * gap, f("b") / 2, f("h")), _UP)], cracks)


def shear(f: Facts) -> Assembly:
    """The heads lie towards the support, so that the shear pulls the screws."""
    beam, h, axis = _beam(f, "a_1_c"), f("h"), in_section(45)
    run = min(f("L") * axis[0], h)
    screws = _screws(f, beam, f("a_1_c", run) - run / 2, axis, "rows", "n")
    x = screws.head[0]
    axis_plane = Plane("the beam's axis", h / 2, x, x + run + (f("n") - 1) * f("a_1"))
    return Assembly([beam], [screws], [Load("V_Ed", beam, (max(x, 0), f("b") / 2, h), _UP)], [axis_plane])
