"""What a sheet has to say on its drawing: symbols, values, and which of them are at fault."""

from typing import cast

from ...core.findings import Role
from ...core.numbers import plain
from ...core.sheet import Sheet
from ...core.units import UNITS
from ...geometry.vectors import Vec
from .. import symbols
from .canvas import BLUE, INK, RED
from .labels import Text
from .measures import Measure

AGREES = 0.5  # mm, between a length in the Assembly and the sheet's figure for it
_CLASHES = {"too-short": "{} mm short", "overlaps": "{} mm overlap", "in-void": "{} mm in the air"}
_CLASHES |= {"overhangs": "{} mm overhang", "loose-plate": "plate not held"}


class Figures:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        given = sheet.description.defaults | sheet.given
        self.known = {name: value for name, value in given.items() if type(value) is float} | sheet.values
        self.ruled = [*dict.fromkeys(c.name for c in sheet.conditions if c.unit == "mm" and c.name in self.known)]
        clashes = sheet.found(Role.CLASH)
        self.at_fault = {c.name for c in sheet.conditions if c.met is False}.union(*(f.inputs for f in clashes))
        self.clashes = [
            (cast(Vec, f.facts["at"]), Text(_CLASHES.get(f.code, "{} mm out").format(f.facts["mm"]), colour=RED))
            for f in clashes
            if f.facts.get("at")
        ]

    def wants(self, measure: Measure) -> bool:
        has_figure = measure.name in self.ruled or (not measure.minor and bool(self.known.get(measure.name)))
        return has_figure and measure.length > 1e-6

    def text(self, name: str, rest: str, colour: str = INK) -> Text:
        """The mark tells a fault in a black and white print."""
        letter, subscript = symbols.parts(symbols.lettered(name, self.sheet.letters))
        if name in self.at_fault:
            rest, colour = f"{rest} !", RED
        return Text(letter, subscript, rest, colour, name if name in self.sheet.description.inputs else "")

    def dimension(self, measure: Measure) -> Text:
        """A figure that is not the length drawn, such as an edge distance given on the safe side, says so."""
        value = self.known[measure.name]
        drawn = f" (drawn {plain(measure.length)})" if abs(measure.length - abs(value)) > AGREES else ""
        return self.text(measure.name, f" = {plain(value)}{drawn}")

    def amount(self, name: str, share: float = 1) -> str:
        """In the unit of the input. Millimetres go without saying."""
        described = self.sheet.description.inputs.get(name)
        unit = described.unit if described else "mm"
        number = plain(share * self.known[name] / UNITS[unit][1])
        return number + {"mm": "", "": "", "°": "°"}.get(unit, f" {unit}")

    def load(self, name: str, share: float, stacked: bool) -> list[Text]:
        part, amount = f" / {1 / share:g}" if share != 1 else "", self.amount(name, share)
        if stacked:
            first = self.text(name, part, BLUE)
            return [first, Text(amount, colour=BLUE, shows=first.shows)]
        return [self.text(name, f"{part} = {amount}", BLUE)]

    def others(self, drawn: set[str]) -> list[Text]:
        """Diameter, angles, and the loads, ruled distances and faulty inputs that no view has a place for."""
        inputs = self.sheet.description.inputs
        names = ["d", *(name for name, i in inputs.items() if i.unit == "°" and name in self.sheet.given)]
        names += [name for name, i in inputs.items() if i.load and self.known.get(name)]
        names += [*self.ruled, *(name for name in inputs if name in self.at_fault)]
        listed = [name for name in dict.fromkeys(names) if name in self.known and name not in drawn]
        return [self.text(name, f" = {self.amount(name)}") for name in listed]
