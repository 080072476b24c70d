"""The set of notebooks, and `lab`'s copy of it. nbval validates each notebook itself."""

import re
import subprocess
import sys

import nbformat
import pytest
from support import ROOT

from timbercalc import checks, lab
from timbercalc.core.resources import table

FOLDER = ROOT / "notebooks"
NOTEBOOKS = {
    p.relative_to(FOLDER).as_posix(): nbformat.read(p, 4)
    for p in FOLDER.rglob("*.ipynb")
    if ".ipynb_checkpoints" not in p.parts
}
START = "\n".join(cell.source for cell in NOTEBOOKS["start.ipynb"].cells)
# The parts of each ETA that calculate or tabulate, from its own headings.
CLAUSES = {
    "ETA-11/0425": ["3.1", "3.4", "3.5", "3.6", *(f"Annex {letter}" for letter in "ABCDEFG")],
    "ETA-12/0197": ["3.1", "3.9", "3.10", "3.11", *(f"Annex {letter}" for letter in "ABCDEFG")],
    "ETA-25/0034": ["3.1", "3.4", "3.5", "3.6", *(f"Annex {letter}" for letter in "ABCDEF")],
    "ETA-13/0523": ["3.1", "3.5.1", "3.5.2", "3.6", "3.7", "Annex A", "B.1", "B.2", "B.3"],
    "ETA-14/0160": ["3.4", "3.7", *(f"Annex {letter}" for letter in "ABCDE")],
}


def test_the_start_page_links_every_notebook_and_no_other():
    assert set(re.findall(r"\]\((\S+\.ipynb)\)", START)) == set(NOTEBOOKS) - {"start.ipynb"}


@pytest.mark.parametrize("document", [row["document"] for row in table("documents")])
def test_the_start_page_leads_from_every_clause_to_a_notebook(document):
    listed = " ".join(re.findall(rf"\| ([^|]+) \| \[[^\]]+\]\({document.replace('/', '-')}/", START))
    assert [clause for clause in CLAUSES[document] if not re.search(rf"{re.escape(clause)}(?![.\w])", listed)] == []


def test_every_kind_has_a_notebook():
    code = " ".join(cell.source for notebook in NOTEBOOKS.values() for cell in notebook.cells)
    assert [kind for kind in checks.NAMES if f'example("{kind}"' not in re.sub(r"\(\s+", "(", code)] == []


def test_notebooks_are_stored_executed_and_validated_strictly():
    for name, notebook in NOTEBOOKS.items():
        for cell in notebook.cells:
            if cell.cell_type == "code":
                assert cell.execution_count and "NBVAL" not in cell.source and not cell.metadata.get("tags"), name
                assert all(
                    output.get("name") != "stderr" and output.output_type != "error" for output in cell.outputs
                ), name


def test_nbval_fails_on_a_wrong_number_inside_a_form(tmp_path):
    notebook = nbformat.reads(nbformat.writes(NOTEBOOKS["ETA-14-0160/annex-c-zafix.ipynb"]), 4)
    first, *_, form = [cell for cell in notebook.cells if cell.cell_type == "code"]
    first.source += (
        "\nfrom timbercalc.core.formula import Formula\nfrom timbercalc.formulas import connectors\n"
        "connectors.ZAFIX_SHEAR = Formula(repr(connectors.ZAFIX_SHEAR).replace('0.84', '0.85'), 'Mode a', 'N')"
    )
    notebook.cells = [first, form]
    nbformat.write(notebook, tmp_path / "wrong.ipynb")
    ran = subprocess.run([sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "wrong.ipynb"],
                         cwd=tmp_path,
                         capture_output=True, encoding="utf-8", errors="replace")  # fmt: skip
    assert "1 failed, 1 passed" in ran.stdout and "mismatch 'text/plain'" in ran.stdout


def test_lab_renews_notebooks_but_never_over_an_edit(tmp_path, monkeypatch):
    source, folder = tmp_path / "shipped", tmp_path / "mine"
    source.mkdir()
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    monkeypatch.setattr(lab.resources, "folder", lambda name: source)

    def ship(text):
        for name in ("edited", "untouched", "deleted"):
            nbformat.write(
                nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(text)]), source / f"{name}.ipynb"
            )

    ship("first")
    assert lab.install(folder) == []
    (folder / "edited.ipynb").write_bytes(b"my work")
    (folder / "deleted.ipynb").unlink()
    ship("second")
    assert lab.install(folder) == lab.install(folder) == ["edited.ipynb"]
    assert (folder / "edited.ipynb").read_bytes() == b"my work"
    assert all(b"second" in (folder / f"{name}.ipynb").read_bytes() for name in ("untouched", "deleted"))
