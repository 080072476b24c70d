"""Actions, their combinations, and loads that change sign."""

import itertools
import json
import random

import pytest
from support import DATA, case_text, command, inputs, write

import timbercalc
from timbercalc import InputError, checks
from timbercalc.files import projects
from timbercalc.files.cases import Case
from timbercalc.loads import senses
from timbercalc.studies.minima import at_minima

EXAMPLES = {
    e["id"]: e for e in json.loads((DATA / "combination_examples.json").read_text(encoding="utf-8"))["examples"]
}


def unloaded(kind, **changes):
    described = checks.find(kind).inputs
    return {k: v for k, v in inputs(kind).items() if not described[k].load and k != "load_duration"} | changes


def act(name, type, **rest):
    return {"name": name, "type": type} | rest


def combined(kind, *actions, **changes):
    """The sheet of each combination, by its name."""
    case = Case("", "A", kind, unloaded(kind, **changes) | {"action": list(actions)})
    return {one.load_case: one.run() for one in case.expand()}


def worst(sheets):
    return max(sheets.values(), key=lambda sheet: sheet.badness)


def _limtre(id, kind, load, scale=1.0, **snow):
    """Sweden's form has the Norwegian example's 1.2 G + 1.5 Q. Its line loads stand as forces in kN."""
    given = {key: value for key, (value, _) in EXAMPLES[id]["inputs"].items()}
    wind = {"load_duration": "instantaneous", "psi_0": given["psi_0_wind"], "group": "wind"}
    actions = [
        act("G", "permanent", **{load: given["g_k"] * scale}),
        act("S", "snow", load_duration="short-term", **snow, **{load: given["s_k"] * scale}),
        *(
            act(name, "wind", **wind, **{load: given[key]})
            for name, key in (("W", "w_k"), ("U", "w_k_suction"))
            if key in given
        ),
    ]
    return combined(kind, *actions, annex="SE", consequence_class=3, service_class=1)


def _agrees(id, key, value):
    expected, _, tolerance = EXAMPLES[id]["expected"][key]
    return value / 1000 == pytest.approx(expected, abs=tolerance * 1.0001)


def test_limtreboka_3_the_smaller_load_governs():
    sheets, id = _limtre("limtre-3-combinations", "dowel-connection", "F_v_Ek"), "limtre-3-combinations"
    snow, both, uplift = (
        sheets[f"{name} (6.10b)"] for name in ("1.2 G + 1.5 S", "1.2 G + 1.5 S + 0.9 W", "1 G + 1.5 U")
    )
    assert _agrees(id, "E_snow", snow["F_v_Ed"]) and _agrees(id, "E_snow_wind", both["F_v_Ed"])
    assert _agrees(id, "E_uplift", uplift["F_v_Ed_sum"]) and uplift["F_v_Ed"] == pytest.approx(950)
    assert worst(sheets) is snow and (snow["k_mod"], both["k_mod"]) == (0.9, 1.1)


def test_limtreboka_9_the_wind_outweighs_its_k_mod():
    id = "limtre-9-combinations"
    sheets = _limtre(id, "notch-reinforcement", "V_Ek", scale=EXAMPLES[id]["inputs"]["cos_pitch"][0], psi_0=0.7)
    assert _agrees(id, "E_snow", sheets["1.2 G + 1.5 S (6.10b)"]["V_Ed"])
    assert _agrees(id, "E_wind_snow", worst(sheets)["V_Ed"]) and worst(sheets).id.endswith("1.5 W + 1.05 S (6.10b)")


G, S, W = act("G", "permanent", V_Ek=10), act("S", "snow", V_Ek=20), act("W", "wind", V_Ek=4)


@pytest.mark.parametrize(
    ("settings", "loads"),
    [  # by hand, from the factors of EN 1990, Annex A1 and of the annexes
        ({}, {13.5: 0.6, 43.5: 0.8, 47.1: 0.9}),
        ({"combination": "6.10a/b"}, {13.5: 0.6, 41.475: 0.8, 45.075: 0.9}),
        ({"annex": "DE"}, {13.5: 0.6, 43.5: 0.9, 47.1: 1.0}),
        ({"annex": "UK", "combination": "6.10a/b"}, {13.5: 0.6, 42.4875: 0.8, 45.4875: 1.1}),
        ({"annex": "DK", "consequence_class": 2}, {12: 0.6, 40: 0.9, 41.8: 1.1}),
        ({"annex": "DK"}, {13.2: 0.6, 44: 0.9, 45.98: 1.1}),
        ({"annex": "SE", "consequence_class": 2}, {12.285: 0.6, 38.22: 0.8, 39.858: 0.9}),
    ],
)
def test_design_loads_and_k_mod_by_annex(settings, loads):
    sheets = combined("notch-reinforcement", G, S, W, **settings).values()
    assert {round(sheet["V_Ed"] / 1000, 6): sheet["k_mod"] for sheet in sheets} == loads


