"""The job's table of forces: its file, what is recognised in it, and how its columns are read."""

from html import escape

from ...core.errors import InputError
from ...files.forces import previews, records, sheets
from ...files.forces.force_file import ForceFile
from ...files.forces.previews import Preview
from ...files.forces.records import Origin, Table
from .. import markup
from .column_mapping import Columns
from .desk import Desk

_ROWS_SHOWN = 6
_MOST_NAMED = 24
_HEADER = {"What": 22, "Number": 8, "Names": 45, "In a check": 25}
_CATEGORIES = {
    records.ULTIMATE: ("Ultimate combinations", "checked"),
    records.LOAD_CASE: ("Load cases", "combined, where no combination is given"),
    records.SERVICEABILITY: ("Serviceability combinations", "left out"),
    records.LEFT_OUT: ("Left out by you", "left out, and printed as your statement"),
    records.ACCIDENTAL: ("Accidental", "no pass"),
    records.ENVELOPE: ("Envelopes", "no pass"),
    records.UNKNOWN: ("Not usable yet", "no pass"),
}


class ForcesPage:
    name = "Forces"

    def __init__(self, desk: Desk, _: str) -> None:
        self._desk, self._job = desk, desk.job
        self.widget = self.panel = desk.panel()
        self._columns = Columns(desk.job, self.panel)

    def refresh(self) -> None:
        forces, panel = self._job.project.forces, self.panel
        lead = f"From {forces.name}." if forces else "A SAF workbook, or any table of internal forces as CSV or XLSX."
        upload = panel.upload("Replace the file" if forces else "Add a file", ",".join(sheets.SUFFIXES), self._take)
        panel.paint(
            markup.title(self.name, f'{lead} A check takes them when its loads are given as "forces of an analysis".'),
            markup.tools(upload),
            *(self._parts(forces) if forces else ()),
        )

    def _take(self, name: str, content: bytes) -> None:
        self._desk.working(f"Reading {name} ...")
        previews.of(name, content)
        self._job.attach("forces", name, content)

    def _parts(self, forces: ForceFile) -> list[str]:
        parts: list[str] = []
        try:
            preview = previews.of(forces.name, forces.content, forces.mapping.texts.get("sheet", ""))
            parts.append(_preview(preview))
            if not preview.is_saf:
                parts.append(self._columns.columns(preview))
            if preview.is_saf or forces.mapping.names_enough:
                parts += [_recognised(forces.table), self._columns.names(forces.table)]
        except InputError as error:
            parts.append(f'<p class="banner open">{escape(str(error))}</p>')
        return parts


def _preview(preview: Preview) -> str:
    header, *rows = preview.rows[preview.header : preview.header + 1 + _ROWS_SHOWN]
    head = "".join(f"<th>{escape(cell[:40])}</th>" for cell in header)
    body = "".join(f"<tr>{''.join(f'<td>{escape(cell[:40])}</td>' for cell in row)}</tr>" for row in rows)
    table = f'<div class="cells"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'
    return f"<h2>The first rows{' of this SAF workbook' * preview.is_saf}</h2>{table}"


def _row(what: str, names: list[str], outcome: str) -> list[str]:
    listed = ", ".join(names[:_MOST_NAMED]) + ", ..." * (len(names) > _MOST_NAMED)
    return [what, str(len(names)), escape(listed), outcome]


def _category(origin: Origin) -> str:
    is_untyped = origin.category == records.LOAD_CASE and not origin.duration and not origin.type
    return records.UNKNOWN if origin.fault or is_untyped else origin.category


def _recognised(table: Table) -> str:
    rows = [_row("Members", list(table.members), "")]
    for category, (what, outcome) in _CATEGORIES.items():
        if names := list(dict.fromkeys(o.name for o in table.declared if _category(o) == category)):
            rows.append(_row(what, names, outcome))
    faults = "".join(f'<p class="banner open">{escape(fault)}</p>' for fault in table.unread())
    return f"<h2>Recognised</h2>{markup.table(_HEADER, rows)}{faults}"
