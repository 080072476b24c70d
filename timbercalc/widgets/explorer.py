"""The formula explorer."""

import math

import ipywidgets as w

from .. import api
from ..core.errors import InputError
from ..core.numbers import plain
from ..core.sheet import Step
from ..formulas import library
from ..render import lines
from ..render.blocks import Cell, Line, Paragraph, Table
from ..studies import explore, search
from .base import View, button, complaint, paint, row, styled
from .plots import chart, image, with_unit

_TELLING = ("l_", "t_", "a_", "eps", "alpha")  # what a designer chooses makes the first plot
_STAGES = ("Symbols", "Numbers", "Result")
_NOTHING = "No formula has all these words. Try fewer, a symbol, a maker or a clause."


class Explorer(View):
    """Search the library; then step through a formula, move its variables, plot it, and solve it for any of them."""

    def __init__(self, name: str = "axial.WITHDRAWAL") -> None:
        self.formula = api.formula(name)
        self.values: dict[str, w.FloatText] = {}
        self.search = w.Text(description="Search", placeholder="pull-out, Timtec, 8.2.2")
        self.found = w.Select(rows=6, layout={"width": "98%"})
        self.stage = w.ToggleButtons(options=_STAGES, value=_STAGES[-1], style={"button_width": "90px"})
        self.variable = w.Dropdown(description="Plot over")
        self.unknown, self.target = w.Dropdown(description="Solve for"), w.FloatText(description="to give")
        self._sliders = w.VBox()
        self._line, self._plot, self._slopes, self._answer = (w.HTML() for _ in range(4))
        self._missed = w.HTML()
        self._ready = False
        self._list(name)
        self._choose(name)
        self.search.observe(lambda _: self._list(""), "value")
        self.found.observe(lambda change: self._choose(change["new"]) if change["new"] else None, "value")
        self.stage.observe(lambda _: self._refresh(), "value")
        self.variable.observe(lambda _: self._refresh(), "value")
        solving = row(self.unknown, self.target, button("Solve", self.solve, self._answer))
        left, right = (
            styled(w.VBox([self._sliders]), "tc-inputs"),
            styled(w.VBox([self.variable, self._plot]), "tc-beside"),
        )
        super().__init__(
            self.search,
            self._missed,
            self.found,
            self.stage,
            self._line,
            styled(w.HBox([left, right]), "tc-split"),
            solving,
            self._answer,
            self._slopes,
        )

    def __repr__(self) -> str:
        point = self._point()
        result = explore.value_or_nan(self.formula, point)
        given = ", ".join(f"{name} = {plain(value, 6)}" for name, value in point.items())
        return (
            f"{self.formula!r}\n{given}\n{self.formula.symbol} = "
            f"{'none' if math.isnan(result) else plain(result)} {self.formula.unit}"
        )

    def _point(self) -> dict[str, float]:
        return {name: box.value for name, box in self.values.items()}

    def _list(self, chosen: str) -> None:
        options = [
            (f"{library()[n].symbol}: {library()[n].title}  ({library()[n].clause})", n)
            for n in search.formulas(self.search.value)
        ]
        paint(self._missed, [Paragraph(_NOTHING, "open")] * (not options))
        self.found.options = options
        self.found.value = chosen or (options[0][1] if options else None)

    def _choose(self, name: str) -> None:
        self._ready, self.formula, self.values = False, api.formula(name), {}
        self._named = f"in the library as {name}"
        rows = []
        for variable, value in explore.sample(self.formula).items():
            low, high = explore.span(self.formula, variable, value)
            box = self.values[variable] = w.FloatText(value, layout={"width": "95px"})
            slider = w.FloatSlider(
                value,
                min=low,
                max=high,
                step=float(plain((high - low) / 100, 1)),
                readout=False,
                continuous_update=False,
                layout={"width": "130px"},
            )
            slider.observe(lambda change, box=box: self._slid(box, change["new"]), "value")
            box.observe(lambda change, slider=slider: self._typed(slider, change["new"]), "value")
            meaning, unit = explore.meanings()[variable]
            rows.append(row(w.Label(with_unit(variable, unit), layout={"width": "125px"}), slider, box))
            rows.append(w.HTML(f'<div class="tc"><small>{meaning}</small></div>'))
        self._sliders.children = rows
        for dropdown in (self.variable, self.unknown):
            dropdown.options = self.formula.variables
            dropdown.value = min(self.formula.variables, key=lambda v: not v.startswith(_TELLING), default=None)
        self.target.value = float(plain(1.2 * self.formula(**self._point()), 2))
        self._ready = True
        self._refresh()

    def _slid(self, box: w.FloatText, value: float) -> None:
        if self._ready:
            box.value = float(plain(value, 6))

    def _typed(self, slider: w.FloatSlider, value: float) -> None:
        self._ready = False
        slider.value = value  # it stops at its ends; the typed value stands
        self._ready = True
        self._refresh()

    def _refresh(self) -> None:
        if not self._ready:
            return
        formula, point = self.formula, self._point()
        self._answer.value = self._plot.value = self._slopes.value = ""
        try:
            result = formula(**point)
        except InputError as error:
            paint(
                self._line,
                [
                    Line("", formula.title, self._named, formula.clause, lines.formula_line(formula)),
                    *complaint(error, "No result."),
                ],
            )
            return
        line = lines.step_line(Step(formula.symbol, formula, formula.variables, tuple(point.values()), result))
        if self.stage.value != _STAGES[-1]:
            line.groups = line.groups[: _STAGES.index(self.stage.value) + 1]
        paint(self._line, [Line("", formula.title, self._named, formula.clause, line)])
        if name := self.variable.value:
            low, high = explore.span(formula, name, point[name])
            xs = [low + (high - low) * i / 80 for i in range(81)]
            curve = {formula.symbol: [explore.value_or_nan(formula, point | {name: x}) for x in xs]}
            png = chart(
                xs,
                curve,
                with_unit(name, explore.meanings()[name][1]),
                with_unit(formula.symbol, formula.unit),
                point=(point[name], result),
            )
            self._plot.value = image(png, f"{formula.symbol} over {name}")
        rows: list[list[Cell]] = [
            [lines.symbol(name), *("–" if math.isnan(x) else plain(round(x, 10)) for x in figures)]
            for name, figures in explore.sensitivities(formula, point).items()
        ]
        paint(self._slopes, [Table(("Variable", "Derivative", "Change in % for 1 % more"), (20, 40, 40), rows)])

    def solve(self) -> None:
        name = self.unknown.value
        if name is None:
            raise InputError("This formula has no variable.")
        value = explore.solve(self.formula, name, self.target.value, self._point())
        self.values[name].value = float(plain(value, 6))
        paint(
            self._answer,
            [Paragraph(f"{name} = {plain(value, 6)} gives {self.formula.symbol} = {plain(self.target.value)}.")],
        )
