"""Holds the figures on a report's pages against those in its attachments.

This judges a report of a version up to 1.3, which has no record of what it prints. It relies on what all of those
print: numbered sheets with a verdict, an input table by key, and numbered steps.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ..core.errors import InputError
from ..core.numbers import plain, ratio
from ..core.sheet import OUTSIDE, SEVERITY, TOLERANCE, Sheet, Step
from ..render import lines
from ..render.templates import template

_NUMBER = r"[-−]?\s?\d+(?:\.\d+)?"
_VERDICT = "|".join(SEVERITY)
_SHOWN = 12


class _Line(NamedTuple):
    numbers: str  # the formula with its numbers put in
    result: str


def _value(text: str) -> float:
    return float(text.replace("−", "-").replace(" ", ""))


def _shows(printed: str, value: float) -> bool:
    """Whether `printed` is `value`, rounded to the digits that it has or to four figures."""
    decimals = len(printed.partition(".")[2])
    return abs(_value(printed) - value) <= min(0.5 * 10**-decimals, 5e-4 * abs(value)) * 1.001 + TOLERANCE * (
        1 + abs(value)
    )


def _parts(text: str, headings: list[str]) -> list[str]:
    """The text before each of these headings, and after the last. A heading that is absent gives an empty part."""
    parts = []
    for heading in headings:
        found = re.search(heading, text, re.MULTILINE)
        parts.append(text[: found.start()] if found else text)
        text = text[found.end() :] if found else ""
    return [*parts, text]


def _steps(text: str) -> list[_Line]:
    found: list[_Line] = []
    position = re.search(r"^1 [A-Za-z]", text, re.MULTILINE)
    while position:
        text = text[position.end() :]
        number = len(found) + 2
        gap = " " if number < 100 else " ?"  # in a wide font, three digits touch the title
        position = re.search(rf"^{number}{gap}[A-Za-z]", text, re.MULTILINE)
        *_, numbers, rest = ["", *(text[: position.start()] if position else text).split("=")]
        result = re.match(_NUMBER, rest.strip().replace("1/m²", " "))
        found.append(_Line(numbers, result[0] if result else "0"))
    return found


def _rounded(step: Step) -> list[str]:
    """The step's numbers as those versions wrote them: in full, with no power of ten."""
    for digits in range(4, 16):
        texts = [plain(value, digits) for value in step.args]
        try:
            found = step.formula.evaluate([float(text) for text in texts])
        except InputError:
            continue
        if abs(found - step.value) <= 5e-4 * abs(step.value):
            break
    return texts


def _put_in(step: Step) -> str:
    """The digits and operators of a step's numbers; empty if it prints none."""
    form = template(step.formula)
    if not step.formula.variables or len(form.slots) == 1:
        return ""
    numbers = _rounded(step)
    atoms = tuple(slot.constant if slot.index is None else numbers[slot.index] for slot in form.slots)
    return _essence(" ".join(lines.fill((piece, atoms)) for piece in form.pieces))


def _essence(text: str) -> str:
    return re.sub(r"[^0-9+;-]", "", text.replace("−", "-"))


def _calculation(printed: list[_Line], values: Mapping[str, float], same: Sheet | None) -> Iterator[str]:
    """`same` is the recomputed sheet, if it agrees with all of the record."""
    steps = {step.name: step for step in same.steps} if same else {}
    if len(printed) != len(values):  # a value that is written twice is recorded once
        for name, value in values.items():
            if not any(_shows(line.result, value) for line in printed):
                yield f"no step gives {name} = {plain(value)}"
        return
    for number, (line, (name, value)) in enumerate(zip(printed, values.items(), strict=True), 1):
        if not _shows(line.result, value):
            yield f"step {number} prints {line.result}, and the record has {name} = {plain(value)}"
        elif name in steps and (ours := _put_in(steps[name])):
            theirs = _essence(line.numbers)
            if theirs != ours and re.sub(r"\d", "", theirs) == re.sub(r"\d", "", ours):
                yield f"the numbers in step {number} are not those that give {name} = {plain(value)}"


def _tables(head: str, printed: list[_Line], values: Mapping[str, float]) -> Iterator[str]:
    """The utilisations and results that stand before the inputs, each against the step that it names."""
    exact = list(values.values()) if len(values) == len(printed) else []
    for step, shown, result in re.findall(r" (\d+) (\d+\.\d\d) (met|not met|for comparison)$", head, re.MULTILINE):
        if int(step) <= len(exact):
            value = exact[int(step) - 1]
            if shown != ratio(value) or result == ("met" if value > 1 + TOLERANCE else "not met"):
                yield f"a verification prints {shown}, {result}, and the record has {ratio(value)}"
    for step, shown, unit in re.findall(rf" (\d+) ({_NUMBER}) (kN|kNm|kN/mm)$", head, re.MULTILINE):
        if int(step) <= len(exact) and not _shows(
            shown, value := exact[int(step) - 1] / (1e6 if unit == "kNm" else 1e3)
        ):
            yield f"a result prints {shown} {unit}, and the record has {plain(value)} {unit}"


