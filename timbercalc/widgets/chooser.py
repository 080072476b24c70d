"""Product choice for the case in a form."""

import ipywidgets as w

from ..core.numbers import ratio
from ..studies.ranking import Selection, column
from .base import View, button, guard, row, styled
from .form import Form
from .proposals import Proposals, size


class Chooser(View):
    """Tries every catalogue product on the form's members, distances and loads."""

    def __init__(self, form: Form, rank_by: str = "effort") -> None:
        self._form = form
        self.open_number = w.Checkbox(True, description="Find the least number in a row too", indent=False)
        self._status = w.HTML()
        self._proposals = Proposals(form.kind, lambda changes: form.set(**changes), guard(self._status))
        self._proposals.rank_by = column(rank_by)
        form.on_change(self._clear)
        controls = row(button("Compare all products", self.run, self._status), self.open_number)
        super().__init__(controls, self._status, styled(w.VBox([self._proposals.panel]), "tc-scroll"))

    @property
    def selection(self) -> Selection | None:
        return self._proposals.found

    def __repr__(self) -> str:
        if self.selection is None:
            return "No comparison yet."
        best = [f"{size(o)}: {o.inputs['product']}, {ratio(o.utilisation)}" for o in self.selection.proposals]
        return "\n".join([f"{len(self.selection.ranked)} hold, {len(self.selection.rejected)} do not.", *best])

    def _clear(self) -> None:
        self._proposals.found = None
        self._proposals.panel.paint()

    def run(self) -> None:
        self._status.value = ""
        self._proposals.search([self._form.inputs], self.open_number.value)
