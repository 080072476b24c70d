"""The loads of a kind as signed components, and what a negative one means for the joint."""

from collections.abc import Mapping
from enum import Enum
from functools import cache
from typing import NamedTuple

from ..core.description import Description, Swaps
from ..core.inputs import Input


class Reversal(Enum):
    SWAP = "the same joint, with its loaded edges and ends swapped"
    SAME = "the joint is the same both ways"
    SIGNED = "the check takes it with its sign"
    OPPOSITE = "another input takes it"
    CONTACT = "compression, which the fastener cannot take"
    ONE_WAY = "the check does not cover it"


class Component(NamedTuple):
    """`either_way`: more of it may relieve the joint."""

    load: Input
    reversal: Reversal
    opposite: Input | None = None
    either_way: bool = False


_DOWEL_TYPE = {"F_v_Ed": Reversal.SWAP, "F_ax_Ed": Reversal.CONTACT}
_END_GRAIN = {"F_v_Ed": Reversal.SAME, "F_t_Ed": Reversal.CONTACT}
_REVERSALS = {  # all others are ONE_WAY
    "screw-connection": _DOWEL_TYPE,
    "plate-fastener": _DOWEL_TYPE,
    "dowel-connection": _DOWEL_TYPE,
    "inclined-screws": _DOWEL_TYPE,
    "idefix": _END_GRAIN,
    "zafix": _END_GRAIN,
    "post-base": _END_GRAIN,
    "fastener-group": dict.fromkeys(("N_Ed", "V_Ed", "M_Ed"), Reversal.SIGNED),
    "idefix-dwd": {"F_Ed": Reversal.SAME},
}
_OPPOSITES = {"F_ax_Ed": "F_c_Ed", "F_t_Ed": "F_c_Ed", "q_perp_Ed": "q_up_Ed"}
_EITHER_WAY = {"idefix": "F_other_Ed", "insulation-alternating": "q_perp_Ed"}
# Reversed, the load of these does not pass through the reinforcement, whatever its size.
ANOTHER_PATH = ("bearing-reinforcement", "tension-reinforcement", "idefix-ifs")
# These are measured from the loaded edge, or lie beside it, so the joint is another one when the load turns.
_ONE_SIDED = ("reinforcement", "e_H", "h_H", "h_i")


def twin(name: str) -> str:
    return name.removesuffix("_Ed") + "_Ek"


def design_loads(kind: Description) -> list[Input]:
    return [i for i in kind.inputs.values() if i.load and i.name.endswith("_Ed")]


@cache
def components(kind: Description) -> tuple[Component, ...]:
    loads = {i.name: i for i in design_loads(kind)}
    pairs = {name: loads[other] for name, other in _OPPOSITES.items() if name in loads and other in loads}
    return tuple(
        Component(
            load,
            Reversal.OPPOSITE if name in pairs else _REVERSALS.get(kind.name, {}).get(name, Reversal.ONE_WAY),
            pairs.get(name),
            _EITHER_WAY.get(kind.name) == name or load.limits[0] < 0,
        )
        for name, load in loads.items()
        if load not in pairs.values()
    )


def place(kind: Description, name: str) -> tuple[int, int]:
    """The component that a design load belongs to, and its sign there."""
    for at, component in enumerate(components(kind)):
        if name in (component.load.name, component.opposite and component.opposite.name):
            return at, 1 if name == component.load.name else -1
    raise KeyError(name)


def reversal(kind: Description, component: Component, inputs: Mapping[str, object], contact: bool) -> Reversal:
    """For this very joint. With `contact`, screws need not take the compression."""
    found = component.reversal
    if found in (Reversal.SWAP, Reversal.SAME):
        leaning = kind.name == "inclined-screws" and _setting(kind, "arrangement", inputs) != "crossed"
        return Reversal.ONE_WAY if leaning or any(name in inputs for name in _ONE_SIDED) else found
    return Reversal.CONTACT if contact and component.load.name == "F_ax_Ed" else found


def _setting(kind: Description, name: str, inputs: Mapping[str, object]) -> object:
    try:
        return kind.inputs[name].parse(inputs.get(name))
    except ValueError:  # not given, or running the check reports it
        return None


def levers(kind: Description, inputs: Mapping[str, object]) -> list[float]:
    """The moment at a group's centroid from a unit of each component. Empty without an eccentricity."""
    found = (_setting(kind, name, inputs) if name in kind.inputs else None for name in ("e_x", "e_y"))
    e_x, e_y = (value if isinstance(value, float) else 0.0 for value in found)
    arms = {"N_Ed": -e_y, "V_Ed": e_x, "M_Ed": 1.0}
    return [arms[component.load.name] for component in components(kind)] if e_x or e_y else []


def turned(kind: Description, inputs: Mapping[str, object]) -> dict[str, object]:
    """The changes for a lateral load that acts the other way.

    An end that the user has not called loaded or unloaded stays loaded, since either sense may load it.
    """
    edges = {name: name.replace("a_4_t", "a_4_c") for name in kind.inputs if name.startswith("a_4_t")}
    other = {"loaded": "unloaded", "unloaded": "loaded"}
    ends = {
        name: other[str(end)]
        for name in kind.inputs
        if name.startswith("end_") and (end := _setting(kind, name, inputs)) in other
    }
    return {**ends, Swaps.KEY: Swaps(edges | {b: a for a, b in edges.items()})}
