"""Seeded joints of every kind, from which tight_joints.py starts. Loads are small, so that geometry sets the limits."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from real_screws import heads, pairs, size, table

SITUATION = {"service_class": 1, "load_duration": "short-term"}
FULL = [("GoFix X+", 8), ("GoFix X+", 10), ("Timtec plus VG", 8), ("Unifix WBS VG", 8)]
PARTIAL = [("GoFix ZSS", 8), ("GoFix ZSS", 6), ("GoFix TSS", 8), ("Timtec plus", 8), ("Unifix WBS", 10)]
DOUBLE = [("GoFix TS", 8), ("GoFix XD", 8)]
WASHERS = {"GoFix": "S", "Timtec": "pressed", "Unifix": "WSH2"}


class Family(NamedTuple):
    """`moves` names the inputs to push: down, or up where a + follows."""

    name: str
    kind: str
    draw: Callable
    moves: str


def sin(degrees):
    return math.sin(math.radians(degrees))


def some(rng, **ranges):
    return {name: rng.randint(*limits) for name, limits in ranges.items()}


def screw(rng, choices, length, washers=False):
    product, d = rng.choice(choices)
    listed, sizes = size(product, d)
    case = {"product": product, "d": d, "L": round(length), "head": rng.choice([None, *heads(product, d)])}
    if listed["thread"] != "full" and rng.random() < 0.8:
        case["l_g"] = rng.randint(50, min(100, int(sizes["l_g_max"])))
    if product == "Unifix WBS VG":
        case["l_g"] = case["L"] - 15  # Its ETA gives none.
    if listed["thread"] == "double":
        case["l_g2"] = rng.randint(40, 60)
    if washers and rng.random() < 0.5:
        # The catalogue's washers are too small to reach an edge or a neighbour before the spacing rules do.
        case |= rng.choice([{"washer": WASHERS[product.split()[0]]}, {"d_h": rng.randint(40, 110)}])
    return case | SITUATION


def pattern(rng):
    case = some(rng, n=(1, 3), rows=(1, 2), a_1=(130, 200), a_2=(110, 160))
    for i in (1, 2):
        case |= some(rng, **{f"a_3_{i}": (160, 260), f"a_4_t_{i}": (105, 170), f"a_4_c_{i}": (105, 170)})
    return case | {"member_1": rng.choice(["C24", "GL24h"]), "member_2": rng.choice(["C24", "GL24h"]), "F_v_Ed": 0.05}


def without_distances(case, i):
    return case | dict.fromkeys((f"a_3_{i}", f"a_4_t_{i}", f"a_4_c_{i}"))


def load_angles(rng):
    alpha_1, alpha_2 = rng.choice([(0, 90), (90, 0), (45, 45), (30, 60), (20, 0), (0, 55)])
    layouts = rng.choice([{}, {}, {"layout_1": "across"}, {"layout_2": "along"}])
    if rng.random() < 0.3:
        layouts = {f"layout_{i}": rng.choice(["along", "across"]) for i in (1, 2)}
    return {"alpha_1": alpha_1, "alpha_2": alpha_2} | layouts


def screwed(rng):
    t_1, inside = rng.randint(45, 120), rng.randint(70, 150)
    case = pattern(rng) | screw(rng, PARTIAL + FULL + DOUBLE, t_1 + inside, washers=True)
    return case | {"t_1": t_1, "t_2": inside + rng.randint(5, 60), "F_ax_Ed": rng.choice([None, 0.05])}


def screwed_twice(rng):
    t_1, t_2 = rng.randint(70, 100), rng.randint(60, 90)
    case = pattern(rng) | screw(rng, PARTIAL + FULL, 2 * t_1 + t_2 - rng.randint(5, 25))
    return case | {"shear_planes": 2, "t_1": t_1, "t_2": t_2, "F_ax_Ed": rng.choice([None, 0.05])}


def screwed_axially(rng):
    return screwed(rng) | {"F_v_Ed": None, "F_ax_Ed": 0.05}


def screwed_plate(rng, member, thicknesses):
    case = rng.choice([screwed, screwed_axially])(rng)
    t_1 = rng.choice(thicknesses)
    case = without_distances(case, 1) if member == "steel" else case
    return case | {"member_1": member, "t_1": t_1, "L": case["L"] - case["t_1"] + t_1}


def screwed_crossing(rng):
    return screwed(rng) | load_angles(rng)


def screwed_oblique(rng):
    t_1, inside = rng.randint(60, 260), rng.randint(170, 300)
    case = pattern(rng) | screw(rng, FULL, t_1 + inside) | {"t_1": t_1, "t_2": inside + 40}
    case |= {"eps_1": rng.choice([90, 60, 35]), "eps_2": rng.choice([0, 15, 30, 45, 70])}
    return case | rng.choice([{}, {"F_v_Ed": None, "F_ax_Ed": 0.05}])


def inclined(rng, crossed=False):
    theta, t_1, inside = rng.choice([30, 40, 45, 45, 60]), rng.randint(80, 130), rng.randint(70, 130)
    case = pattern(rng) | screw(rng, FULL if crossed else FULL + PARTIAL[:3], (t_1 + inside) / sin(theta))
    case |= {"theta": theta, "t_1": t_1, "t_2": inside + rng.randint(15, 50)}
    return case | ({"arrangement": "crossed", "a_cross": rng.randint(16, 40)} if crossed else {})


def inclined_across(rng):
    case = inclined(rng, rng.random() < 0.5)
    for i in rng.choice([(1,), (2,), (1, 2)]):
        case[f"eps_{i}"] = rng.choice([90, rng.randint(case["theta"] + 2, 88)])
    return case | {"splitting_elsewhere": True}


def inclined_plate(rng):
    case = inclined(rng) | screw(rng, FULL, rng.randint(110, 170)) | {"l_g": None, "theta": 45, "t_2": 140}
    return without_distances(case, 1) | {"member_1": "steel", "t_1": rng.randint(5, 15)}


def joist(rng, joint, crossed):
    case = inclined(rng, crossed) | {"joint": joint, "h_joist": rng.randint(600, 900)}
    return case | {"a_3_1" if joint == "joist to header" else "a_3_2": rng.choice([None, None, 45, 100])}


def jointed(rng):
    case = inclined(rng, rng.random() < 0.5)
    case |= {"h_1": case["t_1"], "h_2": case["t_2"], "s": case["a_1"], "M_Ed": 0.01, "V_Ed": 0.3}
    case |= some(rng, span=(800, 1000), a_2=(50, 80), b_1=(240, 320), b_2=(240, 320))
    case |= {f"a_4_{side}_{i}": rng.randint(40, 70) for side in "tc" for i in (1, 2)}
    return case | dict.fromkeys(("t_1", "t_2", "a_1", "n", "F_v_Ed"))


def group(rng):
    case = some(rng, n=(2, 3), rows=(2, 3), a_1=(150, 200), a_2=(150, 200)) | {"stagger": rng.choice([None, 60])}
    case = rng.choice([case, case, {"circles": "6 220 10"}, {"points": "0 0; 210 20; 30 190; 240 230"}])
    for i in (1, 2):
        case |= some(rng, **{f"a_3_{i}": (160, 260), f"a_4_top_{i}": (105, 170), f"a_4_bottom_{i}": (105, 170)})
        case |= {f"member_{i}": "GL24h", f"t_{i}": rng.randint(80, 120), f"grain_{i}": rng.choice([0, 0, 90, 35, -120])}
        case[f"free_end_{i}"] = rng.choice(["forward", "backward"])
    return case | SITUATION | {name: rng.choice([-0.05, 0.05]) for name in ("N_Ed", "V_Ed", "M_Ed")}


def pinned_group(rng):
    pin = {"fastener": "dowel", "d": rng.choice([8, 12, 16]), "f_u_k": 400, "shear_planes": rng.choice([1, 2])}
    return group(rng) | pin | rng.choice([{}, {"fastener": "bolt", "d_washer": rng.randint(50, 110)}])


def screwed_group(rng):
    case = group(rng)
    return case | screw(rng, PARTIAL + FULL, case["t_1"] + case["t_2"] - 10, washers=True)


def plate(rng):
    listed = rng.choice(table("gh_fasteners"))
    length = rng.choice(pairs(listed["lengths"]))[0]
    case = without_distances(pattern(rng), 1) | SITUATION | {"member_1": None, "alpha_2": rng.choice([0, 40, 90])}
    case |= {"product": listed["product"], "d": float(listed["d"]), "L": length, "f_u_plate": 330, "F_ax_Ed": 0.05}
    case |= {"t_1": rng.choice([2, 3, 5]), "t_2": length + 40}
    case["layout_2"] = rng.choice([None, "across"])
    if listed["product"] == "GH screw" and rng.random() < 0.6:
        case |= {"member_2": "OSB/3", "t_2": length - 14, "l_tip": 5, "layout_2": None}
    return case


def doweled(rng):
    case = pattern(rng) | SITUATION | some(rng, shear_planes=(1, 2), t_1=(50, 110), t_2=(50, 110))
    case |= {"fastener": "dowel", "d": rng.choice([8, 12, 16]), "f_u_k": 360}
    steel = rng.choice([None, None, None, 2, 2, 1])
    if steel:
        case = without_distances(case, steel) | {f"member_{steel}": "steel", f"t_{steel}": 10}
    return case if steel else case | rng.choice([{}, load_angles(rng)])


def thickness(case):
    return case["t_1"] * case["shear_planes"] + case["t_2"]


def short_dowels(rng):
    case = doweled(rng)
    return case | {"L": thickness(case) - rng.randint(0, 12)}


def bolted(rng):
    case = doweled(rng) | {"fastener": "bolt", "d_washer": rng.randint(50, 105)}
    return case | {"L": rng.choice([None, thickness(case) + 40, thickness(case) + 40])}


def stacked(rng):
    planes = rng.randint(3, 6)
    case = doweled(rng) | {"shear_planes": planes}
    case["t_inner"] = case["t_1"] + rng.randint(0, 30)
    whole = case["t_1"] * (2 - planes % 2) + case["t_2"] * ((planes + 1) // 2) + case["t_inner"] * ((planes - 1) // 2)
    return case | rng.choice([{"L": whole - rng.randint(0, 12)}, {"fastener": "bolt", "L": whole + 40}])


def nailed(rng):
    case = doweled(rng) | {"fastener": rng.choice(["nail", "ring nail"]), "d": rng.choice([3.1, 4]), "f_u_k": 600}
    case["M_y_k"] = 4000
    return case | {"L": thickness(case) - rng.randint(3, 15), "predrilled": rng.random() < 0.5}


def reinforced_dowels(rng):
    case = doweled(rng) | dict.fromkeys(("alpha_1", "alpha_2", "layout_1", "layout_2"))
    case |= {f"t_{i}": rng.randint(100, 140) for i in (1, 2) if case[f"member_{i}"] != "steel"}
    case |= {"reinforcement": "Timtec plus VG", "d_screw": rng.choice([6, 8])}
    case |= rng.choice([{}, {"n_screw": 2, "a_2_screw": 40}])
    return case | {"L_screw": (case["rows"] - 1) * case["a_2"] + rng.randint(200, 240)}


def beam(rng, share, slant=90):
    """`share` is the part of the depth that the screws reach."""
    h = rng.randint(240, 440)
    case = screw(rng, FULL, h * rng.uniform(*share) / sin(slant)) | {"timber": "GL24h", "h": h}
    case |= some(rng, b=(160, 220), a_2=(50, 80), a_1_c=(60, 140))
    return case | {"a_2_c": rng.choice([None, (case["b"] - case["a_2"]) // 2 - rng.randint(0, 8)])}


def bearing(rng, leaning=False):
    eps = rng.choice([45, 60, 75]) if leaning else 90
    case = beam(rng, (0.4, 0.9), eps) | some(rng, n=(1, 3), rows=(1, 2), a_1=(70, 100)) | {"eps": eps, "F_Ed": 0.1}
    overhang, row = rng.randint(0, 400 if leaning else 60), (case["n"] - 1) * case["a_1"]
    case |= {"l_contact": row + 2 * case["a_1_c"], "a_1_c": case["a_1_c"] + overhang}
    case |= rng.choice([{"a_end": overhang}, {"a_end": overhang}, {"support": "centre"}])
    return case | {"lean": "away from the end" if leaning and rng.random() < 0.4 else None}


def tension(rng):
    case = beam(rng, (0.75, 0.95)) | some(rng, n=(1, 2), rows=(1, 2), a_1=(80, 160), h_e=(80, 130))
    return case | {"F_90_Ed": 0.1}


def notch(rng, sloped=False):
    case = beam(rng, (0.85, 0.98)) | {"n": rng.randint(1, 2), "x": 80, "V_Ed": 0.1}
    case |= {"h_ef": round(case["h"] * rng.uniform(0.55, 0.75))}
    case["driven_from"] = rng.choice(["notched edge", "opposite edge"])
    if sloped:
        case["i"] = rng.choice([0.3, 0.5, 1, 2])
        case["a_1_c"] = round(case["i"] * (case["h"] - case["h_ef"])) + rng.randint(15, 50)
    return case


def hole(rng, is_round=False):
    case = beam(rng, (0.85, 0.98)) | {"n": rng.randint(1, 2), "V_Ed": 0.1, "M_Ed": 0.1}
    height = round(case["h"] * rng.uniform(0.15, 0.28))
    case |= {"diameter": height} if is_round else {"h_d": height, "a": 2 * height}
    case |= {"h_ro": (case["h"] - height) // 2 + rng.randint(-15, 15), "l_v": rng.choice([None, 500, 500])}
    return case | {"driven_from": rng.choice(["nearer edge", "top", "bottom"])}


def shear(rng):
    case = beam(rng, (0.8, 0.98), 45) | some(rng, n=(4, 5), rows=(1, 2), a_1=(90, 150), a_1_c=(240, 300))
    return case | {"V_Ed": 0.1}


def roof(rng, choices, eps):
    case = some(rng, t_b=(45, 80), t_HI=(60, 180), b_b=(80, 120), b_r=(100, 140), h_r=(190, 240), a_1_c=(160, 300))
    case |= {"t_deck": rng.choice([0, 20]), "e_s": rng.randint(600, 900), "batten": "C24", "rafter": "C24"}
    length = (case["t_b"] + case["t_HI"] + case["t_deck"]) / sin(eps) + rng.randint(70, 170)
    loads = {"e_r": 600, "q_par_Ed": 0.005, "q_perp_Ed": 0.005, "q_up_Ed": 0.01, "sigma_10": 0.15}
    return case | loads | screw(rng, choices, length, washers=choices != FULL + DOUBLE)


def roof_parallel(rng, suction=False):
    eps = rng.choice([45, 60, 67])
    case = roof(rng, PARTIAL + FULL[:1], eps) | {"eps": eps, "E_HI": 3}
    return case | ({"e_w": case["e_s"] * rng.choice([1, 1, 2]), "h_r": 320} if suction else {})


def roof_perpendicular(rng):
    return roof(rng, PARTIAL[:3] + DOUBLE, 90) | {"E_HI": 3}


def roof_alternating(rng):
    eps_1, eps_2 = rng.choice([(60, 60), (45, 45), (60, 90), (50, 70), (75, 55)])
    case = roof(rng, FULL + DOUBLE, min(eps_1, eps_2)) | {"eps_1": eps_1, "eps_2": eps_2, "h_r": 280}
    return case | {"A": rng.choice([None, 60, 150])}


def column(rng):
    return SITUATION | some(rng, b=(200, 260), h=(200, 260)) | {"timber": "GL24h", "F_v_Ed": 0.05}


def idefix(rng):
    case = column(rng) | some(rng, n=(1, 2), rows=(1, 2), a_1=(160, 220), a_2=(160, 220), b=(420, 480), h=(420, 480))
    case |= {"product": rng.choice(table("idefix")[:-1])["product"], "f_u_bolt": 800, "b_H": 220, "F_t_Ed": 0.05}
    return case | {"e_1": rng.choice([None, 110]), "F_other_Ed": rng.choice([None, 0.05])}


def ifs(rng):
    case = SITUATION | some(rng, b=(220, 280), h=(120, 200), a_1_c=(100, 200), a_2_c=(45, 70))
    return case | {"timber": "C24", "F_Ed": 0.05, "theta": rng.choice([0, 0, 45, 90]), "alpha": rng.choice([0, 90])}


def dwd(rng, arrangements):
    arrangement = rng.choice(arrangements)
    terms = {"E.2.1": (2, 5), "E.2.2": (8,), "E.2.3": (12,)}[arrangement]
    d_c, d = rng.choice([(30, 5), (40, 6)])
    case = SITUATION | {"arrangement": arrangement, "d_c": d_c, "d": d, "L": rng.randint(65, 80), "F_Ed": 0.01}
    case |= {"member_1": "C24", "member_2": "C24", "distances_confirmed": True} | {f"R_eq_{i}": 5 for i in terms}
    if arrangement == "E.2.3":
        h, a = rng.randint(80, 130), rng.randint(40, 85)
        case |= {"h": h, "a": a, "a_r": rng.randint(40, 120), "t_ef": 30, "h_i": f"{h - a}; {h - a // 2}"}
    return case


def zafix(rng):
    return column(rng) | {"product": rng.choice(table("zafix"))["product"], "F_t_Ed": 0.05}


def post_base(rng):
    case = column(rng) | {"product": rng.choice(table("post_bases"))["product"], "height": rng.randint(80, 200)}
    return case | {"l_k": 300, "f_u_bolt": 400, "f_y_rod": 240, "F_c_Ed": 0.1, "M_k": 0.2}


DISTANCES = "a_1 a_2 a_3_1 a_3_2 a_4_t_1 a_4_c_1 a_4_t_2 a_4_c_2"
LAP = f"{DISTANCES} L L+ t_1 t_1+ t_2"
SCREWED = f"{LAP} d_h+ l_g+"
INCLINED = f"{LAP} theta theta+ a_cross"
JOIST = f"{INCLINED} h_joist h_joist h_joist"
BEAM = "L L+ h b a_1 a_2 a_2+ a_1_c a_2_c a_2_c+"
HOLE = f"{BEAM} h_ro h_ro+ h_d+ diameter+ l_v a_1_c+"
ROOF = "L L+ h_r b_r b_b t_b t_HI+ e_s a_1_c d_h+ l_g+ e_r"
_OF_A_GROUP = "a_1 a_2 a_3_1 a_3_2 a_4_top_1 a_4_top_2 a_4_bottom_1 a_4_bottom_2"
FAMILIES = [
    Family("fastener-group of dowels or bolts", "fastener-group", pinned_group, f"{_OF_A_GROUP} t_1"),
    Family("fastener-group of screws", "fastener-group", screwed_group, f"{_OF_A_GROUP} t_2 L L+"),
    Family("screws", "screw-connection", screwed, SCREWED),
    Family("screws in double shear", "screw-connection", screwed_twice, SCREWED),
    Family("screws under axial load", "screw-connection", screwed_axially, SCREWED),
    Family("screws through steel", "screw-connection", lambda rng: screwed_plate(rng, "steel", [3, 10]), SCREWED),
    Family("screws through a panel", "screw-connection", lambda rng: screwed_plate(rng, "OSB/3", [22, 30]), SCREWED),
    Family("screws in crossing members", "screw-connection", screwed_crossing, DISTANCES),
    Family("screws oblique to the grain", "screw-connection", screwed_oblique, f"{LAP} eps_1 eps_2"),
    Family("parallel inclined screws", "inclined-screws", inclined, INCLINED),
    Family("crossed pairs", "inclined-screws", partial(inclined, crossed=True), INCLINED),
    Family("inclined screws across the grain", "inclined-screws", inclined_across, f"{INCLINED} eps_1 eps_2"),
    Family("inclined screws through steel", "inclined-screws", inclined_plate, LAP),
    *(
        Family(joint + ", crossed" * crossed, "inclined-screws", partial(joist, joint=joint, crossed=crossed), JOIST)
        for joint in ("joist to header", "header to joist")
        for crossed in (False, True)
    ),
    Family("jointed beams", "jointed-beam", jointed, f"{DISTANCES} L+ h_1 h_2 b_1 b_2 s span a_cross a_cross+"),
    Family("GH fasteners", "plate-fastener", plate, f"{DISTANCES} t_1+ t_2 t_2+"),
    Family("dowels", "dowel-connection", doweled, f"{DISTANCES} t_1 t_2"),
    Family("short dowels", "dowel-connection", short_dowels, "L L+ t_1 t_1+ t_2+ a_1 a_3_1 a_4_c_2"),
    Family("bolts", "dowel-connection", bolted, f"{DISTANCES} L d_washer+"),
    Family("many planes", "dowel-connection", stacked, "L L+ t_1 t_1+ t_2+ t_inner t_inner+ a_1 a_3_1 a_4_c_2"),
    Family("nails", "dowel-connection", nailed, LAP),
    Family("Annex E screws", "dowel-connection", reinforced_dowels, f"{LAP} L_screw L_screw+ a_2_screw a_2_screw+"),
    Family("bearings", "bearing-reinforcement", bearing, f"{BEAM} a_1+ a_1_c+ l_contact"),
    Family("leaning bearing screws", "bearing-reinforcement", partial(bearing, leaning=True), f"{BEAM} eps a_end"),
    Family("cross-grain connections", "tension-reinforcement", tension, f"{BEAM} h_e h_e+"),
    Family("square notches", "notch-reinforcement", notch, f"{BEAM} h_ef h_ef+"),
    Family("sloped notches", "notch-reinforcement", partial(notch, sloped=True), "L L+ a_1_c h_ef h+ b"),
    Family("rectangular holes", "hole-reinforcement", hole, HOLE),
    Family("round holes", "hole-reinforcement", partial(hole, is_round=True), HOLE),
    Family("shear screws", "shear-reinforcement", shear, f"{BEAM} h+"),
    Family("parallel roof screws", "insulation-parallel", roof_parallel, f"{ROOF} eps eps+"),
    Family("suction screws", "insulation-parallel", partial(roof_parallel, suction=True), "L+ h_r e_s e_w eps a_1_c"),
    Family("perpendicular roof screws", "insulation-perpendicular", roof_perpendicular, ROOF),
    Family("alternating screws", "insulation-alternating", roof_alternating, f"{ROOF} A A+ eps_1 eps_2 eps_2+"),
    Family("IdeFix", "idefix", idefix, "b h b_H a_1 a_2 a_1+ a_2+ e_1 e_1+"),
    Family("IFS", "idefix-ifs", ifs, "b h a_1_c a_2_c a_2_c+"),
    Family("DWD in shear", "idefix-dwd", partial(dwd, arrangements=["E.2.1", "E.2.2"]), "L L+"),
    Family("DWD across the grain", "idefix-dwd", partial(dwd, arrangements=["E.2.3"]), "L L+ h a+ a_r+"),
    Family("ZaFix", "zafix", zafix, "b h"),
    Family("post bases", "post-base", post_base, "b h height"),
]
