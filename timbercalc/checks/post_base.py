"""The post bases IdeFix STF and ZaFix STZ, ETA-14/0160, Annex D."""

from ..core.calc import Calc
from ..core.inputs import Input, choice, group, load, rare
from ..core.kind import Kind
from ..core.resources import Row, number, source, table
from ..formulas import axial as steel
from ..formulas import buckling, connectors, design
from ..geometry import connectors as shapes
from ..products import tables
from ..products.tables import EC3, EC3_8, IDEFIX
from ..rules import eta_14_0160 as parts
from ..rules import inputs
from ..rules.en1995.factors import write_gamma, write_k_mod
from ..rules.figures import write_limit
from ..rules.fit import fitting
from ..rules.members import Member
from ..rules.overrides import check_against
from ..rules.screws import axial

CLAUSE = f"{IDEFIX}, Annex D"


def _names() -> dict[str, str]:
    names = tables.index("post_bases", "product")
    return {s: n for n in names for s in (n, f"{'IdeFix' if n.startswith('STF') else 'ZaFix'} {n}")}


def check(c: Calc) -> None:
    if c.get("F_t_Ed") and c.get("F_c_Ed"):
        c.refuse(
            "F_t_Ed", "a load case has tension or compression; give F_c_Ed or F_t_Ed, and the other in its own check."
        )
    row = tables.index("post_bases", "product")[c.text("product")]
    column = parts.read_timber(c, label="the column")
    c.reading("post-base")
    c.loaded("F_c_Ed", "F_t_Ed", "F_v_Ed")
    c.note(f"The connector is {row['connector']}.")
    c.relies("no-gap", f"There is no gap between column and support plate ({IDEFIX}, 3.7).")
    parts.write_figures(c, row, d_rod="Diameter of the rod")
    c.figure("A_s", tables.stress_area(c["d_rod"]), "ISO 898-1", "Stress area of the rod", "mm²")
    write_limit(c, IDEFIX, "gamma_M2")
    most = tables.limit(IDEFIX, "f_y_rod")
    c.within("f_y_rod", None, most, "which Table 8 implies for the rod of C15", CLAUSE)
    c.within("f_u_bolt", None, most / tables.limit(EC3_8, "yield_ratio"), "for the rod of C15", CLAUSE)
    c.bound("f_u_bolt", tables.limit(EC3_8, "f_ub_min"), most / tables.limit(EC3_8, "yield_ratio"), "that of class 4.6")
    is_zafix = row["connector"].startswith("ZF")
    if is_zafix:
        modes = "withdrawal", parts.zafix(c, tables.index("zafix", "product")[row["connector"]], column)
    else:
        modes = _idefix(c, tables.index("idefix", "product")[row["connector"]], column)
        parts.write_figures(c, row, d_a="Diameter of the washer")
    parts.verify(c, *modes, is_zafix, f"{CLAUSE}, 1.4")

    parts.end_section(c, column)

    c.section("The rod")
    parts.write_figures(c, row, t_a="Thickness of the washer")
    shortest = f"t_a + {tables.limit(tables.NUTS, 'nut_to_d'):g}*d_rod"
    if "height" in c:
        c.require("The lever arm holds the washer and its nut", "height", "≥", shortest, "geometry")
    elif "l_k" in c:
        c.require("The buckling length holds the washer and its nut", "l_k", "≥", shortest, "geometry")
    c.step(steel.BOLT_TENSION, "F_rod_Rk", title="Yielding of the rod", clause=f"{CLAUSE}, 1.3", f_u_k="f_u_bolt")
    c.step(design.STEEL, "F_rod_Rd", title="Design value: rod", R_k="F_rod_Rk", gamma_M="gamma_M2")
    if c.get("F_t_Ed"):
        c.verify("Rod in tension", "eta_N", "F_t_Ed", "F_rod_Rd", steel.BOLT_TENSION.clause)
    if c.get("F_v_Ed"):
        c.figure("M_k", number(row["M_k"]), source(row))
        alike = [
            float(other["M_k"]) for other in table("post_bases") if other["M_k"] and other["d_rod"] == row["d_rod"]
        ]
        check_against(c, "M_k", max(alike), f"that of an M{row['d_rod']} rod in Table 8")
        c.step(design.STEEL_MOMENT, clause=f"{CLAUSE}, 1.2")
        c.step(connectors.ROD_MOMENT)
        c.verify("Rod in bending", "eta_M", "M_Ed", "M_Rd", f"{CLAUSE}, 1.2")
    if c.get("F_c_Ed") or ("l_k" in c and "f_y_rod" in c):
        _compression(c, row, column, is_zafix)
    c.interaction("Axial force and bending", design.LINEAR, f"{CLAUSE}, 1.5", "rod", eta_ax="eta_N", eta_v="eta_M")
    c.exclude(
        "The stand tube in bending, the base plate, its welds and its anchorage, and the column above the connector."
    )


def _idefix(c: Calc, row: Row, column: Member) -> tuple[str, str]:
    """Writes F_t_Rd and F_v_Rd of the connector. Returns their modes."""
    screw = parts.idefix_tension(c, row, column)
    parts.centred(c)
    parts.idefix_distances(c, row, {"e_far": "Edge distance in the depth", "e_2": "Edge distance in the width"}, {})
    c.figure("d_bolt", c["d_rod"], "the rod", "Diameter of the bolt", "mm")
    modes = parts.idefix_shear(c, row, column, column)
    c.section("Design resistance of the connector")
    parts.cone_resistance(c, screw, column, "F_t_Rd", "n_s", "Design tensile resistance", parts.TENSION)
    if "F_b_Rk" not in modes:
        return c.mode("F_t_Rd_screw"), ""
    c.least("F_v_Rk", modes | {"F_c_Rk": "mode c, splitting"}, "Shear capacity", parts.SHEAR)
    c.step(design.RESISTANCE, "F_v_Rd", title="Design shear resistance", R_k="F_v_Rk")
    return c.mode("F_t_Rd_screw"), c.mode("F_v_Rk")


