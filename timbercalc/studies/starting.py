"""Which screws a kind of check is covered for, and a case to start from with each maker's."""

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
    return {p.document: documents[p.document]["title"] for p in screws(kind)}


def of_the_screw(kind: Kind) -> set[str]:
    """The inputs that describe one particular product, and so must not follow a change to another."""
    described = {name for name, i in kind.inputs.items() if i.group == "Screw"} - {"predrilled", "batten_fixing"}
    return described | ({"product", "d", "L"} & kind.inputs.keys())


def start(kind: Kind, document: str = "") -> dict[str, object]:
    """The kind's example, with the screw of this document that is nearest to the example's and does best."""
    example = dict(kind.example)
    if not document or document == tables.index("screw_products", "product")[str(example["product"])]["document"]:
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
