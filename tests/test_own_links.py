"""Own calculations among other checks: in files, reviews, notebooks and the workbench. Figures are worked by hand."""

import csv
import gc
import io

import pytest
from support import ROOT, command, inputs, sheet, shown, write
from test_own_lines import BEAM
from test_workbench import opened, saved  # noqa: F401

import timbercalc
from timbercalc import InputError
from timbercalc.files import case_file, jobs, projects, results
from timbercalc.files.cases import Source
from timbercalc.widgets import magic
from timbercalc.widgets.workbench import verdicts

LOADS = "F_d = 3  # kN\nl = 2  # m\nverify l >= 0"
READS = "R = 100  # kN\nverify F_v_Ed <= R"


def joint(id="B1", **changes):
    return {"id": id, "kind": "screw-connection"} | inputs("screw-connection", **changes)


def own(id, lines, **more):
    return {"id": id, "kind": "calculation", "lines": lines} | more


def project(*tables):
    return projects.parse("job.toml", case_file.dumps(tables).encode())


def schedule(*tables):
    writer = csv.DictWriter(out := io.StringIO(), list(dict.fromkeys(key for table in tables for key in table)))
    writer.writeheader()
    writer.writerows(tables)
    return projects.parse("job.csv", out.getvalue().encode())


def last(*tables, form=project):
    return list(form(*tables).cases())[-1].run()


@pytest.mark.parametrize("form", [project, schedule])
def test_values_flow_both_ways(form):
    tables = own("Roof loads", LOADS), joint(F_v_Ed="F_d from Roof loads"), own("C", READS, uses="B1")
    _, taking, reading = (case.run() for case in form(*tables).cases())
    assert taking.values == sheet("screw-connection", F_v_Ed=3).values
    assert taking.figures["F_v_Ed"].source == "Roof loads, F_d" and list(reading.figures) == ["F_v_Ed"]
    assert (taking.verdict, reading.verdict, reading.utilisation) == ("pass", "pass", pytest.approx(0.03))
    assert last(joint(), own("Beam", BEAM, uses="B1"), form=form).verdict == "pass"


def test_load_cases():
    both = joint(load_case="Snow", F_v_Ed=2), joint(load_case="Wind", F_v_Ed=4)
    assert last(*both, own("C", READS, uses="B1", load_case="Snow"))["F_v_Ed"] == 2000
    governing = last(*both, own("C", READS, uses="B1"))
    assert governing["F_v_Ed"] == 4000 and "B1, Wind (of 2 load cases, the worst" in governing.relies_on[0]
    with pytest.raises(InputError, match="comes later"):
        list(project(both[0], own("C", READS, uses="B1"), both[1]).cases())[1].run()
    with pytest.raises(InputError, match="several load cases"):
        last(own("A", LOADS, load_case="1"), own("A", LOADS, load_case="2"), joint(F_v_Ed="F_d from A"))


SNOW_AND_DEAD = (
    joint(load_case="snow", F_v_Ed=4.5, load_duration="short-term"),
    joint(load_case="dead", F_v_Ed=3.5, load_duration="permanent"),
)
ANCHOR = "R = 4  # kN\nverify F_v_Ed <= R"


def test_the_load_case_that_is_worst_for_the_lines_counts():
    snow, dead = (last(table) for table in SNOW_AND_DEAD)
    assert dead.utilisation > snow.utilisation
    found = last(*SNOW_AND_DEAD, own("C", ANCHOR, uses="B1"))
    assert (found.verdict, found.utilisation) == ("fail", 4.5 / 4) and "B1, snow" in found.relies_on[0]
    between = own("A", "F = F_v_Ed\nh = 200  # mm\nverify F_v_Ed <= F_v_Rd", uses="B1")
    found = last(*SNOW_AND_DEAD, between, own("C", ANCHOR.replace("F_v_Ed", "F"), uses="A"))
    assert found.verdict == "fail" and "A, for B1, snow" in found.relies_on[0]
    with pytest.raises(InputError, match="differs between the load cases.*load_case of one"):
        last(*SNOW_AND_DEAD, between, joint("D", F_v_Ed="F from A"))
    assert last(*SNOW_AND_DEAD, between, joint("D", t_2="h from A"))["t_2"] == 200
    named = between | {"load_case": "snow"}, joint("D", load_case="snow", F_v_Ed="F from A")
    assert last(*SNOW_AND_DEAD, *named)["F_v_Ed"] == 4500


