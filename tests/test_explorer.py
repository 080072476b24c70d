"""The explorer of a whole check.

Expected figures are for the example of dowel-connection: 2 rows of 3 dowels, d = 12, f_u = 360, 84 mm apart, through a
central plate in GL24h, under 45 kN. `modes` and `resistance` derive them from EN 1995-1-1 without the library.
"""

import math
import re

import pytest

import timbercalc
from timbercalc import checks
from timbercalc.core.formula import Formula
from timbercalc.core.inputs import size
from timbercalc.core.kind import Kind
from timbercalc.studies import influence, mode_maps, origins, solving
from timbercalc.studies.varying import Case, State
from timbercalc.widgets import CheckExplorer, Form


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def case(name="dowel-connection", **changes):
    kind = checks.find(name)
    return Case(kind, kind.example | changes)


def modes(t=80, d=12):
    f_h, M_y = 0.082 * (1 - 0.01 * d) * 385, 0.3 * 360 * d**2.6  # (8.32), (8.30)
    return {  # (8.11)
        "f": f_h * t * d,
        "g": f_h * t * d * (math.sqrt(2 + 4 * M_y / (f_h * d * t**2)) - 1),
        "h": 2.3 * math.sqrt(M_y * f_h * d),
    }


def resistance(t=80, n=3):
    """In kN: two rows and two planes, (8.34) and (2.17)."""
    return 2 * 2 * n**0.9 * (84 / (13 * 12)) ** 0.25 * min(modes(t).values()) * 0.8 / 1.3 / 1000


def leaves(origin):
    return [leaf for part in origin.parts for leaf in leaves(part)] if origin.step else [origin]


def test_a_result_opens_down_to_inputs_and_table_cells():
    found = origins.origin(case().sheet, "F_v_Rk")
    assert [part.step.value for part in found.parts] == pytest.approx(list(modes().values()))
    assert found.governing == "F_v_h"
    ends = {leaf.name: leaf.about for leaf in leaves(found)}
    assert {"d", "t_1", "f_u_k"} < ends.keys() and "EN 14080" in ends["rho_k_1"]


def test_the_ranking_moves_each_input_by_a_real_step():
    ranked = {i.variable.name: i for i in influence.ranking(case())}
    assert ranked["F_v_Ed"].up.change == pytest.approx(4.5 / resistance())
    assert ranked["n"].down.change == pytest.approx(45 / resistance(n=2) - 45 / resistance())
    assert (ranked["d"].down.value, ranked["d"].up.value) == (10, 16)
    assert ranked["d"].up.trial.state is State.BREAKS_RULE  # Table 8.5: a_3,t = 7 × 16 > 100
    assert list(ranked).index("n") < list(ranked).index("F_v_Ed") < list(ranked).index("a_1")  # (8.34): a_1^0.25


@pytest.mark.parametrize(
    "name, expected, limit",
    [
        ("F_v_Ed", math.floor(10 * resistance()) / 10, State.OVERLOADED),
        ("t_1", next(t for t in range(1, 80) if resistance(t) >= 45), State.OVERLOADED),
        ("n", next(n for n in range(2, 9) if resistance(n=n) >= 45), State.OVERLOADED),
        ("a_1", 5 * 12, State.BREAKS_RULE),  # Table 8.5
    ],
)
def test_solving_gives_the_last_value_that_passes(name, expected, limit):
    joint = case()
    found = solving.solve(joint, name, solving.wants_largest(joint, name))
    assert (found.value, found.limited_by) == (expected, limit)
    assert ("not the utilisation" in solving.sentences(joint, found)[1]) == (limit is State.BREAKS_RULE)
    assert timbercalc.check("dowel-connection", **joint.inputs | {name: found.value}).verdict == "pass"


def test_solving_starts_from_a_case_that_fails():
    assert solving.solve(case("screw-connection", L=400), "L", True).value == 80 + 160  # the tip stays inside
    assert solving.solve(case(F_v_Ed="9000 kN"), "F_v_Ed", True).value == math.floor(10 * resistance()) / 10


def test_a_nail_is_tried_in_its_listed_lengths():
    ranked = {i.variable.name: i for i in influence.ranking(case("plate-fastener"))}
    assert (ranked["L"].down.value, ranked["L"].up.value) == (40, 60)  # ETA-13/0523, Annex A: beside 4 × 50


def test_all_loads_grow_together():
    joint = case("screw-connection")  # with 6 and 2 kN against 7726 and 5407 N, as in the manual; (8.28)
    share = solving.solve(joint, "loads", True).value
    assert share == math.floor(100 / math.hypot(6000 / 7726, 2000 / 5407))
    assert joint.changes({"loads": 110}) == {"F_v_Ed": 6.6, "F_ax_Ed": 2.2}


