"""Characteristic actions and the settings for combining them, as the user writes them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ..core.description import Description
from ..core.errors import InputError, Problem, shown
from ..core.inputs import Input, Value, choice, count, flag
from ..core.names import fold
from ..rules.en1990 import combinations as en1990
from ..rules.en1990.combinations import ORDER, PERMANENT, Action, Scheme
from . import senses

ACTION, FORCES = "action", "forces"
MOST_ACTIONS = 40
SETTINGS = Description(
    "the combination of loads",
    "",
    "",
    [
        choice(
            "combination",
            "Expressions of EN 1990",
            ("6.10", "6.10a/b"),
            help="Default: (6.10), or the annex's own form.",
        ),
        count("consequence_class", "Consequence or safety class", None, en1990.CLASSES, "Denmark and Sweden only."),
        flag("contact", "Contact carries any compression", "The members bear on each other."),
        flag("reversal_elsewhere", "A reversal that this check does not cover is verified elsewhere"),
    ],
    (),
)
KEYS = frozenset((ACTION, FORCES, *SETTINGS.inputs))


class Settings(NamedTuple):
    scheme: Scheme
    class_given: bool
    contact: bool
    reversal_elsewhere: bool


def settings(kind: Description, inputs: Mapping[str, object]) -> Settings:
    given = SETTINGS.parse({key: inputs[key] for key in SETTINGS.inputs if key in inputs})
    try:
        annex = str(kind.inputs["annex"].parse(inputs.get("annex", kind.defaults["annex"])))
    except ValueError as error:
        raise InputError(Problem("annex", str(error))) from None
    allowed = en1990.methods(annex)
    if (method := str(given.get("combination", allowed[0]))) not in allowed:
        raise InputError(
            Problem("combination", f"{shown(method)} is not held for the annex {annex}; allowed: {allowed[0]}.")
        )
    scheme = Scheme(annex, method, int(given.get("consequence_class", en1990.CLASSES)))
    return Settings(
        scheme, "consequence_class" in given, given.get("contact") is True, given.get("reversal_elsewhere") is True
    )


@cache
def description(kind: Description) -> Description:
    """The keys of one action of this kind of check."""
    twins = (
        replace(i, name=senses.twin(i.name), title=characteristic(i.title), low=-i.limits[1], help="", rare=False)
        for i in senses.design_loads(kind)
    )
    labels = [
        Input("name", "Name", form="text"),
        choice("type", "Type", en1990.types(), required=True),
        replace(kind.inputs["load_duration"], help="Default: from its type and the annex."),
        Input("psi_0", "Combination factor", low=0, high=1, help="Default: from its type and the annex."),
        Input("group", "Group", form="text", help="Actions of one group never act together."),
    ]
    return Description(f"an action on {kind.name}", "", "", [*labels, *twins], ())


def characteristic(title: str) -> str:
    words = [word for word in title.split() if word.lower() != "design"]
    return " ".join([words[0].capitalize(), *words[1:]])


def key_of(number: int, key: str) -> str:
    """How a problem names a key of the action at this place, from 1."""
    return f"{ACTION} {number}, {key}"


def read(kind: Description, tables: object, annex: str) -> list[Action]:
    """Raises InputError with every fault at once."""
    if not isinstance(tables, list | tuple) or not all(isinstance(table, Mapping) for table in tables):
        raise InputError(Problem(ACTION, "must be tables headed [[check.action]]."))
    if not 0 < len(tables) <= MOST_ACTIONS:
        raise InputError(Problem(ACTION, f"{len(tables)} are given; allowed: 1 to {MOST_ACTIONS}."))
    actions: list[Action] = []
    problems = []
    for number, table in enumerate(tables, 1):
        try:
            labels = {
                key: str(table[key])
                for key in ("name", "group")
                if type(table.get(key)) is int and abs(table[key]) < 10**30
            }
            actions.append(_action(kind, description(kind).parse({**table, **labels}), annex, actions))
        except InputError as error:
            problems += [problem._replace(key=key_of(number, problem.key)) for problem in error.problems]
    if problems:
        raise InputError(*problems)
    return actions


def _action(kind: Description, given: Mapping[str, Value], annex: str, earlier: list[Action]) -> Action:
    type = str(given["type"])
    name, group = str(given.get("name") or type.capitalize()), fold(str(given.get("group", "")))
    duration = str(given.get("load_duration", en1990.duration_row(annex, type)["duration"]))
    shortest = en1990.duration_row(en1990.RECOMMENDED, type)["shortest"]
    loads, stated = [0.0] * len(senses.components(kind)), False
    for load in senses.design_loads(kind):
        if (value := given.get(senses.twin(load.name))) is not None:
            at, sign = senses.place(kind, load.name)
            loads[at], stated = loads[at] + sign * float(value), True
    twins = " or ".join(senses.twin(load.name) for load in senses.design_loads(kind))
    faults = {
        "name": any(name == other.name for other in earlier) and f"{shown(name)} stands twice; give each its own name.",
        "load_duration": ORDER.index(duration) > ORDER.index(shortest)
        and f"{shown(duration)} is too short for the type {type}; allowed: {shortest} or longer.",
        "psi_0": type == PERMANENT and "psi_0" in given and "a permanent action has none; leave it out.",
        "group": type == PERMANENT and bool(group) and "a permanent action always acts; leave the group out.",
        twins.split()[0]: not stated and f"missing: {shown(name)} has no load. Give {twins}, or 0.",
    }
    if problems := [Problem(key, fault) for key, fault in faults.items() if isinstance(fault, str)]:
        raise InputError(*problems)
    return Action(name, type, tuple(loads), duration, float(given["psi_0"]) if "psi_0" in given else None, group)


def _called(action: Mapping[str, object]) -> str:
    return fold(str(action.get("name") or action.get("type")))


def with_defaults(kind: Description, own: Mapping[str, object], defaults: Mapping[str, object]) -> dict[str, object]:
    """The keys of combining that a check takes from [defaults], and its actions completed from there.

    A check with design loads or forces of its own takes no actions. One with actions takes from a default of the same
    name whatever it does not give itself. A default without a load for this kind stays as zero, for the sheet to name.
    """
    if not senses.design_loads(kind):
        return {}
    taken: dict[str, object] = {}
    mine, shared = own.get(ACTION, []), defaults.get(ACTION)
    has_loads = FORCES in own or any(i.load and i.name in own for i in kind.inputs.values())
    if (
        shared
        and not has_loads
        and all(isinstance(t, list) and all(isinstance(a, dict) for a in t) for t in (mine, shared))
    ):
        assert isinstance(mine, list) and isinstance(shared, list)
        keys, rest, merged, idle = description(kind).inputs, list(mine), [], []
        for action in shared:
            same = next(
                (a for a in rest if "name" in a and fold(str(a["name"])) == fold(str(action.get("name")))), None
            )
            rest = [a for a in rest if a is not same]
            base = {key: value for key, value in action.items() if key in keys or not key.endswith("_Ek")}
            if same or any(key.endswith("_Ek") for key in base):
                merged.append(base | (same or {}))
            else:
                idle.append(base | {senses.twin(senses.design_loads(kind)[0].name): 0})
        if merged or mine:
            named = {_called(action) for action in merged + rest}
            taken[ACTION] = merged + rest + [action for action in idle if _called(action) not in named]
    if taken or ACTION in own or FORCES in own:
        taken |= {key: defaults[key] for key in SETTINGS.inputs if key in defaults and key not in own}
    return taken
