"""What stands outside the tables of a schedule, and seems meant to count. It must not be passed over in silence."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from .. import checks
from ..core.errors import Problem, shown
from . import own_products
from .cases import Case, Notices
from .cells import is_empty, text_of
from .columns import folded, is_twin, known_inputs, split_heading
from .grids import Grid

_SEARCHED = 1000  # rows of a worksheet without a header


def _names(cells: Sequence[object]) -> list[str]:
    return [folded(split_heading(text_of(cell)[:200])[0].rstrip(":= ")) for cell in cells if not is_empty(cell)]


def _is_a_check(cells: Sequence[object]) -> bool:
    figures = sum(text_of(cell)[:1].isdigit() for cell in cells)
    return figures > 2 and not set(_names(cells)).isdisjoint(map(folded, checks.ALL))


def _is_a_header(cells: Sequence[object]) -> bool:
    names = set(_names(cells))
    inputs = [known_inputs()[name][0] for name in names if name in known_inputs()]
    if any(i.load for i in inputs) and not names.isdisjoint(("id", "load_case")):
        return True
    of_screws = {i.name.casefold() for i in inputs} <= {"product", *map(str.casefold, own_products.KEYS)}
    return len(inputs) > 3 and any(i.numeric for i in inputs) and not of_screws


def _fault(grid: Grid, number: int, id: str, message: str) -> Case:
    return Case(f"{grid.place}, row {number}", id, None, {}, problems=[Problem("", message)])


def on_sheet(grid: Grid, with_actions: Callable[[], bool]) -> Iterator[Case]:
    """Of a worksheet without a column `kind`. `with_actions`: the schedule has some, so more may be meant."""
    if grid.sheet is None or grid.sheet.title.startswith("#"):
        return
    for number, cells in islice(grid.rows(), _SEARCHED):
        names = _names(cells)
        if _is_a_header(cells) or _is_a_check(cells) or ("id" in names and any(map(is_twin, names)) and with_actions()):
            message = (
                "this sheet seems to hold checks, but has no header with a column 'kind' in its first rows. "
                "Add one, or begin the sheet's name with # to leave it out."
            )
            yield _fault(grid, number, f"sheet {grid.sheet.title}", message)
            return


def above_header(grid: Grid, notices: Notices) -> Iterator[Case]:
    """Checks that sorting has put there, and inputs in a title block, such as `annex | DE`."""
    *above, (_, header) = (row for row in islice(grid.rows(), grid.top) if row[0] <= grid.top)
    if not any(len(_names(cells)) > 1 for _, cells in above):  # titles only
        return
    headings = [folded(text_of(cell)) for cell in header]
    at = slice(i := headings.index("id"), i + 1) if "id" in headings else slice(0)
    ids = {text_of(cell) for number, cells in grid.rows() if number > grid.top for cell in cells[at]} - {""}
    signs = "+-−" * any(map(is_twin, _names(header)))
    for number, cells in above:
        names = _names(cells)
        figures = any(text_of(cell).lstrip(signs)[:1].isdigit() for cell in (*cells[: at.start], *cells[at.stop :]))
        is_load_case = len(names) > 2 and figures and not ids.isdisjoint(map(text_of, cells[at]))
        if is_load_case or _is_a_check(cells):
            yield _fault(grid, number, f"row {number}", "this check stands above the header. Move it below.")
        elif len(names) == 2 and len(names[0]) > 3 and names[0] in known_inputs():
            message = f"{shown(names[0])} above the header does not count. Give it in a column, for each check."
            if names[0] in _names(header):
                notices.add(message, f"{grid.place}, row {number}", message)
            else:
                yield _fault(grid, number, f"row {number}", message)
