"""The public contract of the command line, and case files."""

import json
import os
import subprocess
import sys

import pytest
from support import case_text, command, inputs, write

import timbercalc
from timbercalc import checks

SCREW = case_text("screw-connection")


def python(*arguments, **environment):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, env=os.environ | environment)


def test_kinds():
    assert [entry["kind"] for entry in json.loads(command("kinds", "--json").out)] == list(checks.ALL)
    assert len(command("kinds").out.splitlines()) == 20


@pytest.mark.parametrize("kind", checks.ALL)
def test_what_new_writes_runs_as_it_is(kind, tmp_path):
    status = int(kind == "idefix-dwd")  # it waits for figures of the printed ETA
    text = command("new", kind).out
    assert text.isascii() and all(f"{name} =" in text for name in checks.find(kind).inputs)
    assert command("check", write(tmp_path / "case.toml", text)).status == status
    for name in ("template.xlsx", "template.csv"):
        assert command("new", kind, "-o", tmp_path / name).status == 0
        assert command("check", tmp_path / name).status == status
    assert command("new", kind, "-o", tmp_path / "case.toml").status == 2  # never over a file


@pytest.mark.parametrize(
    ("changes", "status"),
    [({}, 0), ({"F_v_Ed": 40}, 1), ({"a_1": None}, 1), ({"service_class": 3}, 1), ({"t_1": -1}, 2)],
)
def test_exit_status(changes, status, tmp_path):
    path = write(tmp_path / "case.toml", case_text("screw-connection", **changes))
    ran = command("check", path)
    assert ran.status == status and bool(ran.err) == (status == 2)
    assert command("report", path, "-o", tmp_path / "out.html").status == (2 if status == 2 else 0)
    assert (tmp_path / "out.html").exists() == (status != 2)


def test_json_has_unrounded_values_in_n_and_mm(tmp_path):
    (found,) = json.loads(command("check", write(tmp_path / "case.toml", SCREW), "--json").out)["checks"]
    assert (found["id"], found["kind"], found["verdict"]) == ("A", "screw-connection", "pass")
    assert found["values"]["F_v_Ed"] == {"value": 6000, "unit": "N"}
    assert (
        found["values"]["F_v_Rk"]["value"]
        == timbercalc.check("screw-connection", **inputs("screw-connection"))["F_v_Rk"]
    )


def test_defaults_apply_to_the_checks_that_have_the_input(tmp_path):
    text = "format = 1\n[defaults]\ngamma_M = 1.5\npitch = 20\nt_1 = 1\n" + SCREW.split("\n", 1)[1]
    values = json.loads(command("check", write(tmp_path / "case.toml", text), "--json").out)["checks"][0]["values"]
    assert (values["gamma_M"]["value"], values["t_1"]["value"]) == (1.5, 80)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            SCREW + "F_vEd = 3\n",
            "case.toml, check 1 ('A'): F_vEd: not an input of screw-connection. Did you mean 'F_v_Ed'",
        ),
        (SCREW.replace("t_1 = 80", 't_1 = "80 kN"'), "t_1: the unit 'kN' does not fit; allowed: mm, cm, m."),
        (SCREW.replace("t_1 = 80", "t_1 = nan"), "t_1: NaN is not allowed; allowed: 0.1 to 100000 mm."),
        (SCREW.replace("t_1 = 80\n", ""), "t_1: missing (Thickness)"),
        (SCREW.replace("t_1 = 80", "t_1 = 80,5"), "line 11"),
        (SCREW.replace("F_ax_Ed = 2", "F_ax_Ed = -2"), "Compression is F_c_Ed"),
        (SCREW.replace("d = 8\n", "d = 7\n"), "d: GoFix ZSS has no diameter of 7 mm"),
        (SCREW.replace("screw-connection", "screw-conection"), "Did you mean 'screw-connection'"),
        (SCREW.replace("format = 1", "format = 2"), "format: 2 is not known"),
        (SCREW.replace("format = 1", ""), "format: missing"),
        (SCREW.replace("[[check]]", "[check]"), "[[check]]"),
        (SCREW + "[defaults]\ngama_M = 1\n", "Did you mean 'gamma_M'"),
        (SCREW + '[project]\ndesinger = "x"\n', "Did you mean 'designer'"),
        ("a" + ".a" * 5000 + " = 1", "over 1000 characters"),
        ("a = " + "[" * 5000, "not valid TOML"),
        (b"\xff\xfe\x00", "not a text file"),
    ],
    ids=range(16),
)
def test_bad_input_names_the_place_and_what_is_allowed(text, message, tmp_path):
    ran = command("check", write(tmp_path / "case.toml", text), "--json")
    assert (ran.status, ran.out) == (2, "") and message in ran.err


