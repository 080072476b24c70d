"""Measures speed as ratios within one run. Needs `pip install -e ".[bench,test]"`.

python benchmarks/run.py [typesetting] [row] [scaling] [combinations] [forces] [group] [cold] [waiting] [repaint]
"""

import csv
import importlib.util
import itertools
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import efficalc
import openpyxl
from efficalc.calculation_runner import CalculationRunner
from efficalc.report_builder import ReportBuilder

import timbercalc
from timbercalc import checks
from timbercalc.core.expression import FUNCTIONS
from timbercalc.files import case_file, projects, results
from timbercalc.files.forces import force_file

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


def medians(*functions, rounds, clock=time.perf_counter):
    """The median time of each. They take turns, so that all see the same load on the machine."""
    times = [[] for _ in functions]
    for turn in range(rounds + 1):
        for function, found in zip(functions, times, strict=True):
            start = clock()
            function()
            found += [clock() - start] * (turn > 0)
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


def force_rows(members, sections):
    """200 combinations of five load cases on each member. One of the winds reverses the lateral force."""
    chance = random.Random(1)
    factors = [(1.35, 0, 0, 0, 0), (1, 0, 0, 0, 0)]
    while len(factors) < 200:
        variable = [chance.choice((0, 0.75, 0.9, 1.05, 1.5)) for _ in range(3)]
        winds = (variable[2], 0) if chance.random() < 0.5 else (0, variable[2])
        factors.append((chance.choice((1, 1.15, 1.35)), *variable[:2], *winds))
    for member, section in itertools.product(range(members), range(sections)):
        shear, normal = ([chance.uniform(0.2, 1) for _ in range(5)] for _ in range(2))
        shear[4] *= -2
        for number, row in enumerate(factors):
            N, Vz = (round(sum(f * load for f, load in zip(row, loads, strict=True)), 3) for loads in (normal, shear))
            yield f"B{member}", f"CO{number}", section, N, Vz, row


def force_table(path, members, sections=1):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["member", "case", "position [m]", "N [kN]", "Vz [kN]", "duration"])
        for *cells, row in force_rows(members, sections):
            writer.writerow([*cells, "short" if any(row[3:]) else "medium" if any(row[1:]) else "permanent"])
    columns = "".join(f'{key} = "{key}"\n' for key in ("member", "case", "position", "N", "Vz", "duration"))
    return f'format = 1\nforces = "{path.name}"\n[force_table]\n{columns}'


def saf_workbook(path, members, sections):
    book, combined = openpyxl.Workbook(write_only=True), {}
    book.create_sheet("Model").append(["System of units", "Metric"])
    cases, listed, found = map(
        book.create_sheet, ("StructuralLoadCase", "StructuralLoadCombination", "ResultInternalForce1D")
    )
    cases.append(["Name", "Action type", "Duration"])
    for number, duration in enumerate((None, "Medium", "Medium", "Short", "Short")):
        cases.append([f"LC{number}", "Variable" if duration else "Permanent", duration])
    labels = ["Result on", "Member", "Member Rib", "Result for", "Load case", "Load combination", "Combination key"]
    found.append([*labels, "Section at [m]", "Index", "N", "Vy", "Vz", "Mx", "My", "Mz"])
    for member, name, at, N, Vz, row in force_rows(members, sections):
        combined[name] = row
        found.append(["On beam", member, None, "Load combination", None, name, None, at, at + 1, N, 0, Vz, 0, 0, 0])
    listed.append(["Name", "Category", *(f"{w} {n}" for n in range(1, 6) for w in ("Load factor", "Load case name"))])
    for name, row in combined.items():
        listed.append([name, "ULS", *(cell for n, factor in enumerate(row) for cell in (factor, f"LC{n}"))])
    book.save(path)
    return f'format = 1\nforces = "{path.name}"\n'


def loaded_job(path, head, loads):
    """A connection for each of `loads`."""
    joint = {key: value for key, value in KIND.example.items() if key not in ("F_v_Ed", "F_ax_Ed", "load_duration")}
    tables = ({"id": f"C{i}", "kind": KIND.name} | joint | {"t_1": 60 + i % 41} | one for i, one in enumerate(loads))
    path.write_text(case_file.appended(head, *tables), encoding="utf-8")
    return path


def imported(count):
    return [{"forces": {"member": f"B{i}", "at": "start", "F_v_Ed": "Vz", "F_ax_Ed": "N"}} for i in range(count)]


def actions(chance):
    """These give 258 combinations to (6.10)."""
    types = ["permanent", "imposed A", "imposed E", "snow", "temperature", "wind", "wind"]
    found = [
        {"name": f"A{i}", "type": type, "F_v_Ek": chance.uniform(0.2, 1), "F_ax_Ek": chance.uniform(0.1, 0.5)}
        | ({"group": "wind"} if type == "wind" else {})
        for i, type in enumerate(types)
    ]
    found[-1]["F_v_Ek"] *= -2
    return {"action": found}


def combinations(folder):
    chance = random.Random(1)
    files = (
        schedule(folder / "rows.csv", 2000),
        loaded_job(folder / "imported.toml", force_table(folder / "forces.csv", 100), imported(100)),
        loaded_job(folder / "actions.toml", "format = 1\n", [actions(chance) for _ in range(100)]),
    )

    def run(path):
        force_file._kept.clear()
        assert not any(result.problems for _, _, result in results.run(projects.load(path)))

    rows, *times = medians(*(lambda path=path: run(path) for path in files), rounds=3)
    for what, seconds in zip(("200 imported combinations", "258 combinations of actions"), times, strict=True):
        report(f"100 connections with {what} each, against 2,000 rows", seconds, rows, 1)


