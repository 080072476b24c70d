"""The IdeFix and ZaFix connectors of ETA-14/0160, alone or on a post base."""

from ..core.calc import Calc, suffixed
from ..core.inputs import Input, choice, group, size, statements
from ..core.resources import Row, number, source
from ..formulas import connectors, design, embedment, geometry, members, stiffness
from ..products import catalogue, tables
from ..products.materials import SOFTWOOD
from ..products.tables import IDEFIX
from . import inputs
from .en1995 import lateral, net_section
from .en1995.factors import write_gamma, write_k_mod
from .eta_11_0425 import RULES as GOFIX_RULES
from .figures import write_limit
from .members import Member, read_member
from .screws import axial
from .screws.embedment import screw_embedment
from .screws.screw import Screw

TENSION, SHEAR = f"{IDEFIX}, Annex A, 1.1", f"{IDEFIX}, Annex A, 1.2"
SCREW_STEEL = choice("screw_steel", "Steel of the GoFix HK screws", ("carbon", "stainless"), "carbon")
BOLT_STRENGTH = Input(
    "f_u_bolt",
    "Tensile strength of the bolt",
    "N/mm²",
    low=300,
    high=1300,
    statement=True,
    help="800 for class 8.8. Default: class 4.6.",
)


def timber_inputs(
    title: str, *symbols: str, depth: str = "Depth, in the direction of the shear force"
) -> tuple[Input, ...]:
    return group(
        title,
        inputs.material("timber"),
        size("b", "Width"),
        size("h", depth),
        *inputs.species(""),
        *inputs.properties("", "rho_k", "rho_mean", *symbols),
    )


def read_timber(c: Calc, key: str = "timber", at: str = "", label: str = "the timber") -> Member:
    c.cite(IDEFIX)
    member = read_member(c, key, at, label)
    c.scope(
        member.family in SOFTWOOD, f"Solid softwood and glulam are covered, not {member.material.name}", f"{IDEFIX}, 2"
    )
    member.figure(c, "rho_k")
    return member


def write_figures(c: Calc, row: Row, **titles: str) -> None:
    for name, title in titles.items():
        c.figure(name, number(row[name]), source(row), title, "" if name.startswith("n_") else "mm")


def read_hk(c: Calc) -> Screw:
    """The GoFix HK screw with d and L on the sheet, from the catalogue of ETA-11/0425."""
    stainless = c.text("screw_steel") == "stainless"
    c.scope(
        stainless or c.get("service_class") != 3,
        "With carbon steel screws the connector is for service classes 1 and 2",
        f"{IDEFIX}, 3.6",
    )
    product = catalogue.sizes("GoFix HK austenitic" if stainless else "GoFix HK").get(c["d"])
    if product is None:
        c.outside(f"There is no {c.text('screw_steel')} GoFix HK of {c['d']:g} mm", f"{tables.GOFIX}, Annex A")
    return Screw(c, product, GOFIX_RULES)


def inclined_screw(c: Calc, row: Row, member: Member) -> Screw:
    """Writes F_ax_Rk and F_la_Rk of one screw at 45°, without the rope effect."""
    write_figures(c, row, d="Diameter of the screws", L="Length of the screws", l_ef="Thread in the timber")
    c.figure("eps", 45.0, TENSION, "Angle between screw axis and grain", "°")
    screw = read_hk(c)
    screw.scope.check_member(member)
    c.reading("idefix-screws")
    c.section(f"One GoFix HK screw, to {tables.GOFIX}")
    axial.tensile_capacity(c, screw, {axial.withdrawal(c, screw, member, "l_ef", "eps", ""): "withdrawal"})
    screw.capacity.write_yield_moment()
    screw_embedment(c, screw, member, "eps")
    found = lateral.modes(c, lateral.THICK, f"{tables.EC5} (8.10)", None, t="l_ef")
    c.least("F_la_Rk", found, "Lateral capacity of one screw, without the rope effect", TENSION)
    return screw


