"""A batten, insulation and a rafter. x runs up the slope, and z down from the top of the batten."""

from .assembly import BACK, FRONT, Assembly, Body, Face, Fastener, Load, Passage, Row, between, end_either_way, layer
from .facts import Facts
from .vectors import X, Y, Z, in_section, opposite, scaled


def _layers(f: Facts) -> list[Body]:
    def sides(width: str) -> list[Face]:
        return between(Y, -f(width) / 2, f(width) / 2, "one side", "the other side", width)

    t_b, t_hi, deck = f("t_b"), f("t_HI"), f("t_deck")
    return [
        Body("the batten", f.stuff("batten"), layer(0, t_b, "t_b") + sides("b_b"), X, "b"),
        Body("the insulation", "soft", layer(t_b, t_hi, "t_HI")),
        *([Body("the boarding", "panel", layer(t_b + t_hi, deck, "t_deck"))] if deck else []),
        Body("the rafter", "timber", layer(t_b + t_hi + deck, f("h_r"), "h_r") + sides("b_r"), X, "r"),
    ]


def _screw(f: Facts, bodies: list[Body], x: float, angle: float, label: str = "screw") -> Fastener:
    """Two of a row, which show every neighbour."""
    path = [Passage(bodies[0], FRONT, BACK), Passage(bodies[-1])]
    return f.screw((x, 0.0, 0.0), in_section(angle), path, (Row(2, scaled(X, f("e_s")), "e_s"),), label)


def _roof(f: Facts, bodies: list[Body], screws: list[Fastener], outward: float = -1) -> Assembly:
    """The rafter ends `outward` along x, measured from the centre of the nearest screw's part in it."""
    batten, rafter = bodies[0], bodies[-1]
    if "a_1_c" in f:
        top, bottom = -rafter.faces[0].offset, rafter.faces[1].offset
        centres = [s.point((top + max(top, min(bottom, s.tip[2]))) / 2 / s.axis[2]) for s in screws]
        end_either_way(rafter, scaled(X, outward), centres, screws[0].rows, f("a_1_c"), "a_1_c")
    point, down = (f("e_s") / 2, 0.0, 0.0), in_section(90 + f("pitch"))
    directions = {"g_k": down, "s_k": down, "w_p_k": Z, "w_s_k": opposite(Z)}
    directions |= {"q_par_Ed": opposite(X), "q_perp_Ed": Z, "q_up_Ed": opposite(Z)}
    return Assembly(bodies, screws, [Load(name, batten, point, way) for name, way in directions.items()])


def parallel(f: Facts) -> Assembly:
    """Screws at one angle, and perhaps others at right angles, each in the middle of a gap between them."""
    bodies = _layers(f)
    screw = _screw(f, bodies, 0, f("eps", 90))
    roof = _roof(f, bodies, [screw])
    if "e_w" in f:
        anchor = _screw(f, bodies, (screw.tip[0] + f("e_s")) / 2, 90, "screw against suction")
        anchor.rows, anchor.placed = (), False
        roof.fasteners.append(anchor)
    return roof


def alternating(f: Facts) -> Assembly:
    """Either screw may be the first in the rafter. The flatter comes nearer to its end."""
    bodies = _layers(f)
    pushed = _screw(f, bodies, 0, 180 - f("eps_1"), "compression screw")
    pulled = _screw(f, bodies, f("A", f("e_s") / 2), f("eps_2"), "tension screw")
    return _roof(f, bodies, [pushed, pulled], -1 if f("eps_1") <= f("eps_2") else 1)
