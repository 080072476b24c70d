"""Every printed line, read back by an independent reader, gives the value that the program computed."""

import json
import random
import re

import generators
import latex_reader
import pytest

from timbercalc import InputError, checks
from timbercalc.core import tracing
from timbercalc.core.formula import Formula, rule
from timbercalc.core.resources import table
from timbercalc.core.sheet import Step
from timbercalc.files import case_file, projects
from timbercalc.formulas import library
from timbercalc.render import blocks, lines, mathml, reports, symbols, typst_math
from timbercalc.studies import explore

FURTHER = ("Further for the load case ", "The worst load case that can be worked out: ")
NUMBER = r"\d+(?:[.,]\d+)?"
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
    numbers, brackets = re.findall(NUMBER, source), source.count(r"\left(")
    markup = mathml.to_html(line)
    assert re.findall(r"<mn>([^<]*)</mn>", markup) == numbers
    assert markup.count("&#x00028;") == markup.count("&#x00029;") == brackets
    assert (markup.count("<mfrac>"), markup.count("<msqrt>")) == (source.count(r"\frac"), source.count(r"\sqrt"))
    typst = re.sub(
        r'(?<=_\()upright\("[^"]*"\)|upright\("(?!\d+,\d+")[^"]*"\)',
        "",
        " ".join(piece for group in typst_math.to_typst(line) for piece in group),
    )
    assert re.findall(NUMBER, typst) == numbers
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


def lines_of(document):
    """For each sheet, its lines with the name of the further load case that they stand under, if any."""
    sheets, case = [], ""
    for block in blocks.flat(document.blocks):
        if isinstance(block, blocks.Heading) and block.level == 1:
            sheets.append([])
            case = ""
        elif isinstance(block, blocks.Heading) and block.text.startswith(FURTHER):
            case = block.text.removeprefix(FURTHER[0]).removeprefix(FURTHER[1])
        elif isinstance(block, blocks.Line):
            sheets[-1].append((case, block))
    return sheets


def read_sheet(printed, governing, cases, mark):
    """Reads each line, and returns the notations that it met."""
    met, results = set(), {}
    for case, line in printed:
        sheet, text = cases[case] if case else governing, line.math.latex()
        symbol = {name: symbols.latex(symbols.lettered(name, sheet.letters)) for name in sheet.values}
        head, *sides = latex_reader.sides(text)
        (step,) = (step for step in sheet.steps if symbol[step.name] == head)
        count = len(line.math.groups[-1]) - (len(line.math.groups) == 1)
        known = {symbol[name]: value for name, value in zip(step.names, step.args, strict=True)}
        noise = 1e-9 * max([1, *map(abs, step.args)])
        for side, given, rel in zip(sides[:-count], (known, {}), (1e-9, 5.01e-4), strict=False):
            assert latex_reader.value(side, given, mark) == pytest.approx(step.value, rel=rel, abs=noise), text
        for side in sides[-count:]:
            value, unit = latex_reader.quantity(side, mark)
            assert value == pytest.approx(step.value, rel=5.01e-4), text
            met.add(unit)
        assert step.formula.unit != "N" or not step.value or count == 2, f"no kN in {text}"
        met.update(["power of ten"] * (r"\cdot 10 ^" in text))
        survives_conversion(line.math)

        # Another load case may print the same symbol with another value.
        used = {(symbol[name], value) for name, value in zip(step.names, step.args, strict=True)}
        cited = latex_reader.cited(line.source)
        assert cited == sorted(set(cited)) and set(cited) <= set(results), line.source
        assert sorted(results[number] for number in cited) == sorted(used & set(results.values())), (line.source, text)
        assert int(line.number) > max(results, default=0)
        results[int(line.number)] = head, step.value
    return met


@pytest.mark.parametrize("mark", [".", ","])
@pytest.mark.parametrize("brief", [False, True])
def test_every_line_of_a_report(brief, mark):
    tables = []
    for kind in checks.NAMES:
        varied = [case for case, _ in generators.cases(kind)]
        tables.append({"id": kind, "kind": kind} | varied[0])
        tables += [
            {"id": f"{kind}, varied", "load_case": f"case {n}", "kind": kind} | case
            for n, case in enumerate(varied[1:4])
        ]
    project = projects.parse("job.toml", case_file.dumps(tables, {"decimal": mark}).encode())
    document = reports.build(project, brief=brief)[0]
    ran = [(case, case.run()) for case in project.cases()]
    governing = json.loads(document.attachments[reports.MANIFEST])["sheets"]
    met = set()
    for index, printed in zip(governing, lines_of(document), strict=True):
        cases = {case.load_case: sheet for case, sheet in ran if case.id == ran[index][0].id}
        met |= read_sheet(printed, ran[index][1], cases, mark)
        assert brief or len(printed) >= len(tracing.printed(ran[index][1]))
    assert met >= {"N", "kN", "power of ten"}


@pytest.mark.parametrize(("text", "mark"), [("1.5", ","), ("1,5", ".")])
def test_the_reader_rejects_the_other_decimal_mark(text, mark):
    with pytest.raises(AssertionError):
        latex_reader.value(text, mark=mark)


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
