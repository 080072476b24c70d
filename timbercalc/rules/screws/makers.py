"""From the inputs `product` and `d` to a screw under its own ETA's rules."""

from ...core.calc import Calc
from ...products import catalogue
from .. import eta_11_0425, eta_12_0197, eta_25_0034
from . import custom
from .screw import Screw

_BOOKS = {module.RULES.eta.document: module.RULES for module in (eta_11_0425, eta_12_0197, eta_25_0034)}


def read_screw(c: Calc) -> Screw:
    name = c.text("product")
    if name == catalogue.CUSTOM:
        screw = Screw(c, catalogue.Product(name), custom.RULES)
    else:
        sizes = catalogue.sizes(name)
        product = sizes.get(c["d"]) or sizes.get(None)
        if product is None:
            c.refuse("d", f"{name} has no diameter of {c['d']:g} mm; allowed: {', '.join(f'{d:g}' for d in sizes)}.")
        screw = Screw(c, product, _BOOKS[product.document])
    screw.size.write_outer_head()
    return screw
