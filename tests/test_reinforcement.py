"""Reinforcement and insulation against model-written derivations from the annexes, made without the library."""

from math import cos, pi, radians, sin, sqrt, tan

import pytest
from pytest import approx
from support import sheet

from timbercalc.formulas import insulation, lateral

PER_MM = 12.5 * 8 * 1.1**0.8 * 0.8 / 1.3  # design withdrawal of GoFix X+ 8 from GL24h, per mm of thread
FREE = 6.5 + 3 * 3.8  # its head and thread-free part, from 300 mm
F_C_90_D, F_V_D = 2.5 * 0.8 / 1.25, 3.5 * 0.8 / 1.25


def test_bearing():
    thread = 300 - FREE
    end = sheet("bearing-reinforcement")
    assert end["F_c_90_Rd"] == approx(1.75 * 160 * 230 * F_C_90_D)
    assert end["F_contact_Rd"] == approx(end["F_c_90_Rd"] + 4 * 13214.4, rel=1e-5)  # F_ki_Rk from the acceptance values
    assert end["F_90_Rd"] == approx(160 * (thread + 80 + 70) * F_C_90_D)
    centre = sheet("bearing-reinforcement", support="centre", a_1_c=2000)
    assert (centre["l_ef_1"], centre["l_ef_2"]) == approx((260, 2 * thread + 80))
    assert sheet("bearing-reinforcement", support="centre")["l_ef_2"] == end["l_ef_2"]  # no spread past the end
    assert sheet("bearing-reinforcement", L=120)["F_c_Rd"] == approx(PER_MM * (120 - 9.5))


def test_the_check_without_screws_does_not_decide_the_verdict():
    s = sheet("notch-reinforcement")
    assert s["eta_0"] > 1 and s.verdict == "pass"


def test_notch():
    s = sheet("notch-reinforcement")
    assert s["F_ax_Rd"] == approx(2 * PER_MM * (180 - FREE))
    assert s["eta_tau"] == approx(1.5 * 50000 / (0.67 * 160 * 420) / F_V_D)
    assert sheet("notch-reinforcement", driven_from="opposite edge", L=500)["l_ef"] == 80
    assert sheet("notch-reinforcement", product="Unifix WBS VG", l_g=385)["n_ef"] == approx(2**0.9)


def test_connection_across_the_grain():
    s = sheet("tension-reinforcement")
    assert s["F_t_90_Ed"] == approx((1 - 3 * 0.375**2 + 2 * 0.375**3) * 50000)
    assert s["F_ax_Rd"] == approx(4 * PER_MM * (180 - FREE))
    assert s["F_90_Rk"] == approx(14 * 140 * sqrt(180 / 0.625))


def test_round_hole():
    s = sheet("hole-reinforcement", h_d=None, a=None, diameter=200, h_ro=180)
    assert s["F_t_90_Ed"] == approx(60000 * 140 / 2400 * (3 - (140 / 600) ** 2) + 0.008 * 90e6 / (180 + 21))
    assert s["l_ef"] == approx(210 - FREE)
    assert any("0.3 h" in warning for warning in s.warnings)
    assert sheet("hole-reinforcement", driven_from="top")["l_ef"] == 80


@pytest.mark.parametrize(
    ("product", "core", "own_form"),
    [("GoFix X+", 5.2, True), ("Timtec plus VG", 5, False), ("Unifix WBS VG", 5.28, False)],
)
def test_shear_reinforcement_by_each_eta(product, core, own_form):
    s = sheet("shear-reinforcement", product=product, l_g=540)
    thread = 6 * 100 / (pi * 8 * 400**2 * 12.5) if own_form else 6 / (pi * 8 * 400 * 12.5)
    share = 650 * 140 / (650 * 140 + (2 if own_form else 1) / (2 * sqrt(2) * (thread + 100 / (165000 * core**2))))
    force = sqrt(2) * (1 - share) * 60000 * 100 / 400
    stress = force / (sqrt(2) * 140 * 100)
    assert s["f_v_s_d"] == approx(F_V_D * (1 - 0.46 * stress - 0.052 * stress**2) / share)
    assert s["eta_s"] * s["F_t_Rd"] == approx(force if product.startswith("Timtec") else force / 2)
    assert s["l_ef"] == 270


def test_the_gain_in_shear_is_capped_for_gofix():
    assert sheet("shear-reinforcement", rows=4, a_2=25, a_1=60, V_Ed=10)["f_v_s_d"] == approx(1.3 * F_V_D)


def test_short_screws_leave_the_middle_of_the_beam_unreinforced():
    assert "Shear beyond the screw tips" in sheet("shear-reinforcement", L=280).failures


def test_parallel_screws_on_a_roof():
    s = sheet("insulation-parallel", sigma_10=0.1, t_HI=240, L=440)
    vertical = (1.35 * 0.6 + 1.5 * 0.8 * cos(radians(30))) * 0.75
    along, onto = vertical / 2, vertical * cos(radians(30))
    assert (s["q_par_S"], s["q_perp_S"], s["k_mod"], s["k_mod_perm"]) == approx((along, onto, 0.9, 0.6))
    assert s["T_s_S"] == approx(along * 700 / 0.5)
    assert s["F_ax_Rk"] == approx(11.1 * 8 * 80 * 220 / 240 * 0.1 / 0.12)
    length = (4 * 11000 * 80 * 60**3 / 12 / (200 * 3 / 240)) ** 0.25
    head, batten = along * 700 * tan(radians(60)), onto * 700
    assert s["sigma_m_d_S"] == approx((batten + head) * length / 4 / (72 * 60**2 / 6))
    assert s["sigma_HI_S"] == approx((1.5 * batten + head) / (2 * length * 80))
    assert s["T_w_U"] == approx((1.5 * 0.9 - 0.6 * cos(radians(30))) * 0.75 * 700 / sin(radians(60)))
    assert s["n_area"] == approx(1 / (0.7 * 0.75))


