"""Puts the single figures of data/limits.csv on a sheet."""

from functools import cache

from ..core.calc import Calc
from ..core.resources import Row, source, table
from ..products.tables import limit_for, limit_rows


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
