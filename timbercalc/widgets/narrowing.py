"""Choices that narrow from ETA to family, diameter and head, so that only real products appear."""

from collections.abc import Callable

from ..checks.fastener_group import foreign_inputs
from ..core.inputs import choice
from ..core.kind import Kind
from ..products import catalogue, gh, tables
from ..rules.en1995 import pins
from ..studies import starting
from .fields import Field, Maker


def _family(maker: str) -> str:
    """Empty for screws, whose makers share their inputs."""
    return maker if maker in (starting.PINS, tables.GH) else ""


class Narrowing:
    def __init__(self, kind: Kind, fields: dict[str, Field], changed: Callable[[str], None]) -> None:
        self.kind, self.fields = kind, fields
        self.is_screw = "head" in fields
        self.products = starting.screws(kind)
        names = {
            document: f"{title.split(' and ')[0].removesuffix(' screws')} ({document})"
            for document, title in starting.makers(kind).items()
        }
        if starting.PINS in names:
            names[starting.PINS] = starting.makers(kind)[starting.PINS]
        names[catalogue.CUSTOM] = "Another maker"
        self.eta = Field(choice("eta", "Maker", tuple(names), required=True), changed, Maker(), names)

    def update(self, edited: str = "") -> None:
        """After an edit, what no longer exists gives way to the nearest that does. Loaded values stay as they are."""
        if starting.is_group(self.kind):
            self._any_fastener(edited)
        elif self.is_screw:
            self._screws(edited)
        elif "product" in self.fields and self.fields["product"].value in gh.NAMES:
            self._gh(edited)

    def _gh(self, edited: str) -> None:
        sizes = gh.sizes(str(self.fields["product"].value))
        d = self._numbers("d", list(sizes), edited == "product")
        self._numbers("L", list(gh.thread_lengths(sizes[d])) if d in sizes else [], edited in ("product", "d"))

    def _any_fastener(self, edited: str) -> None:
        fastener, product = self.fields["fastener"], self.fields["product"]
        if edited == "eta" and _family(str(self.eta.value)) != _family(self._maker()):
            self._start_anew(str(self.eta.value))
            edited = ""
        elif edited == "fastener" and fastener.value and product.value:
            self._start_anew(starting.PINS, fastener=fastener.value)
        maker = str(self.eta.value) if edited == "eta" else self._maker()
        fastener.offer(pins.FASTENERS)
        if maker == starting.PINS:
            product.offer([])
            self._numbers("d", [], False)
        elif maker == tables.GH:
            product.offer(sorted(gh.NAMES))
            self._gh(edited)
        else:
            self._screws(edited)
        if maker != tables.GH:
            self._numbers("L", [], False)
        self.eta.set(maker)

    def _maker(self) -> str:
        """That of the inputs. While they name no fastener, the choice stays."""
        product, fastener = self.fields["product"].value, self.fields["fastener"].value
        if not product:
            return starting.PINS if fastener in pins.FASTENERS else str(self.eta.value or starting.PINS)
        listed = tables.index("screw_products", "product").get(str(product))
        return tables.GH if product in gh.NAMES else listed["document"] if listed else catalogue.CUSTOM

    def _start_anew(self, maker: str, **chosen: object) -> None:
        """Nothing of the last fastener stays, nor what the new one refuses. Its figures are for the user to give."""
        start = starting.start(self.kind, maker) | chosen
        taken = (
            ("product", "d", "L") if maker == catalogue.CUSTOM else ("fastener", "product", "d", "L", "l_g", "f_u_k")
        )
        for name in starting.of_the_screw(self.kind) | foreign_inputs(str(start.get("product", ""))):
            self.fields[name].set(start.get(name) if name in taken else None)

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
