"""Turns the cells of one row into forces at a position."""

from typing import NamedTuple

from ..grids import letter
from .quantities import number
from .records import MOST_FAULTS, Member, Origin, Row
from .sheets import Cells


class Column(NamedTuple):
    at: int
    factor: float


class Layout(NamedTuple):
    """`forces` are in the order of COMPONENTS; one that the table lacks is None."""

    place: str
    position: Column | None
    forces: list[Column | None]
    decimal: str = "."

    def value(self, cells: Cells, line: int, column: Column) -> float:
        try:
            return number(cells[column.at], self.decimal) * column.factor + 0.0
        except ValueError as error:
            raise ValueError(f"{self.place}, row {line}, column {letter(column.at)}: {error}") from None

    def add(self, member: Member, origin: Origin, cells: Cells, line: int, order: float) -> None:
        try:
            position = self.value(cells, line, self.position) if self.position else 0.0
        except ValueError as error:
            note(member.faults, str(error))
            return
        try:
            forces = tuple([self.value(cells, line, column) if column else 0.0 for column in self.forces])
            member.rows.append(Row(origin, position, forces, "", order))
        except ValueError as error:
            member.rows.append(Row(origin, position, (), str(error), order))


def note(faults: list[str], fault: str) -> None:
    if len(faults) < MOST_FAULTS:
        faults.append(fault)
