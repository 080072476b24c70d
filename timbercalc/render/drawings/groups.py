"""The views and distances of a group of fasteners in any pattern."""

from dataclasses import replace

from ...geometry.assembly import BACK, END, FRONT, Assembly
from ...geometry.groups import BOTTOM, TOP
from ...geometry.vectors import ORIGIN, X, Y, opposite
from . import measures as m
from .measures import Measure
from .views import View, assign, section


def group(assembly: Assembly) -> list[View]:
    """One plan of all members, with y upwards, and the stack around one fastener."""
    fasteners, first = assembly.fasteners, assembly.fasteners[0]
    members = list({body.at: body for body in reversed(assembly.bodies)}.values())
    plan = View("Plan", X, opposite(Y), ORIGIN, sorted(members, key=lambda body: body.at), fasteners)
    heads = [fastener.head for fastener in fasteners]
    for body in plan.bodies:
        for face in m.faces(body, END, TOP, BOTTOM):
            nearest = m.nearest_to(face, heads)
            plan.measures.append(m.to_face(face.source, nearest, face))
    layers = [replace(body, faces=m.faces(body, FRONT, BACK)) for body in assembly.bodies]
    side = section(Assembly(layers, [first]))
    for body in layers:
        assign(m.sizes(body.faces, first.head), side)
    head_side, point_side = (m.part(first, first.path[index].body) for index in (0, -1))
    threads = [*m.thread("l_ef_1", first, head_side, 0), *m.thread("l_ef_2", first, point_side)]
    threads += m.thread("l_ef", first, point_side)
    assign([*(thread.also(thread.name) for thread in threads), m.along("t_pen", first, point_side, True)], side)
    assign([m.whole("L", first)], side)
    return [plan, side]


def grid_spacings(plan: View, n: int, rows: int) -> list[Measure]:
    """A grid is numbered row by row."""
    heads = [fastener.head for fastener in plan.fasteners]
    along = [Measure("a_1", heads[0], heads[1], X)] if n > 1 else []
    return along + ([Measure("a_2", heads[n - 1], heads[2 * n - 1], Y)] if rows > 1 else [])
