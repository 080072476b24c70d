"""A CSV of the user's own screws: a row per name and diameter, with the inputs of `product = "custom"`."""

from dataclasses import replace

from .. import checks
from ..core.errors import InputError, Problem, shown
from ..core.names import fold, suggest
from ..products import catalogue
from .cases import Case
from .columns import body
from .grids import grids
from .rows import Reader

KEYS = (
    "d",
    "d_h",
    "h_h",
    "d_s",
    "d_i",
    "M_y_k",
    "f_ax_k",
    "rho_a",
    "f_head_k",
    "f_tens_k",
    "f_y_k",
    "thread",
    "steel",
    "eps_min",
)
OwnProducts = dict[str, dict[float, dict[str, object]]]  # folded name -> diameter -> inputs


def read(name: str, content: bytes) -> OwnProducts:
    kind = checks.find("screw-connection")
    taken = {fold(spelling) for spelling in catalogue.names()}
    found: OwnProducts = {}
    problems: list[Problem] = []
    tables = [grid for grid in grids(name, content, "product") if grid.top]
    reader = Reader(tables, "product")
    for grid in tables:
        for header, number, cells in body(grid, "product"):
            row = Case(f"{grid.place}, row {number}", "", None, {})
            reader.fill(row, kind, header, cells)
            if not row.inputs and not row.problems:
                continue
            product = str(row.inputs.pop("product", ""))
            for key, value in row.inputs.items():
                try:
                    if key not in KEYS:
                        raise ValueError(f"not a figure of a screw.{suggest(key, KEYS)} Allowed: {', '.join(KEYS)}.")
                    kind.inputs[key].parse(value)
                except ValueError as error:
                    row.problems.append(Problem(key, str(error)))
            if not product or fold(product) in taken:
                row.problems.append(
                    Problem("product", f"{shown(product)} cannot be used; allowed: a name that no catalogue screw has.")
                )
            if not row.problems:
                sizes = found.setdefault(fold(product), {})
                d = float(kind.inputs["d"].parse(row.inputs["d"])) if "d" in row.inputs else None
                if d is None or d in sizes:
                    row.problems.append(Problem("d", "each row needs a diameter that its product has only once."))
                else:
                    sizes[d] = row.inputs | {"product": catalogue.CUSTOM, "product_name": product}
            problems += map(row.locate, row.problems)
    if problems:
        raise InputError(*problems)
    return found


def apply(case: Case, products: OwnProducts) -> Case:
    """Replaces the name of one of the user's screws by its figures. Those in the check itself take precedence."""
    name = case.inputs.get("product")
    sizes = products.get(fold(name)) if isinstance(name, str) else None
    if not sizes:
        return case
    try:
        kind = checks.find(case.kind)
        d = float(kind.inputs["d"].parse(case.inputs.get("d")))
    except (ValueError, KeyError):
        return case  # running the case reports it
    if d in sizes:
        figures = {key: value for key, value in sizes[d].items() if key in kind.inputs}
        inputs, problems = figures | case.inputs | {"product": catalogue.CUSTOM}, []
    else:
        inputs = case.inputs | {"product": catalogue.CUSTOM}
        problems = [Problem("d", f"{name} has no diameter of {d:g} mm; allowed: {', '.join(f'{s:g}' for s in sizes)}.")]
    return replace(case, inputs=inputs, problems=case.problems + problems)
