"""The views and distances of a batten that is screwed through insulation."""

from collections.abc import Iterator

from ...geometry.assembly import FRONT, Assembly, Body, Fastener
from ...geometry.vectors import Vec, X, Y, cross, dot, moved
from . import measures as m
from .measures import Measure
from .views import View, along_axis, assign, cross_section, plan, section


def _views(assembly: Assembly, suffixes: tuple[str, ...], gaps: list[Measure]) -> list[View]:
    """`suffixes` are those of each screw's values."""
    screws, first = assembly.fasteners, assembly.fasteners[0]
    batten, rafter = assembly.bodies[0], assembly.bodies[-1]
    side, above = section(assembly), plan(assembly, first.head, [rafter, batten])
    end_on = cross_section(assembly, m.centre(first, rafter), assembly.bodies)
    for body in assembly.bodies:
        assign(m.sizes(body.faces, m.centre(first, rafter if body is rafter else batten)), end_on)
    assign([m.clearance("a_2_c", screws, rafter, m.faces(rafter, "one side")[0])], end_on)
    in_rows = [screw for screw in screws if screw.rows]
    assign([m.clearance("a_1_c", in_rows, rafter, end) for end in m.faces(rafter, "the end")], side)
    assign([*m.spacings(first, first.head), Measure("A", first.head, screws[-1].head, X)], above)
    flattest = min(in_rows, key=lambda screw: screw.axis[2])
    assign([*m.square_spacing("a_1_n", flattest, first.rows[0].step), *gaps], side)
    details = [along_axis(assembly, screw) for screw in screws]
    for screw, at, detail in zip(screws, suffixes, details, strict=False):
        threads = m.thread(f"l_ef_b{at}", screw, m.part(screw, batten), 0)
        threads += m.thread(f"l_ef_r{at}", screw, m.part(screw, rafter))
        assign(threads + [m.whole("L", screw)] * (screw is first), side, detail)
    return [side, end_on, above, *details]


def _square_to(name: str, screw: Fastener, point: Vec, other: Vec) -> Measure:
    """From `other` to the axis of the copy of this screw that passes through `point`."""
    way = cross(screw.axis, Y)
    return Measure(name, other, moved(other, way, dot(moved(point, other, -1), way)), way, True, point)


def _at_depth(screw: Fastener, z: float) -> Vec:
    return screw.point(z / screw.axis[2])


def parallel(assembly: Assembly) -> list[View]:
    screw, *anchors = assembly.fasteners
    gaps = [_square_to("a_1_w", screw, screw.tip, _at_depth(anchor, screw.tip[2])) for anchor in anchors]
    return _views(assembly, ("", "_up"), gaps)


def alternating(assembly: Assembly) -> list[View]:
    return _views(assembly, ("_1", "_2"), list(_gaps(assembly.fasteners, assembly.bodies[-1])))


def _gaps(screws: list[Fastener], rafter: Body) -> Iterator[Measure]:
    pushed, pulled = screws
    top, tips = -m.faces(rafter, FRONT)[0].offset, min(pushed.tip[2], pulled.tip[2])
    yield Measure("a_1_in", _at_depth(pushed, top), _at_depth(pulled, top), X, True)
    points = {pushed: moved(_at_depth(pushed, tips), pushed.rows[0].step), pulled: _at_depth(pulled, tips)}
    flatter, steeper = sorted(screws, key=lambda screw: screw.axis[2])
    yield _square_to("a_1_tips", steeper, points[steeper], points[flatter])
