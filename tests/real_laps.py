"""Joints across a shear plane, built from docs/geometry.md. Rows run along x; z runs from the heads to the tips."""

import itertools
import math

import numpy as np
from real_joint import Joint
from real_screws import pairs, row, screw
from solids import Member, Rod, X, Y, Z, around, between, centres, depth, least_apart, least_in, neighbours, turned

PANELS = ("OSB/3", "plywood")
LAYOUTS = {"along": 0, "across": 90}


def timber(case, i):
    return case.get(f"member_{i}", "steel") not in ("steel", *PANELS)


def stack(case, order):
    """The members, back to back from z = 0. Each ends in doors; `close` makes a wall of the last."""
    tops = [0, *itertools.accumulate(thicknesses(case, order))]
    return [Member(f"member {i}", between(Z, low, high)) for i, low, high in zip(order, tops, tops[1:], strict=False)]


def alternating(case):
    return [1 + index % 2 for index in range(case.get("shear_planes", 1) + 1)]


def thicknesses(case, order):
    inner = case.get("t_inner") or case["t_1"]
    return [inner if i == 1 and 0 < k < len(order) - 1 else case[f"t_{i}"] for k, i in enumerate(order)]


def close(member):
    member.walls.append(member.doors.pop())


def grid(case, pitch=None):
    """Each fastener's place, by (number in the row, row)."""
    a_1, a_2 = case.get("a_1", 0), pitch or case.get("a_2", 0)
    return {(i, j): i * a_1 * X + j * a_2 * Y for i in range(case.get("n", 1)) for j in range(case.get("rows", 1))}


def fold(angle):
    return min(angle % 180, -angle % 180)


def crossings(case):
    """Each way in which the grains can lie to the rows, given that both members take the same load."""
    members = [i for i in (1, 2) if timber(case, i)]
    alpha = {i: case.get(f"alpha_{i}", 0) for i in members}
    given = {i: LAYOUTS[case[f"layout_{i}"]] for i in members if f"layout_{i}" in case}
    leads = given or {i: 0 for i in members if alpha[i] == min(alpha.values())}
    found = {
        tuple((i, angle if i == lead else fold(angle + alpha[lead] + sign * alpha[i])) for i in members)
        for lead, angle in leads.items()
        for sign in (-1, 1)
    }
    return [way for way in map(dict, sorted(found)) if all(abs(way[i] - given[i]) <= 0.5 for i in given)]


def outline(joint, case, i, member, rods, grain, side, ends=True):
    """Gives the member its ends and edges, and measures them. `side` points to the loaded edge."""
    middles = centres(rods, member)
    if ends:
        # Either side may face the end, so both do.
        faces = around(middles, grain, case.get(f"a_3_{i}"), case.get(f"a_3_{i}"))
        member.walls += faces
        joint.real[f"a_3_{i}"] = depth(faces, middles).min()
    loaded = around(middles, side, None, case.get(f"a_4_t_{i}"))
    unloaded = around(middles, side, case.get(f"a_4_c_{i}"), None)
    if f"h_{i}" in case:
        unloaded = between(side, loaded[0][1] - case[f"b_{i}"])
    member.walls += loaded + unloaded
    joint.real[f"a_4_t_{i}"], joint.real[f"a_4_c_{i}"] = depth(loaded, middles).min(), depth(unloaded, middles).min()
    joint.real[f"w_{i}"] = (depth(loaded, middles) + depth(unloaded, middles)).min()


def square(case, order, place):
    """Yields (joint, members) for each way the members can cross. `place` makes a rod of (start, members)."""
    ways = crossings(case)
    if not ways:
        yield Joint(broken=["no joint has these layouts and load angles"]), None
    for way in ways:
        members = stack(case, order)
        rods = {key: place(start, members) for key, start in grid(case).items()}
        joint = Joint(list(rods.values()), {f"t_{i}": case[f"t_{i}"] for i in order})
        a_1, a_2 = least_apart(neighbours(rods, 1, 0)), least_apart(neighbours(rods, 0, 1))
        joint.real |= {"a_1": a_1, "a_2": a_2}
        if len(ways) > 1:
            joint.layouts = {f"layout_{i}": {0: "along", 90: "across"}.get(way[i], "oblique") for i in way}
        for i, member in zip(order, members, strict=True):
            flat, eps = turned(X, Y, way.get(i, 0)), case.get(f"eps_{i}", 90)
            outline(joint, case, i, member, joint.rods, turned(Z, flat, eps), np.cross(Z, flat), ends=eps > 0)
            if eps == 0:
                joint.real[f"a_3_{i}"] = None  # In end grain the manual makes it no face.
            elif i in way:
                table = f"Distances in member {i}" if "member_1" in case else "Distances in the timber"
                joint.steps[table] = [(a_1, way[i]), (a_2, 90 - way[i])]
        yield joint, members


