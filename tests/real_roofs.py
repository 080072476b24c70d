"""Battens on insulation, built from docs/geometry.md. x runs up the slope, and z from the batten into the rafter."""

import itertools

from real_joint import Joint
from real_screws import screw
from solids import Member, X, Y, Z, around, between, centres, depth, least_apart, least_in, turned

BAYS = range(3)


def roof(case, sheet, sets):
    """`sets` gives (x, axis) of the screws under each suffix of the sheet. Returns their parts in the rafter too."""
    below = case["t_b"] + case["t_HI"] + case.get("t_deck", 0)
    sides = between(Y, -case["b_r"] / 2, case["b_r"] / 2)
    batten = Member("the batten", between(Z, 0, case["t_b"]), between(Y, -case["b_b"] / 2, case["b_b"] / 2))
    rafter = Member("the rafter", between(Z, below), sides + between(Z, None, below + case["h_r"]))
    layers = [batten, Member("the insulation", between(Z, case["t_b"], below)), rafter]
    make = screw(case, sheet.values.get("l_g"))
    rods = {suffix: [make(x * X, axis, layers) for x, axis in places] for suffix, places in sets.items()}
    joint = Joint([rod for screws in rods.values() for rod in screws])
    middles = centres(joint.rods, rafter)
    ends = around(middles, X, case["a_1_c"], case["a_1_c"])
    rafter.walls += ends
    joint.real = {name: case[name] for name in ("b_b", "t_b", "b_r", "h_r", "e_r")}
    joint.real |= {"a_1_c": depth(ends, middles).min(), "a_2_c": depth(sides, middles).min()}
    joint.needs("rafters and battens side by side", max(case["b_r"], case["b_b"]), case["e_r"])
    for suffix, screws in rods.items():
        joint.real[f"l_ef_r{suffix}"] = least_in(screws, rafter, threaded=True)
        joint.real[f"l_ef_b{suffix}"] = least_in(screws, batten, threaded=True)
        joint.real[f"t_pen_r{suffix}"] = joint.real[f"t_pen{suffix}"] = least_in(screws, rafter)
    parts = {suffix: [rod.part(rafter) for rod in screws] for suffix, screws in rods.items()}
    joint.real["a_1_n"] = least_apart(pair for screws in parts.values() for pair in itertools.pairwise(screws))
    return joint, parts


def parallel(case, sheet):
    axis, e_s = turned(X, Z, case.get("eps", 90)), case["e_s"]
    sets = {"": [(bay * e_s, axis) for bay in BAYS]}
    if "e_w" in case:
        # Seen from above, the gap runs from one screw's tip to the next one's head.
        sets["_up"] = [((case["L"] * (axis @ X) + e_s) / 2, Z)]
    joint, parts = roof(case, sheet, sets)
    joint.real["a_1_w"] = least_apart(itertools.product(parts[""], parts.get("_up", [])))
    yield joint


def alternating(case, sheet):
    ahead = case["A"] if "A" in case else sheet.values["A"]
    sets = {
        "_1": [(bay * case["e_s"], turned(-X, Z, case["eps_1"])) for bay in BAYS],
        "_2": [(bay * case["e_s"] + ahead, turned(X, Z, case["eps_2"])) for bay in BAYS],
    }
    joint, parts = roof(case, sheet, sets)
    joint.real["A"] = ahead
    joint.real["a_1_in"] = least_apart(zip(parts["_1"], parts["_2"], strict=True))
    joint.real["a_1_tips"] = least_apart(zip(parts["_2"], parts["_1"][1:], strict=False))
    # Whatever the sheet calls it, no two screws may be nearer in the rafter than the limit that it prints.
    joint.steps["Distances in the rafter"] = [(least_apart(itertools.product(parts["_1"], parts["_2"])), 0)]
    yield joint
