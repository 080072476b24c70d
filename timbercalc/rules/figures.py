"""Puts the single figures of data/limits.csv on a sheet."""

from ..core.calc import Calc
from ..core.resources import source
from ..products.tables import limit_for, limit_rows


def write_limit(c: Calc, document: str, key: str, name: str = "", d: float = 0) -> float:
    name = name or key
    if name in c.sheet.figures:
        return c[name]
    row = limit_rows(document, key)[0]
    return c.figure(name, limit_for(document, key, d), source(row), row["title"], row["unit"])
