"""A group of fasteners in any pattern, built from docs/groups.md."""

import itertools

import numpy as np
from real_joint import Joint
from real_laps import close, stack, threads
from real_screws import screw
from solids import Rod, X, Y, Z, around, centres, depth, least_apart, least_in, turned


def places(case):
    if "points" in case:
        return [x * X + y * Y for x, y in (map(float, entry.split()) for entry in case["points"].split(";"))]
    if "circles" in case:
        rings = [list(map(float, entry.split())) for entry in case["circles"].split(";")]
        return [r * turned(X, Y, sum(first) + 360 * i / n) for n, r, *first in rings for i in range(int(n))]
    return [
        (i * case["a_1"] + j % 2 * case.get("stagger", 0)) * X + j * case["a_2"] * Y
        for j in range(case["rows"])
        for i in range(case["n"])
    ]


def _rod(case, sheet, start, members):
    whole, d = members[-1].doors[1][1], case["d"]
    if case.get("product", "").startswith("GH") or case.get("fastener") == "nail":
        return Rod(start, Z, case["L"], d, members, ((0, case["L"]),))
    if "product" in case:
        return screw(case, sheet.values.get("l_g"))(start, Z, members)
    caps = tuple((at, case["d_washer"]) for at in (0, whole) if "d_washer" in case)
    return Rod(start, Z, whole, d, members, caps=caps, pointed=False)


def _outline(joint, case, i, member):
    grain, middles = turned(X, Y, case.get(f"grain_{i}", 0)), centres(joint.rods, member)
    up, end = np.cross(Z, grain), {"forward": 1, "backward": -1, "none": 0}[case[f"free_end_{i}"]]
    for name, way in {f"a_4_top_{i}": up, f"a_4_bottom_{i}": -up, f"a_3_{i}": end * grain}.items():
        if way.any():
            member.walls += (faces := around(middles, way, None, case[name]))
            joint.real[name] = depth(faces, middles).min()
    joint.real[f"w_{i}"] = np.ptp(middles @ up) + case[f"a_4_top_{i}"] + case[f"a_4_bottom_{i}"]
    return middles, {"along": grain, "across": up}


def fastener_group(case, sheet):
    order = (1, 2, 1) if case.get("shear_planes") == 2 else (1, 2)
    members = stack(case, order)
    joint = Joint([_rod(case, sheet, start, members) for start in places(case)])
    joint.real |= {f"t_{i}": case[f"t_{i}"] for i in order} | {"L": case.get("L"), "d_washer": case.get("d_washer")}
    joint.real |= {"p_min": least_apart(itertools.combinations(joint.rods, 2)), "a_far": None}
    if "L" in case:
        close(members[-1])
        threads(joint, members[0], members[-1])
        joint.real["l_ef"] = joint.real["l_ef_2"]
    for i, member in zip(order, members, strict=True):
        joint.real[f"t_in_{i}"] = least_in(joint.rods, member)
        if case[f"member_{i}"] == "steel":
            continue
        middles, ways = _outline(joint, case, i, member)
        joint.real[f"a_least_{i}"] = None
        # A spacing names its two fasteners, and is measured between those.
        for rule in sheet.conditions:
            if rule.title.startswith("Spacing") and "fasteners" in rule.title and _is_of(rule, i, case):
                _, way, *_, one, _, other = rule.title.split()
                real = abs((middles[int(one) - 1] - middles[int(other) - 1]) @ ways[way])
                joint.needs(rule.title, rule.provided, real)
                joint.real[rule.name] = None
    yield joint


def _is_of(rule, i, case):
    return rule.table.endswith(f"member {i}") or case[f"member_{3 - i}"] == "steel"
