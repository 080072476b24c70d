"""ETA-13/0523, GH connector nails and screws: the fastener on a sheet, and the scope."""

from dataclasses import dataclass

from ..core.calc import Calc
from ..core.resources import Row, number, source
from ..products import tables
from ..products.gh import printed_cells, sizes, thread_lengths
from ..products.tables import GH
from .en1995 import corrosion
from .members import Member


@dataclass(frozen=True)
class Fastener:
    name: str
    row: Row
    clause: str

    @property
    def is_nail(self) -> bool:
        return self.name == "GH nail"

    def figure(self, c: Calc, name: str, title: str, unit: str, column: str = "") -> float:
        return c.figure(name, number(self.row[column or name]), source(self.row), title, unit)


def read_fastener(c: Calc) -> Fastener:
    name = c.text("product")
    c.cite(GH)
    row = sizes(name).get(c["d"])
    if row is None:
        c.refuse("d", f"{name} has no diameter of {c['d']:g} mm; allowed: {', '.join(f'{d:g}' for d in sizes(name))}.")
    threads = thread_lengths(row)
    listed = ", ".join(f"{length:g}" for length in threads)
    c.scope(
        c["L"] in threads, f"{name} {c['d']:g} is listed in lengths of {listed} mm, not {c['L']:g} mm", f"{GH}, Annex B"
    )
    c.figure("l_g", threads[c["L"]], f"{GH}, derived from Annex B", "Thread length", "mm")
    c.reading("gh-thread")
    return Fastener(name, row, f"{GH}, 3.5.1" if name == "GH nail" else f"{GH}, 3.5.2")


def check_member(c: Calc, fastener: Fastener, member: Member) -> None:
    """The conditions of sections 2, 3.4 and 3.7, for t_pen on the sheet."""
    family, name = member.family, member.material.name
    most = tables.limit(GH, "t_plate_max")
    c.scope(c["t_1"] <= most, f"Plates are covered up to {most:g} mm", f"{GH}, 2")
    if c.get("service_class") is None:
        c.unchecked("not-given", "The steel against the service class: service_class is not given.", "service_class")
    elif c["service_class"] == 3:
        c.outside("GH nails and screws are for service classes 1 and 2", f"{GH}, 3.4 and 3.6")
    corrosion.check_fastener(c, "nail", f"{fastener.name}s")
    c.reading("gh-misprints")
    c.scope(family not in ("steel", "board", "hardboard") and name != "OSB/2", f"{name} is not covered", f"{GH}, 2")
    c.scope(family != "clt-edge", "No capacity is given for the edge of CLT", fastener.clause)
    if family in ("osb", "particleboard"):
        c.scope(not fastener.is_nail, f"{name} is covered for GH screws only", f"{GH}, 2")
        if family == "particleboard":
            c.relies("panel", f"The particleboard is of class P4 to P7 ({GH}, 2).")
    if family == "clt":
        c.relies("gaps", f"The gaps in the layers are narrower than the nail or the screw's core ({GH}, 3.5).")
    drilled = c.flag("predrilled")
    if family != "beech":
        c.scope(not drilled, "Only beech LVL may be pre-drilled", f"{GH}, 2")
        return
    c.scope(c["d"] != 6, "6 mm nails must not be used in beech LVL", f"{GH}, 3.7")
    deepest = tables.limit(GH, "t_pen_driven")
    c.scope(
        drilled or (fastener.is_nail and c["t_pen"] <= deepest),
        f"In beech LVL, screws and nails that go deeper than {deepest:g} mm must be pre-drilled",
        f"{GH}, 3.7",
    )
    if drilled:
        size = f"{tables.limit(GH, 'd_drill'):g} mm"
        c.relies("pre-drilled", "The holes are pre-drilled: {size} ({clause}).", size=size, clause=f"{GH}, 3.7")


def density_cap(c: Calc, fastener: Fastener, member: Member) -> float:
    """The greatest density that may enter the formulas."""
    shallow_nail = fastener.is_nail and c["d"] == 4 and c["L"] == tables.limit(GH, "L_dense_nail")
    return tables.limit(GH, "rho_beech") if member.family == "beech" or shallow_nail else float(fastener.row["rho_max"])


def printed(c: Calc, fastener: Fastener, member: Member) -> dict[str, Row]:
    """The cells of Annex B for this fastener and timber, by quantity."""
    beech = member.family == "beech"
    key = (
        fastener.name,
        f"{c['d']:g}",
        f"{c['L']:g}",
        f"{c.known.get('rho_k_2', 0):g}",
        f"{c['beta_2']:g}" if beech else "",
        "yes" if c.flag("predrilled") else "no",
    )
    return printed_cells().get(key, {})
