"""Sets timbercalc up in .venv, the first time, and then opens the workbench or runs all tests.

python run.py lab [DIR] [--notebooks]
python run.py test [PYTEST OPTIONS]
"""

import hashlib
import os
import signal
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = "installed.txt"
WINDOWS_ON_ARM = "win-arm64"
# Without long paths, Windows allows 259 characters. JupyterLab's deepest file in .venv takes 162 of them.
LONGEST_ROOT = 97


def long_paths_enabled() -> bool:
    import winreg

    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, r"SYSTEM\CurrentControlSet\Control\FileSystem") as key:
            return winreg.QueryValueEx(key, "LongPathsEnabled")[0] == 1
    except OSError:
        return False


def refuse_what_cannot_install(platform: str) -> None:
    """pip would find these out only after minutes, and would not say what to do."""
    if platform == WINDOWS_ON_ARM:
        sys.exit(
            "This Python is built for Windows on ARM, and typst, which sets the PDFs, has no package for it.\n"
            'Install the x64 Python ("Windows installer (64-bit)" on python.org), which runs on this computer too.\n'
            'Then start run.py with that python.exe; "py -0p" lists where it is.'
        )
    if platform.startswith("win") and len(str(ROOT)) > LONGEST_ROOT and not long_paths_enabled():
        sys.exit(
            f"The path of this folder is too long for Windows: {len(str(ROOT))} characters, where JupyterLab's files "
            f"leave room for {LONGEST_ROOT}.\n"
            "Move the folder to a shorter path, such as C:\\timbercalc, or have an administrator enable long paths "
            "(see docs/troubleshooting.md)."
        )


def platform_of_environment() -> str:
    """Empty unless the Python in .venv starts and has pip. Its file may outlive the Python that it was made from."""
    probe = "import pip, sysconfig; print(sysconfig.get_platform())"
    try:
        ran = subprocess.run([PYTHON, "-I", "-c", probe], stdin=subprocess.DEVNULL, capture_output=True)
    except OSError:
        return ""
    return "" if ran.returncode else ran.stdout.decode(errors="replace").strip()


def make_environment() -> None:
    folder = ENVIRONMENT.resolve()
    stale = (folder / "pyvenv.cfg").exists() and Path(sys.prefix).resolve() != folder
    if stale:
        print("The Python in .venv is gone or cannot be used, so .venv is made anew.", flush=True)
    try:
        (folder / STAMP).unlink(missing_ok=True)
        venv.create(folder, with_pip=True, clear=stale)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(
            f"{ENVIRONMENT} cannot be made: {error}\n"
            "Close any program that uses it, delete it, and start again from a folder that you may write to. "
            "On Debian and Ubuntu, Python also needs the package python3-venv."
        )


def set_up(*extras: str) -> None:
    """Installs unless that is done, so that later starts need no network."""
    stamp, platform = ENVIRONMENT / STAMP, platform_of_environment()
    wanted = {hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest(), *extras}
    if platform and stamp.exists() and wanted <= set(stamp.read_text(encoding="ascii", errors="replace").split()):
        return
    usable = platform not in ("", WINDOWS_ON_ARM)
    refuse_what_cannot_install(platform if usable else sysconfig.get_platform())
    if not usable:
        make_environment()
    print("Installing into .venv. The first time, this takes a few minutes.", flush=True)
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "-e", f".[{','.join(extras)}]" if extras else "."], cwd=ROOT):
        sys.exit("The installation failed; the reason stands above. It needs access to the Python package index.")
    stamp.write_text(" ".join(wanted), encoding="ascii")


def run_module(*arguments: str, cwd: Path = Path()) -> int:
    """Leaves Ctrl+C to the module, which gets it too. subprocess.call would kill JupyterLab while it asks to stop."""
    # -P: the current folder may hold other people's files, which must not be imported.
    with subprocess.Popen([PYTHON, "-P", "-m", *arguments], cwd=cwd) as child:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        return child.wait()


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("timbercalc needs Python 3.11 or later.")
    command, *rest = sys.argv[1:] or [""]
    if command == "lab":
        set_up()
        return run_module("timbercalc", "lab", *rest)
    if command == "test":
        set_up("test")
        return run_module("pytest", "-q", "-n", "auto", "--dist", "loadfile", *rest, cwd=ROOT)
    sys.exit(__doc__)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
