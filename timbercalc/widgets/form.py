"""The form of a check, built from its input description."""

from collections.abc import Callable
from html import escape
from itertools import groupby

import ipywidgets as w

from .. import api, checks
from ..core.errors import InputError, Problem
from ..core.names import suggest
from ..core.numbers import ratio
from ..core.sheet import Sheet
from ..render import html
from ..render.blocks import Drawing, Paragraph
from ..render.drawings import draw
from ..render.sheet_blocks import TRANSCRIBED, sheet_blocks, summary
from .base import View, complaint, paint, styled
from .fields import Field, Maker
from .filing import Filing
from .narrowing import Narrowing

_MOST_BARS = 5
_PANE = 455  # px beside the inputs on a laptop. The drawing is laid out for it, so that its text need not shrink


class Form(View):
    """`Form(kind)` starts from the kind's example, and `Form(kind, **inputs)` from those inputs.

    `sheet` is the present result, or None while the input cannot be used. `set` changes inputs from a cell.
    """

    def __init__(self, kind: str, **inputs: object) -> None:
        self.kind = checks.find(kind)
        self.sheet: Sheet | None = None
        self.problems: list[Problem] = []
        make = Maker()
        self._fields = {name: Field(described, self._edited, make) for name, described in self.kind.inputs.items()}
        self._narrowing = Narrowing(self.kind, self._fields, self._edited)
        self._folds: dict[str, w.ToggleButton] = {}  # rare input -> the button that shows it
        self._listeners: list[Callable[[], None]] = []
        self._verdict, self._below = w.HTML(), w.HTML()
        self._filing = Filing(self.kind, lambda: self.sheet, self._load, self._refresh)
        beside = styled(w.VBox([self._verdict]), "tc-beside")
        super().__init__(styled(w.HBox([self._inputs(), beside]), "tc-split"), self._filing.widget, self._below)
        self._filing.name.value = str(inputs.pop("id", "1"))
        self._load(inputs or self.kind.example)

    @property
    def inputs(self) -> dict[str, object]:
        return {name: field.value for name, field in self._fields.items() if field.value is not None}

    def set(self, **inputs: object) -> None:
        """Changes inputs as if typed. None clears one."""
        self._load(self.inputs | inputs)

    def on_change(self, listener: Callable[[], None]) -> None:
        """Calls `listener` after each change of the inputs."""
        self._listeners.append(listener)

    def __repr__(self) -> str:
        return repr(self.sheet) if self.sheet else "\n".join(map(str, self.problems))

    def _inputs(self) -> w.VBox:
        parts = [
            w.HTML(
                '<div class="tc"><small>Enter or Tab applies a value. A number may carry its unit. * is '
                "required.</small></div>"
            )
        ]
        for title, members in groupby(self._fields.values(), key=lambda field: field.described.group):
            fields = list(members)
            parts.append(w.HTML(f'<div class="tc"><h4>{escape(title)}</h4></div>'))
            if self._narrowing.is_screw and fields[0].described.name == "product":
                parts.append(self._narrowing.eta.widget)
            parts += [field.widget for field in fields if not field.described.rare]
            if rare := [field for field in fields if field.described.rare]:
                more, folded = styled(w.ToggleButton(description=f"{len(rare)} more"), "tc-more"), w.VBox()
                widgets = [field.widget for field in rare]
                more.observe(
                    lambda c, box=folded, shown=widgets: setattr(box, "children", shown if c["new"] else ()), "value"
                )
                self._folds |= {field.described.name: more for field in rare}
                parts += [more, folded]
        return styled(w.VBox(parts), "tc-inputs")

    def _load(self, inputs: dict[str, object]) -> None:
        known = self.kind.inputs
        if unknown := [
            Problem(key[:60], f"not an input of {self.kind.name}.{suggest(key, known)}")
            for key in inputs
            if key not in known
        ]:
            raise InputError(*unknown)
        for name, field in self._fields.items():
            field.set(inputs.get(name))
        self._narrowing.update()
        self._unfold(*self.inputs)
        self._refresh()

    def _unfold(self, *names: str) -> None:
        for name in names:
            if name in self._folds:
                self._folds[name].value = True

    def _edited(self, name: str) -> None:
        self._narrowing.update(name)
        self._refresh()

    def _refresh(self) -> None:
        self.sheet, self.problems = None, []
        self._filing.forget()
        try:
            self.sheet = api.check(self.kind.name, id=self._filing.name.value, **self.inputs)
        except InputError as error:
            self.problems = error.problems
            paint(self._verdict, complaint(error, "No result: the input cannot be used."))
            self._below.value = ""
        else:
            drawing = html.fragment([Drawing(draw(self.sheet, _PANE))])
            self._verdict.value = html.fragment(summary(self.sheet)) + _bars(self.sheet) + drawing
            paint(self._below, [*sheet_blocks(self.sheet, drawing=False), Paragraph(TRANSCRIBED)])
        messages, hints = {problem.key: problem.message for problem in self.problems}, self._narrowing.hints()
        for name, field in self._fields.items():
            field.tell(messages.get(name) or hints.get(name, ""), name in messages)
        wanted = [name for finding in self.sheet.findings for name in finding.inputs] if self.sheet else []
        self._unfold(*messages, *wanted)
        for listener in self._listeners:
            listener()


def _bars(sheet: Sheet) -> str:
    counted = sorted((v for v in sheet.verifications if v.counts), key=lambda v: (v.met, -(v.utilisation or 0)))
    bars = (
        f'<div class="bar"><span>{escape(v.title)}</span><div class="{"good" if v.met else "bad"}">'
        f'<div style="width:{min(100, 100 * (1 if v.utilisation is None else v.utilisation)):.0f}%"></div></div>'
        f'<b class="{"good" if v.met else "bad"}">{ratio(v.utilisation)}</b></div>'
        for v in counted[:_MOST_BARS]
    )
    return f'<div class="tc">{"".join(bars)}</div>'
