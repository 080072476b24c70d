"""The cell magic %%calculation: the cell's lines as a sheet, and if wanted as a check of a job."""

import shlex
from collections.abc import Mapping
from typing import Any

from .. import api, checks
from ..core.errors import InputError, Problem, shown
from ..core.sheet import Sheet
from ..files import jobs
from ..files.job_files import file_name
from . import workspace

_OPTIONS = ("--job", "--id", "--uses")
_USAGE = 'Write %%calculation [--job NAME --id ID] [--uses ID], with quotes around spaces: --id "Roof loads".'


def register(shell: Any) -> None:
    def calculation(line: str, cell: str) -> api.Sheet:
        """Your own lines as a sheet: %%calculation [--job NAME --id ID] [--uses ID]

        With --job, the check is added to saved/NAME.toml, or replaces the one of that id, and --uses names an earlier
        check of the job. Without it, --uses names a variable that holds a sheet.
        """
        return run(line, cell, shell.user_ns)

    calculation._ipython_magic_no_var_expand = True  # type: ignore[attr-defined]  # else IPython evaluates {...}
    shell.register_magic_function(calculation, "cell")


def run(line: str, cell: str, variables: Mapping[str, object]) -> api.Sheet:
    options = _options(line)
    id, uses = options.get("--id", ""), options.get("--uses")
    if "--job" in options:
        return api.check(checks.CALCULATION, id=id, **_filed(options["--job"], id, cell, uses))
    if uses is not None and not isinstance(variables.get(uses), Sheet):
        raise InputError(Problem("--uses", f"{shown(uses)} is no variable that holds a sheet of timbercalc.check."))
    return api.check(checks.CALCULATION, id=id, lines=cell, uses=uses and variables[uses])


def _options(line: str) -> dict[str, str]:
    try:
        words = shlex.split(line)
        options = dict(zip(words[::2], map(str.strip, words[1::2]), strict=True))
    except ValueError:
        raise InputError(_USAGE) from None
    if options.keys() - _OPTIONS or not all(options.values()) or ("--job" in options and "--id" not in options):
        raise InputError(_USAGE)
    return options


def _filed(name: str, id: str, lines: str, uses: str | None) -> dict[str, Any]:
    """Puts the check into the job, and returns its inputs. Lines that cannot be used leave the job as it was."""
    folder, title = workspace.saved(), name.removesuffix(".toml")
    names = title.casefold(), file_name(title, "", "job").casefold()
    path = next((path for path in sorted(folder.glob("*.toml")) if path.stem.casefold() in names), None)
    job = jobs.Job(path) if path else jobs.start(folder, title)
    try:
        _put(job, id, {"uses": uses, "lines": lines})
        case = job.connections()[id].cases[0]
        case.run()
        if job.fault:
            raise InputError(job.fault)
    except InputError:
        if path:
            job.undo()
        else:
            job.path.unlink()
        raise
    print(f"{id} is saved in the job saved/{job.path.name}.")
    return case.resolved


def _put(job: jobs.Job, id: str, inputs: jobs.Changes) -> None:
    present = job.connections().get(id)
    if present is None:
        job.add(id, checks.CALCULATION, inputs)
    elif jobs.kind_name(present.cases[0]) == checks.CALCULATION and len(present.cases) == 1:
        job.edit(id, inputs)
    else:
        raise InputError(Problem("--id", f"{shown(id)} is a connection, or has several load cases; give another id."))
