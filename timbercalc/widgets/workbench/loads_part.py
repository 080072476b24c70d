"""The loads of a check's page: as design loads, as actions or from an analysis."""

from collections.abc import Sequence
from functools import partial
from html import escape

import ipywidgets as w

from ...core.kind import Kind
from ...core.numbers import ratio
from ...files.forces import requests
from ...files.results import Result
from ...loads import actions, senses
from ...loads.actions import ACTION, FORCES
from ...render.blocks import Paragraph
from .. import markup
from . import action_table
from .action_table import ActionTable
from .desk import Desk
from .force_mapping import ForceMapping
from .load_table import LoadTable

DESIGN = "design"
_WAYS = [("design loads", DESIGN), ("characteristic actions", ACTION)]
_MOST_LISTED = 30
_HEADER = {"Combination": 62, "Utilisation": 18, "Verdict": 20}


class LoadsPart:
    def __init__(self, desk: Desk, key: str, kind: Kind) -> None:
        self._job, self._key, self._kind = desk.job, key, kind
        self.head, self.panel, self.foot = desk.panel(), desk.panel(), desk.panel()
        self._cases = LoadTable(desk.job, key, kind, self.panel)
        self._actions = ActionTable(desk.job, key, kind, self.panel)
        self._forces = ForceMapping(desk.job, key, kind, self.panel)
        self._to_forces, self._say = partial(desk.go, "forces"), desk.say
        self.widget = w.VBox([self.head, self.panel, self.foot])

    def paint(self, names: Sequence[str], results: Sequence[Sequence[Result]]) -> None:
        """`names` are the inputs that differ by load case. `results` are those of each stated load case."""
        job, cases = self._job, self._job.connections()[self._key].cases
        way = next((key for key in (FORCES, ACTION) if key in cases[0].inputs), DESIGN) if len(cases) == 1 else DESIGN
        choice = self.head.choice("way", "Loads are given as", way, self._ways(), self._switch)
        if way == FORCES:
            file = job.project.forces.name if job.project.forces else "Add the file"
            choice += " " + self.head.button(file, self._to_forces, "Forces", class_="link")
        self.head.paint(f"<h4>Loads{f', given as {choice}' * (len(cases) == 1)}</h4>")
        problems = [problem for found in results for result in found for problem in result.problems]
        if way == DESIGN:
            worst = [max(found, key=lambda result: result.rank) for found in results]
            self._cases.paint(names, job.tables(self._key), worst)
            mixed = any(case.is_combined for case in cases)
            self.foot.paint(markup.note("Some of these have actions or forces, which the job's file holds.") * mixed)
            return
        (self._forces if way == FORCES else self._actions).paint(problems)
        self.foot.paint(
            action_table.settings(job, self._key, self.foot, problems), "" if problems else _listed(results[0])
        )

    def _ways(self) -> list[tuple[str, str]]:
        takes_forces = any(map(requests.forces_for, senses.design_loads(self._kind)))
        return _WAYS + [("forces of an analysis", FORCES)] * takes_forces

    def _switch(self, way: str) -> None:
        kind, table = self._kind, self._job.tables(self._key)[0]
        of_design = [name for name, i in kind.inputs.items() if i.load or name in ("load_duration", "k_mod")]
        changes: dict[str, object] = dict.fromkeys(key for key in table if key in (*of_design, ACTION, FORCES))
        if way == DESIGN:
            changes |= dict.fromkeys(actions.KEYS & table.keys()) | {senses.design_loads(kind)[0].name: 0}
        elif way == FORCES:
            changes[FORCES] = {"at": "start"}
        else:
            changes[ACTION] = [{"name": "Dead load", "type": "permanent"}, {"name": "Imposed", "type": "imposed A"}]
        self._job.edit(self._key, changes)
        self._say(Paragraph("The loads that this check had are removed. Undo brings them back.", "open"))


def _listed(results: Sequence[Result]) -> str:
    worst_first = sorted(results, key=lambda result: result.rank, reverse=True)
    rows = ([escape(r.load_case), ratio(r.utilisation), markup.verdict(r.verdict)] for r in worst_first[:_MOST_LISTED])
    more = markup.note(f"And {len(results) - _MOST_LISTED} that are no worse.") * (len(results) > _MOST_LISTED)
    return markup.table(_HEADER, rows) + more
