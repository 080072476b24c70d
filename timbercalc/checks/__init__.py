"""The kinds of check, a module each: its inputs, and its steps in the order an engineer writes them."""

import importlib
import tomllib
from functools import cache, partial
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
def _examples() -> dict[str, dict[str, object]]:
    return tomllib.loads(Path(__file__).with_name("examples.toml").read_text(encoding="utf-8"))


def _example(name: str) -> dict[str, object]:
    return _examples().get(name, {})


@cache
def _load(name: str) -> Kind:
    """Each is imported on first use, since a command seldom needs all."""
    kind: Kind = importlib.import_module(f"{__name__}.{name.replace('-', '_')}").KIND
    kind.find_example = partial(_example, name)
    return kind


@cache
def kinds() -> dict[str, Kind]:
    return {name: _load(name) for name in ALL}


def connections() -> list[Kind]:
    return [kinds()[name] for name in NAMES]


def find(name: object) -> Kind:
    if isinstance(name, str):
        known = name if name in ALL else next((k for k in ALL if fold(k) == fold(name)), None)
        if known:
            return _load(known)
    fault = "missing." if name is None else f"{shown(name)} is not known.{suggest(name, ALL)}"
    raise InputError(Problem("kind", f"{fault} Allowed: {', '.join(ALL)}."))
