"""From the inputs `product` and `d` to a screw under its own ETA's rules."""

from ..core.calc import Calc
from . import catalogue
from .custom import Custom
from .gofix import GoFix
from .screw import Screw
from .timtec import Timtec
from .unifix import Unifix

_RULES = {rules.document: rules for rules in (GoFix, Timtec, Unifix)}
# Inputs that only one set of rules reads. Elsewhere they would be ignored in silence.
_OWN_INPUTS: dict[str, type[Screw]] = {
    "tip": GoFix, "head_type": GoFix, "thread": Custom, "steel": Custom, "eps_min": Custom,
}  # fmt: skip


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
    for key, owner in _OWN_INPUTS.items():
        if key in c.given and not isinstance(screw, owner):
            c.warn(f"{key} has no effect on {name}: it is for {owner.__name__} screws.")
    return screw
