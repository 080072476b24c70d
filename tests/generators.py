"""Seeded variations of each kind's example, wide enough to reach its branches."""

import random
from functools import cache

from support import LOOKED_UP

import timbercalc
from timbercalc import checks
from timbercalc.products import catalogue

TIMBERS = ["C24", "C30", "GL24h", "GL28c", "C16"]
OTHERS = ["CLT", "CLT edge", "LVL", "beech LVL", "D30"]
HEAD_SIDE = ["steel", "steel", "OSB/3", "plywood", "hardboard", "solid wood panel"]
DENSITY = {"CLT": 350, "CLT edge": 350, "LVL": 480, "plywood": 450, "solid wood panel": 400}
_SECOND = {"free_end_2": "forward", "a_3_2": 160, "a_4_top_2": 90, "a_4_bottom_2": 90}
_NO_GRID = dict.fromkeys(("n", "rows", "a_1", "a_2"))
_TIMBER = _SECOND | {"member_2": "GL24h", "t_2": 100, "plate_leaves": None, "V_Ed": 8}
_PLATED = _SECOND | {"member_1": "steel", "t_1": 4, "member_2": "GL24h", "t_2": 120, "shear_planes": 1, "V_Ed": 3}
_PLATED |= dict.fromkeys(("free_end_1", "a_3_1", "a_4_top_1", "a_4_bottom_1"))
_PRODUCT = {"fastener": None, "f_u_k": None, "shear_planes": 1, "V_Ed": 3}
_SCREWED = (
    _TIMBER | _PRODUCT | {"d": 8, "L": 160, "a_1": 120, "a_2": 100, "a_3_1": 160, "a_4_top_1": 90, "a_4_bottom_1": 90}
)
VARIANTS = {
    "fastener-group": [
        {"fastener": "bolt", "d_washer": 40, "N_Ed": -12}, {"stagger": 45, "V_Ed": -15, "M_Ed": 1},
        _NO_GRID | _TIMBER | {"circles": "12 180; 6 100 15", "grain_2": 90, "M_Ed": -6, "e_x": None},
        _NO_GRID | {"points": "0 0; 110 10; 20 95; 130 120; 60 200", "V_Ed": 8, "N_Ed": 5, "e_y": 30},
        _TIMBER | {"grain_1": 20, "grain_2": 125, "a_1": 130, "a_2": 130, "free_end_2": "none", "a_3_2": None},
        _TIMBER | {"fastener": "nail", "d": 4, "f_u_k": 600, "L": 150, "shear_planes": 1, "V_Ed": 1},
        _PLATED | {"fastener": "bolt", "d_washer": 40, "shear_planes": 2, "t_1": 8, "e_1_plate": 35, "e_2_plate": 30},
        _SCREWED | {"product": "GoFix ZSS", "l_g": 80}, _SCREWED | {"product": "Timtec plus VG"},
        _SCREWED | {"product": "Unifix WBS", "l_g": 80},
        _SCREWED | {"product": "custom", "M_y_k": 20000, "f_ax_k": 11, "rho_a": 350, "f_head_k": 10, "f_tens_k": 20,
                    "d_h": 22, "l_g": 80},
        _PLATED | _PRODUCT | {"product": "GH nail", "d": 4, "L": 50, "t_1": 2},
        _PLATED | _PRODUCT | {"product": "GH screw", "d": 5, "L": 50, "t_1": 2},
        {"free_end_1": None, "plate_leaves": None}, {"free_end_1": "none", "a_3_1": None},
        _NO_GRID | {"points": "0 0", "e_x": None, "V_Ed": 3},
    ],
    "screw-connection": [
        {"F_c_Ed": 3, "F_ax_Ed": None, "product": "GoFix X+", "l_g": None},
        {"F_v_Ed": None},
        {"alpha_1": 90}, {"alpha_1": 30, "alpha_2": 30}, {"alpha_2": 50}, {"eps_2": 20}, {"eps_1": 40},
        {"alternative_k_ax": True, "eps_2": 60, "product": "Timtec plus"}, {"washer": "WSH1", "product": "Unifix WBS"},
        {"member_2": "CLT", "t_2": 160, "layers_2": "60 C24; 40 C16; 60 C24"},
        {"product": "custom", "M_y_k": 20000, "f_ax_k": 11, "rho_a": 350, "f_head_k": 10, "f_tens_k": 20, "d_h": 22},
        {"shear_planes": 2, "t_1": 70, "t_2": 70, "L": 200, "l_g": None, "F_ax_Ed": 2},
        {"shear_planes": 2, "t_1": 80, "t_2": 60, "L": 200, "l_g": None, "product": "GoFix X+", "alpha_1": 90},
    ],
    "inclined-screws": [
        {"arrangement": "crossed", "a_cross": 15}, {"joint": "joist to header", "h_joist": 500}, {"mu": 0.25},
        {"n_ef_rule": "Annex G", "EA_1": 1e5, "EA_2": 2e5}, {"product": "Unifix WBS VG", "l_g": 100},
    ],
    "jointed-beam": [{"arrangement": "crossed", "a_cross": 15}],
    "plate-fastener": [
        {"product": "GH screw", "d": 5}, {"t_1": 1.2}, {"rho_k_2": 490}, {"alpha_2": 40},
        {"member_2": "beech LVL", "predrilled": True, "f_t_0_k_2": 60, "f_v_k_2": 8},
        {"product": "GH screw", "d": 5, "member_2": "beech LVL", "predrilled": True, "beta_2": 0, "f_t_0_k_2": 60,
         "f_v_k_2": 8},
    ],
    "dowel-connection": [
        {"fastener": "bolt", "d_washer": 40}, {"member_2": "C24", "t_2": 80}, {"shear_planes": 1}, {"alpha_1": 40},
        {"member_1": "steel", "t_1": 8, "member_2": "GL24h", "t_2": 120, "a_3_2": 100, "fastener": "bolt",
         "d_washer": 40},
        {"fastener": "nail", "d": 4, "f_u_k": 600, "L": 150, "shear_planes": 1, "member_2": "C24", "t_2": 100,
         "F_ax_Rk": 0.5},
        {"reinforcement": "Timtec plus VG", "d_screw": 8, "L_screw": 200},
        {"fastener": "bolt", "F_ax_Ed": 10}, {"e_1_plate": 30, "e_2_plate": 25, "plate_grade": "S355"},
        {"fastener": "nail", "d": 4, "f_u_k": 600, "L": 150, "shear_planes": 1, "member_2": "C24", "t_2": 100,
         "F_ax_Ed": 0.5, "F_v_Ed": 2},
        {"shear_planes": 4, "t_inner": 110, "L": 280}, {"shear_planes": 20, "plates_clamp": True, "alpha_1": 40},
        {"shear_planes": 5, "member_2": "C24", "t_2": 60, "a_3_2": 100, "a_4_t_2": 70, "a_4_c_2": 70},
        {"shear_planes": 3, "fastener": "bolt", "d_washer": 40, "F_ax_Ed": 10},
        {"shear_planes": 6, "member_1": "steel", "t_1": 8, "t_inner": 12, "member_2": "GL24h", "t_2": 120,
         "a_3_2": 100, "a_4_t_2": 70, "a_4_c_2": 70, "fastener": "bolt", "d_washer": 40, "d_0": 13},
    ],
    "bearing-reinforcement": [{"support": "centre", "a_1_c": 900}, {"eps": 60}, {"l_1": None},
                              {"product": "Timtec plus VG"}],
    "notch-reinforcement": [{"driven_from": "opposite edge"}, {"product": "Timtec plus VG"}],
    "hole-reinforcement": [{"h_d": None, "diameter": 150}, {"driven_from": "top"}],
    "shear-reinforcement": [{"product": "Timtec plus VG"}, {"product": "GoFix GS", "d": 16, "predrilled": True}],
    "insulation-parallel": [{"e_w": 900}, {"w_p_k": 0.4}, {"product": "GoFix X+", "l_g": None}, {"pitch": 90, "s_k": 0},
                            {"g_k": None, "s_k": None, "w_s_k": None, "w_p_k": None, "q_par_Ed": 0.7, "q_perp_Ed": 1,
                             "q_up_Ed": 0.5}],
    "insulation-perpendicular": [{"w_p_k": 0.4}],
    "insulation-alternating": [{"product": "GoFix X+"}, {"w_p_k": 0.4},
                               {"product": "GoFix TS", "head": "dh2", "l_g": 80}],
    "idefix": [{"n": 1}, {"product": "IFD 508"}, {"F_other_Ed": 5}, {"product": "IF 306", "timber": "C24"}],
    "idefix-dwd": [{"arrangement": "E.2.3", "R_eq_12": 4, "h": 200, "a": 80, "a_r": 60, "t_ef": 40, "h_i": "120; 160"},
                   {"arrangement": "E.2.2", "R_eq_8": 2}],
    "post-base": [{"product": "STZ 300"}, {"F_c_Ed": None, "F_t_Ed": 3}, {"product": "STF 448"}],
}  # fmt: skip
FIXED = ("d", "d_c", "d_screw", "service_class", "shear_planes", "k_c_90", "f_u_k")


