"""The language of own calculations. Expected values are worked by hand beside them, or by Python's own arithmetic."""

import io
import math
import random
import re
import time

import pypdf
import pytest
from test_read_back import read_back, survives_conversion

import timbercalc
from timbercalc import InputError
from timbercalc.core.units import UNITS
from timbercalc.formulas import library
from timbercalc.own import dimensions
from timbercalc.render import lines, mathml, reports, symbols, typst_math

BEAM = """b = 160  # mm, Width
h = 40  # cm, Depth
M_Ed = 50  # kNm, Design moment
f_m_d = 14.8  # N/mm², Bending strength
W = b * h**2 / 6  # mm³, Section modulus
sigma = M_Ed / W  # N/mm², Bending stress
verify sigma <= f_m_d  # Bending
"""
HOLDS = "\nverify 1 <= 2"


def calculated(text):
    return timbercalc.check("calculation", lines=text)


def test_a_beam_in_bending():
    sheet = calculated(BEAM.replace("\n", "\r\n"))
    assert (sheet["h"], sheet["M_Ed"], sheet["sigma"]) == (400, 50e6, pytest.approx(11.71875))  # 6·50e6 / (160·400²)
    assert (sheet.verdict, sheet.governing, sheet.utilisation) == ("pass", "Bending", pytest.approx(11.71875 / 14.8))
    assert "user's own" in sheet.relies_on[0] and [step.shown_in for step in sheet.steps[:3]] == ["mm", "cm", "kNm"]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("x = -1,5  # kN", -1500),
        ("x = 2  # m², Area", 2e6),
        ("x = 2  # [cm^4]", 2e4),
        ("x = 25  # kN/m3", 25e-6),
        ("x = 3  # kNm/m", 3000),
        ("x = 3  # kNm²", 3e9),
        ("x = 3  # kNm/rad", 3e6),
        ("x = 350  # kg/m³", 350),
        ("x = 5  # %", 0.05),
        ("x = 4  # Screws, in a row", 4),
        ("x = 4  # -, Factor m", 4),
        ("x = −2² · 3 × 10⁻¹", -1.2),
        ("x = 2^3^2", 512),
        ("lambda = 3\nγM = 2\nx = λ * gamma_M * √(4)", 12),
        ("x = min(1.5; 2) + sin(30)", 2),
        ("x = axial.HEAD(f_head_k=12, d_h=2 * 10, rho_k=350, rho_a=350)", 4800),  # 12 · 20²
    ],
)
def test_what_engineers_type(text, value):
    assert calculated(text)["x"] == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *(
            (f"x = 5  # {unit}, Load", "no known unit")
            for unit in ("KN", "kips", "mmm", "kN/qm", "t", "Mpa", "M", "kM", "yards")
        ),
        *((f"x = 5  # {text}", "unit first") for text in ("kN load", "Load in kN", "Load, kN", "Load [kN]", "kN; F")),
        ("x = 0.3 + 0.2  # kN/m²", "bare numbers"),
        ("x = 5 kN", "after a #"),
        ("x = 1,200", "ambiguous"),
        ("x = min(1,5, 2)", "ambiguous"),
        ("width = 2", "defined in line 2 already"),
        ("x = widht", "Did you mean 'width'"),
        ("x = x + 1", "before line 3"),
        ("x = 1 / (width - 1)", "divides by zero"),
        ("x = tan(90)", "divides by zero"),
        ("x = (-8)^0.5", "no real number"),
        ("x = sqrt(-width)", "no real number"),
        ("x = 9^9^9", "exponent"),
        ("x = 1e-30^20", "too small"),
        ("x = 1e999", "out of range"),
        ("x = " + "(" * 40 + "1" + ")" * 40, "nested"),
        ("x = 1" + "/2" * 30, "nested"),
        ("x = 1" + "+1" * 100, "over 150"),
        ("x = " + "1" * 600, "over 500"),
        ("x = log(1)", "no function"),
        ("x = ln(0)", "no real number"),
        ("x = acos(2)", "no real number"),
        ("x = exp(1000)", "too large"),
        ("x = 25  # m/s, Wind", "none of time, speed or mass"),
        ("x = 'a'", "cannot be used"),
        ("x = axial.HED(d=1)", "axial.HEAD"),
        ("x = axial.HEAD(d_h=1)", "takes f_head_k"),
        ("x = 2 * axial.K_AX(eps=1)", "stands alone"),
        ("verify 1 <= 2 <= 3", "two sides"),
        ("verify 1 = 1", "<="),
        ("pi = 3", "cannot be defined"),
        ("Some text", "Begin text with #"),
    ],
)
def test_bad_input_names_its_line(text, message):
    with pytest.raises(InputError, match=f"line 3: .*{re.escape(message)}"):
        calculated(f"\nwidth = 1\n{text}")


