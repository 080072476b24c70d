"""The forms and views, driven through their controls."""

import math
from datetime import UTC, datetime

import pytest
from support import case_text, inputs, shown

import timbercalc
from timbercalc import checks
from timbercalc.formulas import library
from timbercalc.studies import explore
from timbercalc.widgets import Chooser, Explorer, Form, Reviewer, Schedule, Sweeper


@pytest.fixture(autouse=True)
def saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / "saved"


def control(form, name):
    return form._fields[name].control


def options(widget):
    return [value for _, value in widget.options]


def upload(widget, name, text):
    widget.value = (
        {
            "name": name,
            "type": "",
            "size": len(text),
            "content": memoryview(text.encode()),
            "last_modified": datetime(2024, 1, 1, tzinfo=UTC),
        },
    )


@pytest.mark.parametrize("kind", checks.NAMES)
def test_each_form_has_every_input_and_starts_with_its_example(kind):
    form = Form(kind)
    assert list(form._fields) == list(checks.find(kind).inputs)
    assert form.sheet.values == timbercalc.check(kind, **inputs(kind)).values
    verdict = "incomplete" if kind == "idefix-dwd" else "pass"
    assert f"Verdict: {verdict}" in shown(form.widget) and "<svg" in shown(form.widget)


def test_bad_input_shows_at_its_field_and_leaves_no_result_standing(saved):
    form = Form("screw-connection")
    form._filing.buttons["Save case file"].click()
    control(form, "t_1").value = "<b>80"
    assert "&lt;b&gt;80&#x27; is not a number" in shown(form._fields["t_1"].widget)
    assert form.sheet is None and "Verdict" not in shown(form.widget) and "Download" not in shown(form.widget)
    form._filing.buttons["Save PDF"].click()
    assert "no result to save" in shown(form.widget) and not list(saved.glob("*.pdf"))
    control(form, "t_1").value = "8 cm"
    assert form.sheet["t_1"] == 80 and "not a number" not in shown(form.widget)


def test_choices_narrow_to_real_products():
    form = Form("screw-connection")
    form._narrowing.eta.control.value = "ETA-25/0034"
    assert all(name.startswith("Unifix") for name in options(control(form, "product")))
    control(form, "product").value = "Unifix TS"
    assert options(control(form, "d")) == ["4", "4.5", "5"] and form.inputs["d"] == 5
    assert options(control(form, "head")) == ["", "cylinder", "cylinder large", "trim"]
    assert "GoFix ZSS" not in options(control(Form("notch-reinforcement"), "product"))


def test_a_violated_distance_is_marked_in_the_drawing():
    form = Form("screw-connection")
    assert "= 120 !" not in shown(form.widget)
    form.set(a_1=50)
    assert "= 50 !" in shown(form.widget)


def test_save_load_and_collect(saved):
    form = Form("zafix")
    buttons = form._filing.buttons
    for _ in range(2):
        buttons["Save case file"].click()
    assert sorted(path.name for path in saved.iterdir()) == ["zafix-1-2.toml", "zafix-1.toml"]
    buttons["Add to project"].click()
    buttons["Add to project"].click()
    assert "already has a check" in shown(form.widget)

    upload(form._filing.upload, "other.toml", case_text("zafix", {"job": "77"}, F_v_Ed="30 kN"))
    assert (form.sheet.id, form.sheet.verdict, form._filing.about["job"].value) == ("A", "fail", "77")
    buttons["Add to project"].click()
    assert list(timbercalc.check_file(saved / "project.toml")["verdict"]) == ["pass", "fail"]
    buttons["Project HTML"].click()
    assert "2 checks: 1 pass, 1 fail" in (saved / "project.html").read_text(encoding="utf-8")

    upload(form._filing.upload, "typo.toml", case_text("zafix", F_vEd=1))
    assert "Did you mean" in shown(form.widget) and form.sheet["F_v_Ed"] == 30000


def test_sweep_gives_every_mode_and_their_envelope():
    frame = timbercalc.sweep("screw-connection", "t_1", range(10, 100, 10), of="F_v_Rk", **inputs("screw-connection"))
    modes = frame[[column for column in frame if column.startswith("mode")]]
    assert len(modes.columns) == 6 and list(modes.min(axis=1)) == list(frame["F_v_Rk"])
    assert list(modes.idxmin(axis=1)) == list(frame["governing"])
    assert frame["F_v_Rk"][80] == pytest.approx(3245.8, abs=0.1)  # data/acceptance/expected.csv


def test_a_sweep_or_comparison_does_not_outlive_its_inputs(saved):
    form = Form("zafix")
    sweeper, chooser = Sweeper(form), Chooser(form)
    sweeper.run()
    chooser.run()
    sweeper._save()
    assert len(sweeper.frame) == 41 and len(chooser.selection.ranked) == 2 and (saved / "sweep-b.xlsx").exists()
    form.set(b=100)
    assert sweeper.frame is None and chooser.selection is None and "<img" not in shown(sweeper.widget)


