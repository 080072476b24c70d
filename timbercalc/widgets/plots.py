"""Plots of a sweep: every failure mode, and the envelope that governs."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

import ipywidgets as w

from .. import api
from ..core.errors import InputError
from ..core.numbers import plain
from ..files import spreadsheets
from .base import View, button, offer, row
from .form import Form

if TYPE_CHECKING:
    import pandas as pd

_POINTS, _MOST_CURVES = 41, 8


def chart(
    x: Sequence[Any],
    curves: Mapping[str, Sequence[Any]],
    x_label: str,
    y_label: str,
    marked: Sequence[Any] = (),
    limit: float | None = None,
    point: tuple[float, float] | None = None,
    changes: Sequence[float] = (),
) -> bytes:
    """A PNG. The last curve is the result, and is drawn heavy. `marked` are the x at which a check does not hold."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 3.4), dpi=90, layout="constrained")
    axes = figure.subplots()
    *modes, (name, envelope) = curves.items()
    for label, values in modes:
        axes.plot(x, values, linewidth=1.2, label=label)
    axes.plot(x, envelope, color="black", linewidth=4, alpha=0.45, label=f"{name}, governing" if modes else name)
    top = max((value for value in envelope if value == value and value is not None), default=0)
    if marked:
        axes.plot(
            marked,
            [0.02] * len(marked),
            "x",
            color="#c4161c",
            transform=axes.get_xaxis_transform(),
            label="fails or not covered",
        )
    if limit:
        axes.axhline(limit, color="#c4161c", linewidth=0.8, linestyle="--")
    for number, at in enumerate(changes):
        axes.axvline(at, color="#555", linewidth=0.8, linestyle=":", label=None if number else "the mode changes")
    if point:
        axes.plot(*point, "o", color="black")
    if top > 0 and min(value for value in envelope if value == value and value is not None) >= 0:
        axes.set_ylim(0, min(axes.get_ylim()[1], max(2.5 * top, 1.1 * (limit or 0))))
    axes.set(xlabel=x_label, ylabel=y_label)
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right upper", fontsize=8, frameon=False)
    out = io.BytesIO()
    figure.savefig(out, format="png", metadata={"Software": None})
    return out.getvalue()


def image(png: bytes, description: str) -> str:
    return (
        f'<div class="tc"><img alt="{escape(description)}" '
        f'src="data:image/png;base64,{base64.b64encode(png).decode()}"></div>'
    )


def with_unit(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit else name


def _most_used(frame: pd.DataFrame, names: Sequence[str]) -> list[str]:
    """The few verifications that come nearest to governing, in their own order."""
    nearness = {
        name: (frame[name].astype(float) / frame["utilisation"].astype(float)).fillna(0).max() for name in names
    }
    chosen = sorted(names, key=lambda name: -nearness[name])[:_MOST_CURVES]
    return [name for name in names if name in chosen]


class Plot:
    """Shows itself as a picture. `frame` holds the numbers."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self.frame = frame

    def __repr__(self) -> str:
        of = self.frame.attrs["of"]
        values = self.frame[of].dropna()
        return f"{of} over {self.frame.index.name}" + (
            f": from {plain(values.min())} to {plain(values.max())}" if len(values) else ""
        )

    def _repr_png_(self) -> bytes:
        return self.png()

    def png(self, point: tuple[float, float] | None = None, changes: Sequence[float] = ()) -> bytes:
        frame, about = self.frame, self.frame.attrs
        curves = {str(name): frame[name].astype(float).tolist() for name in frame.columns[:-2]}
        if about["of"] == "utilisation":
            *modes, total = curves
            curves = {name: curves[name] for name in (*_most_used(frame, modes), total)}
        marked = [x for x, verdict in frame["verdict"].items() if verdict not in ("pass", "incomplete")]
        return chart(
            list(frame.index),
            curves,
            with_unit(str(frame.index.name), about["vary_unit"]),
            with_unit(about["of"], about["unit"]),
            marked,
            1 if about["of"] == "utilisation" else None,
            point,
            changes,
        )


def plot(case: Mapping[str, object], vary: str, values: Iterable[object], of: str = "utilisation") -> Plot:
    """`timbercalc.sweep` as a picture, for a case as `example` gives it."""
    inputs = {key: value for key, value in case.items() if key not in ("kind", "id")}
    return Plot(api.sweep(str(case["kind"]), vary, values, of, **inputs))


class Sweeper(View):
    """Sweeps one input of a form's present case. `frame` holds the last sweep."""

    def __init__(self, form: Form) -> None:
        self._form = form
        self.frame: pd.DataFrame | None = None
        numeric = [name for name, described in form.kind.inputs.items() if described.numeric]
        self.vary = w.Dropdown(
            options=numeric, value=next(n for n in numeric if n in form.inputs and n != "d"), description="Vary"
        )
        self.low, self.high = w.FloatText(description="from"), w.FloatText(description="to")
        self.of = w.Dropdown(options=["utilisation", *(form.sheet.modes if form.sheet else ())], description="Show")
        self._picture, self._status = w.HTML(), w.HTML()
        self.vary.observe(lambda _: self._suggest_range(), "value")
        self._suggest_range()
        buttons = button("Plot", self.run, self._picture), button("Save as XLSX", self._save, self._status)
        form.on_change(self._clear)
        super().__init__(row(self.vary, self.low, self.high, self.of, *buttons), self._picture, self._status)

    def __repr__(self) -> str:
        return "No sweep yet." if self.frame is None else repr(Plot(self.frame))

    def _clear(self) -> None:
        self.frame, self._picture.value, self._status.value = None, "", ""
        chosen, sheet = self.of.value, self._form.sheet
        self.of.options = ["utilisation", *(sheet.modes if sheet else ())]
        self.of.value = chosen if chosen in self.of.options else "utilisation"

    def _suggest_range(self) -> None:
        described, sheet = self._form.kind.inputs[self.vary.value], self._form.sheet
        present = (sheet.values.get(described.name, 1) if sheet else 1) / described.scale
        low, high = described.limits
        self.low.value, self.high.value = (
            (low, high) if described.unit == "°" else (max(low, present / 2), min(high, 2 * present or 1))
        )

    def run(self) -> None:
        low, high = self.low.value, self.high.value
        values = [round(low + (high - low) * i / (_POINTS - 1), 6) for i in range(_POINTS)]
        if self._form.kind.inputs[self.vary.value].form == "integer":
            values = sorted({round(value) for value in values})
        self.frame = None
        found = plot({"kind": self._form.kind.name, **self._form.inputs}, self.vary.value, values, self.of.value)
        self.frame, self._picture.value = found.frame, image(found._repr_png_(), repr(found))

    def _save(self) -> None:
        if self.frame is None:
            raise InputError('Press "Plot" first.')
        frame = self.frame.reset_index()
        rows = ([None if cell != cell else cell for cell in cells] for cells in frame.itertuples(index=False))
        offer(self._status, f"sweep-{self.vary.value}", ".xlsx", spreadsheets.to_xlsx(list(frame.columns), rows))
