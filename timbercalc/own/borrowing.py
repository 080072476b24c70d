"""The values that the lines read from one load case of the used check."""

from ..core.calc import Calc
from ..core.errors import Stop
from ..core.findings import Finding, Role
from ..core.sheet import PASS
from ..core.sources import Used
from . import names
from .program import Program


def borrow(c: Calc, program: Program, used: Used) -> None:
    """Lists them on the sheet."""
    source, several = used.sheet, len(used.cases) > 1
    loads = {name for name, described in source.description.inputs.items() if described.load}
    offered = loads.union(*(case.values for case in used.cases))
    wanted = names.borrowed(program, sorted(offered), any(case.outside or case.stopped for case in used.cases))
    why = f"of {len(used.cases)} load cases, the worst for these lines" * several
    used.vouch(c, f"The lines take {', '.join(wanted) or 'no value'}", why)
    if any(case.combined_from for case in used.cases):
        wording = "A larger load is worse for the lines: only the combinations that can govern {id} are read."
        c.relies("combinations", wording, id=str(used))

    # Without its load, a load case has no utilisation either. One that is cut short may just not have got to it.
    is_cut_short = source.verdict != PASS and bool(source.outside or source.stopped)
    nil = set() if is_cut_short else loads | {v.name for case in used.cases for v in case.verifications}
    if lacking := [name for name in wanted if name not in source.values and name not in nil]:
        remedy = " To read one load case alone, give this check its load_case." * (several and not is_cut_short)
        facts = {"label": used.label, "names": ", ".join(lacking), "remedy": remedy}
        wording = "{label} gives no {names}. The calculation stops there.{remedy}"
        raise Stop(Finding(Role.UNCHECKED, "missing", wording, facts))
    for name in wanted:
        has_it = name in source.values
        holder = source if has_it else next((case for case in used.cases if name in case.values), source)
        origin = used.label if has_it else f"zero: {used.label} has none"
        c.figure(name, source.values.get(name, 0.0), origin, holder.title_of(name) or name, holder.units()[name])
    _tell_of_zeros(c, used, [name for name in wanted if name in nil])


def _tell_of_zeros(c: Calc, used: Used, read: list[str]) -> None:
    nowhere = [name for name in read if all(name not in case.values for case in used.cases)]
    if somewhere := [n for n in read if n not in nowhere and any(n not in case.values for case in used.cases)]:
        wording = "Where a load case of {id} has no {names}, that counts as zero."
        c.relies("zero-load", wording, id=str(used), names=" or ".join(somewhere))
    if nowhere:
        # Lines that read none of the loads that do act have most likely got the wrong name.
        tell = c.unchecked if nowhere == read and not used.named else c.warn
        wording = "{label} has no {names}, which counts as zero. Read the load that acts."
        tell("zero-load", wording, label=used.label if used.named else str(used), names=" or ".join(nowhere))
