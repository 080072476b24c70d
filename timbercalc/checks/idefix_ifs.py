"""IdeFix IFS, the anchor for a tie in the side grain, ETA-14/0160, Annex B."""

from ..core.calc import Calc
from ..core.inputs import Input, group, load
from ..core.kind import Kind
from ..formulas import connectors, design, geometry, members
from ..geometry import connectors as shapes
from ..products import tables
from ..products.tables import IDEFIX
from ..rules import eta_14_0160 as parts
from ..rules import inputs
from ..rules.en1995 import net_section, spacing, splitting
from ..rules.figures import write_limit
from ..rules.fit import fitting, write_run
from ..rules.members import Member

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
        _load_path(c, member)
    c.note(f"The connector sits in the side grain, never in the end grain ({IDEFIX}, 2).")
    c.exclude(net_section.BEYOND)


def _load_path(c: Calc, member: Member) -> None:
    """The eye bolt, and the timber around the screws."""
    wording = (
        "The eye bolt, which {eta} does not assess, is good for {force:.4g} kN (design) at {theta:g}° to its axis."
    )
    c.relies("eye-bolt", wording, eta=IDEFIX, force=c["F_Ed"] / 1000, theta=c["theta"])
    c.section("The timber")
    c.step(geometry.PROJECTION, "h_tip", title="Depth that the screws reach", a="l_ef", theta="eps")
    if c["F_v_Ed"] and c["alpha"] < 90:
        c.step(design.ALONG, F_Ed="F_v_Ed")
        c.figure("n_s_cut", 2.0, "the ring of screws", "Screws in one cross-section")
        c.step(members.NET_AREA, t="h", w="b", rows="n_s_cut", d_hole="d", t_hole="l_ef")
        if c["A_net"] > 0:
            net_section.verify(c, member, "F_0_Ed", True, ("h", "b"), net_section.one_face_factor(c, False))
    if not splitting.applies(c, member):
        return
    c.reading("splitting-by-screws")
    splitting.require_support(c, member, "a_1_c", "h")
    if c["F_t_Ed"]:
        c.step(members.PULLED_ACROSS, at="ax", F_Ed="F_t_Ed")
        splitting.verify(c, member, "ax", "Splitting under the axial component", "V_90_Ed_ax", "b", "h_tip", "h")
    if c["F_v_Ed"] and c["alpha"] and "a_2_c" in c:
        c.combine("sum", "h_e", ("a_2_c", "d_c"), "Loaded edge to the farthest screw", "geometry", "mm")
        c.step(members.SPLITTING_SHEAR, at="v")
        splitting.verify(c, member, "v", "Splitting under the shear component", "V_90_Ed_v", "h_tip", "h_e", "b")


KIND = Kind(
    "idefix-ifs",
    "IdeFix IFS",
    "The IFS anchor for a tie, under axial, shear or inclined load. With the timber around it.",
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
            *inputs.SPLITTING,
        ),
        *inputs.DESIGN,
        *inputs.factors("gamma_M2"),
    ],
    check,
    ("F_t_Rk", "F_v_Rk", "F_theta_Rk"),
    fitting(shapes.ifs),
)