def _buckling_length(c: Calc, clause: str) -> None:
    """The lever arm is the free length of the rod, so it bounds l_k from below."""
    strong = c["f_y_rod"] > tables.limit(IDEFIX, "f_y_class_4_6")
    if strong:
        c.relies(
            "rod-class",
            "The rod is above class 4.6, so l_k is the whole length of the post base ({clause}).",
            clause=clause,
        )
    if c.get("F_v_Ed"):
        c.require("Buckling length of a rod that carries the horizontal force", "l_k", "≥", "2*height", f"{EC3}, 6.3.1")
    elif "height" not in c:
        c.relies("buckling-length", "l_k = {l_k:g} mm is the buckling length of Figure 23.", l_k=c["l_k"])
    else:
        title, least = ("above class 4.6", "height") if strong else ("of a rod fixed at both ends", "height/2")
        c.require(f"Buckling length {title}", "l_k", "≥", least, clause)
        if c["l_k"] < 2 * c["height"]:
            c.relies("buckling-length", "The foot of the column is held sideways, as l_k is below twice the height.")


def _compression(c: Calc, row: Row, column: Member, is_zafix: bool) -> None:
    c.section("Compression")
    clause = f"{CLAUSE}, 1.3"
    modes = {"F_rod_Rd": "mode a, yielding of the rod"}
    if row["d_tube"]:
        parts.write_figures(c, row, d_tube="Diameter of the tube", t_tube="Wall of the tube")
        write_limit(c, IDEFIX, "f_y_tube")
        write_limit(c, IDEFIX, "gamma_M0")
        c.step(connectors.TUBE)
        c.step(design.STEEL, "F_tube_Rd", title="Design value: tube", R_k="F_tube_Rk", gamma_M="gamma_M0")
        modes["F_tube_Rd"] = "mode b, yielding of the tube"
    best = min(c["f_u_bolt"], tables.limit(IDEFIX, "f_y_rod"))
    c.bound("f_y_rod", tables.limit(IDEFIX, "f_y_class_4_6"), best, "that of class 4.6")
    c.possible("f_y_rod", "at most", c["f_u_bolt"], "is above the tensile strength", "N/mm²")
    _buckling_length(c, clause)
    write_limit(c, EC3, "E_s")
    c.step(connectors.STRESS_DIAMETER)
    c.step(buckling.PLASTIC, title="Plastic capacity of the rod", clause=clause, d_i="d_rod_s", f_y_k="f_y_rod")
    c.step(buckling.INERTIA, title="Second moment of area of the rod", clause=clause, d_i="d_rod_s")
    c.step(buckling.EULER)
    axial.buckling_curve(c, f"{EC3}, 6.3.1.2, curve c")
    if c["lambda_k"] > 0.2:
        write_limit(c, IDEFIX, "gamma_M1")
        c.step(design.STEEL, "F_ki_Rd", title="Design value: buckling", R_k="F_ki_Rk", gamma_M="gamma_M1")
        modes["F_ki_Rd"] = "mode c, buckling of the rod"
    column.figure(c, "f_c_0_k")
    c.step(connectors.END_GRAIN_ZAFIX if is_zafix else connectors.END_GRAIN)
    write_k_mod(c, [column])
    c.step(
        design.RESISTANCE, "F_end_Rd", title="Design value: end grain", R_k="F_end_Rk", gamma_M=write_gamma(c, column)
    )
    c.least("F_c_Rd", modes | {"F_end_Rd": "mode d, end grain"}, "Design resistance in compression", clause)
    if c.get("F_c_Ed"):
        c.verify("Compression", "eta_N", "F_c_Ed", "F_c_Rd", clause, c.mode("F_c_Rd"))


_LOST = "Not legible in the text of the ETA: take it from the printed ETA or the maker."
KIND = Kind(
    "post-base",
    "Post base STF and STZ",
    "A post base with an IdeFix or ZaFix: four compression modes, rod bending, tension, shear and both combined "
    "checks.",
    [
        *group(
            "Connector",
            choice("product", "Product", _names, required=True),
            parts.SCREW_STEEL,
            Input("height", "Lever arm of the horizontal force on the rod", "mm", help=_LOST, statement=True),
            Input("l_k", "Buckling length", "mm", help=f"Figure 23. {_LOST}", statement=True),
            Input("f_u_bolt", "Tensile strength of the rod", "N/mm²", low=300, high=1300, help=_LOST, statement=True),
            Input("f_y_rod", "Yield strength of the rod", "N/mm²", low=150, high=1200, help=_LOST, statement=True),
            *rare(
                Input(
                    "M_k", "Bending capacity of the rod", "kNm", low=0.001, high=10, help="STF 952 is not in Table 8."
                )
            ),
        ),
        *parts.HK_FIGURES,
        *parts.timber_inputs("Column", "f_c_0_k"),
        *group(
            "Loads",
            load("F_c_Ed", "Design compressive force"),
            load("F_t_Ed", "Design tensile force"),
            load("F_v_Ed", "Design horizontal force"),
        ),
        *inputs.DESIGN,
        *inputs.factors("gamma_M_timber", "gamma_M1", "gamma_M2"),
    ],
    check,
    ("F_c_Rd", "F_t_Rd", "F_v_Rd", "M_Rd"),
    fitting(shapes.column),
)
