"""Which inputs bear on a case, found by noting what its check looks up.

A check that never asks for a name, not even whether it is given, cannot run differently once it is.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from ..checks import fastener_group
from ..core.calc import Calc
from ..core.deciding import decide
from ..core.errors import InputError
from ..core.findings import Role
from ..core.kind import Kind
from ..core.sheet import OUTSIDE, Sheet
from ..products.materials import materials


class _Watched(dict[str, Any]):
    """Adds each key that is looked up to `asked`."""

    def __init__(self, content: Mapping[str, object], asked: set[str]) -> None:
        super().__init__(content)
        self._note = asked.add

    def __getitem__(self, key: str) -> Any:
        self._note(key)
        return super().__getitem__(key)

    def __contains__(self, key: Any) -> bool:
        self._note(key)
        return super().__contains__(key)

    def get(self, key: str, default: Any = None) -> Any:
        self._note(key)
        return super().get(key, default)

    def setdefault(self, key: str, default: Any = None) -> Any:
        self._note(key)
        return super().setdefault(key, default)


def applicable(kind: Kind, inputs: Mapping[str, object]) -> set[str] | None:
    """The inputs, given or not, that bear on this case. None where the check does not run to its end."""
    try:
        sheet = Sheet(kind, kind.parse(inputs))
        asked = _trace(kind, sheet)
    except InputError:
        return None
    if sheet.stopped or sheet.verdict == OUTSIDE:
        return None
    asked.difference_update(_only_guarded(sheet))
    asked.update(*(finding.inputs for finding in sheet.found(Role.CLASH)))
    return {name for name, i in kind.inputs.items() if name in asked or i.required or i.load}


def _trace(kind: Kind, sheet: Sheet) -> set[str]:
    """Writes the sheet. Returns the names looked up for it, in any of the arrangements that were tried."""
    asked: set[str] = set()

    def calculate(c: Calc) -> None:
        c.given, c.settings = _Watched(c.given, asked), _Watched(c.settings, asked)
        c.known = c.sheet.values = _Watched(c.known, asked)
        kind.calculate(c)

    calc = decide(sheet, calculate)
    if kind.epilogue and not sheet.stopped and sheet.verdict != OUTSIDE:
        calc.run(kind.epilogue)
    return asked


def _only_guarded(sheet: Sheet) -> Iterator[str]:
    """Inputs that the check asks for only to refuse them, or to say that they have no effect."""
    for at in ("1", "2"):
        if material := sheet.given.get(f"member_{at}"):
            family = materials()[str(material)].family
            if family != "clt":
                yield f"layers_{at}"
            if family == "steel":
                yield f"rho_k_{at}"
                if sheet.kind != fastener_group.KIND.name:  # there it can leave the scope
                    yield f"f_h_k_{at}"
    if sheet.given.get("fastener", "bolt") != "bolt":
        yield "d_washer"
    if sheet.kind == fastener_group.KIND.name:
        product = str(sheet.given.get("product", ""))
        yield from fastener_group.foreign_inputs(product)
        if product and "fastener" not in sheet.given:
            yield "fastener"
