"""Measures speed as ratios within one run. Needs `pip install -e ".[bench,test]"`.

python benchmarks/run.py [typesetting] [row] [scaling] [cold] [repaint]
"""

import csv
import importlib.util
import itertools
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import efficalc
from efficalc.calculation_runner import CalculationRunner
from efficalc.report_builder import ReportBuilder

import timbercalc
from timbercalc import checks
from timbercalc.core.expression import FUNCTIONS
from timbercalc.files import case_file, projects, results

KIND = checks.find("screw-connection")
SHEET = timbercalc.check(KIND.name, **KIND.example)
LINES = SHEET.steps[:40]
EFFICALC_FUNCTIONS = {
    "sqrt": efficalc.sqrt,
    "min": efficalc.minimum,
    "max": efficalc.maximum,
    "sin": lambda x: efficalc.sin(x * efficalc.deg_to_rad),
    "cos": lambda x: efficalc.cos(x * efficalc.deg_to_rad),
}


def medians(*functions, rounds):
    """The median time of each. They take turns, so that all see the same load on the machine."""
    times = [[] for _ in functions]
    for turn in range(rounds + 1):
        for function, found in zip(functions, times, strict=True):
            start = time.perf_counter()
            function()
            found += [time.perf_counter() - start] * (turn > 0)
    return [statistics.median(found) for found in times]


def report(what, ours, theirs, goal):
    print(f"{what}: {theirs / ours:.1f} times as fast (goal {goal}); {ours * 1e3:.2f} ms against {theirs * 1e3:.1f} ms")


COMPILED = [compile(step.formula.text, "", "eval") for step in LINES]


def with_efficalc():
    """The first 40 lines of the example sheet."""
    known = {}
    for step, code in zip(LINES, COMPILED, strict=True):
        for name, value in zip(step.names, step.args, strict=True):
            if name not in known:
                known[name] = efficalc.Input(name, value)
        variables = {variable: known[name] for variable, name in zip(step.formula.variables, step.names, strict=True)}
        known[step.name] = efficalc.Calculation(
            step.name, eval(code, dict(EFFICALC_FUNCTIONS), variables), step.formula.unit, step.title
        )
    return [known[step.name].result() for step in LINES]


def with_handcalcs(folder):
    """The same lines, in a function under handcalcs' own decorator."""
    inputs = {
        n: v for step in LINES for n, v in zip(step.names, step.args, strict=True) if n not in [s.name for s in LINES]
    }
    body = []
    for step in LINES:
        bound = dict(zip(step.formula.variables, step.names, strict=True))
        body.append(
            f"    {step.name} = "
            + re.sub(r"[A-Za-z]\w*", lambda m, bound=bound: bound.get(m[0], m[0]), step.formula.text)
        )
    path = folder / "forty_lines.py"
    header = f"from handcalcs.decorator import handcalc\n\n@handcalc()\ndef lines({', '.join(inputs)}):\n"
    path.write_text(header + "\n".join(body) + "\n", encoding="utf-8")
    spec = importlib.util.spec_from_file_location("forty_lines", path)
    module = importlib.util.module_from_spec(spec)
    vars(module).update({name: FUNCTIONS[name] for name in ("sqrt", "sin", "cos")})
    spec.loader.exec_module(module)
    return lambda: module.lines(**inputs)


def typesetting(folder):
    loads = iter(range(1000, 9000))

    def ours():
        return timbercalc.check(KIND.name, **KIND.example | {"F_v_Ed": next(loads) / 1000})._repr_html_()

    mine, peer, decorator = medians(
        ours, lambda: ReportBuilder(with_efficalc).get_html_as_str(), with_handcalcs(folder), rounds=5
    )
    report("Warm sheet to HTML, against handcalcs' decorator", mine, decorator, 50)
    report("Warm sheet to HTML, against efficalc's HTML", mine, peer, 10)


def schedule(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["id", "kind", *KIND.example])
        for i in range(rows):
            changes = {"F_v_Ed": 1 + i % 997 / 200, "t_1": 60 + i % 41, "a_1": 100 + i % 53}
            writer.writerow([f"row {i}", KIND.name, *(KIND.example | changes).values()])
    return path


