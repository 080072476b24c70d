"""The user's own lines, as a check like any other."""

from collections.abc import Mapping

from ..core.calc import Calc
from ..core.errors import InputError, Problem, Stop, shown
from ..core.findings import Finding, Role
from ..core.inputs import Input, Value, group
from ..core.kind import Kind
from ..core.sheet import PASS, Sheet
from ..core.sources import NO_VERIFY, Used
from ..own import names
from ..own.program import Program, parse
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

    def calculate(self, calc: Calc) -> None:
        super().calculate(calc)
        calc.relies("own", "The lines are the user's own: timbercalc works them out, and does not judge their rules.")


def check(c: Calc) -> None:
    program = parse(c.text("lines"))
    _borrow(c, program)
    Writer(c, program).write()
    c.sheet.notes += program.notes
    if all(statement.name for statement in program.statements):
        c.unchecked(NO_VERIFY, "Nothing is verified. Add a line such as: verify sigma <= f_m_d  # Bending", "lines")


def _borrow(c: Calc, program: Program) -> None:
    """Lists the values that the lines read from the used check."""
    c.consult("uses")
    used = c.given.get("uses")
    if used is None:
        names.borrowed(program, (), False)
        return
    if not isinstance(used, Used):
        raise InputError(Problem("uses", f"{shown(used)} is no earlier check. In Python, give the Sheet itself."))
    source, units = used.sheet, used.sheet.units()
    is_cut_short = source.verdict != PASS and bool(source.outside or source.stopped)
    wanted = names.borrowed(program, source.values, is_cut_short)
    used.vouch(c, f"The lines take {', '.join(wanted) or 'no value'}")
    if lacking := [name for name in wanted if name not in source.values]:
        facts = {"label": used.label, "names": ", ".join(lacking)}
        raise Stop(Finding(Role.UNCHECKED, "missing", "{label} gives no {names}. The calculation stops there.", facts))
    for name in wanted:
        c.figure(name, source[name], used.label, source.title_of(name) or name, units[name])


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
