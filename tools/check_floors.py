"""Installs the oldest version that pyproject.toml allows of each dependency, and runs tests against them.

python tools/check_floors.py [PYTEST ARGUMENTS]

It needs the internet. Use the oldest Python that timbercalc supports: old releases have no wheels for a new one.
"""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Between them these use every dependency: reports, received PDFs, workbooks, plots, the wheel, nbval and JupyterLab.
TESTS = [
    "tests/test_reports.py",
    "tests/test_old_reports.py",
    "tests/test_schedules.py",
    "tests/test_workbooks.py",
    "tests/test_received_reports.py",
    "tests/test_widgets.py",
    "tests/test_docs.py",
    "tests/test_install.py",
    "tests/test_lab.py",
    "tests/test_run.py",
    "tests/test_browser.py",
    "tests/test_jobs.py",
    "tests/test_workbench_browser.py",
    "notebooks/ETA-11-0425/combined.ipynb",
    "notebooks/ETA-11-0425/catalogue.ipynb",
]


def at_floor(requirement: str) -> str:
    """The requirement pinned to its lower bound; one without a bound stays as it is."""
    versions, semicolon, marker = requirement.partition(";")
    bound = re.match(r"([^<>=!~]+).*?(?:>=|==|~=)\s*([\w.]+)", versions)
    return f"{bound[1].strip()}=={bound[2]}{semicolon}{marker}" if bound else requirement


def floors() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [at_floor(each) for each in (*project["dependencies"], *project["optional-dependencies"]["test"])]


def main() -> int:
    pins = floors()
    print("Installing", *pins, flush=True)
    with tempfile.TemporaryDirectory(prefix="floors-", ignore_cleanup_errors=True) as folder:
        venv.create(folder, with_pip=True)
        python = Path(folder, "Scripts/python.exe" if os.name == "nt" else "bin/python")
        pip = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile"]
        if subprocess.call([*pip, *pins, "-e", ROOT]):
            sys.exit("The floors cannot be installed together; the reason stands above.")
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
        pytest = [python, "-m", "pytest", "-q", "-n", "auto", "--dist", "loadfile"]
        return subprocess.call([*pytest, *(sys.argv[1:] or TESTS)], cwd=ROOT, env=environment)


if __name__ == "__main__":
    sys.exit(main())
