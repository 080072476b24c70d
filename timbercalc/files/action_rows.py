"""Joins the rows of a schedule that give one connection its actions."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..core.errors import Problem, shown
from ..core.inputs import TEXT_LIMIT
from ..core.kind import Kind
from ..loads import actions
from ..loads.actions import ACTION, SETTINGS
from .cases import CLAIM, Case
from .cells import is_empty
from .columns import Header, action_columns, folded, known_inputs, known_with_actions

Line = tuple[Header, int, Sequence[object]]
_DURATION = "load_duration"  # a row with design loads has it too, so it makes no action by itself


def _fills(line: Line, columns: Iterable[int]) -> bool:
    return any(i < len(line[2]) and not is_empty(line[2][i]) for i in columns)


def are_meant(lines: Iterable[Line]) -> bool:
    """Not if the characteristic loads are all empty while `type` or the like is in use: that is the user's own."""
    headed = in_use = False
    last, others = None, []
    for line in lines:
        if (header := line[0]).twins:
            if _fills(line, header.twins):
                return True
            if header is not last:
                names = known_with_actions().keys() - known_inputs().keys()
                last, others = header, [i for i, name in enumerate(header.names) if folded(name) in names]
            headed, in_use = True, in_use or _fills(line, others)
    return headed and not in_use


def has_action(line: Line) -> bool:
    header = line[0]
    return header.takes_actions and _fills(line, header.of_an_action)


def joined(base: Case, rows: list[Case], kind: Kind) -> Case:
    """`rows` are each read by themselves, and `base` is the one among them that describes the connection."""
    if not action_columns(kind):
        return replace(base, problems=[problem for row in rows for problem in row.problems])
    joint = _Joint(base, kind)
    for row in rows:
        joint.add(row)
    return joint.case


class _Joint:
    def __init__(self, base: Case, kind: Kind) -> None:
        self.base, self.kind, self.keys = base, kind, action_columns(kind).keys() - SETTINGS.inputs.keys()
        self.actions: list[dict[str, object]] = []
        self.places: dict[str, str] = {}
        inputs = {key: value for key, value in base.inputs.items() if key not in self.keys} | {ACTION: self.actions}
        self.case = replace(
            base, inputs=inputs, claims=dict(base.claims), problems=[], extra=dict(base.extra), places=self.places
        )

    def add(self, row: Case) -> None:
        own = {"name" if key == ACTION else key: value for key, value in row.inputs.items() if key in self.keys}
        if own.keys() - {_DURATION}:
            self.actions.append(own)
            for key in self.keys:
                self.place(row, key, actions.key_of(len(self.actions), "name" if key == ACTION else key))
        elif own:
            self.fault(row, _DURATION, "this row has no action. Give the duration with the action that it is for.")
        for problem in row.problems:
            self.fault(row, problem.key, problem.message)
        if row is not self.base:
            self.compare(row)
            self.take_texts(row)

    def place(self, row: Case, column: str, key: str) -> None:
        self.places[key] = row.locate(Problem(column, "")).place

    def fault(self, row: Case, column: str, message: str) -> None:
        """Each row has keys of its own, so that the same fault in two rows keeps both places."""
        key = column if row is self.base else ", ".join(filter(None, (f"further row {row.place.split()[-1]}", column)))
        self.place(row, column, key)
        self.case.problems.append(Problem(key, message))

    def compare(self, row: Case) -> None:
        """A further row may repeat the connection, and add what holds for all of its combinations."""
        case, first = self.case, self.base.place
        case.load_case = case.load_case or row.load_case
        if row.kind != case.kind:
            self.fault(row, "kind", f"{shown(row.id)} has actions, and another kind in {first}. Give another id.")
        if row.load_case not in ("", case.load_case):
            self.fault(row, "load_case", "all actions of one id are combined with each other. Leave it empty.")
        for key, value in row.inputs.items():
            if key in SETTINGS.inputs and key not in case.inputs:
                case.inputs[key] = value
                self.place(row, key, key)
            elif key in self.kind.inputs and self.kind.inputs[key].load:
                self.fault(row, key, f"give either design loads or actions; {shown(row.id)} has both.")
            elif key not in self.keys and case.inputs.get(key) != value:
                self.fault(row, key, f"differs from {first}. All actions of one id act on the same connection.")
        for key, value in row.claims.items():
            if key not in case.claims:
                case.claims[key] = value
                self.place(row, CLAIM + key, CLAIM + key)
            elif case.claims[key] != value:
                self.fault(row, CLAIM + key, "differs from another row. Claim the governing combination's, once.")

    def take_texts(self, row: Case) -> None:
        case = self.case
        case.note = _both(case.note, row.note)
        case.extra |= {heading: _both(case.extra.get(heading, ""), text) for heading, text in row.extra.items()}


def _both(first: str, second: str) -> str:
    return first if second in first.split("; ") else "; ".join(filter(None, (first, second)))[:TEXT_LIMIT]
