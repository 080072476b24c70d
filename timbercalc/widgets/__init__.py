"""Forms and views for the notebooks. The names in `__all__` are the public interface."""

from .chooser import Chooser
from .explorer import Explorer
from .exploring import CheckExplorer
from .form import Form
from .lessons import Lesson
from .load_tables import LoadTables
from .plots import Sweeper, plot
from .portraits import portrait
from .uploads import Reviewer, Schedule
from .views import catalogue, example, formulas, printed_table, readings, worked
from .workbench import Workbench

__all__ = [
    "CheckExplorer",
    "Chooser",
    "Explorer",
    "Form",
    "Lesson",
    "LoadTables",
    "Reviewer",
    "Schedule",
    "Sweeper",
    "Workbench",
    "catalogue",
    "example",
    "formulas",
    "plot",
    "portrait",
    "printed_table",
    "readings",
    "worked",
]
