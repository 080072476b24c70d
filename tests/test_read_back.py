"""Every printed line, read back by an independent reader, gives the value that the program computed."""

import random
import re

import generators
import latex_reader
import pytest

from timbercalc import InputError, checks
from timbercalc.core.formula import Formula, rule
from timbercalc.core.resources import table
from timbercalc.core.sheet import Step
from timbercalc.formulas import library
from timbercalc.render import lines, mathml, symbols, typst_math
from timbercalc.studies import explore

SPACINGS = sorted({row[key] for row in table("spacings") for key in list(row)[4:] if row[key]})


def read_back(line, step, letters):
    head, *middle, result = latex_reader.sides(line.latex())
    printed = {
        symbols.latex(symbols.lettered(name, letters)): value for name, value in zip(step.names, step.args, strict=True)
    }
    assert len(printed) == len(set(step.names)), "two values share a symbol"
    assert head == symbols.latex(symbols.lettered(step.name, letters))
    noise = 1e-9 * max([1, *map(abs, step.args)])
    assert latex_reader.value(result) == pytest.approx(step.value, rel=5e-4)
    if middle:
        assert latex_reader.value(middle[0], printed) == pytest.approx(step.value, rel=1e-9, abs=noise), line.latex()
    if len(middle) > 1:
        assert latex_reader.value(middle[1]) == pytest.approx(step.value, rel=5.01e-4, abs=noise), line.latex()


def survives_conversion(line):
    source = re.sub(r"\\text\{[^}]*\}", "", line.latex())
    numbers, brackets = re.findall(r"\d+(?:\.\d+)?", source), source.count(r"\left(")
    markup = mathml.to_html(line)
    assert re.findall(r"<mn>([^<]*)</mn>", markup) == numbers
    assert markup.count("&#x00028;") == markup.count("&#x00029;") == brackets
    assert (markup.count("<mfrac>"), markup.count("<msqrt>")) == (source.count(r"\frac"), source.count(r"\sqrt"))
    typst = re.sub(r'upright\("[^"]*"\)', "", " ".join(piece for group in typst_math.to_typst(line) for piece in group))
    assert re.findall(r"\d+(?:\.\d+)?", typst) == numbers
    assert typst.count("\\(") == typst.count("\\)") == brackets
    assert typst.count("-") == source.count("-") == markup.count("&#x02212;")


def check_formula(formula, start):
    rng, checked = random.Random(formula.text), 0
    for spread in (0, *[0.1] * 5):
        values = {name: value * rng.uniform(1 - spread, 1 + spread) for name, value in start.items()}
        try:
            result = formula(**values)
        except InputError:
            continue
        step = Step(formula.symbol, formula, formula.variables, tuple(values.values()), result)
        read_back(lines.step_line(step), step, {})
        survives_conversion(lines.step_line(step))
        checked += 1
    assert checked


@pytest.mark.parametrize("name", library())
def test_formula_of_the_library(name):
    formula = library()[name]
    check_formula(formula, explore.sample(formula))
    assert formula.title and formula.clause
    assert set(formula.variables) <= set(explore.meanings())


@pytest.mark.parametrize("text", SPACINGS)
def test_rule_of_the_spacing_table(text):
    check_formula(rule(text), {name: {"d": 8, "alpha": 35, "a_1": 70}[name] for name in rule(text).variables})


@pytest.mark.parametrize(
    "text",
    ["a / sqrt(b) * (c + d)", "a / cos(b) * (c + d)", "a / min(b, c) * (c + d)", "cos(sqrt(a + b))", "a - (b - c)",
     "a * -b",
     "(a * b)**c", "a**-b", "-a**2", "(-a)**2", "a / (b / c)", "a / b / c", "(a / b)**(c / d)", "a - -b",
     "abs(a - d) * c"],
)  # fmt: skip
@pytest.mark.parametrize("a", [0.00042, -3, 123456.7])
def test_what_handcalcs_misprints_on_its_own(text, a):
    formula = Formula(f"y = {text}", "trap")
    values = {"a": abs(a) if text in ("(a * b)**c", "a**-b", "(a / b)**(c / d)") else a, "b": 5, "c": 2, "d": 1.5}
    check_formula(formula, {name: values[name] for name in formula.variables})


@pytest.mark.parametrize("kind", checks.NAMES)
def test_every_line_of_varied_sheets(kind):
    seen = set()
    for _, sheet in generators.cases(kind):
        printed = [symbols.latex(symbols.lettered(name, sheet.letters)) for name in sheet.values]
        assert len(set(printed)) == len(printed), "two values share a symbol"
        assert len({step.name for step in sheet.steps}) == len(sheet.steps), "a value is computed twice"
        working = [(lines.step_line(step, sheet.letters), step) for step in sheet.steps]
        working += [(lines.condition_line(c, sheet.letters), c.working) for c in sheet.conditions if c.working]
        for line, step in working:
            assert step.args == tuple(sheet[name] for name in step.names), (
                f"{step.name} uses a value that changed later"
            )
            read_back(line, step, sheet.letters)
            if (step.formula, step.names) not in seen:
                seen.add((step.formula, step.names))
                survives_conversion(line)


@pytest.mark.parametrize("text", [r"{ 1 + 2 } ^ { 2 }", r"\foo { 2 }", "1 2", "x", r"\left( 1 + 2"])
def test_the_reader_rejects_what_it_does_not_know(text):
    with pytest.raises((AssertionError, IndexError)):
        latex_reader.value(text)


def test_the_typst_translator_rejects_what_it_does_not_know():
    with pytest.raises(ValueError, match="cannot translate"):
        typst_math.translate(r"\foo { 2 }")


@pytest.mark.parametrize("text", ["y = a if b else c", "y = __import__('os')", "y = a.b", "y = 'x'", "y = a < b"])
def test_a_formula_is_arithmetic_only(text):
    with pytest.raises(ValueError, match="not allowed"):
        Formula(text, "")


@pytest.mark.parametrize(
    ("text", "a"), [("y = a**0.5", -1), ("y = 1 / a", 0), ("y = min(1, sqrt(a))", -1), ("y = 10**a", 999.0)]
)
def test_a_result_must_be_finite_and_real(text, a):
    with pytest.raises(InputError, match="no finite result"):
        Formula(text, "")(a=a)
