"""A kind of check: its inputs, described once, and the function that writes its sheet."""

from collections.abc import Callable, Iterable, Mapping

from .calc import Calc
from .errors import InputError, Problem
from .inputs import Input, Value
from .names import suggest
from .sheet import Sheet


class Kind:
    """`results` names the values that a summary shows. `example` is a case that passes.

    `epilogue` adds results that have no bearing on the verdict.
    """

    def __init__(
        self,
        name: str,
        title: str,
        summary: str,
        inputs: Iterable[Input],
        check: Callable[[Calc], object],
        results: tuple[str, ...],
        example: Mapping[str, object],
        epilogue: Callable[[Calc], object] | None = None,
    ) -> None:
        self.name, self.title, self.summary = name, title, summary
        self.inputs = {i.name: i for i in inputs}
        self.check, self.results, self.example, self.epilogue = check, results, dict(example), epilogue
        self.defaults = {i.name: i.parse(i.default) for i in self.inputs.values() if i.default is not None}
        self._rare = {name for name, i in self.inputs.items() if i.rare}
        self._required = [i for i in self.inputs.values() if i.required]

    def parse(self, raw: Mapping[str, object]) -> dict[str, Value]:
        """The given inputs in inner units. Raises InputError with every fault at once."""
        given: dict[str, Value] = {}
        problems = []
        inputs = self.inputs
        for key, value in raw.items():
            if key not in inputs:
                problems.append(Problem(key[:60], f"not an input of {self.name}.{suggest(key, inputs)}"))
            elif value is not None:
                try:
                    given[key] = inputs[key].parse(value)
                except ValueError as error:
                    problems.append(Problem(key, str(error)))
        for i in self._required:
            if raw.get(i.name) is None:
                problems.append(Problem(i.name, f"missing ({i.title}); allowed: {i.allowed}."))
        if problems:
            raise InputError(*problems)
        return given

    def run(self, raw: Mapping[str, object], id: str = "", brief: bool = False) -> Sheet:
        return self.fill(Sheet(self, self.parse(raw), id), brief)

    def fill(self, sheet: Sheet, brief: bool = False) -> Sheet:
        """Writes an empty sheet. `brief` leaves out the epilogue, for searches that repeat the check."""
        pen = Calc(sheet)
        pen.run(self.check)
        if self.epilogue and not brief and not sheet.outside and not sheet.stopped:
            pen.run(self.epilogue)
        if (special := self._rare.intersection(sheet.given)) and not sheet.outside and not sheet.stopped:
            for name in sorted(special - sheet.used_names()):
                if sheet.given[name] != self.defaults.get(name):
                    pen.warn(f"{name} is given, but has no effect in this case.")
        return sheet
