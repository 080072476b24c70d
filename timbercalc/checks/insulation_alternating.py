"""Insulation on rafters, fixed with alternating compression and tension screws. The insulation carries nothing."""

import math
from itertools import pairwise

from ..core.calc import Calc, suffixed
from ..core.formula import rule, with_constants
from ..core.inputs import Input
from ..core.kind import Kind
from ..core.resources import source
from ..formulas import buckling, geometry, insulation
from ..geometry import roofs
from ..products import catalogue
from ..rules.en1990 import roof_loads
from ..rules.en1990.roof_loads import Combination
from ..rules.en1995 import spacing
from ..rules.fit import fitting
from ..rules.screws import axial
from ..rules.screws import roof as parts
from ..rules.screws.axial import Threads
from ..rules.screws.roof import Roof

# suffix -> the screw, and the formula for its force
SCREWS = {"1": ("compression screw", insulation.COMPRESSION_SCREW), "2": ("tension screw", insulation.TENSION_SCREW)}


def check(c: Calc) -> None:
    roof = parts.read_roof(c, "alternating", ("eps_1", "eps_2"), on_insulation=False)
    screw = roof.screw
    c.scope(c["eps_1"] + c["eps_2"] < 180, "Two screws at 90° form no truss", roof.clause)
    if "A" not in c:
        _assume_offset(c)
    c.possible("A", "at most", c["e_s"], "lies outside the span")
    if not screw.eta.provides("unreduced-alternating"):
        parts.reduction_factors(c, roof)
    pushed, pulled = {}, {}
    for at, (name, _) in SCREWS.items():
        c.section(f"The {name}")
        pushed[at] = parts.threads(c, roof, f"eps_{at}", at, not screw.eta.provides("unreduced-alternating"))
        pulled[at] = axial.withdrawal_modes(pushed[at])
        if screw.eta.provides("alternating-head"):
            pulled[at] = parts.tension_modes(c, roof, pushed[at], f"eps_{at}", at)
    _buckling(c, roof, "1")
    flatter, steeper = sorted(("eps_1", "eps_2"), key=c.__getitem__)
    c.section("Distances")
    c.require("Spacing of the heads in the batten", "A", "≥", spacing.rule("axial").a_1, screw.detailing)
    c.step(geometry.ENTRY_GAP)
    c.step(geometry.TIP_GAP)
    c.step(geometry.PROJECTION, "a_1_tips", title="Spacing of the screws at their tips", a="e_tips", theta=steeper)
    parts.distances(c, roof, flatter, True, ("a_1_in", "a_1_tips"))
    parts.net_width(c, roof)

    for case in roof_loads.combinations(c, roof.members, _effects(c), roof_loads.ALWAYS_WITH_SHEAR):
        for at, (name, formula) in SCREWS.items():
            force = suffixed(formula.symbol, case.at)
            c.step(formula, at=case.at, clause=roof.clause)
            if c[f"{formula.symbol}_{case.at}"] >= 0:
                resistance = parts.tension_resistance(c, roof, pulled[at], case, at)
            else:
                resistance = _compression_resistance(c, roof, pushed[at], case, at)
                c.step(insulation.PUSH, f"N_{at}_{case.at}", F=force)
                force = f"N_{at}_{case.at}"
            c.verify(
                f"{name.capitalize()}, {case.title}",
                f"eta_{at}_{case.at}",
                force,
                resistance,
                roof.clause,
                c.mode(resistance),
            )
        for formula in (insulation.F_ZS, insulation.ALTERNATING_MOMENT, insulation.ALTERNATING_SHEAR):
            c.step(formula, at=case.at, clause=roof.clause)
        parts.batten_stresses(c, roof, case)
    c.note(
        "The batten spans from compression screw to compression screw. Its moment and shear are bounds that hold "
        "for any number of spans. Both screws have the same length."
    )


def _effects(c: Calc) -> roof_loads.Effects:
    """The force in each screw, and the load that bends the batten."""
    truss = {"e_s": 1.0, "eps_1": c["eps_1"], "eps_2": c["eps_2"]}
    shares = [(f(q_par=1, q_perp=0, **truss), f(q_par=0, q_perp=1, **truss)) for _, f in SCREWS.values()]
    return lambda along, onto: (*[a * along + b * onto for a, b in shares], onto)


