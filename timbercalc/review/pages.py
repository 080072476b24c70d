"""The pages of a received report: their text, and how they differ from the same report set again."""

import difflib
import html
import io
import logging
import re
from typing import Any

UNREADABLE = "The printed pages cannot be read, so they cannot be compared with the embedded input."
_SHOWN_DIFFERENCES = 12
_PAGE_HEAD = re.compile(r"\AProject\b.*?\bPage\s+\d+ of \d+\n", re.DOTALL)
_PAGE_FOOT = re.compile(r"\n?timbercalc \S+, data \S+\s*\Z")


def pdf_reader(content: bytes) -> Any:
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    return pypdf.PdfReader(io.BytesIO(content))


def pdf_text(content: bytes) -> str:
    """Without the title block and the footer of each page."""
    return "\n".join(_PAGE_FOOT.sub("", _PAGE_HEAD.sub("", page.extract_text())) for page in pdf_reader(content).pages)


def html_text(page: str) -> str:
    """A line for each paragraph, table row and formula, as in a PDF."""
    body = re.sub(r"<svg\b.*?</svg>", "", page[page.find("<body") :], flags=re.DOTALL)
    bare = re.sub(r"<[^<>]*>", " ", re.sub(r'<div class="math">|</li>|</h\d>|</tr>', "\n", body))
    return "\n".join(" ".join(line.split()) for line in html.unescape(bare).split("\n") if line.strip())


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


def compare_html(printed: str, fresh: str) -> list[str]:
    def words(page: str) -> list[str]:
        bare = re.sub(r"<[^<>]*>", " ", page[page.find("<body") :])
        return [" ".join(line.split()) for line in html.unescape(bare).split("\n") if line.strip()]

    return [] if printed.strip() == fresh.strip() else _differences(words(printed), words(fresh)) or [_ALTERED]


def compare_pdf(printed: bytes, fresh: bytes) -> list[str]:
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
        theirs, ours = pdf_reader(printed).pages, pdf_reader(fresh).pages
        if len(theirs) > 2 * len(ours) + 10:
            return [f"The printed pages do not match the embedded input: {len(theirs)} pages for {len(ours)}."]
        if [marks(page) for page in theirs] == [marks(page) for page in ours]:
            return []
        texts = [[line for page in pages for line in page.extract_text().splitlines()] for pages in (theirs, ours)]
    except Exception:
        return [UNREADABLE]
    return _differences(*texts) or [_ALTERED]
