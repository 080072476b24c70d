"""The calculation report: a summary, the sheets, and the input it was made from."""

import hashlib
import json
import re
import warnings
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from ..core.errors import InputError
from ..core.numbers import ratio
from ..core.resources import data_hash
from ..core.sheet import Sheet
from ..core.version import __version__
from ..files import case_file, disk, projects, results
from ..files.cases import PROJECT_KEYS, Project, labelled
from ..files.results import Progress, Result
from ..products import tables
from . import history_blocks, html
from .blocks import Block, Bullets, Cell, Document, Heading, Paragraph, Signatures, Table, Text
from .sheet_blocks import TRANSCRIBED, sheet_blocks, tone

FORMAT = 1
MANIFEST, PRODUCTS = "timbercalc-report.json", "own-products.csv"
MAX_SHEETS = 25  # of a schedule
MAX_TABLE_ROWS = 2000
MAX_TERMS = 100


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def safe_name(name: str) -> str:
    """A name for the attached input that every system and both report formats accept."""
    return "input-" + re.sub(r"[^A-Za-z0-9._-]+", "_", name)[-80:]


def title_block(about: dict[str, str]) -> dict[str, str]:
    return {key: about.get(key, "") for key in PROJECT_KEYS}


def footer() -> str:
    return f"timbercalc {__version__}, data {data_hash()}"


def documents_of(sheets: Iterable[Sheet]) -> list[str]:
    known = tables.index("documents", "document")
    names = sorted({name for sheet in sheets for name in sheet.documents})
    return [f"{name} of {known[name]['issued']}: {known[name]['title']}" for name in names]


def _worst(found: list[Result], indices: Iterable[int], most: int) -> list[int]:
    return sorted(sorted(indices, key=lambda i: found[i].rank, reverse=True)[:most])


def _with_sheets(found: list[Result], is_schedule: bool) -> list[int]:
    """The sheets to print: all, or of a long schedule the worst governing ones and the worst of each kind."""
    good = [i for i, result in enumerate(found) if not result.problems]
    if not is_schedule or len(found) <= MAX_SHEETS:
        return good
    governing = [i for i in good if found[i].governs]
    of_each_kind = {found[i].kind: i for i in sorted(governing, key=lambda i: found[i].rank)}
    return sorted({*_worst(found, governing, MAX_SHEETS), *of_each_kind.values()})


def tally(found: list[Result]) -> Paragraph:
    counts = ", ".join(f"{count} {verdict}" for verdict, count in Counter(result.verdict for result in found).items())
    worst = max(found, key=lambda result: result.rank).verdict
    return Paragraph(f"{len(found)} check{'s' * (len(found) > 1)}: {counts}.", tone(worst))


def summary(found: list[Result], numbers: dict[int, int]) -> list[Block]:
    blocks: list[Block] = [tally(found)]
    listed = _worst(found, range(len(found)), MAX_TABLE_ROWS)
    cases = Counter(result.connection for result in found)
    rows: list[list[Cell]] = []
    for i in listed:
        r = found[i]
        load_case = ", ".join(
            filter(None, [r.load_case, r.sheet, "governs" if r.governs and cases[r.connection] > 1 else ""])
        )
        rows.append(
            [
                str(numbers.get(i, "")),
                Text(r.id, small=load_case),
                r.kind[:40],
                Text(r.governing, small=r.remarks[:600]),
                ratio(r.utilisation),
                Text(r.verdict, tone(r.verdict)),
            ]
        )
    blocks.append(
        Table(("Sheet", "Check", "Kind", "Governing mode", "Utilisation", "Verdict"), (6, 17, 18, 37, 10, 12), rows)
    )
    blocks += _terms([found[i] for i in listed])
    if len(listed) < len(found):
        blocks.append(Paragraph(f"The table holds the {len(listed)} worst checks. The command check lists them all."))
    if 0 < len(numbers) < sum(not result.problems for result in found):
        blocks.append(
            Paragraph(
                "Sheets follow for the governing load cases with the worst results, and for the worst of each kind."
            )
        )
    return blocks