def row(folder):
    project = projects.load(schedule(folder / "rows.csv", 500))

    def theirs():
        for _ in range(50):
            CalculationRunner(with_efficalc).calculate_all_items()

    mine, peer = medians(lambda: [result for _, _, result in results.run(project)], theirs, rounds=9)
    report("One schedule row, against efficalc computing 40 lines", mine / 500, peer / 50, 10)


def command(*arguments):
    """Seconds and peak megabytes of one command. The memory is known on Linux only."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "timbercalc", *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    memory = os.wait4(process.pid, 0)[2].ru_maxrss / 1e3 if sys.platform == "linux" else process.wait() * float("nan")
    return time.perf_counter() - start, memory


def scaling(folder):
    (short, _), (long, memory) = (
        command("check", schedule(folder / "s.csv", n), "-o", folder / "out.csv") for n in (10_000, 100_000)
    )
    print(
        f"100,000 rows against 10,000: {long / short:.1f} times as long (goal 11 at most); {long:.0f} s, "
        f"{memory:.0f} MB (goal 500)"
    )


def cold(folder):
    case, choice = folder / "case.toml", folder / "choice.toml"
    case.write_text(case_file.starter(KIND), encoding="utf-8")
    opened = {key: value for key, value in KIND.example.items() if key not in ("product", "d", "L", "l_g", "n")}
    choice.write_text(case_file.dumps([{"kind": KIND.name} | opened]), encoding="utf-8")
    for what, arguments in {
        "--help": ["--help"],
        "check": ["check", case],
        "report, to a first PDF": ["report", case, "-o", folder / "out.pdf"],
        "select, over all catalogues": ["select", choice],
    }.items():
        print(f"Cold {what}: {statistics.median(command(*arguments)[0] for _ in range(3)):.1f} s")


def _repaints(page, box):
    times = []
    for load, verdict in [("40", "fail"), ("2", "pass")] * 8:
        page.wait_for_timeout(1500)
        start = time.perf_counter()
        box.fill(load)
        page.wait_for_function(
            f"document.querySelector('.tc-beside .banner').textContent.includes('Verdict: {verdict}')"
        )
        page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def _until(page, action, selector):
    start = time.perf_counter()
    action()
    page.locator(selector).first.wait_for()
    return time.perf_counter() - start


def repaint(folder):
    """The job has 100 checks, of all kinds by turns, and a new kernel opens it."""
    sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
    from browser import open_form, served

    kinds = zip(range(100), itertools.cycle(checks.connections()))
    (folder / "lab/saved").mkdir(parents=True)
    job = case_file.dumps([{"id": f"C{i}", "kind": kind.name} | kind.example for i, kind in kinds], {"title": "Hall"})
    (folder / "lab/saved/hall.toml").write_text(job, encoding="utf-8")
    with served(folder / "lab") as (page, url):
        first = _until(page, lambda: page.goto(url.format("")), "text=Your jobs")
        print(f"From the address to the workbench's first page, with a new kernel: {first:.1f} s")
        opening = _until(page, page.get_by_role("button", name="Hall", exact=True).click, "text=100 checks:")
        print(f"Opening a job of 100 checks: {opening:.1f} s (goal 3)")
        form = _until(page, page.get_by_role("button", name="C0", exact=True).click, ".tc-input-annex")
        print(f"Opening the form of a screwed connection: {form:.1f} s")
        seconds = _repaints(page, page.locator(".tc-input-F_v_Ed input:visible"))
        print(f"From typing a load to the repainted verdict in that job: {seconds:.2f} s (goal 0.3)")
        open_form(page, url, "ETA-11-0425/combined.ipynb")
        print(f"The same in a notebook in JupyterLab: {_repaints(page, page.locator('.tc-input-F_v_Ed input')):.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for benchmark in (typesetting, row, scaling, cold, repaint):
            if benchmark.__name__ in sys.argv[1:] or len(sys.argv) == 1:
                benchmark(Path(scratch))
