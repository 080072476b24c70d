"""The page that ranks the inputs, and solves for one."""

from collections.abc import Callable
from functools import partial
from html import escape

from ...core.numbers import ratio
from ...studies import influence, solving
from ...studies.influence import Influence, Move
from ...studies.solving import amount
from ...studies.varying import Case, State, Trial, Variable
from .. import markup
from ..panel import Panel

_SENSES = [("the least value that passes", "least"), ("the largest value that passes", "largest")]
_HOW = (
    f"Each input is moved alone, by {100 * influence.SHARE:.0f} % of its value; a count by one, an angle by "
    f"{influence.DEGREES}°, and a diameter to the next size. A bar to the left lowers the utilisation."
)
_FULL_BAR = 0.5  # of utilisation. One fastener fewer would else dwarf all the rest.
_COLUMNS = {"Input": 27, "Now": 9, "With less": 20, "Effect on the utilisation": 17, "With more": 20, "": 7}


def label(variable: Variable) -> str:
    return f"{variable.name}: {variable.described.title}"


class Effects:
    """`take` sets inputs in the form."""

    def __init__(self, panel: Panel, repaint: Callable[[], None], take: Callable[[dict[str, object]], None]) -> None:
        self._panel, self._repaint, self._take = panel, repaint, take
        self._name, self._largest, self._kind = "", False, ""

    def page(self, case: Case) -> str:
        ranked, panel = influence.ranking(case), self._panel
        if self._name not in case.variables or case.kind.name != self._kind:
            names = [*(i.variable.name for i in ranked), *case.variables]
            self._kind = case.kind.name
            self._aim(case, min(names, key=lambda name: not case.variables[name].described.load))
        options = [(label(variable), name) for name, variable in case.variables.items()]
        tools = markup.tools(
            markup.labelled(
                "Solve for", panel.choice("unknown", "Solve for", self._name, options, partial(self._pick, case))
            ),
            markup.labelled("Find", panel.choice("sense", "Find", _SENSES[self._largest][1], _SENSES, self._turn)),
        )
        return tools + self._answer(case) + self._ranking(case, ranked)

    def _aim(self, case: Case, name: str) -> None:
        self._name, self._largest = name, solving.wants_largest(case, name)

    def _pick(self, case: Case, name: str) -> None:
        self._aim(case, name)
        self._repaint()

    def _turn(self, sense: str) -> None:
        self._largest = sense == "largest"
        self._repaint()

    def _answer(self, case: Case) -> str:
        solution = solving.solve(case, self._name, self._largest)
        first, *rest = solving.sentences(case, solution)
        take = ""
        if solution.value not in (None, solution.variable.now):
            changes = case.changes({self._name: solution.value or 0})
            take = self._panel.button("Take this value", partial(self._take, changes), class_="small")
        more = "".join(f"<div>{escape(text)}</div>" for text in rest)
        return f'<div class="mends answer" role="status"><div><b>{escape(first)}</b> {take}</div>{more}</div>'

    def _ranking(self, case: Case, ranked: list[Influence]) -> str:
        if case.sheet.utilisation is None or case.sheet.stopped:
            return "<p>The check gives no utilisation, so its inputs cannot be ranked.</p>"
        shown = [i for i in ranked if i.effect > 1e-9 or any(self._tips(case, move) for move in (i.down, i.up))]
        rows = [self._row(case, i, min(ranked[0].effect, _FULL_BAR) or 1) for i in shown]
        idle = ", ".join(i.variable.name for i in ranked if i not in shown)
        return (
            f"<h4>Inputs by their effect on the utilisation of {ratio(case.sheet.utilisation)}</h4>{markup.note(_HOW)}"
            + markup.table(_COLUMNS, rows, "ranking")
            + markup.note(f"No effect within such a step: {idle}.") * bool(idle)
        )

    @staticmethod
    def _tips(case: Case, move: Move | None) -> bool:
        """Whether it changes the verdict, or leaves no utilisation."""
        return move is not None and (move.change is None or move.trial.state is not Trial(case.sheet).state)

    def _row(self, case: Case, found: Influence, greatest: float) -> list[str]:
        variable = found.variable
        bars = "".join(_bar(move.change / greatest if move and move.change else 0) for move in (found.down, found.up))
        pick = partial(self._pick, case, variable.name)
        return [
            f"<b>{escape(variable.name)}</b> {escape(variable.described.title)}",
            escape(amount(variable, variable.now)),
            _outcome(variable, found.down),
            f'<div class="swing">{bars}</div>',
            _outcome(variable, found.up),
            self._panel.button(
                "Solve", pick, f"solve {variable.name}", class_="small", aria_label=f"Solve for {variable.name}"
            ),
        ]


def _bar(share: float) -> str:
    share = max(-1, min(1, share))
    style = f"margin-left:{50 + 50 * min(share, 0):.1f}%;width:{50 * abs(share):.1f}%"
    return f'<div class="{"bad" if share > 0 else "good"}" style="{style}"></div>'


def _outcome(variable: Variable, move: Move | None) -> str:
    if move is None:
        return "–"
    trial = move.trial
    tone = {State.OVERLOADED: "bad", State.PASSES: "strong"}.get(trial.state, "open")
    text = f'{escape(amount(variable, move.value))} → <span class="{tone}">{ratio(trial.utilisation)}</span>'
    if trial.state in (State.PASSES, State.OVERLOADED):
        return text
    return f'{text}<small class="open" title="{escape(" ".join(trial.reasons))}">{trial.state.value}</small>'