def _inputs(text: str, sheet: Sheet, unchanged: bool) -> Iterator[str]:
    """What the user gave, and if nothing has changed since, the figures from tables too."""
    for name, described in sheet.description.inputs.items():
        value = sheet.given.get(name, sheet.setting(name) if unchanged and name in sheet.figures else None)
        if isinstance(value, float):
            # After the key comes the symbol, whose subscripts may be digits; the value has its unit behind it.
            unit = re.escape(described.unit) if described.unit else r"(?:given|default|EN|ETA)"
            shown = re.findall(rf"(?<!\S){name} (?:\S+ ){{0,3}}?({_NUMBER})(?: ?{unit})", text.replace("\n", " "))
            if shown and not any(_shows(number, value / described.scale) for number in shown):
                yield f"{name} prints as {shown[0]}, and the attached input gives {plain(value / described.scale)}"
        elif isinstance(value, str) and name in sheet.given and described.form == "choice":
            row = f"{name}{''.join(value.split())}given"
            if row not in re.sub(r"[\s\u200b]", "", text):
                yield f"{name} does not print as {value!r}, which the attached input gives"


def _sheet(text: str, record: Mapping[str, Any], sheet: Sheet | None) -> Iterator[str]:
    head, inputs, rest = _parts(text, ["^Inputs$", "^Calculation$"])
    calculation = _parts(rest, ["^(?:Conditions|Assumptions|Readings applied|Not checked)$"])[0]
    values, utilisation = record["values"], record["utilisation"]
    stated = re.search(rf"^Verdict: ({_VERDICT})\.(?: Utilisation (\d+\.\d+|–))?", head, re.MULTILINE)
    if not stated or stated[1] != record["verdict"] or stated[2] not in (None, ratio(utilisation)):
        shown = stated[0] if stated else "no verdict"
        yield f'it prints "{shown}", and the record has {record["verdict"]}, utilisation {ratio(utilisation)}'
    printed = _steps(calculation)
    unchanged = bool(sheet and values) and all(
        sheet is not None and abs(sheet.values.get(name, value + 1) - value) <= 1e-7 * abs(value)
        for name, value in values.items()
    )
    yield from _calculation(printed, values, sheet if unchanged else None)
    yield from _tables(head, printed, values)
    if sheet:
        yield from _inputs(inputs, sheet, unchanged)


def _summary(text: str, records: list[Mapping[str, Any]]) -> Iterator[str]:
    broken = _VERDICT.replace("-", r"-\s?")
    rows = re.findall(rf"(?:^| )(\d+\.\d\d|–)\s({broken})$", text, re.MULTILINE)
    listed = [(shown, "".join(verdict.split())) for shown, verdict in rows]
    for number, record in enumerate(records, 1):
        wanted = ratio(record["utilisation"]), record["verdict"]
        if wanted in listed:
            listed.remove(wanted)
        else:
            yield f"The summary has no row for sheet {number} with {wanted[1]}, utilisation {wanted[0]}."
    if len(rows) == len(records):
        tally = re.search(r"^\d+ checks?: (.*)\.$", text, re.MULTILINE)
        passes = re.search(r"(\d+) pass", tally[1]) if tally else None
        if int(passes[1] if passes else 0) != sum(record["verdict"] == "pass" for record in records):
            yield "The summary counts other passes than the record has."


def _sheets(text: str, records: Mapping[str, Any]) -> list[str]:
    """The summary, and then each sheet."""
    return _parts(text, [rf"^Sheet {number}\. " for number in range(1, len(records) + 1)])


def reasons(head: str) -> list[str]:
    """The first line of each reason that a sheet prints against a pass."""
    reason = re.compile(rf"(Not (?:met|checked): .*)|^Verdict: {OUTSIDE}\.\n(.*)", re.MULTILINE)
    return [(a or b).strip()[:200] for a, b in reason.findall(head)]


def objections(text: str, records: Mapping[str, Any]) -> dict[str, list[str]]:
    """The reasons of each sheet, by the check's index."""
    pages = zip(records, _sheets(text, records)[1:], strict=True)
    return {index: reasons(_parts(page, ["^Inputs$"])[0]) for index, page in pages}


def differences(text: str, records: Mapping[str, Any], sheets: Mapping[int, Sheet]) -> list[str]:
    """`records` are the report's own figures and `sheets` the recomputed ones, both by the check's index."""
    summary, *pages = _sheets(text, records)
    found = list(_summary(summary, list(records.values())))
    for number, (page, (index, record)) in enumerate(zip(pages, records.items(), strict=True), 1):
        found += [f"Sheet {number}: {fault}." for fault in _sheet(page, record, sheets.get(int(index)))]
    if not found:
        return []
    places = f"{len(found)} place{'s' * (len(found) > 1)}"
    return [f"The printed pages do not match the report's own attachments, in {places}.", *found[:_SHOWN]]
