"""A button that takes a file, also the same one again."""

from collections.abc import Callable

import ipywidgets as w

File = tuple[str, bytes]
WORKBOOKS = ".xlsx,.xlsm,.xls,.ods"
_TAKEN = "taken"


class UploadButton:
    """Keeps the last file, and calls `changed` each time that one is chosen."""

    def __init__(self, description: str, accept: str, changed: Callable[[], object]) -> None:
        self.file: File | None = None
        self._changed = changed
        self.widget = w.FileUpload(description=description, accept=accept)
        self.widget.observe(lambda _: self._take(), "value")

    def _take(self) -> None:
        chosen = self.widget.value[0] if self.widget.value else None
        if chosen and chosen["type"] == _TAKEN:
            return
        self.file = (chosen["name"], bytes(chosen["content"])) if chosen else None
        if chosen:
            # Neither the browser nor traitlets reports a value that equals the last one. So a stand-in takes its
            # place; with no value at all, the button would count "(0)" files while one is in use.
            self.widget.value = ({**chosen, "type": _TAKEN, "size": 0, "content": memoryview(b"")},)
        self._changed()
