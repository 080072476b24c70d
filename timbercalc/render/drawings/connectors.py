"""The views and distances of the connectors of ETA-14/0160."""

from collections.abc import Iterator

from ...geometry.assembly import BACK, Assembly, Body, Fastener, corner
from ...geometry.vectors import ORIGIN, Vec, X, Y, Z, moved, opposite
from . import measures as m
from .measures import Measure
from .views import View, along_axis, assign, cross_section, plan, section


def _diameter(name: str, centre: Vec, diameter: float) -> Measure:
    return Measure(name, moved(centre, X, -diameter / 2), moved(centre, X, diameter / 2), X)


def _in_end_grain(connector: Fastener, timber: Body) -> Iterator[Measure]:
    (loaded,), (side,) = m.faces(timber, "the loaded edge"), m.faces(timber, "one side")
    farthest = corner(connector.rows, X)
    yield from m.sizes(timber.faces, ORIGIN)
    yield m.to_face("e_2", ORIGIN, side)
    yield m.to_face("e_far", farthest, loaded, True)
    yield m.to_face("h_e", moved(farthest, X, -connector.d / 2), loaded)


def _screws(assembly: Assembly) -> list[View]:
    """The Assembly holds only their thread in the timber."""
    details = [along_axis(assembly, screw) for screw in assembly.fasteners if screw.ring]
    for detail in details:
        assign([m.whole("l_ef", detail.fasteners[0])], detail)
    return details


def idefix(assembly: Assembly) -> list[View]:
    (header, joist), connector = assembly.bodies, assembly.fasteners[0]
    side, above = section(assembly), plan(assembly, ORIGIN, assembly.bodies)
    end_on = cross_section(assembly, connector.tip, [joist])
    (loaded,), (unloaded,) = m.faces(joist, "the loaded edge"), m.faces(joist, "the unloaded edge")
    chain = [m.to_face("e_1", ORIGIN, loaded), m.to_face("e_3", corner(connector.rows, X), unloaded)]
    assign([*chain, *m.spacings(connector, ORIGIN)], end_on)
    assign(_in_end_grain(connector, joist), side, end_on)
    assign([*m.sizes(header.faces, ORIGIN), m.to_face("e_bolt", connector.head, m.faces(header, BACK)[0])], above)
    return [side, end_on, above, *_screws(assembly)]


def column(assembly: Assembly) -> list[View]:
    timber, connector = assembly.bodies[0], assembly.fasteners[0]
    side, above = section(assembly), plan(assembly, connector.tip, [timber])
    assign(_in_end_grain(connector, timber), above)
    assign([_diameter("d_c", connector.tip, connector.d), _diameter("d_a", ORIGIN, connector.discs[0].diameter)], side)
    assign([m.whole("l_c", connector), *(m.whole("height", f) for f in assembly.fasteners if f.shape == "bolt")], side)
    return [side, above, *_screws(assembly)]


def ifs(assembly: Assembly) -> list[View]:
    timber, connector = assembly.bodies[0], assembly.fasteners[0]
    side, above = section(assembly), plan(assembly, ORIGIN, [timber])
    assign([*m.sizes(timber.faces, ORIGIN), _diameter("d_c", connector.head, connector.d)], side, above)
    for name, face in (("a_1_c", "the end"), ("a_2_c", "the nearer edge")):
        for found in m.faces(timber, face):
            assign([m.to_face(name, moved(ORIGIN, found.normal, connector.d / 2), found)], above)
    return [side, above, *_screws(assembly)]


def dwd(assembly: Assembly) -> list[View]:
    connector, *screws = assembly.fasteners
    above = plan(assembly, ORIGIN, assembly.bodies)
    side = View("Section", Z, Y, ORIGIN, assembly.bodies, assembly.fasteners)
    steepest = max(screws, key=lambda screw: screw.axis[1])
    detail, member = along_axis(assembly, steepest, opposite(Z)), assembly.bodies[1]
    left, right = (extreme((screw.tip for screw in screws), key=lambda tip: tip[0]) for extreme in (min, max))
    reach = m.to_face("a_reach", steepest.tip, member.faces[0])
    assign([_diameter("d_c", connector.head, connector.d), Measure("a_r", left, right, X)], above)
    assign([reach, reach._replace(name="a"), *m.across("h", member.faces, ORIGIN)], side)
    assign([m.whole("L", steepest)], detail)
    return [above, side, detail]
