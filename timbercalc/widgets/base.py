"""What the widgets share. They paint HTML with MathML, which is much faster than an Output widget."""

import base64
import re
from collections.abc import Callable, Iterable
from html import escape
from itertools import count
from pathlib import Path
from typing import Any

import ipywidgets as w

from ..core.errors import InputError
from ..files import disk
from ..render import html, reports
from ..render.blocks import Block, Bullets, Paragraph

_CSS = (Path(__file__).parent / "widgets.css").read_text(encoding="utf-8")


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


def button(text: str, action: Callable[[], object], status: Any) -> Any:
    """A button that shows its progress, and any complaint, in `status`."""
    widget = styled(w.Button(description=text), "tc-button")

    def clicked(_: object) -> None:
        paint(status, [Paragraph("Working ...")])
        try:
            action()
        except InputError as error:
            paint(status, complaint(error, "That did not work."))

    widget.on_click(clicked)
    return widget


def workspace() -> Path:
    """The folder `saved` beside the start page, which all notebooks share."""
    here = Path.cwd()
    return next((folder for folder in (here, here.parent) if (folder / "start.ipynb").exists()), here) / "saved"


def saved_path(stem: str, suffix: str) -> Path:
    folder = workspace()
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise disk.fault(folder, f"cannot be made: {error.strerror}.") from None
    name = re.sub(r"[^\w-]+", "-", stem).strip("-")[:60] or "check"
    return folder / (f"{name}_{suffix}" if disk.DEVICE.fullmatch(name) else f"{name}{suffix}")


def offer(status: Any, stem: str, suffix: str, content: bytes) -> Path:
    """Saves under a name that is still free, and shows a link to download it."""
    path = next(p for i in count(1) if not (p := saved_path(stem if i == 1 else f"{stem[:50]}-{i}", suffix)).exists())
    disk.write(path, content)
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
        self.widget = styled(w.VBox([w.HTML(f"{html.style()}<style>{_CSS}</style>"), *children]), "tc-view")

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        text = f"To use this form, choose Run > Run All Cells.\n\n{self!r}"
        return {**self.widget._repr_mimebundle_(**options), "text/plain": text}
