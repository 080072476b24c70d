"""Schedules that give characteristic actions."""

import io
import itertools

import openpyxl
import pytest
from support import command, write

from timbercalc import checks
from timbercalc.files import projects, results, spreadsheets

HEAD = "id;kind;product;d;L;timber;b;h;h_ef;n;a_1_c;a_2;service_class"
JOINT = "notch-reinforcement;GoFix X+;8;400;GL 24h;160;600;420;2;45;70;1"
EMPTY = ";" * JOINT.count(";")
ACTIONS = f"{HEAD};action;type;load_duration;V_Ek [N]"
ROWS = [f"B;{JOINT};G;permanent;;10000", f"B;{EMPTY};S;snow;;20 kN", f"B;{EMPTY};W;wind;;4000"]
BY_HAND = {13500: 0.6, 43500: 0.8, 47100: 0.9}  # EN 1990 (6.10), and k_mod of EN 1995-1-1, Table 3.1


def read(*lines):
    return projects.parse("s.csv", "\n".join(lines).encode())


def loads(project):
    return {round(sheet["V_Ed"]): sheet["k_mod"] for sheet in (case.run() for case in project.cases())}


def faults(project):
    return [str(problem) for _, _, result in results.run(project) for problem in result.problems]


def workbook(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for title, lines in sheets.items():
        table = book.create_sheet(title)
        for line in lines:
            table.append(line.split(";"))
    book.save(out)
    return projects.parse("s.xlsx", out.getvalue())


@pytest.mark.parametrize("order", list(itertools.permutations(ROWS)))
def test_rows_in_any_order_are_one_connection(order):
    project = read(ACTIONS, order[0], f"C;{JOINT};G;permanent;;1", *order[1:])
    whole, _ = project.stated()
    assert sorted(action["name"] for action in whole.inputs["action"]) == ["G", "S", "W"]
    assert loads(read(ACTIONS, *order)) == BY_HAND


def test_rows_that_are_filled_down_are_still_combined():
    assert loads(read(ACTIONS, *(row.replace(f"B;{EMPTY};", f"B;{JOINT};") for row in ROWS))) == BY_HAND
    assert loads(read(ACTIONS, f"B;{JOINT};;;;", *(row.replace(JOINT, EMPTY) for row in ROWS))) == BY_HAND


def test_settings_groups_signs_and_claims():
    head = f"{HEAD};Action;Type;psi_0;group;V_Ek;combination;reversal_elsewhere;claimed_V_Ed"
    rows = (
        f"B;{JOINT};G;permanent;;;10;6.10a/b;;",
        f"B;{EMPTY};W;wind;0,5;1;-12,5;;yes;",
        f"B;{EMPTY};P;wind;;1;8;;;23,5",
    )
    project = read(head, *rows)
    (whole,) = project.stated()
    assert whole.inputs["action"][1] == {"name": "W", "type": "wind", "psi_0": 0.5, "group": "1", "V_Ek": -12.5}
    assert whole.claims == {"V_Ed": "23.5"} and max(loads(project)) == 0.85 * 13500 + 12000


@pytest.mark.parametrize(
    ("row", "place", "said"),
    [
        (f"B;{EMPTY};Q;snwo;;1;;", "row 3, column O", "type"),
        (f"B;{EMPTY};Q;snow;;much;;", "row 3, column Q", "V_Ek"),
        (f"B;{EMPTY};Q;snow;;;;", "row 3, column Q", "has no load"),
        (f"B;{EMPTY};;;;5;;", "row 3, column O", "missing"),
        (f"B;{EMPTY};G;snow;;1;;", "row 3, column N", "stands twice"),
        (f"B;{EMPTY};Q;permanent;short-term;1;;", "row 3, column P", "too short"),
        (f"B;{EMPTY};;;permanent;;;", "row 3, column P", "has no action"),
        (f"B;{EMPTY};;;;;50;", "row 3, column R", "either design loads or actions"),
        (f"B;{EMPTY}2;Q;snow;;1;;", "row 3, column M", "differs from"),
        (f"B;{EMPTY};Q;snow;;1;;snow", "row 3, column S", "combined with each other"),
        (f"B;zafix{EMPTY};;;;;;", "row 3, column B", "another kind"),
        (f"b;{EMPTY};Q;snow;;1;;", "row 3, column B", "further action"),
        (f";{EMPTY};Q;;;;;", "row 3, column B", "further action"),
    ],
)
def test_a_fault_names_its_row_and_column(row, place, said):
    found = faults(read(f"{ACTIONS};V_Ed;load_case", f"{ROWS[0]};;dead", row))
    assert any(place in fault and said in fault for fault in found), found


def test_an_action_outside_the_table_is_not_lost():
    assert "above the header" in faults(read(f"B;{EMPTY};W;wind;;-4000", ACTIONS, ROWS[0]))[0]
    aside = ["id;action;type;V_Ek", "B;S;snow;20"]
    assert "seems to hold checks" in faults(workbook(Checks=[ACTIONS, ROWS[0]], More=aside))[0]
    assert not faults(workbook(Checks=[f"{HEAD};load_duration;V_Ed", f"B;{JOINT};permanent;9"], More=aside))
    assert "grup" in faults(read(f"{ACTIONS};grup", f"{ROWS[0]};", f"{ROWS[1]};1"))[0]


@pytest.mark.parametrize("unused", ["", ";V_Ek"])
def test_the_users_own_columns_stay_theirs(unused):
    (case,) = read(f"{HEAD};load_duration;V_Ed;action;type;group{unused}", f"B;{JOINT};permanent;9;redo;beam;2").cases()
    assert case.extra == {"action": "redo", "type": "beam", "group": "2"} and case.run().verdict == "pass"


def test_design_loads_and_actions_share_a_table(tmp_path):
    lines = f"{ACTIONS};V_Ed;load_case", *ROWS, f"C;{JOINT};;;permanent;;9;a", f"C;{EMPTY};;;short-term;;12;b"
    assert loads(read(*lines)) == BY_HAND | {9000: 0.6, 12000: 0.9}
    assert command("report", write(tmp_path / "s.csv", "\n".join(lines)), "-o", tmp_path / "r.html").status == 0
    assert command("review", tmp_path / "r.html").status == 0


def test_the_template_takes_actions_and_is_silent_without():
    kind = checks.find("notch-reinforcement")
    project = projects.parse("t.xlsx", spreadsheets.template(kind))
    assert not faults(project) and not list(project.notices)
    header, (row,) = spreadsheets.template_table(kind)
    cells = dict(zip(header, row, strict=True)) | {"V_Ed [kN]": "", "load_duration": ""}
    cells |= {"action": "G", "type": "permanent", "V_Ek [kN]": 10}
    assert loads(projects.parse("t.csv", spreadsheets.to_csv(header, [list(cells.values())]))) == {13500: 0.6}
