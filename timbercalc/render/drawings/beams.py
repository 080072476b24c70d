"""The views and distances of a beam with reinforcing screws."""

import math

from ...geometry.assembly import Assembly, Fastener, Plane
from ...geometry.beams import BOTTOM, TOP
from ...geometry.vectors import X
from . import measures as m
from .measures import Measure
from .views import View, along_axis, assign, plan, section


def _views(assembly: Assembly, distances: list[Measure], threads: list[Measure]) -> list[View]:
    beam, screw = assembly.bodies[0], assembly.fasteners[0]
    side, detail = section(assembly), along_axis(assembly, screw)
    above = plan(assembly, (*screw.head[:2], assembly.planes[0].z), [beam])
    assign([*m.sizes(beam.faces, screw.head), *distances], side, above)
    assign([*m.spacings(screw, screw.head), m.to_face("a_2_c", screw.head, m.faces(beam, "one side")[0])], above)
    assign([found for row in screw.rows if row.step[0] for found in m.square_spacing("a_1_n", screw, row.step)], side)
    assign([*threads, m.whole("L", screw)], side, detail)
    return [side, above, detail]


def _to_end(assembly: Assembly, name: str, along: float = 0, minor: bool = False) -> list[Measure]:
    """From a point of the first screw."""
    point = assembly.fasteners[0].point(along)
    return [m.to_face(name, point, end, minor) for end in m.faces(assembly.bodies[0], "the end")]


def _in_beam(screw: Fastener, depth: float) -> m.Stretch:
    return 0, min(screw.length, depth / abs(screw.axis[2]) if screw.axis[2] else math.inf)


def _depth(assembly: Assembly) -> float:
    return m.faces(assembly.bodies[0], BOTTOM)[0].offset


def _each_side(assembly: Assembly, screw: Fastener, plane: Plane, suffix: str = "") -> list[Measure]:
    crossing, (_, tip) = (plane.z - screw.head[2]) / screw.axis[2], _in_beam(screw, _depth(assembly))
    return m.thread(f"l_ef_head{suffix}", screw, (0, crossing)) + m.thread(f"l_ef_tip{suffix}", screw, (crossing, tip))


def _at_crack(assembly: Assembly) -> list[Measure]:
    threads = _each_side(assembly, assembly.fasteners[0], assembly.planes[0])
    return threads + m.shortest("l_ef", threads)


def bearing(assembly: Assembly) -> list[View]:
    (beam, plate), screw, tips = assembly.bodies, assembly.fasteners[0], assembly.planes[0]
    inside, contact = _in_beam(screw, _depth(assembly)), m.faces(plate, "one end", "the other end")
    distances = [
        *m.across("l_contact", contact, screw.head),
        *m.across("a_end", [*m.faces(beam, "the end"), contact[0]], screw.head),
        *_to_end(assembly, "a_1_c"),
        *_to_end(assembly, "a_1_centre", inside[1] / 2, True),
        Measure("l_ef_2", (tips.x_1, 0, tips.z), (tips.x_2, 0, tips.z), X),
    ]
    return _views(assembly, distances, m.thread("l_ef", screw, inside))


def connection(assembly: Assembly) -> list[View]:
    crack, (bottom,) = assembly.planes[0], m.faces(assembly.bodies[0], BOTTOM)
    distances = [m.to_face("h_e", (crack.x_1, 0, crack.z), bottom), *_to_end(assembly, "a_1_c")]
    return _views(assembly, distances, _at_crack(assembly))


def notch(assembly: Assembly) -> list[View]:
    beam, crack = assembly.bodies[0], assembly.planes[0]
    corner = crack.x_1, 0.0, crack.z
    distances = [
        m.to_face("h_ef", corner, m.faces(beam, TOP)[0]),
        Measure("a_1_c", corner, assembly.fasteners[0].head, X),
        Measure("x", corner, assembly.loads[0].point, X),
    ]
    return _views(assembly, distances, _at_crack(assembly))


def hole(assembly: Assembly) -> list[View]:
    beam, (near, far), (lower, upper) = assembly.bodies[0], assembly.fasteners, assembly.planes
    top, bottom, start, end = bounds = beam.voids[0].faces
    middle = (end.offset - start.offset) / 2, 0.0, (bottom.offset - top.offset) / 2
    distances = [
        *m.sizes(bounds[:2] if beam.voids[0].round else bounds, middle),
        *m.across("h_ro", [top, *m.faces(beam, TOP)], middle),
        *m.across("h_ru", [bottom, *m.faces(beam, BOTTOM)], middle),
        *m.across("l_v", [start, *m.faces(beam, "the end")], middle),
        *_to_end(assembly, "a_1_end"),
        Measure("a_1_c", near.head, m.foot(middle, start), X),
        Measure("a_1_c", far.head, m.foot(middle, end), X),
    ]
    threads = _each_side(assembly, near, lower, "_u") + _each_side(assembly, far, upper, "_o")
    return _views(assembly, distances, threads + m.shortest("l_ef", threads))


def shear(assembly: Assembly) -> list[View]:
    """The rule counts one half of the thread in the beam."""
    screw = assembly.fasteners[0]
    inside, sides = _in_beam(screw, _depth(assembly)), _each_side(assembly, screw, assembly.planes[0])
    start = min(max(screw.threads[-1][0], 0), inside[1])
    threads = [m.along("l_ef", screw, ((start + inside[1]) / 2, inside[1])), *sides, *m.shortest("l_anchor", sides)]
    return _views(assembly, _to_end(assembly, "a_1_c", inside[1] / 2), threads)
