"""Product choice for the case in a form."""

import ipywidgets as w

from ..core.numbers import ratio
from ..studies.selection import Selection
from .base import View, button, guard, row, styled
from .form import Form
from .proposals import Proposals, size


class Chooser(View):
    """Tries every catalogue product on the form's members, distances and loads."""

    def __init__(self, form: Form) -> None:
        self._form = form
        self.selection: Selection | None = None
        self.open_number = w.Checkbox(True, description="Find the least number in a row too", indent=False)
        self._status = w.HTML()
        self._proposals = Proposals(form.kind, lambda changes: form.set(**changes), guard(self._status))
        form.on_change(self._clear)
        controls = row(button("Compare all products", self.run, self._status), self.open_number)
        super().__init__(controls, self._status, styled(w.VBox([self._proposals.panel]), "tc-scroll"))

    def __repr__(self) -> str:
        if self.selection is None:
            return "No comparison yet."
        best = [f"{size(o)}: {o.inputs['product']}, {ratio(o.utilisation)}" for o in self.selection.ranked[:3]]
        return "\n".join([f"{len(self.selection.ranked)} hold, {len(self.selection.rejected)} do not.", *best])

    def _clear(self) -> None:
        self.selection = None
        self._proposals.panel.paint()

    def run(self) -> None:
        self._status.value = ""
        self.selection = self._proposals.search([self._form.inputs], self.open_number.value)
