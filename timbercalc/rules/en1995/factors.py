"""k_mod and the partial factors."""

from functools import cache

from ...core.calc import Calc, suffixed
from ...core.resources import number, source, table
from ...formulas import design
from ...products.tables import EC5, index
from ..members import Member

DURATIONS = ("permanent", "long-term", "medium-term", "short-term", "instantaneous")


@cache
def _tabled(row_name: str, service_class: float, duration: str) -> float | None:
    rows = [r for r in table("k_mod") if r["material"] == row_name and float(r["service_class"]) == service_class]
    return float(rows[0][duration]) if rows else None


def write_k_mod(c: Calc, members: list[Member], at: str = "", duration: str = "") -> None:
    """Puts k_mod on the sheet. A further load duration has its own suffix, and never exceeds a k_mod that is given."""
    name = suffixed("k_mod", at)
    if name in c.sheet.figures or (name in c and name not in c.given):
        return
    duration, service_class = duration or c.text("load_duration"), c.get("service_class")
    values: list[float] = []
    origin, title = f"{EC5}, Table 3.1", "Modification factor"
    if duration and service_class:
        origin += f", {duration}, service class {service_class:g}"
        values = [value for m in members if (value := _tabled(m.material.k_mod_row, service_class, duration))]
    elif name not in c.given:
        c.missing("load_duration" if service_class else "service_class", "design values need it, or k_mod")
    if any(member.family in ("clt", "clt-edge", "solid-panel") for member in members):
        c.reading("clt-factors")
    if len(values) < len(members):
        c.figure(name, None, f"{origin}, as held here", title)
        return
    mean = values[0] if values[0] == values[-1] else design.K_MOD_MEAN.evaluate(values)
    if at and c.known.get("k_mod", mean) < mean and "k_mod" in c.given:
        c.figure(name, c["k_mod"], f"the k_mod given, which is below {origin}", title)
    elif name in c.given or values[0] == values[-1]:
        c.figure(name, mean, origin, title)
    else:
        parts = [suffixed(member.name("k_mod"), at) for member in members]
        for part, value, member in zip(parts, values, members, strict=True):
            c.figure(part, value, origin, f"{title}, {member.material.name}")
        c.step(design.K_MOD_MEAN, name, k_mod_1=parts[0], k_mod_2=parts[1])
        c.reading("k-mod-mean")


def write_gamma(c: Calc, member: Member | None = None, name: str = "") -> str:
    """Puts γ_M on the sheet: that of connections, or of a member's material. Returns its name."""
    name = name or ("gamma_M_timber" if member else "gamma_M")
    if name not in c.sheet.figures:
        row = index("gamma_M", "annex")[c.text("annex")]
        column = member.material.gamma_M_column if member else "connections"
        c.figure(name, number(row.get(column, "")), f"{source(row)}, {column.replace('_', ' ') or 'panels'}")
        if row["annex"] != "EN":
            c.reading("annex")
    return name
