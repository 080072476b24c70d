"""A case file as a job: its connections, each with its load cases, and the edits that can be made to them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import count
from pathlib import Path, PureWindowsPath

from .. import checks
from ..core.errors import InputError, Problem, shown
from ..core.inputs import TEXT_LIMIT, Input
from . import case_file, disk, encodings, projects, references, toml_parts
from .cases import CLAIM, Case, Project
from .job_files import JobFile, free_path
from .toml_parts import Part

MAX_CHECKS = 2000
_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,9})(\.[0-9]{1,9})?")
Changes = Mapping[str, object]  # None removes a key


@dataclass
class Connection:
    """The checks of one id and kind. `key` is the id, unless two kinds share it. `at` are their parts of the file."""

    key: str
    cases: list[Case]
    at: list[int]

    @property
    def id(self) -> str:
        return self.cases[0].id


def as_written(described: Input, value: object) -> object:
    """A typed number goes into the file as a number. All else stays text, also if it is unfinished or wrong."""
    is_number = described.numeric and isinstance(value, str) and _NUMBER.fullmatch(value)
    return Decimal(str(value)) if is_number else value


def start(folder: Path, title: str) -> "Job":
    content = case_file.dumps([], {"title": title}).encode()
    case_file.read("The job", content, may_be_empty=True)
    disk.write(path := free_path(folder, title, ".toml", "job"), content)
    return Job(path)


def copy(source: "Job", folder: Path, title: str) -> "Job":
    """A new job with the same checks. It has no revisions yet."""
    parts = [part for part in source.parts if part.name != "revision"]
    parts = _with_table(parts, "project", {"title": title, "job": None, "revision": None, "date": None})
    content = source.project_of(parts).content
    path = free_path(folder, title, ".toml", "job")
    for companion in source.project.paths[1:]:
        if not (target := folder / companion.name).exists():
            disk.write(target, disk.read(companion))
        elif disk.read(target) != disk.read(companion):
            raise disk.fault(companion.name, f"the folder {folder.name!r} has another file of this name.")
    disk.write(path, content)
    return Job(path)


def receive(folder: Path, name: str, content: bytes) -> tuple["Job", list[str]]:
    """A job from an uploaded case file or schedule, and what the user should know of it."""
    stem, remarks = PureWindowsPath(name).stem, []
    if not name.lower().endswith(".toml"):
        schedule, job = projects.parse(name, content), start(folder, stem)
        try:
            return job, job.take_in(schedule)
        except InputError:
            job.path.unlink()
            raise
    project = case_file.read(name, content, may_be_empty=True)
    # A file of the same name in this folder may be another one.
    named = list(filter(None, [project.products_name, project.about.get("logo")]))
    if named or project.forces:
        head, *rest = toml_parts.split(encodings.decode(name, content)[0].replace("\u00a0", " "))
        content = toml_parts.join(
            _with_table([head.changed({"products": None, "forces": None}), *rest], "project", {"logo": None})
        ).encode()
    if named:
        remarks.append(f"It names {' and '.join(map(shown, named))}. Add that under Title block and defaults.")
    if project.forces:
        remarks.append(f"It names {shown(project.forces.name)}. Add that under Forces.")
    disk.write(path := free_path(folder, stem, ".toml", "job"), content)
    return Job(path), remarks


def _with_table(parts: list[Part], name: str, changes: Changes) -> list[Part]:
    """Changes [project] or [defaults], wherever it is written."""
    parts = list(parts)
    at = next((i for i, part in enumerate(parts) if part.name == name), None)
    if at is not None:
        parts[at] = parts[at].changed(changes)
    elif name in parts[0].table:
        parts[0] = parts[0].changed(changes, inside=name)
    else:
        parts.insert(1 + (len(parts) > 1 and parts[1].name == "project"), toml_parts.new(f"[{name}]", changes))
    return parts


def _free(wanted: str, taken: Iterable[str]) -> str:
    used, stem = set(taken), re.sub(r" \d+$", "", wanted)[: TEXT_LIMIT - 10]
    return wanted if wanted not in used else next(name for i in count(2) if (name := f"{stem} {i}") not in used)


class Job(JobFile):
    def reload(self) -> None:
        super().reload()
        # A check without an id is known by its place, which an edit may change.
        for at, case in zip(self._checks(), self.project.stated(), strict=True):
            if case.id.startswith("check ") and not self.parts[at].table.get("id"):
                self.parts[at] = self.parts[at].changed({"id": case.id})

    def _checks(self) -> list[int]:
        return [at for at, part in enumerate(self.parts) if part.name == "check"]

    @property
    def title(self) -> str:
        return self.project.about.get("title") or self.path.stem

    @property
    def defaults(self) -> dict[str, object]:
        table = next((part.table for part in self.parts if part.name == "defaults"), None)
        return dict(self.parts[0].table.get("defaults", {})) if table is None else table

    def connections(self) -> dict[str, Connection]:
        found: dict[str, Connection] = {}
        by_kind: dict[tuple[str, str], Connection] = {}
        for at, case in zip(self._checks(), self.project.stated(), strict=True):
            if (identity := (case.id, kind_name(case))) not in by_kind:
                key = case.id if case.id not in found else _free(f"{case.id} ({identity[1]})", found)
                found[key] = by_kind[identity] = Connection(key, [], [])
            by_kind[identity].cases.append(case)
            by_kind[identity].at.append(at)
        return found

    def tables(self, key: str) -> list[dict[str, object]]:
        """Each load case as it is written, without the defaults."""
        return [self.parts[at].table for at in self.connections()[key].at]

    # The job as a whole

    def describe(self, changes: Changes, table: str = "project") -> None:
        """Changes the title block, or with `table="defaults"` the defaults."""
        if changes:
            self.change(f"change of {', '.join(changes)}", _with_table(self.parts, table, changes), (table, *changes))

    def follow_default(self, key: str) -> None:
        """Takes each check's own value out."""
        parts = [p.changed({key: None}) if p.name == "check" and key in p.table else p for p in self.parts]
        self.change(f"change of {key} in all checks", parts)

    def attach(self, key: str, name: str, content: bytes, table: str = "") -> None:
        """Puts a file beside the job, and names it under `key`."""
        path = free_path(self.path.parent, Path(name).stem, Path(name).suffix.lower())
        disk.write(path, content)
        parts = self.parts
        named = (
            _with_table(parts, table, {key: path.name}) if table else [parts[0].changed({key: path.name}), *parts[1:]]
        )
        try:
            self.change(f"change of {key}", named)
        except InputError:
            path.unlink()
            raise

    def with_revision(self, revision: Changes) -> list[Part]:
        """The file as it will be once this revision is issued."""
        about = {"revision": revision["name"], "date": revision["date"]}
        return [*_with_table(self.parts, "project", about), toml_parts.new("[[revision]]", revision)]

    # Connections

    def _inserted(self, new: Sequence[Part], after: int | None = None) -> list[Part]:
        if len(self._checks()) + len(new) > MAX_CHECKS:
            raise InputError(f"A job takes up to {MAX_CHECKS} checks. The command check takes longer schedules.")
        at = 1 + (max(i for i, p in enumerate(self.parts) if p.name != "revision") if after is None else after)
        return [*self.parts[:at], *new, *self.parts[at:]]

    def add(self, id: str, kind: str, inputs: Changes) -> str:
        """Returns the id, which is numbered if it was taken."""
        id = _free(id, self.connections())
        self.change(f"adding {id}", self._inserted([toml_parts.new("[[check]]", {"id": id, "kind": kind, **inputs})]))
        return id

    def edit(self, key: str, changes: Changes, load_case: int | None = None, typed: object = False) -> None:
        """Changes one load case, or all of them. What is `typed` in the field that it names is undone as one."""
        parts, at = list(self.parts), self.connections()[key].at
        for i in at if load_case is None else [at[load_case]]:
            parts[i] = parts[i].changed(changes)
        names = ", ".join(list(changes)[:3]) + ", ..." * (len(changes) > 3)
        self.change(f"change of {names} in {key}", parts, (key, load_case, typed, *changes) if typed else None)

    def rename(self, key: str, id: str) -> None:
        if not id or len(id) > TEXT_LIMIT:
            raise InputError(Problem("Name", f"{shown(id)} cannot be used; allowed: 1 to {TEXT_LIMIT} characters."))
        if id != key and id in self.connections():
            raise InputError(Problem("Name", f"another check is called {shown(id)}; give a name that is free."))
        connection, parts = self.connections()[key], list(self.parts)
        for at, case in zip(self._checks(), self.project.stated(), strict=True):
            changes = references.renamed(case.kind, case.inputs, {connection.id: id} if key == connection.id else {})
            if inherited := {name: changes.pop(name) for name in list(changes) if name not in parts[at].table}:
                parts = _with_table(parts, "defaults", inherited)
            if changes := changes | ({"id": id} if at in connection.at else {}):
                parts[at] = parts[at].changed(changes)
        self.change(f"change of id in {key}", parts)

    def duplicate(self, key: str) -> str:
        connection = self.connections()[key]
        id = _free(connection.id, self.connections())
        copies = [self.parts[at].changed({"id": id}) for at in connection.at]
        self.change(f"duplicating {key}", self._inserted(copies, connection.at[-1]))
        return id

    def delete(self, key: str) -> None:
        gone = self.connections()[key].at
        self.change(f"deleting {key}", [part for at, part in enumerate(self.parts) if at not in gone])

    def move(self, key: str, by: int) -> None:
        connections = self.connections()
        order = list(connections)
        place = order.index(key)
        order.insert(max(0, place + by), order.pop(place))
        moved = iter([self.parts[at] for other in order for at in connections[other].at])
        self.change(f"moving {key}", [next(moved) if part.name == "check" else part for part in self.parts])

    def add_load_case(self, key: str, without: Iterable[str]) -> None:
        """Another like the last one, but `without` these inputs and any claims."""
        connection = self.connections()[key]
        names = [case.load_case or "Case 1" for case in connection.cases]
        last = self.parts[connection.at[-1]].table
        dropped = {*without, "load_case", *(name for name in last if name.startswith(CLAIM))}
        head = {"id": connection.id, "load_case": _free(f"Case {len(names) + 1}", names)}
        new = toml_parts.new("[[check]]", head | {name: value for name, value in last.items() if name not in dropped})
        parts = self._inserted([new], connection.at[-1])
        if len(names) == 1:
            parts[connection.at[0]] = parts[connection.at[0]].changed({"load_case": names[0]})
        self.change(f"adding a load case to {key}", parts)

    def delete_load_case(self, key: str, load_case: int) -> None:
        gone = self.connections()[key].at[load_case]
        self.change(f"deleting a load case of {key}", [part for at, part in enumerate(self.parts) if at != gone])

    def take_in(self, other: Project) -> list[str]:
        """Adds all checks of a schedule or case file, or none. Returns what the user should know of it."""
        cases = [case for case, _ in zip(other.stated(), range(MAX_CHECKS + 1), strict=False)]
        if problems := [case.locate(problem) for case in cases for problem in case.problems]:
            raise InputError(*problems)
        taken, remarks = set(self.connections()), list(other.notices)
        ids: dict[tuple[str, str], str] = {}
        seen, parts = set(), []
        for case in cases:
            if (case.sheet, case.id) not in ids or (case.sheet, case.id, case.load_case) in seen:
                taken.add(id := _free(case.id, taken))
                ids[case.sheet, case.id] = id
                remarks += [f"{case.place}: the name {shown(case.id)} is taken, so it is now {shown(id)}."] * (
                    id != case.id
                )
            seen.add((case.sheet, case.id, case.load_case))
            read = [source.case for link in case.links.values() for source in link.sources]
            follow = references.renamed(case.kind, case.inputs, {c.id: ids[c.sheet, c.id] for c in read})
            parts.append(_part_of(replace(case, inputs=case.inputs | follow), ids[case.sheet, case.id]))
        self.change(f"importing {other.name}", self._inserted(parts))
        if filled := [k for k in self.defaults if any(k in _inputs_of(c) and k not in c.inputs for c in cases)]:
            remarks.append(f"Where the file gives none, this job's default counts for: {', '.join(filled)}.")
        if other.forces:
            remarks.append(f"Its checks take their forces from this job's table, not from {shown(other.forces.name)}.")
        return remarks


def _inputs_of(case: Case) -> Mapping[str, Input]:
    name = kind_name(case)
    return checks.find(name).inputs if name in checks.kinds() else {}


def kind_name(case: Case) -> str:
    try:
        return checks.find(case.kind).name
    except InputError:
        return str(case.kind)


def _part_of(case: Case, id: str) -> Part:
    """The user's own columns become comments."""
    labels = {"id": id, "load_case": case.load_case or None, "kind": kind_name(case), "note": case.note or None}
    claims = {CLAIM + symbol: value for symbol, value in case.claims.items()}
    part = toml_parts.new("[[check]]", labels | case.inputs | claims)
    own = (f"{heading}: {text}" for heading, text in case.extra.items() if text)
    comments = "".join(f"# {''.join(c if c.isprintable() else ' ' for c in text)}\n" for text in own)
    return part._replace(text=comments + part.text)
