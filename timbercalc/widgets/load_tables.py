"""A form for the load table of one product."""

from functools import partial

import ipywidgets as w

from ..core.errors import InputError, Problem, shown
from ..render import load_tables as writing
from ..studies import load_tables, table_plans
from ..studies.load_tables import LoadTable
from .base import View, button, offer, paint, row, styled

# Each field's label, and what stands in it while it is empty.
_FIELDS = {
    "diameters": ("Diameters [mm]", "all"),
    "lengths": ("Lengths [mm]", "usual ones; or 160; 200/80"),
    "thicknesses": ("Thicknesses [mm]", "usual ones; or 40; 60"),
    "sections": ("Sections [mm]", "usual ones; or 120x240; 160x160"),
    "timbers": ("Timber classes", "C24; GL24h"),
    "side": ("Under the head", "the timber; or steel, OSB/3"),
    "inputs": ("Further inputs", "load_duration = short-term; annex = DE"),
}


class LoadTables(View):
    """`typed` fills the fields, as in `lengths="160; 200"`. `table` is None until it is shown, and after a change."""

    def __init__(self, product: str = "GH nail", **typed: str) -> None:
        self.table: LoadTable | None = None
        self._kinds = table_plans.products()
        look = {"style": {"description_width": "130px"}, "layout": {"width": "430px"}}
        self.product = w.Dropdown(
            options=list(self._kinds), value=table_plans.find(product)[1], description="Product", **look
        )
        self.fields = {
            name: w.Text(description=label, placeholder=hint, **look) for name, (label, hint) in _FIELDS.items()
        }
        for name, text in typed.items():
            if name not in _FIELDS or not isinstance(text, str):
                raise InputError(
                    Problem(name[:60], f"{shown(text)} cannot be used; allowed: text for {', '.join(_FIELDS)}.")
                )
            self.fields[name].value = text
        self._status, self._shown = w.HTML(), w.HTML()
        for control in (self.product, *self.fields.values()):
            control.observe(lambda _: self._changed(), "value")
        self._changed()
        buttons = row(
            button("Show the table", self.run, self._status),
            button("Save XLSX", partial(self.save, ".xlsx"), self._status),
            button("Save PDF", partial(self.save, ".pdf"), self._status),
        )
        super().__init__(self.product, *self.fields.values(), buttons, self._status, styled(self._shown, "tc-scroll"))

    def __repr__(self) -> str:
        if self.table is None:
            return "No table yet."
        first = [cell for cell in self.table.cells if cell.design is not None][:2]
        lines = (f"First {c.load}: {c.characteristic:.2f} / {c.design:.2f} kN, {c.mode}" for c in first)
        return "\n".join([f"{writing.heading(self.table)}. {self.table.summary}", *lines])

    def _applies(self, name: str) -> bool:
        return name == "inputs" or name in table_plans.lists_of(self._kinds[self.product.value])

    def _changed(self) -> None:
        self.table, self._shown.value, self._status.value = None, "", ""
        for name, field in self.fields.items():
            field.layout.display = None if self._applies(name) else "none"

    def run(self) -> None:
        self._computed()
        self._status.value = ""

    def _computed(self) -> LoadTable:
        if self.table is None:
            typed = {name: field.value for name, field in self.fields.items() if self._applies(name)}
            inputs = table_plans.settings(typed.pop("inputs").split(";"))
            self.table = load_tables.compute(table_plans.plan(self.product.value, **typed, inputs=inputs))
            paint(self._shown, writing.blocks(self.table))
        return self.table

    def save(self, suffix: str) -> None:
        table = self._computed()
        stem = "-".join(["load-table", *table.plan.product.replace("+", "-plus").split()])
        offer(self._status, stem, suffix, writing.to_bytes(table, suffix))
