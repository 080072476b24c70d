"""Reinforced beams, built from docs/geometry.md. The grain runs along x, the width along y and the depth along z."""

import numpy as np
from real_joint import Joint
from real_screws import screw
from solids import Member, X, Y, Z, around, between, centres, depth, least_apart, least_in, neighbours, turned


def beam(case, from_zero=True):
    """Screws enter through the face at z = 0, or through that at z = h."""
    near, far = between(Z, 0, case["h"])[:: 1 if from_zero else -1]
    return Member("the beam", [near], [far, *between(Y, 0, case["b"])])


def drive(joint, case, sheet, member, stations, axis, abreast, level=None):
    """Drives `abreast` screws at each x of `stations`, and measures what every reinforcement prints."""
    make, a_2 = screw(case, sheet.values.get("l_g")), case.get("a_2", 0)
    first = case.get("a_2_c", (case["b"] - (abreast - 1) * a_2) / 2)
    level = level or (0 if axis @ Z > 0 else case["h"])
    rods = {
        (i, j): make(np.array([x, first + j * a_2, level]), axis, [member])
        for i, x in enumerate(stations)
        for j in range(abreast)
    }
    screws, a_1 = list(rods.values()), least_apart(neighbours(rods, 1, 0))
    joint.rods += screws
    joint.real |= {"a_1": a_1, "a_1_n": a_1, "a_2": least_apart(neighbours(rods, 0, 1)), "h": case["h"], "b": case["b"]}
    joint.real["a_2_c"] = depth(between(Y, 0, case["b"]), centres(screws, member)).min()
    return screws


def row_of(case):
    return [case["a_1_c"] + i * case.get("a_1", 0) for i in range(case["n"])]


def across(screws, member, crack):
    """The thread on each side of a crack at this z."""
    low, high = (least_in(screws, member, faces, True) for faces in (between(Z, None, crack), between(Z, crack)))
    head, tip = (low, high) if screws[0].axis @ Z > 0 else (high, low)
    return {"l_ef_head": head, "l_ef_tip": tip, "l_ef": min(head, tip)}


def bearing(case, sheet):
    joint, member, stations = Joint(), beam(case), row_of(case)
    member.walls += between(X, 0)
    axis = turned(X if case.get("lean") == "away from the end" else -X, Z, case.get("eps", 90))
    screws = drive(joint, case, sheet, member, stations, axis, case["rows"])
    end = (centres(screws, member) @ X).min()
    joint.real |= {"l_ef": least_in(screws, member, threaded=True), "a_1_c": stations[0], "a_1_centre": end}
    joint.real |= {"Distance to the end": end, "l_contact": case["l_contact"]}
    # These are lengths over which the load spreads, and the distance to another load.
    joint.real |= dict.fromkeys(("l_ef_1", "l_ef_2", "l_1"))
    joint.real["l_ef_n"] = joint.real["l_ef"] * (axis @ Z)
    if case.get("support", "end") == "end":
        start = case.get("a_end", 0)
    else:
        start = (stations[0] + stations[-1] - case["l_contact"]) / 2
        joint.needs("the beam beyond a centre bearing", 30, start)
    joint.needs("the bearing before the first screw", case["d"] / 2, stations[0] - start)
    joint.needs("the bearing after the last screw", case["d"] / 2, start + case["l_contact"] - stations[-1])
    yield joint


def tension(case, sheet):
    joint, member = Joint(), beam(case)
    member.walls += between(X, 0)
    screws = drive(joint, case, sheet, member, row_of(case), Z, case["rows"])
    joint.real |= across(screws, member, case["h_e"]) | {"a_1_c": (centres(screws, member) @ X).min()}
    yield joint


def notch(case, sheet):
    """The corner lies at x = 0, and the notch opens towards z = 0."""
    from_below, corner = case.get("driven_from", "notched edge") == "notched edge", case["h"] - case["h_ef"]
    joint, member = Joint(), beam(case, from_below)
    slope = (X + case.get("i", 0) * Z) / np.hypot(1, case.get("i", 0))
    air = between(Z, None, corner) + between(slope, None, corner * (slope @ Z))
    sloped = from_below and case.get("i")
    if sloped:  # A screw may be driven from the sloped face.
        member.doors += between(slope, corner * (slope @ Z))
    else:
        member.voids.append(lambda points: depth(air, points))
    level = max(0, corner - case["a_1_c"] / case["i"]) if sloped else None
    screws = drive(joint, case, sheet, member, [case["a_1_c"]], Z if from_below else -Z, case["n"], level)
    joint.real |= across(screws, member, corner) | {"a_1_c": (centres(screws, member) @ X).min()}
    yield joint


def hole(case, sheet):
    """The top lies at z = 0, and the hole begins at x = 0."""
    top, is_round = case["h_ro"], "diameter" in case
    length, height = (case["diameter"],) * 2 if is_round else (case["a"], case["h_d"])
    box, middle = between(X, 0, length) + between(Z, top, top + height), length / 2 * X + (top + height / 2) * Z

    def air(points):
        return height / 2 - np.hypot((points - middle) @ X, (points - middle) @ Z) if is_round else depth(box, points)

    # The sheet takes a round hole as 0.7 of its diameter deep.
    inset = 0.15 * height * is_round
    # The sign of the shear force decides which crack lies towards the end, so each takes its turn.
    stations = (-case["a_1_c"], length + case["a_1_c"])
    for sides in (stations, stations[::-1]):
        joint, sides_thread = Joint(), []
        for name, x, crack in zip("ou", sides, (top + inset, top + height - inset), strict=True):
            from_top = {"top": True, "bottom": False}.get(case.get("driven_from"), name == "o")
            member = beam(case, from_top)
            member.voids.append(air)
            member.walls += between(X, -case["l_v"] if "l_v" in case else None)
            screws = drive(joint, case, sheet, member, [x], Z if from_top else -Z, case["n"])
            measured = across(screws, member, crack)
            joint.real |= {f"{key}_{name}": value for key, value in measured.items()}
            sides_thread.append(measured["l_ef"])
        joint.real["l_ef"] = min(sides_thread)
        joint.real["a_1_c"] = min(-air(rod.points).max() for rod in joint.rods)
        joint.real["a_1_end"] = min(rod.start @ X for rod in joint.rods) + case.get("l_v", np.inf)
        joint.needs("the hole and the timber above it", top + height, case["h"])
        yield joint


def shear(case, sheet):
    joint, member = Joint(), beam(case)
    screws = drive(joint, case, sheet, member, row_of(case), turned(X, Z, 45), case["rows"])
    middles = centres(screws, member)
    ends = around(middles, X, case["a_1_c"], case["a_1_c"])
    member.walls += ends
    thread = least_in(screws, member, threaded=True)
    joint.real |= across(screws, member, case["h"] / 2)
    joint.real |= {"l_anchor": joint.real["l_ef"], "l_in": thread, "l_ef": thread / 2}
    joint.real["a_1_c"] = depth(ends, middles).min()
    yield joint
