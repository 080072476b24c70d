"""Views that start from an uploaded file: the review of a submission, and a schedule."""

from collections.abc import Callable
from pathlib import Path

import ipywidgets as w

from .. import checks
from ..core.errors import InputError
from ..files import projects, results, spreadsheets
from ..files.results import Result
from ..render import front, reports
from ..render.blocks import Block, Document, Paragraph
from ..review import reviews, submissions
from .base import View, button, complaint, offer, paint, row
from .upload_button import WORKBOOKS, File, UploadButton


class _Uploading(View):
    _status: w.HTML

    def __init__(
        self, description: str, accept: str, controls: list[w.Widget], actions: dict[str, Callable[[], object]]
    ) -> None:
        self._upload = UploadButton(description, accept, self._chosen, self._status)
        self.upload, self._result = self._upload.widget, w.HTML()
        self._file: File | None = None
        self._text = "No file yet."
        self.buttons = {text: button(text, action, self._status) for text, action in actions.items()}
        super().__init__(row(self.upload, *controls), row(*self.buttons.values()), self._status, self._result)

    def __repr__(self) -> str:
        return self._text

    def open(self, name: str, content: bytes | str) -> None:
        """Takes a file as if it had been uploaded."""
        self._file = name, content.encode() if isinstance(content, str) else content
        self._refresh()

    def _chosen(self) -> None:
        if self._upload.file:
            self.open(*self._upload.file)

    def _refresh(self) -> None:
        self._status.value = ""
        if self._file:
            paint(self._result, [Paragraph(f"Working on {self._file[0]} ...")])
            try:
                blocks, self._text = self._examine(self._file)
            except InputError as error:
                blocks, self._text = complaint(error), str(error)
            paint(self._result, [Paragraph(f"File: {self._file[0]}"), *blocks])

    def _progress(self, count: int) -> None:
        if count % 100 == 0:
            paint(self._result, [Paragraph(f"Working ... {count} checks done.")])

    def _examine(self, file: File) -> tuple[list[Block], str]:
        raise NotImplementedError

    def _offer(self, tail: str, suffix: str, content: bytes) -> None:
        assert self._file
        offer(self._status, f"{Path(self._file[0]).stem}-{tail}", suffix, content)


class Reviewer(_Uploading):
    """Reviews an uploaded case file, schedule or report."""

    def __init__(self) -> None:
        accepted = f".toml,.csv,{WORKBOOKS},.pdf,.html"
        self._review: reviews.Review | None = None
        self._status = w.HTML()
        self._earlier = UploadButton("Earlier revision", accepted, self._refresh, self._status)
        self.earlier = self._earlier.widget
        self.tolerance = w.BoundedFloatText(
            0, min=0, max=20, step=0.5, description="Tolerance [%]", style={"description_width": "initial"}
        )
        self.tolerance.observe(lambda _: self._refresh(), "value")
        super().__init__(
            "Submission",
            accepted,
            [self.earlier, self.tolerance],
            {"Save review as PDF": lambda: self._save(".pdf"), "Save review as HTML": lambda: self._save(".html")},
        )

    def _examine(self, file: File) -> tuple[list[Block], str]:
        self._review = None
        earlier = self._earlier.file
        self._review = reviews.review(
            submissions.parse(*file), self.tolerance.value, earlier and submissions.parse(*earlier), self._progress
        )
        return reviews.summary(self._review), "\n".join(text for _, text in self._review.comments) or "No comments."

    def _save(self, suffix: str) -> None:
        if self._review is None:
            raise InputError("Upload a submission first.")
        self._offer("review", suffix, reports.to_bytes(reviews.document(self._review), suffix))


class Schedule(_Uploading):
    """Checks an uploaded schedule or case file, and hands out templates."""

    def __init__(self) -> None:
        self._done: tuple[Document, list[Result]] | None = None
        self.kind = w.Dropdown(options=checks.ALL, description="Template for")
        self._status = w.HTML()
        self._products = UploadButton("Own products", f".csv,{WORKBOOKS}", self._refresh, self._status)
        self.products = self._products.widget
        super().__init__(
            "Schedule or case file",
            f".toml,.csv,{WORKBOOKS}",
            [self.products, self.kind],
            {
                "Save results as XLSX": lambda: self._save(".xlsx"),
                "Save report as PDF": lambda: self._save(".pdf"),
                "Save report as HTML": lambda: self._save(".html"),
                "Save template": self._template,
            },
        )

    def _examine(self, file: File) -> tuple[list[Block], str]:
        self._done = None
        products = self._products.file
        project = projects.parse(*file, products and products[1])
        self._done = reports.build(project, self._progress)
        found = self._done[1]
        blocks = [*map(Paragraph, project.notices), *front.summary(found, {})]
        return blocks, "\n".join(f"{r.id} {r.load_case}: {r.verdict}" for r in found[:20])

    def _save(self, suffix: str) -> None:
        if self._done is None:
            raise InputError("Upload a schedule first.")
        document, found = self._done
        self._offer(
            "results",
            suffix,
            spreadsheets.to_xlsx(*results.table(found)) if suffix == ".xlsx" else reports.to_bytes(document, suffix),
        )

    def _template(self) -> None:
        offer(self._status, f"{self.kind.value}-template", ".xlsx", spreadsheets.template(checks.find(self.kind.value)))
