"""IdeFix IFS, the anchor for a tie in the side grain, ETA-14/0160, Annex B."""

from ..core.calc import Calc
from ..core.inputs import Input, group, load
from ..core.kind import Kind
from ..formulas import connectors, design
from ..geometry import connectors as shapes
from ..products import tables
from ..products.tables import IDEFIX
from ..rules import eta_14_0160 as parts
from ..rules import inputs
from ..rules.en1995 import spacing
from ..rules.figures import write_limit
from ..rules.fit import fitting, write_run

CLAUSE = f"{IDEFIX}, Annex B, 2"


def check(c: Calc) -> None:
    member = parts.read_timber(c)
    row = tables.index("idefix", "product")["IFS"]
    screw = parts.inclined_screw(c, row, member)
    parts.write_figures(c, row, d_c="Diameter of the connector")
    c.reading("idefix-ifs")
    loaded = c.loaded("F_Ed")

    c.section("Capacity of the connector")
    parts_of = (("F_t", "n_s_ax", "axial"), ("F_v", "n_s_v", "shear"))
    for name, screws, what in parts_of:
        write_limit(c, IDEFIX, screws)
        c.step(
            connectors.SCREW_CONE,
            f"{name}_Rk",
            "",
            f"{what.capitalize()} capacity",
            CLAUSE,
            n_s=screws,
            F_ax="F_ax_Rk",
            F_la="F_la_Rk",
        )
    c.step(connectors.INCLINED, "F_theta_Rk", F_ax_Rk="F_t_Rk")

    c.require("Depth against the screws", "h", "≥", "L", "geometry")
    if "a_2_c" in c:
        c.require("The screws fit the width", "b", "≥", "2*a_2_c + d_c", "geometry")
    place = spacing.Placement((), (), "a_1_c", c["theta"] > 0, "a_2_c", "a_2_c", "h", "b", "alpha", c["theta"] == 0)
    place.clustered = True
    write_run(c, "e_run", "l_ef", "eps", member.label)
    spacing.check(c, member, place, screw.distances.spacing_options(member, place, ""))

    c.section("Design resistance")
    for name, screws, what in parts_of:
        parts.cone_resistance(c, screw, member, f"{name}_Rd", screws, f"Design {what} resistance", CLAUSE)
    if loaded:
        c.step(design.ALONG, "F_t_Ed", title="Axial component of the load", alpha="theta")
        c.step(design.ACROSS, "F_v_Ed", title="Shear component of the load", alpha="theta")
        parts.verify(c, c.mode("F_t_Rd_screw"), c.mode("F_t_Rd_screw"), False, CLAUSE)
    c.note(f"The connector sits in the side grain, never in the end grain ({IDEFIX}, 2).")
    c.exclude(f"The eye bolt is not covered by {IDEFIX}. Verify it to EN 1993.")
    c.exclude("The timber member, in particular tension across its grain.")


KIND = Kind(
    "idefix-ifs",
    "IdeFix IFS",
    "The IFS anchor for a tie, under axial, shear or inclined load. The eye bolt is not covered.",
    [
        *group("Connector", parts.SCREW_STEEL),
        *parts.HK_FIGURES,
        *(i for i in parts.timber_inputs("Timber", depth="Depth, along the connector's axis") if i.name != "rho_mean"),
        *group(
            "Distances",
            Input("a_1_c", "End distance of the nearest screw's centre", "mm"),
            Input("a_2_c", "Edge distance of the nearest screw's centre", "mm"),
        ),
        *group(
            "Loads",
            load("F_Ed", "Design force in the tie"),
            Input("alpha", "Angle between the tie's shear component and the grain", "°", 0),
            Input(
                "theta", "Angle between tie and connector axis", "°", required=True, help="0° is axial, 90° is shear."
            ),
        ),
        *inputs.DESIGN,
        *inputs.factors("gamma_M2"),
    ],
    check,
    ("F_t_Rk", "F_v_Rk", "F_theta_Rk"),
    fitting(shapes.ifs),
)
