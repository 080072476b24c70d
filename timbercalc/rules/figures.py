"""Puts the single figures of data/limits.csv on a sheet."""

from functools import cache

from ..core.calc import Calc
from ..core.inputs import Input, rare
from ..core.resources import Row, source, table
from ..products.tables import limit_for, limit_rows

OWN = "Replaces the table's figure."
SCREW_FIGURES = rare(
    Input("d_h", "Head diameter", "mm", fine=True, high=200, help=OWN),
    Input("h_h", "Head height within the timber", "mm", fine=True, low=0, high=50, help=OWN),
    Input("d_s", "Shank diameter", "mm", fine=True, high=30, help=OWN),
    Input("d_i", "Inner thread diameter", "mm", fine=True, low=1, high=30, help=OWN),
    Input("M_y_k", "Yield moment", "Nmm", low=100, help=OWN),
    Input("f_ax_k", "Withdrawal parameter", "N/mm²", low=1, high=100, help=OWN),
    Input("rho_a", "Reference density for withdrawal", "kg/m³", help=OWN),
    Input("f_head_k", "Head pull-through parameter", "N/mm²", low=1, high=100, help=OWN),
    Input("f_tens_k", "Tensile capacity", "kN", low=0.1, high=500, help=OWN),
    Input("f_y_k", "Yield strength", "N/mm²", low=100, high=2000, help=OWN),
)


def write_limit(c: Calc, document: str, key: str, name: str = "", d: float = 0) -> float:
    name = name or key
    if name in c.sheet.figures:
        return c[name]
    row = limit_rows(document, key)[0]
    return c.figure(name, limit_for(document, key, d), source(row), row["title"], row["unit"])


@cache
def national(annex: str, key: str) -> Row | None:
    """A rule of data/national.csv, if this annex has it."""
    return next((row for row in table("national") if (row["annex"], row["key"]) == (annex, key)), None)


def write_national(c: Calc, document: str, key: str) -> float:
    """A figure that the national annex may set."""
    row = national(c.text("annex"), key)
    if row is None:
        return write_limit(c, document, key)
    return c.figure(key, float(row["value"]), source(row), limit_rows(document, key)[0]["title"])
