"""Blocks as HTML: a fragment for the notebook, or one file that needs no network."""

import base64
import re
from collections.abc import Iterable
from functools import cache
from html import escape
from pathlib import Path

from ..files.logos import ATTACHED
from . import mathml
from .blocks import (
    Block,
    Bullets,
    Cell,
    Compact,
    Contents,
    Document,
    Drawing,
    Heading,
    Line,
    Paragraph,
    Table,
    Text,
    flat,
)

ASSETS = Path(__file__).parent / "assets"
_ATTACHMENT = re.compile(r'<a class="attached" download="([^"]*)" href="data:application/octet-stream;base64,([^"]*)">')


@cache
def style(font: bool = True) -> str:
    css = (ASSETS / "sheet.css").read_text(encoding="utf-8")
    if font:  # without a maths font, brackets and roots do not stretch
        data = base64.b64encode((ASSETS / "timbercalc-math.woff2").read_bytes()).decode()
        css += f'@font-face{{font-family:"timbercalc math";src:url(data:font/woff2;base64,{data})}}'
    return f"<style>{css}</style>"


def _cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return escape(cell)
    if isinstance(cell, Text):
        small = f"<small>{escape(cell.small)}</small>" if cell.small else ""
        return f'<span class="{cell.tone}">{escape(cell.text)}</span>{small}'
    return mathml.to_html(cell)


def _row(row: list[Cell], columns: int) -> str:
    span = f' colspan="{columns}"' if len(row) == 1 else ""
    return f"<tr><td{span}>{'</td><td>'.join(map(_cell, row))}</td></tr>"


def _block(block: Block, listed: list[Heading]) -> str:
    """`listed` are the headings in the contents."""
    match block:
        case Line():
            why = f" <i>({escape(block.why)})</i>" if block.why else ""
            return (
                f'<div class="step"><div class="about"><b>{block.number}</b><span>{escape(block.title)}{why}</span>'
                f'<small>{escape(block.source)}</small></div><div class="math">{mathml.to_html(block.math)}</div></div>'
            )
        case Heading():
            anchor = next((f' id="part-{i}"' for i, heading in enumerate(listed, 1) if heading is block), "")
            return f"<h{block.level + 1}{anchor}>{escape(block.text)}</h{block.level + 1}>"
        case Contents():
            links = (f'<li><a href="#part-{i}">{escape(heading.text)}</a></li>' for i, heading in enumerate(listed, 1))
            return f'<h3>Contents</h3>\n<ul class="contents">{"".join(links)}</ul>'
        case Compact():
            return '<div class="compact">' + "\n".join(_block(inner, listed) for inner in block.blocks) + "</div>"
        case Paragraph():
            return f'<p class="{block.tone and f"banner {block.tone}"}">{escape(block.text)}</p>'
        case Bullets():
            return f"<ul>{''.join(f'<li>{escape(item)}</li>' for item in block.items)}</ul>"
        case Table():
            head = "".join(
                f'<th style="width:{w}%">{escape(h)}</th>' for h, w in zip(block.header, block.widths, strict=True)
            )
            bodies = ("\n".join(_row(row, len(block.header)) for row in rows) for rows in block.dealt())
            tables = "".join(f"<table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table>" for body in bodies)
            return f'<div class="across">{tables}</div>' if block.across > 1 else tables
        case Drawing():
            return f'<div class="drawing">{block.svg}</div>'
    cells = "".join(
        f"<div><b>{escape(role)}</b> {escape(name)}<small>Date and signature</small></div>"
        for role, name in block.roles
    )
    return f'<div class="sign">{cells}</div>'


def fragment(blocks: Iterable[Block]) -> str:
    """The blocks without their style sheet. The classes keep JupyterLab's MathJax away from users' dollar signs."""
    blocks = list(blocks)
    every = list(flat(blocks))
    has_contents = any(isinstance(block, Contents) for block in every)
    listed = [b for b in every if has_contents and isinstance(b, Heading) and (b.listed or b.level == 1)]
    return '<div class="tc tex2jax_ignore mathjax_ignore">' + "\n".join(_block(b, listed) for b in blocks) + "</div>"


def _firm(document: Document) -> str:
    firm, logo = escape(document.project.get("firm", "")), ""
    if document.logo:  # as a picture, an SVG can neither run a script nor fetch anything
        data = base64.b64encode(document.attachments[document.logo]).decode()
        logo = f'<img alt="Logo" src="data:{ATTACHED[document.logo]};base64,{data}">'
    return f'<div class="firm"><b>{firm}</b>{logo}</div>' if firm or logo else ""


def page(document: Document) -> bytes:
    project = document.project
    title_block = "".join(
        f"<div><small>{key.capitalize()}</small>{escape(text)}</div>" for key, text in project.items() if key != "firm"
    )
    links = ", ".join(
        f'<a class="attached" download="{escape(name)}" href="data:application/octet-stream;base64,'
        f'{base64.b64encode(content).decode()}">{escape(name)}</a>'
        for name, content in document.attachments.items()
    )
    licence = (ASSETS / "OFL.txt").read_text(encoding="utf-8").replace("--", "==")
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" '
        'content="width=device-width">'
        f"<title>{escape(project.get('title') or document.heading)}</title>\n{style()}\n"
        '<style>@page{size:A4;margin:18mm;@bottom-right{content:"Page " counter(page) " of " '
        "counter(pages);font-size:8pt}}"
        "body{max-width:60em;margin:1em auto;padding:0 1em;background:#fff;color:#111}</style>\n"
        f"<!-- The maths font is a subset of STIX Two Math.\n{licence}-->\n</head><body>\n"
        f'<div class="tc">{_firm(document)}<div class="titleblock">{title_block}</div>'
        f"<h1>{escape(document.heading)}</h1></div>\n"
        f"{fragment(document.blocks)}\n"
        f'<div class="tc"><p>{links and f"Attached: {links}"}<small>{escape(document.footer)}</small></p></div>\n'
        "</body></html>\n"
    ).encode()


def attachments(text: str) -> dict[str, str]:
    """The files that a page carries, as name -> base64."""
    return dict(_ATTACHMENT.findall(text))
