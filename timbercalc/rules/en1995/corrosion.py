"""Protection against corrosion, EN 1995-1-1, Table 4.1."""

from functools import cache

from ...core.calc import Calc
from ...core.resources import source, table

COATINGS = ("none", "Fe/Zn 12c", "Fe/Zn 25c", "stainless")


@cache
def _least(part: str, size: float, service_class: float) -> tuple[str, str]:
    row = next(row for row in table("corrosion") if row["part"] == part and size <= float(row["size_max"] or "inf"))
    return row[f"{service_class:g}"], source(row)


def _require(c: Calc, label: str, least: str, clause: str) -> None:
    protection = "stainless steel" if least == "stainless" else f"a coat of {least} or better"
    c.relies(
        "coating",
        "Corrosion: {protection} for the {label} ({clause}).",
        protection=protection,
        least=least,
        label=label,
        clause=clause,
    )


def check_fastener(c: Calc, part: str, label: str, thinly_coated: bool = False) -> None:
    """`part` is "nail" for nails and screws, else "bolt". A thin coat is one that the product is known to have."""
    if "service_class" not in c:
        return
    least, clause = _least(part, c["d"], c["service_class"])
    if least == COATINGS[0]:
        return
    if thinly_coated and "coating" in c.inputs:
        c.bound("coating", COATINGS[0], least, "for the 5 µm of zinc that the ETA states")
    if "coating" in c.settings:
        met = COATINGS.index(c.text("coating")) >= COATINGS.index(least)
        c.holds(f"The {label} have {least} or better, for service class {c['service_class']:g}", met, clause)
    else:
        _require(c, label, least, clause)


def check_plate(c: Calc, thickness: str) -> None:
    if "service_class" in c:
        least, clause = _least("plate", c[thickness], c["service_class"])
        if least != COATINGS[0]:
            _require(c, "plate", least, clause)
