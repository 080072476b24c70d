"""The connectors of ETA-14/0160, built from data/ and docs/geometry.md. z runs along the connector into the timber."""

import numpy as np
from real_joint import Joint
from real_screws import row, table
from solids import Member, Rod, X, Y, Z, around, between, centres, depth, least_apart, least_in, neighbours, turned

SPOKES = [turned(X, Y, angle) for angle in range(0, 360, 45)]


def figures(name, product):
    listed = row(name, product=product)
    return {key: float(value) for key, value in listed.items() if value.replace(".", "").isdigit()}


def end_grain(case, product, washer=None):
    """Connectors in a joist or column, whose loaded edge lies at x = 0."""
    is_tube = product.startswith("ZF")
    size = figures("zafix" if is_tube else "idefix", product)
    b, h, n, rows = case["b"], case["h"], case.get("n", 1), case.get("rows", 1)
    a_1, a_2 = case.get("a_1", 0), case.get("a_2", 0)
    member = Member("the timber", between(Z, 0), between(X, 0, h) + between(Y, 0, b))
    first = case.get("e_1", (h - (n - 1) * a_1) / 2) * X + (b - (rows - 1) * a_2) / 2 * Y
    washer = washer or size.get("d_a")
    body = (size["l_c"] if is_tube else size["h_c"], size["d_c"], [member], (), ((0, washer),) if washer else ())
    rods = {
        (i, j): Rod(first + i * a_1 * X + j * a_2 * Y, Z, *body, pointed=False) for i in range(n) for j in range(rows)
    }
    joint = Joint(list(rods.values()))
    spots = centres(joint.rods, member)
    joint.real = {"b": b, "h": h, "e_1": (spots @ X).min(), "e_far": (spots @ X).max(), "e_3": h - (spots @ X).max()}
    joint.real |= {"a_1": least_apart(neighbours(rods, 1, 0)), "a_2": least_apart(neighbours(rods, 0, 1))}
    joint.real["e_2"] = depth(between(Y, 0, b), spots).min()
    if not is_tube:
        # The drawings are lost. No screw at 45° reaches less far out than one that starts on the connector's axis.
        thread = ((size["L"] - size["l_ef"], size["L"]),)
        joint.schematic = [
            Rod(rod.start, turned(Z, spoke, 45), size["L"], size["d"], [member], thread)
            for rod in joint.rods
            for spoke in SPOKES
        ]
        joint.real["l_ef"] = least_in(joint.schematic, member, threaded=True)
    return joint, size


def idefix(case, sheet):
    joint, size = end_grain(case, case["product"])
    if "b_H" in case:
        share = case["b_H"] / (2 if case.get("F_other_Ed") else 1)
        header = Member("its share of the header", between(Z, None, 0), between(Z, -share))
        recess = Rod(np.zeros(3), -Z, size["e_bolt"], size["d_c"], [header], pointed=False)
        bolt = Rod(-size["e_bolt"] * Z, -Z, case["b_H"], size["d_bolt"], [header])
        joint.schematic.append(recess)
        joint.real |= {"b_H": case["b_H"], "l_bolt": bolt.length_in(header)}
    yield joint


def zafix(case, sheet):
    yield end_grain(case, case["product"])[0]


def post_base(case, sheet):
    size = figures("post_bases", case["product"])
    joint, _ = end_grain(case, row("post_bases", product=case["product"])["connector"], size["d_a"])
    joint.real |= {"height": case["height"], "l_k": None}
    joint.needs("the washer and its nut", size["t_a"] + 0.8 * size["d_rod"], case["height"])
    yield joint


def ifs(case, sheet):
    """The threads alone are placed, each with its centre under the rim."""
    size, member = figures("idefix", "IFS"), Member("the timber", between(Z, 0), between(Z, None, case["h"]))
    joint, thread = Joint(), size["l_ef"]
    for spoke in SPOKES:
        axis = turned(Z, spoke, 45)
        middle = size["d_c"] / 2 * spoke + (size["L"] - thread / 2) * (axis @ Z) * Z
        joint.rods.append(Rod(middle - axis * thread / 2, axis, thread, size["d"], [member], ((0, thread),)))
    middles = centres(joint.rods, member)
    edge = (middles @ Y).min() - case["a_2_c"]
    end, sides = around(middles, X, case["a_1_c"], None), between(Y, edge, edge + case["b"])
    member.walls += end + sides
    joint.real = {"a_1_c": depth(end, middles).min(), "a_2_c": depth(sides, middles).min()}
    joint.real |= {"l_ef": least_in(joint.rods, member, threaded=True), "b": case["b"], "h": case["h"]}
    yield joint


def dwd(case, sheet):
    """Only E.2.3 gives the member a size. There the joint is the loaded edge, at x = 0."""
    joint, lengths = Joint(), row("dwd_arrangements", clause=case["arrangement"])["lengths"]
    member = Member("the timber", between(X, 0), between(X, None, case.get("h")))
    for listed in table("dwd_lengths"):
        if (listed["lengths"], float(listed["d_c"])) != (lengths, case["d_c"]):
            continue
        name, thread = listed["screw"], case["L"] - float(listed["deduction"])
        if thread <= 0:
            joint.broken.append(f"screw {name} does not reach the timber")
            joint.real[f"l_ef_{name}"] = 0
            continue
        axes = [turned(way, X, {"a": 22.5, "45": 45, "b": 67.5}[name]) for way in (Y, -Y)]
        screws = [Rod(axis * case["d_c"] / 2, axis, thread, case["d"], [member], ((0, thread),)) for axis in axes]
        joint.rods += screws
        joint.real[f"l_ef_{name}"] = least_in(screws, member, threaded=True)
    if case["arrangement"] == "E.2.3" and joint.rods:
        points = np.vstack([rod.beads for rod in joint.rods])
        # The manual lets a length that the geometry fixes be 1 mm off.
        joint.needs("a", case["a"], (points @ X).max(), 1.01)
        joint.needs("a_r", case["a_r"], np.ptp(points @ Y), 1.01)
        joint.real["h"] = case["h"]
    yield joint
