"""HTML with buttons, fields and uploads, as one widget. A widget for each button of a long table would take seconds."""

from collections.abc import Callable, Iterable, Sequence
from html import escape
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from ..files import disk

Guard = Callable[[Callable[[], object]], None]  # runs what the user asked for, and shows any complaint


def script(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


def attributes(**given: object) -> str:
    """`aria_label` becomes aria-label. False and None are left out."""
    named = ((name.rstrip("_").replace("_", "-"), value) for name, value in given.items())
    return "".join(
        f' {name}="{escape(str(value))}"' for name, value in named if value is not None and value is not False
    )


class Panel(anywidget.AnyWidget):
    """Make the controls with the methods below, and then `paint`. A control is known by its key across repaints."""

    _esm = script("panel.js")
    html = traitlets.Unicode().tag(sync=True)

    def __init__(self, guard: Guard, tell: Callable[[str], object] = lambda _: None) -> None:
        """`tell` is given the progress of an upload."""
        super().__init__()
        self._guard, self._tell = guard, tell
        self._actions: dict[str, Callable[..., object]] = {}
        self._next: dict[str, Callable[..., object]] = {}
        self._incoming: tuple[str, str, int, bytearray] | None = None
        self.on_msg(lambda _, message, buffers: self._guard(lambda: self._receive(message, buffers)))

    def paint(self, *parts: str) -> None:
        self._actions, self._next = self._next, {}
        self.html = f'<div class="tc tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>' if any(parts) else ""

    def button(self, text: str, action: Callable[[], object], key: str = "", markup: str = "", **more: object) -> str:
        """`markup` is HTML that stands for the text."""
        self._next[key or text] = action
        return f'<button type="button"{attributes(data_key=key or text, **more)}>{markup or escape(text)}</button>'

    def upload(self, text: str, accept: str, action: Callable[[str, bytes], object]) -> str:
        self._next[text] = action
        return f'<button type="button"{attributes(data_key=text, data_accept=accept)}>{escape(text)}</button>'

    def entry(self, key: str, label: str, value: str, action: Callable[[str], object], **more: object) -> str:
        """Reports each keystroke."""
        self._next[key] = action
        listed = attributes(data_key=key, data_on="input", aria_label=label, value=value, autocomplete="off", **more)
        return f"<input{listed}>"

    def area(self, key: str, label: str, value: str, action: Callable[[str], object], **more: object) -> str:
        """Several lines of code. HTML drops a first line end, so one is put before the text."""
        self._next[key] = action
        listed = attributes(data_key=key, data_on="input", aria_label=label, wrap="off", spellcheck="false", **more)
        return f"<textarea{listed}>\n{escape(value)}</textarea>"

    def choice(
        self, key: str, label: str, value: str, options: Iterable[tuple[str, str]], action: Callable[[str], object]
    ) -> str:
        """`options` are pairs of a text and its value. A value that is not among them is added."""
        self._next[key] = action
        listed = list(options)
        listed += [(value, value)] * (value not in (option for _, option in listed))
        items = "".join(f"<option{attributes(value=v, selected=v == value)}>{escape(t)}</option>" for t, v in listed)
        return f"<select{attributes(data_key=key, data_on='change', aria_label=label)}>{items}</select>"

    def download(self, name: str, content: bytes) -> None:
        self.send({"download": name}, [content])

    def use(self, key: str, *given: object) -> None:
        """Does what the control `key` does in the browser. Raises KeyError if there is none."""
        action = self._actions[key]
        self._guard(lambda: action(*given))

    def _receive(self, message: dict[str, Any], buffers: Sequence[memoryview]) -> None:
        if "size" in message:
            self._incoming = None
            disk.limit_size(message["name"], message["size"])
            self._incoming = message["key"], message["name"], message["size"], bytearray()
            self._fetch()
        elif "key" not in message:
            self._take(message, buffers)
        elif action := self._actions.get(message["key"]):  # a second click may find its button gone
            action(*([message["value"]] if "value" in message else []))

    def _take(self, message: dict[str, Any], buffers: Sequence[memoryview]) -> None:
        if self._incoming is None:
            return
        _, name, _, content = self._incoming
        if "unreadable" in message or not buffers[0]:
            raise disk.fault(name, "the browser cannot read it. It may be open in another program: close it.")
        if message["start"] == len(content):
            content += buffers[0]
            self._fetch()

    def _fetch(self) -> None:
        """A file comes in pieces, because the server drops a long message without a word."""
        assert self._incoming
        key, name, size, content = self._incoming
        if len(content) < size:
            self._tell(f"Receiving {name}: {100 * len(content) // size} %")
            self.send({"more": len(content)})
            return
        self._incoming = None
        self._tell("")
        if action := self._actions.get(key):
            action(name, bytes(content))
