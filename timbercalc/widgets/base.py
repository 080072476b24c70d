"""What the widgets share. They paint HTML with MathML, which is much faster than an Output widget."""

import base64
from collections.abc import Callable, Iterable
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as w

from ..core.errors import InputError
from ..files import disk
from ..files.job_files import free_path
from ..render import html, reports
from ..render.blocks import Block, Bullets, Paragraph
from . import workspace
from .panel import Guard, script
from .pulse import pulse

_CSS = script("widgets.css")


def styled(widget: Any, *classes: str) -> Any:
    for name in classes:
        widget.add_class(name)
    return widget


def row(*children: Any) -> Any:
    return styled(w.HBox(children), "tc-row")


def paint(target: Any, blocks: Iterable[Block]) -> None:
    target.value = html.fragment(blocks)


def complaint(error: InputError, heading: str = "The input cannot be used.") -> list[Block]:
    return [Paragraph(heading, "bad"), Bullets([str(problem) for problem in error.problems[:200]])]


def guard(status: Any) -> Guard:
    """Shows any complaint in `status`."""

    def run(action: Callable[[], object]) -> None:
        try:
            action()
        except InputError as error:
            paint(status, complaint(error, "That did not work."))

    return run


def button(text: str, action: Callable[[], object], status: Any) -> Any:
    """A button that shows its progress, and any complaint, in `status`."""
    widget = styled(w.Button(description=text), "tc-button")

    def clicked(_: object) -> None:
        paint(status, [Paragraph("Working ...")])
        guard(status)(action)

    widget.on_click(clicked)
    return widget


def close(widget: Any) -> None:
    """Frees a widget, with all that it holds, in the kernel and in the browser."""
    for part in (*getattr(widget, "children", ()), getattr(widget, "layout", None), getattr(widget, "style", None)):
        if part is not None:
            close(part)
    widget.close()


def offer(status: Any, stem: str, suffix: str, content: bytes) -> Path:
    """Saves under a name that is still free, and shows a link to download it."""
    disk.write(path := free_path(workspace.saved(), stem, suffix), content)
    link = (
        f'<a download="{escape(path.name)}" '
        f'href="data:application/octet-stream;base64,{base64.b64encode(content).decode()}">'
    )
    status.value = f'<div class="tc tc-saved">Saved in the folder "saved". {link}Download {escape(path.name)}</a></div>'
    if caveat := reports.caveat(content):
        status.value += html.fragment([Paragraph(caveat, "open")])
    return path


class View:
    """A widget whose results are also its plain text, where nbval can compare them."""

    def __init__(self, *children: Any) -> None:
        self.children = children
        style = styled(w.HTML(f"{html.style()}<style>{_CSS}</style>"), "tc-style")
        self.widget = styled(w.VBox([style, pulse(), *children]), "tc-view")

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        text = f"To use this form, choose Run > Run All Cells.\n\n{self!r}"
        return {**self.widget._repr_mimebundle_(**options), "text/plain": text}
