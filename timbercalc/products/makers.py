"""From the inputs `product` and `d` to a screw under its own ETA's rules."""

from ..core.calc import Calc
from . import catalogue
from .custom import Custom
from .gofix import GoFix
from .screw import Screw
from .timtec import Timtec
from .unifix import Unifix

_RULES = {rules.document: rules for rules in (GoFix, Timtec, Unifix)}


def take_screw(c: Calc) -> Screw:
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
