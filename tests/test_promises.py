"""What a pass promises: safe bounds, overrides within their range, and the facts beside the verdict."""

import contextlib
import json

import generators
import pytest
from support import case_text, command, inputs, rows, screw, sheet, write

import timbercalc
from timbercalc import checks
from timbercalc.core.resources import table
from timbercalc.products import catalogue
from timbercalc.render import html
from timbercalc.render.sheet_blocks import sheet_blocks

every_kind = pytest.mark.parametrize("kind", checks.NAMES)
FACTORS = (0.01, 0.5, 0.95, 1.05, 2, 100)


def overridden(kind, most):
    """(sheet, name, sheet with that one figure replaced), for each figure that an input may replace."""
    for case, before in generators.cases(kind)[:most]:
        for name, figure in before.figures.items():
            described = before.description.inputs.get(name)
            if described and name not in case and isinstance(figure.value, float):
                for factor in FACTORS:
                    with contextlib.suppress(timbercalc.InputError):
                        value = factor * figure.value / described.scale
                        yield before, name, timbercalc.check(kind, **case | {name: value})


def names(sheet, name):
    return any(f"{name} = " in fact for fact in sheet.relies_on)


@every_kind
def test_each_favourable_override_stands_beside_the_verdict(kind):
    favourable = 0
    for before, name, after in overridden(kind, 12):
        if after.verdict == "pass" and (before.verdict != "pass" or after.utilisation < before.utilisation - 1e-9):
            favourable += 1
            assert names(after, name), (name, after.given)
    assert favourable


@every_kind
def test_no_override_lifts_a_limit_of_scope(kind):
    described = checks.find(kind).inputs
    example = timbercalc.check(kind, **generators.start(kind))
    figures = {name: f.value for name, f in example.figures.items() if name in described and type(f.value) is float}
    beyond = [case for case, before in generators.cases(kind) if before.verdict == "outside-scope"][:8]
    beyond.append(generators.start(kind) | {"k_mod": 1.1})
    for case in beyond:
        for name in figures.keys() - case.keys():
            for factor in FACTORS:
                with contextlib.suppress(timbercalc.InputError):
                    after = timbercalc.check(kind, **case | {name: factor * figures[name] / described[name].scale})
                    assert after.verdict != "pass", (name, after.given)


@every_kind
def test_no_figure_passes_at_a_hundred_times_in_its_favour(kind):
    for before, name, after in overridden(kind, 6):
        if (
            before.utilisation
            and before[name]
            and after.verdict == "pass"
            and before.description.inputs[name].unit != "mm"
        ):
            assert 0.05 < after[name] / before[name] < 20 or after.utilisation >= before.utilisation - 1e-9, name


@pytest.mark.parametrize(
    ("material", "density"), [("C50", 350), ("D30", 420)], ids=["spacings above 420", "pre-drilling above 500"]
)
def test_a_low_density_lifts_no_limit_of_the_class(material, density):
    assert screw(member_2=material, rho_k_2=density).verdict == screw(member_2=material).verdict != "pass"


def test_a_bound_that_holds_passes_and_says_so():
    bounded = screw(l_g=None, F_v_Ed=1, F_ax_Ed=None)
    assert bounded.verdict == "pass" and any(text.startswith("l_g is not given") for text in bounded.bounds)


def test_only_the_bound_fails_is_incomplete_and_names_the_input():
    pulled = {"member_1": "steel", "t_1": 8, "L": 160, "F_v_Ed": None}
    undecided = screw(**pulled, l_g=None, F_ax_Ed=12)
    assert undecided.verdict == "incomplete" and undecided.reasons[0].startswith("Give l_g")
    assert screw(**pulled, l_g=80, F_ax_Ed=12).verdict == "pass"
    assert screw(**pulled, l_g=None, F_ax_Ed=600).verdict == "fail"


def test_a_bolt_has_normal_clearance_unless_d_0_says_otherwise():
    joint = {"fastener": "bolt", "member_1": "steel", "t_1": 12, "member_2": "GL24h", "t_2": 120, "shear_planes": 1}
    joint |= {"d": 16, "t_1": 16}
    loose, tight = sheet("dowel-connection", **joint), sheet("dowel-connection", **joint, d_0=17)
    assert loose["d_0"] == 18  # EN 1090-2, Table 11
    assert loose["F_v_Rk"] < tight["F_v_Rk"]


SIZES = [p for p in catalogue.products() if p.d and p.document in ("ETA-12/0197", "ETA-25/0034")]


@pytest.mark.parametrize("product", SIZES, ids=lambda p: f"{p.name} {p.d}")
def test_each_timtec_and_unifix_size_passes_an_ordinary_lateral_joint(product):
    d = product.d
    length = min(max(25 * d, product.figures.get("L_min", 0)), product.figures.get("L_max", 1000))
    roomy = {f"{name}_{at}": 30 * d for name in ("a_3", "a_4_t", "a_4_c") for at in "12"} | {
        "a_1": 30 * d,
        "a_2": 9 * d,
    }
    members = {"t_1": 0.5 * length, "t_2": max(length, 100), "predrilled": length < 25 * d}
    result = screw(product=product.name, d=d, L=length, l_g=None, F_v_Ed=0.3, F_ax_Ed=None, **roomy, **members)
    assert result.verdict == "pass", result.reasons


@every_kind
def test_no_example_sets_a_waiver(kind):
    assert not {"splitting_elsewhere", "distances_confirmed", "batten_fixing", "mu"} & inputs(kind).keys()


@pytest.mark.parametrize("annex", [row["annex"] for row in table("gamma_M") if row["not_applied"]])
def test_an_annex_names_the_rules_that_are_not_applied(annex):
    assert any(f"national annex {annex}" in text for text in screw(annex=annex).excluded)


def test_the_facts_stand_beside_the_verdict_everywhere(tmp_path):
    changes = {"l_g": None, "F_ax_Ed": None, "F_v_Ed": 1, "f_ax_k": 11.5}
    result = screw(**changes)
    facts = [result.relies_on[-1], result.bounds[0], result.excluded[0]]
    file = write(tmp_path / "case.toml", case_text("screw-connection", **changes))
    ran = command("check", file, "-o", tmp_path / "results.csv")
    (entry,) = json.loads(command("check", file, "--json").out)["checks"]
    (row,) = rows(tmp_path / "results.csv")
    for fact, key in zip(facts, ("relies_on", "bounds", "excluded"), strict=True):
        assert fact in entry[key] and fact in row[key] and fact in ran.out
    page = html.fragment(sheet_blocks(result))
    assert max(page.index(text) for text in ("relies on", "as a bound", "leaves to you")) < page.index("<svg")


def test_a_broken_rule_is_the_headline():
    page = html.fragment(sheet_blocks(screw(a_3_2=20)))
    headline = page[page.index("Verdict: fail") :].split("</")[0]
    assert "tilisation" not in headline and "end" in headline
    assert "Verdict: fail. Not met: Distances in member 1" in html.fragment(sheet_blocks(screw(a_1=40)))
