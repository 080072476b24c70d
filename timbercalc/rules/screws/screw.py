"""A screw on a sheet: its sizes, and its ETA's rules for scope, capacity and distances."""

from typing import NamedTuple

from ...core.calc import Calc
from ...products.catalogue import Product
from .assessment import Assessment
from .capacity import Capacity
from .distances import Distances
from .scope import Scope
from .sizes import Sizes


class RuleBook(NamedTuple):
    """An ETA's module subclasses the parts in which it differs from the shared rules."""

    eta: Assessment
    sizes: type[Sizes] = Sizes
    scope: type[Scope] = Scope
    capacity: type[Capacity] = Capacity
    distances: type[Distances] = Distances


class Screw:
    """`resistance` and `detailing` cite the ETA's two main clauses."""

    def __init__(self, c: Calc, product: Product, book: RuleBook) -> None:
        self.eta = eta = book.eta
        c.sheet.letters.update(eta.letters)
        self.size = size = book.sizes(c, product, eta)
        self.scope, self.capacity, self.distances = book.scope(size), book.capacity(size), book.distances(size)
        self.d, self.label, self.resistance, self.detailing = size.d, size.label, eta.resistance, eta.detailing
        self.scope.check_service_class()
        for key in product.readings:
            c.reading(key)
