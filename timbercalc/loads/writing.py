"""Runs a check for one combination, and writes on its sheet where the loads come from."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache, partial

from ..core.findings import Finding, Role
from ..core.formula import Formula
from ..core.kind import Kind
from ..core.numbers import plain
from ..core.remarks import Remarks
from ..core.resources import source
from ..core.sheet import FAIL, INCOMPLETE, PASS, Figure, Listing, Sheet, Step
from ..formulas import design
from ..rules.en1990 import combinations as en1990
from ..rules.en1990.combinations import ORDER, PERMANENT
from ..rules.en1990.roof_loads import NOT_COMBINED
from ..rules.en1995.factors import not_applied
from . import senses
from .actions import characteristic
from .loadings import Loading, name_of
from .senses import Component

SECTION = "Load combination"


@cache
def _sum(shape: tuple[int, ...], unit: str) -> Formula:
    """Terms with these numbers of factors each."""
    names = iter(f"x_{i}" for i in range(sum(shape)))
    return Formula(f"E_d = {' + '.join('*'.join(next(names) for _ in range(size)) for size in shape)}", "", unit)


@cache
def _in_unit(formula: Formula, unit: str) -> Formula:
    return Formula(repr(formula), formula.title, unit, formula.clause)


def write(kind: Kind, loading: Loading, sheet: Sheet) -> None:
    """`sheet` is the check's, run with the loading's inputs."""
    c, demand = Remarks(sheet), loading.demand
    if loading.combination:
        sheet.origins["load_duration"] = demand.source if loading.combination.name else "the shortest action present"
        if not sheet.outside:
            _combine(kind, loading, sheet)
    else:
        sheet.origins["load_duration"] = "no load acts"
    if sheet.swaps:
        turned = [name for name in sheet.given if name in sheet.swaps or name.startswith("end_")]
        sheet.origins |= dict.fromkeys(turned, "given, and swapped for the reversed load")
        c.note("In a combination whose lateral load is reversed, the loaded and unloaded edges and ends change places.")
    if any(finding.role is Role.UNCHECKED for finding in (*loading.findings, *demand.findings)):
        sheet.findings = [finding for finding in sheet.findings if finding.code != "no-load"]
    for finding in (*loading.findings, *demand.findings):
        c.find(finding)
    if kind.name == "screw-connection" and "F_c_Ed" in sheet.given and sheet.verdict != PASS:
        c.warn("contact", "The screws take this compression. If the members bear on each other, state contact = true.")
    sheet.notes[:0] = demand.notes
    sheet.listings.append(partial(_selection, loading))
    if demand.actions:
        _write_actions(kind, loading, c)


def begun(kind: Kind, loading: Loading, inputs: Mapping[str, object]) -> Sheet:
    """A sheet with the inputs and the load combination, and no calculation yet. Raises InputError."""
    sheet = Sheet(kind, kind.parse(inputs))
    sheet.values.update((name, value) for name, value in sheet.given.items() if isinstance(value, float))
    sheet.findings += (*loading.findings, *loading.demand.findings)
    _combine(kind, loading, sheet)
    return sheet


def _combine(kind: Kind, loading: Loading, sheet: Sheet) -> None:
    parts = enumerate(senses.components(kind))
    sheet.steps[:0] = [step for at, part in parts for step in _steps(sheet, loading, at, part)]


def _put(sheet: Sheet, name: str, title: str, value: float, unit: str, origin: str) -> str:
    sheet.figures[name], sheet.values[name] = Figure(name, title, value, unit, origin), value
    return name


def _steps(sheet: Sheet, loading: Loading, at: int, component: Component) -> Iterator[Step]:
    combination, demand, described = loading.combination, loading.demand, component.load
    assert combination
    load, unit, stem = combination.loads[at], described.inner_unit, described.name.removesuffix("_Ed")
    target = component.opposite if load < 0 and component.opposite else described
    if not load or target.name not in sheet.given:
        return
    swing = next((swing for swing in loading.swings if swing.at == at), None)
    is_plain, signed = sheet[target.name] * load > 0 and not swing, f"{described.name}_sum"

    def step(name: str, formula: Formula, names: list[str], value: float, title: str, clause: str) -> Step:
        sheet.values[name] = value
        args = tuple(sheet.values[variable] for variable in names)
        return Step(name, formula, tuple(names), args, value, title, clause, "", SECTION)

    origin = f"{demand.source}, {combination.name}"
    if terms := [term for term in combination.terms if demand.actions[term.at].loads[at]]:
        names, origin = [], "the load combination"
        for term in terms:
            action = demand.actions[term.at]
            names += [_put(sheet, f.name, f.title, f.value, "", f.source) for f in term.factors]
            title = f"{action.name}: {characteristic(described.title).lower()}"
            if component.opposite and action.loads[at] < 0:
                title = f"{action.name}: {characteristic(component.opposite.title).lower()}, as negative"
            names.append(
                _put(sheet, f"{stem}_Ek_{term.at + 1}", title, action.loads[at], unit, demand.source or "given")
            )
        formula = _sum(tuple(len(term.factors) + 1 for term in terms), unit)
        value, clause = (sheet[target.name] if is_plain else load), f"EN 1990 {combination.label}"
        yield step(
            target.name if is_plain else signed,
            formula,
            names,
            value,
            described.title + ", with its sign" * (not is_plain),
            clause,
        )
    elif not is_plain:
        _put(sheet, signed, f"{described.title}, with its sign", load, unit, origin)
    sheet.origins[target.name] = origin
    if swing:
        other = name_of(swing.opposite, demand, loading.settings)
        opposite = _put(
            sheet,
            f"{described.name}_opp",
            "The greatest lasting force the other way",
            swing.opposite.loads[at],
            unit,
            other,
        )
        formula = _in_unit(design.ALTERNATING if sheet[target.name] > 0 else design.ALTERNATING_BACK, unit)
        yield step(target.name, formula, [signed, opposite], sheet[target.name], formula.title, formula.clause)
    elif not is_plain:
        formula = _in_unit(design.REVERSED, unit)
        yield step(
            target.name,
            formula,
            [signed],
            sheet[target.name],
            target.title if target is not described else formula.title,
            formula.clause,
        )


def _selection(loading: Loading) -> Listing:
    """The actions, and how many of their combinations are checked."""
    demand, scheme = loading.demand, loading.settings.scheme
    total = len(demand.combinations) + (en1990.count(demand.actions, scheme) if demand.actions else 0)
    where = demand.member and f" on {demand.member}"
    text = f"Of {total} combinations{where}, {loading.checked} can govern and are checked."
    text += " Each of the others has no larger load than one of these, in the same direction, and lasts no longer." * (
        total > loading.checked
    )
    return Listing((), [], text)


def _listing(kind: Kind, loading: Loading) -> Listing:
    actions, annex, parts = loading.demand.actions, loading.settings.scheme.annex, senses.components(kind)
    shown = [(at, part.load) for at, part in enumerate(parts) if any(action.loads[at] for action in actions)]
    header = (
        "No.",
        "Action",
        "Type",
        "Duration",
        "ψ₀",
        "Group",
        *(f"{senses.twin(i.name)} [{i.unit}]" for _, i in shown),
    )
    rows = [
        (
            str(number + 1),
            action.name,
            action.type,
            action.duration,
            "" if action.type == PERMANENT else plain(en1990.psi_0(actions, number, annex).value),
            action.group,
            *(plain(action.loads[at] / i.scale, 6) for at, i in shown),
        )
        for number, action in enumerate(actions)
    ]
    return Listing(header, rows)


def _write_actions(kind: Kind, loading: Loading, c: Remarks) -> None:
    actions, scheme = loading.demand.actions, loading.settings.scheme
    c.sheet.listings.insert(-1, partial(_listing, kind, loading))
    c.sheet.notes = [note for note in c.sheet.notes if note != NOT_COMBINED]
    of_annex = {not_applied(scheme.annex): not_applied(scheme.annex, combined=True)}
    c.sheet.excluded = [of_annex.get(text, text) for text in c.sheet.excluded]
    if not scheme.is_confirmed:
        wording = "No factors for combining actions are confirmed for the annex {annex}. The recommended ones are used."
        c.warn("recommended", wording, annex=scheme.annex)
    for action in actions:
        row = en1990.duration_row(scheme.annex, action.type)
        if ORDER.index(action.duration) > ORDER.index(row["duration"]):
            wording = "{name} is {duration}, as the user states, and not {usual} ({source})."
            c.relies(
                "duration",
                wording,
                name=action.name,
                duration=action.duration,
                usual=row["duration"],
                source=source(row),
            )
        if action.psi_0 is not None and action.psi_0 < (
            tabled := float(en1990.psi_row(scheme.annex, action.type)["psi_0"])
        ):
            wording = "{name} has the user's psi_0 = {value}, in place of {tabled}."
            c.relies("psi", wording, name=action.name, value=plain(action.psi_0), tabled=plain(tabled))
    if idle := ", ".join(action.name for action in actions if not any(action.loads)):
        c.relies("idle", "No load on this joint comes from: {names}.", names=idle)
    if "q_up_Ed" in kind.inputs and all(action.type != "wind" for action in actions):
        c.relies("no-wind", "No wind is among the actions, so no suction lifts the batten.")
    if loading.settings.class_given and not scheme.class_factor():
        if scheme.reliability == en1990.CLASSES:
            wording = "No factor for consequence_class {value} is held for the annex {annex}. Put it into the actions."
            c.unchecked("class", f"{wording} Then leave the class out.", value=scheme.reliability, annex=scheme.annex)
        else:
            c.note(f"The consequence class changes no factor in the annex {scheme.annex}.")
    alike = Counter(
        type for type, _ in {(a.type, a.group or a.family or a.name) for a in actions if a.type != PERMANENT}
    )
    for type in sorted(type for type, number in alike.items() if number > 1):
        wording = "The actions of the type {type} are independent of each other: only one of them leads at a time."
        c.relies("independent", wording, type=type)
    if scheme.class_factor() and not loading.settings.class_given:
        _bound_class(kind, loading, c.sheet)


def _bound_class(kind: Kind, loading: Loading, sheet: Sheet) -> None:
    """The highest class is the safe bound. A check that would hold in the lowest one is undecided."""
    scheme, name = loading.settings.scheme, "consequence_class"
    wording = "{name} is not given: it is taken as {value}, the highest."
    sheet.findings.append(Finding(Role.BOUND, "bound", wording, {"name": name, "value": scheme.reliability}, (name,)))
    if sheet.verdict == FAIL:
        share = scheme._replace(reliability=1).class_factor()[0].value / scheme.class_factor()[0].value
        loads = {i.name: share * sheet[i.name] / i.scale for i in senses.design_loads(kind) if i.name in sheet.given}
        if kind.run(loading.inputs | loads, brief=True).verdict in (PASS, INCOMPLETE):
            sheet.leave_undecided((name,))
