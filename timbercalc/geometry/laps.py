"""Members that lie on each other, with fasteners at right angles to the joint or inclined to it."""

import math

from .assembly import (
    BACK,
    END,
    FRONT,
    Assembly,
    Body,
    Disc,
    Fastener,
    Load,
    Passage,
    Row,
    Shape,
    between,
    beyond,
    corner,
    end_either_way,
    layer,
    middle,
)
from .crossing import acute, turn_of
from .facts import Facts
from .vectors import ORIGIN, Vec, X, Y, Z, dot, in_plan, in_section, moved, opposite, scaled

LOADED_EDGE, UNLOADED_EDGE = "the loaded edge", "the unloaded edge"


def _turn(f: Facts, at: str) -> float:
    return f(f"phi_{at}", turn_of(f.word(f"layout_{at}") or "along"))


def _towards(line: Vec, push: Vec, otherwise: float) -> Vec:
    """That direction of a line in which `push` acts."""
    share = dot(line, push)
    return line if (share if abs(share) > 1e-9 else otherwise) > 0 else opposite(line)


def _outline(f: Facts, body: Body, end: Vec | None, edge: Vec, centres: list[Vec], rows: tuple[Row, ...]) -> None:
    """The end and the edges, measured from the centre of the nearest fastener's part in this member."""
    at = body.at
    if end and (key := f"a_3_{at}") in f:
        if end[2] or "theta" in f:
            end_either_way(body, end, centres, rows, f(key), key)
        else:
            body.faces.append(beyond(END, end, centres, rows, f(key), key))
    for name, normal, key in (LOADED_EDGE, edge, f"a_4_t_{at}"), (UNLOADED_EDGE, opposite(edge), f"a_4_c_{at}"):
        if key in f:
            body.faces.append(beyond(name, normal, centres, rows, f(key), key))


# At right angles to the joint


def _load_direction(f: Facts, timbers: list[str]) -> Vec:
    """Of the force on member 2, in plan: at its load angle to each grain."""
    first, last = timbers[0], timbers[-1]
    alpha = {
        at: 90 if f(f"eps_{at}", 90) == 0 and f.word(f"member_{at}") != "CLT edge" else f(f"alpha_{at}")
        for at in timbers
    }
    angles = [_turn(f, first) + side * alpha[first] for side in (1, -1)]
    return in_plan(min(angles, key=lambda angle: abs(acute(angle - _turn(f, last)) - alpha[last])))


def _layers(f: Facts) -> list[tuple[str, str, float]]:
    """From the head: each piece's member, the name of its thickness, and that thickness."""
    planes, layers = int(f("shear_planes", 1)), []
    for index in range(planes + 1):
        at = "12"[index % 2]
        name = "t_inner" if at == "1" and 0 < index < planes else f"t_{at}"
        layers.append((at, name, f(name, f("t_1"))))
    return layers


def _labels(f: Facts) -> list[str]:
    planes = int(f("shear_planes", 1))
    if planes <= 2:
        return ["member 1", "member 2", "the second side member"][: planes + 1]
    return ["member 1", "member 2", *(f"piece {index + 1} (member {1 + index % 2})" for index in range(2, planes + 1))]


def _member(
    f: Facts, piece: tuple[str, str, float], label: str, top: float, reach: float, rows: tuple[Row, ...], push: Vec
) -> Body:
    """`reach` is the depth of the fastener's tip, and `push` the direction in which the fasteners press."""
    at, name, thickness = piece
    key = f"member_{at}"
    body = Body(label, f.stuff(key) if f.word(key) else "steel", layer(top, thickness, name), None, at)
    if body.stuff == "steel":
        return body
    turn, side = _turn(f, at), 1.0 if at == "2" else -1.0
    end: Vec | None = _towards(in_plan(turn), push, side)
    assert end
    if f.word(f"end_{at}") == "unloaded":
        end = opposite(end)
    body.grain, eps = end, f(f"eps_{at}", 90)
    centre = (0.0, 0.0, top + max(0, min(thickness, reach - top)) / 2)
    if eps < 90 and f.family(key) != "clt-edge":
        if f"b_{at}" in f:
            half, mid = f(f"b_{at}") / 2, dot(end, middle(rows))
            body.faces += between(end, mid - half, mid + half, "one side", "the other side", f"b_{at}")
        along_axis, across_axis, _ = in_plan(eps)
        body.grain = moved(scaled(end, across_axis), Z, along_axis)
        end = body.grain if eps else None  # in end grain, the end is the joint itself
    _outline(f, body, end, _towards(in_plan(turn + 90), push, side), [centre], rows)
    return body


