"""ETA-13/0523, GH connector nails and screws: the catalogue and the printed tables."""

from functools import cache

from ..core.resources import Row, table

NAMES = {"GH nail": "GH nail", "GH connector nail": "GH nail", "GH screw": "GH screw", "GH connector screw": "GH screw"}


def thread_lengths(row: Row) -> dict[float, float]:
    """Length -> thread length."""
    return {float(pair.split(":")[0]): float(pair.split(":")[1]) for pair in row["lengths"].split(";")}


def sizes(name: str) -> dict[float, Row]:
    return {float(row["d"]): row for row in table("gh_fasteners") if row["product"] == name}


@cache
def printed_cells() -> dict[tuple[str, ...], dict[str, Row]]:
    """The cells of Annex B, by product, d, L, density, veneer angle and pre-drilling, then by quantity."""
    cells: dict[tuple[str, ...], dict[str, Row]] = {}
    for row in table("gh_tables"):
        key = tuple(row[k] for k in ("product", "d", "L", "rho_k", "beta", "predrilled"))
        cells.setdefault(key, {})[row["quantity"]] = row
    return cells