def test_every_combination_counts():
    actions = [{"name": "G", "type": "permanent", "F_v_Ek": 2.5}, {"name": "S", "type": "snow", "F_v_Ek": 0.6}]
    table = joint(F_v_Ed=None, F_ax_Ed=None, load_duration=None) | {"action": actions}
    table = {key: value for key, value in table.items() if value is not None}
    assert last(table, own("C", ANCHOR, uses="B1"))["F_v_Ed"] == pytest.approx(1.35 * 2500 + 1.5 * 600)
    used = timbercalc.check(table.pop("kind"), **table)
    assert used["F_v_Ed"] == pytest.approx(1.35 * 2500)
    assert timbercalc.check("calculation", lines=ANCHOR, uses=used).verdict == "fail"


def test_a_load_that_a_load_case_lacks_is_zero():
    both = joint(load_case="lat", F_v_Ed=4, F_ax_Ed=None), joint(load_case="ax", F_v_Ed=None, F_ax_Ed=1.5)
    lines = "R = 1  # kN\nverify F_ax_Ed <= R"
    found = last(*both, own("C", lines, uses="B1"))
    assert (found.verdict, found.utilisation) == ("fail", 1.5) and "counts as zero" in found.relies_on[1]
    found = last(*both, own("C", lines, uses="B1", load_case="lat"))
    assert found.verdict == "pass" and "counts as zero" in found.warnings[0]
    assert last(both[0], own("C", lines, uses="B1")).verdict == "incomplete"


def test_signs_and_per_cent_reach_the_next_calculation():
    first = own("A", "N = 9  # kN\nM = -5  # kN\nR = 10  # kN\neta = N / R + M / R\nu = N / R  # %")
    for lines in ("verify eta <= 1", "verify u <= 80"):
        assert last(first, own("C", lines, uses="A")).verdict == "incomplete"


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (own("C", READS, uses="B2"), "Did you mean 'B1'"),
        (own("C", READS, uses="C"), "itself"),
        (own("C", READS, uses="Z"), "comes later"),
        (own("C", READS, uses="Bad"), "has bad input"),
        (joint("C", F_v_Ed="l from A"), "is in mm, and this input is in N"),
        (joint("C", F_v_Ed="Fd from A"), "Did you mean 'F_d'"),
        (joint("C", F_v_Ed="F_v_Ed from B1"), "no own calculation"),
        (joint("C", F_v_Ed="F from Negative"), "is -1 kN; allowed"),
    ],
)
def test_a_wrong_reference_is_bad_input(table, message):
    before = own("A", LOADS), own("Bad", "x ="), own("Negative", "F = -1  # kN"), joint()
    with pytest.raises(InputError, match=message):
        list(project(*before, table, joint("Z")).cases())[-2].run()


@pytest.mark.parametrize("changes", [{"F_v_Ed": 40}, {"a_1": None}, {"L": 5000}])
def test_nothing_passes_on_a_check_that_does_not(changes):
    reading = last(joint(**changes), own("C", READS, uses="B1"))
    assert reading.verdict == "incomplete" and "B1 does not pass" in reading.unchecked[0]


def test_loads_need_no_verify_but_sound_dimensions():
    taking = joint(F_v_Ed="F_d from A")
    assert last(own("A", "F_d = 3  # kN"), taking).verdict == "pass"
    wrong = "q = 3  # kN/m\nF_d = 2 * q  # kN"
    assert last(own("A", wrong), taking).verdict == "incomplete"
    assert last(own("0", wrong), own("A", "x = 1\nF = F_d", uses="0"), joint(F_v_Ed="F from A")).verdict == "incomplete"


def test_a_schedule_holds_a_check_only_until_its_last_reader():
    rows = (row for i in range(100) for row in (own(f"A{i}", LOADS), own(f"B{i}", "verify F_d > 0", uses=f"A{i}")))
    gc.collect()
    before = sum(type(thing) is Source for thing in gc.get_objects())
    for case, _, result in results.run(schedule(*rows)):
        assert result.verdict == "pass"
        if case.id == "B90":
            assert sum(type(thing) is Source for thing in gc.get_objects()) < before + 5


def test_a_sheet_is_saved_with_the_one_it_uses(tmp_path):
    reading = timbercalc.check("calculation", lines=READS, uses=sheet("screw-connection", F_v_Ed=3))
    reading.save(tmp_path / "a.toml")
    assert timbercalc.check_file(tmp_path / "a.toml")["utilisation"][1] == pytest.approx(0.03)
    with pytest.raises(InputError, match="give the Sheet"):
        timbercalc.check("calculation", lines=READS, uses="B1")


