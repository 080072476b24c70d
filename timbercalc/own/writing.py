"""Writes the user's statements on a sheet."""

import ast
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import chain, count

from ..core.calc import Calc
from ..core.errors import InputError
from ..core.formula import Formula
from ..core.numbers import plain, ratio
from ..core.sheet import TOLERANCE, Condition, Sheet, Step, Verification
from ..core.units import UNITS
from . import arguments, conversions, dimensions
from .arithmetic import OwnFormula, value_of
from .dimensions import ANGLE, NONE, Deriver, Dimension, Mismatch, words
from .program import Program, Statement, fault, is_literal
from .signs import Magnitudes

_EMPIRICAL = (
    'Or begin the line with "empirical", but only if it holds with every value in N, mm and degrees: '
    "8 m enters as 8000, and 1 kN/m² as 0.001."
)


class Writer:
    """The values that the lines borrow from `source` are on the sheet already."""

    def __init__(self, c: Calc, program: Program, source: Sheet | None) -> None:
        self.c, self._program, self._verified, self._lead = c, program, 0, ""
        self._dimensions: dict[str, Dimension | None] = {
            name: dimensions.of_unit(figure.unit) for name, figure in c.sheet.figures.items()
        }
        self._taken = {name for statement in program.statements for name in (statement.name, *statement.reads)}
        borrowed = c.sheet.figures
        c.sheet.sizes = {name: size for name, size in source.sizes.items() if name in borrowed} if source else {}
        self._magnitudes = Magnitudes(c.known, c.sheet.sizes)
        shares = [s.name for s in source.steps if s.shown_in == "%" and s.name in borrowed] if source else []
        self._percentages = conversions.Percentages(c.known, shares)

    def write(self) -> None:
        for line in self._program.statements:
            self._lead = line.lead
            try:
                if line.called:
                    self._call(line, line.called)
                elif line.name:
                    self._define(line)
                else:
                    self._verify(line)
                self._conversions(line)
                if line.name:
                    self._magnitudes.define(line)
                    self._percentages.define(line)
            except ValueError as error:
                raise InputError(fault(line.number, error)) from None
            if line.empirical:
                wording = "Line {line}{name} is marked as empirical: it is taken to hold in N, mm and degrees."
                self.c.relies("empirical", wording, line=line.number, name=line.name and f" ({line.name})")

    # Steps

    def _record(self, line: Statement, step: Step) -> float:
        step.section, step.lead, step.why, self._lead = line.section, self._lead, "empirical" * line.empirical, ""
        return self.c.record(step)

    def _step(self, line: Statement, name: str, tree: ast.expr, title: str, unit: str, shown_in: str = "") -> float:
        formula, known = OwnFormula(name, tree, title, unit), self.c.known
        args = tuple(known[variable] for variable in formula.variables)
        step = Step(name, formula, formula.variables, args, value_of(tree, known), title, shown_in=shown_in)
        return self._record(line, step)

    def _free(self, wanted: str) -> str:
        """A name for a step that the user did not name."""
        name = next(n for n in chain([wanted], (f"{wanted}_{i}" for i in count(2))) if n not in self._taken)
        self._taken.add(name)
        return name

    # Dimensions

    def _deriver(self, line: Statement) -> Deriver:
        return Deriver(self._dimensions, self.c.known, list(line.trees.values()))

    @contextmanager
    def _judging(self, line: Statement) -> Iterator[None]:
        try:
            yield
        except Mismatch as mismatch:
            self._doubt(line, "dimension", str(mismatch), "Give each figure a line with its unit.")

    def _doubt(self, line: Statement, code: str, what: str, remedy: str) -> None:
        """Bars a pass, unless the user answers for the line's units."""
        if not line.empirical:
            name, wording = line.name and f" ({line.name})", "Line {line}{name}: {what}. {remedy} " + _EMPIRICAL
            self.c.unchecked(code, wording, "lines", line=line.number, name=name, what=what, remedy=remedy)

    def _conversions(self, line: Statement) -> None:
        with suppress(Mismatch):  # reported already
            for tree in line.trees.values():
                if number := conversions.scaling(tree, self._deriver(line)):
                    what = f"{plain(number)} looks like a conversion, but units are converted already"
                    remedy = (
                        "Leave it out. If it is a true ratio, as in l / 1000, give it a line: n = 1000  # -, Ratio."
                    )
                    self._doubt(line, "conversion", what, remedy)
        if self._percentages.converts(line):
            self._doubt(line, "conversion", "% is converted already, so that 100 % is 1", "Leave the 100 out.")
        elif not line.name and self._percentages.is_ambiguous(*line.trees.values()):
            what = "a value in % is compared with a bare number, where 1 would mean 100 %"
            self._doubt(line, "percent", what, "Give the limit a line in %, such as: limit = 100  # %, Limit.")

    def _unit(self, line: Statement, tree: ast.expr) -> str:
        """Of a formula's result: the one stated, or else the one derived."""
        stated = None if line.unit is None and not line.empirical else UNITS[line.unit or ""][0]
        self._dimensions[line.name] = None if stated is None else dimensions.of_unit(stated)
        with self._judging(line):
            derived = self._deriver(line).of(tree)
            if stated is not None:
                _agree(derived, stated, "the formula gives")
            elif any(power % 1 for power in derived or NONE):
                raise Mismatch(f"the formula gives {words(derived or NONE)}")
            else:
                self._dimensions[line.name] = derived
                return dimensions.unit_of(derived or NONE)
        return stated or ""

    # Statements

    def _define(self, line: Statement) -> None:
        tree = line.trees[line.name]
        value = value_of(tree, self.c.known)
        if line.reads:
            unit = self._unit(line, tree)
        else:
            unit, factor = UNITS[line.unit or ""]
            self._dimensions[line.name] = dimensions.of_unit(unit)
            with self._judging(line):
                if self._deriver(line).of(tree) == ANGLE:  # atan(0.5); and cos(pi / 4) is a mismatch
                    _agree(ANGLE, unit := unit if line.unit is not None else "°", "the formula gives")
                    self._dimensions[line.name] = ANGLE
            if is_literal(tree):
                tree = _constant(float(f"{value * factor:.15g}"))  # 1.1 kN must be 1100 N exactly
            elif factor != 1:
                raise ValueError(
                    f"a formula is computed in N and mm, so its bare numbers are not in {line.unit}. "
                    "Give each figure a line with its unit, or write the result."
                )
        self._step(line, line.name, tree, line.title, unit, line.unit or "")

    def _call(self, line: Statement, formula: Formula) -> None:
        names = tuple(self._argument(line, variable, tree) for variable, tree in line.trees.items())
        args = tuple(self.c.known[name] for name in names)
        if beyond := formula.out_of_range(args):
            self.c.outside(f"Line {line.number}: {beyond}", formula.clause)
        self._dimensions[line.name] = dimension = dimensions.of_unit(formula.unit)
        step = Step(line.name, formula, names, args, formula.evaluate(args), line.title or formula.title)
        step.clause = formula.clause
        if line.unit is not None:
            with self._judging(line):
                _agree(dimension, UNITS[line.unit][0], "the formula gives")
                step.shown_in = line.unit
        self._record(line, step)

    def _argument(self, line: Statement, variable: str, tree: ast.expr) -> str:
        """The name that stands for it in the formula. A number or an expression gets a step of its own."""
        title, unit = arguments.described(variable)
        value = value_of(tree, self.c.known)  # its faults come before those of its dimension
        if value and is_literal(tree) and unit in ("N", "Nmm"):
            what = f"{variable} is given a bare number, which counts as {plain(value)} {unit}"
            self._doubt(line, "conversion", what, "Give it a line with its unit.")
        with self._judging(line):
            derived = None if is_literal(tree) else self._deriver(line).of(tree)
            if unit is not None:
                _agree(derived, unit, f"{variable} is given")
            elif derived and not any(power % 1 for power in derived):
                unit = dimensions.unit_of(derived)
        if isinstance(tree, ast.Name) and tree.id != "pi":
            return tree.id
        self._step(line, name := self._free(variable), tree, title or "For the next formula", unit or "")
        return name

    def _verify(self, line: Statement) -> None:
        self._verified += 1
        title = line.title or f"Verification {self._verified}"
        small, large = line.trees["small"], line.trees["large"]
        low, high = value_of(small, self.c.known), value_of(large, self.c.known)
        dimension = None
        with self._judging(line):
            dimension = self._deriver(line).common([small, large], "the two sides")
        noise = TOLERANCE * max(abs(low), abs(high))
        if low >= 0 and high > 0 and not (line.strict and abs(high - low) <= 2 * noise):
            name = self._free(f"eta_{self._verified}")
            value = self._step(line, name, ast.BinOp(small, ast.Div(), large), f"Utilisation: {title}", "")
            self.c.sheet.verifications.append(Verification(title, name, value, ""))
            if self.c.sheet.verifications[-1].met:
                self._signs(line, low, high)
            return
        name = self._free(f"Delta_{self._verified}")
        unit = "" if not dimension or any(power % 1 for power in dimension) else dimensions.unit_of(dimension)
        margin = self._step(line, name, ast.BinOp(large, ast.Sub(), small), f"Margin: {title}", unit)
        met = margin > 2 * noise if line.strict else margin >= -noise
        title += ", where zero is not enough" * line.strict
        self.c.sheet.conditions.append(Condition(title, "", met, name, margin, "≥", 0.0, unit))
        if met:
            self._signs(line, low, high)

    def _signs(self, line: Statement, low: float, high: float) -> None:
        """Of a verify that holds with these sides."""
        small, large = self._magnitudes.sides(line.trees["small"], line.trees["large"])
        if (small, large) == (low, high):
            return
        noise = TOLERANCE * max(abs(small), abs(large))
        if not (large - small > 2 * noise if line.strict else large - small >= -noise):
            wording = (
                "Line {line} holds only because a value in it, or behind it, is negative. Write abs() around each "
                "action whose size counts. If the sign does relieve, subtract a positive value, or write max(x, 0)."
            )
            self.c.unchecked("negative", wording, "lines", line=line.number)
        elif small > 0 and high > 0 and small / large > low / high + TOLERANCE:
            wording = "Line {line} is eased by a negative value. With magnitudes, as by abs(), it is used to {eta}."
            self.c.warn("negative-side", wording, line=line.number, eta=ratio(small / large))


def _agree(derived: Dimension | None, unit: str, what: str) -> None:
    if derived not in (None, wanted := dimensions.of_unit(unit)):
        raise Mismatch(f"{what} {words(derived or NONE)}, not {words(wanted)}")


def _constant(value: float) -> ast.expr:
    return ast.UnaryOp(ast.USub(), ast.Constant(-value)) if value < 0 else ast.Constant(value)
