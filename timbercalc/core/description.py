"""What a kind of check takes and gives, without how it calculates."""

from collections.abc import Iterable, Mapping

from .errors import InputError, Problem
from .inputs import Input, Value, native
from .names import suggest


class Swaps(dict[str, str]):
    """Among a check's inputs under `KEY`: these inputs change places, once they are read.

    So a change to an input goes on meaning the same edge of the timber, whichever way the load acts.
    """

    KEY = "reversed"


class Description:
    """`results` names the values that a summary shows."""

    own = False  # the lines are the user's, and all of them are printed

    def __init__(self, name: str, title: str, summary: str, inputs: Iterable[Input], results: tuple[str, ...]) -> None:
        self.name, self.title, self.summary, self.results = name, title, summary, results
        self.inputs = {i.name: i for i in inputs}
        self.defaults = {i.name: i.parse(i.default) for i in self.inputs.values() if i.default is not None}
        self.lengths = frozenset(i.name for i in self.inputs.values() if i.unit == "mm" and not i.fine)
        self._spans = {i.name: i.limits for i in self.inputs.values() if i.form == "number" and i.scale == 1}
        self._required = [i for i in self.inputs.values() if i.required]

    def parse(self, raw: Mapping[str, object]) -> dict[str, Value]:
        """The given inputs in inner units. Raises InputError with every fault at once."""
        given: dict[str, Value] = {}
        problems, swaps = [], None
        inputs, spans = self.inputs, self._spans
        for key, value in raw.items():
            if type(value) is float and (span := spans.get(key)) and span[0] <= value <= span[1]:
                given[key] = value  # most cells of a schedule
            elif type(value) is Swaps:
                swaps = value
            elif key not in inputs:
                problems.append(Problem(key[:60], f"not an input of {self.name}.{suggest(key, inputs)}"))
            elif (value := native(value)) is not None:
                try:
                    given[key] = inputs[key].parse(value)
                except ValueError as error:
                    problems.append(Problem(key, str(error)))
        for i in self._required:
            if i.name not in given and native(raw.get(i.name)) is None:
                problems.append(Problem(i.name, f"missing ({i.title}); allowed: {i.allowed}."))
        if problems:
            raise InputError(*problems)
        return {swaps.get(key, key): value for key, value in given.items()} if swaps else given
