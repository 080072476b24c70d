"""Starts the Jupyter server."""

import os
from pathlib import Path

START = "start.ipynb"


def launch(folder: Path, options: list[str]) -> None:
    from jupyterlab.labapp import LabApp

    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    LabApp.launch_instance(
        argv=[f"--ServerApp.root_dir={folder.resolve()}", f"--LabApp.default_url=/lab/tree/{START}", *as_root, *options]
    )
