"""Several mistakes in one submission: pairs of slips, and errors carried forward."""

import planted
import pytest
from support import inputs, sheet
from test_review import finding

from timbercalc.review import explaining
from timbercalc.review.known_slips import slips_for

KINDS = ["screw-connection", "dowel-connection", "notch-reinforcement", "insulation-parallel", "idefix", "post-base"]
# Derived without the library, for the example with a_1 = 200: four screws, 3.482 of them effective along their axes.
F_V_RK, F_AX_RK, N_EF, DESIGN = 3.2458, 2.523, 4**0.9, 0.8 / 1.3


def reviewed(digits=4, given=None, **claims):
    written = {name: v if isinstance(v, str) else f"{v:#.{digits}g}" for name, v in claims.items()}
    found = finding("screw-connection", inputs("screw-connection", a_1=200, **given or {}), **written)
    return found, {claim["symbol"]: claim for claim in found.to_dict()["claims"]}


@pytest.mark.parametrize(
    ("value", "causes"),
    [
        (4 * F_AX_RK / 1.3, {"k_mod left out", "n taken for n_ef"}),
        (4 * F_AX_RK * 0.8, {"gamma_M left out", "n taken for n_ef"}),
        (N_EF * F_AX_RK * 1.2**0.8 * 0.8, {"gamma_M left out", "mean density taken for rho_k"}),
        (4 * F_AX_RK * 1.2**0.8 * DESIGN, {"n taken for n_ef", "mean density taken for rho_k"}),
    ],
)
def test_two_slips_in_one_figure_are_both_named(value, causes):
    found, claims = reviewed(F_ax_Rd=value)
    assert set(claims["F_ax_Rd"]["likely_cause"].split("; or ")[0].split(", and ")) == causes
    assert len(found.comments) == 1


def test_one_slip_is_preferred_to_two():
    assert reviewed(F_ax_Rd=4 * F_AX_RK * DESIGN)[1]["F_ax_Rd"]["likely_cause"] == "n taken for n_ef"


def test_no_pair_is_invented_for_a_figure_of_two_digits():
    causes = [reviewed(2, F_ax_Rd=tenths / 10)[1]["F_ax_Rd"]["likely_cause"] for tenths in range(60, 99, 4)]
    assert None in causes and not any(", and " in cause for cause in causes if cause)


def test_several_explanations_are_said_to_fit():
    found, claims = reviewed(2, F_v_Rd=4 * F_V_RK * 0.8)
    assert "Several explanations fit" in found.comments[0] and "; or " in claims["F_v_Rd"]["likely_cause"]


def test_an_unexplained_figure_gets_one_comment_that_shows_its_consequences():
    resistance = 4 * 4.567 * DESIGN
    found, claims = reviewed(
        given={"F_v_Ed": 9, "F_ax_Ed": None},
        F_v_Rk=4.567,
        F_v_Rd=resistance,
        utilisation=9 / resistance,
        verdict="pass",
    )
    (comment,) = found.comments
    assert "F_v_Rd, utilisation (unsafe)" in comment and "changes from pass to fail. Not met: Lateral load" in comment
    assert [(c["status"], c["consequence"], c["follows_from"]) for c in claims.values()] == [
        ("unsafe", False, []),
        *[("unsafe", True, ["F_v_Rk"])] * 3,
    ]


def test_a_slip_after_an_unexplained_figure_gets_its_own_comment():
    found, claims = reviewed(F_v_Rk=4.567, F_v_Rd=4 * 4.567 / 1.3)
    assert len(found.comments) == 2 and "k_mod left out" in found.comments[1]
    assert claims["F_v_Rd"]["likely_cause"] == "k_mod left out, and the error carried forward from F_v_Rk"


def test_a_safe_error_does_not_cover_an_unsafe_one():
    found, claims = reviewed(F_v_Rk=2.111, F_v_Rd=4 * 2.111 / 1.3, F_ax_Rd=9.876)
    assert len(found.comments) == 3 and not any(c["consequence"] for c in claims.values())


def test_one_slip_made_in_two_places_gets_one_comment():
    found, claims = reviewed(F_ax_Rd=N_EF * F_AX_RK / 1.3, F_v_Rd=4 * F_V_RK / 1.3)
    assert len(found.comments) == 1 and claims["F_v_Rd"]["likely_cause"].startswith("k_mod left out")


def test_a_slip_made_in_one_place_only_is_still_named():
    assert "k_mod left out" in reviewed(F_ax_Rd=N_EF * F_AX_RK * DESIGN, F_v_Rd=4 * F_V_RK / 1.3)[0].comments[0]


def test_a_miswritten_figure_that_was_not_used_has_no_consequences():
    found, claims = reviewed(F_v_Rk=4.567, F_v_1_Rd=F_V_RK / 1.3, F_v_Rd=4 * F_V_RK / 1.3)
    assert len(found.comments) == 2 and claims["F_v_1_Rd"]["likely_cause"] == "k_mod left out"


def test_a_wrong_table_figure_is_carried_forward():
    found, claims = reviewed(k_mod=0.85, F_v_Rd=4 * F_V_RK * 0.85 / 1.3)
    assert len(found.comments) == 1 and claims["F_v_Rd"]["follows_from"] == ["k_mod"]


def test_a_verdict_that_the_figures_do_not_lead_to_is_a_mistake_of_its_own():
    found, claims = reviewed(given={"F_v_Ed": 20}, F_v_Rd=9.123, verdict="pass")
    assert not claims["verdict"]["consequence"] and "verdict is claimed as pass" in found.comments[1]


def test_working_on_with_a_rounded_figure_is_named_as_such():
    found, _ = reviewed(F_ax_Rk="2.5", F_t_Rd=2.5 * DESIGN, F_ax_Rd=N_EF * 2.5 * DESIGN, F_head_Rk="2.5")
    assert len(found.comments) == 1 and "rounding" in found.comments[0]


@pytest.mark.parametrize("value", ["0", "-5", "1e25", "1e-25"])
@pytest.mark.parametrize("symbol", ["f_h_k_1", "rho_k_1", "gamma_M", "n", "d", "F_v_Rd"])
def test_an_absurd_figure_gets_its_comment(symbol, value):
    found, claims = reviewed(**{symbol: value}, utilisation=0.123)
    assert claims["utilisation"]["status"] == "unsafe" and found.comments[0].startswith(symbol)


def test_an_ordinary_submission_needs_few_runs(monkeypatch):
    runs, trace = [], explaining.trace
    monkeypatch.setattr(explaining, "trace", lambda *given: runs.append(given) or trace(*given))
    reviewed(F_v_Rk=F_V_RK, F_v_Rd=4 * F_V_RK * DESIGN)
    assert runs == []
    reviewed(F_v_Rk=F_V_RK, F_v_Rd=4 * F_V_RK / 1.3, eta_v=6 / (4 * F_V_RK / 1.3))
    assert 0 < len(runs) <= 1 + len(list(slips_for(sheet("screw-connection", a_1=200))))


@pytest.mark.parametrize("kind", KINDS)
def test_planted_pairs_in_a_full_calculation_get_two_comments_at_most(kind):
    results = list(planted.pairs(kind, 2, 4, every_line=True))
    assert {outcome for _, outcome in results} == {"found"}
    assert all(len(planted.own_mistakes(found)) <= 2 for found, _ in results)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("every_line", [False, True])
def test_an_arbitrary_wrong_figure_is_one_mistake(kind, every_line):
    results = list(planted.arbitrary(kind, 2, 3, every_line))
    assert results and all(planted.own_mistakes(found) == [claim.symbol] for found, claim in results)
