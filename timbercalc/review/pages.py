"""The pages of a received report: their text, and how they differ from the same report set again."""

import difflib
import html
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice, pairwise
from typing import Any

from . import rows
from .marks import Mark, Page

UNREADABLE = "The printed pages cannot be read, so they cannot be compared with the embedded input."
_SHOWN_DIFFERENCES = 12
_PAGE_HEAD = re.compile(r"\A.*?Project\b.*?Page\s+\d+\s+of\s+\d+\n", re.DOTALL)
_PAGE_FOOT = re.compile(r"\n?(?<!Program: )timbercalc \S+, data [0-9a-f]{12}.*", re.DOTALL)
_ATTACHED = re.compile(r'Attached: (?:<a class="attached"[^<>]*>[^<>]*</a>(?:, )?)+<small>timbercalc [^<>]*</small>')


def pdf_text(pages: Sequence[Page]) -> str:
    """Without the title block and the footer of each page, and without what was stamped on it."""
    return "\n".join(_PAGE_FOOT.sub("", _PAGE_HEAD.sub("", page.text)) for page in pages if page.frame)


def html_text(page: str) -> str:
    """A line for each paragraph, table row and formula, as in a PDF."""
    body = re.sub(r"<svg\b.*?</svg>", "", page[page.find("<body") :], flags=re.DOTALL)
    bare = re.sub(r"<[^<>]*>", " ", re.sub(r'<div class="math">|</li>|</h\d>|</tr>', "\n", body))
    return "\n".join(" ".join(line.split()) for line in html.unescape(bare).split("\n") if line.strip())


def pdf_body(pages: Sequence[Page]) -> str:
    """All that the report itself paints between title blocks and footers, in order."""
    texts = [mark for page in pages if page.frame for mark in page.body if mark.text]
    return "".join(" " * _apart(before, mark) + mark.text for before, mark in pairwise([*texts[:1], *texts]))


def _apart(before: Mark, mark: Mark) -> bool:
    """Maths paints each digit of a number by itself."""
    return abs(mark.box.left - before.box.right) > 0.5 or abs(mark.box.bottom - before.box.bottom) > 0.5


def html_body(page: str) -> str:
    """All from the heading on, without the list of attachments and the footer."""
    body = _ATTACHED.sub("", page[max(page.find("<h1"), 0) :])
    body = re.sub(r"<(title|style)\b[^<>]*>[^<>]*</\1>", "", body)
    return html.unescape(re.sub(r"<[^<>]*>", " ", body))


def listed(faults: Iterable[str], against: str) -> list[str]:
    """The first of them, after a sentence that counts them."""
    found = list(islice(faults, _SHOWN_DIFFERENCES + 1))
    count = f"more than {_SHOWN_DIFFERENCES}" if len(found) > _SHOWN_DIFFERENCES else len(found)
    lead = f"The printed pages do not match {against}, in {count} place{'s' * (len(found) > 1)}."
    return [lead, *found[:_SHOWN_DIFFERENCES]] if found else []


def _differences(printed: list[str], fresh: list[str]) -> list[str]:
    if printed == fresh:
        return []
    if len(printed) > 2 * len(fresh) + 1000:
        return ["The printed pages do not match the embedded input: they hold far more text than it gives."]
    changes = [op for op in difflib.SequenceMatcher(None, printed, fresh).get_opcodes() if op[0] != "equal"]
    shown = [
        f'Printed: "{" ".join(printed[a:b])[:200]}". The embedded input gives: "{" ".join(fresh[c:d])[:200]}".'
        for _, a, b, c, d in changes[:_SHOWN_DIFFERENCES]
    ]
    return [_mismatch(len(changes)), *shown]


def _mismatch(count: int) -> str:
    return f"The printed pages do not match the embedded input, in {count} place{'s' * (count > 1)}."


_ALTERED = (
    "The printed pages do not match the embedded input: the text is the same, but something else in them was altered."
)


def compare_html(printed: str, fresh: str) -> list[str]:
    def words(page: str) -> list[str]:
        bare = re.sub(r"<[^<>]*>", " ", page[page.find("<body") :])
        return [" ".join(line.split()) for line in html.unescape(bare).split("\n") if line.strip()]

    return [] if printed.strip() == fresh.strip() else _differences(words(printed), words(fresh)) or [_ALTERED]


def _title_blocks(printed: Sequence[Page], fresh: Sequence[Page]) -> list[str]:
    theirs, (ours, *_) = (
        dict.fromkeys(" ".join(mark.text for mark in page.frame if mark.text).rpartition(" Page ")[0] for page in pages)
        for pages in (printed, fresh)
    )
    return [
        f'The title block has "{block[:300]}", and the embedded input gives "{ours[:300]}".'
        for block in theirs
        if rows.essence(block) != rows.essence(ours) and not rows.RIGHT_TO_LEFT.search(ours)
    ]


def _alike(ours: Mark, theirs: Mark) -> bool:
    return ours.text == theirs.text and all(abs(a - b) < 0.1 for a, b in zip(ours.box, theirs.box, strict=True))


def _set_alike(printed: Sequence[Page], fresh: Sequence[Page]) -> bool:
    """Whether each word stands in the same place and font."""
    theirs, ours = ([mark for page in pages for mark in page.body if mark.text] for pages in (printed, fresh))
    return len(theirs) == len(ours) and all(
        a.font == b.font and _alike(a, b) for a, b in zip(theirs, ours, strict=True)
    )


def compare_pdf(printed: Sequence[Page], fresh: Sequence[Page], record: Sequence[Mapping[str, Any]]) -> list[str]:
    """`record` is that of the `fresh` pages. Other fonts, line breaks and page breaks are no difference."""
    printed = [page for page in printed if page.frame]
    faults = chain(_title_blocks(printed, fresh), rows.differences(pdf_body(printed), record, "the input's report"))
    if found := listed(faults, "the embedded input"):
        return found
    theirs, ours = ([mark for page in pages for mark in page.body] for pages in (printed, fresh))
    same = len(theirs) == len(ours) and all(a.ink == b.ink and _alike(a, b) for a, b in zip(theirs, ours, strict=True))
    return [_ALTERED] if _set_alike(printed, fresh) and not same else []
