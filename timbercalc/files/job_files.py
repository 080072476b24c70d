"""A job's file: each change is saved at once, can be undone, and never replaces what someone else has written."""

import re
import time
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from ..core.errors import InputError
from . import case_file, disk, encodings, projects, toml_parts
from .cases import Project
from .toml_parts import Part

_MOST_UNDONE = 200
_PAUSE = 3  # s


def file_name(text: str, suffix: str, fallback: str = "check") -> str:
    """A name that every system allows."""
    name = re.sub(r"[^\w-]+", "-", text).strip("-")[:60] or fallback
    return f"{name}_{suffix}" if disk.DEVICE.fullmatch(name) else f"{name}{suffix}"


def free_path(folder: Path, text: str, suffix: str, fallback: str = "check") -> Path:
    """A name in `folder` that is not taken, whatever its case. Makes the folder."""
    disk.make_folder(folder)
    taken = {path.name.casefold() for path in folder.iterdir()}
    stem = file_name(text, "", fallback)
    names: Iterator[str] = (f"{stem}{suffix}" if i == 1 else f"{stem[:50]}-{i}{suffix}" for i in count(1))
    return folder / next(name for name in names if name.casefold() not in taken)


class JobFile:
    """`fault` says why the last change is not on disk. `forked_from` is the file that was left to another writer."""

    def __init__(self, path: Path) -> None:
        self.path, self.fault = path, ""
        self.forked_from: Path | None = None
        self.reload()

    def reload(self) -> None:
        content = disk.read(self.path)
        self.project = self._read(content)
        text = encodings.decode(self.path.name, content)[0].replace("\u00a0", " ")
        self._on_disk, self._newline = content, "\r\n" if b"\r" in content else "\n"
        self.parts = _under_headers(toml_parts.split(text))
        self.forget_history()

    def forget_history(self) -> None:
        self._undone: list[tuple[str, list[Part]]] = []
        self._done: list[tuple[str, list[Part]]] = []
        self._typing: object = None
        self._typed_at = 0.0

    def _read(self, content: bytes) -> Project:
        return projects.beside(case_file.read(self.path.name, content, may_be_empty=True), self.path)

    def project_of(self, parts: list[Part]) -> Project:
        """Raises InputError if these parts make no case file."""
        return self._read(toml_parts.join(parts).replace("\n", self._newline).encode())

    @property
    def has_new_forces(self) -> bool:
        return bool(self.project.forces and self.project.forces.is_outdated)

    def follow_forces(self) -> None:
        """An analysis may write its file again while the job is open."""
        if self.has_new_forces:
            # A page knows by new parts that its results are old.
            self.project, self.parts = self._read(self.project.content), list(self.parts)

    @property
    def changed_elsewhere(self) -> bool:
        return not self.path.exists() or disk.read(self.path) != self._on_disk

    def change(self, what: str, parts: list[Part], typing: object = None) -> None:
        """Changes with the same `typing` are undone as one, unless there is a pause between them."""
        if parts != self.parts:
            before = self.parts
            self._take(parts)
            if typing is None or typing != self._typing or time.monotonic() > self._typed_at + _PAUSE:
                self._done = [*self._done[-_MOST_UNDONE:], (what, before)]
            self._undone, self._typing, self._typed_at = [], typing, time.monotonic()

    def _take(self, parts: list[Part]) -> None:
        self.project, self.parts = self.project_of(parts), parts
        self.save()

    def save(self) -> None:
        """If the file has changed since it was read, the job goes on in a copy."""
        try:
            path = self.path
            if self.changed_elsewhere:
                path = free_path(path.parent, f"{path.stem[:40]}-my-changes", ".toml")
            disk.write(path, self.project.content)
        except InputError as error:
            self.fault = str(error)
            return
        self._on_disk, self.fault = self.project.content, ""
        if path != self.path:
            self.forked_from, self.path = self.path, path
            self.project = self._read(self._on_disk)

    @property
    def to_undo(self) -> str:
        return self._done[-1][0] if self._done else ""

    @property
    def to_redo(self) -> str:
        return self._undone[-1][0] if self._undone else ""

    def undo(self) -> None:
        self._step(self._done, self._undone)

    def redo(self) -> None:
        self._step(self._undone, self._done)

    def _step(self, source: list[tuple[str, list[Part]]], target: list[tuple[str, list[Part]]]) -> None:
        if source:
            (what, parts), present = source[-1], self.parts
            self._take(parts)
            source.pop()
            target.append((what, present))
            self._typing = None


def _under_headers(parts: list[Part]) -> list[Part]:
    """Gives tables that are written as `check = [{...}]` a header each."""
    for name in ("check", "revision"):
        if (tables := parts[0].table.get(name)) is not None:
            parts = [parts[0].changed({name: None}), *parts[1:], *(toml_parts.new(f"[[{name}]]", t) for t in tables)]
    return parts
