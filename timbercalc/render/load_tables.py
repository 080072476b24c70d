"""A load table as blocks, as a PDF and as a workbook."""

import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

from ..files import disk, spreadsheets
from ..products import tables
from ..studies.load_tables import AXIAL, LATERAL, LoadTable
from ..studies.load_tables import Cell as Figures
from . import reports
from .blocks import Block, Bullets, Cell, Document, Heading, Paragraph, Table, Text
from .sheet_blocks import TRANSCRIBED

SUFFIXES = (".xlsx", ".pdf")
_ACROSS = 6  # thicknesses that fit a page
_WIDTHS = {"product": 24, "timber": 12, "governing mode": 44, "reason": 70, "conditions": 70, "Condition": 160}
Rows = list[list[object]]
Line = tuple[float | None, object]  # a length, and the thread length that was given with it


def heading(table: LoadTable) -> str:
    return f"Load table: {table.plan.product}"


def _basis(table: LoadTable) -> list[str]:
    known = tables.index("documents", "document")
    names = sorted({name for cell in table.cells for name in cell.documents})
    return [*(f"{name} of {known[name]['issued']}: {known[name]['title']}" for name in names), TRANSCRIBED]


# Blocks


def blocks(table: LoadTable) -> list[Block]:
    found: list[Block] = [Heading("Conditions", 2), Bullets(table.conditions), Paragraph(" · ".join(_basis(table)))]
    groups: dict[tuple[float | None, str], list[Figures]] = {}
    for cell in table.cells:
        groups.setdefault((cell.entry.d, cell.entry.timber), []).append(cell)
    for (d, timber), cells in groups.items():
        side = f", through {table.plan.side}" if table.plan.side else ""
        found.append(Heading(f"{table.plan.product}{f', d = {d:g} mm,' if d else ''} in {timber}{side}", 2))
        found += _connector(cells) if table.plan.is_connector else _fastener(cells)
    return found


def _pair(cell: Figures) -> str:
    return "–" if cell.design is None else f"{cell.characteristic:.2f} / {cell.design:.2f}"


def _connector(cells: list[Figures]) -> Iterator[Block]:
    sections: dict[str, list[Cell]] = {}
    for cell in cells:
        sections.setdefault(cell.entry.column, []).append(Text(_pair(cell), small=cell.mode or cell.reason))
    header = ("b × h [mm]", "Axial, characteristic / design [kN]", "Lateral, characteristic / design [kN]")
    yield Table(header, (1, 3, 3), [[section, *pairs] for section, pairs in sections.items()])


def _lines(cells: list[Figures]) -> dict[Line, list[Figures]]:
    lines: dict[Line, list[Figures]] = {}
    for cell in cells:
        lines.setdefault((cell.entry.length, cell.entry.inputs.get("l_g")), []).append(cell)
    return lines


def _thread(cells: list[Figures]) -> float | None:
    return next((cell.thread for cell in cells if cell.thread), None)


def _fastener(cells: list[Figures]) -> Iterator[Block]:
    """Lengths down and thicknesses across. Modes and reasons are numbered, and listed below."""
    keys: dict[str, int] = {}

    def shown(cell: Figures) -> str:
        return f"{_pair(cell)}  ({keys.setdefault(cell.mode or cell.reason, len(keys) + 1)})"

    columns = list(dict.fromkeys(cell.entry.column for cell in cells))
    for start in range(0, len(columns), _ACROSS):
        part = columns[start : start + _ACROSS]
        rows: list[list[Cell]] = []
        for load in (AXIAL, LATERAL):
            rows.append(
                [Text(f"{load.capitalize()} resistance in kN: characteristic / design (governing mode)", "strong")]
            )
            for (length, _), line in _lines(cells).items():
                thread = _thread(line)
                figures = [shown(cell) for cell in line if cell.load == load and cell.entry.column in part]
                rows.append([f"{length:g}", f"{thread:g}" if thread else "–", *figures])
        yield Table(("L [mm]", "Thread", *(f"t₁ = {t} mm" for t in part)), (5, 5, *[11] * len(part)), rows)
    yield Paragraph("  ".join(f"({key})\u00a0{text.rstrip('.')}." for text, key in keys.items()))


# Rows


def listed(table: LoadTable) -> Rows:
    """A header, and a row for each cell."""
    connector = table.plan.is_connector
    sizes = ["b [mm]", "h [mm]"] if connector else ["d [mm]", "L [mm]", "l_g [mm]", "side", "t_1 [mm]"]
    rows: Rows = [
        ["product", "timber", *sizes, "load", "R_k [kN]", "R_d [kN]", "governing mode", "reason", "conditions"]
    ]
    for cell in table.cells:
        entry, inputs = cell.entry, cell.entry.inputs
        if connector:
            size = [inputs["b"], inputs["h"]]
        else:
            side = table.plan.side or entry.timber
            size = [entry.d, entry.length, cell.thread or inputs.get("l_g"), side, float(entry.column)]
        figures = [cell.characteristic, cell.design, cell.mode, cell.reason, " | ".join(cell.terms)]
        rows.append([table.plan.product, entry.timber, *size, cell.load, *figures])
    return rows


def _crossed(table: LoadTable, load: str) -> Rows:
    """Lengths down and thicknesses across. Where there is no figure, the third column of a thickness says why."""
    cells = [cell for cell in table.cells if cell.load == load]
    columns = list(dict.fromkeys(cell.entry.column for cell in cells))
    titles = [f"t_1 = {t}: {title}" for t in columns for title in ("R_k [kN]", "R_d [kN]", "mode, or why empty")]
    rows: Rows = [["timber", "d [mm]", "L [mm]", "l_g [mm]", *titles]]
    for d, timber in dict.fromkeys((cell.entry.d, cell.entry.timber) for cell in cells):
        for (length, _), line in _lines([c for c in cells if (c.entry.d, c.entry.timber) == (d, timber)]).items():
            at = {c.entry.column: (c.characteristic, c.design, c.mode or c.reason) for c in line}
            figures = (figure for t in columns for figure in at.get(t, (None, None, "not asked for")))
            rows.append([timber, d, length, _thread(line), *figures])
    return rows


# Files


def to_bytes(table: LoadTable, suffix: str) -> bytes:
    if suffix == ".pdf":
        about = reports.title_block({"title": heading(table)})
        return reports.to_bytes(Document(heading(table), about, reports.footer(), blocks(table)), suffix)
    conditions = ["Condition", heading(table), *table.conditions, *_basis(table), reports.footer()]
    sheets: dict[str, Rows] = {"Conditions": [[text] for text in conditions]}
    if not table.plan.is_connector:
        sheets |= {load.capitalize(): _crossed(table, load) for load in (AXIAL, LATERAL)}
    sheets["Cells"] = listed(table)
    modes = {str(title): 36 for rows in sheets.values() for title in rows[0] if str(title).endswith("empty")}
    return spreadsheets.to_workbook(sheets, _WIDTHS | modes)


def write(table: LoadTable, path: Path, tell: Callable[[str], object] = warnings.warn) -> None:
    """`tell` is given the file's caveat, if it has one."""
    content = to_bytes(table, disk.suffix_of(path, *SUFFIXES))
    disk.write(path, content)
    if text := reports.caveat(content):
        tell(f"{path.name}: {text}")
