"""The workbench: a whole job from its first check to its issued report, a page for each step."""

import os
from collections.abc import Callable

import ipywidgets as w

from ..base import View, styled
from ..panel import script
from .adding import AddPage
from .calculation_page import page_of
from .desk import Desk, Page
from .forces_page import ForcesPage
from .home import HomePage, ReviewPage
from .issue_page import IssuePage
from .job_page import JobPage


class Workbench(View):
    """Opens where the address says, or else where the last one was left."""

    def __init__(self) -> None:
        pages: dict[str, Callable[[Desk, str], Page]] = {
            "jobs": HomePage,
            "job": JobPage,
            "add": AddPage,
            "check": page_of,
            "forces": ForcesPage,
            "issue": IssuePage,
            "review": ReviewPage,
        }
        self._desk = Desk(pages, os.environ.get("QUERY_STRING", ""))
        super().__init__(
            styled(w.HTML(f"<style>{script('workbench/workbench.css')}</style>"), "tc-style"), *self._desk.children
        )
        styled(self.widget, "tc-workbench")

    def __repr__(self) -> str:
        return "The workbench. The command timbercalc lab opens it without any code."
