"""The TOML case file."""

import datetime
import re
import tomllib
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, cast

import tomli_w

from .. import checks
from ..core.errors import InputError, Problem, shown
from ..core.inputs import TEXT_LIMIT
from ..core.kind import Kind
from ..core.names import suggest
from ..core.sheet import Sheet
from ..core.sources import Used
from ..loads import actions, senses
from . import disk, encodings, history, links
from .cases import CLAIM, LABELS, PROJECT_KEYS, PROJECT_SETTINGS, Case, Project
from .forces import mapping

FORMAT = 1
MAX_BYTES = 5 * disk.MEGABYTE
_TOP = ("format", "project", "defaults", "check", "products", actions.FORCES, mapping.KEY, "revision")
_DEEP_KEY = re.compile(r"^[^=#\n]{1000}", re.MULTILINE)  # tomllib is quadratic in the length of a dotted key


def read(name: str, content: bytes, may_be_empty: bool = False) -> Project:
    """A job that was just started `may_be_empty`."""
    disk.limit_size(name, len(content), MAX_BYTES)
    text, remark = encodings.decode(name, content)
    spaced = text.replace("\u00a0", " ")  # text that is copied from a web page or from Word has such spaces
    if _DEEP_KEY.search(text):
        raise disk.fault(name, "not a case file: a line has over 1000 characters before its = sign.")
    try:
        document = tomllib.loads(spaced, parse_float=Decimal)  # a claim keeps the digits it was given to
    except (ValueError, RecursionError, ArithmeticError) as error:
        raise disk.fault(
            name,
            f"not valid TOML: {str(error)[:200]}. Write decimals with a point, and put text and "
            'quantities with a unit in straight quotes: "12.5 kN".',
        ) from None
    _check_frame(name, document, may_be_empty)
    about = _about(name, document.get("project", {}))
    cases = [
        _case(name, number, table, document.get("defaults", {}))
        for number, table in enumerate(document.get("check", []), 1)
    ]
    columns = mapping.read(name, document.get(mapping.KEY, {}))
    forces = None
    if document.get(actions.FORCES):
        from .forces.force_file import ForceFile

        forces = ForceFile(document[actions.FORCES], columns)
    seen = set()
    for case in cases:
        case.forces = forces
        if (case.id, case.load_case) in seen:
            case.problems.append(Problem("id", f"{shown(case.id)} stands twice; give another id, or each a load_case."))
        seen.add((case.id, case.load_case))
    project = Project(name, content, links.linked(lambda: iter(cases)), False, about, document.get("products", ""))
    project.forces = forces
    project.revisions = history.read(name, document.get("revision", []), _label)
    if remark:
        project.notices.add("encoding", name, remark)
    return project


def _check_frame(name: str, document: dict[str, Any], may_be_empty: bool) -> None:
    problems = [
        Problem(key[:60], f"not a part of a case file.{suggest(key, _TOP)}") for key in document if key not in _TOP
    ]
    version = document.get("format")
    if type(version) not in (int, str) or version not in (FORMAT, str(FORMAT)):
        found = "missing" if version is None else f"{shown(version)} is not known to this version of timbercalc"
        problems.append(Problem("format", f"{found}; allowed: format = {FORMAT}, as the first line."))
    for key, form, wanted in (
        ("project", dict, "a table, [project]"),
        ("defaults", dict, "a table, [defaults]"),
        ("products", str, "the name of a CSV file"),
        (actions.FORCES, str, "the name of a workbook or a CSV file"),
    ):
        if not isinstance(document.get(key, form()), form):
            problems.append(Problem(key, f"must be {wanted}."))
    tables = document.get("check", [])
    if not (isinstance(tables, list) and (tables or may_be_empty) and all(isinstance(table, dict) for table in tables)):
        problems.append(Problem("check", "at least one table headed [[check]] is needed."))
    if isinstance(defaults := document.get("defaults", {}), dict) and defaults:
        known = {key for kind in checks.kinds().values() for key in kind.inputs} | {
            "kind",
            actions.ACTION,
            *actions.SETTINGS.inputs,
        }
        problems += _default_actions(defaults.get(actions.ACTION, []), known)
        problems += [
            Problem(key[:60], f"in [defaults], not an input of any kind.{suggest(key, known)}")
            for key in defaults
            if key not in known
        ]
    if problems:
        raise InputError(*(problem._replace(place=name) for problem in problems))


def _default_actions(tables: object, inputs: set[str]) -> list[Problem]:
    """A check passes over the loads of other kinds, so one that no kind has would be lost in silence."""
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        return [Problem(actions.ACTION, "in [defaults], must be tables headed [[defaults.action]].")]
    known = {senses.twin(name) for name in inputs if name.endswith("_Ed")} | {
        "name",
        "type",
        "load_duration",
        "psi_0",
        "group",
    }
    unknown = dict.fromkeys(key for table in tables for key in table if key not in known)
    return [
        Problem(key[:60], f"in [[defaults.action]], not a key of an action.{suggest(key, known)}") for key in unknown
    ]


def _label(key: str, value: object, problems: list[Problem]) -> str:
    printable = isinstance(value, str | Decimal | datetime.date) or (type(value) is int and abs(value) < 10**30)
    if printable and len(str(value)) <= TEXT_LIMIT:
        return str(value)
    problems.append(Problem(key, f"{shown(value)} cannot be used; allowed: text of up to {TEXT_LIMIT} characters."))
    return ""


