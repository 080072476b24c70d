"""Reviewing a submission."""

import base64
import io
import json
import random
import re

import generators
import pypdf
import pypdf.annotations
import pytest
from support import ROOT, case_text, command, inputs, screw, sheet, write

import timbercalc
from timbercalc import checks
from timbercalc.files import projects
from timbercalc.render import reports
from timbercalc.review import known_slips as slips
from timbercalc.review.findings import examine


def finding(kind, case, **claims):
    text = case_text(
        kind, **dict.fromkeys(inputs(kind)) | case | {f"claimed_{name}": value for name, value in claims.items()}
    )
    (parsed,) = projects.parse("case.toml", text.encode()).cases()
    return examine(parsed, parsed.run())


def claim(kind, symbol, value, **changes):
    (only,) = finding(kind, inputs(kind, **changes), **{symbol: value}).claims
    return only


def written(s, name, digits):
    return f"{s[name]:#.{digits}g} {s.units()[name]}".strip()


SCREWED = {slips.DENSITY, slips.LENGTH, slips.OTHER_ETA, slips.MODE, slips.ANGLE}
APPLY = {
    "screw-connection": SCREWED | {slips.N_EF, slips.ROPE, slips.PLATE, slips.LITERAL},
    "inclined-screws": SCREWED | {slips.N_EF},
    "jointed-beam": SCREWED,
    "plate-fastener": {slips.DENSITY, slips.LENGTH, slips.MODE, slips.N_EF, slips.PLATE, slips.ANGLE, slips.LITERAL},
    "dowel-connection": {slips.DENSITY, slips.MODE, slips.N_EF, slips.ROPE, slips.PLATE, slips.ANGLE},
    "fastener-group": {slips.DENSITY, slips.MODE, slips.N_EF, slips.ROWS},
    "bearing-reinforcement": SCREWED | {slips.LITERAL},
    "tension-reinforcement": SCREWED,
    "notch-reinforcement": SCREWED | {slips.N_EF},
    "hole-reinforcement": SCREWED | {slips.LITERAL},
    "shear-reinforcement": SCREWED | {slips.LITERAL},
    "insulation-parallel": SCREWED,
    "insulation-perpendicular": SCREWED | {slips.LITERAL},
    "insulation-alternating": SCREWED | {slips.LITERAL},
    "idefix": SCREWED | {slips.LITERAL},
    "idefix-ifs": SCREWED,
    "idefix-dwd": {slips.DENSITY, slips.ANGLE},
    "zafix": {slips.DENSITY, slips.MODE, slips.LITERAL},
    "post-base": SCREWED | {slips.LITERAL},
}


@pytest.mark.parametrize("kind", checks.NAMES)
def test_each_slip_is_found_and_named_in_each_kind_that_it_applies_to(kind):
    rng, planted = random.Random(kind), set()
    wanted = APPLY[kind] | {slips.K_MOD, slips.GAMMA, slips.THOUSAND}
    for case, right in generators.cases(kind):
        candidates = (
            [slip for slip in slips.slips_for(right) if slip.category in wanted - planted]
            if right.verifications
            else []
        )
        rng.shuffle(candidates)
        for slip in candidates:
            wrong = None if slip.category in planted else slip.run(right)
            changed = [
                s.name
                for s in right.steps
                if wrong and s.value and abs(wrong.values.get(s.name, s.value) / s.value - 1) > 0.01
            ]
            if changed:
                found = finding(kind, case, **{name: written(wrong, name, 5) for name in (changed[-1], changed[0])})
                assert found.first_divergence == changed[0]
                assert all(c.status != "agrees" and slip.text in c.likely_cause for c in found.claims), slip.text
                planted.add(slip.category)
    assert planted == wanted


@pytest.mark.parametrize("kind", checks.NAMES)
def test_correct_submissions_rounded_to_three_digits_raise_no_comment(kind):
    for case, right in generators.cases(kind)[:12]:
        claims = {step.name: written(right, step.name, 3) for step in right.steps} | {"verdict": right.verdict}
        claims |= {"utilisation": float(f"{right.utilisation:.3g}")} if right.utilisation else {}
        assert finding(kind, case, **claims).comments == []