def test_an_annex_without_confirmed_factors_says_so_and_a_favourable_choice_is_relied_on():
    sheet = worst(combined("notch-reinforcement", G, S | {"load_duration": "short-term", "psi_0": 0.2}, annex="FR"))
    assert "The recommended ones are used" in " ".join(sheet.warnings)
    assert "S is short-term, as the user states" in " ".join(sheet.relies_on) and "psi_0 = 0.2" in " ".join(
        sheet.relies_on
    )


def test_a_check_that_fails_only_in_the_highest_class_asks_for_its_class():
    capacity = worst(combined("notch-reinforcement", G, annex="DK", consequence_class=2)).utilisation
    heavy = G | {"V_Ek": 9.9 / capacity}
    assert [
        worst(combined("notch-reinforcement", heavy, annex="DK", **given)).verdict
        for given in ({}, {"consequence_class": 2}, {"consequence_class": 3})
    ] == ["incomplete", "pass", "fail"]


def test_a_reversed_load_swaps_the_edges_and_an_end_that_is_named():
    # Table 8.5 for a dowel of 12 mm across the grain: 4 d to the loaded edge, and 3 d to the other.
    joint = {"alpha_1": 90, "a_4_t_1": 300, "a_4_c_1": 40, "a_3_1": 500, "end_1": "unloaded"}
    actions = act("G", "permanent", F_v_Ek=1), act("W", "wind", F_v_Ek=-3)
    sheets = combined("dowel-connection", *actions, **joint)
    uplift = sheets["1 G + 1.5 W"]
    assert sheets["1.35 G"].verdict == "pass" and "loaded edge (40 mm; at least 48 mm)" in " ".join(uplift.failures)
    assert (uplift["F_v_Ed"], uplift.given["end_1"]) == (3500, "loaded")
    cases = Case(
        "", "A", "dowel-connection", unloaded("dowel-connection", **joint) | {"action": list(actions)}
    ).expand()
    assert at_minima(checks.find("dowel-connection"), [case.inputs for case in cases])["a_4_c_1"] == 48
    assert "end_1" not in combined("dowel-connection", *actions)["1 G + 1.5 W"].given


def test_a_lasting_action_that_swings_the_force_adds_half_the_opposite():
    dead = act("G", "permanent", F_v_Ek=10)
    sheets = combined("dowel-connection", dead, act("Q", "imposed A", F_v_Ek=-20))
    # 8.1.5 with 1.35 × 10 = 13.5 one way and 1.5 × 20 − 10 = 20 the other
    assert sorted((sheet["F_v_Ed"], sheet["k_mod"]) for sheet in sheets.values()) == [
        (13500, 0.6),
        (20000, 0.8),
        (23500, 0.8),
        (26750, 0.8),
    ]
    assert len(combined("dowel-connection", dead, act("W", "wind", F_v_Ek=-20))) == 2


@pytest.mark.parametrize(
    ("kind", "load", "statement", "said"),
    [
        ("zafix", "F_t_Ek", "contact", "compression of 1.35 kN"),
        ("notch-reinforcement", "V_Ek", "reversal_elsewhere", "1.35 kN the other way"),
    ],
)
def test_what_a_joint_cannot_take_is_said_and_bars_a_pass_until_it_is_stated(kind, load, statement, said):
    actions = act("G", "permanent", **{load: -1}), act("W", "wind", **{load: 2})
    sheet = worst(combined(kind, *actions))
    assert sheet.verdict == "incomplete" and said in " ".join(sheet.unchecked)
    sheet = worst(combined(kind, *actions, **{statement: True}))
    assert sheet.verdict == "pass" and "up to 1.35 kN" in " ".join(sheet.relies_on)
    assert worst(combined(kind, actions[0], **{statement: True})).verdict == "incomplete"


