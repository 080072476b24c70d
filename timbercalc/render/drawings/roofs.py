"""Insulation on a rafter: along the rafter, and across it."""

from .canvas import Panel, Values, along
from .modes import johansen


def _layers(p: Panel, v: Values, batten: float, insulation: float, rafter: float, grain: str) -> float:
    """The build-up, centred on x = 0, with the width of each layer. Returns the depth of the rafter's face."""
    t_b, t_hi, deck = v("t_b"), v("t_HI"), v("t_deck")
    p.member(-batten / 2, 0, batten, t_b, grain, "other")
    p.member(-insulation / 2, t_b, insulation, t_hi, "", "soft")
    if deck:
        p.member(-insulation / 2, t_b + t_hi, insulation, deck, "", "other")
    p.member(-rafter / 2, t_b + t_hi + deck, rafter, v("h_r"), grain)
    return t_b + t_hi + deck


def roof(v: Values) -> list[str]:
    e_s, length, d = v("e_s"), v("L"), v("d")
    alternating = "eps_1" in v.known
    angle = v("eps_2") if alternating else v("eps", 90)
    pitch = f", pitch {v('pitch'):g}°" if "pitch" in v.known else ""
    side = Panel(v, f"Along the rafter, mm; eaves to the left{pitch}")
    extent = e_s + 1.5 * length
    face = _layers(side, v, extent, extent, extent, "x")
    for x in (-e_s / 2, e_s / 2):
        side.screw((x, 0), 180 - v("eps_1") if alternating else angle, length, d, v("l_g"), 2 * d)
    if alternating:
        between = -e_s / 2 + v("A", e_s / 2)
        side.screw((between, 0), angle, length, d, v("l_g"), 2 * d)
        side.dim("A", (-e_s / 2, 0), (between, 0), "top")
    side.dim("e_s", (-e_s / 2, 0), (e_s / 2, 0), "top", 2)
    side.dim("t_HI", (-extent / 2, v("t_b")), (-extent / 2, v("t_b") + v("t_HI")), "left")
    side.dim("h_r", (-extent / 2, face), (-extent / 2, face + v("h_r")), "left", 2)
    side.load((extent * 0.44, 0), 90 + v("pitch"), "g_k")
    side.load((extent * 0.44, 0), 180, "q_par_Ed", True)

    across, b_b, b_r = Panel(v, "Across the rafter, mm"), v("b_b"), v("b_r")
    _layers(across, v, b_b, 3 * max(b_b, b_r), b_r, "end")
    reach = along((0, 0), angle, length)[1]
    across.screw((0, 0), 90, reach, d, along((0, 0), angle, v("l_g"))[1], 2 * d)
    across.dim("b_b", (-b_b / 2, 0), (b_b / 2, 0), "top")
    across.dim("t_b", (-b_b / 2, 0), (-b_b / 2, v("t_b")), "left")
    across.dim("b_r", (-b_r / 2, face), (b_r / 2, face), "bottom", 2)
    across.dim("a_2_c", (-b_r / 2, face), (0, face), "bottom")

    axis, at = Panel(v, f"Along one screw, mm; {angle:g}° to the rafter"), "_2" * alternating
    start = v(f"s_r{at}", face)
    axis.member(0, -4 * d, v(f"s_b{at}", v("t_b")), 8 * d, "", "other")
    axis.member(v(f"s_b{at}", v("t_b")), -4 * d, start - v(f"s_b{at}", v("t_b")), 8 * d, "", "soft")
    axis.member(start, -4 * d, v(f"s_h{at}", v("h_r")), 8 * d)
    axis.screw((0, 0), 0, length, d, v("l_g"), 2 * d)
    tip = min(length, start + v(f"s_h{at}", length))
    axis.dim("L", (0, 0), (length, 0), "top")
    axis.dim(f"l_ef_r{at}", (tip - v(f"l_ef_r{at}"), 0), (tip, 0), "bottom")
    axis.dim(f"l_ef_b{at}", (v("l_0"), 0), (v("l_0") + v(f"l_ef_b{at}"), 0), "bottom")
    return [side.render(), across.render(), axis.render(), *johansen(v, steel=False)]
