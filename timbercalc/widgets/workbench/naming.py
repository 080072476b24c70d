"""Renaming a check where its name stands."""

from collections.abc import Callable
from functools import partial

from .. import markup
from ..panel import Panel
from .desk import Desk


class Renaming:
    """`key` is the check whose name is being typed. `renamed` is given its new name."""

    def __init__(self, desk: Desk, panel: Panel, renamed: Callable[[str], object] = lambda _: None) -> None:
        self._desk, self._panel, self._renamed = desk, panel, renamed
        self.key, self._text = "", ""

    def button(self, key: str) -> str:
        begin = partial(self._begin, key)
        return self._panel.button("Rename", begin, f"Rename {key}", aria_label=f"Rename {key}", class_="small")

    def editor(self) -> str:
        panel, typed = self._panel, partial(setattr, self, "_text")
        entry = panel.entry(
            "name", "New name", self._text, typed, data_enter="OK", data_escape="Cancel", data_focus=True
        )
        cancel = panel.button("Cancel", partial(self._begin, ""), class_="small")
        return markup.tools(entry, panel.button("OK", self._finish, class_="small"), cancel)

    def _begin(self, key: str) -> None:
        self.key = self._text = key

    def _finish(self) -> None:
        name = self._text.strip()
        self._desk.job.rename(self.key, name)
        self.key = ""
        self._renamed(name)
