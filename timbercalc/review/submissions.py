"""Opens a submission. From a timbercalc report it takes the embedded input, and tests the pages against it."""

import base64
import difflib
import html as html_text
import io
import json
import logging
import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..core.resources import data_hash
from ..core.sheet import SEVERITY, Sheet
from ..core.version import __version__
from ..files import disk, projects
from ..files.cases import Project
from ..render import html, reports
from .claims import UTILISATION, VERDICT, Claim, value_of

REPORTS = (".pdf", ".html", ".htm")
_SHOWN_DIFFERENCES = 12


@dataclass
class Submission:
    name: str
    content: bytes
    project: Project
    flags: list[str] = field(default_factory=list)  # what is wrong with the report as a whole
    printed: dict[str, Any] = field(
        default_factory=dict
    )  # the report's own record of its figures, by the check's index

    def printed_claims(self, index: int, sheet: Sheet) -> list[Claim]:
        """The report's main results, and any other figure of it that differs now."""
        record = self.printed.get(str(index))
        if record is None:
            return []
        units = sheet.units()
        figures = record["values"] | ({} if record["utilisation"] is None else {UTILISATION: record["utilisation"]})
        claims = [
            Claim(name[:60], float(value), 1e-7 * abs(value), units.get(name, "")) for name, value in figures.items()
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
    if manifest["program"] != __version__:
        flags.append(
            f"The program has changed: the report is from version {manifest['program']}, this is {__version__}."
        )
    if manifest["data"] != data_hash():
        flags.append(
            f"The product data has changed: the report has data {manifest['data']}, this program {data_hash()}."
        )
    document, _ = reports.build(project, program=manifest["program"], data=manifest["data"])
    fresh = reports.to_bytes(document, ".pdf" if is_pdf else ".html")
    if fresh != content:
        flags += _compare_pdf(content, fresh) if is_pdf else _compare_html(disk.decode(name, content), fresh.decode())
    return Submission(name, content, project, flags, manifest["checks"])


def _manifest(name: str, content: bytes) -> dict[str, Any]:
    """Raises if anything is not of the type that the report writer gives it."""
    manifest: dict[str, Any] = json.loads(content)
    if manifest["format"] != reports.FORMAT:
        raise disk.fault(name, "the report is of a format that this version of timbercalc does not know.")
    sound = all(
        isinstance(manifest[key], str) and 0 < len(manifest[key]) < 300
        for key in ("program", "data", "input", "sha256")
    )
    for record in manifest["checks"].values():
        numbers = [*record["values"].values(), record["utilisation"] or 0]
        sound = sound and record["verdict"] in SEVERITY and all(math.isfinite(number) for number in numbers)
    if not sound:
        raise ValueError("damaged manifest")
    return manifest


def _reader(content: bytes) -> Any:
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    return pypdf.PdfReader(io.BytesIO(content))


def _pdf_attachments(content: bytes) -> dict[str, bytes]:
    attachments = _reader(content).attachments
    return {name: attachments[name][0] for name in list(attachments)[:5]}


def _html_attachments(name: str, content: bytes) -> dict[str, bytes]:
    return {key: base64.b64decode(data) for key, data in html.attachments(disk.decode(name, content)).items()}


def _differences(printed: list[str], fresh: list[str]) -> list[str]:
    if printed == fresh:
        return []
    if len(printed) > 2 * len(fresh) + 1000:
        return ["The printed pages do not match the embedded input: they hold far more text than it gives."]
    changes = [op for op in difflib.SequenceMatcher(None, printed, fresh).get_opcodes() if op[0] != "equal"]
    listed = [
        f'Printed: "{" ".join(printed[a:b])[:200]}". The embedded input gives: "{" ".join(fresh[c:d])[:200]}".'
        for _, a, b, c, d in changes[:_SHOWN_DIFFERENCES]
    ]
    return [
        f"The printed pages do not match the embedded input, in {len(changes)} place{'s' * (len(changes) > 1)}.",
        *listed,
    ]


_ALTERED = (
    "The printed pages do not match the embedded input: the text is the same, but something else in them was altered."
)


def _compare_html(printed: str, fresh: str) -> list[str]:
    def words(page: str) -> list[str]:
        bare = re.sub(r"<[^<>]*>", " ", page[page.find("<body") :])
        return [" ".join(line.split()) for line in html_text.unescape(bare).split("\n") if line.strip()]

    return [] if printed.strip() == fresh.strip() else _differences(words(printed), words(fresh)) or [_ALTERED]


def _compare_pdf(printed: bytes, fresh: bytes) -> list[str]:
    """A file that was only saved again or signed has the same pages, and raises no flag."""

    def marks(page: Any) -> list[object]:
        resources = page["/Resources"]
        forms = [form.get_object().get_data() for form in resources.get("/XObject", {}).values()]
        fonts = [
            part.get_object()["/FontDescriptor"][key].get_data()
            for font in resources.get("/Font", {}).values()
            for part in font.get_object().get("/DescendantFonts", [])
            for key in part.get_object()["/FontDescriptor"]
            if key.startswith("/FontFile")
        ]
        overlays = [a for a in page.get("/Annots", []) if a.get_object().get("/FT") != "/Sig"]
        return [
            page.get_contents().get_data(),
            sorted(forms),
            sorted(fonts),
            len(overlays),
            [round(float(x)) for x in page.cropbox],
        ]

    try:
        theirs, ours = _reader(printed).pages, _reader(fresh).pages
        if len(theirs) > 2 * len(ours) + 10:
            return [f"The printed pages do not match the embedded input: {len(theirs)} pages for {len(ours)}."]
        if [marks(page) for page in theirs] == [marks(page) for page in ours]:
            return []
        texts = [[line for page in pages for line in page.extract_text().splitlines()] for pages in (theirs, ours)]
    except Exception:
        return ["The printed pages cannot be read, so they cannot be compared with the embedded input."]
    return _differences(*texts) or [_ALTERED]
