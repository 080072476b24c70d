"""More than two shear planes, and screws in double shear.

Expected values are from the published example named, or by hand from the equations of EN 1995-1-1 written out here.
"""

from math import sqrt

import pytest
from pytest import approx
from support import screw, sheet

from timbercalc.studies import fasteners

# H. Stamatopoulos, NTNU TKT4211 Timber Structures 1, Example C4: seven slotted-in 8 mm plates, taken as thick.
C4 = {"f_u_k": 400, "rho_k_1": 400, "t_1": 40, "t_inner": 71, "t_2": 8, "shear_planes": 14, "n": 5, "rows": 5}
C4 |= {"a_1": 60, "plates_clamp": True}
TIMBER = {"member_2": "C24", "t_2": 60, "a_3_2": 100, "a_4_t_2": 70, "a_4_c_2": 70}
OUTER_PLATES = TIMBER | {"member_1": "steel", "fastener": "bolt", "t_2": 100, "d_0": 13}
DOUBLE = {"shear_planes": 2, "t_1": 80, "t_2": 70, "L": 210}


def dowels(**changes):
    return sheet("dowel-connection", **changes)


def test_ntnu_example_c4():
    s = dowels(**C4)
    found = [s["F_v_Rk_out"], s["F_v_Rk_in"], s["F_v_all_Rk"], s["n_ef_v"] * s["F_v_all_Rk"]]
    assert found == approx([8294, 11865, 158968, 2664000], rel=0.005)
    assert s["F_v_Rk"] == s["F_v_Rk_out"]


def test_without_the_statement_an_inner_plane_takes_the_lesser_of_its_two_joints():
    f_h, moment = 0.082 * 0.88 * 400, 0.3 * 400 * 12**2.6
    thin, thick = 1.15 * sqrt(2 * moment * f_h * 12), 2.3 * sqrt(moment * f_h * 12)  # (8.12) k, (8.13) m
    central = f_h * 71 * 12 * (sqrt(2 + 4 * moment / (f_h * 12 * 71**2)) - 1)  # (8.11) g
    for plate, expected in ((6, thin), (8, thin + (thick - thin) / 3), (12, central)):
        assert dowels(**C4 | {"plates_clamp": None, "t_2": plate})["F_v_Rk_in"] == approx(expected)


def test_a_sum_is_no_more_than_either_compatible_sum_or_the_least_modes():
    """Embedment governs the thin outer members, and hinges the inner one."""
    s = dowels(shear_planes=4, t_1=12, t_inner=120, t_2=12)
    f_h, moment = 0.082 * 0.88 * 385, 0.3 * 360 * 12**2.6
    assert s["F_emb_all"] == approx(f_h * 12 * (12 + 120 + 12))
    assert s["F_v_all_Rk"] == approx(2 * f_h * 12 * 12 + 2 * 2.3 * sqrt(moment * f_h * 12))
    assert s["F_v_all_Rk"] < min(s["F_emb_all"], s["F_hinge_all"])


def test_a_thin_outer_member_cannot_clamp():
    assert dowels(shear_planes=4, plates_clamp=True, t_1=15, F_v_Ed=5).verdict == "fail"


def test_each_timber_plane_is_that_of_a_three_member_joint():
    def three(side, middle, t_1, t_2):
        return dowels(**TIMBER | {"member_1": side, "member_2": middle, "t_1": t_1, "t_2": t_2})["F_v_Rk"]

    s = dowels(**TIMBER | {"shear_planes": 5, "t_1": 45, "t_inner": 90, "t_2": 50})
    first, last = three("GL24h", "C24", 45, 50), three("C24", "GL24h", 50, 90)
    inner = min(three("GL24h", "C24", 90, 50), last)
    assert s["F_v_all_Rk"] == approx(first + 3 * inner + last)


def test_only_the_outer_planes_have_a_rope_effect():
    bare, roped = (dowels(**TIMBER, shear_planes=4, fastener="bolt", d_washer=size) for size in (None, 48))
    assert roped["F_v_Rk_out"] > bare["F_v_Rk_out"] and roped["F_v_Rk_in"] == bare["F_v_Rk_in"]


