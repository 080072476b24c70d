"""Which notebooks `lab` renews after JupyterLab has saved them."""

import hashlib
import json

import nbformat
import pytest
from nbformat import v4
from support import ROOT, write

from timbercalc import lab


@pytest.fixture(autouse=True)
def private_signatures(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))


@pytest.fixture
def ship(tmp_path, monkeypatch):
    """Installs a version whose one notebook has this cell. Gives the notebooks that were kept."""
    monkeypatch.setattr(lab.resources, "folder", lambda name: tmp_path / "shipped")
    (tmp_path / "shipped").mkdir()

    def ship(source, outputs=()):
        cell = v4.new_code_cell(source, id="cell-1", outputs=list(outputs))
        nbformat.write(v4.new_notebook(cells=[cell]), tmp_path / "shipped/a.ipynb")
        return lab.install(tmp_path / "mine")

    return ship


def opened(notebook):
    notebook.metadata.language_info = {"name": "python", "version": "3.12.1"}


def run(notebook):
    opened(notebook)
    code = next(cell for cell in notebook.cells if cell.cell_type == "code")
    code.update(execution_count=7, outputs=[v4.new_output("stream", text="mine")], metadata={"scrolled": True})
    notebook.cells.append(v4.new_code_cell())


def edited(notebook):
    notebook.cells[0].source += " + 1"


def extended(notebook):
    notebook.cells.append(v4.new_markdown_cell("My note"))


def save(path, use):
    notebook = nbformat.read(path, 4)
    use(notebook)
    return write(path, nbformat.writes(notebook).replace("\n", "\r\n")).read_bytes()


USES = [(opened, False), (run, False), (edited, True), (extended, True)]


@pytest.mark.parametrize(("use", "kept"), USES)
def test_only_a_change_to_the_cells_keeps_a_notebook_from_being_renewed(use, kept, ship, tmp_path):
    path = tmp_path / "mine/a.ipynb"
    ship("first")
    mine = save(path, use)
    assert ship("first") == ["a.ipynb"] * kept and path.read_bytes() == mine
    assert ship("second") == ship("second") == ["a.ipynb"] * kept
    assert path.read_bytes() == (mine if kept else (tmp_path / "shipped/a.ipynb").read_bytes())


def test_new_stored_outputs_renew_a_notebook_too(ship, tmp_path):
    ship("same")
    save(tmp_path / "mine/a.ipynb", opened)
    assert ship("same", [v4.new_output("stream", text="corrected")]) == []
    assert b"corrected" in (tmp_path / "mine/a.ipynb").read_bytes()


@pytest.mark.parametrize("content", ["", "[]", '{"cells": [1]}', '{"cells": [{"cell_type": "code", "source": 1}]}'])
def test_a_damaged_notebook_is_kept(content, ship, tmp_path):
    ship("first")
    path = write(tmp_path / "mine/a.ipynb", content)
    assert ship("second") == ["a.ipynb"] and path.read_bytes() == content.encode()


@pytest.mark.parametrize(("use", "kept"), USES)
def test_a_folder_of_release_1_is_renewed(use, kept, tmp_path):
    name = "ETA-11-0425/annex-c-bearing.ipynb"
    path, old = tmp_path / name, (ROOT / "tests/data/annex_c_bearing_1.0.0.json").read_bytes()
    path.parent.mkdir()
    write(tmp_path / ".timbercalc-originals.json", json.dumps({name: hashlib.sha256(old).hexdigest()}))
    mine = save(write(path, old), use)
    assert lab.install(tmp_path) == [name] * kept
    assert path.read_bytes() == (mine if kept else (ROOT / "notebooks" / name).read_bytes())
