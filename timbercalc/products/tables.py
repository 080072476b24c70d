"""Single figures of the documents, their issue dates, and the register of readings."""

from functools import cache

from ..core.resources import Row, number, table

GOFIX, TIMTEC, UNIFIX, IDEFIX, GH = "ETA-11/0425", "ETA-12/0197", "ETA-25/0034", "ETA-14/0160", "ETA-13/0523"
EC3_8 = "EN 1993-1-8"
NUTS = "ISO 898-2"
EC3, EC5 = "EN 1993-1-1", "EN 1995-1-1"


@cache
def limit_rows(document: str, key: str) -> list[Row]:
    return [row for row in table("limits") if row["document"] == document and row["key"] == key]


@cache
def limit_for(document: str, key: str, d: float) -> float | None:
    """A figure that depends on the diameter; None where the document gives none."""
    rows = [row for row in limit_rows(document, key) if not row["d_max"] or d <= float(row["d_max"])]
    return number(rows[0]["value"]) if rows else None


@cache
def limit(document: str, key: str) -> float:
    return float(limit_rows(document, key)[0]["value"])


@cache
def index(name: str, column: str) -> dict[str, Row]:
    """A table's rows by one of its columns."""
    return {row[column]: row for row in table(name)}


def spellings(name: str, column: str) -> dict[str, str]:
    """Each name and alias in a table -> the name."""
    return {
        spelling: row[column]
        for row in table(name)
        for spelling in [row[column], *filter(None, row.get("aliases", "").split(";"))]
    }


def stress_area(d: float) -> float | None:
    row = index("threads", "d").get(f"{d:g}")
    return float(row["A_s"]) if row else None
