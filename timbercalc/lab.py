"""Puts the notebooks in a folder and opens JupyterLab there."""

import hashlib
import json
import os
from pathlib import Path

from .core import resources
from .files import disk

START = "start.ipynb"
_RECORD = ".timbercalc-originals.json"


def install(folder: Path) -> list[str]:
    """Copies what is missing, and renews what the user has not changed. Returns the notebooks kept as edited."""
    import nbformat
    from nbformat.sign import NotebookNotary

    source = resources.folder("notebooks")
    try:
        originals = dict(json.loads((folder / _RECORD).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        originals = {}
    kept, notary = [], NotebookNotary()
    for path in sorted(source.rglob("*.ipynb")):
        name = path.relative_to(source).as_posix()
        if ".ipynb_checkpoints" in name:
            continue
        target, content = folder / name, path.read_bytes()
        present = disk.read(target) if target.exists() else None
        if present not in (None, content) and originals.get(name) != hashlib.sha256(present or b"").hexdigest():
            kept.append(name)
            continue
        if present != content:
            try:
                target.parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise disk.fault(folder, f"cannot be made: {error.strerror}.") from None
            disk.write(target, content)
        originals[name] = hashlib.sha256(content).hexdigest()
        # JupyterLab strips formulas and drawings from the stored outputs of a notebook that it does not trust.
        notary.sign(nbformat.reads(content.decode(), as_version=4))
    disk.write(folder / _RECORD, json.dumps(originals, indent=1).encode())
    return kept


def launch(folder: Path, options: list[str]) -> None:
    from jupyterlab.labapp import LabApp

    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    LabApp.launch_instance(
        argv=[f"--ServerApp.root_dir={folder.resolve()}", f"--LabApp.default_url=/lab/tree/{START}", *as_root, *options]
    )
