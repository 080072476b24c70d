"""The tables before the sheets: the summary, what the verdicts rest on, and the fasteners."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from ..checks import CALCULATION
from ..core.numbers import ratio
from ..core.sheet import PASS
from ..files.cases import labelled
from ..files.results import Result
from .blocks import Block, Cell, Paragraph, Table, Text
from .words import sentence, tone

MAX_TABLE_ROWS = 2000
MAX_TERMS = 100
_MOST_LOAD_CASES = 3  # of one connection that get a row each


def worst(found: Sequence[Result], indices: Iterable[int], most: int) -> list[int]:
    return sorted(sorted(indices, key=lambda i: found[i].rank, reverse=True)[:most])


def tally(found: Sequence[Result]) -> Paragraph:
    counts = ", ".join(f"{count} {verdict}" for verdict, count in Counter(result.verdict for result in found).items())
    verdict = max(found, key=lambda result: result.rank).verdict
    text, kinds = f"{len(found)} check{'s' * (len(found) > 1)}: {counts}.", {r.connection: r.kind for r in found}
    own = sum(kind == CALCULATION for kind in kinds.values())
    numbers = {"connection": len(kinds) - own, "own calculation": own}
    what = " and ".join(f"{number} {noun}{'s' * (number > 1)}" for noun, number in numbers.items() if number)
    return Paragraph(text + f" They are the load cases of {what}." * (len(kinds) < len(found)), tone(verdict))


def _telling(found: Sequence[Result], cases: Mapping[tuple[str, str], int]) -> list[int]:
    """Of a connection with many load cases: the governing one, and the worst of each verdict that is no pass."""
    by_rank = sorted(range(len(found)), key=lambda i: (found[i].rank, -i))
    adverse = set({(found[i].connection, found[i].verdict): i for i in by_rank if found[i].verdict != PASS}.values())
    return [
        i
        for i, r in enumerate(found)
        if r.governs or r.problems or i in adverse or cases[r.connection] <= _MOST_LOAD_CASES
    ]


def summary(found: list[Result], numbers: Mapping[int, int]) -> list[Block]:
    """`numbers` has the sheet that each check is printed on."""
    cases = Counter(result.connection for result in found)
    telling = _telling(found, cases)
    listed = worst(found, telling, MAX_TABLE_ROWS)
    rows: list[list[Cell]] = []
    for i in listed:
        r = found[i]
        remarks = r.remarks[:600].replace(" | ", " ")
        governs = f"governs, of {cases[r.connection]}" if r.governs and cases[r.connection] > 1 else ""
        rows.append(
            [
                str(numbers.get(i, "")),
                Text(r.id, small=", ".join(filter(None, [r.load_case, r.sheet, governs]))),
                r.kind[:40],
                Text(sentence(r.governing), small=remarks if r.problems else sentence(remarks)),
                ratio(r.utilisation),
                Text(r.verdict, tone(r.verdict)),
            ]
        )
    header = ("Sheet", "Check", "Kind", "Governing mode", "Utilisation", "Verdict")
    blocks: list[Block] = [tally(found), Table(header, (6, 17, 18, 37, 10, 12), rows)]
    shown = {found[i].connection for i in listed}
    blocks += _terms([result for result in found if result.connection in shown])
    if len(listed) < len(telling):
        blocks.append(Paragraph(f"The table holds the {len(listed)} worst checks. The command check lists them all."))
    if 0 < len(numbers) < sum(not result.problems for result in found):
        blocks.append(
            Paragraph("Sheets follow for the connections with the worst results, and for the worst of each kind.")
        )
    return blocks


def by_sentence(checks: Mapping[str, Iterable[str]]) -> list[list[Cell]]:
    """Each sentence once, with the checks that it belongs to."""
    rows: list[list[Cell]] = []
    for text, named in list(checks.items())[:MAX_TERMS]:
        ids = list(named)
        rows.append([", ".join(ids[:5]) + f" and {len(ids) - 5} more" * (len(ids) > 5), sentence(text)])
    if len(checks) > MAX_TERMS:
        rows.append(["", f"{len(checks) - MAX_TERMS} more stand in the results table of the command check."])
    return rows


def _terms(found: list[Result]) -> list[Block]:
    rows: list[list[Cell]] = []
    for part, label in enumerate(("Relied on", "Taken as a safe bound", "Left to the engineer")):
        checks: dict[str, dict[str, None]] = {}
        for result in found:
            for text in filter(None, result.terms[part].split(" | ")):
                checks.setdefault(text, {})[labelled(result.id, "", result.sheet)] = None
        rows += [[Text(label, "strong")], *by_sentence(checks)] if checks else []
    return [Table(("Check", "What the verdicts rest on"), (23, 77), rows)] if rows else []