# Derived without the library, for the example with a_1 = 200: F_v_Rk = 3245.8 N, F_ax_Rk = 2523 N, four screws.
@pytest.mark.parametrize(
    ("symbol", "value", "status", "cause"),
    [
        ("F_v_Rd", 4 * 3.2458 / 1.3, "unsafe", "k_mod left out"),
        ("F_v_Rd", 4 * 3.2458 * 0.8, "unsafe", "gamma_M left out"),
        ("F_v_Rd", 4 * 3.2458 * 0.6 / 1.3, "conservative", "k_mod = 0.6 taken"),
        ("F_ax_Rd", 4 * 2.523 * 0.8 / 1.3, "unsafe", "n taken for n_ef"),
        ("F_ax_Rk", 2.523 * 1.2**0.8, "unsafe", "mean density"),
        ("F_ax_Rk", 11.1 * 0.64 * 1.1**0.8, "unsafe", "forgotten: head pull-through"),
        ("F_ax_Rk", 0.013 * 14.5**2, "unsafe", "f_head_k = 13 from ETA-12/0197"),
        ("F_w_Rk_2", 11.1 * 0.96 * 1.1**0.8, "unsafe", "full length in the timber"),
        ("F_ax_Rk", 2523, "unsafe", "factor of 1000"),
        ("F_v_Rk", 3.2458 - 2.523 / 4, "conservative", "rope effect left out"),
    ],
)
def test_slips_worked_out_without_the_library(symbol, value, status, cause):
    found = claim("screw-connection", symbol, float(f"{value:.3g}"), a_1=200)
    assert found.status == status and cause in found.likely_cause


def test_a_literal_reading_is_named():
    """With d for d_1, N_pl is (8 / 5.2)² times too high."""
    found = claim("bearing-reinforcement", "N_pl_k", 50.27)
    assert found.status == "unsafe" and "literal reading of ETA-11/0425" in found.likely_cause


def test_if_no_slip_fits_the_review_says_so():
    found = finding("screw-connection", inputs("screw-connection"), F_v_Rd=77.77)
    assert found.claims[0].likely_cause is None and "No known slip" in found.comments[0]


@pytest.mark.parametrize(
    ("kind", "symbol", "higher_is"),
    [("screw-connection", "F_v_Rd", "unsafe"), ("screw-connection", "f_h_k_1", "unsafe"),
     ("screw-connection", "gamma_M", "conservative"),
     ("screw-connection", "eta_v", "conservative"), ("notch-reinforcement", "F_t_90_Ed", "conservative"),
     ("notch-reinforcement", "l_ef", "unsafe"),
     ("bearing-reinforcement", "lambda_k", "conservative"), ("shear-reinforcement", "sigma_90_d", "conservative"),
     ("insulation-alternating", "F_c_Ed_S", "conservative"), ("insulation-parallel", "T_s_S", "conservative")],
)  # fmt: skip
def test_the_direction_depends_on_the_quantity(kind, symbol, higher_is):
    s = sheet(kind)
    higher, lower = (
        claim(kind, symbol, f"{s[symbol] * factor:.5g} {s.units()[symbol]}").status for factor in (1.1, 0.9)
    )
    assert higher == higher_is and {higher, lower} == {"unsafe", "conservative"}


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("3.2 kN", "agrees"),
        ("3.20 kN", "conservative"),
        ("3250 N", "agrees"),
        ("3251 N", "unsafe"),
        ("3300 N", "unsafe"),
    ],
)
def test_a_claim_agrees_within_the_digits_it_was_given_to(text, status):
    assert claim("screw-connection", "F_v_Rk", text).status == status  # 3245.8 N


def test_a_set_tolerance(tmp_path):
    path = write(tmp_path / "s.toml", case_text("screw-connection", claimed_F_v_Rk="3300 N"))
    assert (command("review", path).status, command("review", path, "--tolerance", "2").status) == (1, 0)


def test_a_resistance_claimed_outside_the_scope_is_unsafe():
    found = finding("screw-connection", inputs("screw-connection", service_class=3), F_v_Rd=7.73, verdict="pass")
    assert [c.status for c in found.claims] == ["unsafe", "unsafe"] and "service class 3" in found.comments[0]


def test_the_example_submission(tmp_path):
    ran = command("review", ROOT / "examples/submission.toml", "--json", "-o", tmp_path / "review.pdf")
    (found,) = json.loads(ran.out)["checks"]
    assert ran.status == 1 and (found["first_divergence"], found["verdict_changes"]) == ("F_v_Rd", True)
    assert [c["status"] for c in found["claims"]] == ["agrees", "agrees", "unsafe", "unsafe", "unsafe"]
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "review.pdf").pages)
    for part in (
        "Comments",
        "Claimed against computed",
        "n taken for n_ef",
        "Date and signature",
        "Recomputed. Tie splice",
    ):
        assert part in text


def test_a_pass_that_rests_on_an_override_gets_a_comment():
    found = finding("screw-connection", inputs("screw-connection", F_ax_Ed=6, F_v_Ed=None, f_head_k=20))
    assert found.sheet.verdict == "pass" and "rests on the submitter's own f_head_k" in found.comments[0]
    assert [(o["symbol"], o["given"], o["catalogue"]) for o in found.to_dict()["overrides"]] == [("f_head_k", 20, 12)]


