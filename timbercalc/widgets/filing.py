"""The buttons under a form: load and save a case, collect checks in a project, and write reports."""

from collections.abc import Callable
from itertools import islice

import ipywidgets as w

from .. import checks
from ..core.errors import InputError
from ..core.kind import Kind
from ..core.sheet import Sheet
from ..files import case_file, disk, encodings, projects
from ..files.cases import PROJECT_KEYS, Case
from ..render import reports
from ..render.blocks import Paragraph
from .base import button, complaint, offer, paint, row, saved_path
from .upload_button import WORKBOOKS, UploadButton


class Filing:
    def __init__(
        self,
        kind: Kind,
        sheet: Callable[[], Sheet | None],
        load: Callable[[dict[str, object]], None],
        renamed: Callable[[], None],
    ) -> None:
        self._kind, self._sheet, self._load = kind, sheet, load
        self._loading = False
        self.status = w.HTML()
        self.name = _text("Check")
        self.about = {key: _text(key.capitalize()) for key in PROJECT_KEYS}
        self.project = _text("Project file", "project")
        self._upload = UploadButton("Load a case file", f".toml,.csv,{WORKBOOKS}", self._opened)
        self.upload = self._upload.widget
        self.loaded = w.Dropdown(description="Its checks", layout={"display": "none"})
        self.loaded.observe(lambda change: self._show(change["new"]) if change["new"] else None, "value")
        self.name.observe(lambda _: renamed() if self._sheet() and not self._loading else None, "value")
        for text in self.about.values():
            text.observe(lambda _: self.forget(), "value")
        actions: dict[str, Callable[[], object]] = {
            "Save PDF": lambda: self._report(".pdf"),
            "Save HTML": lambda: self._report(".html"),
            "Save case file": self._case,
            "Add to project": self._collect,
            "Project PDF": lambda: self._project_report(".pdf"),
            "Project HTML": lambda: self._project_report(".html"),
        }
        self.buttons = {text: button(text, action, self.status) for text, action in actions.items()}
        title_block = w.Accordion([row(*self.about.values(), self.project)], titles=("Title block and project",))
        self.widget = w.VBox(
            [row(self.name, *self.buttons.values(), self.upload, self.loaded), self.status, title_block]
        )

    def forget(self) -> None:
        """Removes the link to a file that no longer matches the form."""
        self.status.value = ""

    def _table(self) -> dict[str, object]:
        sheet = self._sheet()
        if sheet is None:
            raise InputError("There is no result to save. Correct the inputs marked in red first.")
        return case_file.table_of(sheet)

    def _about(self) -> dict[str, str]:
        return {key: text.value for key, text in self.about.items()}

    def _stem(self) -> str:
        return f"{self._kind.name}-{self.name.value}"

    def _report(self, suffix: str) -> None:
        offer(
            self.status,
            self._stem(),
            suffix,
            reports.to_bytes(reports.of_checks([self._table()], self._about()), suffix),
        )

    def _case(self) -> None:
        offer(self.status, self._stem(), ".toml", case_file.dumps([self._table()], self._about()).encode())

    def _collect(self) -> None:
        """Appends, so that whatever the user wrote in the project file stays."""
        path, table = saved_path(self.project.value, ".toml"), self._table()
        text = case_file.dumps([table], self._about())
        if path.exists():
            old = disk.read(path)
            if any(case.id == table["id"] for case in case_file.read(path.name, old).cases()):
                raise InputError(f"{path.name} already has a check {table['id']!r}. Give this one another name.")
            text = case_file.appended(encodings.text_of(path.name, old), table)
        number = sum(1 for _ in case_file.read(path.name, text.encode()).cases())
        disk.write(path, text.encode())
        paint(self.status, [Paragraph(f'Added to {path.name} in the folder "saved", as its check no. {number}.')])

    def _project_report(self, suffix: str) -> None:
        path = saved_path(self.project.value, ".toml")
        if not path.exists():
            raise InputError(f'There is no {path.name} yet. Press "Add to project" first.')
        offer(self.status, path.stem, suffix, reports.to_bytes(reports.build(projects.load(path))[0], suffix))

    def _opened(self) -> None:
        file = self._upload.file
        if file is None:
            return
        try:
            project = projects.parse(*file)
            cases = [case for case in islice(project.cases(), 1000) if self._is_of_this_kind(case)]
            if not cases:
                raise InputError(f"{project.name} has no check of the kind {self._kind.name}.")
        except InputError as error:
            paint(self.status, complaint(error, "The file was not loaded."))
            return
        for key, text in self.about.items():
            text.value = project.about.get(key, "")
        self.loaded.options = ()
        self.loaded.options = [(case.label, case) for case in cases]
        self.loaded.layout.display = None if len(cases) > 1 else "none"
        self.loaded.index = 0

    def _is_of_this_kind(self, case: Case) -> bool:
        try:
            return checks.find(case.kind) is self._kind
        except InputError:
            return False

    def _show(self, case: Case) -> None:
        previous, self._loading = self.name.value, True
        try:
            if case.problems:
                raise InputError(*map(case.locate, case.problems))
            self.name.value = case.id
            self._load(case.inputs)
        except InputError as error:
            self.name.value = previous
            paint(self.status, complaint(error, "The check was not loaded. The form is as it was."))
        finally:
            self._loading = False


def _text(label: str, value: str = "") -> w.Text:
    return w.Text(
        value,
        description=label,
        continuous_update=False,
        style={"description_width": "initial"},
        layout={"width": "190px"},
    )
