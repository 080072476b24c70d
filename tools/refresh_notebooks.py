"""Runs notebooks and stores their outputs, which nbval then holds the program to.

python tools/refresh_notebooks.py [NOTEBOOK ...]
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient

NOTEBOOKS = Path(__file__).parent.parent / "notebooks"


def refresh(path):
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook, record_timing=False, store_widget_state=False, resources={"metadata": {"path": path.parent}}
    ).execute()
    notebook.metadata.pop("language_info", None)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # Without a running kernel a stored widget shows an error. Its plain text says what to do.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    paths = [Path(name) for name in sys.argv[1:]] or [
        p for p in NOTEBOOKS.rglob("*.ipynb") if ".ipynb_checkpoints" not in p.parts
    ]
    with ProcessPoolExecutor(2) as pool:
        list(pool.map(refresh, paths))
