"""A steel plate under a group: bearing at the greatest force, its section beside the group, and block tearing.

The plate's end and edge distances count along and across the timber's grain.
"""

import math
from collections.abc import Sequence
from functools import partial

from ...core.calc import UTILISATION, Calc
from ...formulas import moment_groups
from ...formulas import plates as formulas
from ...geometry import patterns
from ...products import tables
from ...products.tables import EC3, EC3_8
from ..en1993 import plates
from ..en1993.plates import OUTLINE, Plate
from ..en1995.fastening import Fastening
from ..figures import write_national
from . import forces as forcing
from .forces import TABLE, Force, Pressed

WAYS = ("along", "across")
_SUFFIXES = ("pl", "plx")
_NO_RESISTANCE = 999.0  # stands for a utilisation without end


def check(c: Calc, fastening: Fastening, forces: Sequence[Force]) -> None:
    plate = fastening.plate()
    plates.check_surroundings(c, plate)
    if not c["F_max_Ed"]:
        return
    plates.begin(c, plate)
    write_national(c, EC3, "gamma_M0")
    c.figure("n_plates", float(plate.number), "the joint", "Plates that share the load")
    c.figure("k_ex", 0.5 if c["M_tot_Ed"] else 1.0, f"{EC3_8}, 3.10.2", "Factor for block tearing, 0.5 under a moment")
    if len(forces) > 1:
        closest = patterns.closest(tuple((force.x, force.y) for force in forces))[0]
        c.figure("p_min", closest, TABLE, "Least distance between two fasteners", "mm")
    plates.require_distances(c, [("p_min", "p_2_min")] * (plate.bolted and len(forces) > 1))
    pressed = forcing.in_member(c, fastening.timbers[0], forces)
    ways = _ways(c, pressed)
    for way in range(2):
        _write_lines(c, pressed, way)
    for way in ways:
        _write_forces(c, pressed, way)
    plates.verify_outline(
        c, plate, partial(_verify, c, plate, ways), max(_extent(pressed, way) for way in range(2)) / 2
    )
    c.figure("n_one", 1.0, "the greatest force", "Fasteners that take the greatest force")
    fastening.check_steel("F_max_Ed", "n_one")


def _ways(c: Calc, pressed: Sequence[Pressed]) -> list[int]:
    """In which directions the plate may leave the group: 0 along the grain, 1 across it."""
    if "plate_leaves" in c.given:
        return [WAYS.index(c.text("plate_leaves"))]
    if c.unknown("plate_leaves", "the plate is verified along the grain and across it."):
        return [0, 1]
    return [max((0, 1), key=lambda way: _extent(pressed, 1 - way))]


def _extent(pressed: Sequence[Pressed], way: int) -> float:
    places = [one[1 + way] for one in pressed]
    return max(places) - min(places)


def _write_lines(c: Calc, pressed: Sequence[Pressed], way: int) -> None:
    """The pattern as a grid of the same extent, with as many holes to a line as any straight cut meets."""
    cut, band = sorted(one[2 - way] for one in pressed), tables.limit(EC3_8, "p_1_min") * c["d_0"] - 1e-6
    most = start = 0
    for end, place in enumerate(cut):
        while place - cut[start] >= band:
            start += 1
        most = max(most, end - start + 1)
    extent, word = _extent(pressed, way), WAYS[way]
    number = max(most, 2) if extent > c["d_0"] else 1
    c.figure(f"n_{word}", float(number), TABLE, f"Most holes in a line {word} the grain")
    c.figure(
        f"p_{word}",
        extent / (number - 1) if number > 1 else c["d_0"],
        TABLE,
        f"Mean spacing of the holes {word} the grain",
        "mm",
    )


