"""The load combinations on a batten, resolved along it and onto it."""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass

from ...core.calc import Calc
from ...core.inputs import Input, choice, group, load, rare, statements
from ...formulas import insulation
from ..en1995.factors import DURATIONS, WIND, write_k_mod
from ..members import Member
from . import roof_cases
from .combinations import Factor, Loads
from .roof_cases import DEAD, PRESSURE, SNOW, SUCTION, RoofCase

# From the loads along and onto the batten, the signed forces that its utilisations grow with.
Effects = Callable[[float, float], Loads]
# These are printed whether or not they can govern: claims and later checks name their values.
ALWAYS = ("G", "S", "SP", "P", "U")
ALWAYS_WITH_SHEAR = (*ALWAYS, "PL", "V", "SU")
NOT_COMBINED = (
    "Only the design line loads given are verified. Dead load alone, with its lower k_mod, needs its own check."
)
_FAVOURABLE = "Partial factor, favourable dead load"
_DURATIONS = {DEAD: "perm", SNOW: "var", PRESSURE: "wind", SUCTION: "wind"}
_NORMAL = {"": insulation.NORMAL_CALM, PRESSURE: insulation.NORMAL, SUCTION: insulation.UPLIFT}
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


def combinations(c: Calc, members: list[Member], effects: Effects, always: Collection[str]) -> Iterator[Combination]:
    """Writes each combination's loads as it is reached: those that can govern, and those named in `always`."""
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
    yield from _line_loads(c, members) if line else _area_loads(c, members, effects, always)


def _begin(c: Calc, members: list[Member], at: str, title: str, duration: str) -> Combination:
    c.section(f"Combination {at}: {title}")
    if duration == "var":
        write_k_mod(c, members)
        return Combination(at, title, "", "k_mod")
    write_k_mod(c, members, duration, "permanent" if duration == "perm" else _wind_duration(c))
    return Combination(at, title, duration, f"k_mod_{duration}")


def _line_loads(c: Calc, members: list[Member]) -> Iterator[Combination]:
    c.note(NOT_COMBINED)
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


def _area_loads(c: Calc, members: list[Member], effects: Effects, always: Collection[str]) -> Iterator[Combination]:
    cases = roof_cases.candidates(frozenset(name for name in roof_cases.AREA_LOADS if c[name]))
    wanted = {*always, *_decisive(c, cases, effects)}
    for case in (case for case in cases if case.at in wanted):
        at = case.at
        combination = _begin(c, members, at, case.title, _DURATIONS[case.shortest])
        on = {
            name: _write_factor(c, name, case.factors[name]) for name in roof_cases.AREA_LOADS if name in case.factors
        }
        c.step(
            insulation.VERTICAL if SNOW in on else insulation.DEAD, at=at, gamma_G=on[DEAD], gamma_S=on.get(SNOW, "")
        )
        c.step(insulation.PARALLEL, at=at)
        c.step(_NORMAL[case.wind], at=at, gamma_W=on.get(case.wind, ""), w_k=case.wind)
        yield combination


def _wind_duration(c: Calc) -> str:
    return c.text("wind_duration") if "wind_duration" in c.given else WIND


def _decisive(c: Calc, cases: Collection[RoofCase], effects: Effects) -> list[str]:
    pitch = math.radians(c["pitch"])
    sin, cos = math.sin(pitch), math.cos(pitch)

    def loads(case: RoofCase) -> Loads:
        design = dict.fromkeys(roof_cases.AREA_LOADS, 0.0)
        for name, factors in case.factors.items():
            design[name] = c[name] * math.prod([c.known.get(f.name, f.value) for f in factors])
        vertical = design[DEAD] + design[SNOW] * cos
        found = effects(vertical * sin, vertical * cos + design[PRESSURE] - design[SUCTION])
        return tuple([round(force, 12) for force in found])  # noise must not give a zero a sign

    wind = _wind_duration(c)
    durations = {DEAD: DURATIONS[0], SNOW: c.text("load_duration") or DURATIONS[-1], PRESSURE: wind, SUCTION: wind}
    if "k_mod_wind" not in c.given:
        return roof_cases.decisive(cases, loads, durations)
    # That figure may lie below the k_mod of a longer load, so only a combination with wind covers another.
    calm, windy = ([case for case in cases if bool(case.wind) is blows] for blows in (False, True))
    return roof_cases.decisive(calm, loads, durations) + roof_cases.decisive(windy, loads, durations)


def _write_factor(c: Calc, load: str, factors: tuple[Factor, ...]) -> str:
    """Returns the name of the whole factor on this area load."""
    partial, *reduced = factors
    word = "snow" if load == SNOW else "wind"
    name = f"gamma_0_{word}" if reduced else partial.name
    if reduced and name not in c:
        title = f"Combination factor, {word}" + " (the higher of the two)" * (load == SNOW)
        c.figure(f"psi_0_{word}", reduced[0].value, reduced[0].source, title)
    if partial.name not in c.sheet.figures:
        c.figure(partial.name, partial.value, partial.source, "" if partial.name in c.inputs else _FAVOURABLE)
    if name not in c:
        c.step(insulation.ACCOMPANYING, name, psi_0=f"psi_0_{word}")
    return name
