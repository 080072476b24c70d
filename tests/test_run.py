"""run.py, with no package installed. Windows is simulated: its platform name and its registry are stand-ins."""

import contextlib
import importlib.util
import os
import shutil
import signal
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import ROOT, write

posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX links, scripts or terminals")


@pytest.fixture
def run(tmp_path, monkeypatch):
    """run.py in a checkout of its own. `installs` lists its calls of pip."""
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("run", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.installs = []
    monkeypatch.setattr(module.subprocess, "call", lambda command, cwd: module.installs.append(command))
    monkeypatch.setattr(module.venv.EnvBuilder, "_setup_pip", lambda self, context: empty_pip(context.env_dir))
    return module


def empty_pip(environment):
    write(next(Path(environment).rglob("site-packages")) / "pip.py", "")


def windows(run, monkeypatch, platform, long_paths=None):
    def query(key, name):
        if long_paths is None:
            raise FileNotFoundError(name)
        return long_paths, 4

    registry = SimpleNamespace(HKEY_LOCAL_MACHINE=0, OpenKey=lambda *_: contextlib.nullcontext(), QueryValueEx=query)
    monkeypatch.setitem(sys.modules, "winreg", registry)
    monkeypatch.setattr(run, "sysconfig", SimpleNamespace(get_platform=lambda: platform))


@posix
@pytest.mark.parametrize("loss", ["deleted", "dangling link", "launcher without its Python"])
def test_an_environment_that_lost_its_python_is_made_anew(loss, run, tmp_path, capsys):
    run.set_up()
    run.set_up()
    assert len(run.installs) == 1
    run.PYTHON.unlink()
    if loss == "dangling link":
        run.PYTHON.symlink_to(tmp_path / "gone")
    elif loss != "deleted":
        write(run.PYTHON, "#!/bin/sh\nexit 103\n").chmod(0o755)
    run.set_up()
    assert len(run.installs) == 2 and run.platform_of_environment() and not (tmp_path / "gone").exists()
    assert "made anew" in capsys.readouterr().out


def test_an_environment_that_cannot_be_made_gets_a_message(run):
    write(run.ENVIRONMENT, "a file in the way")
    with pytest.raises(SystemExit, match="cannot be made"):
        run.set_up()


def test_windows_on_arm_is_sent_to_the_x64_python(run, monkeypatch):
    windows(run, monkeypatch, "win-arm64")
    with pytest.raises(SystemExit, match="(?s)typst.*x64 Python"):
        run.set_up()
    assert not run.ENVIRONMENT.exists()


def test_the_x64_python_replaces_what_the_arm_one_left(run, monkeypatch):
    run.make_environment()
    left = write(run.ENVIRONMENT / "left", "")
    windows(run, monkeypatch, "win-amd64", long_paths=1)
    monkeypatch.setattr(run, "platform_of_environment", lambda: "win-arm64")
    run.set_up()
    assert not left.exists() and len(run.installs) == 1


@pytest.mark.parametrize(
    ("platform", "length", "long_paths", "refused"),
    [("win-amd64", 97, 0, False), ("win-amd64", 98, 0, True), ("win-amd64", 98, None, True),
     ("win-amd64", 98, 1, False), ("linux-x86_64", 98, None, False)],
)  # fmt: skip
def test_a_path_too_long_for_windows_is_refused(platform, length, long_paths, refused, run, monkeypatch):
    windows(run, monkeypatch, platform, long_paths)
    monkeypatch.setattr(run, "ROOT", Path("x" * length))
    with pytest.raises(SystemExit, match="(?s)98 characters.*Move the folder") if refused else contextlib.nullcontext():
        run.refuse_what_cannot_install(platform)


THROUGH_RUN = "import run, sys; run.PYTHON = sys.executable; run.set_up = lambda: None; sys.exit(run.main())"


@posix
@pytest.mark.parametrize("start", [["-c", THROUGH_RUN], ["-m", "timbercalc"]], ids=["run.py", "timbercalc"])
def test_ctrl_c_lets_jupyterlab_ask_and_obeys_the_answer(start, tmp_path):
    import pexpect

    environment = os.environ | {
        "JUPYTER_CONFIG_DIR": str(tmp_path),
        "JUPYTER_DATA_DIR": str(tmp_path),
        "LANGUAGE": "en",
    }
    arguments = [*start, "lab", str(tmp_path / "notebooks"), "--no-browser"]
    terminal = pexpect.spawn(sys.executable, arguments, cwd=ROOT, env=environment, timeout=120)
    try:
        terminal.expect("press Ctrl")
        terminal.sendintr()
        terminal.expect("this Jupyter server")
        with pytest.raises(pexpect.TIMEOUT):
            terminal.expect(pexpect.EOF, timeout=8)  # the question lapses after 5 s
        terminal.sendintr()
        terminal.expect("this Jupyter server")
        terminal.sendline("y")
        terminal.expect("Shutdown confirmed")
        terminal.expect(pexpect.EOF)
        assert b"Traceback" not in terminal.before and terminal.wait() == 0
    finally:
        if terminal.isalive():
            os.killpg(terminal.pid, signal.SIGKILL)
