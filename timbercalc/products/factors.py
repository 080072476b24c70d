"""k_mod and the partial factors."""

from functools import cache

from ..core.calc import Calc, suffixed
from ..core.resources import number, source, table
from ..formulas import design
from .materials import Member
from .tables import EC5, index

DURATIONS = ("permanent", "long-term", "medium-term", "short-term", "instantaneous")


@cache
def _tabled(row_name: str, service_class: float, duration: str) -> float | None:
    rows = [r for r in table("k_mod") if r["material"] == row_name and float(r["service_class"]) == service_class]
    return float(rows[0][duration]) if rows else None


def take_k_mod(c: Calc, members: list[Member], at: str = "", duration: str = "") -> None:
    """Puts k_mod on the sheet, for the given load duration unless `duration` names another."""
    name = suffixed("k_mod", at)
    if name in c.sheet.figures or any(step.name == name for step in c.sheet.steps if len(members) > 1):
        return
    own = "k_mod" in c.given and not duration
    duration = duration or c.text("load_duration")
    service_class = c.get("service_class")
    if not own and not (duration and service_class):
        c.missing("load_duration" if service_class else "service_class", "design values need it, or k_mod")
    values = []
    for member in members:
        row = member.material.k_mod_row
        value = _tabled(row, service_class, duration) if row and duration and service_class else None
        if row and duration and service_class:
            c.scope(value, f"{member.material.name} is not for service class {service_class:g}", f"{EC5}, Table 3.1")
        elif not own:
            c.missing("k_mod", f"the tables hold none for {member.material.name}")
        if member.family in ("clt", "clt-edge", "solid-panel"):
            c.reading("clt-factors")
        values.append(value)
    origin = f"{EC5}, Table 3.1" + (f", {duration}, service class {service_class:g}" if all(values) else "")
    title = "Modification factor"
    if own:
        known = [v for v in values if v]
        tabled = design.K_MOD_MEAN.evaluate([known[0], known[-1]]) if len(known) == len(values) else None
        if "k_mod" not in c.sheet.figures:
            c.figure("k_mod", tabled and round(tabled, 12), origin)
    elif len(set(values)) == 1:
        c.figure(name, values[0], origin, title)
    else:
        parts = [suffixed(member.name("k_mod"), at) for member in members]
        for part, value, member in zip(parts, values, members, strict=True):
            c.figure(part, value, origin, f"{title}, {member.material.name}")
        c.step(design.K_MOD_MEAN, name, k_mod_1=parts[0], k_mod_2=parts[1])
        c.reading("k-mod-mean")


def take_gamma(c: Calc, member: Member | None = None, name: str = "") -> str:
    """Puts γ_M on the sheet: that of connections, or of a member's material. Returns its name."""
    name = name or ("gamma_M_timber" if member else "gamma_M")
    if name not in c.sheet.figures:
        row = index("gamma_M", "annex")[c.text("annex")]
        column = member.material.gamma_M_column if member else "connections"
        c.figure(name, number(row.get(column, "")), f"{source(row)}, {column.replace('_', ' ') or 'panels'}")
        if row["annex"] != "EN":
            c.reading("annex")
    return name
