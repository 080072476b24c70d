"""A button that takes a file, also the same one again."""

from collections.abc import Callable
from typing import Any

import traitlets

from ..render.blocks import Paragraph
from .base import guard, paint
from .panel import Panel

File = tuple[str, bytes]
WORKBOOKS = ".xlsx,.xlsm,.xls,.ods"


class _Chooser(Panel):
    """`value` holds the file as that of ipywidgets' FileUpload does, and setting it is an upload."""

    value = traitlets.Tuple()


class UploadButton:
    """Keeps the last file, and calls `changed` each time that one is chosen. Progress and refusals go to `status`."""

    def __init__(self, description: str, accept: str, changed: Callable[[], object], status: Any) -> None:
        self.file: File | None = None
        self._changed = changed
        self.widget = _Chooser(guard(status), lambda text: paint(status, [Paragraph(text)] * bool(text)))
        self.widget.paint(self.widget.upload(description, accept, self._received))
        self.widget.observe(lambda _: self._take(), "value")

    def _received(self, name: str, content: bytes) -> None:
        self.widget.value = ({"name": name, "content": content},)

    def _take(self) -> None:
        chosen = self.widget.value[0] if self.widget.value else None
        if chosen and "taken" in chosen:
            return
        self.file = (chosen["name"], bytes(chosen["content"])) if chosen else None
        if chosen:  # traitlets does not report a value that equals the last one
            self.widget.value = ({**chosen, "taken": True},)
        self._changed()
