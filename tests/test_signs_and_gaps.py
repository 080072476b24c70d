"""Loads that a lost sign, a missing result or an unread key could hide. Each is held to the same load given plainly."""

import pytest
from support import write
from test_combinations import act, combined, worst
from test_forces import COLUMNS, MODEL, RESULT, Outcome, job_file, row, workbook

from timbercalc import checks
from timbercalc.loads.actions import with_defaults

TIMES = 'combinations = {"G" = "permanent", "W" = "short-term"}\n'
GROUP = {"e_x": -160, "e_y": None}


def outcome(tmp_path, kind, rows, joint=None, **forces):
    table = write(tmp_path / "f.csv", "Bar,Case,x [m],V [kN],M [kNm]\n" + "\n".join(rows))
    return Outcome(job_file(table, f'{COLUMNS}My = "M"\n{TIMES}', kind, joint, **forces))


def test_sizes_on_a_group_are_as_severe_as_any_signs(tmp_path):
    def utilisation(V, M):
        found = outcome(tmp_path, "fastener-group", ["B1,G,0,18,-2.8"], GROUP, V_Ed=V, M_Ed=M)
        return max(sheet.utilisation for sheet in found.sheets.values())

    signed = [utilisation(V, M) for V in ("Vz", "-Vz") for M in ("My", "-My")]
    assert utilisation("|Vz|", "|My|") == max(signed) > 1.5 * min(signed)


def test_a_size_does_not_make_one_post_s_tension_a_compression(tmp_path):
    found = outcome(tmp_path, "post-base", ["B1,G,0,-5,0", "B2,G,0,4,0"], member=["B1", "B2"], F_c_Ed="|Vz|")
    assert found.verdict == "incomplete" and "unsigned" in found.codes


@pytest.mark.parametrize("second, verdict", [(30, "pass"), (-30, "incomplete")])
def test_uplift_is_no_bearing_pressure(tmp_path, second, verdict):
    rows = ["B1,G,0,20,0", f"B1,W,0,{second},0"]
    assert outcome(tmp_path, "bearing-reinforcement", rows, F_Ed="|Vz|").verdict == verdict


def test_a_combination_that_only_another_member_has_is_missing(tmp_path):
    rows = ["B1,G,0,10,0", "B1,W,0,12,0", "B2,W,0,12,0"]
    verdicts = [outcome(tmp_path, "notch-reinforcement", rows, member=name).verdict for name in ("B1", "B2")]
    assert verdicts == ["pass", "incomplete"]


def test_durations_of_a_saf_combination_are_questioned(tmp_path):
    def run(load_type, mapping=""):
        groups = [*MODEL["StructuralLoadGroup"][:2], ["LS", "Variable", "Exclusive", load_type]]
        book = MODEL | {"StructuralLoadGroup": groups, "ResultInternalForce1D": [RESULT, row("C2", 20)]}
        return Outcome(job_file(workbook(tmp_path / "model.xlsx", book), mapping))

    assert run("Storage").verdict == "incomplete"  # never short-term, EN 1995-1-1, Table 2.2
    assert {"forces-duration", "forces-absent"} <= run("Snow").codes
    assert run("Snow", '[force_table]\ncombinations = {"C2" = "long-term"}\n').loads() == {"B1: C2": (20, "long-term")}


def test_a_default_action_without_a_load_for_the_kind_is_named():
    shared = [act("Dead", "permanent", V_Ek=3, F_v_Ek=3), act("Snow", "snow", V_Ek=10)]
    actions = with_defaults(checks.find("idefix"), {}, {"action": shared})["action"]
    assert "No load on this joint comes from: Snow." in worst(combined("idefix", *actions)).relies_on


def test_class_3_is_not_passed_without_its_factor():
    dead = act("G", "permanent", V_Ek=5)
    verdicts = [worst(combined("notch-reinforcement", dead, consequence_class=n)).verdict for n in (2, 3)]
    assert verdicts == ["pass", "incomplete"]


@pytest.mark.parametrize("moment, is_hidden", [(0.45, True), (-0.45, False)])
def test_a_moment_that_alternates_through_the_eccentricity(moment, is_hidden):
    """1 kN at -160 mm turns the other way than +0.45 kNm."""
    actions = act("A", "imposed A", group="q", M_Ek=moment), act("B", "imposed A", group="q", V_Ek=1)
    codes = {finding.code for finding in worst(combined("fastener-group", *actions, **GROUP)).findings}
    assert ("alternating" in codes) == is_hidden