def _terms(found: list[Result]) -> list[Block]:
    """Each sentence once, with the checks that it belongs to."""
    rows: list[list[Cell]] = []
    for part, label in enumerate(("Relied on", "Taken as a safe bound", "Left to the engineer")):
        checks: dict[str, dict[str, None]] = {}
        for result in found:
            for text in filter(None, result.terms[part].split(" | ")):
                checks.setdefault(text, {})[labelled(result.id, "", result.sheet)] = None
        rows += [[Text(label, "strong")]] * bool(checks)
        for text, ids in list(checks.items())[:MAX_TERMS]:
            more = f" and {len(ids) - 5} more" * (len(ids) > 5)
            rows.append([", ".join(list(ids)[:5]) + more, text])
        if len(checks) > MAX_TERMS:
            rows.append(["", f"{len(checks) - MAX_TERMS} more stand in the results table of the command check."])
    return [Table(("Check", "What the verdicts rest on"), (23, 77), rows)] if rows else []


def build(project: Project, progress: Progress | None = None) -> tuple[Document, list[Result]]:
    """The report and its results.

    A case file with any bad input is refused. A schedule's bad rows are listed, unless it has no others.
    """
    found = [result for _, _, result in results.run(project, progress)]
    bad = [result for result in found if result.problems]
    if bad and (not project.is_schedule or len(bad) == len(found)):
        raise InputError(*(problem for result in bad for problem in result.problems))
    results.mark_governing(found)
    numbers = {i: number for number, i in enumerate(_with_sheets(found, project.is_schedule), 1)}
    sheets = {i: case.run() for i, case in enumerate(project.cases()) if i in numbers}

    about = [
        *documents_of(sheets.values()),
        f"Program: {footer()}",
        f"Input: {project.name}, attached to this report",
        f"SHA-256 of the input: {sha256(project.content)}",
    ]
    about += project.notices
    attachments = {safe_name(project.name): project.content}
    if project.products is not None:
        attachments[PRODUCTS] = project.products
        about.append(f"The user's own products are attached, with the SHA-256 {sha256(project.products)}")
    manifest = {
        "format": FORMAT,
        "program": __version__,
        "data": data_hash(),
        "input": project.name,
        "sha256": sha256(project.content),
        "checks": {
            str(i): {
                "verdict": s.verdict,
                "utilisation": s.utilisation and _rounded(s.utilisation),
                "values": {t.name: _rounded(t.value) for t in s.steps},
            }
            for i, s in sheets.items()
        },
    }
    attachments[MANIFEST] = json.dumps(manifest).encode()
    blocks: list[Block] = [
        Heading("Summary", 2),
        *summary(found, numbers),
        *history_blocks.revisions(project),
        Heading("Basis", 2),
        Bullets(about),
        Paragraph(TRANSCRIBED),
        Paragraph(
            "A pass says that the joint can be built, lies within its ETA, and holds on the facts beside its verdict. "
            "Lines are in N, mm and degrees. Each follows from the numbers printed in it; the program carries "
            "all digits."
        ),
        Signatures([("Designer", project.about.get("designer", "")), ("Checker", project.about.get("checker", ""))]),
    ]
    for i, sheet in sheets.items():
        blocks += sheet_blocks(sheet, f"Sheet {numbers[i]}.")
    return Document(
        "Calculation report", title_block(history_blocks.about(project)), footer(), blocks, attachments
    ), found


def _rounded(value: float) -> float:
    """The last bits of a power differ between systems and the report's bytes must not."""
    return float(f"{value:.10g}")


def of_checks(checks: Iterable[dict[str, object]], about: dict[str, str] | None = None) -> Document:
    """The report of checks that are not in a file yet."""
    return build(projects.parse("case.toml", case_file.dumps(checks, about).encode()))[0]


def to_bytes(document: Document, suffix: str) -> bytes:
    if suffix == ".html":
        return html.page(document)
    from .pdf import pdf

    return pdf(document)


def caveat(content: bytes) -> str:
    """What the user must be told about a file that was just made; mostly nothing."""
    if not content.startswith(b"%PDF") or b"<pdfaid:part>" in content:
        return ""
    return (
        "This PDF is not PDF/A: its text has a letter or an emoji that no usable font on this computer has, and that "
        "may print as an empty box. For PDF/A, install a font that has it, or take it out of the titles and names."
    )


def write(document: Document, path: Path, tell: Callable[[str], object] = warnings.warn) -> None:
    """`tell` is given the file's caveat, if it has one."""
    content = to_bytes(document, disk.suffix_of(path, ".pdf", ".html"))
    disk.write(path, content)
    if text := caveat(content):
        tell(f"{path.name}: {text}")
