"""Forces from an analysis. Expected loads are the tables' own figures, combined by hand to EN 1990 (6.10); durations
follow EN 1995-1-1, 3.1.3(2); and a kip is 4.448222 kN and a foot 0.3048 m (NIST SP 811, B.8).
"""

import datetime
import json
import shutil

import openpyxl
import pytest
from support import ROOT, command, inputs, shown, write

from timbercalc import checks
from timbercalc.files import case_file, history, projects, results
from timbercalc.files.forces import force_file
from timbercalc.files.jobs import Job
from timbercalc.render import reports
from timbercalc.review import issuing, submissions
from timbercalc.widgets import Workbench

ULS = "ULS (Ultimate Limit State)"
RESULT = ["Member", "Result for", "Load case", "Load combination", "Combination key", "Section at [m]", "Index"]
RESULT += ["N [kN]", "Vy [kN]", "Vz [kN]", "Mx [kNm]", "My [kNm]", "Mz [kNm]"]
TERMS = [f"{word} {n}" for n in (1, 2) for word in ("Load Factor", "Multiplier", "Load Case name")]
MODEL = {
    "Model": [["SAF Version", "2.2.0"], ["System of units", "Metric"]],
    "StructuralCurveMember": [["Name", "Length [m]"], ["B1", 6], ["B2", 6]],
    "StructuralLoadGroup": [
        ["Name", "Load group type", "Relation", "Load type"],
        ["LG", "Permanent", "Standard"],
        ["LS", "Variable", "Exclusive", "Snow"],
    ],
    "StructuralLoadCase": [
        ["Name", "Action type", "Load group", "Duration"],
        ["G", "Permanent", "LG"],
        ["S1", "Variable", "LS", "Medium"],
        ["S2", "Variable", "LS", "Short"],
    ],
    "StructuralLoadCombination": [
        ["Name", "Category", "National standard", "Type", *TERMS],
        ["C1", ULS, None, "Linear", 1.35, 1, "G", 1.5, 0, "S2"],
        ["C2", ULS, None, "Linear", 1.35, 1, "G", 1.5, 1, "S2"],
        ["SL", "SLS (Serviceability Limit State)", None, "Linear", 1, 1, "G"],
        ["AC", "According national standard", "EN-Accidental 1"],
        ["EN", ULS, None, "Envelope", 1.35, 1, "G"],
        ["NS", "According national standard", "EN-ULS (STR/GEO) Set B"],
    ],
}
COLUMNS = '[force_table]\nmember = "Bar"\ncase = "Case"\nposition = "x"\nVz = "V"\n'
PLAIN = "Bar,Case,x [m],V [kN]\n"
LASTING = COLUMNS + 'combinations = {"U*" = "permanent"}\n'


def row(name, Vz, at=0, member="B1", key=None, N=0, My=0, index=1):
    source = ["Load case", name, None] if name in ("G", "S1", "S2") else ["Load combination", None, name]
    return [member, *source, key, at, index, N, 0, Vz, 0, My, 0]


