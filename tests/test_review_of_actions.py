"""Reviewing a check that has actions or imported forces. The design loads are by hand, from EN 1990 (6.10)."""

import json
from dataclasses import replace

import pytest
from support import command, sheet, write
from test_combinations import G, S, W, act, unloaded

from timbercalc.files import case_file
from timbercalc.files.cases import Case
from timbercalc.loads.loadings import Demand
from timbercalc.review.findings import examine
from timbercalc.rules.en1990.combinations import Combination

NOTCH, DOWEL = "notch-reinforcement", "dowel-connection"
GOVERNS = "1.35 G + 1.5 S governs with k_mod = 0.8"  # 43.5 / 0.8 exceeds 47.1 / 0.9


def reviewed(kind, actions, changes=None, **claims):
    whole = Case("", "A", kind, unloaded(kind, **changes or {}) | {"action": list(actions)})
    case = max(whole.expand(), key=lambda one: one.run().badness)
    return examine(replace(case, claims=claims), case.run())


def typed(load, duration):
    """The utilisation of someone who combined by hand."""
    return f"{sheet(NOTCH, V_Ed=load, load_duration=duration).utilisation:.4f}"


def text(actions, kind=NOTCH, **keys):
    tables = (
        "[[check.action]]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in action.items())
        for action in actions
    )
    return "\n".join([case_file.dumps([{"id": "A", "kind": kind} | unloaded(kind, **keys)]), *tables])


def test_the_right_figures_agree():
    found = reviewed(NOTCH, (G, S, W), V_Ed="43.5", k_mod="0.8", gamma_Q="1.5", utilisation=typed(43.5, "medium-term"))
    assert [claim.status for claim in found.claims] == ["agrees"] * 4


@pytest.mark.parametrize("claimed", [("V_Ed",), ("utilisation",), ("V_Ed", "utilisation"), ("k_mod", "V_Ed")])
def test_the_largest_load_is_a_missed_combination(claimed):
    theirs = {"V_Ed": "47.1", "k_mod": "0.9", "utilisation": typed(47.1, "short-term")}
    found = reviewed(NOTCH, (G, S, W), **{name: theirs[name] for name in claimed})
    (comment,) = found.comments
    assert f"a missed combination: 1.35 G + 1.5 S + 0.9 W is taken (the largest load), but {GOVERNS}" in comment
    assert {claim.status for claim in found.claims} == {"unsafe"} and "Several" not in comment


@pytest.mark.parametrize(
    ("load", "duration", "cause"),
    [
        (13.5, "permanent", "a missed combination: 1.35 G is taken"),
        (34.5, "short-term", "a missed combination: 1.35 G + 1.5 W + 0.75 S is taken"),  # it cannot govern
        (49.5, "short-term", "(psi_0 left out)"),
        (28.5, "medium-term", "(psi_0 applied to the leading action)"),
        (43.5, "short-term", "the wrong k_mod: 0.9, that of short-term loads, is taken, but"),
        (47.1, "medium-term", "the wrong k_mod: 0.8, that of medium-term loads, is taken with the largest load"),
        (47.1, "instantaneous", "the wrong k_mod: 1.1, that of instantaneous loads, is taken with the largest"),
    ],
)
def test_slips_of_combining_are_named(load, duration, cause):
    (comment,) = reviewed(NOTCH, (G, S, W), V_Ed=str(load), utilisation=typed(load, duration)).comments
    assert cause in comment and GOVERNS in comment


@pytest.mark.parametrize(
    ("other", "claimed", "cause"),
    [
        (act("W", "wind", F_v_Ek=-8), "2.70", "a forgotten reversal"),
        (act("W", "wind", F_v_Ek=-8), "9.30", "a favourable permanent action taken at 1.35"),  # 2.7 - 12
        (act("Q", "imposed A", F_v_Ek=-8), "10.0", "8.1.5 forgotten"),  # 2 - 12, without half of 2.7
    ],
)
def test_slips_with_a_load_that_turns(other, claimed, cause):
    (claim,) = reviewed(DOWEL, (act("G", "permanent", F_v_Ek=2), other), F_v_Ed=claimed).claims
    assert claim.status == "unsafe" and "a missed combination" in claim.likely_cause and cause in claim.likely_cause


def test_a_reversed_load_may_be_claimed_with_its_sign():
    actions = act("G", "permanent", F_v_Ek=2), act("W", "wind", F_v_Ek=-8)
    assert reviewed(DOWEL, actions, F_v_Ed="-10.0").claims[0].status == "agrees"


