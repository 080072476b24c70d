"""Screws against splitting under a connection force across the grain."""

from ..core.calc import Calc
from ..core.inputs import Input, count, group, load, size
from ..core.kind import Kind
from ..formulas import geometry, reinforcement
from ..geometry import beams
from ..products.tables import EC5
from ..rules import inputs
from ..rules.en1995 import splitting
from ..rules.fit import fitting
from ..rules.screws import reinforcing


def check(c: Calc) -> None:
    c.possible("h_e", "less than", c["h"], "lies outside the beam")
    screw, beam = reinforcing.read_beam(c, "cross-grain")
    clause = screw.eta.cite("cross-grain")
    c.sheet.letters |= {"h_e": "a", "alpha_h": "alpha", "eps": "eps"}

    c.section("Tensile force")
    c.step(geometry.COUNT)
    c.step(reinforcement.DEPTH_RATIO, "alpha_h", clause=clause)
    if c.loaded("F_90_Ed"):
        c.step(reinforcement.CONNECTION, clause=clause, alpha="alpha_h")
        c.assume("V_Ed", c["F_90_Ed"], "the whole connection force, as at a member's end")
        c.require("The greater shear force is at least half the load", "V_Ed", "≥", "F_90_Ed/2", "statics", "N")
        if c["V_Ed"] < c["F_90_Ed"] and "a_1_c" in c:
            c.reading("k-side")
            title = "For a shared load, the beam must run on to a support: end distance against its depth"
            c.require(title, "a_1_c", "≥", "h", "geometry")
    reinforcing.across_cracks(c, screw, beam, {"": "h_e"}, "n_tot", clause, beside="V_Ed")
    reinforcing.distances(c, screw, beam, ("a_1",) * (c["n"] > 1), "rows")
    if c["n"] > 1:
        reinforcing.near_the_crack(c, "a_1", 2 * c["h"])
    reinforcing.remaining_shear(c, beam, "h")

    c.section("For comparison: without screws")
    resistance = splitting.resistance(c, "")
    c.verify("Splitting without screws", "eta_0", "V_Ed", resistance, f"{EC5} (8.2)", counts=False)
    c.relies("driven-from", "The screws are driven from the loaded edge, close beside the connection.")
    c.exclude("The connection itself, and the beam in bending.")


KIND = Kind(
    "tension-reinforcement",
    "Reinforced cross-grain connection",
    "Screws that hold a beam together where a connection pulls across its grain.",
    [
        *reinforcing.SCREW,
        *reinforcing.beam_inputs("f_v_k"),
        *group(
            "Pattern",
            size("h_e", "Loaded edge to the connection's farthest fastener"),
            count("n", "Screws in a row along the grain", high=2, help="2 for one on each side of the connection."),
            count("rows", "Rows"),
            Input("a_1", "Spacing along the grain", "mm"),
            Input("a_1_c", "End distance", "mm"),
            *reinforcing.ACROSS,
        ),
        *group(
            "Loads",
            load("F_90_Ed", "Design force across the grain"),
            load("V_Ed", "Greater design shear force beside the connection", help="Default: F_90_Ed."),
        ),
        *inputs.DESIGN,
        *inputs.factors("gamma_M_timber", "gamma_M2", "k_cr"),
    ],
    check,
    ("F_t_90_Ed", "F_ax_Rd"),
    fitting(beams.connection),
)
