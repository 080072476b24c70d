"""The inputs of a kind as fields: those that apply, each with its minimum or its message."""

from collections.abc import Callable, Collection, Mapping, Sequence
from html import escape
from itertools import groupby

import ipywidgets as w

from ..core.errors import InputError, Problem
from ..core.kind import Kind
from ..core.numbers import plain
from ..core.sheet import TOLERANCE, Sheet
from ..studies.applying import applicable
from ..studies.minima import at_minima, minima
from .base import styled
from .fields import Field, Maker, mark, text_of
from .narrowing import Narrowing
from .panel import Guard, Panel

Inputs = Mapping[str, object]
_HELP = "<small>The result follows as you type. A number may carry its unit. * is required.</small>"


class InputList:
    """`changed` is given the inputs that the user has changed, and whether they were typed. None clears one.

    The inputs `elsewhere` have no field on show.
    """

    def __init__(
        self,
        kind: Kind,
        changed: Callable[[dict[str, object], bool], object],
        guard: Guard,
        elsewhere: Collection[str] = (),
    ) -> None:
        self.kind, self.elsewhere, self._changed, self._guard = kind, elsewhere, changed, guard
        make = Maker()
        self.fields = {name: Field(described, self._edited, make) for name, described in kind.inputs.items()}
        self.narrowing = Narrowing(kind, self.fields, self._edited)
        self.tools = Panel(guard)
        self._loaded: dict[str, object] = {}
        self._applying, self._all = set(kind.inputs), False
        self._state: tuple[Sequence[Inputs], Sequence[Sheet], Sequence[Problem], Inputs] = (), (), (), {}
        self._folds: dict[str, w.ToggleButton] = {}  # rare input -> the button that shows it
        self._groups: list[tuple[w.VBox, list[Field]]] = []
        for title, members in groupby(self.fields.values(), key=lambda field: field.described.group):
            fields = list(members)
            self._groups.append((styled(w.VBox(self._group(title, fields)), "tc-group"), fields))
        self.widget = styled(w.VBox([self.tools, *(box for box, _ in self._groups)]), "tc-inputs")

    def _group(self, title: str, fields: list[Field]) -> list[w.Widget]:
        parts = [w.HTML(f'<div class="tc"><h4>{escape(title)}</h4></div>')]
        if self.narrowing.is_screw and fields[0].described.name in ("product", "fastener"):
            parts.append(self.narrowing.eta.widget)
        parts += [field.widget for field in fields if not field.described.rare]
        if rare := [field for field in fields if field.described.rare]:
            more, folded = styled(w.ToggleButton(), "tc-more"), w.VBox()
            widgets = [field.widget for field in rare]
            more.observe(lambda change: setattr(folded, "children", widgets if change["new"] else ()), "value")
            self._folds |= {field.described.name: more for field in rare}
            parts += [more, folded]
        return parts

    @property
    def inputs(self) -> dict[str, object]:
        return {name: field.value for name, field in self.fields.items() if field.value is not None}

    def load(self, inputs: Inputs) -> None:
        """Shows these inputs, without reporting a change."""
        for name, field in self.fields.items():
            field.set(inputs.get(name))
        self.narrowing.update()
        self._loaded = self.inputs
        self._unfold(*self._loaded)

    def _unfold(self, *names: str) -> None:
        for name in names:
            if name in self._folds:
                self._folds[name].value = True

    def _edited(self, name: str) -> None:
        self.narrowing.update(name)
        before, self._loaded = self._loaded, self.inputs
        changes = {key: self._loaded.get(key) for key in self.fields if before.get(key) != self._loaded.get(key)}
        if changes:
            self._guard(lambda: self._changed(changes, True))

    def annotate(
        self,
        cases: Sequence[Inputs],
        sheets: Sequence[Sheet],
        problems: Sequence[Problem],
        defaults: Inputs | None = None,
    ) -> None:
        """`cases` are the load cases as they were calculated. `defaults` are those of the job."""
        self._state = cases, sheets, problems, defaults or {}
        found = [applicable(self.kind, case) for case in cases]
        known = set().union(*filter(None, found))
        self._applying = known | self._applying if None in found else known
        self._paint()

    def _paint(self) -> None:
        cases, sheets, problems, defaults = self._state
        messages, hints, least = {p.key: p.message for p in problems}, self.narrowing.hints(), minima(sheets)
        wanted = [*messages, *(name for sheet in sheets for finding in sheet.findings for name in finding.inputs)]
        self._unfold(*wanted)
        idle = set() if self._all else self.fields.keys() - self._applying - set(wanted)
        for name, field in self.fields.items():
            if name in defaults and field.value is None and field.described.form != "flag":
                hints[name] = f"Empty, so the job's default counts: {text_of(defaults[name])}."
            beside = _least(least[name], sheets[0].stated.get(name)) if name in least else ""
            field.tell(messages.get(name) or hints.get(name, ""), name in messages, beside)
            mark(field.widget, "tc-off", name in idle or name in self.elsewhere)
        for box, fields in self._groups:
            shown = [
                f.described for f in fields if f.described.name not in idle and f.described.name not in self.elsewhere
            ]
            mark(box, "tc-off", not shown)
            if more := next((self._folds[f.described.name] for f in fields if f.described.rare), None):
                more.description = f"{sum(described.rare for described in shown)} more"
                mark(more, "tc-off", not any(described.rare for described in shown))
        unused = [name for name in self.inputs if name in idle and name not in defaults]
        self._paint_tools(bool(least), unused)

    def _paint_tools(self, has_minima: bool, unused: list[str]) -> None:
        tools = self.tools
        buttons = tools.button("Take all minimum distances", self._take_minima, disabled=not has_minima)
        buttons += tools.button("Show all fields", self._toggle, aria_pressed=str(self._all).lower())
        note = ""
        if unused:
            remove = tools.button("Remove", lambda: self._changed(dict.fromkeys(unused), False), class_="small")
            note = f"<small>Hidden, as they play no part now: {', '.join(unused)}. {remove}</small>"
        tools.paint(f'<div class="tools">{buttons}</div>', _HELP, note)

    def _toggle(self) -> None:
        self._all = not self._all
        self._paint()

    def _take_minima(self) -> None:
        if self._state[2]:
            raise InputError("Correct the inputs marked in red first.")
        self._changed(dict(at_minima(self.kind, list(self._state[0]))), False)


def _least(value: float, given: object) -> str:
    short = isinstance(given, float) and given < value - TOLERANCE
    return f'<small class="least{" bad" * short}">at least {plain(value)}</small>'
