"""Insulation on rafters, fixed with screws at right angles to the roof. ETA-11/0425 only."""

from ..core.calc import Calc, suffixed
from ..core.inputs import rare
from ..core.kind import Kind
from ..formulas import design, geometry, insulation
from ..formulas import lateral as johansen
from ..geometry import roofs
from ..rules.en1990 import roof_loads
from ..rules.en1995 import lateral
from ..rules.en1995.factors import write_gamma
from ..rules.fit import fitting
from ..rules.screws import axial
from ..rules.screws import roof as parts
from ..rules.screws.embedment import screw_embedment

MODES: list[lateral.Mode] = [
    ("a", johansen.EMBEDMENT, "embedment in the batten", "b", False),
    ("b", johansen.EMBEDMENT, "embedment in the rafter", "r", False),
    ("c", insulation.INTERLAYER_C, "rotation in both members", "", True),
    ("d", insulation.INTERLAYER_D, "one hinge, in the rafter", "", True),
    ("e", insulation.INTERLAYER_E, "one hinge, in the batten", "", True),
    ("f", insulation.INTERLAYER_F, "two hinges", "", True),
]


def check(c: Calc) -> None:
    c.figure("eps", 90.0, "the arrangement", "Angle between screw axis and rafter", "°")
    roof = parts.read_roof(c, "perpendicular", ("eps",))
    screw, clause = roof.screw, roof.clause
    parts.reduction_factors(c, roof)
    modes = parts.tension_modes(c, roof, parts.threads(c, roof, "eps", "", True), "eps", "")
    axial.tensile_capacity(c, screw, modes)

    c.section("Lateral capacity across the interlayer")
    c.combine("sum", "t_il", ("t_HI", "t_deck"), "Interlayer", clause, "mm")
    c.step(geometry.PENETRATION, s_1="s_r", s_2="s_h")
    screw.capacity.write_yield_moment()
    for member in roof.members:
        screw_embedment(c, screw, member, "eps")
    c.step(johansen.BETA, clause=clause, f_h_k_1="f_h_k_b", f_h_k_2="f_h_k_r")
    c.step(insulation.LINE_STRENGTH, "q_h", "b")
    c.step(insulation.K_D)
    c.step(insulation.K_F)
    c.step(johansen.ROPE, clause=clause)
    mode = lateral.least(c, lateral.modes(c, MODES, f"{clause}, mode", johansen.WITH_ROPE, t_r="t_pen"), clause)
    parts.distances(c, roof, "eps", False)
    parts.foundation(c, roof)

    for case in roof_loads.combinations(c, roof.members, lambda *both: both, roof_loads.ALWAYS_WITH_SHEAR):
        at, resistance = case.at, suffixed("F_v_Rd", case.duration)
        c.step(insulation.POINT_LOAD, f"R_s_{at}", title="Shear load per screw", q=f"q_par_{at}", e="e_s")
        if resistance not in c:
            write_gamma(c)
            c.step(
                design.RESISTANCE,
                resistance,
                title="Design lateral resistance of one screw",
                R_k="F_v_Rk",
                k_mod=case.k_mod,
            )
        c.verify(f"Screws in shear, {case.title}", f"eta_v_{at}", f"R_s_{at}", resistance, clause, mode)
        if c[f"q_perp_{at}"] < 0:
            c.step(insulation.SUCTION_FORCE, at=at, e="e_s")
            pulled = parts.tension_resistance(c, roof, modes, case)
            c.verify(f"Anchorage, {case.title}", f"eta_w_{at}", f"T_w_{at}", pulled, clause, c.mode(pulled))
            c.interaction(
                f"Combined load, {case.title}",
                design.QUADRATIC,
                screw.resistance,
                at,
                eta_ax=f"eta_w_{at}",
                eta_v=f"eta_v_{at}",
            )
            parts.batten_between_screws(c, roof, case, "e_s")
        else:
            c.step(insulation.NO_SCREW_PRESSURE, at=at, why="a perpendicular screw carries the shear by bending")
            parts.batten_on_insulation(c, roof, case)
    c.note(f"The rope term is added in full, as {clause} prints it, without the cap of EN 1995-1-1, 8.2.2(2).")
    c.exclude("The slip of the battens down the roof, which is large when the screws bend.")


KIND = Kind(
    "insulation-perpendicular",
    "Insulation, perpendicular screws",
    "GoFix screws at right angles to the roof, in shear across the insulation: the six modes with an interlayer.",
    parts.roof_inputs(*rare(parts.TILING_SPACING)),
    check,
    ("F_v_Rk", "e_s_max", "n_area"),
    fitting(roofs.parallel),
    lambda c: parts.largest_spacing(c, check),
)