def test_claims_in_a_schedule_and_bad_claims(tmp_path):
    text = "kind;product;timber;b;h;F_t_Ed;k_mod;service_class;CLAIMED_f_t_rk [N];claimed_utilisation\n"
    text += "zafix;ZF 30;C24;120;120;2,5;0,8;1;5700;71 %\nzafix;ZF 30;C24;120;120;2,5;0,8;1;much;\n"
    ran = command("review", write(tmp_path / "s.csv", text), "--json")
    assert ran.status == 2 and "row 3, column I" in ran.err
    assert [c["status"] for c in json.loads(ran.out)["checks"][0]["claims"]] == ["agrees", "agrees"]
    assert (
        "Did you mean 'F_t_Rk'"
        in command("review", write(tmp_path / "s.toml", case_text("zafix", claimed_F_t_Rkk=1))).err
    )


def test_nothing_in_a_submission_is_executed(tmp_path):
    code = f"__import__('pathlib').Path({str(tmp_path / 'ran')!r}).touch()"
    for key in ("claimed_F_t_Rk", f"claimed_{code}", "b", "product", "timber"):
        assert command("review", write(tmp_path / "s.toml", case_text("zafix", **{key: code}))).status == 2
    assert not (tmp_path / "ran").exists()


def test_two_revisions(tmp_path):
    old = write(tmp_path / "old.toml", case_text("zafix", b="12 cm"))
    new = write(
        tmp_path / "new.toml",
        case_text("zafix", F_v_Ed=9) + case_text("idefix").split("\n", 1)[1].replace('"A"', '"B"'),
    )
    changes = {
        (c["check"], c["what"]): (c["before"], c["after"]) for c in timbercalc.review_file(new, against=old)["changes"]
    }
    assert set(changes) == {("A", "F_v_Ed"), ("A", "utilisation"), ("A", "verdict"), ("B", "added")}
    assert changes["A", "verdict"] == ("pass", "fail")


def flags(path):
    return " ".join(timbercalc.review_file(path)["report_flags"])


@pytest.fixture(params=[".pdf", ".html"])
def report(request, tmp_path):
    sheet("zafix").save(tmp_path / f"report{request.param}")
    return tmp_path / f"report{request.param}"


def test_an_untouched_report_raises_no_flag(report):
    assert command("review", report).status == 0


def test_a_report_from_another_program_or_other_data_is_flagged(report, monkeypatch):
    monkeypatch.setattr(reports, "__version__", "0.9")
    monkeypatch.setattr(reports, "data_hash", lambda: "0" * 12)
    sheet("zafix").save(report)
    assert re.fullmatch("The program has changed.*The product data has changed[^:]*:[^:]*", flags(report))


def test_edited_html_is_flagged(tmp_path):
    screw(F_v_Ed=40).save(tmp_path / "a.html")
    markup = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert 'Printed: "Verdict: pass' in flags(
        write(tmp_path / "b.html", markup.replace("Verdict: fail", "Verdict: pass"))
    )
    assert "altered" in flags(write(tmp_path / "c.html", markup.replace("body{", ".bad{display:none}body{")))
    attached = re.search(r'download="input[^>]*base64,([^"]*)', markup)[1]
    swapped = base64.b64encode(base64.b64decode(attached).replace(b"F_v_Ed = 40", b"F_v_Ed = 4")).decode()
    assert "its hash differs" in flags(write(tmp_path / "d.html", markup.replace(attached, swapped)))


def test_edited_pdf_is_flagged_but_one_that_was_only_saved_again_is_not(tmp_path):
    for name, load in (("fails", 30), ("passes", 3)):
        sheet("zafix", F_v_Ed=load).save(tmp_path / f"{name}.pdf")

    def saved(edit):
        writer, out = pypdf.PdfWriter(clone_from=tmp_path / "fails.pdf"), io.BytesIO()
        edit(writer)
        writer.write(out)
        return write(tmp_path / "edited.pdf", out.getvalue())

    def swap_page(writer):
        writer.remove_page(1)
        writer.insert_page(pypdf.PdfReader(tmp_path / "passes.pdf").pages[1], 1)

    assert flags(saved(lambda writer: None)) == ""
    assert "Verdict: pass" in flags(saved(swap_page))
    assert "altered" in flags(
        saved(
            lambda writer: writer.add_annotation(1, pypdf.annotations.FreeText(text="pass", rect=(50, 700, 300, 750)))
        )
    )
