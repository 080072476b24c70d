"""The revisions that a case file records as issued, and whether it has changed since the last."""

import hashlib
import json
from collections.abc import Callable
from typing import Any

from ..core.errors import InputError, Problem
from ..core.inputs import TEXT_LIMIT
from ..core.names import suggest
from .cases import Change, Project, Revision

_LABELS = ("name", "date", "note", "file", "digest")
Label = Callable[[str, object, list[Problem]], str]


def read(name: str, tables: object, label: Label) -> tuple[Revision, ...]:
    """`label` turns a value into text, or notes why it cannot."""
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(
            Problem("revision", "must be tables headed [[revision]]; the letter belongs in [project].", name)
        )
    return tuple(_revision(f"{name}, revision {n}", table, label) for n, table in enumerate(tables, 1))


def _revision(place: str, table: dict[str, Any], label: Label) -> Revision:
    keys = (*_LABELS, "changes")
    problems = [Problem(k[:60], f"not a key of [[revision]].{suggest(k, keys)}") for k in table if k not in keys]
    name, date, note, file, digest = (label(key, table.get(key, ""), problems) for key in _LABELS)
    if "name" not in table:
        problems.append(Problem("name", "missing; allowed: text such as A."))
    rows = table.get("changes", [])
    if not isinstance(rows, list) or not all(isinstance(row, list) and len(row) == 4 for row in rows):
        problems.append(Problem("changes", "must be a list of [check, what, before, now]."))
        rows = []
    changes = tuple(Change(*(label("changes", text, problems) for text in row)) for row in rows)
    if problems:
        raise InputError(*(problem._replace(place=place) for problem in problems))
    return Revision(name, date, note, file, digest, changes)


def row_of(change: Change) -> list[str]:
    texts = (change.check, change.what, change.before, change.after)
    return ["".join(c if c.isprintable() else " " for c in text[: TEXT_LIMIT // 3]) for text in texts]


def digest(project: Project) -> str:
    """A fingerprint of all that a report is made from. Comments, claims and the order of keys do not count."""
    about = {key: text for key, text in project.about.items() if key != "revision" and text}
    cases = [(case.id, case.load_case, case.kind, case.note, case.inputs) for case in project.stated()]
    forces = [project.forces.digest] if project.forces else []
    return hashlib.sha256(json.dumps([about, cases, *forces], sort_keys=True, default=str).encode()).hexdigest()[:16]


def outgrown(project: Project) -> Revision | None:
    """The issued revision that the title block names, if the job is no longer what was issued."""
    named = next((r for r in reversed(project.revisions) if r.name == project.about.get("revision")), None)
    return named if named and named.digest and named.digest != digest(project) else None
