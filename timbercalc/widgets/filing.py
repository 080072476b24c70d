"""The buttons under a form: load and save a case, collect checks in a project, and write reports."""

from collections.abc import Callable
from itertools import islice
from pathlib import Path

import ipywidgets as w

from .. import checks
from ..core.errors import InputError
from ..core.kind import Kind
from ..core.sheet import Sheet
from ..files import case_file, disk, projects
from ..files.cases import PROJECT_KEYS, Case
from ..files.job_files import file_name
from ..files.jobs import Job
from ..render import reports
from ..render.blocks import Paragraph
from . import workspace
from .base import button, complaint, offer, paint, row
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
        self._upload = UploadButton("Load a case file", f".toml,.csv,{WORKBOOKS}", self._opened, self.status)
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
            "Replace in project": lambda: self._collect(replace=True),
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

    def _path(self) -> Path:
        return workspace.saved() / file_name(self.project.value, ".toml")

    def _job(self) -> Job:
        """The project file, with the title block as it is typed here. It must not be that of another job."""
        job, typed = Job(self._path()), {key: text for key, text in self._about().items() if text}
        for key in ("title", "job"):
            if (there := job.project.about.get(key)) and typed.get(key, there) != there:
                raise InputError(
                    f'{job.path.name} has the {key} "{there}". For another job, give another name under "Project file".'
                )
        job.describe({key: text for key, text in typed.items() if text != job.project.about.get(key)})
        return job

    def _collect(self, replace: bool = False) -> None:
        path, table = self._path(), self._table()
        if not path.exists():
            disk.make_folder(path.parent)
            disk.write(path, case_file.dumps([], self._about()).encode())
        job, id = self._job(), str(table.pop("id"))
        there = job.connections().get(id)
        if there and not replace:
            raise InputError(
                f'{path.name} already has a check {id!r}. Give this one another name, or press "Replace in project".'
            )
        if there and len(there.cases) > 1:
            raise InputError(f"{id!r} has several load cases in {path.name}. Change it in the workbench.")
        if there:
            job.edit(id, dict.fromkeys(job.tables(id)[0].keys() - {"id", "note"}) | table)
        else:
            job.add(id, str(table.pop("kind")), table)
        if job.fault:
            raise InputError(job.fault)
        told = f'Saved in {path.name} in the folder "saved", as its check no. {list(job.connections()).index(id) + 1}.'
        paint(self.status, [Paragraph(f"{told} The workbench opens that file as a job.")])

    def _project_report(self, suffix: str) -> None:
        if not self._path().exists():
            raise InputError(f'There is no {self._path().name} yet. Press "Add to project" first.')
        path = self._job().path
        offer(self.status, path.stem, suffix, reports.to_bytes(reports.build(projects.load(path))[0], suffix))

    def _opened(self) -> None:
        file = self._upload.file
        if file is None:
            return
        try:
            project = projects.parse(*file)
            cases = [case for case in islice(project.stated(), 1000) if self._is_of_this_kind(case)]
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
            self._load(case.resolved)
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
