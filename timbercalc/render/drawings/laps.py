"""The views and distances of members that lie on each other."""

from collections.abc import Iterator

from ...geometry.assembly import BACK, END, FRONT, Assembly, Body, Fastener
from ...geometry.laps import LOADED_EDGE, UNLOADED_EDGE
from ...geometry.vectors import X, Y, Z, cross, dot, moved, opposite
from . import measures as m
from .measures import Measure
from .views import View, along_axis, assign, cross_section, plan, section

_OUTLINE = (END, LOADED_EDGE, UNLOADED_EDGE)


def lap(assembly: Assembly) -> list[View]:
    """Members may cross, so each has a plan of its own."""
    main = [fastener for fastener in assembly.fasteners if len(fastener.path) > 1]
    first, side = main[0], section(assembly)
    end_on, detail = cross_section(assembly, first.head, assembly.bodies), along_axis(assembly, first)
    plans = {body: _plan_of(assembly, body) for body in assembly.bodies[:2] if body.stuff != "steel"}
    for body in assembly.bodies[:3]:  # any further ones repeat these
        assign(m.sizes(body.faces, m.centre(first, body)), side, end_on)
    for body, view in plans.items():
        assign(_outline(main, body), view, side, end_on)
        assign(_from_joint(assembly, main, body), side)
        for screw in view.fasteners:
            if screw not in main:
                assign(_reinforcing(screw, first, body), view, side, end_on)
    body = max(reversed(plans), key=lambda body: plans[body].axis_of(Y) is not None, default=assembly.bodies[0])
    assign(_spacings(main, body), plans.get(body, side), side, end_on)
    assign(_lengths(first), side, detail)
    assign(_square_spacing(first), side)
    return [side, *plans.values(), end_on, detail]


def jointed(assembly: Assembly) -> list[View]:
    screws, bodies, side = assembly.fasteners, assembly.bodies, section(assembly)
    first = screws[0]
    above, end_on = plan(assembly, first.head, bodies[::-1]), cross_section(assembly, first.tip, bodies)
    detail = along_axis(assembly, first)
    for body in bodies:
        at, edges = body.at, m.faces(body, "one edge", "the other edge")
        assign(m.sizes(body.faces, m.centre(first, body)), side, end_on)
        assign([m.clearance(face.source, screws, body, face) for face in m.faces(body, END)], side)
        for name, face in zip((f"a_4_t_{at}", f"a_4_c_{at}"), edges, strict=True):
            assign([m.clearance(name, screws, body, face)], end_on if at == "2" else above)
    assign(_spacings(screws, bodies[0]), above)
    assign(_lengths(first), side, detail)
    assign(_square_spacing(first), side)
    return [side, end_on, above, detail]


def _plan_of(assembly: Assembly, body: Body) -> View:
    fasteners = [f for f in assembly.fasteners if any(passage.body is body for passage in f.path)]
    view = View(f"Plan of {body.label}", X, Y, m.centre(fasteners[0], body), [body], fasteners, body)
    if assembly.down[0] and body.grain == Z:
        view.right = Z
    elif assembly.down[0]:
        view.caption, view.right, view.down = f"Face of {body.label}", Y, assembly.down
    for edge in m.faces(body, LOADED_EDGE, UNLOADED_EDGE)[:1]:
        if view.axis_of(edge.normal) is None:
            view.down = edge.normal if edge.normal[1] > 0 else opposite(edge.normal)
            view.caption, view.right = f"{view.caption}, turned", cross(view.down, Z)
    return view


def _outline(main: list[Fastener], body: Body) -> Iterator[Measure]:
    for face in m.faces(body, *_OUTLINE):
        yield m.clearance(face.source, main, body, face)
    yield from m.across(f"w_{body.at}", m.faces(body, LOADED_EDGE, UNLOADED_EDGE), m.centre(main[0], body), True)
    for face in m.faces(body, LOADED_EDGE) if body.grain and not body.grain[2] else ():
        yield m.to_face(f"h_e_{body.at}", m.outermost(main, body, opposite(face.normal)), face)
    for face in m.faces(body, "one side"):
        yield m.clearance(f"a_side_{body.at}", main, body, face, True)


def _from_joint(assembly: Assembly, main: list[Fastener], body: Body) -> Iterator[Measure]:
    """A member whose grain is square to the joint ends there."""
    if body.grain and abs(body.grain[2]) == 1:
        (joint,) = m.faces(body, BACK if body.at == "1" else FRONT)
        yield m.clearance(f"a_3_{body.at}" if assembly.down[0] else f"a_end_{body.at}", main, body, joint)
    if not m.faces(body, FRONT):
        yield m.to_face(f"t_{body.at}", main[0].head, m.faces(body, BACK)[0])


def _spacings(main: list[Fastener], body: Body) -> Iterator[Measure]:
    """Between rows of crossed pairs, the spacing is that of the nearer screws."""
    first, last = m.centre(main[0], body), m.centre(main[-1], body)
    for measure in m.spacings(main[0], first):
        yield measure._replace(a=last) if measure.direction[1] else measure
    yield Measure("a_cross", first, last, Y)


def _square_spacing(screw: Fastener) -> list[Measure]:
    return [found for row in screw.rows if row.step[0] for found in m.square_spacing("a_1_n", screw, row.step)]


def _lengths(fastener: Fastener) -> list[Measure]:
    head_side, point_side = (m.part(fastener, fastener.path[index].body) for index in (0, -1))
    return [
        *m.thread("l_ef_1", fastener, head_side, 0),
        *m.thread("l_ef_2", fastener, point_side),
        *m.thread("l_ef_3", fastener, point_side),
        *m.thread("l_ef", fastener, point_side),
        m.along("s_1", fastener, head_side, True),
        m.along("t_pen", fastener, point_side, True),
        m.whole("L", fastener),
    ]


def _reinforcing(screw: Fastener, dowel: Fastener, body: Body) -> Iterator[Measure]:
    at = f"s{body.at}"
    first_row, last_row = (
        dot(moved(m.outermost([dowel], body, way), screw.head, -1), screw.axis)
        for way in (opposite(screw.axis), screw.axis)
    )
    threads = m.thread(f"l_ef_head_{at}", screw, (0, first_row))
    threads += m.thread(f"l_ef_tip_{at}", screw, (last_row, screw.length))
    yield from (*threads, *m.shortest(f"l_ef_{at}", threads), m.whole("L_screw", screw))
    yield from (m.clearance(f"a_1_c_{at}", [screw], body, face) for face in m.faces(body, END))
    yield m.clearance(f"a_2_c_{at}", [screw], body, m.faces(body, FRONT)[0])
    for measure in m.spacings(screw, screw.head):
        if measure.direction[2]:
            yield from (measure, measure.also(f"a_2_{at}"))
    yield from (s.also(f"a_1_{at}") for s in _spacings([dowel], body) if abs(dot(s.direction, screw.axis)) < 1e-6)
    yield from m.across(f"h_{at}", m.faces(body, LOADED_EDGE, UNLOADED_EDGE), m.centre(dowel, body), True)
    yield from m.across(f"b_{at}", m.faces(body, FRONT, BACK), m.centre(dowel, body), True)