def test_k_1_differs_between_the_etas():
    assert sheet("insulation-parallel", t_HI=220, L=420)["k_1"] == 1
    assert sheet("insulation-parallel", t_HI=220, L=420, product="Timtec plus")["k_1"] == approx(200 / 220)


def test_the_pressure_on_the_insulation_is_never_below_its_mean():
    s = sheet(
        "insulation-parallel", e_b=330, e_s=400, sigma_10=0.05, E_HI=0.5, b_b=60, pitch=15, g_k=0.8, s_k=1.5, e_r=900
    )
    assert s["sigma_HI_S"] < 0.055 < s["sigma_mean_S"] and s.verdict == "fail"


def test_a_lower_k_mod_given_applies_to_every_combination():
    s = sheet("insulation-parallel", k_mod=0.7)
    assert (s["k_mod"], s["k_mod_perm"], s["k_mod_wind"]) == (0.7, 0.6, 0.7)


@pytest.mark.parametrize("kind", ["insulation-parallel", "insulation-perpendicular", "insulation-alternating"])
def test_the_largest_spacing_holds_and_the_next_does_not(kind):
    heavy = {"s_k": 1.2, "A": None} if "alt" in kind else {"s_k": 3}
    largest = sheet(kind, **heavy)["e_s_max"]
    assert (sheet(kind, e_s=largest, **heavy).verdict, sheet(kind, e_s=largest + 10, **heavy).verdict) == (
        "pass",
        "fail",
    )


INTERLAYER = (insulation.INTERLAYER_C, insulation.INTERLAYER_D, insulation.INTERLAYER_E, insulation.INTERLAYER_F)


def interlayer(beta, gap):
    values = {"q_h": 120, "beta": beta, "t_il": gap, "t_b": 40, "t_r": 60, "M_y_k": 20000, "k_d": 1, "k_f": 1}
    return [formula(**{name: values[name] for name in formula.variables}) for formula in INTERLAYER]


@pytest.mark.parametrize(
    ("beta", "expected"),
    [
        (1, [1011.58, 578.41, 989.06, 445.61]),
        (1.2, [1150.31, 580.16, 1151.02, 446.74]),
        (0.8, [872.23, 575.81, 825.58, 443.93]),
    ],
)
def test_interlayer_modes_match_a_limit_analysis(beta, expected):
    """The figures are from an independent, model-written derivation from equilibrium."""
    assert interlayer(beta, 100) == approx(expected, abs=0.005)


@pytest.mark.parametrize("beta", [0.6, 1, 1.7])
def test_without_a_gap_the_interlayer_modes_are_those_of_eurocode_5(beta):
    values = {"f_h_k_1": 15, "d": 8, "beta": beta, "t_1": 40, "t_2": 60, "M_y_k": 20000}
    modes = (lateral.ROTATION, lateral.HINGE_2, lateral.HINGE_1, lateral.TWO_HINGES)
    assert interlayer(beta, 0) == approx(
        [formula(**{name: values[name] for name in formula.variables}) for formula in modes]
    )


def test_the_lower_of_printed_and_derived_coefficient_is_used():
    denser, lighter = sheet("insulation-perpendicular", rho_k_r=420), sheet("insulation-perpendicular", rho_k_r=280)
    assert (denser["k_d"], denser["k_f"]) == approx(((1.2 / 1.7) / (2.4 / 3.2), 1))
    assert (lighter["k_d"], lighter["k_f"]) == approx((1, 0.8))


@pytest.mark.parametrize(("first", "second"), [(60, 60), (45, 90), (90, 50), (70, 40)])
def test_alternating_screws_are_in_equilibrium(first, second):
    s = sheet("insulation-alternating", eps_1=first, eps_2=second, L=440, h_r=400, w_p_k=0.3)
    for at in ("G", "S", "SP", "P", "PL", "U", "V", "SU"):
        strut, tie = s[f"F_c_Ed_{at}"], s[f"F_t_Ed_{at}"]
        # The tie runs uphill into the rafter and the strut downhill. Tension pulls the batten along each.
        assert tie * cos(radians(second)) - strut * cos(radians(first)) == approx(s[f"q_par_{at}"] * 700)
        assert -tie * sin(radians(second)) - strut * sin(radians(first)) == approx(s[f"q_perp_{at}"] * 700)
        # ETA-11/0425, Annex E, in its own form
        cot_1, cot_2 = (cos(radians(a)) / sin(radians(a)) for a in (first, second))
        pressed = s[f"q_perp_{at}"] * sin(radians(90 - first)) * sin(radians(second)) / sin(radians(first + second))
        assert s[f"F_ZS_Ed_{at}"] == approx(700 * (s[f"q_par_{at}"] / (cot_1 + cot_2) - pressed), abs=1e-6)


def test_buckling_takes_the_lower_of_table_and_model():
    upright = {"eps_1": 90, "L": 300}
    gofix = sheet("insulation-alternating", product="GoFix X+", t_HI=160, **upright)
    assert gofix["F_tab_1"] == 2080 > gofix["F_ki_Rk_1"]  # the row for 180 mm
    unifix = sheet("insulation-alternating", product="Unifix WBS VG", d=10, l_g=280, t_HI=100, **upright)
    assert (unifix["F_tab_1"], unifix["F_ki_Rk_1"]) == approx((8670, 8270), abs=5)
    isotec = sheet("insulation-alternating", product="Timtec Isotec", l_g=80, l_g2=60, h_h=5, t_HI=150, **upright)
    assert isotec["F_ki_Rk_1"] == 5700  # the row for 160 mm
