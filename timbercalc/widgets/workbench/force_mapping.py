"""A check's [check.forces]: its members, the place on them, and the force behind each design load."""

from collections.abc import Sequence
from functools import partial
from html import escape

from ...core.errors import InputError, Problem
from ...core.inputs import Input
from ...core.kind import Kind
from ...files.forces import requests, sections
from ...files.forces.records import COMPONENTS, LOAD_CASE, ULTIMATE, Table
from ...files.jobs import Job
from ...loads import senses
from ...loads.actions import FORCES
from .. import markup
from ..fields import label, text_of
from ..panel import Panel
from .action_table import sign_note

_MOST_OFFERED = 3000


class ForceMapping:
    def __init__(self, job: Job, key: str, kind: Kind, panel: Panel) -> None:
        self._job, self._key, self._kind, self.panel = job, key, kind, panel

    @property
    def _stated(self) -> dict[str, object]:
        found = self._job.tables(self._key)[0].get(FORCES)
        return dict(found) if isinstance(found, dict) else {}

    def _names(self, key: str) -> list[str]:
        return [str(name) for name in requests.listed(self._stated.get(key, []))]

    def _table(self) -> Table:
        """An empty one if it cannot be read; the check's problems say why."""
        try:
            return self._job.project.forces.table if self._job.project.forces else Table(False)
        except InputError:
            return Table(False)

    def paint(self, problems: Sequence[Problem] = ()) -> None:
        table = self._table()
        rows = [("Members", self._several("member", "Add a member", list(table.members)[:_MOST_OFFERED]))]
        if table.has_positions or "at" in self._stated:
            rows.append(("Position", self._choice("at", "Position", self._places(table))))
        loads = (load for load in senses.design_loads(self._kind) if requests.forces_for(load))
        rows += [(label(load), self._choice(load.name, load.title, _forces(load, table))) for load in loads]
        rows.append(("Another part carries", self._several("carried_elsewhere", "Add a force", COMPONENTS)))
        rows += self._statements(table)
        body = "".join(f'<tr><th scope="row">{title}</th><td>{cell}</td></tr>' for title, cell in rows)
        faults = dict.fromkeys(p.message for p in problems if p.key.partition(",")[0] == FORCES)
        self.panel.paint(
            f'<div class="loads"><table><tbody>{body}</tbody></table></div>',
            *(f'<p class="bad">{escape(fault)}</p>' for fault in faults),
            markup.note(f"{sign_note(self._kind)} -Vz turns the sign, and |Vz| takes the size."),
        )

    def _statements(self, table: Table) -> list[tuple[str, str]]:
        """Those that this table gives occasion for."""
        rows = []
        if {LOAD_CASE, ULTIMATE} <= {origin.category for origin in table.declared} or "results" in self._stated:
            rows.append(
                ("Results by", self._choice("results", "Results by", [(requests.LOAD_CASES,) * 2], "combinations"))
            )
        if any(origin.picked and origin.key for origin in table.declared) or "keys_complete" in self._stated:
            title, key = "The keys include all that can govern", "keys_complete"
            value, options = "yes" * (self._stated.get(key) is True), [("not stated", ""), ("yes", "yes")]
            rows.append((title, self.panel.choice(key, title, value, options, lambda v: self._set(key, bool(v)))))
        return rows

    def _places(self, table: Table) -> list[tuple[str, str]]:
        members = [table.members[name] for name in self._names("member")[:1] if name in table.members]
        inner = [sections.metres(position) for member in members for position in sections.positions(member)]
        return [(place, place) for place in (sections.START, sections.END, *inner)]

    def _choice(self, key: str, title: str, options: list[tuple[str, str]], nothing: str = "") -> str:
        value = text_of(self._stated.get(key))
        return self.panel.choice(key, title, value, [(nothing, ""), *options], partial(self._set, key))

    def _several(self, key: str, title: str, offered: Sequence[str]) -> str:
        chosen = self._names(key)
        buttons = [
            self.panel.button(
                f"{name} ✕",
                partial(self._set, key, [other for other in chosen if other != name]),
                f"Remove {key} {name}",
                aria_label=f"Remove {name}",
                class_="small",
            )
            for name in chosen
        ]
        options = [(title, ""), *((name, name) for name in offered if name not in chosen)]
        add = self.panel.choice(key, title, "", options, lambda name: self._set(key, [*chosen, *filter(None, [name])]))
        return " ".join([*buttons, add])

    def _set(self, key: str, value: object) -> None:
        self._job.edit(self._key, {FORCES: self._stated | {key: value or None}})


def _forces(load: Input, table: Table) -> list[tuple[str, str]]:
    names = (name for name in requests.forces_for(load) if name in table.components)
    return [(form, form) for name in names for form in (name, f"-{name}", f"|{name}|")]
