"""The load combinations on a batten, resolved along it and onto it."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...core.calc import Calc
from ...core.inputs import Input, choice, group, load, rare, statements
from ...core.resources import table
from ...formulas import insulation
from ...products.tables import EC0
from ..en1995.factors import DURATIONS, WIND, write_k_mod
from ..figures import write_limit
from ..members import Member

_NONE = "Give 0 if there is none."
INPUTS = group(
    "Loads",
    Input("pitch", "Roof pitch", "°", help="90° for a facade."),
    Input("e_r", "Rafter spacing", "mm", low=100),
    load("g_k", "Dead load on the battens, per roof area", "kN/m²"),
    load(
        "s_k",
        "Snow on the roof, per plan area",
        "kN/m²",
        f"With its shape coefficient. Its duration is load_duration. {_NONE}",
    ),
    load("w_s_k", "Wind suction", "kN/m²", f"As a positive number. {_NONE}"),
    load("w_p_k", "Wind pressure", "kN/m²", _NONE),
    *rare(
        *statements(
            choice("wind_duration", "Duration of wind", DURATIONS, "short-term", "The German annex has its own.")
        ),
        load("q_par_Ed", "Design line load along the batten", "kN/m", "In place of the area loads."),
        load("q_perp_Ed", "Design line load onto the batten", "kN/m", "In place of the area loads."),
        load("q_up_Ed", "Net design line load lifting the batten", "kN/m", f"In place of the area loads. {_NONE}"),
        Input("k_mod_perm", "Modification factor, dead load alone", low=0.1, high=1.1),
        Input("k_mod_wind", "Modification factor, combinations with wind", low=0.1, high=1.1),
        Input("gamma_G", "Partial factor, dead load", low=1, high=3),
        Input("gamma_Q", "Partial factor, variable loads", low=1, high=3),
    ),
)


@dataclass(frozen=True)
class Combination:
    """Its line loads are q_par and q_perp with the suffix `at`. Design resistances carry the suffix `duration`."""

    at: str
    title: str
    duration: str
    k_mod: str

    def suffix(self, screw: str) -> str:
        """The suffix of a design resistance of the screw whose own suffix is `screw`."""
        return "_".join(filter(None, (screw, self.duration)))


def combinations(c: Calc, members: list[Member], shear_with_suction: bool) -> Iterator[Combination]:
    """Writes each combination's loads as it is reached. `shear_with_suction` adds those where both are high."""
    area = [name for name in ("g_k", "s_k", "w_s_k", "w_p_k") if name in c]
    line = [name for name in ("q_par_Ed", "q_perp_Ed", "q_up_Ed") if name in c]
    if area and line:
        c.refuse(line[0], f"give either area loads or design line loads; {area[0]} is given too.")
    if not c.loaded(*(line or ("g_k", "s_k", "w_s_k", "w_p_k"))):
        return
    needed = ("q_par_Ed", "q_perp_Ed", "q_up_Ed") if line else ("g_k", "s_k", "w_s_k", "w_p_k")
    for name in needed:
        if name not in c:
            c.unchecked(
                "not-given",
                "{name} ({title}) is not given. Give 0 if there is none.",
                name,
                name=name,
                title=c.inputs[name].title,
            )
            c.assume(name, 0.0, "not given")
    yield from _line_loads(c, members) if line else _area_loads(c, members, shear_with_suction)


def _begin(c: Calc, members: list[Member], at: str, title: str, duration: str) -> Combination:
    c.section(f"Combination {at}: {title}")
    if duration == "var":
        write_k_mod(c, members)
        return Combination(at, title, "", "k_mod")
    write_k_mod(
        c,
        members,
        duration,
        "permanent" if duration == "perm" else c.text("wind_duration") if "wind_duration" in c.given else WIND,
    )
    return Combination(at, title, duration, f"k_mod_{duration}")


def _line_loads(c: Calc, members: list[Member]) -> Iterator[Combination]:
    c.note("Only the design line loads given are verified. Dead load alone, with its lower k_mod, needs its own check.")
    for at, title, duration in (("D", "design line loads", "var"), ("U", "uplift", "wind")):
        if at == "U" and not c["q_up_Ed"]:
            return
        combination = _begin(c, members, at, title, duration)
        c.combine("sum", f"q_par_{at}", ["q_par_Ed"], insulation.PARALLEL.title, "given", "N/mm")
        if at == "U":
            c.step(insulation.AWAY, at=at, q_up="q_up_Ed")
        else:
            c.combine("sum", f"q_perp_{at}", ["q_perp_Ed"], insulation.NORMAL.title, "given", "N/mm")
        yield combination


def _area_loads(c: Calc, members: list[Member], shear_with_suction: bool) -> Iterator[Combination]:
    snow, pressure, suction = c["s_k"], c.get("w_p_k"), c["w_s_k"]
    present = {"dead": c["g_k"], "snow": snow, "pressure": pressure, "suction": suction, "shear": shear_with_suction}
    for row in table("roof_combinations"):
        if not all(present[need] for need in row["needs"].split()):
            continue
        at, title, duration, wind = row["suffix"], row["title"], row["duration"], row["wind"]
        on_dead, on_snow, on_wind = row["on_dead"], row["on_snow"] if snow else "", row["on_wind"]
        combination = _begin(c, members, at, title, duration)
        for name in filter(None, (on_dead, on_snow, on_wind)):
            _write_factor(c, name)
        c.step(insulation.VERTICAL if on_snow else insulation.DEAD, at=at, gamma_G=on_dead, gamma_S=on_snow)
        c.step(insulation.PARALLEL, at=at)
        normal = {"": insulation.NORMAL_CALM, "w_p_k": insulation.NORMAL, "w_s_k": insulation.UPLIFT}[wind]
        c.step(normal, at=at, gamma_W=on_wind, w_k=wind)
        yield combination


def _write_factor(c: Calc, name: str) -> None:
    if not name.startswith("gamma_0"):
        write_limit(c, EC0, name)
    elif name not in c:
        psi = name.replace("gamma", "psi")
        write_limit(c, EC0, psi)
        write_limit(c, EC0, "gamma_Q")
        c.step(insulation.ACCOMPANYING, name, psi_0=psi)
