"""Pieces of HTML for panels. Cells and controls are HTML already; all else is text."""

from collections.abc import Iterable, Mapping
from html import escape

from ..render.words import tone


def table(header: Mapping[str, int], rows: Iterable[Iterable[str]], name: str = "") -> str:
    """`header` has each column's share of the width."""
    head = "".join(f'<th style="width:{share}%">{escape(text)}</th>' for text, share in header.items())
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return f'<table class="{name}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>' if body else ""


def title(text: str, below: str = "") -> str:
    """The heading of a page. It takes the focus, so that the keyboard starts from there."""
    return f'<h1 tabindex="-1" data-focus>{escape(text)}</h1>' + (below and f'<p class="lead">{escape(below)}</p>')


def tools(*controls: str) -> str:
    return f'<div class="tools">{"".join(controls)}</div>'


def labelled(label: str, control: str) -> str:
    return f"<label><small>{escape(label)}</small>{control}</label>"


def verdict(text: str) -> str:
    return f'<b class="{"bad" if text == "bad input" else tone(text)}">{escape(text)}</b>'


def progress(text: str, done: int | None = None, total: int = 1) -> str:
    amount = "" if done is None else f' value="{done}" max="{total}"'
    return f'<p role="status"><progress{amount}></progress> {escape(text)}</p>'


def note(text: str) -> str:
    return f"<small>{escape(text)}</small>"
