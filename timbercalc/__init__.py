"""Auditable hand calculations for timber connections. The names in `__all__` are the public interface."""

from .api import Sheet, check, check_file, formula, load_table, review_file, select, sweep, write_report
from .core.errors import InputError
from .core.version import __version__

__all__ = [
    "InputError",
    "Sheet",
    "__version__",
    "check",
    "check_file",
    "formula",
    "load_table",
    "review_file",
    "select",
    "sweep",
    "write_report",
]


def load_ipython_extension(shell: object) -> None:
    """`%load_ext timbercalc` gives the cell magic %%calculation."""
    from .widgets import magic

    magic.register(shell)
