"""An own calculation: its lines in a text box, beside the sheet that they give."""

from functools import partial
from html import escape

import ipywidgets as w

from ... import checks
from ...core.errors import InputError
from ...core.sheet import Sheet
from ...files import results
from ...files.cases import Case
from ...files.jobs import kind_name
from ...own.program import rows
from ...render import html
from ...render.blocks import Paragraph
from ...render.sheet_blocks import sheet_blocks
from ...render.words import quantity
from .. import markup
from ..base import complaint, paint, styled
from ..fields import mark, text_of
from .check_page import CheckPage
from .claim_table import ClaimTable
from .desk import Desk, Page
from .naming import Renaming

LINES, CLAIMS = "Lines", "Claimed figures"
_LEAST_ROWS = 12
_SYNTAX = {
    "## Bending": "a heading",
    "# Held against buckling.": "text",
    "h = 40  # cm, Depth": "a figure, in its unit",
    "W = b * h^2 / 6  # cm³, Modulus": "a formula: computed in N and mm, shown in its unit",
    "verify M / W <= f_m_d  # Bending": "also >=, < and >",
    "empirical k_h = (600 / h)^0.1": "a rule that holds only in N and mm",
    "f_d = design.STRENGTH(k_mod=0.8, f_k=24, gamma_M=1.25)": "a formula of the library",
    "sqrt  abs  min  max  sin  cos  tan  pi": "angles are in degrees",
}


def page_of(desk: Desk, key: str) -> Page:
    is_own = kind_name(desk.job.connections()[key].cases[0]) == checks.CALCULATION
    return CalculationPage(desk, key) if is_own else CheckPage(desk, key)


class CalculationPage:
    def __init__(self, desk: Desk, key: str) -> None:
        self._desk, self._job, self.name = desk, desk.job, key
        self._tab, self._chosen = LINES, 0
        self.head, self.editor, self.sheet = desk.panel(), desk.panel(), w.HTML()
        self.claims = ClaimTable(desk.panel(), lambda change: self._job.edit(key, change, self._chosen, typed=True))
        self._renaming = Renaming(desk, self.head, partial(desk.go, "check"))
        left = styled(w.VBox([self.head, self.editor, self.claims.panel]), "tc-left")
        self.widget = styled(w.HBox([left, styled(w.VBox([self.sheet]), "tc-beside")]), "tc-split")

    def _set(self, name: str, text: str) -> None:
        self._job.edit(self.name, {name: text if name == "lines" else text or None}, self._chosen, typed=True)

    def refresh(self) -> None:
        connection = self._job.connections().get(self.name)
        if connection is None or kind_name(connection.cases[0]) != checks.CALCULATION:
            self._desk.go("job")
            return
        self._chosen = min(self._chosen, len(connection.cases) - 1)
        case = connection.cases[self._chosen]
        sheet, result = results.outcome(case)
        self._paint_head(connection.cases)
        self.editor.paint(self._uses(case), self._box(case), _reminder(case.id))
        mark(self.editor, "tc-closed", self._tab != LINES)
        if sheet:
            paint(self.sheet, sheet_blocks(sheet, drawing=False))
        else:
            error = InputError(*(problem._replace(place="", key=_key(problem.key)) for problem in result.problems))
            paint(self.sheet, complaint(error, "No result: the input cannot be used."))
        self._paint_claims(case, sheet)

    def _paint_head(self, cases: list[Case]) -> None:
        head, renaming = self.head, self._renaming
        title = renaming.editor() if renaming.key else markup.title(self.name) + renaming.button(self.name)
        tabs = "".join(
            head.button(tab, partial(setattr, self, "_tab", tab), aria_pressed=str(tab == self._tab).lower())
            for tab in (LINES, CLAIMS)
        )
        options = [(case.load_case, str(i)) for i, case in enumerate(cases)]
        choice = head.choice(
            "case", "Load case", str(self._chosen), options, lambda i: setattr(self, "_chosen", int(i))
        )
        head.paint(
            f'<div class="named">{title}{markup.note("Own calculation")}</div><div class="tabs">{tabs}</div>',
            markup.tools(markup.labelled("Load case", choice)) * (len(cases) > 1),
        )

    def _paint_claims(self, case: Case, sheet: Sheet | None) -> None:
        if self._tab == CLAIMS and sheet:
            self.claims.show(case, sheet)
            return
        self.claims.later.cancel()
        no_sheet = html.fragment([Paragraph("There is no sheet while the input cannot be used.")])
        self.claims.panel.paint(no_sheet * (self._tab == CLAIMS))

    def _uses(self, case: Case) -> str:
        connections = self._job.connections()
        earlier = [connections[key].id for key in list(connections)[: list(connections).index(self.name)]]
        options, label = [("none", ""), *zip(earlier, earlier, strict=True)], "Read the values of an earlier check"
        used = text_of(case.inputs.get("uses"))
        choice = self.editor.choice("uses", label, used, options, partial(self._set, "uses"))
        read = case.resolve()[1].get("uses")
        return markup.tools(markup.labelled(label, choice)) + f"<div>{_offered(read.sheet) if read else ''}</div>"

    def _box(self, case: Case) -> str:
        """The box grows with its text, so that the numbers beside it need not scroll."""
        text = text_of(case.inputs.get("lines"))
        size = max(_LEAST_ROWS, len(rows(text)) + 1)
        box = self.editor.area("lines", "Lines of the calculation", text, partial(self._set, "lines"), rows=size)
        numbers = "\n".join(map(str, range(1, size + 1)))
        return f'<div class="typed"><pre aria-hidden="true">{numbers}</pre>{box}</div>'


def _key(key: str) -> str:
    return "" if key == "lines" else key


def _offered(sheet: Sheet) -> str:
    units = sheet.units()
    listed = (
        [f"<code>{escape(name)}</code>", escape(sheet.title_of(name)), escape(quantity(value, units[name]))]
        for name, value in sheet.values.items()
    )
    table = markup.table({"Name": 25, "Meaning": 55, "Value": 20}, listed)
    summary = f"The {len(sheet.values)} names that {escape(sheet.id)} offers"
    return f'<details><summary>{summary}</summary><div class="offered">{table}</div></details>'


def _reminder(id: str) -> str:
    listed = ([f"<code>{escape(code)}</code>", escape(meaning)] for code, meaning in _SYNTAX.items())
    taking = f'A later check takes a value when you type "F_d from {id}" in place of a number.'
    return markup.table({"Write": 58, "For": 42}, listed) + markup.note(taking)