def threads(joint, first, last):
    joint.real |= {
        "l_ef_1": least_in(joint.rods, first, threaded=True),
        "l_ef_2": least_in(joint.rods, last, threaded=True),
        "t_pen": least_in(joint.rods, last),
    }


def screw_connection(case, sheet):
    make = screw(case, sheet.values.get("l_g"))
    for joint, members in square(case, alternating(case), lambda start, through: make(start, Z, through)):
        if members:
            close(members[-1])
            threads(joint, members[0], members[-1])
            if len(members) == 3:
                joint.real["l_ef_3"] = joint.real.pop("l_ef_2")
            for i, member in enumerate(members[:2], 1):
                joint.real[f"a_end_{i}"] = abs(centres(joint.rods, member) @ Z - case["t_1"]).min()
            if case["member_1"] == "steel" and any(size <= case["d"] for _, size in joint.rods[0].caps):
                joint.broken.append("no head holds the plate")
        yield joint


def plate_fastener(case, sheet):
    length, panel = case["L"], case["member_2"] in PANELS
    thread = dict(pairs(row("gh_fasteners", product=case["product"], d=f"{case['d']:g}")["lengths"]))[length]
    # In a panel the ETA wants the tip to stand out, and does not count it.
    kept = min(length, case["t_1"] + case["t_2"]) if panel else length
    stretch = (length - thread, length - case["l_tip"] if panel else length)

    def place(start, through):
        return Rod(start, Z, kept, case["d"], through, (stretch,))

    for joint, members in square(case | {"member_2": "C24"}, (1, 2), place):
        close(members[1])
        threads(joint, *members)
        joint.real |= {"l_ef": joint.real["l_ef_2"], "L": length}
        if panel:
            joint.needs("the panel and the tip beyond it", case["t_1"] + case["t_2"] + case["l_tip"], length)
        yield joint


def dowel_connection(case, sheet):
    order = alternating(case)
    d, fastener, whole = case["d"], case["fastener"], sum(thicknesses(case, order))
    length, outer = case.get("L", whole), [case[f"member_{i}"] for i in (order[0], order[-1])]

    def place(start, through):
        if fastener == "dowel":
            inside = min(length, whole)
            return Rod(start + Z * (whole - inside) / 2, Z, inside, d, through, pointed=False)
        if fastener == "bolt":
            caps = tuple((at, case["d_washer"]) for at in (0, whole) if "d_washer" in case)
            return Rod(start, Z, whole, d, through, caps=caps, pointed=False)
        return Rod(start, Z, length, d, through)

    for (joint, members), way in zip(square(case, order, place), crossings(case) or [None], strict=True):
        if members:
            dowels = list(joint.rods)
            joint.real |= {"L": length, "d_washer": case.get("d_washer"), "t_pen": least_in(dowels, members[-1])}
            for k, (i, member) in enumerate(zip(order, members, strict=True)):
                if len(order) > 3 and 0 < k < len(order) - 1:
                    continue  # a dowel that reaches both outer pieces fills the others
                joint.real[f"t_in_{i}"] = there = least_in(dowels, member)
                if fastener == "dowel" and f"t_in_{i}" not in sheet.values:
                    joint.needs(f"the dowel counted in member {i}", case[f"t_{i}"], there)
                if "reinforcement" in case and i in way:
                    reinforce(joint, case, i, member, dowels, turned(X, Y, way[i]))
            if fastener == "dowel":
                joint.needs("the dowel against the members and 2 d at each end", length, whole + 4 * d)
            if fastener == "dowel" and "steel" in outer:
                joint.broken.append("nothing holds the outer plate")
            if fastener == "bolt" and "L" in case:
                washers = 0.3 * d * sum(material != "steel" for material in outer)
                joint.needs("members, washers and nut", whole + washers + 0.8 * d, length)
        yield joint


def reinforce(joint, case, i, member, dowels, grain):
    """ETA-12/0197, Annex E: screws from the loaded edge, each touching a line of dowels on the side of the end."""
    side, middles = np.cross(Z, grain), centres(dowels, member)
    edge, first, last = (middles @ side).max() + case[f"a_4_t_{i}"], (middles @ side).max(), (middles @ side).min()
    faces = [face for face in member.walls if face[0] @ side < 0.5]
    body = Member(f"{member.name}, for its screws", between(side, None, edge), faces + member.doors)
    make = screw({"product": case["reinforcement"], "d": case["d_screw"], "L": case["L_screw"]})
    count, spacing = case.get("n_screw", 1), case.get("a_2_screw", 0)
    lines = np.unique((middles @ grain).round(6)) - (case["d"] + case["d_screw"]) / 2
    middle = (member.doors[1][1] - member.doors[0][1]) / 2
    rods = {
        (m, k): make(line * grain + edge * side + (middle + (k - (count - 1) / 2) * spacing) * Z, -side, [body])
        for m, line in enumerate(lines)
        for k in range(count)
    }
    screws = list(rods.values())
    head = least_in(screws, body, between(side, first), threaded=True)
    tip = least_in(screws, body, between(side, None, last), threaded=True)
    spots = centres(screws, body)
    measured = {
        "l_ef_head": head,
        "l_ef_tip": tip,
        "l_ef": min(head, tip),
        "a_1": least_apart(neighbours(rods, 1, 0)),
        "a_2": least_apart(neighbours(rods, 0, 1)),
        "a_1_c": depth([face for face in faces if abs(face[0] @ grain) > 0.5], spots).min(),
        "a_2_c": depth(member.doors, spots).min(),
        "h": joint.real[f"w_{i}"],
        "b": case[f"t_{i}"],
    }
    joint.rods += screws
    joint.real |= {f"{name}_s{i}": value for name, value in measured.items()}


