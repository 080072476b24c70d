"""Whether a report shows the logo that it attaches."""

import base64
import re
from collections import Counter
from collections.abc import Sequence

from ..files.logos import Logo
from ..render import reports
from ..render.blocks import Document
from . import marks, pdf_file
from .marks import Page
from .rows import RIGHT_TO_LEFT, essence

SWAPPED = "The logo in the title block is not the one that is attached."


def in_html(page: str, logo: Logo | None) -> bool:
    shown = re.findall(r'<img\b[^<>]*?src="(?:data:[^,"]*,)?([^"]*)"', page)
    return shown == ([base64.b64encode(logo.content).decode()] if logo else [])


def _shapes(page: Page) -> Counter[object]:
    """They do not depend on where the logo stands, or how large."""
    return Counter(
        mark.shape if isinstance(mark.shape, tuple) else mark.shape.get_data()
        for mark in page.frame
        if mark.shape is not None
    )


def _blank_page(logo: Logo | None) -> Page:
    attached = {logo.name: logo.content} if logo else {}
    document = Document("Logo", reports.title_block({}), reports.footer(), [], attached, logo.name if logo else "")
    return marks.read(pdf_file.reader("logo.pdf", reports.to_bytes(document, ".pdf")).pages[0])


def in_pdf(pages: Sequence[Page], logo: Logo | None) -> bool:
    """What the logo adds to an empty title block must be in that of every page."""
    if logo is None:
        return True
    shown, empty = _blank_page(logo), _blank_page(None)
    shapes = _shapes(shown) - _shapes(empty)
    texts = Counter(mark.text for mark in shown.frame) - Counter(mark.text for mark in empty.frame)
    words = [essence(text) for text in texts if not RIGHT_TO_LEFT.search(text)]
    return all(
        shapes <= _shapes(page) and all(word in essence("".join(mark.text for mark in page.frame)) for word in words)
        for page in pages
        if page.frame
    )
