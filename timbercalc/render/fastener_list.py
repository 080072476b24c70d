"""The fasteners of a job, and what the site must see to."""

from ..core.sheet import PASS, Sheet
from ..files.cases import labelled
from ..files.results import Result
from ..studies import fasteners
from ..studies.fasteners import Item
from .blocks import Block, Cell, Heading, Paragraph, Table, Text
from .front import MAX_TABLE_ROWS, by_sentence
from .words import sentence


class FastenerList:
    """Takes the checks one by one, so that a long schedule is never held whole."""

    def __init__(self) -> None:
        self._items: dict[str, dict[Item, None]] = {}
        self._requirements: dict[str, dict[str, None]] = {}
        self._not_passed: set[str] = set()
        self._left_out = False

    def add(self, result: Result, sheet: Sheet | None) -> None:
        name = labelled(result.id, "", result.sheet)
        if name not in self._items and len(self._items) == MAX_TABLE_ROWS:
            self._left_out = True
            return
        if result.verdict != PASS:
            self._not_passed.add(name)
        if sheet and (items := fasteners.items(sheet)):
            self._items.setdefault(name, {}).update(dict.fromkeys(items))
            for text in fasteners.site_requirements(sheet):
                self._requirements.setdefault(text, {})[name] = None

    def blocks(self) -> list[Block]:
        rows: list[list[Cell]] = [
            [
                Text(name, "bad", "does not pass") if name in self._not_passed else name,
                sentence(item.product),
                item.document,
                sentence(item.size),
                sentence(item.spread) if item.number is None else str(item.number),
                sentence(item.predrilling),
            ]
            for name, items in self._items.items()
            for item in items
        ]
        if not rows:
            return []
        header = ("Check", "Product", "ETA", "Size", "Number", "Pre-drilling")
        blocks: list[Block] = [
            Heading("Fastener schedule", 2, listed=True),
            Table(header, (19, 24, 12, 18, 14, 13), rows),
        ]
        left_out = f" Only the first {MAX_TABLE_ROWS} connections are listed." * self._left_out
        blocks.append(Paragraph(f"Each number is for one connection.{left_out}"))
        required = by_sentence(self._requirements)
        return blocks + [Table(("Check", "The site must ensure"), (23, 77), required)] * bool(required)