def cone_resistance(c: Calc, screw: Screw, member: Member, name: str, screws: str, title: str, clause: str) -> None:
    """The design value of a ring of inclined screws, with timber and steel each under its own factor."""
    if "F_la_Rd" not in c:
        write_k_mod(c, [member])
        axial.tension_resistance(c, screw, {"F_w_Rk": "withdrawal"}, "screw")
        c.step(design.RESISTANCE, "F_la_Rd", title="Design lateral resistance of one screw", R_k="F_la_Rk")
    c.step(connectors.SCREW_CONE, name, title=title, clause=clause, n_s=screws, F_ax="F_t_Rd_screw", F_la="F_la_Rd")


def idefix_tension(c: Calc, row: Row, member: Member) -> Screw:
    """Writes F_t_Rk and K_ser_ax of one connector."""
    screw = inclined_screw(c, row, member)
    c.section("One connector in tension")
    write_figures(c, row, n_s="Screws in the connector", d_c="Diameter of the connector")
    c.step(connectors.SCREW_CONE, "F_t_Rk", title="Tensile capacity", F_ax="F_ax_Rk", F_la="F_la_Rk")
    c.step(stiffness.SLIP, "K_la", title="Lateral stiffness of one screw", clause=TENSION, rho_mean="rho_k")
    c.step(connectors.K_AX)
    c.step(connectors.K_TENSION)
    return screw


def _end_splitting(c: Calc, name: str, title: str, clause: str) -> None:
    """Tension across the grain of the end, with e_far on the sheet."""
    c.reading("idefix-mode-c")
    c.possible("e_far", "more than", c["d_c"] / 2, "leaves the connector outside the timber")
    c.possible("h", "at least", c["e_far"] + c["d_c"] / 2, "leaves the connector outside the timber")
    c.step(connectors.NEAR_SIDE, clause=clause)
    c.step(members.SPLITTING, name, title=title, clause=clause)


def idefix_shear(c: Calc, row: Row, member: Member, header: Member) -> dict[str, str]:
    """Writes the shear modes and K_ser. Returns the modes of one connector; F_c_Rk is that of the whole joint."""
    c.section("One connector in shear")
    write_figures(
        c, row, n_v="Screws that carry shear", h_c="Depth of the cylinder in the end grain", e_bolt="Lever of the bolt"
    )
    c.reading("idefix-mode-a")
    if row["product"].startswith("IFD"):
        c.reading("idefix-ifd-depth")
    c.step(connectors.K_3)
    c.step(connectors.K_90)
    c.step(connectors.RING)
    rope = lateral.write_rope(c, "screw")
    roped = {"F_v_c": "mode c"}
    for letter in "de":
        c.step(rope, f"F_vr_{letter}", title=f"Mode {letter} of the screw with the rope effect", F_J=f"F_v_{letter}")
        roped[f"F_vr_{letter}"] = f"mode {letter}"
    c.least("F_v_screw", roped, "Lateral capacity of one screw, with the rope effect", f"{tables.EC5} (8.10)")
    c.step(connectors.MODE_A)
    modes = {"F_a_Rk": "mode a, cylinder and screws"}
    if "f_u_bolt" in c:
        modes |= _bolt_mode(c, row, header)
    _end_splitting(c, "F_c_Rk", "Mode c: splitting of the end", SHEAR)
    c.reading("idefix-k-ser")
    member.figure(c, "rho_mean")
    c.step(connectors.K_SHEAR)
    return modes


def _bolt_mode(c: Calc, row: Row, header: Member) -> dict[str, str]:
    c.reading("idefix-mode-b")
    if "d_bolt" not in c.sheet.figures:
        write_figures(c, row, d_bolt="Diameter of the bolt")
    density = header.name("rho_k")
    c.figure("alpha_bolt", 90.0, SHEAR, "Load angle at the bolt", "°")
    c.step(embedment.YIELD_ROUND, "M_y_bolt", title="Yield moment of the bolt", f_u_k="f_u_bolt", d="d_bolt")
    c.step(embedment.DRILLED, "f_h_0_bolt", title="Embedment strength under the bolt", rho_k=density, d="d_bolt")
    c.step(embedment.K_90_SOFTWOOD, "k_90_bolt", d="d_bolt")
    c.step(embedment.AT_ANGLE, "f_h_bolt", f_h_0_k="f_h_0_bolt", k_90="k_90_bolt", alpha="alpha_bolt")
    c.step(connectors.MODE_B, f_h_k="f_h_bolt", M_y_k="M_y_bolt")
    modes = {"F_b_Rk": "mode b, bolt"}
    if row["F_b_printed"] and max(c["rho_k"], c[density]) <= 350:
        c.figure("F_b_table", float(row["F_b_printed"]), f"{IDEFIX}, Table 3", "Mode b as printed for C24", "N")
        modes["F_b_table"] = "mode b, as printed in Table 3"
    return modes