def forces(folder):
    job, out = folder / "job.toml", folder / "out.csv"
    for name, write in (("forces.csv", force_table), ("forces.xlsx", saf_workbook)):
        (short, _), (long, memory) = (
            command("check", loaded_job(job, write(folder / name, members, 5), imported(1)), "-o", out)
            for members in (20, 200)
        )
        assert "B0: CO" in out.read_text(encoding="utf-8")
        print(
            f"200,000 rows of {name} against 20,000: {long / short:.1f} times as long (goal 11 at most); "
            f"{long:.1f} s, {memory:.0f} MB (goal 500)"
        )


def group(folder):
    """Each run has a pattern of its own, so that none is found in a cache."""
    kind, runs = checks.find("fastener-group"), itertools.count()
    joint = {key: value for key, value in kind.example.items() if key not in ("n", "rows", "a_1", "a_2")}

    def grid(n, rows):
        return {"n": n, "rows": rows, "a_1": 90 + next(runs) / 100, "a_2": 80}

    def points(n, rows):
        shake = random.Random(next(runs)).uniform
        places = itertools.product(range(0, 110 * n, 110), range(0, 100 * rows, 100))
        return {"points": "; ".join(f"{x + shake(-15, 15):.1f} {y + shake(-15, 15):.1f}" for x, y in places)}

    def run(pattern, *size):
        return lambda: timbercalc.check(kind.name, **joint, **pattern(*size))

    for pattern in (grid, points):
        few, many = medians(run(pattern, 5, 2), run(pattern, 20, 10), rounds=25)
        print(
            f"200 fasteners against 10, as {pattern.__name__}: {many / few:.1f} times as long (goal 20 at most); "
            f"{many * 1e3:.1f} ms against {few * 1e3:.1f} ms"
        )


def efficalc_script(path):
    """The 40 lines as a user of efficalc would write them, in a script that imports nothing else."""
    body, known = [], set()
    for step in LINES:
        for name, value in zip(step.names, step.args, strict=True):
            body += [f"v_{name} = Input({name!r}, {value!r})"] * (name not in known)
            known.add(name)
        bound = {variable: f"v_{name}" for variable, name in zip(step.formula.variables, step.names, strict=True)}
        text = re.sub(r"[A-Za-z]\w*", lambda m, bound=bound: bound.get(m[0], m[0]), step.formula.text)
        body.append(f"v_{step.name} = Calculation({step.name!r}, {text}, {step.formula.unit!r}, {step.title!r})")
        known.add(step.name)
    lines = [
        "import pathlib, efficalc",
        "from efficalc import Calculation, Input, maximum as max, minimum as min, sqrt",
        "from efficalc.report_builder import ReportBuilder",
        *(f"def {name}(x): return efficalc.{name}(x * efficalc.deg_to_rad)" for name in ("sin", "cos")),
        "def lines():",
        *(f"    {line}" for line in body),
        "pathlib.Path(__file__).with_suffix('.html').write_text(ReportBuilder(lines).get_html_as_str(), 'utf-8')",
    ]
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def cpu_time():
    """Of the processes that have ended. Windows does not tell it, so there it is the clock."""
    if sys.platform == "win32":
        return time.perf_counter()
    import resource

    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def cold(folder):
    """Whole processes, by turns. The first turn fills the cache and Python's bytecode, and does not count."""
    case = folder / "case.toml"
    case.write_text(case_file.starter(KIND), encoding="utf-8")
    unset = ("PYTHONDONTWRITEBYTECODE", "TIMBERCALC_CACHE")
    environment = {key: value for key, value in os.environ.items() if key not in unset}

    def process(*arguments, kept=True):
        def run():
            cache = str(folder / "cache") if kept else tempfile.mkdtemp(dir=folder)
            variables = environment | {"XDG_CACHE_HOME" if sys.platform == "linux" else "TIMBERCALC_CACHE": cache}
            subprocess.run([sys.executable, *map(str, arguments)], env=variables, check=True, capture_output=True)

        return run

    commands = {
        "check": ["check", case],
        "report to HTML": ["report", case, "-o", folder / "out.html"],
        "report to PDF": ["report", case, "-o", folder / "out.pdf"],
    }
    ours = [process("-m", "timbercalc", *words, kept=kept) for words in commands.values() for kept in (True, False)]
    peer, *times = medians(process(efficalc_script(folder / "peer.py")), *ours, rounds=7, clock=cpu_time)
    print(f"Cold efficalc, 40 lines to HTML: {peer:.2f} s of CPU time")
    for what, cached, first in zip(commands, times[::2], times[1::2], strict=True):
        print(
            f"Cold {what}: {cached / peer:.2f} times efficalc's time ({cached:.2f} s); "
            f"with an empty cache {first / peer:.2f} ({first:.2f} s)"
        )


def waiting(folder):
    choice = folder / "choice.toml"
    opened = {key: value for key, value in KIND.example.items() if key not in ("product", "d", "L", "l_g", "n")}
    choice.write_text(case_file.dumps([{"kind": KIND.name} | opened]), encoding="utf-8")
    for what, arguments in {"--help": ["--help"], "select, over all catalogues": ["select", choice]}.items():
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
        for benchmark in (typesetting, row, scaling, combinations, forces, group, cold, waiting, repaint):
            if benchmark.__name__ in sys.argv[1:] or len(sys.argv) == 1:
                benchmark(Path(scratch))
