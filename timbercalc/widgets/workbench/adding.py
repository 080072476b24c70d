"""Adding a check: first the task, then the maker."""

import tomllib
from functools import cache, partial
from html import escape

from ... import checks
from ...core.kind import Kind
from ...products import catalogue, tables
from ...render.drawings import thumbnail
from ...studies import starting
from .. import markup
from ..panel import script
from .desk import Desk

TASKS: dict[str, dict[str, str]] = tomllib.loads(script("workbench/tasks.toml"))
_OWN_PICTURE = (
    '<svg viewBox="0 0 230 120" width="230" font-family="monospace" font-size="14" fill="#222">'
    '<rect width="230" height="120" fill="#fff"/>'
    '<text x="20" y="35">W = b * h^2 / 6</text><text x="20" y="65">sigma = M_Ed / W</text>'
    '<text x="20" y="95">verify sigma &lt;= f_m_d</text></svg>'
)


@cache
def _picture(name: str) -> tuple[str, str]:
    """The kind's example as a drawing, and the document that it rests on, in words."""
    kind = checks.find(name)
    if kind.own:
        return _OWN_PICTURE, "Start from an example"
    sheet = kind.run(kind.example, brief=True)
    titles = [tables.index("documents", "document")[document]["title"] for document in sheet.documents]
    return thumbnail(sheet, 230, 190), titles[0] if titles else "Any maker, to Eurocode 5"


class AddPage:
    name = "Add a check"

    def __init__(self, desk: Desk, _: str) -> None:
        self._desk, self._name = desk, ""
        self._kind: Kind | None = None
        self.widget = self.panel = desk.panel()

    def refresh(self) -> None:
        self.panel.paint(*(self._makers(self._kind) if self._kind else self._tasks()))

    def _tasks(self) -> list[str]:
        if not _picture.cache_info().currsize:
            self._desk.working("Drawing ...")
        parts = [markup.title("What do you want to check?")]
        for heading, tasks in TASKS.items():
            cards = []
            for name, task in tasks.items():
                kind = checks.find(name)
                card = (
                    f'<span aria-hidden="true">{_picture(name)[0]}</span><b>{escape(task)}</b>{markup.note(kind.title)}'
                )
                cards.append(self.panel.button(task, partial(self._choose, kind), name, card, title=kind.summary))
            parts.append(f'<h3>{escape(heading)}</h3><div class="cards">{"".join(cards)}</div>')
        return parts

    def _choose(self, kind: Kind | None) -> None:
        self._kind, self._name = kind, ""

    def _makers(self, kind: Kind) -> list[str]:
        panel, (picture, source) = self.panel, _picture(kind.name)
        makers = starting.makers(kind)
        makers = (
            makers | {catalogue.CUSTOM: "Another maker's screw, with figures from its ETA"} if makers else {"": source}
        )
        cards = [
            panel.button(
                text,
                partial(self._add, kind, document),
                f"maker {document}",
                f"<b>{escape(text)}</b>" + markup.note(document * (document != catalogue.CUSTOM)),
            )
            for document, text in makers.items()
        ]
        name = panel.entry(
            "name",
            "Name of the check",
            self._name,
            partial(setattr, self, "_name"),
            placeholder=kind.title,
            size=40,
            data_focus=True,
        )
        return [
            f'<section><div class="picture">{picture}</div><h1>{escape(kind.title)}</h1>',
            f'<p class="lead">{escape(kind.summary)}</p>',
            markup.tools(markup.labelled("Name of the check, as on your drawings", name)),
            "<h3></h3>" if kind.own else "<h3>Whose product? Choose one to go on.</h3>",
            f'<div class="cards">{"".join(cards)}</div>',
            markup.tools(panel.button("Choose another task", partial(self._choose, None))),
            "</section>",
        ]

    def _add(self, kind: Kind, document: str) -> None:
        job = self._desk.job
        inputs = {key: value for key, value in starting.start(kind, document).items() if key not in job.defaults}
        self._desk.go("check", job.add(self._name.strip() or kind.title, kind.name, inputs))