def inclined_screws(case, sheet):
    theta, make = case["theta"], screw(case, sheet.values.get("l_g"))
    joist = {"joist to header": 1, "header to joist": 2}.get(case.get("joint"))
    members = stack(case, (1, 2))
    close(members[1])
    crossed = case.get("arrangement") == "crossed"
    offset = case["a_cross"] if crossed else 0
    places = grid(case, case.get("a_2", 0) + offset)

    def driven(axis, shift):
        back = case["t_1"] * (Z - axis / (axis @ Z))
        return {key: make(spot + shift * Y + back, axis, members) for key, spot in places.items()}

    sets = [driven(turned(X, Z, theta), 0)] + ([driven(turned(-X, Z, theta), offset)] if crossed else [])
    joint = Joint([rod for rods in sets for rod in rods.values()], {"t_1": case["t_1"], "t_2": case["t_2"]})
    a_1 = least_apart(pair for rods in sets for pair in neighbours(rods, 1, 0))
    a_2 = least_apart((rod, sets[0][i, j + 1]) for (i, j), rod in sets[-1].items() if (i, j + 1) in places)
    joint.real |= {"a_1_n": a_1, "a_1": a_1 / math.sin(math.radians(theta)), "a_2": a_2}
    if crossed:
        joint.real["a_cross"] = least_apart((sets[0][key], sets[1][key]) for key in places)

    for i, member in enumerate(members, 1):
        if not timber(case, i):
            continue
        angle = 0
        if i == joist:
            reach = np.vstack([rod.part(member).beads for rod in joint.rods]) @ X
            top = min(rod.start @ X for rod in joint.rods)
            if i == 2:
                top = (reach.min() + reach.max() - case["h_joist"]) / 2
            faces = between(X, top, top + case["h_joist"])
            outline(joint, case, i, member, joint.rods, Z, Y, ends=False)
            joint.real[f"a_3_{i}"] = abs(centres(joint.rods, member) @ Z - case["t_1"]).min()
            if f"a_3_{i}" in case:
                joint.real[f"a_3_{i}"] += 1  # The manual lets a length that the geometry fixes be 1 mm off.
            joint.real["h_joist"] = case["h_joist"]
            # Heads enter through the top and the bottom, where they stand at a slant.
            (member.doors if i == 1 else member.walls).extend(faces)
            joint.needs(f"eps_{i} off the joist's grain", abs(sheet.values[f"eps_{i}"] - 90 + theta), 0, 0.5)
        else:
            eps = case.get(f"eps_{i}", 90 if joist or case.get(f"layout_{i}") == "across" else theta)
            joint.needs(f"eps_{i} below theta", theta - eps, 0, 0.5)
            angle = math.degrees(math.acos(min(1, math.cos(math.radians(eps)) / math.cos(math.radians(theta)))))
            grain = turned(X, Y, angle)
            # A screw in tension pulls member 1 towards its tip, and member 2 towards its head.
            outline(joint, case, i, member, joint.rods, grain, np.cross(grain, Z) * (1 if i == 1 else -1))
            # Within the manual's 0.5° the rows count as along or across.
            angle = 0 if eps <= theta + 0.5 else 90 if eps >= 89.5 else angle
        joint.steps[f"Distances in member {i}"] = [(a_1, angle), (a_2, 90 - angle)]
    threads(joint, *members)
    yield joint


def jointed_beam(case, sheet):
    lap = {"t_1": case["h_1"], "t_2": case["h_2"], "a_1": case["s"], "n": max(1, int(case["span"] // case["s"]))}
    for joint in inclined_screws(case | lap, sheet):
        joint.real |= {name: case[name] for name in ("h_1", "h_2", "b_1", "b_2", "span")}
        joint.steps = {table.replace("member", "part"): steps for table, steps in joint.steps.items()}
        joint.needs("a screw along the span", case["L"] * math.cos(math.radians(case["theta"])), case["span"])
        yield joint