@pytest.mark.parametrize("joint", [{}, TIMBER, OUTER_PLATES | {"t_1": 8}])
def test_the_steps_of_the_capacity_do_not_depend_on_the_angle(joint):
    def steps(angle):
        found = dowels(**joint, shear_planes=6, alpha_1=angle, alpha_2=angle).steps
        names = [step.name for step in found]
        capacity = found[names.index("M_y_k") : names.index("F_v_all_Rk") + 1]
        return [(step.name, step.formula, step.names) for step in capacity]

    assert steps(0) == steps(35) == steps(90)


def test_a_thin_inner_piece_governs_the_net_section():
    """It lies between two of the four planes, so it takes half of the load."""
    s = dowels(shear_planes=4, t_1=100, t_inner=30)
    assert s["pieces_1"] * s["A_net_1"] == approx(2 * 30 * (200 - 2 * 12))


def test_an_outer_piece_is_loaded_on_one_face():
    s = dowels(shear_planes=4, t_1=40, t_inner=200)
    assert s["pieces_1"] * s["A_net_1"] == approx(4 * 2 / 3 * 40 * (200 - 2 * 12), rel=1e-3)


def test_an_inner_block_shears_over_its_full_thickness():
    s = dowels(shear_planes=4, t_inner=30)
    assert s["A_net_v_1_in"] == approx(2 * (2 * (84 - 12) + 100 - 6) * 30)  # (A.3), (A.4)
    assert s["F_bs_Rk"] == approx(2 * s["F_bs_Rk_1_in"])


def test_an_inner_plate_takes_two_planes_and_an_outer_one_is_punched():
    s = dowels(**OUTER_PLATES, shear_planes=4, t_1=12, F_ax_Ed=5)
    assert s["n_plates"] == 3 and s["n_plates"] * s["t_sec_eq_1"] == approx(2 * 12)
    assert next(step for step in s.steps if step.name == "B_p_Rd").names.count("t_1") == 1
    assert "B_p_Rd" not in dowels(shear_planes=4, fastener="bolt", F_ax_Ed=5).values


def test_the_fastener_passes_every_piece():
    s = dowels(shear_planes=20, t_inner=100)
    assert s.verdict == "pass" and len(s.assembly().bodies) == 21
    assert fasteners.items(s)[0].size == "12 mm, through 1160 mm"
    verdicts = [dowels(shear_planes=4, fastener="bolt", L=length).verdict for length in (276, 277)]
    assert verdicts == ["fail", "pass"]  # 260 mm, two washers of 3.6 mm and a nut of 9.6 mm


def test_an_odd_stack_ends_in_a_plate_that_only_a_bolt_holds():
    assert [dowels(shear_planes=3, fastener=name).verdict for name in ("dowel", "bolt")] == ["fail", "pass"]


def test_nails_and_reinforcement_keep_to_two_planes():
    assert dowels(**TIMBER, shear_planes=3, fastener="nail", d=4, f_u_k=600).verdict == "outside-scope"
    assert dowels(shear_planes=4, reinforcement="Timtec plus VG", d_screw=8, L_screw=200).verdict == "outside-scope"


def test_a_screw_in_double_shear_counts_its_penetration_for_both_sides():
    s = screw(**DOUBLE)
    assert s.verdict == "pass" and (s["t_pen"], s["l_ef_3"]) == (60, 60)
    assert s["F_v_g"] == approx(s["f_h_k_1"] * 60 * 8) and s["F_v_h"] == approx(0.5 * s["f_h_k_2"] * 70 * 8)  # (8.7)
    assert s["F_v_all_Rk"] == 2 * s["F_v_Rk"]
    assert s["F_w_Rk_3"] == approx(screw(member_2="C24", L=140)["F_w_Rk_2"])


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"L": 140}, "fail"),  # ends in the middle member
        ({"L": 180}, "fail"),  # less than 4 d in the last
        ({"L": 240}, "fail"),  # stands out
        ({"member_2": "steel", "t_2": 8, "L": 160}, "outside-scope"),
        ({"member_1": "steel", "t_1": 8, "L": 80}, "outside-scope"),
        ({"member_1": "OSB/3", "t_1": 25, "L": 120}, "outside-scope"),
        ({"eps_2": 60}, "outside-scope"),
        ({"F_ax_Ed": None, "F_c_Ed": 1}, "outside-scope"),
    ],
)
def test_the_limits_of_a_screw_in_double_shear(changes, verdict):
    assert screw(**DOUBLE | changes).verdict == verdict
