"""From the inputs `product` and `d` to a screw under its own ETA's rules."""

from ...core.calc import Calc
from ...products import catalogue
from ..eta_11_0425 import GoFix
from ..eta_12_0197 import Timtec
from ..eta_25_0034 import Unifix
from .custom import Custom
from .screw import Screw

_RULES = {rules.document: rules for rules in (GoFix, Timtec, Unifix)}


def read_screw(c: Calc) -> Screw:
    name = c.text("product")
    if name == catalogue.CUSTOM:
        screw: Screw = Custom(c, catalogue.Product(name))
    else:
        sizes = catalogue.sizes(name)
        product = sizes.get(c["d"]) or sizes.get(None)
        if product is None:
            c.refuse("d", f"{name} has no diameter of {c['d']:g} mm; allowed: {', '.join(f'{d:g}' for d in sizes)}.")
        screw = _RULES[product.document](c, product)
    return screw
