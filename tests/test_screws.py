"""The screw checks against model-written derivations from the ETAs' clauses, made without the library."""

from math import cos, pi, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx
from support import screw, sheet

C24, GL24H = 350, 385
DESIGN = 0.8 / 1.3


def buckling(d, core, rho, f_y, modulus, angle=90):
    """ETA-11/0425, 3.4, with the core in N_pl."""
    plastic = pi * core**2 / 4 * f_y
    slenderness = sqrt(plastic / sqrt((0.19 + 0.012 * d) * rho * (angle / 180 + 0.5) * modulus * pi * core**4 / 64))
    k = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    return plastic / (k + sqrt(k * k - slenderness**2))


def test_thread_lengths_follow_from_the_geometry():
    assert screw(L=140)["l_ef_2"] == 60  # part of the thread is in member 1
    through = screw(t_2=100)
    assert (through["l_ef_2"], through["t_pen"]) == (60, 100) and "stands 20 mm out" in through.failures[0]
    full = screw(product="GoFix X+", l_g=None)  # Annex A: head 6.5 mm, then 3 mm without thread
    assert (full["l_ef_1"], full["l_ef_2"]) == (70.5, 120)


def test_full_thread_stands_in_for_the_head():
    assert screw(product="GoFix X+", l_g=None)["F_ax_Rk"] == approx(12.5 * 8 * 70.5)


def test_steel_is_compared_as_a_design_value():
    plate = {"product": "GoFix X+", "l_g": None, "member_1": "steel", "t_1": 8, "L": 280, "t_2": 400}
    s = screw(**plate, load_duration="instantaneous")
    withdrawal = 12.5 * 8 * 270.5 * 1.1**0.8
    assert s["F_ax_Rk"] == 25000 < withdrawal
    assert s["F_ax_Rd"] == approx(4**0.9 * 25000 / 1.25)
    assert screw(**plate, load_duration="permanent")["F_ax_Rd"] == approx(4**0.9 * withdrawal * 0.6 / 1.3)


def test_compression_buckles_in_the_softer_member_and_has_no_rope_effect():
    s = screw(product="GoFix X+", l_g=None, L=500, t_1=250, t_2=300, F_ax_Ed=None, F_c_Ed=10)
    assert s["F_ki_Rk"] == approx(buckling(8, 5.2, C24, 1000, 205000))
    assert s["F_comp_Rd"] == approx(4**0.9 * s["F_ki_Rk"])
    assert "F_rope" not in s.values


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"product": "GoFix FT", "head_type": "E", "d_h": 14}, 10 * 14**2),
        ({"product": "L-GoFix MS"}, 10 * 18**2),
        ({"member_1": "OSB/3", "t_1": 21}, 12 * 14.5**2 * (380 / 350) ** 0.8),
        ({"member_1": "OSB/3", "t_1": 20}, 8 * 14.5**2 * (380 / 350) ** 0.8),
        ({"member_1": "OSB/3", "t_1": 12}, 8 * 14.5**2 * (380 / 350) ** 0.8),
        ({"member_1": "OSB/3", "t_1": 11}, 400),
        ({"product": "Timtec 3.0", "d_h": 19}, 13 * 19**2),
        ({"product": "Timtec 3.0", "d_h": 19.1}, 10 * 19.1**2),
        ({"product": "Timtec 3.0", "d": 12, "d_h": 37, "l_g": 120}, 10 * 32**2),
        ({"product": "Unifix WBS", "head": "wafer"}, 9.4 * 15.2**2),
        ({"product": "Unifix 2fx", "head": "wafer"}, 9.4 * 20**2),
        ({"product": "Unifix 2fx", "washer": "WSH1"}, 9.4 * 20**2),
        ({"washer": "S"}, 12 * 14.5**2),
    ],
)
def test_head_rules_of_each_eta(changes, expected):
    assert screw(**changes)["F_ax_Rk"] == approx(expected)