@pytest.mark.parametrize("relation", ["<=", "<", ">=", ">"])
def test_a_verify_passes_just_when_it_is_true_also_with_magnitudes(relation):
    for a in (-3, -2, 0, 2, 3):
        for b in (-3, -2, 0, 2, 3):
            sheet = calculated(f"a = {a}  # kN\nb = {b}  # kN\nverify a {relation} b")
            holds = "pass" if eval(f"{abs(a)} {relation} {abs(b)}") else "incomplete"
            assert sheet.verdict == (holds if eval(f"{a} {relation} {b}") else "fail"), (a, b)
    assert calculated(f"verify 0.1 + 0.2 {relation} 0.3").verdict == ("pass" if "=" in relation else "fail")


@pytest.mark.parametrize(
    ("text", "agrees"),
    [
        ("x = F * l  # kN", False),
        ("x = F + l", False),
        ("x = min(l, 30)  # mm", False),
        ("x = sqrt(l)", False),
        ("x = sin(l)", False),
        ("x = sin(a * pi / 180)", False),
        ("x = cos(pi / 4)", False),
        ("x = 2^(l / 1000)", False),
        ("x = rho * l  # kN/m²", False),
        ("x = F * l / K  # °", False),
        ("verify F >= 50", False),
        ("x = design.SHARE(F=l, n=2)", False),
        ("x = design.SHARE(F=F, n=2)  # mm", False),
        ("x = F * l / K * 180 / pi  # °", True),
        ("x = max(0, F * sin(90 - a))  # kN", True),
        ("x = F^2 / l\ny = sqrt(x * l)  # kN", True),
        ("x = (l^3)^(1/3)  # m", True),
        ("verify a <= 45", True),
        ("x = ln(l)", False),
        ("x = atan(l / l) * 180 / pi  # °", False),
        ("x = atan(0.5)  # rad", False),
        ("x = atan(0.5)\ny = F * sin(x + acos(l / l))  # kN", True),
        *((f"x = F * l {factor}  # kNm", False) for factor in ("/ 2 / 1000", "* 1e6", "/ 10**3", "* 10^-6", "* 0.001")),
        ("x = (F + F) / (2 * 1000)  # kN", False),
        ("verify F / 1000 <= F", False),
        ("x = members.BENDING(M_Ed=30, b=120, h=240)", False),
        ("x = members.BENDING(M_Ed=F * l * 1e6, b=120, h=240)", False),
        ("x = members.BENDING(M_Ed=F * l, b=120, h=240)", True),
        ("n = 1000  # -, Ratio\nverify l / n <= l / 100", True),
        ("x = F / F * 100  # %", False),
    ],
)
def test_dimensions(text, agrees):
    given = "F = 2  # kN\nl = 3  # m\na = 30  # °\nrho = 400  # kg/m³\nK = 900  # kNm/rad\n"
    sheet = calculated(given + text + HOLDS)
    assert sheet.verdict == ("pass" if agrees else "incomplete")
    if not agrees:
        marked = calculated(f"{given}empirical {text}{HOLDS}")
        assert "8 m enters as 8000" in sheet.unchecked[0]
        assert "Line 6" in sheet.unchecked[0] and marked.verdict == "pass" and "Line 6" in marked.relies_on[0]