def _about(name: str, table: dict[str, Any]) -> dict[str, str]:
    keys = (*PROJECT_KEYS, *PROJECT_SETTINGS)
    problems = [Problem(key[:60], f"not a key of [project].{suggest(key, keys)}") for key in table if key not in keys]
    about = {key: _label(key, value, problems) for key, value in table.items()}
    if about.get("decimal", "") not in ("", ".", ","):
        problems.append(Problem("decimal", f'{shown(about["decimal"])} cannot be used; allowed: "." or ",".'))
    if problems:
        raise InputError(*(problem._replace(place=f"{name}, [project]") for problem in problems))
    return about


def _case(name: str, number: int, table: dict[str, Any], defaults: dict[str, Any]) -> Case:
    problems: list[Problem] = []
    id, load_case, note = (_label(key, table.get(key, ""), problems) for key in ("id", "load_case", "note"))
    kind = table.get("kind", defaults.get("kind"))
    own = {key: value for key, value in table.items() if key not in LABELS and not key.startswith(CLAIM)}
    try:
        inputs = _with_defaults(checks.find(kind), own, defaults)
    except InputError:
        inputs = own  # running the case reports the kind
    claims = {key.removeprefix(CLAIM): value for key, value in table.items() if key.startswith(CLAIM)}
    place = f"{name}, check {number}" + (f" ({shown(id)})" if id else "")
    return Case(place, id or f"check {number}", kind, inputs, claims, load_case, note, problems)


def _with_defaults(kind: Kind, own: dict[str, object], defaults: dict[str, Any]) -> dict[str, object]:
    """A check with actions or forces takes no design load from the defaults."""
    own = own | actions.with_defaults(kind, own, defaults)
    is_combined = actions.ACTION in own or actions.FORCES in own
    return {k: v for k, v in defaults.items() if k in kind.inputs and not (is_combined and kind.inputs[k].load)} | own


def dumps(tables: Iterable[Mapping[str, object]], about: Mapping[str, str] | None = None) -> str:
    """A case file with these checks, each a mapping with `kind`, the inputs and optionally `id`."""
    text = f"format = {FORMAT}\n"
    if filled := {key: value for key, value in (about or {}).items() if value}:
        text += f"\n[project]\n{tomli_w.dumps(filled)}"
    return appended(text, *tables)


def appended(text: str, *tables: Mapping[str, object]) -> str:
    return text + "".join(f"\n{_check_text(table)}" for table in tables)


def _check_text(table: Mapping[str, object]) -> str:
    nested = {key: table[key] for key in (actions.ACTION, actions.FORCES) if isinstance(table.get(key), list | dict)}
    flat = {key: value for key, value in table.items() if key not in nested}
    text = f"[[check]]\n{tomli_w.dumps(flat, multiline_strings=True)}"
    for key, value in nested.items():
        header, parts = (f"[[check.{key}]]", value) if isinstance(value, list) else (f"[check.{key}]", [value])
        text += "".join(f"\n{header}\n{tomli_w.dumps(cast(dict[str, Any], part))}" for part in parts)
    return text


def table_of(sheet: Sheet) -> dict[str, object]:
    """The check that gives this sheet, with bare numbers."""
    if sheet.combined_from:
        return {"id": sheet.combined_from[0] or "1", "kind": sheet.kind, **sheet.combined_from[1]}
    table: dict[str, object] = {"id": sheet.id or "1", "kind": sheet.kind}
    for name, described in sheet.description.inputs.items():
        value = sheet.given.get(name)
        if isinstance(value, float):
            bare = float(f"{value / described.scale:.15g}")
            table[name] = int(bare) if bare.is_integer() else bare
        elif value is not None:
            table[name] = str(value) if isinstance(value, Used) else value
    return table


def tables_of(sheet: Sheet) -> list[dict[str, object]]:
    """The check that gives this sheet, after those that it uses."""
    tables = [table_of(sheet)]
    while isinstance(used := sheet.given.get("uses"), Used):
        sheet, id = used.sheet, str(used)
        while any(table["id"] == id for table in tables):
            id += "'"
        tables[0]["uses"] = id
        tables.insert(0, table_of(sheet) | {"id": id})
    return tables


def starter(kind: Kind) -> str:
    """The kind's example as a commented case file. It is ASCII, so that it survives any console."""
    lines = [
        f"# {kind.summary}",
        '# A bare number has the unit shown. A quantity may carry its own: "12500 N".',
        "# The figures are an example only. Lines that begin with # are optional inputs.",
        f"format = {FORMAT}",
        "",
        "[project]",
        *(f'{key} = "{kind.title * (key == "title")}"' for key in PROJECT_KEYS),
        "",
        "[[check]]",
        'id = "1"',
        f'kind = "{kind.name}"',
    ]
    group = ""
    for name, described in kind.inputs.items():
        if described.group != group:
            group = described.group
            lines += ["", f"# --- {group}"]
        value = kind.example.get(name, described.default)
        entry = f"{name} =" if value is None else tomli_w.dumps({name: value}, multiline_strings=True).strip()
        unit = f" [{described.unit}]" if described.unit else ""
        choices = (
            f" One of: {described.allowed}." if described.form == "choice" and len(described.options) <= 12 else ""
        )
        lines.append(
            f"{'' if name in kind.example else '# '}{entry}".ljust(33)
            + f" # {described.title}{unit}.{choices} {described.help}".rstrip()
        )
    return "\n".join(lines).translate(_ASCII) + "\n"


_ASCII = str.maketrans({"²": "2", "³": "3", "°": "deg", "γ": "gamma", "α": "alpha"})
