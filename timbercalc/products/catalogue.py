"""The screws of the three screw ETAs, one Product per name and diameter."""

from dataclasses import dataclass, field
from functools import cache

from ..core.resources import Row, number, source, table
from .tables import index, spellings

CUSTOM = "custom"
_SIZES = ("d_s", "h_h", "p", "L_min", "L_max", "l_g_min", "l_g_max", "l_g2_min", "l_g2_max")
_STRENGTHS = ("M_y_k", "f_u_k", "f_tens_k", "f_tor_k", "f_y_k")


@dataclass(frozen=True, eq=False)
class Product:
    """`figures` holds only what the ETA gives. `uses` are the tags by which its clauses name families."""

    name: str
    document: str = ""
    d: float | None = None
    steel: str = "carbon"
    thread: str = "partial"
    page: str = ""
    head_types: tuple[str, ...] = ()  # the least favourable first
    tips: tuple[str, ...] = ("",)
    uses: frozenset[str] = frozenset()
    readings: tuple[str, ...] = ()
    figures: dict[str, float] = field(default_factory=dict)
    heads: dict[str, tuple[float | None, float | None]] = field(default_factory=dict)  # diameter, height
    unthreaded: tuple[tuple[float, float], ...] = ()  # up to length L, length without thread
    size_source: str = ""
    strength_source: str = ""


def names() -> dict[str, str]:
    """Every spelling of a screw's name -> the name. The maker's name may stand in front."""
    found = spellings("screw_products", "product")
    makers = {"GoFix": "SIHGA", "Timtec": "SWG"}
    prefixed = {f"{makers[s.split()[0]]} {s}": name for s, name in found.items() if s.split()[0] in makers}
    return found | prefixed | {CUSTOM: CUSTOM}


@cache
def sizes(name: str) -> dict[float | None, Product]:
    """A product's sizes by diameter. The key None stands for a product whose dimensions are not legible."""
    family = index("screw_products", "product")[name]
    strengths = [
        row
        for group in family["strengths"].split(";")
        for row in table("screw_strengths")
        if (row["document"], row["group"]) == (family["document"], group)
    ]
    found = {}
    for size in table("screw_sizes"):
        if (size["document"], size["page"]) == (family["document"], family["page"]):
            strength = next((row for row in strengths if row["d"] == size["d"]), None)
            if strength and family["only_d"] in ("", size["d"]):
                found[number(size["d"])] = _product(family, size, strength)
    return found


def products() -> list[Product]:
    return [product for name in index("screw_products", "product") for product in sizes(name).values()]


def _product(family: Row, size: Row, strength: Row) -> Product:
    cells = {k: size[k] for k in _SIZES} | {k: strength[k] for k in _STRENGTHS} | {"d_i": size["d_1"]}
    heads = {}
    for entry in filter(None, size["heads"].split(";")):
        head, _, dimensions = entry.partition("=")
        diameter, _, height = dimensions.partition("/")
        heads[head] = (number(diameter), number(height or size["h_h"]))
    bands = [band.split(":") for band in filter(None, size["unthreaded"].split(";"))]
    return Product(
        family["product"],
        family["document"],
        number(size["d"]),
        family["steel"],
        family["thread"],
        family["page"],
        tuple(family["head_type"].split()),
        tuple(family["tip"].split(" ")),
        frozenset(family["uses"].split()),
        tuple(family["readings"].split()),
        {key: float(cell) for key, cell in cells.items() if cell},
        heads,
        tuple((float(up_to), float(length)) for up_to, length in bands),
        source(size),
        source(strength),
    )


def head_names() -> dict[str, str]:
    found = {head: head for product in products() for head in product.heads}
    return found | {name: name for name in ("cylinder", "joist hanger")}


@cache
def withdrawal_row(product: Product, d: float, timber: str, tip: str) -> Row | None:
    """The first row of data/withdrawal.csv that covers this screw in this timber."""
    for row in table("withdrawal"):
        if (
            row["document"] == product.document
            and timber in row["timber"].split()
            and (not row["use"] or row["use"] in product.uses)
            and row["tip"] in ("", tip)
            and float(row["d_min"]) <= d <= float(row["d_max"])
        ):
            return row
    return None


@cache
def sized_rows(name: str, document: str, d: float) -> list[Row]:
    """The rows of the drill or washer table for one diameter."""
    return [row for row in table(name) if row["document"] == document and float(row["d"]) == d]


@cache
def buckling_table(product: Product) -> list[Row]:
    """The product's column of its ETA's table of buckling capacities."""
    return [
        row
        for row in table("buckling")
        if row["document"] == product.document and product.page in row["pages"].split(";")
        if number(row["d"]) == product.d
    ]


@cache
def widest_head(document: str, d: float, head: str) -> float:
    """Of the heads of this name on any screw of the document with this diameter; 0 if none is legible."""
    alike = [product for product in products() if (product.document, product.d) == (document, d)]
    return max((product.heads.get(head, (0, 0))[0] or 0 for product in alike), default=0)


@cache
def widest_ratio(document: str) -> float:
    """The greatest d_h / d among the legible heads of a document; of all, for a screw without one."""
    sized = [(product.d, product) for product in products() if product.d and document in ("", product.document)]
    return max((d_h or 0) / d for d, product in sized for d_h, _ in product.heads.values())
