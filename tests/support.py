"""Short ways to run a check or a command."""

import contextlib
import csv
import io
from pathlib import Path
from typing import NamedTuple

import timbercalc
from timbercalc import checks, cli
from timbercalc.files import case_file

ROOT = Path(__file__).parent.parent
DATA = Path(__file__).parent / "data"
# Stand-ins for what a user looks up in the printed ETA. The DWD example lacks them.
LOOKED_UP = {"R_eq_2": 1, "R_eq_5": 1, "distances_confirmed": True}


def inputs(kind, **changes):
    """The kind's example with these changes. None removes an input."""
    return {key: value for key, value in (checks.find(kind).example | changes).items() if value is not None}


def sheet(kind, **changes):
    return timbercalc.check(kind, **inputs(kind, **changes))


def screw(**changes):
    return sheet("screw-connection", **changes)


def case_text(kind, about=None, **changes):
    return case_file.dumps([{"id": "A", "kind": kind} | inputs(kind, **changes)], about)


def write(path, content):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


class Ran(NamedTuple):
    status: int
    out: str
    err: str


def command(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = cli.main([str(argument) for argument in arguments])
    return Ran(status, out.getvalue(), err.getvalue())


def shown(widget):
    """All that a widget and those within it hold."""
    own = getattr(widget, "html", getattr(widget, "value", ""))
    return str(own) + "".join(shown(child) for child in getattr(widget, "children", ()))
