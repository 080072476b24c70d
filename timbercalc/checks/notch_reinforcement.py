"""Screws at a notched support."""

from ..core.calc import Calc
from ..core.inputs import Input, choice, count, group, load, rare, size
from ..core.kind import Kind
from ..formulas import geometry, members, reinforcement
from ..geometry import beams
from ..products.tables import EC5
from ..rules import inputs
from ..rules.figures import write_limit
from ..rules.fit import fitting
from ..rules.screws import reinforcing


def check(c: Calc) -> None:
    c.possible("h_ef", "less than", c["h"], "leaves no notch")
    screw, beam = reinforcing.read_beam(c, "cross-grain")
    screw.size.apply_readings("notch")
    clause = screw.eta.cite("cross-grain")
    c.sheet.letters |= {"alpha_h": "alpha", "eps": "eps"}

    c.section("Tensile force")
    c.step(reinforcement.DEPTH_RATIO, "alpha_h", clause=clause, h_e="h_ef")
    if c.loaded("V_Ed"):
        c.step(reinforcement.NOTCH, clause=clause, alpha="alpha_h")
    crack, depth = "h_ef", "h"
    if c["i"]:
        c.step(reinforcement.TAPER)
    if c.text("driven_from") == "notched edge":
        crack = "h_notch"
        c.step(geometry.REST, crack, title="Depth of the notch, where the crack lies", a="h", b="h_ef")
        if c["i"] and c["a_1_c"] < c["l_taper"]:
            crack, depth = "h_slope", "h_screw"
            c.step(reinforcement.ON_SLOPE)
            c.combine("sum", depth, ("h_ef", crack), "Depth of the beam at the screws", "geometry", "mm")
    reinforcing.across_cracks(c, screw, beam, {"": crack}, "n", clause, depth)
    reinforcing.distances(c, screw, beam, (), "n", end_title="Distance from the corner, as to an end")
    reinforcing.near_the_crack(c, "a_1_c", 20 * screw.d)
    reinforcing.remaining_shear(c, beam, "h_ef")

    if "x" in c:
        c.section("For comparison: without screws")
        write_limit(c, EC5, f"k_n_{beam.family}", "k_n")
        c.step(members.K_V, alpha="alpha_h")
        c.step(members.NOTCH_STRENGTH)
        c.verify("Notch without screws", "eta_0", "tau_d", "f_v_notch_d", f"{EC5} (6.60)", counts=False)
    else:
        c.note("Give x to see the notch without screws beside this.")
    c.note(
        "Only one line of screws across the width counts. It stands as close to the corner as the end distance permits."
    )
    c.exclude("The bearing at the support, and bending in the notched length.")


KIND = Kind(
    "notch-reinforcement",
    "Reinforced notch",
    "Screws across the crack at a notched support, with the shear in the remaining depth.",
    [
        *reinforcing.SCREW,
        *reinforcing.beam_inputs("f_v_k"),
        *group(
            "Notch",
            size("h_ef", "Remaining depth"),
            Input("x", "Support reaction to the corner of the notch", "mm", help="For the comparison without screws."),
            *rare(Input("i", "Slope of the notch", default=0, low=0, help="Length over depth; 0 for a square notch.")),
        ),
        *group(
            "Pattern",
            count("n", "Screws side by side"),
            Input("a_1_c", "Distance from the corner of the notch", "mm"),
            *reinforcing.ACROSS,
            choice("driven_from", "Driven from the", ("notched edge", "opposite edge"), "notched edge"),
        ),
        *group("Loads", load("V_Ed", "Design shear force")),
        *inputs.DESIGN,
        *inputs.factors("gamma_M_timber", "gamma_M2", "k_cr"),
    ],
    check,
    ("F_t_90_Ed", "F_ax_Rd"),
    fitting(beams.notch),
)