def test_a_verdict_alone_and_a_figure_of_another_combination():
    scale = 1.02 / float(typed(43.5, "medium-term"))
    heavy = [action | {"V_Ek": action["V_Ek"] * scale} for action in (G, S, W)]
    (comment,) = reviewed(NOTCH, heavy, verdict="pass").comments
    assert "(the largest load)" in comment and "changes from pass to fail" in comment
    assert reviewed(NOTCH, heavy, V_Ed=f"{47.1 * scale:.2f}").claimed_verdict == "pass"
    actions = act("G", "permanent", F_c_Ek=1), act("W", "wind", F_t_Ek=6)
    found = reviewed("post-base", actions, F_c_Ed="1.35")
    assert found.claims[0].status == "unsafe" and "a missed combination: 1.35 G" in found.comments[0]


def test_a_pass_that_overlooks_a_compression():
    actions = act("G", "permanent", F_ax_Ek=1, F_v_Ek=1), act("W", "wind", F_ax_Ek=-3)
    (comment,) = reviewed(DOWEL, actions, {"fastener": "bolt"}, verdict="pass").comments
    assert "a forgotten reversal" in comment and "from pass to incomplete" in comment


def test_a_wrong_factor_is_carried_forward_and_other_slips_are_still_found():
    found = reviewed(NOTCH, (G, S, W), gamma_Q="1.35", V_Ed="40.5", utilisation=typed(40.5, "medium-term"))
    assert [claim.consequence for claim in found.claims] == [False, True, True]
    theirs = sheet(NOTCH, V_Ed=47.1, load_duration="short-term", gamma_M_timber=1, gamma_M=1)
    found = reviewed(NOTCH, (G, S, W), V_Ed="47.1", k_mod="0.9", utilisation=f"{theirs.utilisation:.4f}")
    assert "missed combination" in found.comments[0] and "gamma_M left out" in found.comments[1]


def test_imported_combinations():
    class Table:
        digest = "0"

        def demands(self, kind, wanted, annex):
            rows = {"CO1": (43500.0, "medium-term"), "CO2": (47100.0, "short-term"), "CO3": (30000.0, "short-term")}
            made = [Combination((load,), duration, name=name) for name, (load, duration) in rows.items()]
            return [Demand(combinations=made, source="model.csv")]

    for load, name in ((47.1, "CO2"), (30.0, "CO3")):
        claims = {"V_Ed": str(load), "utilisation": typed(load, "short-term")}
        whole = Case("", "A", NOTCH, unloaded(NOTCH) | {"forces": {}}, claims, forces=Table())
        (comment,) = examine(whole, whole.run()).comments
        assert f"a missed combination: {name} is taken" in comment and "CO1 governs" in comment


def test_a_verdict_that_rests_on_an_actions_own_duration():
    scale = 1.02 / float(typed(43.5, "medium-term"))
    actions = G | {"V_Ek": 10 * scale}, S | {"V_Ek": 20 * scale, "load_duration": "short-term"}
    found = reviewed(NOTCH, actions)
    assert [(f.name, f.tabled) for f in found.overrides] == [("load_duration of S", "medium-term")]
    assert found.sheet.verdict == "pass" and "rests on the submitter's own load_duration of S" in found.comments[0]


def test_a_file_is_judged_once_with_one_sheet_and_its_changes(tmp_path):
    earlier = write(tmp_path / "a.toml", text((G, S | {"V_Ek": 2}, W)))
    file = write(tmp_path / "b.toml", text((G, S, W), claimed_V_Ed=47.1))
    ran = command("review", file, "--against", earlier, "--json", "-o", tmp_path / "r.html")
    found = json.loads(ran.out)
    assert ran.status == 1 and [len(check["claims"]) for check in found["checks"]] == [1, 0, 0]
    assert (tmp_path / "r.html").read_text(encoding="utf-8").count("Recomputed. ") == 1
    changes = {change["what"]: (change["check"], change["before"], change["after"]) for change in found["changes"]}
    assert changes["action S, V_Ek"] == ("A", "2000 N", "20000 N") and "governing combination" in changes


def test_a_combination_that_fails_for_a_further_reason_has_a_comment(tmp_path):
    joint = {"alpha_1": 90, "a_4_t_1": 300, "a_4_c_1": 40, "a_3_1": 500}  # Table 8.5 asks 48 mm of a loaded edge
    actions = act("G", "permanent", F_v_Ek=1), act("S", "snow", F_v_Ek=200), act("W", "wind", F_v_Ek=-3)
    out = command("review", write(tmp_path / "a.toml", text(actions, DOWEL, **joint))).out
    assert out.count("The recomputed verdict is fail") == 1 and out.count("at least 48 mm") == 1


def test_a_report_with_actions_is_reviewed_in_all_its_combinations(tmp_path):
    command("report", write(tmp_path / "a.toml", text((G, S, W))), "-o", tmp_path / "a.html")
    ran = command("review", tmp_path / "a.html", "--json")
    assert ran.status == 0 and all(check["claims"] for check in json.loads(ran.out)["checks"])
