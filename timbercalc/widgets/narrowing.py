"""Choices that narrow from ETA to family, diameter and head, so that only real products appear."""

from collections.abc import Callable

from ..core.inputs import choice
from ..core.kind import Kind
from ..products import catalogue, gh, tables
from ..studies import starting
from .fields import Field, Maker


class Narrowing:
    def __init__(self, kind: Kind, fields: dict[str, Field], changed: Callable[[str], None]) -> None:
        self.fields = fields
        self.is_screw = "head" in fields
        self.products = starting.screws(kind)
        names = {
            document: f"{title.split(' and ')[0].removesuffix(' screws')} ({document})"
            for document, title in starting.makers(kind).items()
        }
        names[catalogue.CUSTOM] = "Another maker"
        self.eta = Field(choice("eta", "Maker", tuple(names), required=True), changed, Maker(), names)

    def update(self, edited: str = "") -> None:
        """After an edit, what no longer exists gives way to the nearest that does. Loaded values stay as they are."""
        if self.is_screw:
            self._screws(edited)
        elif "product" in self.fields and self.fields["product"].value in gh.NAMES:
            sizes = gh.sizes(str(self.fields["product"].value))
            d = self._numbers("d", list(sizes), edited == "product")
            self._numbers("L", list(gh.thread_lengths(sizes[d])) if d in sizes else [], edited in ("product", "d"))

    def _screws(self, edited: str) -> None:
        product, head = self.fields["product"], self.fields["head"]
        if edited != "eta":
            listed = tables.index("screw_products", "product").get(str(product.value))
            self.eta.set(listed["document"] if listed else catalogue.CUSTOM)
        names = list(dict.fromkeys(p.name for p in self.products if p.document == self.eta.value)) or [catalogue.CUSTOM]
        if edited == "eta":
            product.set(names[0])
        product.offer(names)
        sizes = {p.d: p for p in self.products if p.name == product.value}
        d = self._numbers("d", [size for size in sizes if size], edited in ("eta", "product"))
        chosen = sizes.get(d)
        heads = list(chosen.heads) if chosen else []
        if chosen and chosen.document == tables.TIMTEC and d == 5:
            heads.append("joist hanger")
        if edited in ("eta", "product", "d") and head.value not in heads:
            head.set(None)
        head.offer(heads)

    def _numbers(self, name: str, options: list[float], snap: bool) -> float | None:
        field = self.fields[name]
        try:
            value = float(field.described.parse(field.value))
        except ValueError:
            value = None
        if snap and options and value not in options:
            value = min(options, key=lambda option: abs(option - (value or 0)))
            field.set(value)
        field.offer(options or None)
        return value

    def hints(self) -> dict[str, str]:
        """The ranges of the chosen screw, by input."""
        fields = self.fields
        chosen = [
            p
            for p in self.products
            if p.name == fields["product"].value and f"{p.d or 0:g}" == fields["d"].control.value
        ]
        figures = chosen[0].figures if chosen else {}
        return {
            name: f"The ETA lists {figures[f'{name}_min']:g} to {figures[f'{name}_max']:g} mm."
            for name in ("L", "l_g")
            if f"{name}_min" in figures
        }
