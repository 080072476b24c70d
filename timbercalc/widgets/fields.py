"""One input of a form: its label, its control, and its message."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from html import escape
from typing import Any

import ipywidgets as w

from ..core.inputs import Input
from ..render import symbols
from .base import styled


def label(described: Input, beside: str = "") -> str:
    letter, subscript = symbols.parts(described.name)
    symbol = f" <i>{letter}</i><sub>{subscript}</sub>" if described.numeric and len(letter) <= 2 else ""
    unit = f" [{described.unit}]" if described.unit else ""
    tip = escape(f"Key: {described.name}. Allowed: {described.allowed}. {described.help}")
    more = " (?)" if described.help else ""
    return (
        '<div class="tc tc-label" '
        f'title="{tip}"><span>{escape(described.title)}{symbol}{unit}{" *" * described.required}{more}</span>'
        f"{beside}</div>"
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

    def __init__(
        self, described: Input, changed: Callable[[str], None], make: Maker, names: Mapping[str, str] | None = None
    ) -> None:
        """`names` are shown in place of the options that they stand for."""
        self.described, self._names = described, names or {}
        self.value: object = None
        self._changed, self._make, self._quiet = changed, make, False
        self._options: Sequence[object] | None = None
        self._label = make(w.HTML, value=label(described))
        self._message = styled(make(w.HTML), "tc-message")
        self.control: Any = None
        self.widget = styled(make(w.Box), "tc-field", f"tc-input-{described.name}")
        self.offer(described.options if described.form == "choice" else None)

    def offer(self, options: Sequence[object] | None) -> None:
        """Makes the control a list of these options, or free text."""
        if self.control is None or (options is None) != (self._options is None):
            default, title = self.described.default, self.described.title
            if self.described.form == "flag":
                self.control = self._make(w.Checkbox, indent=False, description=title)
            elif options is None:
                self.control = self._make(w.Text, placeholder=text_of(default), description=title)
            else:
                self.control = self._make(w.Dropdown, description=title)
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
            if self.control.value.strip() != text_of(value):  # else the caret would jump while the user types
                self.control.value = text_of(value)
        else:
            listed = [text_of(option) for option in self._options]
            blank = [] if described.required and value is not None else [(f"({described.default or 'default'})", "")]
            extra = [text_of(value)] if text_of(value) not in (*listed, "") else []
            options = (*blank, *((self._names.get(text, text), text) for text in (*extra, *listed)))
            if tuple(self.control.options) != options:
                self.control.options = options
            self.control.value = text_of(value)
        self._quiet = False

    def _edited(self, change: dict[str, object]) -> None:
        if not self._quiet:
            new = change["new"]
            self.value = (new.strip() if isinstance(new, str) else new) or None
            self._changed(self.described.name)

    def tell(self, message: str, bad: bool, least: str = "") -> None:
        """`least` is HTML that stands beside the control."""
        small = message and f'<small class="{"bad" * bad}">{escape(message)}</small>'
        self._message.value = small and f'<div class="tc">{small}</div>'
        self._label.value = label(self.described, least)
        mark(self.widget, "tc-invalid", bool(message) and bad)


def mark(widget: Any, name: str, on: bool) -> None:
    (widget.add_class if on else widget.remove_class)(name)


def text_of(value: object) -> str:
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)
