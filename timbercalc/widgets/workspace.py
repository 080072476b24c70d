"""The folder that the notebooks lie in: what is saved there, and what is remembered between kernels."""

import contextlib
import json
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..files import disk

_MEMORY = ".timbercalc-memory"


def root() -> Path:
    here = Path.cwd()
    return next((folder for folder in (here, here.parent) if (folder / "start.ipynb").exists()), here)


def saved() -> Path:
    """The folder of jobs and reports, which all notebooks share."""
    return root() / "saved"


def remember(name: str, facts: dict[str, Any]) -> None:
    """A convenience only, so a folder that cannot be written costs nothing else."""
    with contextlib.suppress(InputError):
        disk.make_folder(root() / _MEMORY)
        disk.write(root() / _MEMORY / f"{name}.json", json.dumps(facts, default=str).encode())


def recall(name: str) -> dict[str, Any]:
    try:
        return dict(json.loads(disk.read(root() / _MEMORY / f"{name}.json")))
    except (ValueError, TypeError):
        return {}
