"""The pages of a received report: their text, and how they differ from the same report set again."""

import difflib
import html
import re
from collections.abc import Sequence

from .marks import Mark, Page

UNREADABLE = "The printed pages cannot be read, so they cannot be compared with the embedded input."
_SHOWN_DIFFERENCES = 12
_PAGE_HEAD = re.compile(r"\A.*?Project\b.*?Page\s+\d+\s+of\s+\d+\n", re.DOTALL)
_PAGE_FOOT = re.compile(r"\n?(?<!Program: )timbercalc \S+, data [0-9a-f]{12}.*", re.DOTALL)
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")


def pdf_text(pages: Sequence[Page]) -> str:
    """Without the title block and the footer of each page, and without what was stamped on it."""
    return "\n".join(_PAGE_FOOT.sub("", _PAGE_HEAD.sub("", page.text)) for page in pages if page.frame)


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
    return [_mismatch(len(changes)), *listed]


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


def _bare(text: str) -> str:
    """What stays of a text in any font and with any line breaks."""
    return re.sub(r"[^A-Za-z0-9.+-]", "", text.replace("−", "-"))


def _lines(pages: Sequence[Page]) -> list[str]:
    """The body, and the title block once. Text that runs from right to left is not read back in a reliable order."""
    blocks = dict.fromkeys(" ".join(mark.text for mark in page.frame).rpartition(" Page ")[0] for page in pages)
    return [line for line in (*blocks, *pdf_text(pages).splitlines()) if not _RIGHT_TO_LEFT.search(line)]


def _absent(lines: list[str], pages: Sequence[Page]) -> list[str]:
    whole = _bare(" ".join(mark.text for page in pages for mark in page.frame) + pdf_text(pages))
    return [line for line in lines if _bare(line) not in whole]


def _alike(ours: Mark, theirs: Mark) -> bool:
    return ours.text == theirs.text and all(abs(a - b) < 0.1 for a, b in zip(ours.box, theirs.box, strict=True))


def set_alike(printed: Sequence[Page], fresh: Sequence[Page]) -> bool:
    """Whether each word stands in the same place and font."""
    theirs, ours = ([mark for page in pages for mark in page.body if mark.text] for pages in (printed, fresh))
    return len(theirs) == len(ours) and all(
        a.font == b.font and _alike(a, b) for a, b in zip(theirs, ours, strict=True)
    )


def compare_pdf(printed: Sequence[Page], fresh: Sequence[Page]) -> list[str]:
    """Other fonts, line breaks and page breaks are no difference."""
    printed = [page for page in printed if page.frame]
    added, lost = _absent(_lines(printed), fresh), _absent(_lines(fresh), printed)
    if added or lost:
        count = max(len(added), len(lost))
        if len(added) == len(lost):
            listed = [
                f'Printed: "{a[:200]}". The embedded input gives: "{b[:200]}".'
                for a, b in zip(added, lost, strict=True)
            ]
        else:
            listed = [f'Printed: "{line[:200]}".' for line in added[: _SHOWN_DIFFERENCES // 2]]
            listed += [f'Not printed, although the embedded input gives it: "{line[:200]}".' for line in lost]
        return [_mismatch(count), *listed[:_SHOWN_DIFFERENCES]]
    theirs, ours = ([mark for page in pages for mark in page.body] for pages in (printed, fresh))
    same = len(theirs) == len(ours) and all(a.ink == b.ink and _alike(a, b) for a, b in zip(theirs, ours, strict=True))
    return [_ALTERED] if set_alike(printed, fresh) and not same else []