def test_head_in_beech_lvl():
    beech = {"member_1": "beech LVL", "predrilled": True}
    assert screw(**beech)["F_head_Rk"] == approx((47 - 1.5 * 14.5) * 14.5**2 * (730 / 350) ** 0.8)
    assert screw(**beech, t_1=39)["f_head_k"] == 12
    assert screw(**beech, product="Timtec 3.0")["F_head_Rk"] == approx((40 - 7.5) * 225 * (590 / 350) ** 0.8)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"eps_2": 30}, (0.3 + 0.7 * 30 / 45) * 11.1 * 640 * 1.1**0.8),
        ({"product": "GoFix XB", "tip": "B", "l_g": 80, "t_1": 100}, 9 * 640 * 1.1**0.8),
        ({"member_2": "LVL", "rho_k_2": 480, "eps_2": 30}, (0.5 + 0.5 * 30 / 45) * 15 * 640 / 1.5 * (480 / 500) ** 0.8),
        ({"member_2": "beech LVL", "predrilled": True, "beta_2": 90}, 25 * 640),
        ({"member_2": "beech LVL", "predrilled": True}, 25 * 640 / 1.5),  # the narrow face, unless stated
        ({"member_2": "CLT edge", "rho_k_2": 350}, 20 * 8**0.8 * 80**0.9),
        (
            {"member_2": "CLT", "layers_2": "60 C24; 40 C16; 60 C30"},
            11.1 * 8 * (20 + 40 * (310 / 350) ** 0.8 + 20 * (380 / 350) ** 0.8),
        ),
        ({"product": "Timtec 3.0", "d": 10}, 10 * 800 * 1.1**0.8),
        ({"product": "Timtec 3.0", "member_2": "beech LVL", "beta_2": 90}, 35 * 640),
        ({"product": "Timtec 3.0", "member_2": "D30", "predrilled": True}, 11 * 640 * (530 / 350) ** 0.8),
        ({"product": "Timtec 3.0", "eps_2": 30, "alternative_k_ax": True}, 11 * 640 * 1.1**0.8 / 1.15),
        ({"product": "Timtec 3.0", "eps_2": 20, "alternative_k_ax": True}, 11 * 640 * 1.1**0.8 * (0.3 + 0.7 * 20 / 45)),
        (
            {"product": "GoFix GS", "d": 16, "predrilled": True, "L": 1500, "l_g": None, "t_2": 1500},
            10.8 * 16000 * 1.1**0.8,
        ),
    ],
)
def test_withdrawal_in_each_material(changes, expected):
    assert screw(**changes)["F_w_Rk_2"] == approx(expected)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"predrilled": True}, 0.082 * GL24H * 0.92),
        ({"eps_2": 0}, 0.082 * GL24H * 8**-0.3 / 2.5),
        ({"member_2": "CLT edge", "rho_k_2": 350}, 20 / sqrt(8)),
        ({"member_2": "LVL", "rho_k_2": 480, "beta_2": 0}, 0.082 * 480 * 8**-0.3 / 1.5),
        (
            {"member_2": "beech LVL", "predrilled": True, "alpha_2": 90, "beta_2": 0},
            0.082 * 730 * 8**-0.15 / (0.692 * 1.2),
        ),
    ],
)
def test_embedment_in_each_material(changes, expected):
    assert screw(**changes)["f_h_k_2"] == approx(expected)


@pytest.mark.parametrize(
    ("changes", "thick"),
    [
        ({"product": "GoFix WBS"}, 2),
        ({"product": "Timtec 3.0", "head": "joist hanger", "l_g": 50}, 1.5),
        ({"product": "GoFix HK"}, 5),
    ],
)
def test_heads_that_make_a_plate_thick(changes, thick):
    base = {"d": 5, "L": 60, "l_g": None, "member_1": "steel"} | changes
    assert "F_v_b" not in screw(**base, t_1=thick).values
    assert "F_v_b" in screw(**base, t_1=thick - 0.1).values


