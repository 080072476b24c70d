"""The products that hold for a connection, each with a button that takes it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from html import escape

from ..core.kind import Kind
from ..core.numbers import ratio
from ..render.words import tone
from ..studies import selection, starting
from ..studies.selection import Option, Selection
from . import markup
from .panel import Guard, Panel

_HEADER = {"": 9, "Product": 22, "Size and number": 25, "Utilisation": 11, "Governing mode or reason": 33}


def size(option: Option) -> str:
    return ", ".join(f"{key} = {value:g}" for key, value in option.inputs.items() if isinstance(value, int | float))


class Proposals:
    def __init__(self, kind: Kind, take: Callable[[dict[str, object]], object], guard: Guard) -> None:
        self._kind, self._take = kind, take
        self.panel = Panel(guard)

    def search(self, cases: Sequence[Mapping[str, object]], open_number: bool) -> Selection:
        """Tries every catalogue product on these load cases' members, distances and loads."""
        opened = starting.of_the_screw(self._kind) | (
            {"n"} if open_number and selection.has_number(self._kind) else set()
        )
        first, *further = ({key: value for key, value in case.items() if key not in opened} for case in cases)
        try:
            found = selection.select(self._kind, first, further, self._progress)
        finally:
            self.panel.paint()
        cleared = dict.fromkeys(key for key in opened if any(key in case for case in cases))
        take = [
            self.panel.button("Take", partial(self._take, cleared | o.inputs), name, aria_label=name, class_="small")
            for o in found.ranked
            for name in [f"Take {o.inputs['product']}, {size(o)}"]
        ]
        self.panel.paint(
            f"<h3>{len(take)} hold, with the least steel first</h3><small>{selection.STOCK_NOTE}</small>",
            markup.table(_HEADER, map(_row, take, found.ranked)),
            f"<details><summary>{len(found.rejected)} do not</summary>",
            markup.table(_HEADER, (_row("", option) for option in found.rejected)),
            "</details>",
        )
        return found

    def _progress(self, done: int, total: int) -> None:
        if done % 10 == 0:
            self.panel.paint(markup.progress(f"Trying {total} products and diameters ...", done, total))


def _row(button: str, option: Option) -> list[str]:
    return [
        button,
        f"{escape(str(option.inputs['product']))}<small>{option.document}</small>",
        size(option),
        f'{ratio(option.utilisation)}<small class="{tone(option.verdict)}">{option.verdict}</small>',
        escape(option.reason),
    ]
