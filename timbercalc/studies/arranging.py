"""The patterns that product choice tries: numbers, rows and spacings, where the user has left them open."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ..core.kind import Kind
from ..core.sheet import Sheet
from ..geometry.crossing import ACROSS, ALONG
from ..products import tables
from .minima import minima, whole
from .ranking import Inputs

MAX_NUMBER = 12  # in a row, where n is left open
MAX_ROWS = 4
NOTE = (
    "Where a proposal sets rows or a_1, it shares out the width between your edge distances, and may change them. "
    "End distances stay, so a longer row needs a longer overlap. Take over all its inputs."
)


class _Rules(NamedTuple):
    """`spacings` maps each spacing that may be chosen to its number. In a `lap`, only the distances give a width."""

    spacings: Mapping[str, str]
    rows: bool
    lap: bool = False


_GRID = {"a_1": "n", "a_2": "rows"}
_RULES = {
    "screw-connection": _Rules(_GRID, rows=True, lap=True),
    "plate-fastener": _Rules(_GRID, rows=True, lap=True),
    "inclined-screws": _Rules(_GRID, rows=False, lap=True),
    "bearing-reinforcement": _Rules(_GRID, rows=True),
    "idefix": _Rules(_GRID, rows=True),
    # In these two, a_1 follows from the structure.
    "tension-reinforcement": _Rules({"a_2": "rows"}, rows=True),
    "shear-reinforcement": _Rules({"a_2": "rows"}, rows=True),
    "notch-reinforcement": _Rules({"a_2": "n"}, rows=False),
    "hole-reinforcement": _Rules({"a_2": "n"}, rows=False),
}


class Pattern(NamedTuple):
    """`inputs` in the order to try. The first is the most favourable, and the last the most compact."""

    n: int
    rows: int
    inputs: tuple[Inputs, ...]


def has_number(kind: Kind) -> bool:
    """Whether `n` can be left open. The pattern of a group stays as it is given."""
    return "n" in kind.inputs and "points" not in kind.inputs


class Arranger:
    """Rows are open only together with n: a number that the user gave is the whole number."""

    def __init__(self, kind: Kind, cases: Sequence[Mapping[str, object]], given: Mapping[str, object]) -> None:
        self._rules = rules = _RULES.get(kind.name, _Rules({}, rows=False))
        lacking = {name for name in kind.inputs if all(case.get(name) is None for case in cases)}
        self._counts = {name: int(float(str(given.get(name, 1)))) for name in ("n", "rows")}
        self._open = {"n"} & lacking if has_number(kind) else set()
        if self._open and rules.rows:
            self._open |= {"rows"} & lacking
        self._spacings = {
            spacing: number
            for spacing, number in rules.spacings.items()
            if spacing in lacking and (number in self._open or self._counts[number] > 1)
        }
        most = min(MAX_NUMBER, int(kind.inputs["n"].limits[1])) if self._open else 0
        self._numbers = list(range(1, most + 1)) or [self._counts["n"]]

    @property
    def is_fixed(self) -> bool:
        return not self._open and not self._spacings

    def probe(self, d: float, rows: int = 1) -> Inputs:
        """A small group to compare lengths with. In a member of given width, the check needs some spacing to start."""
        counts = self._counts | {"n": self._numbers[min(1, len(self._numbers) - 1)]}
        counts |= {"rows": rows} if "rows" in self._open else {}
        guess = {} if self._rules.lap else {s: 5 * d for s, number in self._spacings.items() if counts[number] > 1}
        return self._chosen(counts) | guess

    def _chosen(self, counts: Mapping[str, int]) -> Inputs:
        return {
            name: counts[name] for name in ("n", "rows") if name in self._open and (name == "n" or counts[name] > 1)
        }

    def patterns(self, d: float, run: Callable[[Inputs], Sequence[Sheet]]) -> list[Pattern]:
        """The fewest fasteners first, and of those the squarest. `run` gives the sheet of each load case."""
        sheets = run(self.probe(d, rows=2)) if self._spacings or "rows" in self._open else []
        widths = self._widths(sheets)
        if not sheets or widths is None:
            return [Pattern(n, self._counts["rows"], (self._chosen({"n": n, "rows": 1}),)) for n in self._numbers]
        least = {name: whole(length) for name, length in minima(sheets).items() if name in self._spacings}
        spaced = [least]
        if self._rules.lap and "a_1" in least and "n" not in widths.values():
            # From this spacing on, each fastener of a row counts in full.
            full = whole(d * max(float(row["d_max"]) for row in tables.limit_rows(tables.EC5, "k_ef")))
            spaced = [least | {"a_1": full}, least] if full > least["a_1"] else spaced
        stated = sheets[0].stated
        bounded = all(f"a_4_{side}_{at}" in stated for at in widths for side in "tc")
        rows = range(1, MAX_ROWS + 1) if "rows" in self._open and bounded else [self._counts["rows"]]
        found = []
        for n, r in sorted(((n, r) for n in self._numbers for r in rows), key=lambda p: (p[0] * p[1], sum(p), p[1])):
            placed = (self._placed({"n": n, "rows": r}, spacings, widths, stated) for spacings in spaced)
            if inputs := tuple(one for one in placed if one is not None):
                found.append(Pattern(n, r, inputs))
        return found

    def _widths(self, sheets: Sequence[Sheet]) -> dict[str, str] | None:
        """For each timber member of a lap, the number that counts across its grain. None if that is not certain."""
        if not self._rules.lap or not sheets:
            return {}
        edges = [name for name in sheets[0].description.inputs if name.startswith(("a_4_t_", "a_4_c_"))]
        if any(sheet.stated.get(name) != sheets[0].stated.get(name) for sheet in sheets for name in edges):
            return None
        found = {}
        for at in dict.fromkeys(name[-1] for name in edges):
            if sheets[0].given.get(f"member_{at}") != "steel":
                layouts = {sheet.setting(f"layout_{at}") for sheet in sheets}
                if layouts not in ({ALONG}, {ACROSS}) or any(sheet.has("arrangements") for sheet in sheets):
                    return None
                found[at] = "rows" if layouts == {ALONG} else "n"
        return found

    def _placed(
        self,
        counts: dict[str, int],
        least: Mapping[str, float],
        widths: Mapping[str, str],
        stated: Mapping[str, object],
    ) -> Inputs | None:
        """The group spreads to both sides of the line that the edge distances give. None if it leaves a member."""
        spacings = {name: length for name, length in least.items() if counts[self._spacings[name]] > 1}
        inputs = self._chosen(counts) | spacings
        for at, number in widths.items():
            spacing = "a_1" if number == "n" else "a_2"
            # With a_1 given, the edge distances are those of the outer fasteners, however many there are.
            if number not in self._open or counts[number] == 1 or (number == "n" and spacing in stated):
                continue
            if (length := spacings.get(spacing, stated.get(spacing))) is None:
                if number == "rows":
                    return None
                continue
            for edge in filter(stated.__contains__, (f"a_4_t_{at}", f"a_4_c_{at}")):
                inputs[edge] = left = round(float(str(stated[edge])) - (counts[number] - 1) * float(str(length)) / 2, 6)
                if left < 1:
                    return None
        return inputs