def idefix_distances(c: Calc, row: Row, edges: dict[str, str], spacings: dict[str, str]) -> None:
    clause = f"{IDEFIX}, Annex A, Figure 14"
    for names, column in ((edges, "edge"), (spacings, "centre")):
        for name, title in names.items():
            c.require(title, name, "≥", float(row[column]), clause)


def centred(c: Calc) -> None:
    """One connector in the middle of the section."""
    c.step(geometry.HALF, "e_far", title="Edge distance in the depth", a="h")
    c.step(geometry.HALF, "e_2", title="Edge distance in the width", a="b")


def zafix(c: Calc, row: Row, member: Member) -> str:
    """Writes F_t_Rd and F_v_Rd of a centred ZaFix. Returns the governing shear mode."""
    shear = f"{IDEFIX}, Annex C, 1.2"
    c.reading("zafix-density")
    c.section("ZaFix in tension")
    write_figures(c, row, d_c="Diameter of the tube", l_c="Depth of the tube in the column")
    write_limit(c, IDEFIX, "F_t_350")
    write_limit(c, IDEFIX, "K_350")
    c.step(connectors.ZAFIX_TENSION)
    c.step(connectors.ZAFIX_K_TENSION)
    c.section("ZaFix in shear")
    centred(c)
    c.possible("b", "more than", c["d_c"], "leaves the connector outside the timber")
    write_figures(c, row, d_a="Diameter of the washer")
    c.step(embedment.DRILLED, clause=shear, d="d_c")
    c.step(connectors.ZAFIX_SHEAR)
    _end_splitting(c, "F_b_Rk", "Mode b: splitting of the column", shear)
    c.least("F_v_Rk", {"F_a_Rk": "mode a, embedment", "F_b_Rk": "mode b, splitting"}, "Shear capacity", shear)
    member.figure(c, "rho_mean")
    c.step(connectors.ZAFIX_K_SHEAR)
    c.section("Design resistance of the connector")
    write_k_mod(c, [member])
    write_gamma(c)
    for name, title in (("F_t", "Design tensile resistance"), ("F_v", "Design shear resistance")):
        c.step(design.RESISTANCE, suffixed(name, "Rd"), title=title, R_k=suffixed(name, "Rk"))
    return c.mode("F_v_Rk")


def end_section(c: Calc, member: Member) -> None:
    """The timber around connectors in its end grain, in tension."""
    if c.get("F_t_Ed"):
        c.section(f"Net section of {member.label}")
        if "n_tot" not in c:
            c.figure("n_tot", 1.0, "the joint", "Connectors")
        c.step(members.END_GRAIN_AREA)
        if c["A_net"] > 0:
            net_section.verify(c, member, "F_t_Ed", True, ("b", "h"))


def verify(c: Calc, tension_mode: str, shear_mode: str, linear: bool, clause: str) -> None:
    """F_t_Ed and F_v_Ed against F_t_Rd and F_v_Rd, alone and together."""
    c.section("Verification")
    if c.get("F_t_Ed"):
        c.verify("Tension", "eta_ax", "F_t_Ed", "F_t_Rd", clause, tension_mode)
    if c.get("F_v_Ed") and "F_v_Rd" in c:
        c.verify("Shear", "eta_v", "F_v_Ed", "F_v_Rd", clause, shear_mode)
    c.interaction(
        "Tension and shear", design.LINEAR if linear else design.QUADRATIC, clause, eta_ax="eta_ax", eta_v="eta_v"
    )
    c.note("The loads are static or quasi-static. A load that is not given is taken as zero.")


HK_FIGURES = group("Connector", *statements(choice("tip", "Tip type of the screws", ("other", "SBS2"))))