def _stack(f: Facts, labels: list[str], reach: float) -> tuple[list[Body], tuple[Row, ...], list[Load]]:
    rows = f.row("n", "a_1", X) + f.row("rows", "a_2", Y)
    timbers = [at for at in "12" if f.word(f"member_{at}") not in ("steel", "")]
    push = _load_direction(f, timbers) if timbers else X
    bodies, loads, top = [], [], 0.0
    planes = len(labels) - 1
    for index, (piece, label) in enumerate(zip(_layers(f), labels, strict=True)):
        at, _, thickness = piece
        direction = push if at == "2" else opposite(push)
        bodies.append(_member(f, piece, label, top, reach, rows, direction))
        point = middle(rows, (0.0, 0.0, top + thickness / 2))
        if planes <= 2:
            loads.append(Load("F_v_Ed", bodies[-1], point, opposite(direction), 1 / planes if at == "1" else 1))
        elif index - planes // 2 in (0, 1):  # the pieces take unequal shares, so one arrow stands for all of a member
            loads.append(Load("F_v_Ed", bodies[-1], point, opposite(direction)))
        top += thickness
    loads += [Load("F_ax_Ed", bodies[0], middle(rows), opposite(Z)), Load("F_c_Ed", bodies[0], middle(rows), Z)]
    return bodies, rows, loads


def _path(bodies: list[Body], passes_through: bool = False) -> list[Passage]:
    return [Passage(body, FRONT, BACK if passes_through or body is not bodies[-1] else "") for body in bodies]


def screwed(f: Facts) -> Assembly:
    bodies, rows, loads = _stack(f, _labels(f), f("L"))
    return Assembly(bodies, [f.screw(ORIGIN, Z, _path(bodies), rows)], loads)


def plate(f: Facts) -> Assembly:
    """GH nails or screws. In OSB and particleboard the ETA has the tip pass through."""
    bodies, rows, loads = _stack(f, ["the plate", "the timber"], f("L"))
    fastener = f.screw(ORIGIN, Z, _path(bodies, f.family("member_2") in ("osb", "particleboard")), rows)
    if f.word("product") == "GH nail":
        fastener.label = fastener.shape = "nail"
    return Assembly(bodies, [fastener], loads)


def dowelled(f: Facts) -> Assembly:
    """Dowels, bolts or nails. Without a length, they fill the stack."""
    name = f.word("fastener")
    shape: Shape = "dowel" if name == "dowel" else "bolt" if name == "bolt" else "nail"
    depth = sum(thickness for _, _, thickness in _layers(f))
    length = f("L", depth)
    bodies, rows, loads = _stack(f, _labels(f), length if shape == "nail" else depth)
    head = (0.0, 0.0, max(0, depth - length) / 2 if shape == "dowel" else 0.0)
    fastener = Fastener(shape, shape, head, Z, length, f("d"), _path(bodies, shape != "nail"), rows)
    if shape == "bolt":
        fastener.discs = Disc("washer", 0, f("d_washer"), bodies[0]), Disc("washer", depth, f("d_washer"), bodies[-1])
    elif shape == "nail":
        fastener.discs = f.head(bodies[0])
    screws = [_reinforcing(f, body, rows) for body in bodies if f"a_end_{body.at}" in f]
    return Assembly(bodies, [fastener, *filter(None, screws)], loads)


def _reinforcing(f: Facts, body: Body, dowels: tuple[Row, ...]) -> Fastener | None:
    """Screws from the loaded edge, each against its dowel."""
    edge = next((face for face in body.faces if face.name == LOADED_EDGE), None)
    if edge is None or body.grain is None:
        return None
    grain, at, number = body.grain, body.at, int(f("n_screw"))
    spacing, thickness, length = f("a_2_screw", 5 * f("d_screw")), f(f"t_{at}"), f("L_screw")
    head = moved(scaled(edge.normal, edge.offset), grain, (f("d") + f("d_screw")) / 2)
    head = moved(head, Z, body.faces[1].offset - (thickness + (number - 1) * spacing) / 2)
    rows = tuple(row for row in dowels if abs(dot(row.step, grain)) > 1e-6)
    rows += (Row(number, scaled(Z, spacing), "a_2_screw"),) * (number > 1)
    threads = ((length - f(f"l_g_s{at}", f("l_g_screw", length)), length),)
    discs = (Disc("head", 0, f(f"d_head_s{at}"), body),)
    axis, path = opposite(edge.normal), [Passage(body, LOADED_EDGE)]
    return Fastener(
        "reinforcing screw", "screw", head, axis, length, f("d_screw"), path, rows, threads, discs, placed=False
    )


# Inclined to the joint


def _inclined(f: Facts, bodies: list[Body], t_1: float, rows: tuple[Row, ...]) -> list[Fastener]:
    """One screw, or a pair that crosses in the shear plane."""
    axis = in_section(f("theta"))
    screws = [f.screw(ORIGIN, axis, _path(bodies), rows)]
    if f.word("arrangement") == "crossed":
        head = (2 * t_1 * axis[0] / axis[2], f("a_cross", 2 * f("d")), 0.0)
        screws.append(f.screw(head, (-axis[0], 0.0, axis[2]), _path(bodies), rows, "crossing screw"))
        screws[1].placed = "a_cross" in f
    return screws


