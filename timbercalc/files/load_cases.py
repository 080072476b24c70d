"""What a further load case in a schedule takes from the row that describes its connection."""

from ..core.errors import Problem
from ..core.kind import Kind
from .cases import Case, Notices

_SITUATION = ("load_duration", "service_class")


def inherit(case: Case, base: Case, kind: Kind, notices: Notices) -> None:
    """All but the loads, and but the figures that hold for the first load case alone."""
    if base.problems:
        case.problems.append(Problem("", f"it builds on {base.place}, which has a fault."))
    own = case.inputs
    case.inputs = {
        key: value for key, value in base.inputs.items() if not (key in kind.inputs and kind.inputs[key].load)
    }
    differs = any(key in own and _parsed(kind, key, own) != _parsed(kind, key, base.inputs) for key in _SITUATION)
    for key in [key for key in case.inputs if key not in own]:
        # A partial factor of 1 belongs to an accidental situation.
        accidental = key.startswith("gamma_M") and _parsed(kind, key, base.inputs) == 1
        if key == "psi_2" or accidental or (key == "k_mod" and differs):
            del case.inputs[key]
            notices.add(
                f"own {key}", case.place, f"{key} depends on the load case, and is not taken from the first one."
            )
        elif key in ("load_duration", "k_mod"):
            notices.add(f"taken {key}", case.place, f"{key} is empty, so that of the first load case counts.")
    case.inputs |= own
    case.extra = {heading: text or base.extra.get(heading, "") for heading, text in case.extra.items()}


def _parsed(kind: Kind, key: str, inputs: dict[str, object]) -> object:
    try:
        return kind.inputs[key].parse(inputs[key])
    except (KeyError, ValueError):  # running the case reports it
        return None
