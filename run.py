"""Sets timbercalc up in .venv, the first time, and then opens the notebooks or runs all tests.

python run.py lab [DIR]
python run.py test [PYTEST OPTIONS]
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def set_up(*extras: str) -> None:
    """Installs unless that is done, so that later starts need no network."""
    stamp = ENVIRONMENT / "installed.txt"
    wanted = {hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest(), *extras}
    if stamp.exists() and wanted <= set(stamp.read_text(encoding="ascii").split()):
        return
    print("Installing into .venv. The first time, this takes a few minutes.", flush=True)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "-e", f".[{','.join(extras)}]" if extras else "."], cwd=ROOT):
        sys.exit("The installation failed; the reason stands above. It needs access to the Python package index.")
    stamp.write_text(" ".join(wanted), encoding="ascii")


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("timbercalc needs Python 3.11 or later.")
    command, *rest = sys.argv[1:] or [""]
    if command == "lab":
        set_up()
        return subprocess.call([PYTHON, "-m", "timbercalc", "lab", *rest])
    if command == "test":
        set_up("test")
        return subprocess.call([PYTHON, "-m", "pytest", "-q", "-n", "auto", "--dist", "loadfile", *rest], cwd=ROOT)
    sys.exit(__doc__)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
