"""Opens a submission. From a timbercalc report it takes the embedded input, and tests the pages against it."""

import json
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

from ..core.resources import data_hash
from ..core.sheet import Sheet
from ..core.version import __version__
from ..files import disk, encodings, projects, results
from ..files.cases import Project
from ..render import reports
from ..render.blocks import Document
from . import additions, corrections, figures, logo, marks, pages, pdf_file, rows, ties, unpacking
from .claims import UTILISATION, VERDICT, Claim, value_of
from .unpacking import Unpacked

REPORTS = (".pdf", ".html", ".htm")


@dataclass
class Submission:
    name: str
    content: bytes
    project: Project
    flags: list[str] = field(default_factory=list)  # what is wrong with the report as a whole
    remarks: list[str] = field(default_factory=list)  # what a checker should know of it, and is no fault
    printed: dict[str, Any] = field(default_factory=dict)  # the report's own record of its figures, by check
    brief: bool = False
    other_version: str = ""  # the program that made the report, if it or its data is not this one
    objections: dict[str, list[str]] = field(default_factory=dict)  # what such a report prints against a pass

    def correction(self, index: int, sheet: Sheet) -> str:
        """Which rules have changed a check since the report was made; empty if none has."""
        record = self.printed.get(str(index))
        if record is None or not self.other_version:
            return ""
        return corrections.explain(sheet, record, self.other_version, self.objections.get(str(index), []))

    def printed_claims(self, index: int, sheet: Sheet) -> list[Claim]:
        """The report's main results, and any other figure of it that differs now."""
        record = self.printed.get(str(index))
        if record is None:
            return []
        units = sheet.units()
        recorded = record["values"] | ({} if record["utilisation"] is None else {UTILISATION: record["utilisation"]})
        claims = [
            Claim(name[:60], float(value), 1e-7 * abs(value), units.get(name, ""), printed=True)
            for name, value in recorded.items()
        ]
        main = (*sheet.description.results, UTILISATION)
        kept = [
            c
            for c in claims
            if c.symbol in main or (c.symbol in sheet.values and not c.matches(value_of(sheet, c.symbol)))
        ]
        return [*kept, Claim(VERDICT, record["verdict"], printed=True)]


def load(path: Path, products: Path | None = None) -> Submission:
    if path.suffix.lower() in REPORTS:
        return parse(path.name, disk.read(path))
    disk.suffix_of(path, ".toml", *projects.SCHEDULES, *REPORTS)
    project = projects.load(path, products)
    return Submission(path.name, project.content, project)


def parse(name: str, content: bytes) -> Submission:
    disk.limit_size(name, len(content))
    if disk.suffix_of(Path(name), ".toml", *projects.SCHEDULES, *REPORTS) not in REPORTS:
        return Submission(name, content, projects.parse(name, content))
    report = unpacking.unpack(name, content)
    project, manifest, others = report.project, report.manifest, report.others
    found = Submission(name, content, project, printed=manifest["checks"], brief=manifest.get("brief") is True)
    if reports.sha256(project.content) != manifest["sha256"]:
        found.flags.append("The attached input is not the one that the report was made from: its hash differs.")
    if "logo" in manifest and manifest["logo"] != (reports.sha256(report.logo.content) if report.logo else ""):
        found.flags.append("The attached logo is not the one that the report was made with: its hash differs.")
    if manifest.get("forces", "") != (reports.sha256(report.forces) if report.forces else ""):
        found.flags.append("The attached forces are not those that the report was made from: their hash differs.")
    if manifest["program"] != __version__:
        found.remarks.append(
            f"The program has changed: the report is from version {manifest['program']}, this is {__version__}."
        )
    if manifest["data"] != data_hash():
        found.remarks.append(
            f"The product data has changed: the report has data {manifest['data']}, this program {data_hash()}."
        )
    if found.remarks:
        found.other_version = manifest["program"]
    if report.pdf is None:
        _judge_html(found, report)
    else:
        _judge_pdf(found, report)
    if others:
        more = f" and {len(others) - 20} more" * (len(others) > 20)
        found.remarks.append(f"Note: further attachments, which are not reviewed: {', '.join(others[:20])}{more}.")
    return found


def _set_again(found: Submission) -> Document:
    return reports.build(found.project, brief=found.brief)[0]


def _judge_html(found: Submission, report: Unpacked) -> None:
    page = encodings.text_of(found.name, found.content)
    if "logo" in report.manifest and not logo.in_html(page, report.logo):
        found.flags.append(logo.SWAPPED)
    if not found.other_version:
        found.flags += pages.compare_html(page, reports.to_bytes(_set_again(found), ".html").decode())
    elif "printed" in report.manifest:
        _by_record(found, pages.html_body(page), report.manifest["printed"])
    else:
        _by_figures(found, pages.html_text(page))


def _judge_pdf(found: Submission, report: Unpacked) -> None:
    document = None if found.other_version else _set_again(found)
    fresh = reports.to_bytes(document, ".pdf") if document else b""
    if fresh == found.content:
        return
    try:
        printed = [marks.read(page) for page in report.pdf.pages]
        faults, notes = additions.examine(report.pdf, printed)
        faults += [logo.SWAPPED] * (not logo.in_pdf(printed, report.logo))
    except Exception:  # a damaged PDF can raise anything
        printed = []
    if not any(page.frame for page in printed):
        found.flags.append(pages.UNREADABLE)
        return
    found.flags += faults
    found.remarks += notes
    if document:
        ours = [marks.read(page) for page in pdf_file.reader(found.name, fresh).pages]
        found.flags += pages.compare_pdf(printed, ours, json.loads(document.attachments[reports.MANIFEST])["printed"])
    elif "printed" in report.manifest:
        _by_record(found, pages.pdf_body(printed), report.manifest["printed"])
    else:
        _by_figures(found, pages.pdf_text(printed))


def _recomputed(found: Submission) -> dict[int, Sheet]:
    ran = enumerate(results.run(found.project))
    return {i: sheet for i, (_, sheet, _) in ran if sheet and str(i) in found.printed}


def _by_record(found: Submission, text: str, parts: list[dict[str, Any]]) -> None:
    faults = chain(rows.differences(text, parts), ties.differences(parts, found.printed, _recomputed(found)))
    found.flags += pages.listed(faults, "the report's own attachments")
    for part in parts:
        printed = (row for run in part["runs"] for column in run["columns"] for row in column if "\t" not in row)
        found.objections[str(part.get("check"))] = figures.reasons("\n".join(printed))


def _by_figures(found: Submission, text: str) -> None:
    found.flags += figures.differences(text, found.printed, _recomputed(found))
    found.objections = figures.objections(text, found.printed)
