"""Each stated limit, on both sides. The clause in each row is the source of the limit."""

import pytest
from support import LOOKED_UP, sheet

S, I = "screw-connection", "inclined-screws"  # noqa: E741
ROOMY = {f"{name}_{at}": 400 for name in ("a_3", "a_4_t", "a_4_c") for at in "12"} | {
    "a_1": 400,
    "a_2": 200,
    "t_2": 500,
}
LIGHT = ROOMY | {"F_v_Ed": 0.2, "F_ax_Ed": 0.1}
XB = LIGHT | {"product": "GoFix XB", "l_g": None, "L": 400}
XP = XB | {"product": "GoFix X+"}
TIMTEC, PLUS = LIGHT | {"product": "Timtec 3.0"}, LIGHT | {"product": "Timtec plus"}
SPARK = LIGHT | {"product": "Unifix Spark", "d": 6, "l_g": 70}
UVG = LIGHT | {"product": "Unifix WBS VG", "L": 300, "l_g": 285, "t_1": 120}
CUSTOM = LIGHT | {
    "product": "custom",
    "M_y_k": 20000,
    "f_ax_k": 11,
    "rho_a": 350,
    "f_head_k": 10,
    "f_tens_k": 20,
    "d_h": 15,
}
AXIAL = {"F_v_Ed": None}
BEECH = {"member_2": "beech LVL"}
STEEL = {"member_1": "steel", "t_1": 8}
SINGLE = {"n": 1, "rows": 1}
GH = {"F_v_Ed": 0.5, "F_ax_Ed": None, "a_1": 100, "a_2": 60, "a_3_2": 200, "a_4_t_2": 90, "a_4_c_2": 90, "t_2": 200}
GH_BEECH = GH | BEECH | {"f_t_0_k_2": 60, "f_v_k_2": 8}
ROOF = {"e_s": 300, "h_r": 400, "b_r": 160, "a_1_c": 500, "L": 600}
PAR, ALT = "insulation-parallel", "insulation-alternating"
NAIL = {
    "fastener": "nail",
    "d": 4,
    "f_u_k": 600,
    "shear_planes": 1,
    "member_2": "C24",
    "t_2": 100,
    "L": 160,
    "F_v_Ed": 1,
} | {f"{name}_2": 100 for name in ("a_3", "a_4_t", "a_4_c")}
OUT, FAIL, OPEN = "outside-scope", "fail", "incomplete"

