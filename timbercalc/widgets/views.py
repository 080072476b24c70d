"""Still views for the section notebooks: formulas, worked steps, catalogues and printed tables."""

from collections.abc import Mapping
from itertools import zip_longest

from .. import api, checks
from ..core.errors import InputError
from ..core.numbers import plain
from ..core.resources import Row, source, table
from ..products import catalogue as screws
from ..products import tables
from ..render import html, lines
from ..render.blocks import Block, Cell, Drawing, Heading, Line, Paragraph, Table, Text
from ..render.drawings import draw
from ..render.sheet_blocks import TRANSCRIBED, conditions, steps, summary
from ..studies import explore, printed


class Page:
    def __init__(self, blocks: list[Block], text: str, font: bool | None = None) -> None:
        self.blocks, self.text = blocks, text
        self._font = any(isinstance(block, Line) for block in blocks) if font is None else font

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return html.style(font=self._font) + html.fragment(self.blocks)


def example(kind: str, **changes: object) -> dict[str, object]:
    """The kind's example with these changes, ready for `Form(**case)` or `check(**case)`. None removes an input."""
    found = checks.find(kind)
    return {key: value for key, value in ({"kind": found.name} | found.example | changes).items() if value is not None}


def formulas(*names: str) -> Page:
    """Formulas of the library, with their limits and symbols."""
    chosen = [api.formula(name) for name in names]
    blocks: list[Block] = []
    for formula in chosen:
        limits = "; ".join(f"{name} from {low:g} to {high:g}" for name, (low, high) in formula.valid.items())
        title = f"{formula.title} [{formula.unit}]" if formula.unit else formula.title
        blocks.append(Line("", title, limits, formula.clause, lines.formula_line(formula)))
    results = {formula.symbol for formula in chosen}
    rows: list[list[Cell]] = [
        [lines.symbol(name), *explore.meanings()[name]]
        for name in dict.fromkeys(name for formula in chosen for name in formula.variables if name not in results)
    ]
    blank: list[Cell] = ["", "", ""]
    pairs = [left + right for left, right in zip_longest(rows[::2], rows[1::2], fillvalue=blank)]
    blocks.append(Table(("Symbol", "Meaning", "Unit") * 2, (9, 33, 8) * 2, pairs))
    return Page(blocks, "\n".join(map(repr, chosen)))


def run(case: Mapping[str, object]) -> api.Sheet:
    return api.check(
        str(case["kind"]), id="", **{key: value for key, value in case.items() if key not in ("kind", "id")}
    )


def worked(case: Mapping[str, object], *sections: str) -> Page:
    """The drawing of a case, and the steps of the sections that begin with these words; of all, if none is named.

    "Conditions" stands for the tables of required against provided.
    """
    sheet = run(case)
    blocks: list[Block] = [Drawing(draw(sheet))]
    shown = False
    found: set[str] = set()
    for block in steps(sheet):
        if isinstance(block, Heading):
            found.update(start for start in sections if block.text.startswith(start))
            shown = not sections or block.text.startswith(sections)
        blocks += [block] * shown
    if unknown := set(sections) - found - {"Conditions"}:
        raise InputError(
            f"The sheet has no section {unknown.pop()!r}; it has: "
            f"{', '.join(dict.fromkeys(s.section for s in sheet.steps))}."
        )
    return Page([*blocks, *(conditions(sheet) if "Conditions" in sections else []), *summary(sheet)], repr(sheet))


def _grid(rows: list[Row], columns: list[str]) -> Table:
    return Table(
        tuple(columns), (100 // len(columns),) * len(columns), [[row[column] for column in columns] for row in rows]
    )


def _screws(document: str) -> Table:
    def cell(product: screws.Product, name: str, scale: float = 1) -> str:
        return plain(product.figures[name] / scale) if name in product.figures else "–"

    rows: list[list[Cell]] = []
    family = ""
    for p in screws.products():
        if p.document != document:
            continue
        if p.name != family:
            family = p.name
            rows.append(
                [Text(f"{p.name}: {p.steel} steel, {p.thread.replace('either', 'partial or full')} thread", "strong")]
            )
        row = screws.withdrawal_row(p, p.d or 0, "softwood", p.tips[0])
        moment = "formula" if "f_u_k" in p.figures else cell(p, "M_y_k")
        heads = ", ".join(f"{name} {plain(d_h) if d_h else '–'}" for name, (d_h, _) in p.heads.items())
        rows.append(
            [
                plain(p.d) if p.d else "–",
                cell(p, "d_i"),
                cell(p, "d_s"),
                heads,
                f"{cell(p, 'L_min')} to {cell(p, 'L_max')}",
                f"{cell(p, 'l_g_min')} to {cell(p, 'l_g_max')}" if "l_g_min" in p.figures else "–",
                moment,
                row["f_ax_k"] or "–" if row else "–",
                cell(p, "f_tens_k", 1000),
                cell(p, "f_tor_k"),
            ]
        )
    header = ("d", "d_1", "d_s", "Heads", "L", "l_g", "M_y,k [Nmm]", "f_ax,k [N/mm²]", "f_tens,k [kN]", "f_tor,k [Nm]")
    return Table(header, (5, 5, 5, 27, 11, 11, 9, 9, 9, 9), rows)


def catalogue(document: str) -> Page:
    """An ETA's products as the program holds them. Lengths are in mm."""
    names = {tables.GH: ["gh_fasteners"], tables.IDEFIX: ["idefix", "zafix", "post_bases"]}.get(
        document, ["drills", "washers"]
    )
    blocks: list[Block] = [Paragraph(f"{TRANSCRIBED} A dash or blank means that the text gives no figure.")]
    if "drills" in names:
        blocks.append(_screws(document))
    for name in names:
        if rows := [row for row in table(name) if row["document"] == document]:
            columns = [column for column in rows[0] if column not in ("document", "clause")]
            blocks += [Heading(name.replace("_", " ").capitalize(), 3), _grid(rows, columns)]
    return Page(blocks, f"Catalogue of {document}")


def readings(document: str = "") -> Page:
    """The register of readings, for one document or for all."""
    rows: list[list[Cell]] = [
        [source(r), r["text"], r["reading"]] for r in table("readings") if document in ("", r["document"])
    ]
    return Page([Table(("Clause", "The text used", "Reading"), (17, 38, 45), rows)], f"{len(rows)} readings")


def printed_table(document: str, name: str = "") -> Page:
    """A printed table against its recomputation, in N and N/mm. Without `name`, the ETA's buckling table."""
    recompute = printed.gh if document == tables.GH else printed.connectors
    cells = recompute(name) if name else printed.buckling_table(document)
    rows: dict[str, list[Cell]] = {}
    differing = 0
    for cell in cells:
        differs = abs(cell.printed - cell.computed) > max(cell.rounding, 0.004 * cell.printed)
        differing += differs
        small = f"{cell.quantity}; printed {plain(cell.printed)}"
        rows.setdefault(cell.case, [cell.case]).append(Text(plain(cell.computed), "bad" * differs, small))
    columns = max(map(len, rows.values()), default=1) - 1
    text = f"{len(cells) - differing} of {len(cells)} cells follow from the clause within rounding."
    grid = Table(("Case", *["Computed"] * columns), (34, *[66 // max(columns, 1)] * columns), list(rows.values()))
    return Page(
        [Paragraph(f"{text} Any others are marked; a sheet never uses more than the clause gives."), grid], text
    )