def test_review_and_revisions(tmp_path):
    claims = {"claimed_h": 40, "claimed_W": "5000 cm3", "claimed_sigma": 10, "claimed_f_m_d": 14}
    first = write(tmp_path / "a.toml", case_file.dumps([joint(), own("Beam", BEAM, uses="B1", **claims)]))
    found = {claim["symbol"]: claim for claim in timbercalc.review_file(first)["checks"][1]["claims"]}
    statuses = {"h": "agrees", "f_m_d": "conservative", "W": "unsafe", "sigma": "unsafe"}
    assert {symbol: claim["status"] for symbol, claim in found.items()} == statuses
    assert found["sigma"]["follows_from"] == ["W"]  # 50e6 / 5e6 = 10
    second = write(tmp_path / "b.toml", first.read_text(encoding="utf-8").replace("b = 160", "b = 180"))
    changes = timbercalc.review_file(second, against=first)["changes"]
    assert [change["what"] for change in changes] == ["line b", "utilisation"]


def test_the_carport(tmp_path):
    path = ROOT / "examples/carport.toml"
    _, end, *_ = (case.run() for case in projects.load(path).cases())
    assert end["F_v_Ed"] == pytest.approx((1.35 * 0.55 + 1.5 * 0.8 * 0.85) * 1.25 * 5400 / 2)
    assert command("check", path).status == command("select", path).status == 0
    assert command("report", path, "-o", tmp_path / "a.pdf").status == 0
    assert command("review", tmp_path / "a.pdf").status == 0


def test_references_follow_a_new_name(tmp_path):
    tables = own("A", LOADS), joint(F_v_Ed="F_d from A"), own("C", READS, uses="B1")
    job = jobs.Job(write(tmp_path / "a.toml", case_file.dumps(tables)))
    job.take_in(project(*tables))
    assert (job.tables("B1 2")[0]["F_v_Ed"], job.tables("C 2")[0]["uses"]) == ("F_d from A 2", "B1 2")
    job.rename("A", "Roof")
    job.rename("B1", "Tie")
    assert (job.tables("Tie")[0]["F_v_Ed"], job.tables("C")[0]["uses"]) == ("F_d from Roof", "Tie")
    assert verdicts.worst(job.connections()["C"].cases).verdict == "pass"
    job.edit("Roof", {"lines": LOADS.replace("3", "300")})
    assert verdicts.worst(job.connections()["C"].cases).verdict == "fail"


def test_the_magic_adds_and_replaces(tmp_path):
    path = tmp_path / "saved/Hall.toml"
    with pytest.raises(InputError, match="line 1"):
        magic.run("--job Hall --id A", "x =", {})
    assert magic.run("", LOADS, {}).verdict == "pass" and not path.exists()
    magic.run('--job Hall --id "Roof loads"', LOADS, {})
    magic.run('--job hall --id "Roof loads"', LOADS.replace("3", "4"), {})
    assert magic.run('--job Hall --id B --uses "Roof loads"', "verify F_d > 0", {})["F_d"] == 4000
    before = path.read_bytes()
    for line in ("--job Hall --id B", "--job Hall", "--jb Hall", "--uses nothing", '--id "'):
        with pytest.raises(InputError):
            magic.run(line, "verify F_d > 0", {})
    assert path.read_bytes() == before and list(timbercalc.check_file(path)["id"]) == ["Roof loads", "B"]


def test_the_workbench(saved):  # noqa: F811
    desk = opened(saved, case_file.dumps([own("A", LOADS), joint(F_v_Ed="F_d from A")]), "B1")
    assert "Verdict: pass" in shown(desk.page.outcome.widget)
    desk.attempt(lambda: desk.go("add"))
    desk.page.panel.use("calculation")
    desk.page.panel.use("maker ")
    page = desk.page
    page.editor.use("lines", "\n" + READS)
    assert "line 3" in page.sheet.value and "F_v_Ed &lt;= R" in page.editor.html
    page.editor.use("uses", "B1")
    assert "Verdict: pass" in page.sheet.value and "F_v_Rd" in page.editor.html
    page.head.use("Claimed figures")
    page.claims.panel.use("Claimed R", "100")
    assert "fault of its own" not in desk.bar.html
    assert timbercalc.review_file(saved / "job.toml")["checks"][2]["claims"][0]["status"] == "agrees"
