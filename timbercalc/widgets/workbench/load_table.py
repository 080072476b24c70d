"""The load cases of a connection: a column each, and a row for each input that is a load or differs between them."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from ...core.inputs import Input
from ...core.kind import Kind
from ...core.numbers import ratio
from ...files.jobs import Job, as_written
from ...files.results import Result
from .. import markup
from ..fields import label, text_of
from ..panel import Panel

_OF_A_LOAD_CASE = ("k_mod", "psi_2")  # if they are given


def varying(kind: Kind, tables: Sequence[Mapping[str, object]]) -> list[str]:
    def differs(name: str) -> bool:
        texts = {text_of(table.get(name)) for table in tables}
        return len(texts) > 1 or (name in _OF_A_LOAD_CASE and texts != {""})

    loads = [name for name, described in kind.inputs.items() if described.load or name == "load_duration"]
    return loads + [name for name in kind.inputs if name not in loads and differs(name)]


class LoadTable:
    def __init__(self, job: Job, key: str, kind: Kind, panel: Panel) -> None:
        self._job, self._key, self._kind, self.panel = job, key, kind, panel
        self._added: int | None = None

    def paint(self, names: Sequence[str], tables: Sequence[Mapping[str, object]], results: Sequence[Result]) -> None:
        panel, job, key, several = self.panel, self._job, self._key, len(tables) > 1
        numbers = range(len(tables))
        titles = [
            panel.entry(
                f"load_case {i}",
                f"Name of load case {i + 1}",
                text_of(tables[i].get("load_case")),
                partial(self._set, "load_case", i),
                placeholder="(optional)",
                data_focus=i == self._added,
            )
            for i in numbers
        ]
        rows = [_row("", "Name of the load case", titles)]
        for name in names:
            described = self._kind.inputs[name]
            cells = [self._cell(described, i, tables[i].get(name), results[i], several) for i in numbers]
            rows.append(_row(f"tc-input-{name}", label(described), cells))
        if several:
            cells = [
                f"{markup.verdict(results[i].verdict)} {ratio(results[i].utilisation)} "
                + panel.button(
                    "✕",
                    partial(job.delete_load_case, key, i),
                    name := f"Delete load case {i + 1}",
                    aria_label=name,
                    title=name,
                    class_="small",
                )
                for i in numbers
            ]
            rows.append(_row("", "Verdict", cells))
        loads = [name for name, described in self._kind.inputs.items() if described.load]
        more = panel.button("Add a load case", partial(self._add, len(tables), loads), class_="small")
        panel.paint(f'<div class="loads"><table><tbody>{"".join(rows)}</tbody></table></div>', more)

    def _add(self, number: int, loads: list[str]) -> None:
        self._job.add_load_case(self._key, [*loads, *_OF_A_LOAD_CASE])
        self._added = number

    def _cell(self, described: Input, i: int, value: object, result: Result, several: bool) -> str:
        name, default = described.name, text_of(self._job.defaults.get(described.name, described.default))
        title = described.title + f", load case {i + 1}" * several
        fault = next((problem.message for problem in result.problems if problem.key == name), "")
        return control(self.panel, described, f"{name} {i}", title, value, partial(self._set, name, i), fault, default)

    def _set(self, name: str, i: int, text: str) -> None:
        value: object = text.strip() or None
        if name in self._kind.inputs:
            value = as_written(self._kind.inputs[name], value)
        self._job.edit(self._key, {name: value}, i, typed=True)


def _row(name: str, head: str, cells: list[str]) -> str:
    return f'<tr class="{name}"><th scope="row">{head}</th>{"".join(f"<td>{cell}</td>" for cell in cells)}</tr>'


def control(
    panel: Panel,
    described: Input,
    key: str,
    title: str,
    value: object,
    change: Callable[[str], object],
    fault: str,
    default: str = "",
    focus: bool = False,
) -> str:
    """A table's cell for one input, with its fault."""
    if described.form in ("choice", "flag"):
        options = [(name, name) for name in described.options] or [("yes", "True"), ("no", "False")]
        found = panel.choice(key, title, text_of(value), [(default and f"({default})", ""), *options], change)
    else:
        invalid = bool(fault) and "true"
        found = panel.entry(
            key, title, text_of(value), change, placeholder=default, aria_invalid=invalid, data_focus=focus
        )
    return found + (fault and f'<div class="bad">{markup.note(fault)}</div>')
