"""A fastener group in the form, in product choice, in schedules and in its drawing."""

import csv
import io

import openpyxl
import pytest
import svg_reader
from generators import VARIANTS
from support import case_text, command, inputs, sheet, shown, write

import timbercalc
from timbercalc import InputError, checks
from timbercalc.files import spreadsheets
from timbercalc.products import catalogue, tables
from timbercalc.render.drawings import draw, thumbnail
from timbercalc.render.drawings.canvas import RED
from timbercalc.studies import selection, starting
from timbercalc.studies.applying import applicable
from timbercalc.studies.minima import at_minima
from timbercalc.widgets import Form

NAME = "fastener-group"
KIND = checks.find(NAME)
MAKERS = [*starting.makers(KIND), catalogue.CUSTOM]
NO_GRID = dict.fromkeys(("n", "rows", "a_1", "a_2"))
MANY = "; ".join(f"{90 * (i % 20)}.5 {80 * (i // 20)}.25" for i in range(200))


@pytest.mark.parametrize("maker", MAKERS)
def test_each_maker_starts_with_a_pass(maker):
    assert KIND.run(starting.start(KIND, maker)).reasons == []


def test_a_change_of_maker_leaves_nothing_that_is_refused(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    form = Form(NAME, **starting.start(KIND, tables.GOFIX) | {"rho_k_2": 400})
    for maker in (starting.PINS, tables.GH, tables.TIMTEC, starting.PINS, tables.GOFIX, tables.GH, starting.PINS):
        form._narrowing.eta.control.value = maker
        assert form.problems == [] and form._narrowing.eta.value == maker
        assert ("fastener" in form.inputs) == (maker == starting.PINS) != ("product" in form.inputs)
        assert form.inputs["rho_k_2"] == 400 and "<svg" in shown(form.widget)
    form._narrowing.eta.control.value = catalogue.CUSTOM
    assert form.inputs["product"] == catalogue.CUSTOM and not {"M_y_k", "f_u_k"} & form.inputs.keys()


def test_only_the_fields_of_the_fastener_and_the_pattern_apply():
    dowels, screws = (applicable(KIND, starting.start(KIND, maker)) for maker in (starting.PINS, tables.GOFIX))
    assert {"fastener", "f_u_k", "a_1", "points"} <= dowels and not {"product", "l_g", "head", "a_3_2"} & dowels
    assert {"product", "l_g", "a_3_2"} <= screws and not {"fastener", "f_u_k", "a_3_1"} & screws
    assert not {"a_1", "a_2", "stagger"} & applicable(KIND, inputs(NAME, **NO_GRID, circles="8 150"))


def test_the_least_distances_leave_the_pattern_alone():
    found = at_minima(KIND, [KIND.example])
    assert found["a_3_1"] == 84 and not {"a_1", "a_2"} & found.keys()  # Table 8.5: 7 d


def test_product_choice_keeps_the_pattern():
    case = {k: v for k, v in starting.start(KIND, tables.GH).items() if k not in ("product", "L", *NO_GRID)}
    case["circles"] = "8 70"
    found = selection.select(KIND, case).ranked
    assert "GH nail" in [option.inputs["product"] for option in found]
    assert all(
        "n" not in option.inputs and KIND.run(case | option.inputs).verdict == option.verdict for option in found
    )
    with pytest.raises(InputError, match="a dowel is in no catalogue"):
        selection.select(KIND, KIND.example)


def test_long_points_and_negative_loads_survive_every_file(tmp_path):
    changes = NO_GRID | {"points": MANY, "V_Ed": -250, "M_Ed": -12.5}
    case, expected = inputs(NAME, **changes), sheet(NAME, **changes).utilisation
    text = io.StringIO()
    csv.writer(text).writerows([["id", "kind", *case], ["A", NAME, *case.values()]])
    book = openpyxl.load_workbook(io.BytesIO(spreadsheets.template(KIND)))
    for heading, cell in list(zip(*book["Checks"][1:2], strict=True))[3:]:
        cell.value = case.get(heading.value.split(" [")[0])
    book.save(tmp_path / "a.xlsx")
    files = [write(tmp_path / "a.csv", text.getvalue()), write(tmp_path / "a.toml", case_text(NAME, **changes))]
    for path in (*files, tmp_path / "a.xlsx"):
        assert timbercalc.check_file(path)["utilisation"][0] == pytest.approx(expected, abs=1e-3)
    assert command("report", files[1], "-o", tmp_path / "a.html").status in (0, 1)


def texts(drawn, colour=None):
    return [text for text, fill, _ in svg_reader.read(drawn).labels if colour in (None, fill)]


def test_the_drawing_numbers_the_fasteners_and_names_the_governing_one():
    joint = sheet(NAME)
    assert {*"12345678", f"No. 1: 8.041 kN, {joint['eta_v']:.2f}"} <= set(texts(draw(joint)))
    assert texts(draw(joint), RED) == []
    assert "a4,top,1 = 20 !" in texts(draw(sheet(NAME, a_4_top_1=20)), RED)
    assert texts(draw(sheet(NAME, V_Ed=50)), RED)[0].startswith("No. 1: 16.08 kN")


@pytest.mark.parametrize("room", [(760, None), (900, 400), (455, 900)])
@pytest.mark.parametrize(
    "changes",
    [*VARIANTS[NAME][2:5], NO_GRID | {"points": MANY}, {"n": 40, "rows": 25, "a_4_top_1": None, "M_Ed": 9000}],
)
def test_a_group_is_legible_at_every_width(changes, room):
    joint = sheet(NAME, **changes)
    drawing = svg_reader.read(draw(joint, *room))
    assert (drawing.width, svg_reader.faults(drawing)) == (room[0], [])
    assert svg_reader.read(thumbnail(joint, 230, 190)).width == 230
