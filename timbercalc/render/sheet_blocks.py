"""The layout of one sheet, in full."""

from collections.abc import Iterable, Sequence

from ..core import tracing
from ..core.numbers import ratio
from ..core.sheet import FAIL, Sheet
from ..products import tables
from . import load_cases, sheet_tables
from .blocks import Block, Bullets, Cell, Drawing, Heading, Paragraph, Table, Text
from .drawings import draw
from .load_cases import LoadCase
from .sheet_tables import conditions as conditions
from .words import sentence, tone
from .working import working

TRANSCRIBED = (
    "Product data is model-transcribed from text copies of the ETAs. The engineer confirms it against the ETA in force."
)
_OWN = "The engineer's own calculation."
_USERS_NOTE = "The user's note"
MOST_LOAD_CASES = 100


def verdict_line(sheet: Sheet) -> Paragraph:
    text = f"Verdict: {sheet.verdict}."
    if sheet.fails_by_rule:
        text += f" Not met: {sheet.governing}."
    elif sheet.governing:
        if sheet.verdict == FAIL and (broken := sheet.broken_rules):
            text += f" Not met: {broken[0]}."
        text += f" Utilisation {ratio(sheet.utilisation)}{' on the safe bound' * sheet.undecided}. {sheet.governing}."
    return Paragraph(text if sheet.description.own else sentence(text), tone(sheet.verdict))


def merged(sheets: Iterable[Sheet], part: str) -> list[str]:
    """A list of sentences, such as "warnings", over all load cases."""
    return list(dict.fromkeys(text for sheet in sheets for text in getattr(sheet, part)))


def summary(sheet: Sheet, others: Sequence[Sheet] = ()) -> list[Block]:
    """The verdict rests on the `others`, the further load cases, too."""
    blocks: list[Block] = [verdict_line(sheet)]
    if sheet.outside:
        return [*blocks, Paragraph(f"{sentence(sheet.outside)} No resistance is given.")]
    sheets = [sheet, *others]
    for label, texts in (
        ("Not met", sheet.failures[sheet.fails_by_rule :]),
        ("Not checked", sheet.unchecked),
        ("Warning", merged(sheets, "warnings")),
    ):
        blocks += [Bullets([f"{label}: {sentence(text)}" for text in texts])] * bool(texts)
    bounds = sheet.bounds + [str(f) for other in others for f in other.findings if f.code == "bound"]
    listed = {
        "relies on": merged(sheets, "relies_on"),
        "takes as a bound": list(dict.fromkeys(bounds)),
        "leaves to you": merged(sheets, "excluded"),
    }
    rows: list[list[Cell]] = [
        [Text("" if i else label, "strong"), sentence(text)]
        for label, texts in listed.items()
        for i, text in enumerate(texts)
    ]
    return blocks + [Table(("The verdict", ""), (14, 86), rows)] * bool(rows)


def steps(sheet: Sheet) -> list[Block]:
    """Every step, also those that nothing uses."""
    return working(sheet, sheet.steps, {step.name: number for number, step in enumerate(sheet.steps, 1)})


def head(sheet: Sheet, number: str, cases: Sequence[LoadCase]) -> list[Block]:
    """The heading, the basis and the verdict."""
    issued = tables.index("documents", "document")
    documents = [f"{name} of {issued[name]['issued']}" for name in sheet.documents]
    basis = f"Basis: {'; '.join([*documents, 'EN 1995-1-1:2004 + A1:2008 + A2:2014'])}."
    if cases:
        worked = "is worked out" if sheet.steps else "cannot be worked out"
        basis += f" Of {len(cases)} load cases, the governing one {worked}."
    name, title = sheet.id, sheet.description.title
    return [
        Heading(f"{number} {name}: {title}".strip() if name else f"{number} {title}".strip(), 1),
        Paragraph(_OWN, "open") if sheet.description.own else Paragraph(basis),
        *summary(sheet, [case.sheet for case in cases if case.sheet is not sheet]),
    ]


def notes(sheets: Sequence[Sheet]) -> list[str]:
    is_own = sheets[0].description.own
    return [text if is_own or text.startswith(_USERS_NOTE) else sentence(text) for text in merged(sheets, "notes")]


def sheet_blocks(sheet: Sheet, number: str = "", drawing: bool = True, cases: Sequence[LoadCase] = ()) -> list[Block]:
    """`cases` are all load cases of its connection, if it has several."""
    printed, numbers = tracing.printed(sheet), tracing.numbers(sheet)
    sheets, is_own = [sheet, *(case.sheet for case in cases)], sheet.description.own
    blocks = head(sheet, number, cases)
    blocks += sheet_tables.listings(sheet)
    blocks += load_cases.table(cases, sheet, MOST_LOAD_CASES) if cases else []
    blocks += sheet_tables.verifications(sheet, numbers)
    if drawing and not is_own:
        blocks.append(Drawing(draw(sheet)))
    inputs, assumed, readings = sheet_tables.inputs(sheet, printed), notes(sheets), merged(sheets, "readings")
    parts: dict[str, list[Block]] = {
        "Inputs": [inputs] * bool(inputs.rows),
        "Calculation": working(sheet, printed, numbers),
        "Conditions": conditions(sheet),
        "": load_cases.further_blocks(cases, sheet) if cases else [],
        "Notes" if is_own else "Assumptions": [Bullets(assumed)] * bool(assumed),
        "Readings applied": [sheet_tables.readings(readings)] * bool(readings),
    }
    for heading, content in parts.items():
        blocks += [Heading(heading, 2)] * bool(heading and content) + content
    return blocks
