"""Product choice for the case in a form."""

import ipywidgets as w

from ..core.numbers import ratio
from ..render.blocks import Block, Cell, Heading, Paragraph, Table, Text
from ..render.sheet_blocks import tone
from ..studies import selection
from ..studies.selection import Option, Selection
from .base import View, button, paint, row, styled
from .form import Form

# They describe one particular screw, so they must not follow the search to another.
_OF_THE_SCREW = "Screw"
_KEPT = ("predrilled", "batten_fixing")


class Chooser(View):
    """Tries every catalogue product on the form's members, distances and loads."""

    def __init__(self, form: Form) -> None:
        self._form = form
        self.selection: Selection | None = None
        self.open_number = w.Checkbox(True, description="Find the least number in a row too", indent=False)
        self._table = styled(w.HTML(), "tc-scroll")
        form.on_change(self._clear)
        super().__init__(row(button("Compare all products", self.run, self._table), self.open_number), self._table)

    def __repr__(self) -> str:
        if self.selection is None:
            return "No comparison yet."
        best = [f"{_size(o)}: {o.inputs['product']}, {ratio(o.utilisation)}" for o in self.selection.ranked[:3]]
        return "\n".join([f"{len(self.selection.ranked)} hold, {len(self.selection.rejected)} do not.", *best])

    def _clear(self) -> None:
        self.selection, self._table.value = None, ""

    def run(self) -> None:
        kind = self._form.kind
        opened = {"product", "d", "L", *(("n",) if self.open_number.value else ())}
        opened |= {name for name, i in kind.inputs.items() if i.group == _OF_THE_SCREW and name not in _KEPT}
        found = self.selection = selection.select(kind, {k: v for k, v in self._form.inputs.items() if k not in opened})
        blocks: list[Block] = [Paragraph(selection.STOCK_NOTE)]
        for title, options in (
            ("These hold, with the least steel first", found.ranked),
            ("These do not", found.rejected),
        ):
            rows: list[list[Cell]] = [
                [
                    str(o.inputs["product"]),
                    o.document,
                    _size(o),
                    ratio(o.utilisation),
                    Text(o.verdict, tone(o.verdict)),
                    o.reason,
                ]
                for o in options
            ]
            header = ("Product", "ETA", "Size and number", "Utilisation", "Verdict", "Governing mode or reason")
            blocks += [Heading(f"{title}: {len(rows)}", 2), Table(header, (16, 11, 21, 9, 10, 33), rows)]
        paint(self._table, blocks)


def _size(option: Option) -> str:
    return ", ".join(f"{key} = {value:g}" for key, value in option.inputs.items() if isinstance(value, int | float))