def start(name):
    return checks.find(name).example | (LOOKED_UP if name == "idefix-dwd" else {})


def vary(name, rng):
    kind = checks.find(name)
    case = start(name)
    for key, value in start(name).items():
        described = kind.inputs[key]
        if (
            described.form == "number"
            and key not in FIXED
            and rng.random() < 0.3
            and (key, name) != ("L", "plate-fastener")
        ):
            case[key] = round(min(value * rng.uniform(0.6, 1.5), described.limits[1]), 2)
        elif described.form == "integer" and key not in FIXED and rng.random() < 0.3:
            case[key] = rng.randint(1, min(5, int(described.limits[1])))
        elif value in TIMBERS and rng.random() < 0.4:
            case[key] = rng.choice(TIMBERS * 2 + OTHERS + HEAD_SIDE * (key == "member_1"))
            density = key.replace("member", "rho_k") if key.startswith("member") else "rho_k"
            if case[key] in DENSITY and density in kind.inputs:
                case[density] = DENSITY[case[key]]
            if case[key] in HEAD_SIDE and "t_1" in case:
                case["t_1"] = rng.choice([2, 5, 6, 10] if case[key] == "steel" else [10, 15, 25])
            if case[key] in ("beech LVL", "D30") and "predrilled" in kind.inputs:
                case["predrilled"] = True
    if "head" in kind.inputs and "product" in case and rng.random() < 0.3:
        product = rng.choice(
            [p for p in catalogue.products() if "L_min" in p.figures and p.figures["L_max"] >= case["L"]]
        )
        case |= {"product": product.name, "d": product.d, "l_g": None}
    if name in VARIANTS and rng.random() < 0.6:
        case |= rng.choice(VARIANTS[name])
    case["load_duration"] = rng.choice(["permanent", "medium-term", "short-term"])
    return {key: value for key, value in case.items() if value is not None}


@cache
def cases(name, count=60):
    """(inputs, sheet) for the example, each variant and `count` random cases, less those that are refused."""
    rng = random.Random(name)
    listed = [
        {k: v for k, v in (start(name) | variant).items() if v is not None} for variant in [{}, *VARIANTS.get(name, [])]
    ]
    found = [(case, timbercalc.check(name, **case)) for case in listed]
    for _ in range(count):
        case = vary(name, rng)
        try:
            found.append((case, timbercalc.check(name, **case)))
        except timbercalc.InputError as error:
            assert all(problem.message for problem in error.problems)
    return found