def test_separate_ranges_are_found_however_narrow():
    def check(c):
        c.step(Formula("eta = min(x / 50.5, 2000.5 / x)", "Hump"))
        c.step(Formula("u = max(eta, 2 - x / 20.5)", "Both"))
        c.utilisation("Both", "u")
        c.require("Most", "x", "≤", 2003, "none")

    made_up = Case(Kind("made-up", "", "", [size("x", "x")], check, ()), {"x": 100})
    found = solving.solve(made_up, "x", False)
    assert (found.value, found.ranges) == (21, [(21, 50), (2001, 2003)])  # read off the formulas
    assert "but not in between" in solving.sentences(made_up, found)[2]


@pytest.mark.parametrize("changes, reason", [({"a_2": 20}, "Spacing across"), ({"a_3_1": None}, "not given")])
def test_it_says_when_no_value_passes(changes, reason):
    joint = case(**changes)
    found = solving.solve(joint, "F_v_Ed", True)
    said = " ".join(solving.sentences(joint, found))
    assert found.value is None and said.startswith("No F_v_Ed") and reason in said


def test_the_map_has_the_least_johansen_mode_in_each_cell():
    found = mode_maps.mode_map(case(), "F_v_Rk", "t_1", (20, 120), "d", (8, 20))
    assert found.ys == [8, 10, 12, 16, 20] and len(found.modes) == 3
    for (t, d), cell in found.cells.items():
        assert cell.letters == (min(modes(t, d), key=modes(t, d).get),)
        assert d <= 12 or cell.trial.state is State.BREAKS_RULE  # Table 8.5: a_3,t = 7 d > 100


def test_the_map_marks_what_is_outside_the_scope():
    found = mode_maps.mode_map(case("screw-connection"), "utilisation", "l_g", (20, 40), "t_1", (79, 81))
    for (l_g, _), cell in found.cells.items():  # ETA-11/0425, Annex A: the thread of a ZSS 8 is at least 32 mm
        assert (cell.trial.state is State.OUTSIDE) == (l_g < 32) == (not cell.mode)


def test_every_kind_opens_down_to_inputs_and_table_cells():
    for kind in checks.connections():
        sheet = kind.run(kind.example)
        ends = {part.name for origin in origins.everything(sheet) for part in origin.parts if not part.step}
        assert ends and ends <= {*kind.inputs, *sheet.figures}, kind.name


@pytest.mark.parametrize("kind", ["plate-fastener", "notch-reinforcement", "idefix-dwd", "zafix"])
def test_every_page(kind):
    explorer = CheckExplorer()
    explorer._head.use("kind", kind)
    explorer._page.use("Open what governs")
    for tab, mark in (("What matters", "the check passes"), ("Failure modes", "<svg")):
        explorer._head.use(tab)
        assert mark in explorer._page.html and not explorer._status.value
    assert explorer.sheet.kind == kind


def test_lines_open_and_close():
    explorer = CheckExplorer("dowel-connection")
    assert "(8.11)" in explorer._page.html and "governs</b>" not in explorer._page.html
    explorer._page.use("Results/F_v_Rk")
    assert "governs</b>" in explorer._page.html
    explorer._page.use("Close all")
    assert 'aria-expanded="true"' not in explorer._page.html


def test_it_follows_a_form_and_hands_a_solution_back():
    form = Form("dowel-connection")
    explorer = CheckExplorer(form)
    explorer._head.use("What matters")
    explorer._page.use("solve a_1")
    explorer._page.use("Take this value")
    assert form.sheet["a_1"] == explorer.sheet["a_1"] == 60  # Table 8.5
    form.set(t_1="<b>thick")
    assert explorer.sheet is None and not explorer._page.html
    assert "cannot be used" in explorer._head.html and "<b>thick" not in explorer._head.html


def test_a_solution_reaches_the_inputs():
    explorer = CheckExplorer({"kind": "dowel-connection", **checks.find("dowel-connection").example, "a_1": 90})
    explorer._head.use("What matters")
    explorer._page.use("unknown", "a_1")
    explorer._page.use("Take this value")
    explorer._head.use("Inputs")
    assert explorer._holder.children and explorer.sheet["a_1"] == 60  # Table 8.5


def test_bad_input_gets_a_message_and_stays_text():
    explorer = CheckExplorer()
    explorer._page.use("search", "<img src=x>")
    assert "Nothing in this check" in explorer._page.html and "<img" not in explorer._page.html
    explorer._head.use("Failure modes")
    assert len(re.findall("The deformed fastener", explorer._page.html)) > 1
    for typed, message in (("<img>", "No map"), ("nan", "No map"), ("500", "must be less"), ("4 cm", "<svg")):
        explorer._page.use("Across from", typed)
        explorer._page.use("Draw")
        assert message in explorer._page.html and "<img" not in explorer._page.html
    for bad in ("screw", "calculation", {"d": 8}, 3):
        with pytest.raises(timbercalc.InputError):
            CheckExplorer(bad)
