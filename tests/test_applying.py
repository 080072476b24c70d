"""Which inputs bear on a case."""

import random

import pytest
from generators import cases, start
from support import DATA

from timbercalc import InputError, checks
from timbercalc.files import projects
from timbercalc.studies.applying import applicable

STEEL = {"member_1": "steel", "t_1": 6, "L": 140, "l_g": None}
CUSTOM = {"product": "custom", "M_y_k": 20000, "f_ax_k": 11, "rho_a": 350, "f_head_k": 10, "f_tens_k": 20, "d_h": 22}
SCREWS, DOWELS = "screw-connection", "dowel-connection"
# Asked for only to be held within a range. A figure within it changes nothing.
PLAUSIBLE = {"kg/m³": [350, 420], "mm": [17, 140], "°": [10, 80]}


def applies(kind, **changes):
    return applicable(checks.find(kind), start(kind) | changes)


@pytest.mark.parametrize(
    "kind, without, with_them, names",
    [
        (SCREWS, {}, STEEL, "plate_grade e_1_plate e_2_plate"),
        (SCREWS, STEEL, {}, "eps_1 alpha_1 species_1 rho_k_1 rho_mean_1 f_h_k_1 a_3_1 end_1 a_4_t_1 a_4_c_1 layout_1"),
        (SCREWS, {}, {"member_2": "CLT", "rho_k_2": 350}, "layers_2"),
        (SCREWS, {}, {"member_2": "LVL", "rho_k_2": 480}, "beta_2"),
        (SCREWS, {}, CUSTOM, "product_name thread steel eps_min"),
        (SCREWS, {}, {"product": "Timtec plus"}, "alternative_k_ax"),
        (SCREWS, {"product": "Timtec plus"}, {}, "tip head_type"),
        (SCREWS, {"n": 1, "rows": 1}, {}, "a_1 a_2"),
        (DOWELS, {}, {"fastener": "bolt"}, "d_washer"),
        (DOWELS, {}, {"member_2": "C24", "t_2": 80}, "alpha_2 species_2 rho_k_2 a_3_2"),
        (DOWELS, {"member_2": "C24", "t_2": 80}, {}, "plate_grade e_1_plate d_0"),
        (DOWELS, {}, {"reinforcement": "Timtec plus VG", "d_screw": 8, "L_screw": 200}, "d_screw L_screw n_screw"),
        ("inclined-screws", {}, {"arrangement": "crossed", "a_cross": 15}, "a_cross"),
        ("inclined-screws", {}, {"joint": "joist to header", "h_joist": 500}, "h_joist"),
    ],
)
def test_fields_come_and_go(kind, without, with_them, names):
    assert set(names.split()) & applies(kind, **without) == set()
    assert set(names.split()) <= applies(kind, **with_them)


def test_what_would_switch_something_on_applies():
    assert {"washer", "predrilled", "k_mod", "F_c_Ed"} <= applies(SCREWS)
    assert "reinforcement" in applies(DOWELS)
    assert "e_w" in applies("insulation-parallel")


@pytest.mark.parametrize("changes", [{"d": "thick"}, {"t_1": None}, {"L": 5000}, {"service_class": None}])
def test_it_cannot_be_told_unless_the_check_runs_to_its_end(changes):
    assert applies(SCREWS, **changes) is None


def values_for(described, rng):
    if described.form == "flag":
        return [True, False]
    if described.form == "choice":
        return rng.sample(described.options, 2)
    if described.form == "text":
        return ["80 C24; 80 C24"]
    low, high = described.limits
    if described.form == "integer":
        return [rng.randint(int(low), min(5, int(high)))]
    return [min(high, max(low, value)) for value in PLAUSIBLE.get(described.unit, [1.2, 30])]


def outcome(sheet):
    return sheet.verdict, [(step.name, step.value) for step in sheet.steps], [c.met for c in sheet.conditions]


@pytest.mark.parametrize("name", checks.NAMES)
def test_an_input_that_does_not_apply_changes_nothing(name):
    kind, rng = checks.find(name), random.Random(name)
    sound = [c for file in ("sound", "sound-2") for c in projects.load(DATA / f"verdicts/{file}.toml").cases()]
    for inputs in [case for case, _ in cases(name, 12)] + [case.inputs for case in sound if case.kind == name]:
        if (names := applicable(kind, inputs)) is None:
            continue
        assert {key for key, i in kind.inputs.items() if i.required or i.load} <= names
        expected = outcome(kind.run(inputs))
        for key in sorted(kind.inputs.keys() - names):
            for value in values_for(kind.inputs[key], rng) + [None] * (key in inputs):
                try:
                    assert outcome(kind.run(inputs | {key: value})) == expected, (key, value, inputs)
                except InputError as error:
                    assert key.startswith("layers") or name == "fastener-group"  # which refuses other fasteners' inputs
                    assert key == "product" or [problem.key for problem in error.problems] == [key]
