"""A paper submission's figures, typed beside the computed ones."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from html import escape

from ...core import tracing
from ...core.numbers import ratio
from ...core.sheet import SEVERITY, Sheet
from ...core.units import UNITS
from ...files.cases import CLAIM, Case
from ...render import html, lines, mathml
from ...render.blocks import Bullets
from ...render.words import quantity
from ...review import claims
from ...review.claims import AGREES, UNSAFE, UTILISATION, VERDICT
from ...review.findings import Finding, examine, read_claim
from .. import markup
from ..fields import text_of
from ..later import Later
from ..panel import Panel

_HEADER = {"Step": 6, "Figure": 36, "Computed": 15, "Claimed": 17, "Finding": 26}
_HELP = "Type the figures that the submission states; any may stay empty. They change no result."


class ClaimTable:
    """`change` is given a key of the check, and what was typed for it."""

    def __init__(self, panel: Panel, change: Callable[[dict[str, object]], object]) -> None:
        self.panel, self._change, self.later = panel, change, Later()

    def show(self, case: Case, sheet: Sheet) -> None:
        faults, keys = {}, {}
        for key, raw in case.claims.items():
            try:
                keys[read_claim(case, sheet, key, raw).symbol] = key
            except ValueError as error:
                faults[key] = str(error)
        paint = partial(self._paint, case, sheet, keys, faults)
        paint(None)

        def judge() -> Iterator[None]:  # the search for slips reruns the check many times
            paint(examine(replace(case, claims={key: case.claims[key] for key in keys.values()}), sheet))
            yield

        self.later.start(judge())

    def _paint(
        self, case: Case, sheet: Sheet, keys: dict[str, str], faults: dict[str, str], finding: Finding | None
    ) -> None:
        judged = {claim.symbol: claim for claim in finding.claims} if finding else {}

        def row(number: str, symbol: str, about: str, computed: str) -> list[str]:
            key, claim = keys.get(symbol, symbol), judged.get(symbol)
            typed, text, name = partial(self._typed, key), text_of(case.claims.get(key)), f"Claimed {symbol}"
            if symbol == VERDICT:
                control = self.panel.choice(name, name, text, [(v, v) for v in ("", *SEVERITY)], typed)
            else:
                control = self.panel.entry(name, name, text, typed, size=10)
            found = f'<div class="bad">{markup.note(faults[key])}</div>' if key in faults else ""
            if claim:
                tone = {AGREES: "good", UNSAFE: "bad"}.get(claim.status, "open")
                found = f'<b class="{tone}">{claim.status}</b>{markup.note(claim.likely_cause or "")}'
            return [number, about, computed, control, found]

        rows = [
            row("", VERDICT, "Verdict", sheet.verdict),
            row("", UTILISATION, "Utilisation", ratio(sheet.utilisation)),
        ]
        steps, numbers = {step.name: step for step in sheet.steps}, tracing.numbers(sheet)
        for name, step in steps.items():
            unit = claims.bare_unit(sheet, name, step.formula.unit)
            value = quantity(step.value / UNITS.get(unit, (unit, 1))[1], unit)
            symbol = mathml.to_html(lines.symbol(name, sheet.letters))
            rows.append(row(str(numbers.get(name, "")), name, f"{symbol} {escape(step.title)}", escape(value)))
        listed = {VERDICT, UTILISATION, *steps}
        rows += [row("", name, escape(name), "") for name in (*keys, *faults) if name not in listed]
        comments = html.fragment([Bullets(finding.comments)]) if finding else ""
        self.panel.paint(
            f"<p>{_HELP}</p>",
            markup.table(_HEADER, rows),
            f"<h4>Comments</h4>{comments}" * bool(finding and finding.comments),
        )

    def _typed(self, key: str, text: str) -> None:
        self._change({CLAIM + key: text.strip() or None})
