"""IdeFix IF and IFD in the end grain of a joist or column, ETA-14/0160, Annex A."""

from ..core.calc import Calc
from ..core.inputs import Input, choice, count, group, load, rare
from ..core.kind import Kind
from ..formulas import connectors, design, geometry
from ..geometry import connectors as shapes
from ..products import tables
from ..products.tables import IDEFIX
from ..rules import eta_14_0160 as parts
from ..rules import eta_14_0160_header as headers
from ..rules import inputs
from ..rules.en1995 import net_section
from ..rules.fit import fitting


def _names() -> dict[str, str]:
    names = [name for name in tables.index("idefix", "product") if name != "IFS"]
    return {name: name for name in names} | {f"IdeFix {name}": name for name in names}


def check(c: Calc) -> None:
    row = tables.index("idefix", "product")[c.text("product")]
    joist = parts.read_timber(c, label="the joist")
    header = joist
    if "header" in c.given or "rho_k_H" in c.given:
        c.assume("header", joist.material.name, "as the joist")
        header = parts.read_timber(c, "header", "H", "the header")
    else:
        c.relies("header-timber", "The header is of the same timber as the joist, or a better one.")
    c.loaded("F_t_Ed", "F_v_Ed")
    screw = parts.idefix_tension(c, row, joist)
    _layout(c, row)
    headers.write_bolt(c, row)
    modes = parts.idefix_shear(c, row, joist, header)
    complete = "F_b_Rk" in modes
    if complete and c["n_tot"] == 1:
        c.least("F_v_Rk", modes | {"F_c_Rk": "mode c, splitting"}, "Shear capacity", parts.SHEAR)
    elif complete:
        c.least("F_v_Rk", modes, "Shear capacity of one connector, without mode c", parts.SHEAR)

    c.section("Design resistance")
    several = f"{IDEFIX}, Annex A, 1.4"
    parts.cone_resistance(
        c, screw, joist, "F_t_1_Rd", "n_s", "Design tensile resistance of one connector", parts.TENSION
    )
    c.step(
        design.GROUP,
        "F_t_Rd",
        title="Design tensile resistance of the joint",
        clause=several,
        n_ef="n_tot",
        R_1="F_t_1_Rd",
    )
    mode = ""
    if complete:
        mode, capacity = c.mode("F_v_Rk"), "F_v_Rk"
        if c["n_tot"] > 1:
            c.step(design.GROUP, "F_v_all_Rk", title="All connectors", clause=several, n_ef="n_tot", R_1="F_v_Rk")
            capacity = "F_joint_Rk"
            c.least(
                capacity, {"F_v_all_Rk": mode, "F_c_Rk": "mode c, splitting"}, "Shear capacity of the joint", several
            )
            mode = c.mode(capacity)
        c.step(design.RESISTANCE, "F_v_Rd", title="Design shear resistance of the joint", R_k=capacity)
    parts.verify(c, c.mode("F_t_Rd_screw"), mode, False, f"{IDEFIX}, Annex A, 1.3")
    headers.tension(c, header)
    headers.width(c, header)
    headers.edges(c, row)
    parts.end_section(c, joist)
    if c.get("F_v_Ed"):
        _eccentricity(c)
    c.relies("header-held", f"The header is held against rotation and free of wane, with no gap ({IDEFIX}, 3.7).")
    c.note("Compression passes by contact.")
    c.exclude(net_section.BEYOND)


def _layout(c: Calc, row: dict[str, str]) -> None:
    c.section("Geometry")
    c.step(geometry.COUNT)
    spacings = {}
    for number, spacing, edge, extent in (("n", "a_1", "e_1", "h"), ("rows", "a_2", "e_2", "b")):
        if c[number] > 1:
            spacings[spacing] = f"Centre distance in the {'depth' if extent == 'h' else 'width'}"
        if edge in c:
            continue
        if c[number] > 1:
            c.step(geometry.CENTRED, edge, b=extent, rows=number, a_2=spacing)
        else:
            c.step(geometry.HALF, edge, title="Edge distance of a centred connector", a=extent)
    if c["n"] > 1:
        c.step(
            geometry.FARTHEST, "e_far", title="Loaded edge to the farthest connector", a_t="e_1", rows="n", a_2="a_1"
        )
    else:
        c.combine("sum", "e_far", ["e_1"], "Loaded edge to the connector", "geometry", "mm")
    c.step(geometry.REST, "e_3", title="Distance to the unloaded edge", a="h", b="e_far")
    edges = {
        "e_1": "Distance to the loaded edge",
        "e_3": "Distance to the unloaded edge",
        "e_2": "Distance to the side faces",
    }
    parts.idefix_distances(c, row, edges, spacings)


def _eccentricity(c: Calc) -> None:
    other, unbalanced = c.get("F_other_Ed") or 0, tables.limit(IDEFIX, "unbalanced")
    if abs(c["F_v_Ed"] - other) <= unbalanced * min(c["F_v_Ed"], other):
        c.note(
            f"The forces on the two sides of the header differ by {100 * unbalanced:g} % or less: "
            f"no eccentricity moment ({IDEFIX}, 2)."
        )
    else:
        c.step(connectors.ECCENTRICITY_TWO_SIDES if other else connectors.ECCENTRICITY)
        c.exclude("The header under the eccentricity moment M_ec_Ed.")


KIND = Kind(
    "idefix",
    "IdeFix IF and IFD",
    "IdeFix connectors in the end grain of a joist or column: tension, three shear modes and stiffness.",
    [
        *group(
            "Connector",
            choice("product", "Product", _names, required=True),
            parts.SCREW_STEEL,
            parts.BOLT_STRENGTH,
            *rare(
                Input(
                    "d_bolt", "Diameter of the bolt", "mm", low=8, high=24, help="Default: M12, M16 or M20 by series."
                )
            ),
        ),
        *parts.HK_FIGURES,
        *parts.timber_inputs("Joist or column"),
        *group(
            "Header",
            inputs.optional(inputs.material("header"), "Default: as the joist."),
            Input("b_H", "Width", "mm", help="Without it, the sheet states the least that works."),
            *headers.INPUTS,
            *inputs.properties("H", "rho_k"),
        ),
        *group(
            "Pattern",
            count("n", "Connectors in the depth", high=20),
            count("rows", "Connectors in the width", high=20),
            Input("a_1", "Centre distance in the depth", "mm"),
            Input("a_2", "Centre distance in the width", "mm"),
            *rare(Input("e_1", "Loaded edge to the nearest connector", "mm", help="Default: the group is centred.")),
        ),
        *group(
            "Loads",
            load("F_t_Ed", "Design tensile force"),
            load("F_v_Ed", "Design shear force"),
            *rare(load("F_other_Ed", "Design shear force on the header's other side")),
            *inputs.SPLITTING,
        ),
        *inputs.DESIGN,
        *inputs.factors("gamma_M2"),
    ],
    check,
    ("F_t_Rk", "F_v_Rk", "F_t_Rd", "F_v_Rd", "K_ser_ax"),
    fitting(shapes.idefix),
)
