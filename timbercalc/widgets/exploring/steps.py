"""The page that opens a result into the steps that it came from."""

from collections.abc import Callable, Iterator
from functools import partial
from html import escape

from ...core import tracing
from ...core.numbers import ratio
from ...render import lines, mathml, sheet_tables, working
from ...render.blocks import Cell, Text
from ...render.words import amount
from ...studies import origins, search
from ...studies.origins import Origin
from ...studies.varying import Case
from .. import markup
from ..panel import Panel

_MOST_HITS, _MOST_KINDS = 40, 6


class Steps:
    """A value may be used in many places, so a line is known by its path. Only what is open is typeset."""

    def __init__(self, panel: Panel, repaint: Callable[[], None], choose: Callable[[str], None] | None) -> None:
        self._panel, self._repaint, self._choose = panel, repaint, choose
        self._open: set[str] = set()
        self._kind = self._query = ""

    def page(self, case: Case) -> str:
        sheet, panel = case.sheet, self._panel
        highest = origins.utilisations(sheet)[:1]
        if sheet.kind != self._kind:
            self._kind, self._open = sheet.kind, {f"Utilisations/{_key(origin)}" for origin in highest}
        box = panel.entry(
            "search",
            "Search this check",
            self._query,
            self._search,
            placeholder="pull-out, Randabstand, 8.2.2",
            size=32,
        )
        tools = markup.tools(
            markup.labelled("Search this check", box),
            panel.button("Open what governs", partial(self._open_governing, highest), disabled=not highest),
            panel.button("Close all", partial(self._set_open, set())),
        )
        if self._query.strip():
            return tools + self._hits(case)
        groups = {"Utilisations": origins.utilisations, "Results": origins.results, "Conditions": origins.conditions}
        body = "".join(self._group(title, find(sheet)) for title, find in groups.items())
        return tools + (body or "<p>This check has no steps to open, for the reason above.</p>")

    def _hits(self, case: Case) -> str:
        hits = search.on_sheet(self._query, case.sheet)
        found = self._group("Found", hits[:_MOST_HITS]) or f'<p>Nothing in this check has "{escape(self._query)}".</p>'
        if len(hits) > _MOST_HITS:
            found += markup.note(f"{len(hits) - _MOST_HITS} more. Add a word to narrow the search.")
        if self._choose and (others := [kind for kind in search.kinds(self._query) if kind is not case.kind]):
            links = (
                self._panel.button(k.title, partial(self._choose, k.name), class_="small") for k in others[:_MOST_KINDS]
            )
            found += f"<p>Also in: {' '.join(links)}</p>"
        return found

    def _search(self, query: str) -> None:
        self._query = query
        self._repaint()

    def _set_open(self, paths: set[str]) -> None:
        self._open = paths
        self._repaint()

    def _open_governing(self, highest: list[Origin]) -> None:
        self._query = ""
        self._set_open({path for origin in highest for path in _governing_paths(origin, "Utilisations", set())})

    def _group(self, title: str, found: list[Origin]) -> str:
        items = "".join(self._item(origin, title) for origin in found)
        return items and f'<h4>{title}</h4><ul class="tree">{items}</ul>'

    def _item(self, origin: Origin, above: str, governs: bool = False) -> str:
        path = f"{above}/{_key(origin)}"
        is_open, badge = path in self._open, ' <b class="governs">governs</b>' * governs
        row = f'<span class="value">{_value(origin)}</span><span>{escape(origin.title)}{badge}</span>{_source(origin)}'
        if not origin.step and not (origin.condition and origin.condition.name):
            return f'<li><div class="line">{row}</div></li>'
        toggle = partial(self._set_open, self._open ^ {path})
        head = self._panel.button("", toggle, path, row, class_="line", aria_expanded=str(is_open).lower())
        if not is_open:
            return f"<li>{head}</li>"
        parts = "".join(self._item(part, path, part.name == origin.governing) for part in origin.parts)
        return f'<li>{head}<div class="inner">{_working(origin)}<ul class="tree">{parts}</ul></div></li>'


def _key(origin: Origin) -> str:
    return f"{origin.name} {origin.title} {origin.condition.relation}" if origin.condition else origin.name


def _governing_paths(origin: Origin, above: str, seen: set[str]) -> Iterator[str]:
    """Down to the last failure mode that decides it, with each step once."""
    path = f"{above}/{_key(origin)}"
    seen.add(origin.name)
    yield path
    ratios = [part for part in origin.parts if part.step and part.name.startswith("eta_")]
    lesser = sorted(ratios, key=lambda part: origin.sheet[part.name])[:-1]  # of an interaction
    seen.update(part.name for part in lesser)
    for part in origin.parts:
        if part.step and part.name not in seen and origin.governing in ("", part.name):
            behind = tracing.behind(origin.sheet, [part.name], deciding=True)
            if origin.governing or any(step.name in origin.sheet.modes for step in behind):
                yield from _governing_paths(part, path, seen)


def _text(cell: Cell) -> str:
    if isinstance(cell, Text):
        return f'<span class="{cell.tone}">{escape(cell.text)}</span> {escape(cell.small)}'
    return escape(cell) if isinstance(cell, str) else mathml.to_html(cell)


def _value(origin: Origin) -> str:
    sheet, name = origin.sheet, origin.name
    if origin.condition:
        met, provided = _text(sheet_tables.met(origin.condition)), sheet_tables.provided(origin.condition)
        equals = "" if origin.condition.provided is None else "= "
        return f"{_text(lines.symbol(name, sheet.letters))} {equals}{escape(provided)}: {met}" if name else met
    if name not in sheet.values:
        setting = sheet.setting(name)
        return escape(amount("" if setting is None else setting, "")[:40])
    symbol = _text(lines.symbol(name, sheet.letters))
    if judged := next((v for v in sheet.verifications if v.name == name), None):
        return f"{symbol} = {ratio(judged.utilisation)}: {_text(sheet_tables.met(judged))}"
    value = origin.step.value if origin.step else sheet[name]
    return f"{symbol} = {escape(amount(value, sheet.units().get(name, '')))}"


def _source(origin: Origin) -> str:
    if cited := origin.step or origin.condition:
        return markup.note(cited.clause)
    if origin.name in origin.sheet.figures or origin.name in origin.sheet.description.inputs:
        return f"<small>{_text(sheet_tables.origin(origin.sheet, origin.name, True))}</small>"
    return markup.note("worked out on the side")


def _working(origin: Origin) -> str:
    if origin.condition:
        return f'<div class="math">{_text(lines.condition_line(origin.condition, origin.sheet.letters))}</div>'
    assert origin.step
    line = working.line(origin.sheet, origin.step, {origin.name: 0})
    return f'<div class="math">{_text(line.math)}</div>' + markup.note(line.why) * bool(line.why)