def _rows_of_pairs(f: Facts) -> tuple[Row, ...]:
    return f.row("rows", "a_2", Y, f("a_cross", 2 * f("d")) if f.word("arrangement") == "crossed" else 0)


def _parts(screws: list[Fastener], top: float, thickness: float) -> list[tuple[Vec, Vec]]:
    """The two ends of each screw's part in a layer."""
    sine, length = screws[0].axis[2], screws[0].length
    start = top / sine
    return [(s.point(start), s.point(max(start, min(length, start + thickness / sine)))) for s in screws]


def _centres(screws: list[Fastener], top: float, thickness: float) -> list[Vec]:
    return [scaled(moved(a, b), 0.5) for a, b in _parts(screws, top, thickness)]


def inclined(f: Facts) -> Assembly:
    """A lap joint, or a joist that ends at a header. In a joist, x runs along its depth."""
    joist = {"joist to header": "1", "header to joist": "2"}.get(f.word("joint"))
    rows, t_1 = f.row("n", "a_1", X) + _rows_of_pairs(f), f("t_1")
    tops = {"1": 0.0, "2": t_1}
    bodies = [
        Body(f"member {at}", f.stuff(f"member_{at}"), layer(top, f(f"t_{at}"), f"t_{at}"), None, at)
        for at, top in tops.items()
    ]
    screws = _inclined(f, bodies, t_1, rows)
    loads = []
    for body in bodies:
        at = body.at
        centres = _centres(screws, tops[at], f(f"t_{at}"))
        outward = X if at == "2" else opposite(X)
        loads.append(Load("F_v_Ed", body, middle(rows, centres[0]), outward))
        if body.stuff == "steel":
            continue
        if at == joist:
            body.grain = Z
            _outline(f, body, None, Y, centres, rows)
            _joist_depth(f, body, screws, rows)
        else:
            turn = f(f"phi_{at}", turn_of(f.word(f"layout_{at}") or ("across" if joist else "along")))
            body.grain = _towards(in_plan(turn), opposite(outward), 1)
            _outline(f, body, body.grain, _towards(in_plan(turn + 90), opposite(outward), 1), centres, rows)
    return Assembly(bodies, screws, loads, down={"1": opposite(X), "2": X, None: Z}[joist])


def _joist_depth(f: Facts, joist: Body, screws: list[Fastener], rows: tuple[Row, ...]) -> None:
    """Heads in a joist lie in its bottom face, so that its weight pulls the screws. Tips are centred in its depth."""
    sides = ("the bottom face", "the top face")[:: 1 if joist.at == "1" else -1]
    if joist.at == "1":
        del joist.faces[0]  # the joist runs on behind the heads
        for screw, face in zip(screws, sides, strict=False):
            screw.path[0] = Passage(joist, face, BACK)
        top = 0.0
    else:
        ends = [point[0] for part in _parts(screws, f("t_1"), f("t_2")) for point in part]
        top = (min(ends) + max(ends) + corner(rows, X)[0] - f("h_joist")) / 2
    if "h_joist" in f:
        joist.faces += between(X, top, top + f("h_joist"), sides[0], sides[1], "h_joist")


def jointed(f: Facts) -> Assembly:
    """The half of the span at the support, which lies towards -x."""
    h_1, tops = f("h_1"), {"1": 0.0, "2": f("h_1")}
    rows = (Row(max(2, math.floor(f("span") / 2 / f("s"))), scaled(X, f("s")), "s"), *_rows_of_pairs(f))
    bodies = [Body(f"part {at}", "timber", layer(top, f(f"h_{at}"), f"h_{at}"), X, at) for at, top in tops.items()]
    screws = _inclined(f, bodies, h_1, rows)
    group = screws[-1].head[1] + corner(rows, Y)[1]
    for body in bodies:
        at, b = body.at, f(f"b_{body.at}")
        if f"a_3_{at}" in f:
            centres = _centres(screws, tops[at], f(f"h_{at}"))
            end_either_way(body, opposite(X), centres, rows, f(f"a_3_{at}"), f"a_3_{at}")
        spare = b - group - f(f"a_4_t_{at}") - f(f"a_4_c_{at}")  # where the edge distances leave some, it is shared
        edge = f(f"a_4_t_{at}") + spare / 2
        body.faces += between(Y, -edge, b - edge, "one edge", "the other edge", f"b_{at}")
    support = _centres(screws, h_1, f("h_2"))[0][0], group / 2, h_1 + f("h_2")
    return Assembly(bodies, screws, [Load("V_Ed", bodies[1], support, opposite(Z))])
