"""One input of a form: its label, its control, and its message."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from html import escape
from typing import Any

import ipywidgets as w

from ..core.inputs import Input
from ..render import symbols
from .base import styled


def _label(described: Input) -> str:
    letter, subscript = symbols.parts(described.name)
    symbol = f" <i>{letter}</i><sub>{subscript}</sub>" if described.numeric and len(letter) <= 2 else ""
    unit = f" [{described.unit}]" if described.unit else ""
    tip = escape(f"Key: {described.name}. Allowed: {described.allowed}. {described.help}")
    mark = " (?)" if described.help else ""
    return (
        '<div class="tc tc-label" '
        f'title="{tip}">{escape(described.title)}{symbol}{unit}{" *" * described.required}{mark}</div>'
    )


class Maker:
    """Makes widgets that share their layout and style. Each of those is a widget too, and slows the form's start."""

    def __init__(self) -> None:
        self._shared: dict[type, dict[str, object]] = {}

    def __call__(self, cls: type, **traits: object) -> Any:
        widget = cls(**self._shared.get(cls, {}), **traits)
        self._shared[cls] = {name: getattr(widget, name) for name in ("layout", "style") if widget.has_trait(name)}
        return widget


class Field:
    """Holds the value as the user wrote it, so that a bad one stays visible beside its message."""

    def __init__(self, described: Input, changed: Callable[[str], None], make: Maker) -> None:
        self.described = described
        self.value: object = None
        self._changed, self._make, self._quiet = changed, make, False
        self._options: Sequence[object] | None = None
        self._label = make(w.HTML, value=_label(described))
        self._message = styled(make(w.HTML), "tc-message")
        self.control: Any = None
        self.widget = styled(make(w.Box), "tc-field", f"tc-input-{described.name}")
        self.offer(described.options if described.form == "choice" else None)

    def offer(self, options: Sequence[object] | None) -> None:
        """Makes the control a list of these options, or free text."""
        if self.control is None or (options is None) != (self._options is None):
            default = self.described.default
            if self.described.form == "flag":
                self.control = self._make(w.Checkbox, indent=False)
            elif options is None:
                self.control = self._make(
                    w.Text, continuous_update=False, placeholder="" if default is None else str(default)
                )
            else:
                self.control = self._make(w.Dropdown)
            self.control.observe(self._edited, "value")
            self.widget.children = (self._label, self.control, self._message)
        self._options = options
        self.set(self.value)

    def set(self, value: object) -> None:
        """Shows a value without reporting a change."""
        described = self.described
        if value is not None and described.form in ("choice", "flag"):
            with suppress(ValueError):
                value = described.parse(value)
        self.value, self._quiet = value, True
        if described.form == "flag":
            self.control.value = value is True
        elif self._options is None:
            self.control.value = _text(value)
        else:
            listed = [_text(option) for option in self._options]
            blank = [] if described.required and value is not None else [(f"({described.default or 'default'})", "")]
            extra = [_text(value)] if _text(value) not in (*listed, "") else []
            options = (*blank, *((text, text) for text in (*extra, *listed)))
            if tuple(self.control.options) != options:
                self.control.options = options
            self.control.value = _text(value)
        self._quiet = False

    def _edited(self, change: dict[str, object]) -> None:
        if not self._quiet:
            new = change["new"]
            self.value = (new.strip() if isinstance(new, str) else new) or None
            self._changed(self.described.name)

    def tell(self, message: str, bad: bool) -> None:
        self._message.value = (
            message and f'<div class="tc"><small class="{"bad" * bad}">{escape(message)}</small></div>'
        )
        (self.widget.add_class if message and bad else self.widget.remove_class)("tc-invalid")


def _text(value: object) -> str:
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)
