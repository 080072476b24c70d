"""A group of fasteners in any pattern, through members whose grains lie at any angle. The origin is its centroid."""

from dataclasses import replace

from . import laps, patterns
from .assembly import BACK, END, FRONT, Assembly, Body, beyond
from .facts import Facts
from .vectors import Vec, in_plan, moved, opposite

FORWARD, BACKWARD, NO_END = ENDS = ("forward", "backward", "none")
TOP, BOTTOM = "the top edge", "the bottom edge"


def assemble(f: Facts) -> Assembly:
    """The stack of members and the fastener are those of a lap joint."""
    build = laps.plate if f.word("product").startswith("GH ") else laps.screwed if f.word("product") else laps.dowelled
    lap, points = build(f), patterns.of(f)
    places: list[Vec] = [(x, y, 0.0) for x, y in points]
    for body in lap.bodies:
        if body.stuff != "steel":
            _outline(f, body, places)
    one, nearest = lap.fasteners[0], patterns.closest(points)[1:] if len(points) > 1 else ()
    # If the two closest ones are clear of each other, all are.
    fasteners = [
        replace(one, head=moved(one.head, place), rows=(), placed=i in nearest) for i, place in enumerate(places)
    ]
    return Assembly(lap.bodies, fasteners)


def _outline(f: Facts, body: Body, places: list[Vec]) -> None:
    at, end = body.at, f.word(f"free_end_{body.at}")
    body.grain, up = in_plan(f(f"grain_{at}")), in_plan(f(f"grain_{at}") + 90)
    faces = {TOP: (up, f"a_4_top_{at}"), BOTTOM: (opposite(up), f"a_4_bottom_{at}")}
    if end in (FORWARD, BACKWARD):
        faces[END] = body.grain if end == FORWARD else opposite(body.grain), f"a_3_{at}"
    body.faces, body.mirrored = [face for face in body.faces if face.name in (FRONT, BACK)], ()
    body.faces += [beyond(name, normal, places, (), f(key), key) for name, (normal, key) in faces.items() if key in f]
