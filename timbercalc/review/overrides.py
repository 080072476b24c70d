"""The submitter's own figures and statements, and whether the verdict rests on them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from .. import checks
from ..core.errors import InputError
from ..core.numbers import ratio
from ..core.resources import source
from ..core.sheet import FAIL, OUTSIDE, Figure, Sheet
from ..files.cases import Case
from ..loads.actions import ACTION, SETTINGS
from ..loads.loadings import Loading
from ..rules.en1990 import combinations as en1990

_OF_AN_ACTION = ("psi_0", "load_duration")


def listed(case: Case, sheet: Sheet) -> list[Figure]:
    kind = checks.find(sheet.kind)
    typed = [name for name in sheet.given if not case.whole or name in case.whole.resolved]
    found = [figure for figure in sheet.figures.values() if figure.by_user]
    found += [
        Figure(name, kind.inputs[name].title, sheet.given[name], "", "the default", True, kind.defaults[name])
        for name in typed
        if kind.inputs[name].statement and sheet.given[name] != kind.defaults.get(name, sheet.given[name])
    ]
    if case.loading:
        stated = (name for name in ("contact", "reversal_elsewhere") if getattr(case.loading.settings, name))
        found += _of_actions(case.loading)
        found += [Figure(name, SETTINGS.inputs[name].title, True, "", "the default", True, False) for name in stated]
    return found


def _of_actions(loading: Loading) -> Iterator[Figure]:
    annex = loading.settings.scheme.annex
    for action in loading.demand.actions:
        row = en1990.duration_row(annex, action.type)
        if action.duration != row["duration"]:
            name = f"load_duration of {action.name}"
            yield Figure(name, "Load duration", action.duration, "", source(row), True, row["duration"])
        if action.psi_0 is not None:
            row = en1990.psi_row(annex, action.type)
            if action.psi_0 != (tabled := float(row["psi_0"])):
                yield Figure(
                    f"psi_0 of {action.name}", "Combination factor", action.psi_0, "", source(row), True, tabled
                )


def rests_on(case: Case, sheet: Sheet, overrides: list[Figure]) -> list[str]:
    """A comment, if the check fails with the tables' figures. Another combination may govern it then."""
    own = [figure.name for figure in overrides if figure.tabled is not None and figure.name in sheet.given]
    inputs = {key: value for key, value in (case.whole or case).resolved.items() if key not in own}
    if case.loading and isinstance(tables := inputs.get(ACTION), list):
        own += [figure.name for figure in _of_actions(case.loading)]
        inputs[ACTION] = [_tabled(table) for table in tables]
    if not own or sheet.verdict in (FAIL, OUTSIDE):
        return []
    try:
        if case.whole:
            other = replace(case.whole, inputs=inputs, links={}).run()
        else:
            other = checks.find(sheet.kind).run(inputs, brief=True)
    except InputError:
        return []
    if other.verdict not in (FAIL, OUTSIDE):
        return []
    return [
        f"The verdict rests on the submitter's own {', '.join(own)}. Without them it is {other.verdict}, at a "
        f"utilisation of {ratio(other.utilisation)}. Ask for their source."
    ]


def _tabled(action: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in action.items() if key not in _OF_AN_ACTION}
