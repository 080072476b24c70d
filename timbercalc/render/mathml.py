"""Lines as MathML. latex2mathml converts each template and each symbol once; the rest is filling in."""

import re
from functools import lru_cache

from .lines import Math

_PERCENT = "?percent?"  # LaTeX takes % for the start of a comment
_NUMBER = re.compile(r"[0-9.,]+")


def _convert(latex: str) -> str:
    from latex2mathml.converter import convert  # slow to import, and a PDF does without it

    markup: str = convert(latex.replace("%", _PERCENT)).replace(_PERCENT, "%")
    inner = markup[markup.index(">") + 1 : -len("</math>")]
    if "\\" in inner:  # latex2mathml passes unknown commands through
        raise ValueError(f"cannot convert {latex!r} to MathML")
    return inner


@lru_cache(maxsize=4096)
def _template(latex: str) -> str:
    markup = _convert(re.sub(r"@\d+", r"\\text{\g<0>}", latex))
    if latex[0] != "@":  # an operator that opens a piece is still an infix
        markup = markup.replace("<mo>", '<mo form="infix">', 1)
    return re.sub(r"<mtext>@(\d+)</mtext>", r"{\1}", markup)


@lru_cache(maxsize=4096)
def _atom(latex: str) -> str:
    if _NUMBER.fullmatch(latex):
        return f"<mn>{latex}</mn>"
    if "," not in latex or "text" in latex:
        return _convert(latex)
    return _convert(latex.replace(",", ".")).replace(".", ",")  # LaTeX takes a comma for a separator


def to_html(math: Math) -> str:
    """Each piece is an element of its own, so that the browser breaks rows between them."""
    groups = []
    for group in math.groups:
        pieces, known, filled = [], None, []
        for latex, atoms in group:
            if atoms is not known:
                known, filled = atoms, [_atom(atom) for atom in atoms]
            pieces.append(f"<math>{_template(latex).format(*filled)}</math>")
        groups.append(f'<span class="g">{"<wbr>".join(pieces)}</span>')
    return "".join(groups)
