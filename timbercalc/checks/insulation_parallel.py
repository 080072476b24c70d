"""Insulation on rafters, fixed with parallel inclined screws. The insulation carries compression."""

from ..core.calc import Calc
from ..core.inputs import Input, rare
from ..core.kind import Kind
from ..formulas import geometry, insulation
from ..geometry import roofs
from ..rules.en1990 import roof_loads
from ..rules.fit import fitting
from ..rules.screws import axial
from ..rules.screws import roof as parts


def _effects(along: float, onto: float) -> tuple[float, ...]:
    """A batten that lifts is verified for its anchorage alone."""
    return along * (onto >= 0), onto


def check(c: Calc) -> None:
    roof = parts.read_roof(c, "roof", ("eps",))
    c.scope(c["eps"] < 90, "Screws at 90° carry no shear in this model; see insulation-perpendicular", roof.clause)
    parts.reduction_factors(c, roof)
    modes = parts.tension_modes(c, roof, parts.threads(c, roof, "eps", "", True), "eps", "")
    axial.tensile_capacity(c, roof.screw, modes)
    anchors, anchor_at, anchor_angle, anchor_spacing = modes, "", "eps", "e_s"
    if "e_w" in c:
        c.section("The screws against suction, of the same product and length")
        anchor_at, anchor_angle, anchor_spacing = "up", "eps_up", "e_w"
        c.figure("eps_up", 90.0, roof.clause, "Angle of the screws against suction", "°")
        c.require("Spacing of the screws against suction", "e_w", "≤", roof.screw.eta.limit("e_s_limit"), roof.clause)
        anchors = parts.tension_modes(c, roof, parts.threads(c, roof, "eps_up", "up", True), "eps_up", "up")
        c.step(geometry.CLEAR_OF_RUN)
        wording = "The screws against suction stand in the gaps, {clear:.0f} mm clear of the others, at most e_w apart."
        c.relies("suction-screws", wording, clear=c["a_1_w"])
    parts.distances(c, roof, "eps", True, ("a_1_w",) * ("e_w" in c))
    parts.foundation(c, roof)

    for case in roof_loads.combinations(c, roof.members, _effects, roof_loads.ALWAYS):
        at = case.at
        if c[f"q_perp_{at}"] < 0:
            c.step(insulation.SUCTION_FORCE, at=at, e=anchor_spacing, eps=anchor_angle)
            resistance = parts.tension_resistance(c, roof, anchors, case, anchor_at)
            c.verify(
                f"Anchorage, {case.title}", f"eta_w_{at}", f"T_w_{at}", resistance, roof.clause, c.mode(resistance)
            )
            parts.batten_between_screws(c, roof, case, anchor_spacing)
            if "e_w" not in c:
                c.exclude(
                    "Under suction the inclined screws also push the batten along its axis. Hold it at ridge or "
                    "eaves, or add perpendicular screws with e_w."
                )
            continue
        c.step(insulation.POINT_LOAD, f"R_s_{at}", title="Shear load per screw", q=f"q_par_{at}", e="e_s")
        c.step(insulation.SCREW_FORCE, at=at, clause=roof.clause)
        resistance = parts.tension_resistance(c, roof, modes, case)
        c.verify(f"Screws, {case.title}", f"eta_s_{at}", f"T_s_{at}", resistance, roof.clause, c.mode(resistance))
        c.step(insulation.SCREW_PRESSURE, at=at, clause=roof.clause)
        parts.batten_on_insulation(c, roof, case)


KIND = Kind(
    "insulation-parallel",
    "Insulation, parallel inclined screws",
    "Battens on compression-resistant insulation: screw, batten, pressure on the insulation, and suction.",
    parts.roof_inputs(
        Input("eps", "Angle between screw axis and rafter", "°", 60, low=1),
        *rare(
            parts.TILING_SPACING,
            Input(
                "e_w", "Spacing of added perpendicular screws against suction", "mm", help="Not in the screws per m²."
            ),
        ),
    ),
    check,
    ("F_ax_Rk", "e_s_max", "n_area"),
    fitting(roofs.parallel),
    lambda c: parts.largest_spacing(c, check),
)