def workbook(path, sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for cells in rows:
            sheet.append(cells)
    book.save(path)
    return path


def job_file(table, mapping="", kind="notch-reinforcement", joint=None, **forces):
    loads = dict.fromkeys(["load_duration", *(name for name, i in checks.find(kind).inputs.items() if i.load)])
    forces = {"member": "B1", "at": "start"} | ({"V_Ed": "Vz"} if kind.startswith("notch") else {}) | forces
    check = {"id": "A", "kind": kind} | inputs(kind, **loads | (joint or {}))
    check["forces"] = {key: value for key, value in forces.items() if value is not None}
    return write(
        table.parent / "job.toml", case_file.appended(f'format = 1\nforces = "{table.name}"\n{mapping}', check)
    )


class Outcome:
    def __init__(self, path):
        found = list(results.run(projects.load(path)))
        self.sheets = {case.load_case: sheet for case, sheet, _ in found if sheet}
        self.worst = max((result for _, _, result in found), key=lambda result: result.rank)
        self.verdict, self.problems = self.worst.verdict, " ".join(map(str, self.worst.problems))
        self.codes = {finding.code for sheet in self.sheets.values() for finding in sheet.findings}

    def loads(self, name="V_Ed"):
        return {key: (round(s[name] / 1000, 3), s.given["load_duration"]) for key, s in self.sheets.items()}


@pytest.fixture
def saf(tmp_path):
    def run(*rows, sheets=None, header=RESULT, **more):
        book = MODEL | {"ResultInternalForce1D": [header, *rows]} | (sheets or {})
        return Outcome(job_file(workbook(tmp_path / "model.xlsx", book), **more))

    return run


@pytest.fixture
def plain(tmp_path):
    return lambda text, mapping=LASTING, **more: Outcome(job_file(write(tmp_path / "f.csv", text), mapping, **more))


def test_a_combination_lasts_as_its_shortest_load_case_with_a_factor(saf):
    found = saf(row("C1", 30), row("C2", 40), row("SL", 99))
    assert found.loads() == {"B1: C1": (30, "permanent"), "B1: C2": (40, "short-term")}
    assert found.verdict == "pass" and found.worst.load_case == "B1: C1"  # 30 / 0.6 > 40 / 0.9, Table 3.1
    assert "1 serviceability combination is left out." in found.sheets["B1: C1"].notes


def test_headings_in_any_case_and_order_text_positions_and_a_table_to_the_right(saf):
    header = [*(heading.upper() for heading in reversed(RESULT)), None, *RESULT]
    found = saf([*reversed(row("C1", 10, "6.000")), None, *row("C2", 20, "6.000")], header=header, at="end")
    assert found.loads() == {"B1: C1": (10, "permanent"), "B1: C2": (20, "short-term")}


def test_both_sides_of_a_point_load_and_no_interpolation(saf):
    rows = row("C1", 5), row("C1", 10, 2, index=2), row("C1", -25, 2, index=3)
    assert saf(*rows, at=2, V_Ed="|Vz|").loads()["B1: C1 (right)"] == (25, "permanent")
    assert "not interpolated" in saf(*rows, at=1).problems and "no section at 6 m" in saf(*rows, at="end").problems


def test_the_governing_member_is_named_and_an_unknown_one_refused(saf):
    rows = row("C1", 10), row("C1", 20, member="B2")
    assert saf(*rows, member=["B1", "B2"]).worst.load_case == "B2: C1"
    assert "'B3'" in saf(*rows, member=["B1", "B3"]).problems


def test_keys_give_the_duration_but_are_extremes_only(saf):
    rows = row("NS", 20, key="1.35*G+1.5*S1+0*S2"), row("NS", 15, key="1.35*G")
    found = saf(*rows)
    assert sorted(found.loads().values()) == [(15, "permanent"), (20, "medium-term")]
    assert found.verdict == "incomplete" and saf(*rows, keys_complete=True).verdict == "pass"


@pytest.mark.parametrize(
    ("extra", "code"),
    [
        (row("AC", 1), "accidental"),
        (row("EN", 1), "envelope"),
        (row("NS", 1), "envelope"),
        (row("XX", 1), "unusable"),
        (row("C2", 1, key="G and S"), "unusable"),
        (row("C2", "#REF!"), "unreadable"),
        (row("C2", None), "unreadable"),
        (row("C2", 1, at="?"), "unreadable"),
        (row("C2", 1, member=None), "unreadable"),
        (row("C2", 1, at=3), "lacking"),
        (row("C2", 1, N=0.6), "untaken"),
        (row("C2", 1, My=-0.06), "untaken"),
    ],
)
def test_what_is_not_checked_bars_a_pass(saf, extra, code):
    found = saf(row("C1", 20), extra)
    assert found.verdict == "incomplete" and f"forces-{code}" in found.codes


def test_statements_allow_a_pass_and_are_printed(saf):
    mapping = '[force_table.combinations]\nAC = "left out"\n'
    found = saf(row("C1", 20, N=8, My=0.04), row("AC", 99), mapping=mapping, carried_elsewhere=["N"])
    relies = found.worst.terms[0]
    assert found.verdict == "pass" and "carries N of B1, up to 8 kN" in relies and "leaves out AC" in relies
    assert "Neglected as small on B1: My up to 0.04 kNm." in found.sheets["B1: C1"].notes


def test_a_missing_duration_is_asked_for(saf):
    cases = {"StructuralLoadCase": [*MODEL["StructuralLoadCase"][:3], ["S2", "Variable", "LS"]]}
    assert saf(row("C1", 5), row("C2", 9), sheets=cases).verdict == "incomplete"
    mapping = '[force_table.load_cases]\nS2 = {load_duration = "long-term"}\n'
    assert saf(row("C2", 9), sheets=cases, mapping=mapping).loads() == {"B1: C2": (9, "long-term")}


def test_the_results_of_the_saf_sample_are_accidental(saf):
    """These rows are from SAF_example_HOUSE_metric_ZYX_220.xlsx, by SCIA nv, in the documentation at saf.guide."""
    terms = [2.5, 3, "LC1", 1, 2, "LC2"]
    combined = [MODEL["StructuralLoadCombination"][0], ["CO1", "ALS (Accidental Limit State)", None, None, *terms]]
    result = ["B43", "Load combination", None, "CO1", None, "0.000", 1, 5, 0, 0, 10, 0, 0]
    found = saf(result, sheets={"StructuralLoadCombination": combined}, member="B43")
    assert found.verdict == "incomplete" and "forces-accidental" in found.codes


def test_imperial_units_are_converted_only_where_the_headings_name_them(saf):
    imperial = {"Model": [["System of units", "Imperial"]], "StructuralCurveMember": [["Name", "Length [ft]"]]}
    assert "imperial" in saf(row("C1", 2), sheets=imperial).problems
    header = [h.replace("[m]", "[ft]").replace("kNm", "kipft").replace("kN", "kip") for h in RESULT]
    assert saf(row("C1", 2, 10), sheets=imperial, header=header, at=3.048).loads() == {"B1: C1": (8.896, "permanent")}


def test_load_cases_are_combined_before_the_sign_goes(saf):
    found = saf(row("G", -10), row("S1", -8), row("S2", 4), V_Ed="|Vz|")
    assert sorted(found.loads().values()) == [(13.5, "permanent"), (25.5, "medium-term")] and found.verdict == "pass"
    assert saf(row("G", 10), row("S1", 8)).verdict == "incomplete"  # S2 has no results


def test_load_cases_keep_their_sides(saf):
    rows = row("G", 10, 2, index=2), row("G", 2, 2, index=3), row("S1", 1, 2, index=2), row("S1", 9, 2, index=3)
    found = saf(*rows, row("S2", 0, 2), at=2).loads()
    assert {load for load, _ in found.values()} == {13.5, 15, 2.7, 16.2}


def test_a_size_that_changes_sign_still_alternates_and_swaps_edges(plain):
    table = PLAIN + "B1,U1,0,-10\nB1,U2,0,4\n"
    found = plain(table, kind="dowel-connection", joint={"a_4_c_1": 40}, F_v_Ed="|Vz|")
    assert max(found.loads("F_v_Ed").values())[0] == 12  # 10 + 0.5 * 4, EN 1995-1-1, 8.1.5
    assert found.sheets["B1: U2, edges swapped"].swaps and not found.sheets["B1: U1"].swaps


def test_a_size_does_not_hide_that_leaning_screws_hold_one_way(plain):
    table, joint = PLAIN + "B1,U1,0,-2\n", {"arrangement": "parallel"}
    assert "reversed" not in plain(table, kind="inclined-screws", joint=joint, F_v_Ed="|Vz|").codes
    assert "reversed" in plain(table + "B1,U2,0,1\n", kind="inclined-screws", joint=joint, F_v_Ed="|Vz|").codes


def test_tension_and_compression_are_one_signed_force(plain):
    mapping, table = LASTING.replace("Vz", "N"), PLAIN + "B1,U1,0,-10\n"
    for forces in ({"F_c_Ed": "-N"}, {"F_c_Ed": "-N", "F_t_Ed": "N"}, {"F_c_Ed": "|N|"}):
        assert plain(table, mapping, kind="post-base", **forces).loads("F_c_Ed") == {"B1: U1": (10, "permanent")}
    assert "one signed force" in plain(table, mapping, kind="post-base", F_c_Ed="N", F_t_Ed="N").problems
    assert plain(table + "B1,U2,0,1\n", mapping, kind="post-base", F_c_Ed="|N|").verdict == "incomplete"


@pytest.mark.parametrize(
    ("text", "more"),
    [
        ("Bars, forces\nBar\tCase\tx\tV\n[-]\t[-]\t[m]\t[kN]\nB1\tU1\t0.000\t12.500\n", ""),
        ("TABLE: Forces\nBar,Case,x,V\nText,Text,mm,N\nB1,U1,0,12500\n", ""),
        ("Bar;Case;x;V\nB1;U1;0;12,5\n", 'decimal = ","\nforce_unit = "kN"\nlength_unit = "m"'),
        ("Bar,Case,x (ft),V (Kip)\nB1,U1,0,2.810112\n", ""),
    ],
)
def test_forms_of_tables(plain, text, more):
    assert plain(text, LASTING + more + "\n").loads() == {"B1: U1": (12.5, "permanent")}


def test_a_worksheet_with_a_margin_a_turned_sign_and_durations_by_column(tmp_path):
    rows = [[], [None, "Title"], [None, "Bar", "Case", "x [m]", "V [kN]", "KLED"], [None, 7, 101, 0, -9, "Medium"]]
    mapping = COLUMNS.replace('"V"', '"-V"') + 'duration = "KLED"\n'
    assert Outcome(job_file(workbook(tmp_path / "f.xlsx", {"F": rows}), mapping, member=7)).loads() == {
        "7: 101": (9, "medium-term")
    }
    path = workbook(tmp_path / "f.xlsx", {"F": [*rows, [None, 7, 102, 0, "=1+1", "Short"]]})
    assert "row 5, column E" in Outcome(job_file(path, mapping, member=7)).worst.remarks


@pytest.mark.parametrize(
    "text",
    [
        "Bar,Case,x,V\nB1,U1,0,5\n",
        "Bar,Case,x [m],V [tonf]\nB1,U1,0,5\n",
        "Bar,Case,x [m],V [kNm]\nB1,U1,0,5\n",
        "Bar,Case,x [m],V [kN]\n,,m,N\nB1,U1,0,5\n",
        "Bar;Case;x [m];V [kN]\nB1;U1;0;1,200\n",
        "Bar,Case,x [m],V [kN],V [kN]\nB1,U1,0,5,50\n",
        "Bar,Case,x [m],V [kN],M3\nB1,U1,0,5,50\n",
        "Bar,Case,x [m],V [kN],Step\nB1,U1,0,5,Max\nB1,U1,0,4,Min\n",
        PLAIN + "B1,U1,0,5\nB1,U1,0,4\nB1,U1,6,5\nB1,U1,6,4\n",
        PLAIN + "B1,U Envelope,0,5\n",
        PLAIN + "B1,U1,0,5\nB1,Other,0,5\n",
        PLAIN + "B1,U1,0,5\nB1,U2,0,nan\n",
        PLAIN + "B1,U1,0,5\nB1,U2,0,5,5\n",
        PLAIN + "B1,U1,0,5\n,U2,0,500\n",
        PLAIN + 'B1,U1,0,5\nB1,"U2,0,500\nB2,U2",0,5\n',
        PLAIN + "B1,U1,0,5\nBar,Case,x [m],V [MN]\nB1,U2,0,5\n",
        PLAIN + "B1,U1,0,0\n",
        "",
    ],
)
def test_nothing_is_guessed(plain, text):
    assert plain(text).verdict in ("incomplete", "bad input")


@pytest.mark.parametrize(
    "forces", [{"V_Ed": "My"}, {"V_Ed": 5}, {"V_Ed": None}, {"V_Ed": "N"}, {"at": None}, {"at": True}, {"member": []}]
)
def test_a_bad_request_is_refused(plain, forces):
    assert "forces" in plain(PLAIN + "B1,U1,0,5\n", **forces).problems


@pytest.fixture
def hall(tmp_path):
    for name in ("hall.toml", "hall-forces.csv"):
        shutil.copy(ROOT / "examples" / name, tmp_path)
    return tmp_path / "hall.toml"


def test_the_hall_passes_with_its_loads_by_formula(hall):
    found = Outcome(hall)
    # 1.35 (0.5 * 4 + 0.4) * 8 / 2 + 1.5 * 0.68 * 4 * 8 / 2
    assert found.verdict == "pass" and found.sheets["Beam 2: 1.35 G + 1.5 S"]["V_Ed"] == pytest.approx(29280)


@pytest.mark.parametrize("suffix", [".pdf", ".html"])
def test_a_report_is_reviewed_and_set_again_without_the_file(hall, suffix):
    path, table = hall.with_suffix(suffix), hall.with_name("hall-forces.csv")
    assert command("report", hall, "--brief", "-o", path).status == 0
    digest = reports.sha256(table.read_bytes())
    table.unlink()
    found = submissions.load(path)
    assert (found.flags, found.remarks, found.project.forces.sha256) == ([], [], digest)
    assert reports.to_bytes(reports.build(found.project, brief=True)[0], suffix) == path.read_bytes()


def test_changed_forces_in_a_report_are_noticed(hall):
    document = reports.build(projects.load(hall))[0]
    carried = json.loads(document.attachments[reports.FORCES])
    carried["sections"][0]["rows"][0][2][2] /= 2
    document.attachments[reports.FORCES] = json.dumps(carried).encode()
    assert "attached forces" in submissions.parse("a.html", reports.to_bytes(document, ".html")).flags[0]


def test_the_file_lies_beside_the_job_and_is_never_an_output(hall):
    assert "this is an input" in command("check", hall, "-o", hall.with_name("hall-forces.csv")).err
    write(hall, hall.read_text(encoding="utf-8").replace('"hall-forces', '"../hall-forces'))
    assert "same folder" in command("check", hall).err


def test_a_changed_file_outgrows_the_revision_and_edits_do_not_read_it_again(hall, monkeypatch):
    job, table = Job(hall), hall.with_name("hall-forces.csv")
    issuing.issue(job, "A", datetime.date(2026, 1, 5), brief=True)
    assert not history.outgrown(job.project) and issuing.changes(job) == []
    write(table, table.read_text(encoding="utf-8").replace("10.880", "11.9"))
    assert history.outgrown(projects.load(hall))
    assert {"file of forces", "utilisation"} <= {change.what for change in issuing.changes(job)}
    monkeypatch.setattr(force_file, "read_table", None)
    job.edit("Beam notch", {"x": 110})
    assert next(job.project.cases()).run().verdict == "pass"


def test_from_an_upload_to_a_verdict_in_the_workbench(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("QUERY_STRING", raising=False)
    check = {"id": "A", "kind": "notch-reinforcement"} | inputs("notch-reinforcement")
    path, desk = write(tmp_path / "job.toml", case_file.dumps([check])), Workbench()._desk
    desk.open(Job(path))
    desk.page.panel.use("Forces")
    panel = desk.page.panel
    panel.use("Add a file", "f.csv", b"Title\nBar;Case;x [m];V [kN]\nB1;G;0;10,5\nB1;S;0;8\nB2;G;0;9\nB2;S;0;20\n")
    for key, value in {"member": "Bar", "case": "Case", "Vz": "V [kN]", "position": "x [m]", "decimal": ","}.items():
        panel.use(key, value)
    assert "Not usable yet" in panel.html
    for key, value in {"is G": "load case: permanent", "is S": "load case: snow", "lasts S": "short-term"}.items():
        panel.use(key, value)
    assert "Not usable yet" not in panel.html
    panel.use("length_unit", "m")
    desk.go("check", "A")
    desk.page.loads.head.use("way", "forces")
    for key, value in (("member", "B1"), ("member", "B2"), ("V_Ed", "Vz"), ("at", "0 m")):
        desk.page.loads.panel.use(key, value)
    assert "B2: 1.35 G + 1.5 S governs" in shown(desk.page.outcome.widget)
    assert Outcome(path).loads()["B2: 1.35 G + 1.5 S"] == (42.15, "short-term")
    write(tmp_path / "f.csv", "Bar;Case;x [m];V [kN]\nB1;G;0;100\nB1;S;0;8\nB2;G;0;9\nB2;S;0;20\n")
    desk._heard({})
    assert "Verdict: fail" in shown(desk.page.outcome.widget)