def test_compression_goes_to_the_input_that_takes_it():
    sheets = combined("post-base", act("G", "permanent", F_c_Ek=10), act("W", "wind", F_t_Ek=8))
    assert (sheets["1.35 G"]["F_c_Ed"], sheets["1 G + 1.5 W"]["F_t_Ed"]) == (13500, 2000)


# EN 1990, Table A1.1, and the durations of EN 1995-1-1, Table 2.2, by their place in DURATIONS
DURATIONS = ("permanent", "long-term", "medium-term", "short-term", "instantaneous")
TYPES = {"imposed A": (0.7, 2), "imposed E": (1, 1), "imposed H": (0, 2), "snow": (0.5, 2), "wind": (0.6, 3)}


def _brute_force(actions, names):
    """Every combination of (6.10), as signed loads and a duration. It shares no code with the program."""
    dead, variable = ([a for a in actions if (a["type"] == "permanent") == is_dead] for is_dead in (True, False))
    for gammas in itertools.product((1.35, 1.0), repeat=len(dead)):
        for size in range(len(variable) + 1):
            for present in itertools.combinations(variable, size):
                groups = [a["group"] for a in present if "group" in a]
                for lead in (present or [None]) if len(set(groups)) == len(groups) else ():
                    terms = [
                        *zip(gammas, dead, strict=True),
                        *((1.5 * (1 if a is lead else TYPES[a["type"]][0]), a) for a in present),
                    ]
                    duration = max([0, *(TYPES[a["type"]][1] for factor, a in terms[len(dead) :] if factor)])
                    yield [sum(factor * a.get(name, 0) for factor, a in terms) for name in names], duration


def _random_actions(rng, names, size, low):
    actions = []
    for i in range(size):
        type = "permanent" if i < rng.choice((1, 1, 2)) else rng.choice(list(TYPES))
        loads = {name: rng.uniform(low, 2) for name in rng.sample(names, rng.randint(1, len(names)))}
        group = {"group": rng.choice("ab")} if type != "permanent" and rng.random() < 0.4 else {}
        actions.append(act(f"A{i}", type, **loads, **group))
    return actions


@pytest.mark.parametrize("seed", range(60))
def test_each_combination_is_covered_by_one_that_is_kept(seed):
    rng, names = random.Random(seed), ["F_t_Ek", "F_v_Ek"]
    actions = _random_actions(rng, names, rng.randint(2, 7), -2)
    cases = Case("", "A", "post-base", unloaded("post-base") | {"action": actions}).expand()
    order = {"wind": 3} | {name: place for place, name in enumerate(DURATIONS)}
    kept = [
        ([load / 1000 for load in c.loading.combination.loads], order[c.loading.combination.duration])
        for c in cases
        if not c.loading.swings
    ]
    every = list(_brute_force(actions, names))
    for loads, duration in kept:
        assert any(duration == d and loads == pytest.approx(other, abs=1e-8) for other, d in every)
    for loads, duration in (pair for pair in every if any(pair[0])):
        assert any(
            d <= duration
            and all(a * b > 0 and abs(a) >= abs(b) - 1e-8 or a == b == 0 for a, b in zip(other, loads, strict=True))
            for other, d in kept
        )


@pytest.mark.parametrize("kind", checks.NAMES)
def test_no_combination_that_is_left_out_has_a_higher_utilisation(kind):
    """The checks are run for all of them, so this also tests that each kind grows with its loads."""
    described = checks.find(kind)
    loads = [part.load.name for part in senses.components(described)][: 1 if kind == "dowel-connection" else 3]
    names, is_roof = list(map(senses.twin, loads)), kind.startswith("insulation")
    for seed in range(3):
        actions = _random_actions(random.Random(seed), names, 4, 0.01)
        found = max(sheet.utilisation or 0 for sheet in combined(kind, *actions).values())
        every = [
            described.run(
                unloaded(kind, load_duration=DURATIONS[d])
                | ({"q_up_Ed": 0} if is_roof else {})
                | {n: v for n, v in zip(loads, values, strict=True) if v or is_roof}
            )
            for values, d in _brute_force(actions, names)
        ]
        assert found == pytest.approx(max(sheet.utilisation or 0 for sheet in every), rel=1e-6)


def test_twelve_actions_give_few_sheets():
    actions = _random_actions(random.Random(1), ["F_v_Ek", "F_ax_Ek"], 12, -2)
    assert len(Case("", "A", "screw-connection", unloaded("screw-connection") | {"action": actions}).expand()) < 200


