"""Takes the input and the record of its figures out of a timbercalc report."""

import base64
import json
import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..core.errors import InputError
from ..core.sheet import SEVERITY
from ..files import disk, encodings, logos, projects
from ..files.cases import Project
from ..files.forces import extracts
from ..render import html, reports
from . import pdf_file


class Unpacked(NamedTuple):
    project: Project
    manifest: dict[str, Any]
    pdf: Any  # None for a page of HTML
    others: list[str]  # attachments that the report writer did not make
    logo: logos.Logo | None
    forces: bytes | None


def unpack(name: str, content: bytes) -> Unpacked:
    try:
        opened = pdf_file.reader(name, content) if name.lower().endswith(".pdf") else None
        attached = _html_attachments(name, content) if opened is None else pdf_file.attachments(name, opened)
        manifest = _manifest(name, attached[reports.MANIFEST][0])
        own = [
            reports.safe_name(manifest["input"]),
            reports.MANIFEST,
            reports.PRODUCTS,
            reports.FORCES,
            *logos.ATTACHED,
        ]
        sources = attached[own[0]]
        source = next((one for one in sources if reports.sha256(one) == manifest["sha256"]), sources[0])
        products = attached[reports.PRODUCTS][0] if reports.PRODUCTS in list(attached) else None
        forces = attached[reports.FORCES][0] if reports.FORCES in list(attached) else None
        logo = next((logos.Logo(key, attached[key][0]) for key in logos.ATTACHED if key in list(attached)), None)
        others = [str(key)[:80] for key in attached if key not in own] + own[:1] * (len(sources) - 1)
    except InputError:
        raise
    except Exception:  # a damaged PDF can raise anything
        raise disk.fault(
            name,
            "this is not a timbercalc calculation report with its input attached. Printing to "
            "PDF drops the attachment; ask for the original, or for the case file.",
        ) from None
    project = projects.parse(manifest["input"], source, products)
    if project.forces and forces:
        project.forces.extract = extracts.loads(name, forces)
    elif forces:
        others.append(reports.FORCES)
    if logo and not project.about.get("logo"):
        return Unpacked(project, manifest, opened, [*others, logo.name], None, forces)
    if logo:
        project.logo = lambda: logos.read(*logo)
    return Unpacked(project, manifest, opened, others, logo, forces)


def _manifest(name: str, content: bytes) -> dict[str, Any]:
    """Raises if anything is not of the type that the report writer gives it."""
    manifest: dict[str, Any] = json.loads(content)
    if manifest["format"] != reports.FORMAT:
        raise disk.fault(name, "the report is of a format that this version of timbercalc does not know.")
    sound = all(
        isinstance(manifest[key], str) and 0 < len(manifest[key]) < 300
        for key in ("program", "data", "input", "sha256")
    )
    for index, record in manifest["checks"].items():
        numbers = [*record["values"].values(), record["utilisation"] or 0]
        sound = (
            sound
            and index.isdecimal()
            and record["verdict"] in SEVERITY
            and all(math.isfinite(number) for number in numbers)
        )
    for part in manifest.get("printed", []):
        sound = sound and isinstance(part["name"], str) and all(_is_run(run, manifest) for run in part["runs"])
    if not sound:
        raise ValueError("damaged manifest")
    return manifest


def _is_run(run: dict[str, Any], manifest: dict[str, Any]) -> bool:
    columns = run["columns"]
    texts = [run["what"], *run.get("again", []), *(row for rows in columns for row in rows)]
    for column, row, cell, sort, index, name in run.get("ties", []):
        texts += [columns[column][row].split("\t")[cell], sort, name, manifest["checks"][f"{index:d}"]["verdict"]]
    return all(isinstance(rows, list) for rows in (columns, *columns)) and all(isinstance(text, str) for text in texts)


def _html_attachments(name: str, content: bytes) -> Mapping[str, list[bytes]]:
    return {key: [base64.b64decode(data)] for key, data in html.attachments(encodings.text_of(name, content)).items()}