def test_effective_number_takes_the_lower_rule_for_gofix_only():
    assert screw(n=5, a_1=112)["n_ef_v"] == approx(2 * 5**0.9 * (112 / 104) ** 0.25)
    assert screw(n=5, a_1=112, product="Timtec 3.0")["n_ef_v"] == 10
    assert screw(n=5, a_1=96, product="Timtec 3.0")["n_ef_v"] == approx(2 * 5**0.925)
    assert screw(n=5, alpha_1=90, alpha_2=90)["n_ef_v"] == 10


def test_single_timtec_screw_counts_half():
    s = screw(product="Timtec 3.0", n=1, rows=1, L=300, l_g=160, t_2=240, F_v_Ed=None)
    assert s["F_ax_Rd"] == approx(0.5 * 13 * 225 * DESIGN)


def test_two_materials_take_the_geometric_mean_of_k_mod():
    assert screw(member_1="OSB/3", t_1=22)["k_mod"] == approx(sqrt(0.7 * 0.8))


def test_combined_check_and_slip_moduli():
    s = screw(a_1=200, F_v_Ed=7, F_ax_Ed=3)  # resistances as in data/acceptance/expected.csv
    assert s.utilisation == approx((7000 / 7989.6) ** 2 + (3000 / 5406.5) ** 2, rel=1e-4) and s.verdict == "fail"
    assert (s["K_ser"], s["K_ser_ax"]) == approx((420**1.5 * 8 / 23, 25 * 8 * 80))


def test_a_load_across_the_grain_is_checked_for_splitting():
    s = screw(alpha_1=90, alpha_2=90, a_4_t_1=80, a_4_t_2=80)
    assert s["F_90_Rd_1"] == approx(14 * 80 * sqrt(130 / (1 - 130 / 175)) * DESIGN)


def test_the_user_may_override_each_factor_and_the_sheet_marks_it():
    s = screw(k_mod=0.7, gamma_M=1.5, rho_k_1=330, f_head_k=9)
    assert s["F_ax_Rd"] == approx(4**0.9 * 9 * 14.5**2 * (330 / 350) ** 0.8 * 0.7 / 1.5)
    assert {name: f.tabled for name, f in s.figures.items() if f.by_user} == {
        "k_mod": 0.8,
        "gamma_M": 1.3,
        "rho_k_1": 350,
        "f_head_k": 12,
    }


def test_an_annex_without_a_sourced_factor_asks_for_it():
    assert screw(annex="IT")["gamma_M"] == 1.5
    assert sheet("notch-reinforcement", annex="AT").unchecked[-1].startswith("gamma_M")


def test_an_override_without_effect_is_reported():
    assert screw(member_1="steel", t_1=8, L=160, f_head_k=5).warnings == [
        "f_head_k is given, but has no effect in this case."
    ]


def test_each_sheet_cites_and_letters_its_own_eta():
    for product, document, letter in (
        ("GoFix ZSS", "ETA-11/0425", "ε"),
        ("Timtec 3.0", "ETA-12/0197", "α"),
        ("Unifix 2fx", "ETA-25/0034", "α"),
    ):
        s = screw(product=product, eps_2=60)
        assert {step.clause[:11] for step in s.steps if step.clause.startswith("ETA")} == {document}
        assert (
            f"<msub><mi>&#x{ord(letter):05X};</mi><mrow><mtext>2</mtext>"
            in s._repr_html_().split("<td>eps_2</td>")[1][:200]
        )


def test_inclined_screws_as_a_truss():
    thread = 100 / sin(radians(45)) - 11  # plus VG 8 has 11 mm without thread
    tension = 11 * 8 * thread * 1.1**0.8 * DESIGN
    assert sheet("inclined-screws")["F_v_Rd"] == approx(2 * 3.6 * tension * cos(radians(45)))
    assert sheet("inclined-screws", mu=0.25)["F_s_Rd"] == approx(tension * 1.25 / sqrt(2))
    crossed = sheet("inclined-screws", arrangement="crossed", a_cross=12)
    assert crossed["F_s_Rd"] == approx(sqrt(2) * min(tension, buckling(8, 4.9, GL24H, 1000, 210000, 45)))
    springs = 1 / (1 / (200 * thread) + 1 / (200 * (280 - 100 * sqrt(2))))
    assert crossed["K_ser_joint"] == approx(8 * springs)
    assert sheet("inclined-screws", product="Unifix WBS VG", l_g=265)["n_ef_v"] == approx(8**0.9)