SHARED = """
[[defaults.action]]
name = "Dead"
type = "permanent"
V_Ek = 10
F_t_Ek = 1

[[defaults.action]]
name = "Snow"
type = "snow"
load_duration = "short-term"
"""


def test_defaults_give_actions_to_the_checks_without_design_loads(tmp_path):
    notch = {"V_Ed": None, "load_duration": None}
    texts = [
        case_text("notch-reinforcement", **notch),
        case_text("notch-reinforcement", id="B", **notch, action=[{"name": "Snow", "V_Ek": "20000 N"}]),
        case_text("notch-reinforcement", id="C"),
    ]
    path = write(
        tmp_path / "a.toml", "format = 1\n" + SHARED + "".join(text.removeprefix("format = 1") for text in texts)
    )
    found = json.loads(command("check", path, "--json").out)
    assert [(c["id"], c["load_case"], c["values"]["V_Ed"]["value"]) for c in found["checks"]] == [
        ("A", "1.35 Dead", 13500),
        ("B", "1.35 Dead", 13500),
        ("B", "1.35 Dead + 1.5 Snow", 43500),
        ("C", "", 50000),
    ]
    assert [(g["id"], g["load_case"]) for g in found["governing"]] == [("B", "1.35 Dead + 1.5 Snow")]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"action": [G], "V_Ed": 1}, "V_Ed: give either"),
        ({"action": [G], "k_mod": 0.9}, "each combination has its own"),
        ({"action": [G, G]}, "action 2, name: 'G' stands twice"),
        ({"action": [G | {"type": "sleet"}]}, "action 1, type: 'sleet' is not known"),
        ({"action": [G | {"V_Ed": 1}]}, "Did you mean"),
        ({"action": [act("G", "permanent")]}, "has no load"),
        ({"action": [G | {"load_duration": "short-term"}]}, "too short"),
        ({"action": [S | {"load_duration": "instantaneous"}]}, "too short"),
        ({"action": [G | {"group": "a"}]}, "always acts"),
        ({"action": G}, r"\[\[check.action\]\]"),
        ({"action": []}, "allowed: 1 to 40"),
        ({"action": [G], "annex": "DE", "combination": "6.10a/b"}, "not held for the annex DE"),
        ({"action": [G | {"V_Ek": 1e5}]}, "V_Ed"),
        ({"forces": {"member": "B1"}}, "no table of forces"),
    ],
)
def test_bad_actions_get_a_message(changes, message):
    with pytest.raises(InputError, match=message):
        timbercalc.check("notch-reinforcement", **unloaded("notch-reinforcement", **changes))


def test_the_sheet_has_the_combination_as_a_formula_and_saves_its_actions(tmp_path):
    sheet = timbercalc.check("notch-reinforcement", **unloaded("notch-reinforcement"), action=[G, S, W])
    first = sheet.steps[0]
    assert (first.name, first.args, first.formula.evaluate(first.args)) == ("V_Ed", (1.35, 10000, 1.5, 20000), 43500)
    assert "Of 10 combinations, 3 can govern" in sheet._repr_html_()  # 2 factors on G, times G, S, W, S + W and W + S
    sheet.save(tmp_path / "a.toml")
    assert len(list(projects.load(tmp_path / "a.toml").cases())) == 3


def test_an_action_may_come_from_an_own_calculation(tmp_path):
    own = 'format = 1\n[[check]]\nid = "Loads"\nkind = "calculation"\nlines = "G_k = 10 # kN"\n'
    text = case_text("notch-reinforcement", V_Ed=None, action=[G | {"V_Ek": "G_k from Loads"}])
    assert (
        next(iter(projects.load(write(tmp_path / "a.toml", own + text.removeprefix("format = 1"))).cases())).id
        == "Loads"
    )
    assert list(projects.load(tmp_path / "a.toml").cases())[1].run()["V_Ed"] == 13500


def test_a_product_is_chosen_for_every_combination():
    actions = [act("G", "permanent", F_v_Ek=0.1), act("W", "wind", F_v_Ek=-5.7)]
    frame = timbercalc.select("zafix", **{k: v for k, v in unloaded("zafix").items() if k != "product"}, action=actions)
    assert dict(zip(frame["product"], frame["verdict"], strict=True)) == {"ZF 40": "pass", "ZF 30": "fail"}