def test_an_id_that_stands_twice_is_refused_the_second_time(tmp_path):
    ran = command("check", write(tmp_path / "case.toml", SCREW + SCREW.split("\n", 1)[1]))
    assert ran.status == 2 and "'A' stands twice" in ran.err and "1 pass, 1 bad input" in ran.out


def test_all_faults_are_reported_at_once(tmp_path):
    ran = command(
        "check", write(tmp_path / "case.toml", case_text("screw-connection", t_1="x", n=1.5, member_2="GL99"))
    )
    assert len(ran.err.splitlines()) == 3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_toml_as_notepad_saves_it(encoding, tmp_path):
    text = SCREW.replace('"A"', '"Träger"')
    clean = command("check", write(tmp_path / "a.toml", text), "--json")
    assert command("check", write(tmp_path / "b.toml", text.replace("\n", "\r\n").encode(encoding)), "--json") == clean


def test_a_missing_file_or_folder_gets_a_message(tmp_path):
    assert "cannot be read" in command("check", tmp_path / "none.toml").err
    assert (
        "cannot be written"
        in command("check", write(tmp_path / "a.toml", SCREW), "-o", tmp_path / "none" / "out.csv").err
    )
    assert "must end in .pdf or .html" in command("report", tmp_path / "a.toml", "-o", tmp_path / "out.docx").err


def test_own_products_from_a_csv(tmp_path):
    write(
        tmp_path / "mine.csv",
        "product;d;d_h;M_y_k [Nm];f_ax_k;rho_a;f_head_k;f_tens_k\nAcme X;8;15;20;11,5;350;10;20\n",
    )
    path = write(
        tmp_path / "case.toml",
        'products = "mine.csv"\n' + case_text("screw-connection", product="acme x", t_1=130, L=250),
    )
    (found,) = json.loads(command("check", path, "--json").out)["checks"]
    assert found["values"]["F_ax_Rk"]["value"] == 10 * 15**2 and "the user's" in found["warnings"][0]
    assert command("report", path, "-o", tmp_path / "out.html").status == 0
    (tmp_path / "mine.csv").unlink()
    assert command("review", tmp_path / "out.html").status == 0  # the report carries the table
    elsewhere = write(tmp_path / "other.toml", 'products = "../mine.csv"\n' + SCREW)
    assert "in the same folder" in command("check", elsewhere).err


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [(["--help"], "sympy pandas IPython jupyterlab ipywidgets"),
     (["kinds"], "sympy pandas IPython jupyterlab ipywidgets"),
     (["check", "CASE"], "handcalcs typst latex2mathml pandas timbercalc.render timbercalc.files.workbooks")],
)  # fmt: skip
def test_commands_load_only_what_they_need(arguments, unwanted, tmp_path):
    case = write(tmp_path / "case.toml", SCREW)
    ran = python("-X", "importtime", "-m", "timbercalc", *(case if a == "CASE" else a for a in arguments))
    loaded = {line.split("|")[-1].strip() for line in ran.stderr.decode().splitlines()}
    assert ran.returncode == 0 and "timbercalc.cli" in loaded and not loaded & set(unwanted.split())
