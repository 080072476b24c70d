"""Annotations and stamps on a received PDF. One that hides a figure is a fault; any other is a note."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..core.sheet import SEVERITY
from .marks import THICK, Box, Page

_LISTED = 50
_ICON = 40  # pt; a note this small is an icon, which its reader opens or moves
_SHEET = 400  # pt; a note without a picture of its own shows as an icon, unless it is laid over the whole page
_HIDDEN = 2  # of an annotation's flags
_FIGURE = re.compile(rf"\d|^(?:{'|'.join(SEVERITY)}|met|not met|not checked)$|^Verdict|Not met|Not checked")
_PAINTS = re.compile(rb"(?<!\S)(?:[fFbB]\*?|Do|BI|BT|sh)(?!\S)")
_ICONS = {"/Text": "sticky note", "/FileAttachment": "attached file", "/Sound": "sound", "/Caret": "insertion mark"}
_MARKUP = {"/Highlight": "highlight", "/Underline": "underline", "/Squiggly": "underline", "/StrikeOut": "strike-out"}
_LINES = {"/Ink": "pen mark", "/Line": "line", "/PolyLine": "line"}
_SHAPES = {"/Square": "box", "/Circle": "ring", "/Polygon": "outline", "/Link": "link"}
_OTHERS = {"/FreeText": "text box", "/Stamp": "stamp", "/Widget": "form field", "/Redact": "redaction"}
_NAMES = _ICONS | _MARKUP | _LINES | _SHAPES | _OTHERS | {"/Watermark": "watermark"}


class _Addition(NamedTuple):
    what: str
    says: str
    hides: list[Box]


def _short(text: object, most: int = 300) -> str:
    line = " ".join(str(text).split())
    return line if len(line) <= most else line[: most - 3] + "..."


def _is_opaque(kind: str, entries: dict[str, Any], box: Box) -> bool:
    if int(entries.get("/F", 0)) & _HIDDEN:
        return False
    if kind in _ICONS:
        sides = box.right - box.left, box.top - box.bottom
        return max(sides) > _ICON if "/AP" in entries else min(sides) > _SHEET
    if kind in _MARKUP:
        colour = entries.get("/C", [])
        return kind == "/Highlight" and len(colour) in (1, 3) and max(colour) < 0.3  # a black marker
    if kind not in _LINES | _SHAPES:
        return True
    if float(entries.get("/BS", {}).get("/W", 1)) > THICK:
        return True
    look: Any = entries["/AP"]["/N"] if "/N" in entries.get("/AP", {}) else None
    painted = hasattr(look, "get_data") and _PAINTS.search(look.get_data())
    return kind in _SHAPES and bool(entries.get("/IC") or painted)


def _leads_within(entries: dict[str, Any]) -> bool:
    """Whether a link only leads to a place in the file, as those of the contents do."""
    return "/Dest" in entries or entries.get("/A", {}).get("/S") == "/GoTo"


def _annotations(page: Any) -> Iterator[_Addition]:
    listed = page["/Annots"] if "/Annots" in page else []  # noqa: SIM401, as `get` leaves a reference unresolved
    for reference in listed if isinstance(listed, list) else []:
        annotation = reference.get_object()
        if not isinstance(annotation, dict) or annotation.get("/Subtype") == "/Popup":  # the window of another
            continue
        entries = {key: annotation[key] for key in annotation}
        kind = str(entries.get("/Subtype"))
        x0, y0, x1, y1 = (float(side.get_object()) for side in entries["/Rect"]) if "/Rect" in entries else [0] * 4
        box = Box.around([(x0, y0), (x1, y1)])
        opaque = _is_opaque(kind, entries, box)
        if kind == "/Link" and _leads_within(entries) and not opaque:
            continue
        name = "signature" if entries.get("/FT") == "/Sig" else _NAMES.get(kind, "other kind")
        author = f" by {_short(entries['/T'], 60)}" if entries.get("/T") and kind != "/Widget" else ""
        says = entries.get("/Contents") if isinstance(entries.get("/Contents"), str) else ""
        yield _Addition(f"an annotation ({name}{author})", says or "", [box] * opaque)


def _stamps(page: Page) -> Iterator[_Addition]:
    """Those that were made part of the page."""
    if page.under:
        yield _Addition("a watermark behind the text", " ".join(mark.text for mark in page.under), [])
    if page.over:
        hides = [mark.box for mark in page.over if mark.opaque]
        yield _Addition("a stamp", " ".join(mark.text for mark in page.over), hides)


def _capped(found: list[str], what: str) -> list[str]:
    return found[:_LISTED] + [f"{len(found) - _LISTED} more {what} are not listed."] * (len(found) > _LISTED)


def examine(opened: Any, pages: Sequence[Page]) -> tuple[list[str], list[str]]:
    """The faults and the notes."""
    faults, notes = [], []
    for number, (source, page) in enumerate(zip(opened.pages, pages, strict=True), 1):
        if not page.frame:
            faults.append(f"Page {number} is not a page of the report: it lacks the title block or the footer.")
            continue
        figures = [mark for mark in page.body if _FIGURE.search(mark.text)]
        if any(not mark.box.overlaps(page.window) for mark in figures if mark.box.top - mark.box.bottom > 2):
            faults.append(f"Page {number} is cropped, so that some of its figures do not show.")
        for added in (*_annotations(source), *_stamps(page)):
            says = f': "{_short(added.says)}"' if added.says.strip() else ""
            covered = [mark.text for mark in figures if any(box.overlaps(mark.box) for box in added.hides)]
            if not covered:
                notes.append(f"Note on page {number}, {added.what}{says}.")
                continue
            hidden = "the page" if len(covered) == len(figures) > 3 else f'"{_short("; ".join(covered), 100)}"'
            faults.append(f"Page {number} may look altered: {added.what} covers {hidden}.{says and f' It says{says}.'}")
    return _capped(faults, "faults on the pages"), _capped(notes, "notes")