def test_explorer_searches_steps_and_solves():
    explorer = Explorer()
    explorer.search.value = "(8.34)"
    assert explorer.formula is library()["groups.BOLTS"]
    explorer.stage.value = "Symbols"
    assert explorer._line.value.count('class="g"') == 1
    explorer.values["n"].value, explorer.unknown.value, explorer.target.value = 3, "a_1", 2.5
    explorer.solve()
    assert explorer.values["a_1"].value == pytest.approx(104 * (2.5 / 3**0.9) ** 4, rel=1e-5)  # (8.34), solved for a_1
    explorer.values["d"].value = 0
    assert "no finite result" in explorer._line.value and not explorer._plot.value


def test_sensitivities_are_the_exponents_of_a_power_law():
    formula = library()["axial.HEAD"]
    found = explore.sensitivities(formula, explore.sample(formula))
    assert {name: share for name, (_, share) in found.items()} == pytest.approx(
        {"f_head_k": 1, "d_h": 2, "rho_k": 0.8, "rho_a": -0.8}
    )


def test_the_sympy_form_of_every_formula_gives_its_number():
    for formula in library().values():
        values = explore.sample(formula)
        exact = formula.expr.xreplace({symbol: values[symbol.name] for symbol in formula.expr.free_symbols})
        assert math.isclose(float(exact), formula(**values), rel_tol=1e-9, abs_tol=1e-9), formula


def test_solve_says_when_there_is_no_solution():
    with pytest.raises(timbercalc.InputError, match="No value of eps"):
        explore.solve(library()["axial.K_AX"], "eps", 2, {"eps": 30})


def test_reviewer_and_schedule_take_uploads(saved):
    reviewer, schedule = Reviewer(), Schedule()
    upload(reviewer.upload, "a.toml", case_text("zafix", claimed_F_t_Rd=5.7))
    assert "k_mod and gamma_M both left out" in shown(reviewer.widget)
    reviewer.buttons["Save review as HTML"].click()
    upload(reviewer.upload, "b.pdf", "not a report")
    assert "not a timbercalc calculation report" in shown(reviewer.widget) and "left out" not in shown(reviewer.widget)
    upload(schedule.upload, "s.toml", case_text("zafix"))
    schedule.buttons["Save results as XLSX"].click()
    assert sorted(path.name for path in saved.iterdir()) == ["a-review.html", "s-results.xlsx"]


def test_the_same_case_file_loads_again():
    form, text = Form("zafix"), case_text("zafix", F_v_Ed="30 kN")
    upload(form._filing.upload, "a.toml", text)
    control(form, "F_v_Ed").value = "1 kN"
    assert form.sheet["F_v_Ed"] == 1000
    upload(form._filing.upload, "a.toml", text)
    assert form.sheet["F_v_Ed"] == 30000


@pytest.mark.parametrize(
    ("view", "name"), [(Reviewer, "upload"), (Reviewer, "earlier"), (Schedule, "upload"), (Schedule, "products")]
)
def test_every_upload_takes_the_same_file_again_and_keeps_it(view, name):
    view, case = view(), case_text("zafix")
    file = ("mine.csv", "product,d\nMine,8\n") if name == "products" else ("a.toml", case)
    view.open("a.toml", case)
    upload(getattr(view, name), *file)
    result, view._result.value = view._result.value, ""
    upload(getattr(view, name), *file)
    assert view._result.value == result and "cannot be used" not in result
    assert len(getattr(view, name).value) == 1  # the button counts it
    assert getattr(view, f"_{name}").file == (file[0], file[1].encode())


@pytest.mark.parametrize(
    ("project", "stem"),
    [("con", "con_"), ("NUL.", "NUL_"), (" com1 ", "com1_"), ("LPT²", "LPT²_"), ("nul.txt", "nul-txt"),
     ("roof. ", "roof"), ("...", "check"), ("console", "console"), ("com10", "com10")],
)  # fmt: skip
def test_saved_files_have_names_that_windows_allows(project, stem, saved):
    filing = Form("zafix")._filing
    filing.project.value, filing.name.value = project, "aux. "
    for name in ("Add to project", "Project HTML", "Save case file"):
        filing.buttons[name].click()
    assert {path.name for path in saved.iterdir()} == {f"{stem}.toml", f"{stem}.html", "zafix-aux.toml"}


def test_what_was_typed_comes_back_after_a_restart():
    control(Form("zafix"), "b").value = "17 c"
    form = Form("zafix")
    assert form.sheet.verdict == "pass"
    form._draft.use("Bring back what you typed")
    assert control(form, "b").value == "17 c" and form.sheet is None


def test_a_saved_check_and_its_revision_can_be_changed_but_not_filed_under_another_job(saved):
    form = Form("zafix")
    about, buttons = form._filing.about, form._filing.buttons
    about["title"].value, about["revision"].value = "Barn", "A"
    buttons["Add to project"].click()
    form.set(F_v_Ed=30)
    about["revision"].value = "B"
    buttons["Replace in project"].click()
    assert list(timbercalc.check_file(saved / "project.toml")["verdict"]) == ["fail"]
    assert 'revision = "B"' in (saved / "project.toml").read_text(encoding="utf-8")
    about["title"].value, form._filing.name.value = "Shed", "2"
    buttons["Add to project"].click()
    assert "For another job" in shown(form.widget) and len(timbercalc.check_file(saved / "project.toml")) == 1
