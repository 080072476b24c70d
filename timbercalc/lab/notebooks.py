"""Puts the notebooks in a folder, and keeps those that the user has changed."""

import hashlib
import json
from pathlib import Path

from ..core import resources
from ..files import disk

_RECORD = ".timbercalc-originals.json"
# Up to version 1.2.0 the record held only the digest of each file. These are the digests of those notebooks' cells.
_EARLIER = Path(__file__).parent / "earlier_notebooks.json"


def install(folder: Path) -> list[str]:
    """Copies what is missing, and renews what the user has not changed. Returns the notebooks kept as edited."""
    import nbformat
    from nbformat.sign import NotebookNotary

    source = resources.folder("notebooks")
    try:
        originals = dict(json.loads((folder / _RECORD).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        originals = {}
    earlier = json.loads(_EARLIER.read_text(encoding="utf-8"))
    kept, notary = [], NotebookNotary()
    for path in sorted(source.rglob("*.ipynb")):
        name = path.relative_to(source).as_posix()
        if ".ipynb_checkpoints" in name:
            continue
        target, content = folder / name, path.read_bytes()
        shipped, original = {"file": _digest(content), "cells": _cells(content)}, originals.get(name)
        present = disk.read(target) if target.exists() else None
        if present is not None and not _unchanged(present, original, shipped["cells"], earlier.get(name, [])):
            kept.append(name)
            continue
        # A copy of this very version stays as JupyterLab saved it, with the outputs of the user's last run.
        current = present is not None and original in (shipped, shipped["file"]) and _cells(present) == shipped["cells"]
        if present != content and not current:
            try:
                target.parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise disk.fault(folder, f"cannot be made: {error.strerror}.") from None
            disk.write(target, content)
        originals[name] = shipped
        # JupyterLab strips formulas and drawings from the stored outputs of a notebook that it does not trust.
        notary.sign(nbformat.reads(content.decode(), as_version=4))
    disk.write(folder / _RECORD, json.dumps(originals, indent=1).encode())
    return kept


def _unchanged(present: bytes, original: object, shipped_cells: str | None, earlier_cells: list[str]) -> bool:
    """Whether a notebook still has the cells that it was given, or has those that it would get."""
    cells = _cells(present)
    if cells is None:
        return False
    if isinstance(original, dict):
        return cells in (shipped_cells, original.get("cells"))
    return original == _digest(present) or cells in (shipped_cells, *earlier_cells)


def _cells(notebook: bytes) -> str | None:
    """A digest of what was typed into the cells, or None if this is no notebook.

    JupyterLab changes the rest by itself: metadata on opening, outputs on running, and an empty cell at the end when
    the last one is run.
    """
    try:
        cells = [(cell["cell_type"], "".join(cell["source"])) for cell in json.loads(notebook)["cells"]]
    except (ValueError, TypeError, KeyError):
        return None
    return _digest(json.dumps([(kind, source) for kind, source in cells if source.strip()]).encode())[:16]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
