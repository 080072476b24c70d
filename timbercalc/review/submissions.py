"""Opens a submission. From a timbercalc report it takes the embedded input, and tests the pages against it."""

import base64
import json
import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..core.resources import data_hash
from ..core.sheet import SEVERITY, Sheet
from ..core.version import __version__
from ..files import disk, projects, results
from ..files.cases import Project
from ..render import html, reports
from . import figures, pages
from .claims import UTILISATION, VERDICT, Claim, value_of

REPORTS = (".pdf", ".html", ".htm")


@dataclass
class Submission:
    name: str
    content: bytes
    project: Project
    flags: list[str] = field(default_factory=list)  # what is wrong with the report as a whole
    remarks: list[str] = field(default_factory=list)  # what a checker should know of it, and is no fault
    printed: dict[str, Any] = field(default_factory=dict)  # the report's own record of its figures, by check

    def printed_claims(self, index: int, sheet: Sheet) -> list[Claim]:
        """The report's main results, and any other figure of it that differs now."""
        record = self.printed.get(str(index))
        if record is None:
            return []
        units = sheet.units()
        recorded = record["values"] | ({} if record["utilisation"] is None else {UTILISATION: record["utilisation"]})
        claims = [
            Claim(name[:60], float(value), 1e-7 * abs(value), units.get(name, "")) for name, value in recorded.items()
        ]
        main = (*sheet.description.results, UTILISATION)
        kept = [
            c
            for c in claims
            if c.symbol in main or (c.symbol in sheet.values and not c.matches(value_of(sheet, c.symbol)))
        ]
        return [*kept, Claim(VERDICT, record["verdict"])]


def load(path: Path, products: Path | None = None) -> Submission:
    if path.suffix.lower() in REPORTS:
        return parse(path.name, disk.read(path))
    disk.suffix_of(path, ".toml", *projects.SCHEDULES, *REPORTS)
    project = projects.load(path, products)
    return Submission(path.name, project.content, project)


def parse(name: str, content: bytes) -> Submission:
    disk.limit_size(name, len(content))
    suffix = disk.suffix_of(Path(name), ".toml", *projects.SCHEDULES, *REPORTS)
    if suffix not in REPORTS:
        return Submission(name, content, projects.parse(name, content))
    is_pdf = suffix == ".pdf"
    try:
        attached = _pdf_attachments(content) if is_pdf else _html_attachments(name, content)
        manifest = _manifest(name, attached[reports.MANIFEST])
        source = attached[reports.safe_name(manifest["input"])]
    except InputError:
        raise
    except Exception:  # a damaged PDF can raise anything
        raise disk.fault(
            name,
            "this is not a timbercalc calculation report with its input attached. Printing to "
            "PDF drops the attachment; ask for the original, or for the case "
            "file.",
        ) from None
    project = projects.parse(manifest["input"], source, attached.get(reports.PRODUCTS))
    flags = []
    if reports.sha256(source) != manifest["sha256"]:
        flags.append("The attached input is not the one that the report was made from: its hash differs.")
    remarks = []
    if manifest["program"] != __version__:
        remarks.append(
            f"The program has changed: the report is from version {manifest['program']}, this is {__version__}."
        )
    if manifest["data"] != data_hash():
        remarks.append(
            f"The product data has changed: the report has data {manifest['data']}, this program {data_hash()}."
        )
    if remarks:
        flags += _by_figures(name, content, project, manifest["checks"])
    elif (fresh := reports.to_bytes(reports.build(project)[0], ".pdf" if is_pdf else ".html")) != content:
        flags += (
            pages.compare_pdf(content, fresh)
            if is_pdf
            else pages.compare_html(disk.decode(name, content), fresh.decode())
        )
    return Submission(name, content, project, flags, remarks, manifest["checks"])


def _by_figures(name: str, content: bytes, project: Project, records: dict[str, Any]) -> list[str]:
    try:
        is_pdf = name.lower().endswith(".pdf")
        text = pages.pdf_text(content) if is_pdf else pages.html_text(disk.decode(name, content))
    except Exception:  # a damaged PDF can raise anything
        return [pages.UNREADABLE]
    sheets = {i: sheet for i, (_, sheet, _) in enumerate(results.run(project)) if sheet and str(i) in records}
    return figures.differences(text, records, sheets)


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
    if not sound:
        raise ValueError("damaged manifest")
    return manifest


def _pdf_attachments(content: bytes) -> dict[str, bytes]:
    attachments = pages.pdf_reader(content).attachments
    return {name: attachments[name][0] for name in list(attachments)[:5]}


def _html_attachments(name: str, content: bytes) -> dict[str, bytes]:
    return {key: base64.b64decode(data) for key, data in html.attachments(disk.decode(name, content)).items()}