SIGNED = "".join(f"{name} = {value}  # kN\n" for name, value in {"G": 10, "W": 4, "S": -30, "R": 20, "B": 50}.items())


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("verify S <= R", "incomplete"),
        ("verify S <= B", "pass"),
        ("verify B / R + S / R <= 1.1", "incomplete"),
        ("eta = B / R + S / R\nverify eta <= 1.1", "incomplete"),
        ("verify G / R + (W - R) / R <= 1", "incomplete"),
        ("verify R - S >= 0", "incomplete"),
        ("U = S - R\nverify U <= 0", "incomplete"),
        ("verify max(G, S) <= R", "incomplete"),
        ("F = -3 * G\nverify F <= R", "incomplete"),
        ("F = S - W\neta = F / B + R / B\nverify eta <= 1", "incomplete"),  # 34 / 50 + 0.4, though 30 - 4 would do
        ("verify G / (W - G) <= 1", "incomplete"),
        ("s = members.SHEAR(V_Ed=S, k_cr=1, b=100, h=100)\nf = 2  # MPa\nverify s <= f", "incomplete"),
        ("verify abs(S) <= R", "fail"),
        ("verify abs(G + S) <= R", "pass"),
        ("verify sqrt((G + S)^2) <= R", "pass"),
        ("verify max(S, 0) <= R", "pass"),
        ("verify G - W >= 0\nverify W - G <= 0\nU = W - G\nverify U < 0\nverify S < 0", "pass"),
        ("verify R - 2 * W <= 1.2 * G\nverify -0.9 * G + R <= 1.2 * G", "pass"),
        ("verify -S <= B\nverify G * 4^-0.5 <= 0.5 * G", "pass"),
    ],
)
def test_nothing_passes_by_a_sign_alone(text, verdict):
    sheet = calculated(SIGNED + text)
    assert sheet.verdict == verdict
    if verdict == "incomplete":
        assert re.match(rf"Line {6 + text.count(chr(10))} .*abs\(\)", sheet.unchecked[0])


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("verify eta <= 100", "incomplete"),
        ("verify 100 >= max(eta, 0.9 * eta)", "incomplete"),
        ("limit = 100\nverify eta <= limit", "incomplete"),
        ("verify eta / 100 <= 1", "incomplete"),
        ("verify slope <= 1", "incomplete"),
        ("limit = 100  # %\nverify eta <= limit", "fail"),
        ("verify eta <= 1", "fail"),
        ("verify eta / 2 <= 1\nverify slope > 0\nverify R * (1 + slope) / F <= 1", "pass"),
    ],
)
def test_per_cent(text, verdict):
    assert calculated(f"F = 12  # kN\nR = 10  # kN\neta = F / R  # %\nslope = 2  # %\n{text}").verdict == verdict


def test_a_failure_keeps_the_message_on_dimensions():
    assert "the two sides disagree" in calculated("F = 2  # kN\nverify F <= 50").reasons[1]


def test_further_functions_are_set_and_read_back():
    text = "x = 0.5\na = asin(x)\nb = acos(-x) + atan(2 * x)\nc = ln(x)^2 * exp(-x)\nd = sin(atan(x / 2))"
    sheet = calculated(text + HOLDS)
    assert [sheet[name] for name in "abc"] == pytest.approx([30, 165, 0.291410], rel=1e-5) and sheet.verdict == "pass"
    for step in sheet.steps:
        read_back(lines.step_line(step), step, {})
        survives_conversion(lines.step_line(step))
    assert reports.to_bytes(reports.of_checks([{"id": "A", "kind": "calculation", "lines": text}]), ".pdf")


def test_every_unit_has_a_dimension_and_can_be_set():
    for unit in filter(None, {*UNITS, *(formula.unit for formula in library().values())}):
        assert any(dimensions.of_unit(UNITS[unit][0])) != (unit in ("%", "rad", "mrad"))
        line = lines.Math([[(rf"= @0 \, \text{{{unit}}}", ("1",))]])
        assert "</mtext>" in mathml.to_html(line) and unit in typst_math.to_typst(line)[0][0]


def test_without_a_verify_or_beyond_a_formulas_limits_nothing_passes():
    assert (sheet := calculated("a = 1")).verdict == "incomplete" and "verify" in sheet.unchecked[0]
    sheet = calculated("k = axial.K_AX(eps=60)" + HOLDS)
    assert sheet.verdict == "outside-scope" and "Line 1" in sheet.outside and sheet.relies_on


def test_names_of_the_programs_own_steps_never_replace_the_users():
    sheet = calculated("eta_1 = 7\neps = 9  # °\nk = axial.K_AX(eps=45)\nverify k <= eta_1")
    assert (sheet["eta_1"], sheet["eps"], sheet["k"], sheet.utilisation) == (7, 9, 1, pytest.approx(1 / 7))