# clause, kind, base, input, last value inside, first value beyond, verdict beyond
LIMITS = [
    ("11/0425 A length", S, LIGHT | {"t_2": 700}, "L", 600, 601, OUT),
    ("11/0425 A thread", S, LIGHT | {"L": 300}, "l_g", 120, 121, OUT),
    ("11/0425 A shortest thread", S, LIGHT, "l_g", 32, 31, OUT),
    ("11/0425 A head", S, LIGHT, "d_h", 24.5, 25, OUT),
    ("11/0425 3.4 4d", S, LIGHT, "L", 112, 111, FAIL),
    ("11/0425 3.6 4d/sin", S, LIGHT | {"eps_2": 30}, "l_g", 64, 63, FAIL),
    ("11/0425 3.6 20d", S, XP | {"eps_2": 0}, "L", 240, 239, FAIL),
    ("11/0425 3.6 tip B", S, XB | {"tip": "B"}, "eps_2", 30, 29, OUT),
    ("11/0425 3.4 head angle", S, LIGHT, "eps_1", 30, 29, OUT),
    ("11/0425 3.4 1.8 d_s", S, LIGHT, "d_h", 10.3, 10.26, FAIL),
    ("11/0425 3.4 no f_ax", S, XB | {"d": 9, "predrilled": True}, "tip", "B", "other", OUT),
    ("11/0425 3.6 thickness 24", S, LIGHT | {"d": 6, "l_g": 60}, "t_1", 24, 23, FAIL),
    ("11/0425 3.6 thickness 30", S, LIGHT, "t_1", 30, 29, FAIL),
    ("11/0425 3.6 thickness 40", S, LIGHT | {"d": 10}, "t_1", 40, 39, FAIL),
    ("11/0425 3.6 two screws", S, LIGHT | {"rows": 1}, "n", 2, 1, FAIL),
    ("11/0425 3.6 species", S, LIGHT, "species_2", "pine", "other softwood", OUT),
    ("11/0425 3.6 species, drilled", S, LIGHT | {"species_2": "Douglas fir"}, "predrilled", True, False, OUT),
    ("11/0425 3.6 species, tip", S, XB | {"species_2": "Douglas fir"}, "tip", "B", "other", OUT),
    ("11/0425 3.6 Douglas", S, XP | {"species_2": "Douglas fir"}, "a_1", 144, 143, FAIL),
    ("11/0425 3.5 carbon", S, LIGHT, "service_class", 2, 3, OUT),
    ("11/0425 2 stainless", S, LIGHT | {"service_class": 3, "t_1": 60, "L": 140}, "product", "GoFix ZSS martensitic",
     "GoFix ZSS", OUT),
    ("11/0425 2 ZSS 140", S, LIGHT | {"product": "GoFix ZSS V4A"}, "L", 140, 141, OUT),
    ("11/0425 2 FT 300", S, LIGHT | {"product": "GoFix FT"}, "L", 300, 301, OUT),
    ("11/0425 2 X+ 10 V4A", S, XP | {"product": "GoFix X+ V4A", "d": 10}, "predrilled", True, False, OUT),
    ("11/0425 2 rod", S, XP | {"product": "GoFix GS", "d": 16, "t_1": 200}, "predrilled", True, False, OUT),
    ("11/0425 2 panel at the point", S, LIGHT | {"t_1": 30}, "member_2", "C24", "OSB/3", OUT),
    ("11/0425 2 OSB", S, LIGHT | {"t_1": 22}, "member_1", "OSB/3", "OSB/2", OUT),
    ("11/0425 2 fibreboard", S, LIGHT | {"member_1": "hardboard", "t_1": 12, "k_mod": 0.6}, "rho_k_1", 650, 649, OUT),
    ("11/0425 2 hardwood", S, LIGHT | {"predrilled": True}, "member_2", "C50", "D30", OUT),
    ("11/0425 3.6 panel 1.2d", S, LIGHT | {"member_1": "OSB/3"}, "t_1", 9.6, 9.5, FAIL),
    ("11/0425 3.6 solid panel", S, LIGHT | {"member_1": "solid wood panel", "rho_k_1": 400}, "t_1", 12, 11, FAIL),
    ("11/0425 3.4 beech drilled", S, LIGHT | BEECH, "predrilled", True, False, OUT),
    ("11/0425 3.4 LVL families", S, LIGHT | {"member_2": "LVL", "rho_k_2": 480}, "product", "GoFix ZSS", "GoFix MST",
     OUT),
    ("11/0425 3.4 compression", S, XP | {"F_ax_Ed": None, "F_c_Ed": 1}, "product", "GoFix X+", "GoFix ZSS", OUT),
    ("11/0425 3.6 thin member end", S, LIGHT | {"t_1": 39, "end_1": "unloaded"}, "a_3_1", 120, 119, FAIL),
    ("11/0425 3.6 edge at 25d", S, LIGHT | {"a_4_c_1": 24}, "a_1", 200, 199, FAIL),
    ("11/0425 3.6 edge 3d", S, LIGHT, "a_4_c_1", 24, 23, FAIL),
    ("11/0425 B axial a_1", S, LIGHT | AXIAL, "a_1", 40, 39, FAIL),
    ("11/0425 B axial thickness", S, LIGHT | AXIAL | {"a_1": 40}, "t_1", 80, 79, FAIL),
    ("11/0425 B axial product", S, LIGHT | AXIAL | {"a_1": 64}, "a_2", 25, 24.9, FAIL),
    ("11/0425 B axial 2.5d", S, LIGHT | AXIAL, "a_2", 20, 19, FAIL),
    ("11/0425 B axial end, SBS2", S, XP | AXIAL, "a_3_2", 40, 39, FAIL),
    ("11/0425 B CLT face", S, LIGHT | {"member_1": "steel", "t_1": 8, "member_2": "CLT", "rho_k_2": 350}, "a_1", 32, 31,
     FAIL),
    ("11/0425 B CLT edge", S, XP | {"member_2": "CLT edge", "rho_k_2": 350, "splitting_elsewhere": True}, "a_3_2", 96,
     95, FAIL),
    ("11/0425 3.6 WBS HW", S, LIGHT | BEECH | {"product": "GoFix WBS HW", "d": 5.6, "L": 60, "l_g": None,
                                               "member_1": "steel", "t_1": 3,
                                                "f_t_0_k_2": 60, "f_v_k_2": 8}, "a_3_2", 85, 84, FAIL),
    ("11/0425 3.6 LBS", S, LIGHT | BEECH | {"product": "GoFix LBS TG", "L": 180}, "t_2", 112, 111, FAIL),
    ("EC5 Table 8.2 a_1", S, LIGHT, "a_1", 96, 95, FAIL),
    ("EC5 Table 8.2 a_2", S, LIGHT, "a_2", 40, 39, FAIL),
    ("EC5 Table 8.2 loaded end", S, LIGHT, "a_3_2", 120, 119, FAIL),
    ("EC5 Table 8.2 loaded edge", S, LIGHT | {"alpha_1": 90}, "a_4_t_1", 80, 79, FAIL),
    ("EC5 Table 8.2 end grain", S, XP | {"eps_2": 0}, "a_4_t_2", 80, 79, FAIL),
    ("EC5 Table 8.2 crossing grain", S, LIGHT | {"alpha_1": 90, "layout_1": "along", "layout_2": "across"}, "a_2", 96,
     95, FAIL),
    ("EC5 Table 8.2 density", S, LIGHT | {"a_1": 96}, "rho_k_2", 420, 421, FAIL),
    ("EC5 8.3.1.4 steel", S, LIGHT | STEEL, "a_1", 67.2, 67, FAIL),
    ("EC5 8.3.1.2(2)", S, LIGHT, "rho_k_2", 500, 501, OUT),
    ("EC5 Table 3.1 OSB", S, LIGHT | {"product": "GoFix FT", "member_1": "OSB/3", "t_1": 22}, "service_class", 2, 3,
     OUT),
    ("12/0197 3.11 hardwood drilled", S, TIMTEC | {"member_2": "D30"}, "predrilled", True, False, OUT),
    ("12/0197 3.9 hardwood 590", S, TIMTEC | {"member_2": "D30", "predrilled": True}, "rho_k_2", 590, 591, OUT),
    ("12/0197 2 beech and oak", S, TIMTEC | {"member_2": "D30", "predrilled": True}, "species_2", "oak",
     "other hardwood", OUT),
    ("12/0197 3.9 beech 750", S, TIMTEC | BEECH, "rho_k_2", 750, 751, OUT),
    ("12/0197 3.11 beech thread", S, TIMTEC | BEECH, "l_g", 80, 81, FAIL),
    ("12/0197 3.11 beech thread, plus", S, PLUS | BEECH, "l_g", 48, 49, FAIL),
    ("12/0197 3.11 beech default thread", S, TIMTEC | BEECH, "l_g", 32, None, OPEN),
    ("12/0197 3.11 beech type S", S, TIMTEC | BEECH | {"L": 130, "l_g": 50}, "t_2", 56, 55, FAIL),
    ("12/0197 3.9 stainless in beech", S, TIMTEC | BEECH | {"product": "Timtec 3.0 stainless", "d_h": 15}, "predrilled",
     True, False, OUT),
    ("12/0197 3.11 CLT", S, TIMTEC | {"member_2": "CLT", "rho_k_2": 350, "L": 120, "l_g": 40}, "d", 6, 5, OUT),
    ("12/0197 3.11 species", S, PLUS | {"species_2": "other softwood"}, "product", "Timtec plus", "Timtec 3.0", OUT),
    ("12/0197 3.11 single screw", S, TIMTEC | AXIAL | SINGLE | {"L": 300}, "l_g", 160, 159, FAIL),
    ("12/0197 3.11 single, lateral", S, TIMTEC | SINGLE, "batten_fixing", True, False, FAIL),
    ("12/0197 3.11 plus spacing", S, PLUS, "a_1", 40, 39, FAIL),
    ("12/0197 3.11 25d", S, TIMTEC | {"t_1": 30}, "a_1", 200, 199, FAIL),
    ("12/0197 3.11 (8.18)", S, TIMTEC | {"a_1": 100}, "t_1", 64.75, 64, FAIL),
    ("12/0197 3.11 (8.19)", S, TIMTEC | {"a_1": 100, "a_4_c_1": 79, "L": 260}, "t_1", 129.5, 129, FAIL),
    ("12/0197 3.11 pine", S, TIMTEC | {"a_1": 100, "a_4_c_1": 79}, "species_1", "pine", "spruce", FAIL),
    ("12/0197 3.11 thickness 80", S, PLUS | {"d": 12, "d_h": 22}, "t_1", 80, 79, FAIL),
    ("25/0034 3.6 15°", S, SPARK | {"product": "Unifix WBS", "d": 8, "l_g": 150, "L": 300, "d_h": 14.5}, "eps_2", 15,
     14, OUT),
    ("25/0034 3.4 Spark, axial", S, SPARK | {"d": 8, "head": "wafer", "l_g": 150, "L": 300, "eps_2": 14}, "F_v_Ed",
     None, 0.2, OUT),
    ("25/0034 3.5 4 mm", S, SPARK | {"d": 4, "L": 70, "l_g": 40, "t_1": 30}, "service_class", 1, 2, OUT),
    ("25/0034 2 LVL", S, SPARK | {"member_2": "LVL", "rho_k_2": 480}, "beta_2", 90, 89, OUT),
    ("25/0034 2 beech", S, SPARK | {"predrilled": True}, "member_2", "C24", "beech LVL", OUT),
    ("25/0034 3.4 compression", S, UVG | {"F_ax_Ed": None, "F_c_Ed": 1}, "eps_2", 45, 44, OUT),
    ("25/0034 3.4 d_s", S, SPARK | {"product": "Unifix WBS", "head": "countersunk"}, "d_s", 4.3, None, OPEN),
    ("25/0034 2 washer", S, SPARK | {"washer": "WSH1"}, "head", "countersunk", "wafer", OUT),
    ("25/0034 B axial", S, UVG | AXIAL, "a_1", 56, 55, FAIL),
    ("shared angle", S, CUSTOM | {"l_g": 120}, "eps_2", 30, 29, OPEN),
    ("custom angle", S, CUSTOM | {"l_g": 120, "eps_min": 20}, "eps_2", 20, 19, OUT),
    ("custom steel", S, CUSTOM | {"service_class": 3}, "steel", "stainless", None, OUT),
    ("inclined 30°", I, {"F_v_Ed": 1, "a_1": 200, "L": 340}, "theta", 30, 29, OUT),
    ("inclined 60°", I, {"F_v_Ed": 1, "L": 260}, "theta", 60, 61, OUT),
    ("crossed 1.5d", I, {"F_v_Ed": 1, "arrangement": "crossed"}, "a_cross", 12, 11, FAIL),
    ("inclined spacing", I, {"F_v_Ed": 1}, "a_1", 57, 56, FAIL),
    ("joist depth", I, {"F_v_Ed": 1, "joint": "joist to header", "n": 2, "a_3_1": 50, "a_4_t_2": 60, "a_4_c_2": 60},
     "h_joist", 214, 213, FAIL),
    ("lap across the grain", I, {"F_v_Ed": 1, "eps_2": 90, "a_4_t_2": 60, "a_4_c_2": 60},
     "splitting_elsewhere", True, False, OPEN),
    ("12/0197 G", I, {"F_v_Ed": 1, "n_ef_rule": "Annex G", "EA_1": 1e5, "EA_2": 1e5}, "product", "Timtec plus VG",
     "GoFix X+", OUT),
    ("jointed families", "jointed-beam", {}, "product", "GoFix X+", "GoFix ZSS", OUT),
    ("jointed width", "jointed-beam", {"M_Ed": 5, "V_Ed": 5}, "b_1", 140, 139, FAIL),
    ("13/0523 2 plate", "plate-fastener", GH, "t_1", 6, 6.1, OUT),
    ("13/0523 3.5 thin plate", "plate-fastener", GH, "t_1", 0.9, 0.8, FAIL),
    ("13/0523 3.5 plate strength", "plate-fastener", GH | {"t_1": 1.5}, "f_u_plate", 185, 184, FAIL),
    ("13/0523 3.4 class", "plate-fastener", GH, "service_class", 2, 3, OUT),
    ("13/0523 2 drilling", "plate-fastener", GH, "predrilled", False, True, OUT),
    ("13/0523 3.7 34 mm", "plate-fastener", GH_BEECH | {"L": 60}, "predrilled", True, False, OUT),
    ("13/0523 3.7 6 mm", "plate-fastener", GH_BEECH | {"L": 60, "predrilled": True}, "d", 4, 6, OUT),
    ("13/0523 3.5 tip", "plate-fastener", GH | {"product": "GH screw", "d": 5, "member_2": "OSB/3", "l_tip": 6}, "t_2",
     42, 43, FAIL),
    ("13/0523 B thickness", "plate-fastener", GH, "t_2", 48, 47, FAIL),
    ("13/0523 B lengths", "plate-fastener", GH, "L", 50, 55, OUT),
    ("13/0523 spacing above 500", "plate-fastener", GH, "rho_k_2", 500, 501, OPEN),
    ("bearing families", "bearing-reinforcement", {}, "product", "GoFix S+", "GoFix ZSS", OUT),
    ("bearing angle", "bearing-reinforcement", {"F_Ed": 10, "lean": "away from the end"}, "eps", 45, 44, OUT),
    ("bearing head", "bearing-reinforcement", {"product": "Unifix WBS VG", "l_g": 285, "a_1_c": 80}, "head",
     "countersunk", "cylinder", OUT),
    ("EC5 6.1.5 k_c_90", "bearing-reinforcement", {}, "k_c_90", 1.75, 1.76, FAIL),
    ("EC5 6.1.5 l_1", "bearing-reinforcement", {}, "l_1", 1200, 1199, FAIL),
    ("EC5 6.1.5 400", "bearing-reinforcement", {}, "l_contact", 400, 401, FAIL),
    ("bearing fit", "bearing-reinforcement", {"F_Ed": 10}, "a_1_c", 110, 111, FAIL),
    ("notch end distance", "notch-reinforcement", {}, "a_1_c", 40, 39, FAIL),
    ("notch distance from the crack", "notch-reinforcement", {}, "a_1_c", 160, 161, OPEN),
    ("notch thread", "notch-reinforcement", {"V_Ed": 5}, "L", 212, 211, FAIL),
    ("notch width", "notch-reinforcement", {"V_Ed": 5}, "b", 118, 117, FAIL),
    ("hole families", "hole-reinforcement", {}, "product", "GoFix S+", "GoFix LBS VG", OUT),
    ("shear, four screws", "shear-reinforcement", {}, "n", 4, 3, FAIL),
    ("shear, diameter", "shear-reinforcement", {"V_Ed": 5}, "d", 8, 10, OUT),
    ("12/0197 D a_1", "shear-reinforcement", {"product": "Timtec plus VG", "V_Ed": 5}, "a_1", 400, 401, FAIL),
    ("roof 400", PAR, ROOF | {"eps": 70}, "t_HI", 400, 401, OUT),
    ("roof 300", PAR, ROOF | {"product": "Unifix WBS", "head": "wafer"}, "t_HI", 300, 301, OUT),
    ("roof sigma", PAR, ROOF, "sigma_10", 0.05, 0.049, OUT),
    ("roof angle", PAR, ROOF, "eps", 30, 29, OUT),
    ("roof 1.75 m", PAR, {}, "e_s", 1750, 1751, FAIL),
    ("roof 40 mm", PAR, {"e_s": 300}, "l_g", 40, 39, FAIL),
    ("roof batten width", PAR, ROOF, "b_b", 50, 49, FAIL),
    ("roof batten thickness", PAR, ROOF | {"d": 10}, "t_b", 40, 39, FAIL),
    ("roof diameter", PAR, {"t_HI": 20, "t_b": 30, "L": 120, "l_g": 60, "e_s": 300}, "d", 6, 5, OUT),
    ("roof batten", PAR, {}, "batten", "C16", "GL24h", OUT),
    ("roof panel", PAR, ROOF | {"batten": "CLT", "rho_k_b": 350, "f_m_k_b": 24, "f_v_k_b": 4, "E_0_mean_b": 11000,
                                "b_b": 300}, "t_b", 20, 19, FAIL),
    ("roof families", PAR, {}, "product", "GoFix ZSS", "GoFix MST", OUT),
    ("roof suction", PAR, {}, "w_s_k", 0, None, OPEN),
    ("perpendicular", "insulation-perpendicular", {}, "product", "GoFix ZSS", "Timtec plus", OUT),
    ("alternating families", ALT, {}, "product", "GoFix X+", "GoFix ZSS", OUT),
    ("12/0197 F table", ALT, {"d": 6, "L": 260, "t_b": 30, "eps_1": 90, "eps_2": 89, "A": 50, "e_s": 100, "pitch": 0},
     "t_HI", 180, 181, OUT),
    ("14/0160 edge", "idefix", {}, "b", 120, 119, FAIL),
    ("14/0160 centre", "idefix", {"F_v_Ed": 5}, "a_1", 60, 59, FAIL),
    ("14/0160 3.6 carbon", "idefix", {}, "service_class", 2, 3, OUT),
    ("14/0160 3.6 stainless", "idefix", {"screw_steel": "stainless", "service_class": 3, "F_v_Ed": 2}, "product",
     "IF 306", "IF 406", OUT),
    ("14/0160 2 timber", "idefix", {}, "timber", "C30", "D30", OUT),
    ("14/0160 bolt", "idefix", {}, "d_bolt", 16, 20, OUT),
    ("14/0160 IFS edge", "idefix-ifs", {"b": 300, "alpha": 90}, "a_2_c", 60, 59, FAIL),
    ("14/0160 ZaFix washer", "zafix", {"F_v_Ed": 1}, "b", 80, 79, FAIL),
    ("14/0160 post base", "post-base", {"F_v_Ed": None}, "l_k", 75, 74, FAIL),
    ("14/0160 DWD term", "idefix-dwd", LOOKED_UP, "R_eq_2", 1, None, OPEN),
    ("14/0160 DWD length", "idefix-dwd", LOOKED_UP | {"arrangement": "E.2.2", "R_eq_8": 0.2, "F_Ed": 0.1},
     "L", 58, 57, OUT),
    ("14/0160 DWD a/h", "idefix-dwd", {"arrangement": "E.2.3", "R_eq_12": 9, "h": 200, "a": 30, "a_r": 0, "t_ef": 40,
                                       "h_i": "170"} | LOOKED_UP,
     "load_duration", "short-term", "medium-term", FAIL),
    ("EC5 Table 8.5 a_1", "dowel-connection", {}, "a_1", 60, 59, FAIL),
    ("EC5 Table 8.5 end", "dowel-connection", {}, "a_3_1", 84, 83, FAIL),
    ("EC5 8.6 diameter", "dowel-connection", {"F_v_Ed": 1}, "d", 6, 5.9, OUT),
    ("EC5 10.4 hole", "dowel-connection", {"fastener": "bolt"}, "d_hole", 13, 14, FAIL),
    ("EC5 8.3.1.2 penetration", "dowel-connection", NAIL, "L", 112, 111, FAIL),
    ("EC5 8.3.1.1 wire", "dowel-connection", NAIL, "f_u_k", 600, 599, OUT),
    ("12/0197 E", "dowel-connection", {"d_screw": 8, "L_screw": 200}, "reinforcement", "Timtec plus VG", "GoFix X+",
     OUT),
]  # fmt: skip


@pytest.mark.parametrize(
    ("kind", "base", "name", "inside", "beyond", "verdict"), [row[1:] for row in LIMITS], ids=[row[0] for row in LIMITS]
)
def test_both_sides(kind, base, name, inside, beyond, verdict):
    within = sheet(kind, **base | {name: inside})
    assert within.verdict == "pass", within.reasons
    outside = sheet(kind, **base | {name: beyond})
    assert outside.verdict == verdict, outside.reasons
    assert bool(outside.values) == (verdict != OUT)


@pytest.mark.parametrize(
    ("kind", "base", "name", "inside", "beyond", "fact"),
    [
        (S, LIGHT, "l_g", 40, 39, "fix a rafter"),
        ("post-base", {"f_u_bolt": 500}, "f_y_rod", 240, 241, "whole length of the post base"),
    ],
    ids=["11/0425 3.4 rafters", "14/0160 D 1.3 class 4.6"],
)
def test_a_limit_that_the_inputs_cannot_decide_stands_beside_the_verdict(kind, base, name, inside, beyond, fact):
    assert fact not in " ".join(sheet(kind, **base | {name: inside}).relies_on)
    assert fact in " ".join(sheet(kind, **base | {name: beyond}).relies_on)
