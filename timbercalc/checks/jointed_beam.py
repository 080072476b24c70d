"""A beam of two parts, joined by inclined screws, by the γ-method of EN 1995-1-1, Annex B."""

from ..core.calc import Calc
from ..core.inputs import Input, count, group, load, rare, size
from ..core.kind import Kind
from ..formulas import members, stiffness
from ..geometry import laps
from ..products.materials import SOFTWOOD
from ..products.tables import EC5
from ..rules import inputs
from ..rules.en1995 import net_section, timber
from ..rules.en1995.factors import write_k_mod
from ..rules.figures import write_limit
from ..rules.fit import fitting
from ..rules.members import Member, read_member
from ..rules.screws import inclined
from ..rules.screws.makers import read_screw

_STATES = {"ini": ("at first loading", "K_u"), "fin": ("after creep", "K_fin")}


def check(c: Calc) -> None:
    screw = read_screw(c)
    screw.scope.check_use("jointed")
    top, bottom = read_member(c, "member_1", "1", "part 1"), read_member(c, "member_2", "2", "part 2")
    for part in (top, bottom):
        c.scope(
            part.family in SOFTWOOD | {"hardwood", "lvl", "beech"},
            f"A part of {part.material.name} is not a plain beam section",
            f"{EC5}, B.1.2",
        )
        c.figure(part.name("eps"), c["theta"], "the grain runs along the joint", "Angle between axis and grain", "°")
        c.settings[part.name("layout")] = "along"
        part.depth = "h"
    for name in ("M_Ed", "V_Ed"):
        c.loaded(name)

    c.section("Geometry")
    c.require("At least one screw in each half of the span", "s", "≤", "span/2", "geometry")
    c.require("The screws fit into half the span", "span", "≥", "2*L*cos(theta)", "geometry")
    if c.get("M_Ed") and c.get("V_Ed"):
        c.require("The shear force can produce the moment over this span", "V_Ed", "≥", "2*M_Ed/span", "statics", "N")
    c.figure("n", max(2.0, c["span"] // c["s"]), "span / s, rounded down", "Screws or pairs in a row")
    joint = inclined.write_inclined(c, screw, top, bottom, "h_1", "h_2")
    inclined.distances(c, joint, "s")
    for part in (top, bottom):
        if part.name("a_3") in c:
            c.require(f"The screws begin near the support of {part.label}", part.name("a_3"), "≤", "span/4", "geometry")
        if part.name("w") in c:
            c.require(f"The screws fit into {part.label}", part.name("b"), "≥", part.name("w"), "geometry")

    c.relies(
        "whole-span",
        "The screws stand at the spacing s from support to support, and are offset where the two halves meet.",
    )

    c.section("Resistance of one screw or pair")
    write_k_mod(c, [top, bottom])
    mode = inclined.shear_resistance(c, joint)
    c.note("Each screw is verified for its own share of the shear, so n_ef = n.")

    c.section("Stiffness")
    inclined.slip_modulus(c, joint)
    if c["K_ser"] <= 0:
        c.holds("The screws have thread in part 2", False, screw.resistance)
        return
    for part in (top, bottom):
        part.figure(c, "E_0_mean")
        c.step(stiffness.AXIAL_STIFFNESS, at=part.at)
        c.step(stiffness.BENDING_STIFFNESS, at=part.at)
    c.section("Serviceability limit state")
    _section(c, "ser", "K_ser")
    if "M_Ed" in c and "V_Ed" in c:
        _ultimate(c, top, bottom, mode)
    c.note(
        "The beam is simply supported, or the span is its equivalent length. Part 1 is in compression, and the "
        f"spacing is constant ({EC5}, B.1.2, B.1.3). The depth factor k_h is not used."
    )
    c.exclude("Deflection (use EI_ef_ser), lateral buckling and the bearings.")


def _section(c: Calc, state: str, slip: str) -> None:
    c.step(stiffness.GAMMA, at=state, K=slip)
    for formula in (stiffness.LEVER_2, stiffness.LEVER_1, stiffness.EFFECTIVE):
        c.step(formula, at=state)


def _ultimate(c: Calc, top: Member, bottom: Member, mode: str) -> None:
    c.section("Design strengths")
    for part, axial in ((top, "f_c_0_k"), (bottom, "f_t_0_k")):
        for symbol in (axial, "f_m_k", "f_v_k"):
            timber.design_strength(c, part, symbol, gamma=part.name("gamma_M_timber"))
    timber.write_crack_factor(c, top, bottom)
    c.figure("gamma_2", 1.0, f"{EC5} (B.4)", "Joint efficiency of part 2")
    write_limit(c, EC5, f"k_def_{c['service_class']:g}", "k_def")
    c.step(stiffness.ULTIMATE)
    c.step(stiffness.CREEP)
    for state, (when, slip) in _STATES.items():
        c.section(f"Ultimate limit state, {when}")
        _section(c, state, slip)
        for part, formula in ((top, members.COMPRESSION_BENDING), (bottom, members.TENSION_BENDING)):
            at = f"{part.at}_{state}"
            for stress in (stiffness.NORMAL_STRESS, stiffness.BENDING_STRESS, stiffness.SHEAR_STRESS):
                c.step(stress, at=at, title=f"{stress.title}, {part.label}")
            c.interaction(
                f"{formula.title} in {part.label}, {when}", formula, formula.clause, at, sigma_m=f"sigma_m_{at}"
            )
            c.verify(
                f"Shear in {part.label}, {when}", f"eta_tau_{at}", f"tau_{at}", part.name("f_v_d"), f"{EC5} (6.13)"
            )
        if net_section.leaves_hole(c, c.flag("predrilled")):
            title = f"Net section of {bottom.label}, {when}"
            c.interaction(title, members.HOLED, members.HOLED.clause, f"2_{state}", eta=f"eta_2_{state}")
        c.step(stiffness.FASTENER_FORCE, at=state)
        c.verify(f"Screws, {when}", f"eta_s_{state}", f"F_s_Ed_{state}", "F_s_Rd", f"{EC5}, B.5", mode)


def _part(at: str, title: str, axial: str) -> tuple[Input, ...]:
    return group(
        title,
        inputs.material(f"member_{at}"),
        size(f"b_{at}", "Width"),
        size(f"h_{at}", "Depth"),
        *inputs.species(at),
        *inputs.veneer_angle(at),
        *inputs.properties(at, "rho_k", "E_0_mean", "f_m_k", axial, "f_v_k"),
        *rare(Input(f"gamma_M_timber_{at}", "Partial factor of this material", low=1, high=3)),
    )


KIND = Kind(
    "jointed-beam",
    "Mechanically jointed beam",
    "A beam of two parts joined by inclined screws: effective stiffness, stresses and the force per screw.",
    [
        *inputs.screw("M_y_k", "batten_fixing"),
        *group(
            "Joint",
            *inclined.INPUTS,
            size("span", "Span"),
            size("s", "Spacing along the beam"),
            count("rows", "Rows"),
            Input("a_2", "Spacing of the rows", "mm"),
        ),
        *_part("1", "Part 1, on top", "f_c_0_k"),
        *_part("2", "Part 2, below", "f_t_0_k"),
        *(i for at in "12" for i in inclined.distances_inputs(at) if i.unit),
        *group(
            "Loads",
            load("M_Ed", "Greatest design moment", "kNm"),
            load("V_Ed", "Greatest design shear force"),
            *rare(
                Input("psi_2", "Quasi-permanent share of the governing load", statement=True, default=1, low=0, high=1),
                Input("k_def", "Creep factor", low=0, high=5, help="Default: that of solid timber, glulam and LVL."),
            ),
        ),
        *inputs.DESIGN,
        *inputs.factors("gamma_M1", "gamma_M2", "k_cr"),
    ],
    check,
    ("EI_ef_ser", "F_s_Rd"),
    fitting(laps.jointed),
)