def test_no_text_is_lost():
    sheet = calculated("## A\n# one\n# two\na = 1\n# three\n## B\n## C\nverify a < 2\n# four")
    assert [(step.section, step.lead) for step in sheet.steps] == [("A", "one two"), ("C", "")]
    assert sheet.notes == ["A: three", "B", "C: four"]


def random_formula(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["a", "b_1", "phi", "span_max", "2", "0.37", "1e-5", "12.5", "pi"])
    a, b = random_formula(rng, depth - 1), random_formula(rng, depth - 1)
    forms = ["{} + {}", "{} - {}", "{} * {}", "{} / {}", "({}) * ({})", "({}) / ({})", "{} - ({})", "-{}", "-({})"]
    forms += ["({})**2", "abs({})**-0.5", "sqrt(abs({}))", "min({}, {})", "max({}, {})", "sin({})", "cos({})**2"]
    return rng.choice(forms).format(a, b)


@pytest.mark.parametrize("seed", range(4))
def test_random_formulas_agree_with_python_and_read_back(seed):
    rng, checked = random.Random(seed), 0
    functions = {"sin": lambda x: math.sin(math.radians(x)), "cos": lambda x: math.cos(math.radians(x))}
    for _ in range(60):
        values = {name: round(rng.uniform(-9, 9), 3) for name in ("a", "b_1", "phi", "span_max")}
        formula = random_formula(rng, 4)
        try:
            expected = eval(formula, {"sqrt": math.sqrt, "pi": math.pi} | functions | values)
        except ZeroDivisionError:
            continue
        typed = formula.replace("**", rng.choice(["**", "^"])).replace(" * ", rng.choice([" * ", "·"]))
        sheet = calculated("".join(f"{name} = {value}\n" for name, value in values.items()) + f"empirical x = {typed}")
        assert sheet["x"] == pytest.approx(expected, rel=1e-6, abs=1e-9), formula
        for step in sheet.steps:
            read_back(lines.step_line(step), step, {})
            survives_conversion(lines.step_line(step))
        checked += 1
    assert checked > 50


def test_odd_names_and_texts_reach_html_and_pdf():
    names = [*symbols.GREEK, "Z", "Qpi", "BR", "if", "None", "A1", "long_name_2", "l", "x_alpha_Delta", "omicron", "E"]
    odd = '<b>&amp; #panic("x") $x$ \\ {0} @0 *a* _b_ %'
    text = f"## {odd}\n# {odd}\n" + "".join(f"{name} = 2  # %, {odd}\n" for name in names)
    text += f"y = {' + '.join(names)}\nverify y <= 1  # {odd}\nverify -y < 0  # {odd}"
    document = reports.of_checks([{"id": odd, "kind": "calculation", "lines": text}])
    assert b"<b>&amp;" not in reports.to_bytes(document, ".html")
    pages = pypdf.PdfReader(io.BytesIO(reports.to_bytes(document, ".pdf"))).pages
    assert '#panic("x")' in "".join(page.extract_text() for page in pages)
    assert "overline" not in symbols.latex("lambda") and "-" not in symbols.latex("span_1")


def test_any_text_gives_a_sheet_that_can_be_set_or_a_message():
    rng = random.Random(16)
    pieces = [*"()+-*/^=<>,;.#_²⁻·≤σΔς√ \n\r\t\x00\ud800\u03a2'[{%", "**", "1e30", "0", "20", "b", "h", "min(", "sin("]
    pieces += ["verify ", "empirical ", "axial.K_AX(eps=", "kN", "lambda", "pi", "##", "٣"]
    for _ in range(3000):
        text = BEAM
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            text = text[:at] + "".join(rng.choices(pieces, k=rng.randint(0, 3))) + text[at + rng.randint(0, 4) :]
        try:
            sheet = calculated(text)
        except InputError as error:
            assert all(re.match(r"line \d+: ", problem.message) for problem in error.problems), text
            continue
        for line in map(lines.step_line, sheet.steps):
            assert mathml.to_html(line) and typst_math.to_typst(line)


@pytest.mark.parametrize("text", ["a = 1\n" * 401, "#" * 30_001, "a = b\n" * 399, ("a = " + "(" * 490 + "\n") * 60])
def test_a_refusal_is_quick(text):
    calculated("a = 1")
    start = time.process_time()
    with pytest.raises(InputError):
        calculated(text)
    assert time.process_time() - start < 1