def _assume_offset(c: Calc) -> None:
    """Mid-span is the least favourable for the batten, unless the tips of two screws would meet there."""
    angles = {"eps_1": c["eps_1"], "eps_2": c["eps_2"]}
    apart = rule(spacing.rule("axial-eurocode").a_1)(d=c["d"]) / geometry.PROJECTION(a=1, theta=max(angles.values()))
    most = math.floor(geometry.TIP_GAP(e_s=c["e_s"], A=0, L=c["L"], **angles) - apart)
    if 0 < most < c["e_s"] / 2:
        c.assume("A", float(most), "the greatest that keeps the tips apart")
    else:
        c.assume("A", c["e_s"] / 2, "mid-span, the least favourable")
    if most > 0:
        wording = "A is not given. It must be {most:g} mm or less, or the tips of neighbouring screws meet."
        c.warn("greatest-offset", wording, most=most)


def _compression_resistance(c: Calc, roof: Roof, threads: Threads, case: Combination, at: str) -> str:
    both = case.suffix(at)
    if suffixed("F_c_Rd", both) in c:
        return suffixed("F_c_Rd", both)
    if f"F_ki_Rk_{at}" not in c:
        _buckling(c, roof, at)
    return axial.compression_resistance(c, roof.screw, threads, both, case.k_mod, at)


def _buckling(c: Calc, roof: Roof, at: str) -> None:
    """F_ki_Rk over the free length: the lower of the ETA's table and its column model."""
    screw, clause = roof.screw, roof.clause
    c.step(insulation.FREE_LENGTH, at=at, clause=clause)
    c.step(insulation.COLUMN_LENGTH, at=at, clause=clause)
    modes = {}
    rows = catalogue.buckling_table(screw.size.product)
    if not rows:
        screw.size.write_core()
    core = screw.size.write_column_core()
    if core:
        if "N_pl_k" not in c:
            screw.size.write_limit("E_s")
            c.step(buckling.PLASTIC, clause=clause, d_i=core)
            c.step(buckling.INERTIA, clause=clause, d_i=core)
        c.step(buckling.EULER, at=at)
        axial.buckling_curve(c, clause, at, f"F_col_{at}")
        modes[f"F_col_{at}"] = "column model"
    if rows:
        length = f"l_k_{at}" if screw.eta.provides("buckling-by-column-length") else f"l_free_{at}"
        points = [(float(row["length"]), float(row["used"])) for row in rows]
        c.scope(
            c[length] <= points[-1][0],
            f"The buckling table of {screw.label} ends at {points[-1][0]:g} mm, and {c[length]:.0f} mm is needed",
            clause,
        )
        name, title = f"F_tab_{at}", insulation.BETWEEN_ROWS.title
        # The table is convex, so interpolation alone would be unsafe: without the column model the next row counts.
        if core and c[length] > points[0][0]:
            (l_lo, f_lo), (l_hi, f_hi) = next(pair for pair in pairwise(points) if c[length] <= pair[1][0])
            between = with_constants(insulation.BETWEEN_ROWS, l_lo=l_lo, l_hi=l_hi, F_lo=f_lo, F_hi=f_hi)
            c.step(between, name, clause=clause, l=length)
        else:
            row, value = next(point for point in points if c[length] <= point[0])
            c.figure(name, value, f"{source(rows[0])}, row {row:g} mm", title, "N")
        modes[name] = "printed table"
    c.least(f"F_ki_Rk_{at}", modes, "Buckling capacity over the free length", clause)


KIND = Kind(
    "insulation-alternating",
    "Insulation, alternating screws",
    "Compression and tension screws as a truss through soft insulation: screw forces, buckling and the batten.",
    parts.roof_inputs(
        Input("eps_1", "Angle of the compression screw to the rafter", "°", 60, low=1),
        Input("eps_2", "Angle of the tension screw to the rafter", "°", 60, low=1),
        Input(
            "A",
            "From a compression screw to the next tension screw",
            "mm",
            low=0,
            help="e_s is A + B. Default: e_s / 2, or less where the tips would meet.",
        ),
        on_insulation=False,
    ),
    check,
    ("F_ki_Rk_1", "e_s_max", "n_area"),
    fitting(roofs.alternating),
    lambda c: parts.largest_spacing(c, check, screws=2),
)
