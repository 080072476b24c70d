"""The numbers and choices that an Assembly is built from, and the parts that every kind reads alike."""

from collections.abc import Mapping

from ..core.inputs import Value
from ..products.materials import PANELS, materials
from .assembly import Body, Disc, Fastener, Passage, Row, Stuff
from .vectors import Vec, scaled


class Facts:
    """A sheet's inputs and figures, as far as it got. A figure that it lacks has a stand-in, for the drawing."""

    def __init__(self, numbers: Mapping[str, float], settings: Mapping[str, Value]) -> None:
        self.numbers, self.settings = numbers, settings

    def __call__(self, name: str, stand_in: float = 0.0) -> float:
        return self.numbers.get(name, stand_in)

    def __contains__(self, name: str) -> bool:
        return name in self.numbers

    def word(self, name: str) -> str:
        return str(self.settings.get(name, ""))

    def family(self, name: str) -> str:
        """That of the material which the input `name` gives."""
        return materials()[self.word(name)].family

    def stuff(self, name: str) -> Stuff:
        family = self.family(name)
        return "steel" if family == "steel" else "panel" if family in PANELS else "timber"

    def row(self, number: str, spacing: str, direction: Vec, extra: float = 0.0) -> tuple[Row, ...]:
        """A row, or none for a single fastener. `extra` adds to the spacing."""
        count = int(self(number, 1))
        if count < 2:
            return ()
        step = scaled(direction, self(spacing, 10 * self("d")) + extra)
        return (Row(count, step, spacing if spacing in self else ""),)

    def screw(self, head: Vec, axis: Vec, path: list[Passage], rows: tuple[Row, ...], label: str = "screw") -> Fastener:
        """The screw of the inputs `d` and `L`, with the threads and the head that the sheet found."""
        length = self("L")
        threads: tuple[tuple[float, float], ...] = ((max(0, length - self("l_g", length)), length),)
        if "l_g2" in self:
            threads = ((self("h_h"), self("h_h") + self("l_g2")), *threads)
        return Fastener(label, "screw", head, axis, length, self("d"), path, rows, threads, self.head(path[0].body))

    def head(self, body: Body) -> tuple[Disc, ...]:
        return (Disc("washer" if self.word("washer") else "head", 0.0, self("d_head"), body),)
