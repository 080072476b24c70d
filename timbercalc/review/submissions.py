"""Opens a submission. From a timbercalc report it takes the embedded input, and tests the pages against it."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..core.resources import data_hash
from ..core.sheet import Sheet
from ..core.version import __version__
from ..files import disk, encodings, projects, results
from ..files.cases import Project
from ..render import reports
from . import additions, corrections, figures, marks, pages, pdf_file, unpacking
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
    if disk.suffix_of(Path(name), ".toml", *projects.SCHEDULES, *REPORTS) not in REPORTS:
        return Submission(name, content, projects.parse(name, content))
    project, manifest, opened, others = unpacking.unpack(name, content)
    found = Submission(name, content, project, printed=manifest["checks"], brief=manifest.get("brief") is True)
    if reports.sha256(project.content) != manifest["sha256"]:
        found.flags.append("The attached input is not the one that the report was made from: its hash differs.")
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
    if opened is None:
        _judge_html(found)
    else:
        _judge_pdf(found, opened)
    if others:
        more = f" and {len(others) - 20} more" * (len(others) > 20)
        found.remarks.append(f"Note: further attachments, which are not reviewed: {', '.join(others[:20])}{more}.")
    return found


def _set_again(found: Submission, suffix: str) -> bytes:
    return reports.to_bytes(reports.build(found.project, brief=found.brief)[0], suffix)


def _judge_html(found: Submission) -> None:
    page = encodings.text_of(found.name, found.content)
    if found.other_version:
        _by_figures(found, pages.html_text(page))
    else:
        found.flags += pages.compare_html(page, _set_again(found, ".html").decode())


def _judge_pdf(found: Submission, opened: Any) -> None:
    fresh = b"" if found.other_version else _set_again(found, ".pdf")
    if fresh == found.content:
        return
    try:
        printed = [marks.read(page) for page in opened.pages]
        faults, notes = additions.examine(opened, printed)
    except Exception:  # a damaged PDF can raise anything
        printed = []
    if not any(page.frame for page in printed):
        found.flags.append(pages.UNREADABLE)
        return
    found.flags += faults
    found.remarks += notes
    if fresh:
        ours = [marks.read(page) for page in pdf_file.reader(found.name, fresh).pages]
        differences = pages.compare_pdf(printed, ours)
        found.flags += differences
        if differences or pages.set_alike(printed, ours):
            return
    _by_figures(found, pages.pdf_text(printed))


def _by_figures(found: Submission, text: str) -> None:
    records = found.printed
    sheets = {i: sheet for i, (_, sheet, _) in enumerate(results.run(found.project)) if sheet and str(i) in records}
    found.flags += figures.differences(text, records, sheets)
    found.objections = figures.objections(text, records)
