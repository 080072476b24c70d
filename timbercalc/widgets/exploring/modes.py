"""The page that maps the governing failure mode over two inputs."""

from collections.abc import Callable
from functools import partial

from ...core.errors import InputError, Problem
from ...core.numbers import plain
from ...render import html
from ...studies import mode_maps
from ...studies.varying import Case
from .. import markup
from ..base import complaint
from ..panel import Panel
from .effects import label
from .mode_picture import picture

_SIDES = ("Across", "Up")
_ENDS = ("from", "to")


class Modes:
    def __init__(self, panel: Panel, repaint: Callable[[], None]) -> None:
        self._panel, self._repaint = panel, repaint
        self._kind = self._of = ""
        self._names: dict[str, str] = {}  # side -> input
        self._typed: dict[tuple[str, str], str] = {}  # input and end -> text

    def page(self, case: Case) -> str:
        panel, subjects, names = self._panel, mode_maps.subjects(case.sheet), mode_maps.axes(case)
        if len(names) < 2:
            return "<p>A map needs two numbers that can be changed.</p>"
        if case.kind.name != self._kind:
            self._kind, self._of, self._names, self._typed = case.kind.name, "", {}, {}
        if self._of not in subjects:
            self._of = next(iter(subjects))
        if not self._names or not set(self._names.values()) <= set(names):
            self._names = dict(zip(_SIDES, names, strict=False))
        options = [(title, name) for name, title in subjects.items()]
        subject = markup.labelled("What governs", panel.choice("of", "What governs", self._of, options, self._show))
        sides = [self._side(case, side, names) for side in _SIDES]
        tools = markup.tools(subject, *sides, panel.button("Draw", self._repaint, class_="main"))
        x, y = self._names.values()
        try:
            found = mode_maps.mode_map(case, self._of, x, self._range(case, x), y, self._range(case, y))
        except InputError as error:
            return tools + html.fragment(complaint(error, "No map."))
        return tools + picture(found)

    def _side(self, case: Case, side: str, names: list[str]) -> str:
        panel, name = self._panel, self._names[side]
        options = [(label(case.variables[n]), n) for n in names]
        parts = [markup.labelled(side, panel.choice(side, side, name, options, partial(self._pick, side)))]
        for end, text in self._texts(case, name).items():
            keep = partial(self._typed.__setitem__, (name, end))
            box = panel.entry(f"{side} {end}", f"{side} {end}", text, keep, size=4, data_enter="Draw")
            parts.append(markup.labelled(end, box))
        return f'<div class="side">{"".join(parts)}</div>'

    def _texts(self, case: Case, name: str) -> dict[str, str]:
        usual = zip(_ENDS, mode_maps.usual_range(case.variables[name]), strict=True)
        return {end: self._typed.get((name, end), "").strip() or plain(value, 6) for end, value in usual}

    def _range(self, case: Case, name: str) -> tuple[float, float]:
        described = case.variables[name].described
        try:
            low, high = (float(described.parse(text)) / described.scale for text in self._texts(case, name).values())
        except ValueError as error:
            raise InputError(Problem(name, str(error))) from None
        return low, high

    def _show(self, of: str) -> None:
        self._of = of
        self._repaint()

    def _pick(self, side: str, name: str) -> None:
        """The input of the other side changes places with this one's."""
        before = self._names[side]
        self._names = {key: name if key == side else before if old == name else old for key, old in self._names.items()}
        self._repaint()
