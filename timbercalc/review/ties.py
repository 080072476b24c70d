"""Holds a report's record of what it prints against its recorded values and its attached input."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..core.numbers import plain, ratio
from ..core.sheet import Sheet
from ..render import record


def _fault(cell: str, sort: str, name: str, check: Mapping[str, Any], sheet: Sheet | None) -> str:
    if sort == record.VERDICT and cell.removeprefix("Verdict: ").partition(".")[0] != check["verdict"]:
        return f"the recorded verdict is {check['verdict']}"
    if sort == record.UTILISATION and not record.shows_ratio(cell, check["utilisation"]):
        return f"the recorded utilisation is {ratio(check['utilisation'])}"
    if sort in (record.VALUE, record.RATIO):
        if (value := check["values"].get(name)) is None:
            return f"no value is recorded for {name}"
        if not (record.shows if sort == record.VALUE else record.shows_ratio)(cell, value):
            return f"the recorded value is {name} = {plain(value)}"
    if sort == record.INPUT and sheet and name in sheet.given and not record.shows(cell, given := sheet.given[name]):
        described = sheet.description.inputs[name]
        text = f"{plain(given / described.scale, 6)} {described.unit}".strip() if isinstance(given, float) else given
        return f"the attached input gives {name} = {text}"
    return ""


def differences(
    parts: Sequence[Mapping[str, Any]], checks: Mapping[str, Any], sheets: Mapping[int, Sheet]
) -> Iterator[str]:
    """`checks` are the report's own values and `sheets` the recomputed ones, both by the check's index."""
    for part in parts:
        for run in part["runs"]:
            for column, row, cell, sort, index, name in run.get("ties", []):
                text = run["columns"][column][row].split("\t")[cell]
                if fault := _fault(text, sort, name[:60], checks[str(index)], sheets.get(index)):
                    yield f'{part["name"]}, {run["what"]}: it prints "{text[:100].lstrip("=")}", and {fault}.'
