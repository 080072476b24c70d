"""What must hold for every kind, on seeded variations of its example."""

import json
import math

import generators
import pytest
from support import inputs, sheet

import timbercalc
from timbercalc import checks
from timbercalc.files import case_file, projects
from timbercalc.products import tables
from timbercalc.render import html
from timbercalc.render.drawings import draw
from timbercalc.render.sheet_blocks import sheet_blocks

every_kind = pytest.mark.parametrize("kind", checks.NAMES)


@every_kind
def test_a_result_is_finite_or_a_clear_refusal(kind):
    found = generators.cases(kind)
    assert sum(bool(s.verifications) for _, s in found) > 20
    for _, s in found:
        json.dumps(s.to_dict(), allow_nan=False)
        assert s.verdict == "pass" or s.reasons
        assert [figure.name for figure in s.figures.values() if not figure.title] == []
        assert set(s.readings) <= set(tables.index("readings", "id"))
        if s.verdict == "pass":
            assert not s.unchecked and s.utilisation <= 1 and all(c.met for c in s.conditions)
        if s.outside:
            assert not s.values and s.outside.endswith(").")


@every_kind
def test_more_load_never_lowers_utilisation(kind):
    loads = [name for name, i in checks.find(kind).inputs.items() if i.load]
    compared = 0
    for case, before in generators.cases(kind):
        after = timbercalc.check(kind, **case | {name: 1.3 * case[name] for name in loads if name in case})
        if before.utilisation is not None and not before.stopped:
            compared += 1
            assert (after.utilisation or math.inf) >= before.utilisation - 1e-12, case
        assert not (before.verdict == "fail" and after.verdict == "pass"), case
    assert compared > 20


@every_kind
def test_weaker_timber_never_raises_a_resistance_within_the_same_rule(kind):
    compared = 0
    for case, before in generators.cases(kind):
        for name in [n for n in before.description.inputs if n.startswith("rho_k") and n in before.values]:
            try:
                after = timbercalc.check(kind, **case | {name: 0.93 * before[name]})
            except timbercalc.InputError:
                continue
            if [(s.name, s.formula) for s in after.steps] != [(s.name, s.formula) for s in before.steps]:
                continue
            # In dense timber GH caps the axial capacity by the steel that the shear leaves; weaker timber eases it.
            capped = kind == "plate-fastener" and "F_t_Rk" in before.values
            # The printed coefficients of the interlayer modes rise with beta, and only ever lower the derived value.
            capped = capped or min(s.values.get(k, 1) for s in (before, after) for k in ("k_d", "k_f")) < 1
            for result in before.description.results:
                if result.endswith(("_Rk", "_Rd")) and result in before.values and not capped:
                    assert after[result] <= before[result] * (1 + 1e-12), (result, name, case)
            compared += 1
    assert compared > 20


@every_kind
def test_a_saved_case_reloads_to_the_same_sheet(kind):
    for number, (_, s) in enumerate(generators.cases(kind)):
        s.id = "1"
        (case,) = projects.parse("case.toml", case_file.dumps([case_file.table_of(s)]).encode()).cases()
        again = case.run()
        assert again.to_dict() == s.to_dict()
        if number % 4 == 0:
            assert html.fragment(sheet_blocks(again)) == html.fragment(sheet_blocks(s))


@every_kind
def test_unusable_values_get_a_message(kind):
    for name, described in checks.find(kind).inputs.items():
        bad = [[1], {"a": 1}, b"8", "x" * (described.longest + 500)]
        if described.numeric:
            bad += [min(0, described.limits[0]) - 1]  # a signed load or an angle may be -1
            bad += [math.inf, -math.inf, 1e300, 10**400, True, "abc", "", "1e999", "nan", "5 parsec", 1j]
        elif described.form != "text":
            bad += ["no such thing", 2.5]
        for value in bad:
            with pytest.raises(timbercalc.InputError) as raised:
                timbercalc.check(kind, **inputs(kind) | {name: value})
            assert raised.value.problems[0].key == name
            assert "llowed" in str(raised.value) or "Range" in str(raised.value)


@every_kind
def test_extreme_but_allowed_values_give_a_sheet_or_a_message(kind):
    for name, described in checks.find(kind).inputs.items():
        for value in (*described.limits, 0) if described.numeric else described.options[:20] or [True, "1"]:
            try:
                s = timbercalc.check(kind, **inputs(kind) | {name: value})
            except timbercalc.InputError as error:
                assert error.problems[0].message
            else:
                json.dumps(s.to_dict(), allow_nan=False)
                assert "nan" not in draw(s)


@every_kind
def test_zero_loads_are_no_pass(kind):
    loads = {name: 0 for name, i in checks.find(kind).inputs.items() if i.load and name in inputs(kind)}
    assert sheet(kind, **loads).verdict == "incomplete"


# Inputs whose absence has a safe or stated default.
OPTIONAL = {
    "l_g", "F_ax_Ed", "F_v_Ed", "F_t_Ed", "F_c_Ed", "n", "rows", "theta", "arrangement", "eps", "eps_1", "eps_2", "A",
    "a", "x",
    "support", "k_c_90", "shear_planes",
}  # fmt: skip


UNUSED_OR_DEFAULTED = {
    "tension-reinforcement": {"V_Ed"},
    "insulation-alternating": {"sigma_10"},
    "fastener-group": {"plate_leaves", "free_end_1", "e_x"},
    "idefix": {"b_H", "f_u_bolt"},
    "plate-fastener": {"f_u_plate"},
    "post-base": {"f_u_bolt", "f_y_rod"},
}


@every_kind
def test_leaving_out_an_input_is_no_pass(kind):
    for name in set(inputs(kind)) - OPTIONAL - UNUSED_OR_DEFAULTED.get(kind, set()):
        try:
            assert sheet(kind, **{name: None}).verdict != "pass", name
        except timbercalc.InputError as error:
            assert name in str(error)
