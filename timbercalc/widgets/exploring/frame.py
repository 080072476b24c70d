"""The choice of kind, the verdict, and the tabs."""

from collections.abc import Callable, Mapping
from functools import partial
from html import escape

import ipywidgets as w

from ... import checks
from ...core.errors import InputError, shown
from ...core.numbers import ratio
from ...core.sheet import Sheet
from ...render import html
from ...render.sheet_blocks import summary
from ...studies import influence
from ...studies.varying import Case
from .. import markup
from ..base import View, complaint, guard, styled
from ..form import Form
from ..panel import Panel, script
from .effects import Effects
from .modes import Modes
from .steps import Steps

_INPUTS, _STEPS, _EFFECTS, _MODES = "Inputs", "Where it comes from", "What matters", "Failure modes"


class CheckExplorer(View):
    """Answers "why" for a whole check. `case` is a kind's name, a case as `example` gives it, or a Form to follow.

    `inputs` are the present inputs. `sheet` is their result, or None while they cannot be used.
    """

    def __init__(self, case: str | Mapping[str, object] | Form = "screw-connection") -> None:
        self._status, self._holder = w.HTML(), w.VBox()
        self._typed: dict[str, dict[str, object]] = {}  # the inputs of each kind that was chosen
        self._forms: dict[str, Form] = {}  # made when they are first shown, since that is slow
        self._follows, self._tab = isinstance(case, Form), _STEPS
        self._head, self._page = Panel(self._guard), Panel(self._guard)
        self._pages: dict[str, Callable[[Case], str]] = {
            _STEPS: Steps(self._page, self._paint, None if self._follows else self._choose).page,
            _EFFECTS: Effects(self._page, self._paint, self._take).page,
            _MODES: Modes(self._page, self._paint).page,
        }
        self._start(case)
        style = styled(w.HTML(f"<style>{script('exploring/exploring.css')}</style>"), "tc-style")
        super().__init__(style, self._head, self._status, self._page, self._holder)
        styled(self.widget, "tc-exploring")

    @property
    def inputs(self) -> dict[str, object]:
        form = self._forms.get(self._kind.name)
        return form.inputs if form else dict(self._typed.get(self._kind.name, self._kind.example))

    @property
    def sheet(self) -> Sheet | None:
        return self._case.sheet if isinstance(self._case, Case) else None

    def __repr__(self) -> str:
        if isinstance(self._case, InputError):
            return str(self._case)
        sheet, names = self._case.sheet, [i.variable.name for i in influence.ranking(self._case)[:5] if i.effect]
        head = f"{sheet.kind}: {sheet.verdict}, utilisation {ratio(sheet.utilisation)}"
        return "\n".join(filter(None, [head, sheet.governing, f"What matters: {', '.join(names)}" * bool(names)]))

    def _start(self, case: object) -> None:
        if isinstance(case, Form):
            self._kind = case.kind
            self._adopt(case)
        elif isinstance(case, str | Mapping):
            given = {"kind": case} if isinstance(case, str) else case
            self._kind = checks.find(given.get("kind"))
            if self._kind.own:
                raise InputError("An own calculation cannot be explored. Choose a kind of connection.")
            if inputs := {str(key): value for key, value in given.items() if key not in ("kind", "id")}:
                self._typed[self._kind.name] = inputs
        else:
            raise InputError(f'{shown(case)} cannot be explored. Give a kind such as "zafix", a case, or a Form.')
        self._changed()

    def _guard(self, action: Callable[[], object]) -> None:
        self._status.value = ""
        guard(self._status)(action)

    def _adopt(self, form: Form) -> None:
        self._forms[form.kind.name] = form
        form.on_change(self._changed)

    def _choose(self, kind: str) -> None:
        self._kind = checks.find(kind)
        self._changed()

    def _take(self, changes: dict[str, object]) -> None:
        if form := self._forms.get(self._kind.name):
            form.set(**changes)
        else:
            self._typed[self._kind.name] = self.inputs | changes
            self._changed()

    def _changed(self) -> None:
        try:
            self._case: Case | InputError = Case(self._kind, self.inputs)
        except InputError as error:
            self._case = error
        self._paint()

    def _open(self, tab: str) -> None:
        self._tab = tab
        self._paint()

    def _paint(self) -> None:
        head, editing, name = self._head, self._tab == _INPUTS, self._kind.name
        if editing and name not in self._forms:
            self._adopt(Form(name, **self.inputs))
        kinds = [(kind.title, kind.name) for kind in checks.connections()]
        chooser = markup.labelled("Kind of check", head.choice("kind", "Kind of check", name, kinds, self._choose))
        tabs = [
            head.button(tab, partial(self._open, tab), aria_pressed=str(tab == self._tab).lower())
            for tab in [_INPUTS] * (not self._follows) + list(self._pages)
        ]
        head.paint(markup.tools(chooser * (not self._follows), *tabs), "" if editing else self._verdict())
        self._holder.children = [self._forms[name].widget] if editing else []
        self._page.paint(self._pages[self._tab](self._case) if isinstance(self._case, Case) and not editing else "")

    def _verdict(self) -> str:
        if isinstance(self._case, InputError):
            return html.fragment(complaint(self._case, "No result: the input cannot be used."))
        sheet = self._case.sheet
        reasons = "".join(f"<li>{escape(reason)}</li>" for reason in sheet.reasons[:5])
        return html.fragment(summary(sheet)[:1]) + f"<ul>{reasons}</ul>" * bool(reasons)
