"""The form of a check in a notebook."""

import hashlib
from collections.abc import Callable, Iterator

import ipywidgets as w

from .. import api, checks
from ..core.errors import InputError, Problem
from ..core.names import suggest
from ..core.sheet import Sheet
from ..render.blocks import Paragraph
from ..render.sheet_blocks import TRANSCRIBED, sheet_blocks
from . import workspace
from .base import View, guard, paint, styled
from .fields import mark
from .filing import Filing
from .input_list import InputList
from .later import Later
from .outcome import Outcome
from .panel import Panel

_PANE = 455, 900  # px for the drawing beside the inputs, on a laptop


class Form(View):
    """`Form(kind)` starts from the kind's example, and `Form(kind, **inputs)` from those inputs.

    `sheet` is the present result, or None while the input cannot be used. `set` changes inputs from a cell.
    """

    def __init__(self, kind: str, **inputs: object) -> None:
        self.kind = checks.find(kind)
        if self.kind.own:
            raise InputError("An own calculation has no form. Begin a cell with %%calculation, or use the workbench.")
        self.sheet: Sheet | None = None
        self.problems: list[Problem] = []
        self._listeners: list[Callable[[], None]] = []
        self._filing = Filing(self.kind, lambda: self.sheet, self._load, self._refresh)
        guarded = guard(self._filing.status)
        self._list = InputList(self.kind, self._edited, guarded)
        self._fields, self._narrowing = self._list.fields, self._list.narrowing
        self._outcome = Outcome(self.kind, self._take, guarded, _PANE)
        self._draft, self._below, self._later = Panel(guarded), w.HTML(), Later()
        split = styled(w.HBox([self._list.widget, self._outcome.widget]), "tc-split")
        super().__init__(self._draft, split, self._filing.widget, self._below)
        self._filing.name.value = str(inputs.pop("id", "1"))
        self._load(inputs or self.kind.example)
        self._memory = f"{self.kind.name}-{hashlib.sha256(repr(self.inputs).encode()).hexdigest()[:12]}"
        if typed := workspace.recall(self._memory):
            back = self._draft.button("Bring back what you typed", lambda: self._restore(typed))
            self._draft.paint(f"<p>You changed this form before it was last run. {back}</p>")

    @property
    def inputs(self) -> dict[str, object]:
        return self._list.inputs

    def set(self, **inputs: object) -> None:
        """Changes inputs as if typed. None clears one."""
        self._load(self.inputs | inputs)

    def on_change(self, listener: Callable[[], None]) -> None:
        """Calls `listener` after each change of the inputs."""
        self._listeners.append(listener)

    def __repr__(self) -> str:
        return repr(self.sheet) if self.sheet else "\n".join(map(str, self.problems))

    def _restore(self, typed: dict[str, object]) -> None:
        self._take(dict.fromkeys(self.inputs) | typed)
        self._draft.paint()

    def _load(self, inputs: dict[str, object]) -> None:
        known = self.kind.inputs
        if unknown := [
            Problem(key[:60], f"not an input of {self.kind.name}.{suggest(key, known)}")
            for key in inputs
            if key not in known
        ]:
            raise InputError(*unknown)
        self._list.load(inputs)
        self._refresh()

    def _take(self, changes: dict[str, object]) -> None:
        self._edited(changes, typed=False)

    def _edited(self, changes: dict[str, object], typed: bool) -> None:
        if typed:
            self._refresh()
        else:
            self.set(**changes)
        workspace.remember(self._memory, self.inputs)

    def _refresh(self) -> None:
        self.sheet, self.problems = None, []
        self._filing.forget()
        try:
            self.sheet = api.check(self.kind.name, id=self._filing.name.value, **self.inputs)
        except InputError as error:
            self.problems = error.problems
            self._outcome.refuse(error)
            self._later.cancel()
            self._below.value = ""
        else:
            self._outcome.show(self.sheet, [self.inputs])
            mark(self._below, "tc-stale", True)
            self._later.start(self._typeset(self.sheet))
        self._list.annotate([self.inputs], [self.sheet] if self.sheet else [], self.problems)
        for listener in self._listeners:
            listener()

    def _typeset(self, sheet: Sheet) -> Iterator[None]:
        paint(self._below, [*sheet_blocks(sheet, drawing=False), Paragraph(TRANSCRIBED)])
        mark(self._below, "tc-stale", False)
        yield
