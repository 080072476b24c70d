"""The user's own lines, as a check like any other."""

from collections.abc import Mapping

from ..core.calc import Calc
from ..core.errors import InputError, Problem, shown
from ..core.inputs import Input, Value, group
from ..core.kind import Kind
from ..core.sheet import Sheet
from ..core.sources import NO_VERIFY, Used
from ..own import names
from ..own.borrowing import borrow
from ..own.program import parse
from ..own.writing import Writer


class Calculation(Kind):
    own = True

    def parse(self, raw: Mapping[str, object]) -> dict[str, Value]:
        used = raw.get("uses")
        if isinstance(used, Sheet):
            used = Used.of(used.id or used.kind, used)
        if isinstance(used, Used):
            return super().parse({**raw, "uses": None}) | {"uses": used}
        return {name: value for name, value in super().parse(raw).items() if value or name != "uses"}

    def fill(self, sheet: Sheet, brief: bool = False) -> Sheet:
        """For the load case of the used check that is worst for the lines, which need not govern there."""
        used = sheet.given.get("uses")
        if isinstance(used, Used) and len(used.cases) > 1:
            sheet.variants = [self._variant(sheet, used.at(case)) for case in used.cases]
            sheet.given = max(sheet.variants, key=_adversity).given
        return super().fill(sheet, brief)

    def _variant(self, sheet: Sheet, used: Used) -> Sheet:
        try:
            return super().fill(Sheet(self, sheet.given | {"uses": used}, sheet.id))
        except InputError as error:
            where = f" (Read with {used.label}.)"
            raise InputError(*(p._replace(message=p.message + where) for p in error.problems)) from None

    def calculate(self, calc: Calc) -> None:
        super().calculate(calc)
        calc.relies("own", "The lines are the user's own: timbercalc works them out, and does not judge their rules.")


def check(c: Calc) -> None:
    program = parse(c.text("lines"))
    c.consult("uses")
    if (used := c.given.get("uses")) is None:
        names.borrowed(program, (), False)
    elif isinstance(used, Used):
        borrow(c, program, used)
    else:
        raise InputError(Problem("uses", f"{shown(used)} is no earlier check. In Python, give the Sheet itself."))
    Writer(c, program, None if used is None else used.sheet).write()
    c.sheet.notes += program.notes
    if all(statement.name for statement in program.statements):
        c.unchecked(NO_VERIFY, "Nothing is verified. Add a line such as: verify sigma <= f_m_d  # Bending", "lines")


def _adversity(sheet: Sheet) -> tuple[tuple[int, float], float]:
    """Lines without a utilisation are told apart by their least margin."""
    return sheet.badness, -min((condition.provided or 0 for condition in sheet.conditions), default=0)


KIND = Calculation(
    "calculation",
    "Own calculation",
    "Your own lines, with headings, text, units and verifications: typeset, reviewed and filed like any check.",
    group(
        "Calculation",
        Input("uses", "Earlier check whose values the lines read", form="text", help="Its id."),
        Input("lines", "Lines", form="lines", required=True, help="See the manual, Own calculations."),
    ),
    check,
    (),
)
