"""The fastener of a group: a dowel, bolt or nail to the Eurocode, a screw, or a GH nail or screw."""

from ...core.calc import Calc
from ...products import gh
from ...products.tables import EC5, GH
from ..en1995.fastening import Fastening
from ..en1995.pins import Pins
from ..eta_13_0523_capacity import PlateFastener
from ..members import Member
from ..screws.makers import read_screw
from ..screws.shear import Screws

SCREW = "screw"


def check_choice(c: Calc) -> None:
    fastener, product = c.text("fastener"), c.text("product")
    if product and fastener not in ("", SCREW) and not (product == "GH nail" and fastener.endswith("nail")):
        c.refuse("fastener", f"give either fastener or product; this check has a {fastener} and {product}.")
    if not product and fastener in ("", SCREW):
        c.refuse(
            "product" if fastener else "fastener", "missing: give a fastener, or the product of a screw or GH fastener."
        )


def is_nail(c: Calc) -> bool:
    return (c.text("product") or c.text("fastener")).endswith("nail")


def read(c: Calc, first: Member, second: Member) -> Fastening:
    product = c.text("product")
    for member in (first, second):
        in_side_grain = member.family != "clt-edge" and c[member.name("eps")] == 90
        c.scope(in_side_grain, "A group under moment is covered for fasteners square to the grain", "elastic method")
        by_angle = member.family == "beech" or not (product or is_nail(c) or member.family == "board")
        one_figure = by_angle and member.family != "steel" and member.name("f_h_k") in c.given
        c.scope(not one_figure, "One embedment strength cannot hold at every angle to the grain", f"{EC5} (8.31)")
    if not product:
        return Pins(c, first, second)
    if product not in gh.NAMES:
        return Screws(c, first, second, read_screw(c))
    c.scope(
        first.family == "steel" and c["shear_planes"] == 1, "GH fasteners fix one metal plate, member 1", f"{GH}, 2"
    )
    return PlateFastener(c, second)
