"""ETA-14/0160 and dowelled connections against model-written derivations that do not use the library."""

from math import pi, sqrt

import pytest
from pytest import approx
from support import sheet

from timbercalc.core.resources import table

DESIGN = 0.8 / 1.3


def test_mode_c_is_not_multiplied():
    s = sheet("idefix", n=3, h=240, a_1=60, b=120, timber="C24", product="IF 406", f_u_bolt=1000)
    assert s["F_t_Rd"] == approx(3 * 29000 * DESIGN, rel=2e-3)  # Table 1
    assert s["F_v_Rd"] == approx(14 * 120 * sqrt(160 / (1 - 160 / 240)) * DESIGN)


def test_idefix_shows_its_screws_and_takes_any_permitted_timber():
    s = sheet("idefix", timber="GL28h")
    assert s["F_w_Rk"] == approx(11.4 * 6 * 53 * (425 / 350) ** 0.8)
    assert s.documents == ["ETA-14/0160", "ETA-11/0425"]


def test_eccentricity_moment():
    assert sheet("idefix")["M_ec_Ed"] == 14000 * 70
    assert sheet("idefix", F_other_Ed=10)["M_ec_Ed"] == 4000 * 70
    assert "M_ec_Ed" not in sheet("idefix", F_other_Ed=12).values


def test_the_density_of_the_header_alone_counts():
    assert sheet("idefix", rho_k_H=290)["F_b_Rk"] < sheet("idefix")["F_b_Rk"]


def test_ifs_under_an_inclined_load():
    s = sheet("idefix-ifs")
    assert s["eta_comb"] == approx((6 / (11.4 * 0.9 / 1.3)) ** 2, rel=2e-3)  # Annex B: 11.4 kN at 45°
    assert any("eye bolt" in text and "6 kN" in text for text in s.relies_on)


def test_zafix_adds_linearly():
    assert sheet("zafix").utilisation == approx((1.5 / 5.7 + 3 / 11.5) * 1.3 / 0.9, rel=2e-3)  # Annex C


def test_post_base_modes_each_have_their_own_factor():
    s = sheet("post-base")
    slenderness = 300 / (sqrt(4 * 245 / pi) / 4) / (pi * sqrt(210000 / 240))
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    assert s["F_rod_Rd"] == approx(0.9 * 400 * 245 / 1.25)
    assert s["F_tube_Rd"] == approx(235 * pi / 4 * (33.7**2 - 27.2**2))
    assert s["F_ki_Rd"] == approx(245 * 240 / (phi + sqrt(phi**2 - slenderness**2)) / 1.1)
    assert s["F_end_Rd"] == approx(24 * pi / 4 * 95**2 * 0.8 / 1.25)
    assert s.utilisation == approx(20000 / s["F_ki_Rd"] + 500 * 150 / (318000 / 1.25))
    assert sheet("post-base", product="STZ 400")["F_end_Rk"] == approx(24 * pi / 4 * (95**2 - 40**2))
    assert "F_ki_Rd" not in sheet("post-base", l_k=75, height=100).values


def test_post_base_in_tension_is_checked_through_its_connector():
    assert sheet("post-base", F_c_Ed=None, F_t_Ed=5)["eta_comb"] == approx(
        sheet("idefix", n=1, a_1=None, b=140, h=140, f_u_bolt=400, F_t_Ed=5, F_v_Ed=None)["eta_ax"] ** 2
        + sheet("post-base")["eta_v"] ** 2
    )


@pytest.mark.parametrize("row", table("post_bases"), ids=lambda row: row["product"])
def test_every_post_base(row):
    s = sheet("post-base", product=row["product"], b=200, h=200, F_c_Ed=5)
    assert s.verdict == ("incomplete" if row["product"] == "STF 952" else "pass")  # Table 8 lacks that series


@pytest.mark.parametrize("row", table("dwd_arrangements"), ids=lambda row: row["clause"])
def test_dwd_names_each_lost_equation_and_uses_it_once_given(row):
    timber = {"member_1": "CLT", "member_2": "CLT", "rho_k_1": 350, "rho_k_2": 350} if row["timber"] == "clt" else {}
    base = timber | {"arrangement": row["clause"], "distances_confirmed": True}
    base |= {"h": 100, "a": 75, "h_i": "25"} if row["clause"] == "E.2.3" else {}
    numbers = row["terms"].split(";")
    without = sheet("idefix-dwd", **base)
    assert without.verdict == "incomplete" and "F_Rd" not in without.values
    assert all(any(f"Look up equation ({number})" in text for text in without.unchecked) for number in numbers)
    given = sheet("idefix-dwd", **base | {f"R_eq_{number}": 4 for number in numbers})
    assert (given.verdict, given["F_Rd"]) == ("pass", approx(4000 * len(numbers) * DESIGN))


def test_dwd_terms_that_survive():
    s = sheet("idefix-dwd", alpha_2=90, member_2="C16")
    assert (s["f_h_k_1"], s["f_h_k_2"]) == approx((0.082 * 0.6 * 350, 0.082 * 0.6 * 310 / 1.95))
    assert (s["F_ax_a_Rk"], s["K_ser"]) == approx((11.4 * 6 * 73 * (310 / 350) ** 0.8, 10500))


def test_a_bolt_has_no_rope_effect_without_its_washer():
    assert sheet("dowel-connection", fastener="bolt")["F_v_Rk"] == sheet("dowel-connection")["F_v_Rk"]
    assert sheet("dowel-connection", fastener="bolt", d_washer=58)["F_v_Rk"] == approx(
        1.25 * sheet("dowel-connection")["F_v_Rk"]
    )


def test_block_shear_of_both_side_members():
    s = sheet("dowel-connection")
    depth = 2 * sqrt(0.3 * 360 * 12**2.6 / (0.082 * 0.88 * 385 * 12))
    plug = (2 * 72 + 94) * (48 + 2 * depth)
    assert s["F_bs_both_Rd"] == approx(2 * max(1.5 * 48 * 80 * 19.2, 0.7 * plug * 3.5) * DESIGN)


def test_annex_e_lets_every_dowel_count():
    s = sheet("dowel-connection", reinforcement="Timtec plus VG", d_screw=8, L_screw=190)
    assert s["F_v_Rd"] / s["F_v_0_Rd"] == approx(3 / (3**0.9 * (84 / 156) ** 0.25))
    assert s["F_t_90_Ed_s1"] == approx(0.3 * 45000 / 12)
    assert s["F_ax_Rd_s1"] == approx(
        11 * 8 * 59 * 1.1**0.8 * DESIGN
    )  # 70 mm to the first row, less 11 mm without thread


def test_annex_e_loads_a_middle_member_from_both_planes():
    middle = {"member_2": "GL24h", "t_2": 120, "a_3_2": 100, "a_4_t_2": 70, "a_4_c_2": 70}
    s = sheet("dowel-connection", reinforcement="Timtec plus VG", d_screw=8, L_screw=190, **middle)
    assert s["F_t_90_Ed_s2"] == approx(2 * s["F_t_90_Ed_s1"]) == approx(0.3 * 45000 / 6)
