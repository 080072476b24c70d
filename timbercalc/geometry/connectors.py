"""The connectors of ETA-14/0160. z runs along the connector's axis into the timber, x down the depth h.

The text used lacks the drawings, so the place of the screws within a connector is schematic.
"""

from ..products import tables
from .assembly import BACK, END, FRONT, Assembly, Body, Disc, Face, Fastener, Load, Passage, Row, between, layer
from .facts import Facts
from .vectors import ORIGIN, Vec, X, Y, Z, in_plan, in_section, moved, opposite, scaled

_CONE = in_section(45)


def _end_grain(f: Facts, label: str, rows: tuple[Row, ...] = ()) -> Body:
    """A joist or column whose first connector stands at the origin."""
    h, b = f("h"), f("b")
    e_1 = f("e_1", (h - sum((row.number - 1) * row.step[0] for row in rows)) / 2)
    e_2 = (b - sum((row.number - 1) * row.step[1] for row in rows)) / 2
    faces = between(X, -e_1, h - e_1, "the loaded edge", "the unloaded edge", "h")
    faces += between(Y, -e_2, b - e_2, "one side", "the other side", "b")
    return Body(label, "timber", [Face(END, opposite(Z), 0), *faces], Z)


def _cone(f: Facts, timber: Body, start: Vec, number: float, rows: tuple[Row, ...] = ()) -> list[Fastener]:
    """The thread in the timber of a ring of screws at 45°. The ETA's own spacings let neighbouring rings interlace."""
    if "l_ef" not in f:
        return []
    length, path, ring = f("l_ef"), [Passage(timber, timber.faces[0].name)], int(number)
    return [Fastener("screw", "screw", start, _CONE, length, f("d"), path, rows, ((0, length),), (), ring, False)]


def idefix(f: Facts) -> Assembly:
    """The connector sits in the joist's end and in a recess of the header. A bolt holds it from behind."""
    rows = f.row("n", "a_1", X) + f.row("rows", "a_2", Y)
    joist, d_c, recess, h_c = _end_grain(f, "the joist", rows), f("d_c", 40), f("e_bolt", 15), f("h_c", 25)
    width = f("b_H", 2 * f("b"))
    header = Body("the header", "timber", between(Z, -width, 0, "the back", BACK, "b_H")[("b_H" not in f) :], Y, "H")
    path = [Passage(header, "", BACK), Passage(joist, END)]
    body = Fastener("connector", "connector", scaled(Z, -recess), Z, recess + h_c, d_c, path, rows)
    bolt = Fastener("bolt", "bolt", scaled(Z, -width), Z, width, f("d_bolt", d_c * 0.4), [], rows, placed=False)
    bolt.discs = (Disc("washer", 0, f("d_washer"), header),)
    screws = _cone(f, joist, (d_c / 4, 0.0, h_c), f("n_s", 8), rows)
    top, centre = -joist.faces[1].offset, joist.faces[4].offset - f("b") / 2
    loads = [
        Load("F_t_Ed", joist, (top + f("h") / 2, centre, f("h")), Z),
        Load("F_v_Ed", joist, (top, centre, f("h") / 2), X),
    ]
    return Assembly([header, joist], [body, bolt, *screws], loads, down=X)


def column(f: Facts) -> Assembly:
    """A ZaFix, or a post base with either connector. The column stands on its washer."""
    timber, d_c, h = _end_grain(f, "the column"), f("d_c", 40), f("h")
    depth = f("l_c", f("h_c", 25))
    body = Fastener("connector", "connector", ORIGIN, Z, depth, d_c, [Passage(timber, END)])
    body.discs = (Disc("washer", 0, f("d_a"), timber, f("t_a")),)
    parts = [body, *_cone(f, timber, (d_c / 4, 0.0, depth), f("n_s", 8))]
    bodies = [timber]
    if "d_rod" in f:
        height = f("height", f("l_k", h))
        parts.append(Fastener("rod", "bolt", scaled(Z, -height), Z, height, f("d_rod"), [], placed=False))
        bodies.append(Body("the base", "steel", [Face("its top", Z, -height)]))
    top = scaled(Z, depth + h)
    loads = [
        Load("F_c_Ed", timber, top, opposite(Z)),
        Load("F_t_Ed", timber, top, Z),
        Load("F_v_Ed", timber, (h / 2, 0.0, depth / 2), X),
    ]
    return Assembly(bodies, parts, loads, down=opposite(Z))


def ifs(f: Facts) -> Assembly:
    """In the side grain, with x along the grain. The centre of each thread lies under the rim of the connector."""
    radius, b = f("d_c", 70) / 2, f("b")
    edge = f("a_2_c", b / 2 - radius) + radius
    faces = layer(0, f("h"), "h") + between(Y, -edge, b - edge, "the nearer edge", "the other edge", "b")
    faces += [Face(END, opposite(X), f("a_1_c") + radius, "a_1_c")] * ("a_1_c" in f)
    timber = Body("the timber", "timber", faces, X)
    screws = _cone(f, timber, scaled(X, radius - f("l_ef") * _CONE[0] / 2), f("n_s_ax", 6))
    height = (f("L", 100) - f("l_ef", 63)) * _CONE[2]
    body = Fastener("connector", "connector", scaled(Z, -height), Z, height, 2 * radius, [])
    along_axis, across_axis, _ = in_plan(f("theta"))
    tie = moved(scaled(in_plan(180 + f("alpha")), across_axis), Z, -along_axis)
    return Assembly([timber], [body, *screws], [Load("F_Ed", timber, body.head, tie)])


def dwd(f: Facts) -> Assembly:
    """The joint runs along x, with member 1 towards -y. The screws fan out in the plane of the members."""
    arrangement = tables.index("dwd_arrangements", "clause")[f.word("arrangement")]
    radius, length, members = f("d_c") / 2, f("L"), []
    for at, outward in (("1", opposite(Y)), ("2", Y)):
        faces = [Face(FRONT, opposite(outward), 0)] + [Face("the unloaded edge", outward, f("h"), "h")] * ("h" in f)
        members.append(Body(f"member {at}", "timber", faces, in_plan(f(f"alpha_{at}")), at))
    centre = scaled(Y, -radius if arrangement["lengths"] in ("eccentric", "fixed") else 0)
    outside = f("l_0_b", radius / 3)  # the part of a screw within the connector
    parts = [Fastener("connector", "connector", moved(centre, Z, -radius / 2), Z, radius, 2 * radius, [], placed=False)]
    screws, steep = tables.limit(tables.IDEFIX, "n_dwd"), tables.limit(tables.IDEFIX, "alpha_b")
    for number in range(int(screws)):
        axis = in_plan(steep + 360 / screws * number)
        path = [Passage(members[axis[1] > 0])] if centre == ORIGIN else []
        head, threads = moved(centre, axis, radius - outside), ((outside, length),)
        parts.append(Fastener("screw", "screw", head, axis, length, f("d"), path, (), threads, placed=False))
    way = {"along": X, "across": Y, "axial": Z}[arrangement["load"]]
    return Assembly(members, parts, [Load("F_Ed", members[1], scaled(Y, radius + length), way)])
