"""Which screws a kind of check is covered for, and a case to start from with each maker's."""

from ..checks import fastener_group
from ..core.errors import InputError
from ..core.kind import Kind
from ..core.sheet import SEVERITY
from ..products import catalogue, tables
from . import selection

_USE = {
    "jointed-beam": "jointed",
    "bearing-reinforcement": "bearing",
    "tension-reinforcement": "cross-grain",
    "notch-reinforcement": "cross-grain",
    "hole-reinforcement": "cross-grain",
    "shear-reinforcement": "shear",
    "insulation-parallel": "roof",
    "insulation-perpendicular": "roof",
    "insulation-alternating": "alternating",
}
PINS = tables.EC5  # stands for the maker of dowels, bolts and nails, which need no ETA

# The example of a group has a slotted-in plate. Screws and GH fasteners start from a plate on one face.
_ON_A_FACE: dict[str, object] = {"member_1": "steel", "t_1": 10, "member_2": "GL24h", "t_2": 140}
_ON_A_FACE |= {"plate_leaves": "along", "n": 2, "rows": 4, "a_1": 100, "a_2": 80, "free_end_2": "backward"}
_ON_A_FACE |= {"a_3_2": 130, "a_4_top_2": 90, "a_4_bottom_2": 90, "V_Ed": 3, "e_x": -190}
_ON_A_FACE |= {"service_class": 1, "load_duration": "medium-term"}
_OWN_SCREW: dict[str, object] = {
    "product_name": "Example screw, to be replaced",
    "l_g": 80,
    "M_y_k": 20000,
    "f_ax_k": 11,
    "rho_a": 350,
}
_OWN_SCREW |= {"f_head_k": 10, "f_tens_k": 20, "d_h": 15}
_GH = _ON_A_FACE | {"product": "GH nail", "d": 4, "L": 60, "t_1": 3, "a_1": 40, "a_2": 40, "V_Ed": 2.5, "e_x": -160}


def is_group(kind: Kind) -> bool:
    """Whether it takes any fastener, with or without a product, in a pattern of the user's."""
    return kind.name == fastener_group.KIND.name


def _covered(kind: Kind, product: catalogue.Product) -> bool:
    use, d = _USE.get(kind.name), product.d
    if use is None:
        return True
    if use not in product.uses and not (product.thread == "either" and use in ("cross-grain", "shear")):
        return False
    if use == "shear":
        return bool(d and tables.limit_for(product.document, "k_s", d))
    if kind.name.startswith("insulation"):
        low, high = (tables.limit(product.document, key) for key in ("d_roof_min", "d_roof_max"))
        return (d is None or low <= d <= high) and (
            kind.name != "insulation-perpendicular" or product.document == tables.GOFIX
        )
    return True


def screws(kind: Kind) -> list[catalogue.Product]:
    return [p for p in catalogue.products() if _covered(kind, p)] if "head" in kind.inputs else []


def makers(kind: Kind) -> dict[str, str]:
    """The maker and its screws in words, by document."""
    documents = tables.index("documents", "document")
    found = {p.document: documents[p.document]["title"] for p in screws(kind)}
    return (
        {PINS: "Dowels, bolts or nails", **found, tables.GH: documents[tables.GH]["title"]} if is_group(kind) else found
    )


def of_the_screw(kind: Kind) -> set[str]:
    """The inputs that describe one particular product, and so must not follow a change to another."""
    title = "Fastener" if is_group(kind) else "Screw"
    described = {name for name, i in kind.inputs.items() if i.group == title}
    described -= {"predrilled", "batten_fixing", "shear_planes"}
    return described | ({"product", "d", "L"} & kind.inputs.keys())


def examples(kind: Kind) -> list[dict[str, object]]:
    """The joints that a check of this kind can start from, whatever the product."""
    return [dict(kind.example), *([_ON_A_FACE, _GH] if is_group(kind) else [])]


def start(kind: Kind, document: str = "") -> dict[str, object]:
    """The kind's example, with the screw of this document that is nearest to the example's and does best."""
    example = dict(kind.example)
    if document in ("", PINS):
        return example
    if is_group(kind):
        if document == tables.GH:
            return dict(_GH)
        example = {"d": 8, "L": 120, "l_g": 80} | _ON_A_FACE
        if document == catalogue.CUSTOM:
            return {"product": catalogue.CUSTOM} | _OWN_SCREW | example
    elif document == tables.index("screw_products", "product")[str(example["product"])]["document"]:
        return example
    rest = {key: value for key, value in example.items() if key not in of_the_screw(kind)}
    d, length = (float(kind.inputs[name].parse(example[name])) for name in ("d", "L"))
    if document == catalogue.CUSTOM:
        return {"product": catalogue.CUSTOM, "d": d, "L": length} | rest
    trials = [
        {key: value for key, value in (size | stated | rest).items() if value is not None}
        for product in screws(kind)
        if product.document == document and product.d and abs(product.d - d) <= 2 and "L_min" in product.figures
        for size in selection.screw_sizes(product, {"L": min(length, product.figures["L_max"])})
        for stated in ({"l_g": None}, {"l_g": example.get("l_g")}, {}, {"predrilled": True})
    ]

    def badness(inputs: dict[str, object]) -> tuple[float, ...]:
        try:
            sheet = kind.run(inputs, brief=True)
        except InputError:
            return (len(SEVERITY),)
        return SEVERITY[sheet.verdict], len(sheet.failures), abs(float(str(inputs["d"])) - d), len(sheet.relies_on)

    return min(trials, key=badness)
