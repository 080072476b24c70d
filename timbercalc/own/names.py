"""Whether each name is defined once, and before it is read."""

from collections.abc import Collection

from ..core.errors import InputError, shown
from ..core.names import suggest
from .program import Program, fault

_MOST_PROBLEMS = 20


def borrowed(program: Program, offered: Collection[str], is_cut_short: bool) -> list[str]:
    """The names that must come from the used check. One that `is_cut_short` may lack some that it would have had."""
    defined: dict[str, int] = {}
    for statement in program.statements:
        defined.setdefault(statement.name, statement.number)
    problems, wanted = [], []
    for statement in program.statements:
        for name in statement.reads:
            if defined.get(name, 0) >= statement.number:
                problems.append(fault(statement.number, f"{name} is read before line {defined[name]} defines it."))
            elif name not in defined and (name in offered or is_cut_short):
                wanted.append(name)
            elif name not in defined and len(problems) < _MOST_PROBLEMS:
                near = suggest(name, [*filter(None, defined), *offered])
                problems.append(fault(statement.number, f"{shown(name)} is not defined.{near}"))
        if statement.name and (first := defined[statement.name]) != statement.number:
            problems.append(fault(statement.number, f"{statement.name} is defined in line {first} already."))
    if problems:
        raise InputError(*problems[:_MOST_PROBLEMS])
    return list(dict.fromkeys(wanted))
