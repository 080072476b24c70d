"""A check's characteristic actions: a row each, and below them how they are combined."""

from collections.abc import Sequence
from functools import partial
from html import escape

from ...core.errors import Problem
from ...core.inputs import Input
from ...core.kind import Kind
from ...core.names import fold
from ...files.jobs import Job, as_written
from ...loads import actions, senses
from ...loads.actions import ACTION, SETTINGS
from .. import markup
from ..fields import label, text_of
from ..panel import Panel
from .load_table import control

Table = dict[str, object]


def _tables(value: object) -> list[Table]:
    return [dict(table) for table in value if isinstance(table, dict)] if isinstance(value, list) else []


def sign_note(kind: Kind) -> str:
    if any(part.reversal is senses.Reversal.SIGNED for part in senses.components(kind)):
        return "Positive is to the right, upwards and anticlockwise, acting on member 2."
    return "Positive is the sense that the load's name and the joint are made for."


class ActionTable:
    """An action that the job's defaults name keeps its name there. The check holds what it changes of it."""

    def __init__(self, job: Job, key: str, kind: Kind, panel: Panel) -> None:
        self._job, self._key, self._kind, self.panel = job, key, kind, panel
        self._added: int | None = None

    def paint(self, problems: Sequence[Problem]) -> None:
        listed, faults = self._effective(), {problem.key: problem.message for problem in problems}
        inputs, numbers = actions.description(self._kind).inputs.values(), range(len(listed))
        rows = []
        for described in inputs:
            cells = (self._cell(described, at, listed[at], faults) for at in numbers)
            name = described.name.replace("_Ek", "_Ed")
            rows.append(f'<tr class="tc-input-{name}"><th scope="row">{label(described)}</th>{"".join(cells)}</tr>')
        removers = "".join(f"<td>{self._remover(at, listed)}</td>" for at in numbers)
        more = self.panel.button("Add an action", partial(self._add, len(listed)), class_="small")
        self.panel.paint(
            f'<div class="loads"><table><tbody>{"".join(rows)}<tr><th>{more}</th>{removers}</tr></tbody></table></div>',
            markup.note(f"Characteristic values, with their signs. {sign_note(self._kind)}"),
        )

    def _effective(self) -> list[Table]:
        return _tables(self._job.connections()[self._key].cases[0].inputs.get(ACTION))

    def _own(self) -> list[Table]:
        return _tables(self._job.tables(self._key)[0].get(ACTION))

    def _is_shared(self, action: Table) -> bool:
        names = {fold(str(shared.get("name"))) for shared in _tables(self._job.defaults.get(ACTION))}
        return fold(str(action.get("name"))) in names

    def _cell(self, described: Input, at: int, action: Table, faults: dict[str, str]) -> str:
        name, value = described.name, action.get(described.name)
        if name == "name" and self._is_shared(action):
            return f"<td>{escape(text_of(value))}{markup.note('from the defaults')}</td>"
        title, fault = f"{described.title}, action {at + 1}", faults.get(actions.key_of(at + 1, name), "")
        focus = name == "name" and at == self._added
        change = partial(self._set, at, described)
        cell = control(self.panel, described, f"action {at} {name}", title, value, change, fault, focus=focus)
        return f"<td>{cell}</td>"

    def _remover(self, at: int, listed: list[Table]) -> str:
        name = f"Delete action {at + 1}"
        can = len(listed) > 1 and not self._is_shared(listed[at])
        return (
            self.panel.button("✕", partial(self._delete, at), name, aria_label=name, title=name, class_="small") * can
        )

    def _place(self, at: int, own: list[Table]) -> int:
        """Of an action among the check's `own`, which gain it if it is the defaults' alone."""
        listed = self._effective()
        if not self._is_shared(listed[at]):
            unshared = [i for i, action in enumerate(own) if not self._is_shared(action)]
            return unshared[at - len(listed)]
        names = [fold(str(action.get("name"))) for action in own]
        if (name := fold(str(listed[at].get("name")))) not in names:
            own.append({"name": listed[at].get("name")})
            names.append(name)
        return names.index(name)

    def _set(self, at: int, described: Input, text: str) -> None:
        own = self._own()
        place = self._place(at, own)
        own[place][described.name] = as_written(described, text.strip() or None)
        self._job.edit(self._key, {ACTION: own}, typed=(at, described.name))

    def _add(self, number: int) -> None:
        self._job.edit(self._key, {ACTION: [*self._own(), {"name": f"Action {number + 1}"}]})
        self._added = number

    def _delete(self, at: int) -> None:
        own = self._own()
        del own[self._place(at, own)]
        self._job.edit(self._key, {ACTION: own or None})


def settings(job: Job, key: str, panel: Panel, problems: Sequence[Problem]) -> str:
    """The controls for how actions or imported forces are combined."""
    inputs, faults = job.connections()[key].cases[0].inputs, {problem.key: problem.message for problem in problems}

    def change(described: Input, text: str) -> None:
        value = {"True": True, "False": False}.get(text, as_written(described, text.strip() or None))
        job.edit(key, {described.name: value}, typed=True)

    rows = []
    for name, i in SETTINGS.inputs.items():
        cell = control(panel, i, name, i.title, inputs.get(name), partial(change, i), faults.get(name, ""))
        rows.append(f'<tr><th scope="row">{label(i)}</th><td>{cell}</td></tr>')
    return f'<div class="loads"><table><tbody>{"".join(rows)}</tbody></table></div>'
