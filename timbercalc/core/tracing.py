"""Which steps of a sheet lead to which. A sheet prints those that something uses."""

import re
from collections.abc import Collection, Iterable

from .sheet import Sheet, Step

_RESISTANCE = re.compile(r"(^|_)R_?[kd](_|$)")
_CHARACTERISTIC = re.compile(r"_Rk(_|$)")
_OUTPUT = re.compile(r"(K_ser|K_u|K_phi|n_area|M_ec_Ed)(_|$)")  # for the analysis model, the site or the next member


def behind(sheet: Sheet, names: Iterable[str], known: Collection[str] = (), deciding: bool = False) -> list[Step]:
    """The steps that give these values, in the sheet's order, down to those that are `known`.

    With `deciding`, a minimum of failure modes leads on to its governing mode alone.
    """
    wanted, found = set(names), []
    for step in reversed(sheet.steps):
        if step.name in wanted and step.name not in known:
            found.append(step)
            modes = sheet.modes.get(step.name) if deciding else None
            wanted.update([modes.governing] if modes else step.names)
    return found[::-1]


def outputs(sheet: Sheet) -> list[str]:
    """The results that are wanted for their own sake. A resistance is wanted only against a load."""
    further = [step.name for step in sheet.steps if _OUTPUT.match(step.name)]
    results = [name for name in sheet.description.results if name in sheet.values and not _RESISTANCE.search(name)]
    return list(dict.fromkeys([*results, *further]))


def ruled(sheet: Sheet) -> set[str]:
    """The values that the conditions name."""
    return {name for c in sheet.conditions for name in (c.name, *(c.working.names if c.working else ()))}


def printed(sheet: Sheet) -> list[Step]:
    """A sheet that verifies nothing, or ends early, shows all that it has."""
    if sheet.description.own or sheet.stopped or not sheet.verifications:
        return sheet.steps
    wanted = {*(v.name for v in sheet.verifications), *ruled(sheet), *sheet.consulted, *outputs(sheet)}
    kept = {step.name for step in behind(sheet, wanted)}
    dropped = {step.name for step in sheet.steps} - kept
    summing_up = set(filter(_CHARACTERISTIC.search, sheet.description.results))
    return [s for s in sheet.steps if s.name in kept or (s.name in summing_up and dropped.isdisjoint(s.names))]


def numbers(sheet: Sheet) -> dict[str, int]:
    """The number of each printed step. They are the same in both depths of report."""
    return {step.name: number for number, step in enumerate(printed(sheet), 1)}


def chain(sheet: Sheet, most: int) -> list[Step]:
    """The steps that give the utilisation, and then those of the next highest ones, up to `most` steps in all."""
    if sheet.worst is None:
        return printed(sheet)[:most]
    names = [sheet.worst.name]
    for verification in sorted(sheet.verifications, key=lambda v: -(v.utilisation or 0)):
        if verification.counts and len(behind(sheet, [*names, verification.name], deciding=True)) > most:
            break
        names += [verification.name] * verification.counts
    return behind(sheet, names, deciding=True)
