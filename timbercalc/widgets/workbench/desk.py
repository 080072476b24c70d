"""What the pages of the workbench share: the open job, the way from page to page, and the bar above them."""

import logging
from collections.abc import Callable, Mapping
from functools import partial
from html import escape
from pathlib import Path
from typing import Any, Protocol
from urllib.parse import parse_qsl, urlencode

import anywidget
import ipywidgets as w
import traitlets

from ...core.errors import InputError, shown
from ...files.jobs import Job
from ...render import html
from ...render.blocks import Block, Paragraph
from .. import markup, workspace
from ..base import close, complaint, styled
from ..fields import mark
from ..panel import Panel, script

_PLACE = "place"
_OF_NO_JOB = ("jobs", "review")


class Page(Protocol):
    widget: Any

    @property
    def name(self) -> str:
        """In the trail above it."""

    def refresh(self) -> None:
        """Shows the job as it is now."""


class _Locator(anywidget.AnyWidget):
    _esm = script("workbench/locator.js")
    query = traitlets.Unicode().tag(sync=True)


def job_files() -> dict[str, Path]:
    """By their path from the notebooks' folder, the last changed first."""
    root = workspace.root()
    paths = [path for folder in (workspace.saved(), root) for path in folder.glob("*.toml") if path.is_file()]
    return {p.relative_to(root).as_posix(): p for p in sorted(paths, key=lambda p: -p.stat().st_mtime)}


class Desk:
    """`pages` make each page from the desk and the name of a check."""

    def __init__(self, pages: Mapping[str, Callable[["Desk", str], Page]], query: str) -> None:
        self._pages = pages
        self._job: Job | None = None
        self._message, self._busy = "", ""
        self._place = "jobs", ""
        self._left: Page | None = None
        self.bar, self._body, self._locator = styled(self.panel(), "tc-top"), styled(w.VBox(), "tc-page"), _Locator()
        self._locator.on_msg(lambda _, message, buffers: self._heard(message))
        self.children = self._locator, self.bar, self._body
        self.page = pages["jobs"](self, "")
        self._body.children = (self.page.widget,)
        place = dict(parse_qsl(query))
        self.attempt(lambda: self._visit(place if "page" in place else workspace.recall(_PLACE)))

    @property
    def job(self) -> Job:
        assert self._job
        return self._job

    def panel(self) -> Panel:
        return Panel(self.attempt, self.working)

    # Doing and telling

    def attempt(self, action: Callable[[], object]) -> None:
        """Does what the user asked for, and shows the outcome."""
        self._message, broken = "", False
        try:
            try:
                if self._job:
                    self._job.follow_forces()
                action()
            except InputError as error:
                self.say(*complaint(error, "That did not work."))
            self.page.refresh()
        except Exception as error:  # else the kernel would swallow it, and an old verdict would stand
            logging.getLogger(__name__).exception("The workbench failed")
            text = (
                f"timbercalc has a fault of its own ({type(error).__name__}: {error}). The results below do not count."
            )
            self.say(Paragraph(text, "bad"))
            broken = True
        mark(self._body, "tc-broken", broken)
        self._busy = ""
        self._paint()

    def say(self, *blocks: Block) -> None:
        self._message = html.fragment(blocks)

    def working(self, text: str) -> None:
        self._busy = text and markup.progress(text)
        self._paint()

    def counting(self, count: int) -> None:
        if count % 50 == 0:
            self.working(f"{count} checks done ...")

    # Moving

    def open(self, job: Job, page: str = "job") -> None:
        self._job = job
        self.go(page)

    def go(self, page: str, check: str = "") -> None:
        if page == "check" and check not in self.job.connections():
            page, check = "job", ""
        new = self._pages[page](self, check)
        if self._left:  # the page just left stays a while, for keystrokes that are still on their way
            close(self._left.widget)
        self._left, self.page, self._place = self.page, new, (page, check)
        new.refresh()
        self._body.children = (new.widget,)

    def _visit(self, place: Mapping[str, object]) -> None:
        page, name = str(place.get("page")), str(place.get("job"))
        if page not in self._pages or page in _OF_NO_JOB:
            self.go(page if page in self._pages else "jobs")
        elif path := job_files().get(name):
            if self._job is None or self._job.path != path or self._job.changed_elsewhere:
                self._job = Job(path)
            self.go(page, str(place.get("check", "")))
        else:
            self.go("jobs")
            self.say(Paragraph(f"The job {shown(name)} is no longer in its folder.", "open"))

    def _heard(self, message: dict[str, str]) -> None:
        if "query" in message:
            self.attempt(lambda: self._visit(dict(parse_qsl(message["query"]))))
        elif self._has_job and not self.job.fault and self.job.path.exists() and self.job.changed_elsewhere:
            self.attempt(self._catch_up)
        elif self._has_job and self.job.has_new_forces:
            self.attempt(lambda: self.say(Paragraph("The file of forces has changed, and is read again.", "open")))

    def _catch_up(self) -> None:
        self.job.reload()
        self.go(*self._place)
        self.say(
            Paragraph(f"{self.job.path.name} was changed in another tab or an editor. This is how it is now.", "open")
        )

    # The bar

    @property
    def _has_job(self) -> bool:
        return self._place[0] not in _OF_NO_JOB

    def _paint(self) -> None:
        bar, (page, check) = self.bar, self._place
        trail = [bar.button("All jobs", partial(self.go, "jobs"), class_="link")] * (page != "jobs")
        place, tools, warnings = {"page": page}, "", ""
        if self._has_job:
            place |= {"job": self.job.path.relative_to(workspace.root()).as_posix()} | (
                {"check": check} if check else {}
            )
            trail += [bar.button(self.job.title, partial(self.go, "job"), "Back to the job", class_="link")] * (
                page != "job"
            )
            tools, warnings = self._job_tools(), self._warnings()
        trail.append(f"<span>{escape(self.page.name)}</span>")
        told = f'<div role="status" class="told">{warnings}{self._message}{self._busy}</div>'
        bar.paint(f'<div class="trail"><nav>{" › ".join(trail)}</nav>{tools}</div>', told)
        if (query := urlencode(place)) != self._locator.query:
            self._locator.query = query
            workspace.remember(_PLACE, place)

    def _job_tools(self) -> str:
        job, bar = self.job, self.bar
        saved = '<b class="bad">Not saved</b>' if job.fault else f"<small>Saved in {escape(job.path.name)}</small>"
        undo = bar.button("Undo", job.undo, disabled=not job.to_undo, title=job.to_undo and f"Undo: {job.to_undo}")
        return markup.tools(saved, undo, bar.button("Redo", job.redo, disabled=not job.to_redo, title=job.to_redo))

    def _warnings(self) -> str:
        job, bar, found = self.job, self.bar, ""
        if job.fault:
            again = bar.button("Try again", job.save)
            found += f'<p class="banner bad">The last change is not saved. {escape(job.fault)} {again}</p>'
        if other := job.forked_from:
            text = (
                f"{other.name} was changed or removed by another tab or an editor, and is left as it is. "
                f"You now work in a copy with your changes, {job.path.name}."
            )
            theirs = bar.button(f"Open {other.name}", lambda: self.open(Job(other)), disabled=not other.exists())
            stay = bar.button("Stay in the copy", lambda: setattr(job, "forked_from", None))
            found += f'<p class="banner open">{escape(text)} {theirs} {stay}</p>'
        return found