def _write_forces(c: Calc, pressed: Sequence[Pressed], way: int) -> None:
    at, word, parts = _SUFFIXES[way], WAYS[way], [one[3 + way] for one in pressed]
    c.figure(f"N_{at}_Ed", abs(math.fsum(parts)), TABLE, f"Force {word} the grain", "N")
    c.figure(
        f"V_{at}_Ed", abs(math.fsum(one[4 - way] for one in pressed)), TABLE, f"Force {WAYS[1 - way]} the grain", "N"
    )
    reach = max(abs(one[1 + way]) for one in pressed)
    c.figure(f"l_{at}", reach, TABLE, f"From the centroid to the last fastener {word} the grain", "mm")
    c.step(moment_groups.PLATE_MOMENT, f"M_{at}_Ed", V_Ed=f"V_{at}_Ed", l_group=f"l_{at}")
    torn = max(math.fsum(max(0, sign * part) for part in parts) for sign in (1, -1))
    c.figure(f"F_{at}_Ed", torn / c["n_plates"], TABLE, f"Forces on one plate in one sense {word} the grain", "N")


def _verify(c: Calc, plate: Plate, ways: list[int], counts: bool) -> bool:
    """Bearing takes the smaller margin and the least spacing in every direction, since the forces have all."""
    c.combine("min", "e_plate", OUTLINE, "The smaller margin", "geometry", "mm")
    is_single, strong = "p_min" not in c, bool(plate.strength)
    bind = {
        "e_1": "e_plate",
        "e_2": "e_plate",
        "p_1": "p_min",
        "p_2": "p_min",
        "t": plate.thickness,
        "f_ub": plate.strength,
    }
    bind |= {"f_u": "f_u_plate", "f_y": "f_y_plate", "n_tot": "n_plates"}
    one_line = plate.single_lap and 1 in (c["n_along"], c["n_across"])
    for formula in (
        *plates.bearing_factors(is_single, is_single, strong),
        formulas.BEARING_LAP if one_line else formulas.BEARING,
    ):
        c.step(formula, "", "", "", "", "", **bind)
    found = {_ratio(c, "eta_b", "bearing in the plate", "F_max_Ed", "F_b_Rd"): "bearing"}
    for way in ways:
        at, along, across = _SUFFIXES[way], WAYS[way], WAYS[1 - way]
        grid = {"n": f"n_{along}", "p_1": f"p_{along}", "e_1": OUTLINE[way]}
        grid |= {"rows": f"n_{across}", "p_2": f"p_{across}", "e_2": OUTLINE[1 - way]}
        for formula in (*plates.SECTIONS, moment_groups.PLATE_SHEAR):
            c.step(formula, "", at, "", "", "", **bind | grid)
        if min(c[f"N_t_Rd_{at}"], c[f"V_eff_Rd_{at}"]) <= 0:
            c.figure(f"eta_none_{at}", _NO_RESISTANCE, "there is no resistance", "Utilisation: section of the plate")
            found[f"eta_none_{at}"] = "no steel is left between the holes"
            continue
        loads = {f"{name}_Ed": f"{name}_{at}_Ed" for name in "NVM"}
        c.step(moment_groups.PLATE_SECTION, f"eta_sec_{at}", at, "", "", "", n="n_plates", **loads)
        found[f"eta_sec_{at}"] = f"section, leaving {along} the grain"
        found[_ratio(c, f"eta_tear_{at}", "block tearing", f"F_{at}_Ed", f"V_eff_Rd_{at}")] = (
            f"block tearing {along} the grain"
        )
    c.combine("max", "eta_plate", found, "Utilisation: steel plate", EC3_8, "")
    c.utilisation(
        "Steel plate" if counts else "Steel plate, with the least outline",
        "eta_plate",
        found[max(found, key=c.__getitem__)],
        counts,
    )
    return c.sheet.verifications[-1].met


def _ratio(c: Calc, name: str, title: str, action: str, resistance: str) -> str:
    if c[resistance] > 0:
        c.step(UTILISATION, name, title=f"Utilisation: {title}", clause=EC3_8, E_d=action, R_d=resistance)
    else:
        c.figure(name, _NO_RESISTANCE, "there is no resistance", f"Utilisation: {title}")
    return name
