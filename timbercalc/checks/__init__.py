"""The kinds of check, a module each: its inputs, and its steps in the order an engineer writes them."""

import importlib
import tomllib
from functools import cache
from pathlib import Path

from ..core.errors import InputError, Problem, shown
from ..core.kind import Kind
from ..core.names import fold, suggest

# The kinds of connection.
NAMES = (
    "screw-connection",
    "inclined-screws",
    "jointed-beam",
    "plate-fastener",
    "dowel-connection",
    "bearing-reinforcement",
    "tension-reinforcement",
    "notch-reinforcement",
    "hole-reinforcement",
    "shear-reinforcement",
    "insulation-parallel",
    "insulation-perpendicular",
    "insulation-alternating",
    "idefix",
    "idefix-ifs",
    "idefix-dwd",
    "zafix",
    "post-base",
    "fastener-group",
)
CALCULATION = "calculation"
ALL = (*NAMES, CALCULATION)


@cache
def kinds() -> dict[str, Kind]:
    found = {name: importlib.import_module(f"{__name__}.{name.replace('-', '_')}").KIND for name in ALL}
    for name, example in tomllib.loads(Path(__file__).with_name("examples.toml").read_text(encoding="utf-8")).items():
        found[name].example = example
    return found


def connections() -> list[Kind]:
    return [kinds()[name] for name in NAMES]


def find(name: object) -> Kind:
    if isinstance(name, str):
        kind = kinds().get(name) or next((k for k in kinds().values() if fold(k.name) == fold(name)), None)
        if kind:
            return kind
    fault = "missing." if name is None else f"{shown(name)} is not known.{suggest(name, ALL)}"
    raise InputError(Problem("kind", f"{fault} Allowed: {', '.join(ALL)}."))