def spring_chain(n, rows, stiffness, spacing, axial_1, axial_2):
    """Two bars joined by n springs, loaded at opposite ends, by the stiffness method."""
    matrix, loads = np.zeros((2 * n, 2 * n)), np.zeros(2 * n)
    springs = [(i, n + i, rows * stiffness) for i in range(n)]
    springs += [
        (first + i, first + i + 1, axial / spacing)
        for first, axial in ((0, axial_1), (n, axial_2))
        for i in range(n - 1)
    ]
    for a, b, k in springs:
        matrix[np.ix_([a, b], [a, b])] += k * np.array([[1, -1], [-1, 1]])
    loads[0] = 1
    moved = np.append(np.linalg.solve(matrix[:-1, :-1], loads[:-1]), 0)
    return 1 / max(rows * stiffness * (moved[:n] - moved[n:]))


@pytest.mark.parametrize("n", [2, 3, 8, 40, 200])
@pytest.mark.parametrize(("axial_1", "axial_2"), [(1e5, 1e5), (3e4, 5e5), (5e5, 3e4), (50, 80), (1e7, 1e7)])
def test_annex_g_matches_a_spring_chain(n, axial_1, axial_2):
    s = sheet("inclined-screws", n=n, n_ef_rule="Annex G", EA_1=axial_1, EA_2=axial_2)
    assert s["n_ef_row"] == approx(spring_chain(n, 2, s["K_u"], 90, axial_1 * 1e3, axial_2 * 1e3), rel=1e-6)


def test_jointed_beam_matches_the_solution_for_a_sine_load():
    """Partial interaction: N = M (r / EI_0) / (π² / (k l²) + 1 / EA_1 + 1 / EA_2 + r² / EI_0)."""
    s = sheet("jointed-beam")
    axial_1, axial_2, bare, lever = 11000 * 140 * 120, 11000 * 140 * 200, 11000 * 140 * (120**3 + 200**3) / 12, 160
    threads = 120 * sqrt(2) - 6.5 - 3 * 3.8, 340 - 120 * sqrt(2)
    slip = 2 / 3 * 0.5 / sum(1 / (200 * thread) for thread in threads)
    for state, k in (("ini", slip), ("fin", slip * 1.6 / 2.2)):
        share = lever / bare / (pi**2 / (2 * k / 120 * 5000**2) + 1 / axial_1 + 1 / axial_2 + lever**2 / bare)
        assert s[f"EI_ef_{state}"] == approx(bare / (1 - share * lever))
        assert s[f"sigma_N_2_{state}"] == approx(share * 20e6 / (140 * 200))
        assert s[f"sigma_m_1_{state}"] == approx(20e6 * (1 - share * lever) / bare * 11000 * 60)
        assert s[f"F_s_Ed_{state}"] == approx(share * 16000 * 120 / 2)


def test_gh_plate_is_interpolated_between_the_printed_values():
    """Table B.1, 4 × 100 in C24: 2341 N at 0.9 mm and 2814 N at 1.5 mm."""
    assert sheet("plate-fastener", L=100, t_1=1.2, t_2=140)["F_v_Rk"] == approx((2341 + 2814) / 2, abs=1)


def test_gh_density_rules():
    at_480, above = (sheet("plate-fastener", rho_k_2=rho) for rho in (480, 481))
    assert (at_480["F_v_Rk"], above["F_ax_Rk"]) == approx((2662, 1545), abs=1)  # Table B.1
    assert "F_v_e" not in above.values
