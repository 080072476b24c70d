"""Screws at 45° as shear reinforcement."""

from ..core.calc import Calc
from ..core.inputs import Input, count, group, load, size
from ..core.kind import Kind
from ..formulas import design, geometry, reinforcement
from ..geometry import beams
from ..products import tables
from ..products.tables import EC5, TIMTEC
from ..rules import inputs
from ..rules.fit import fitting, write_run
from ..rules.screws import axial, reinforcing


def check(c: Calc) -> None:
    screw, beam = reinforcing.read_beam(c, "shear", 45.0)
    clause = screw.eta.cite("shear")
    c.scope(
        tables.limit_for(screw.eta.document, "k_s", screw.d),
        f"{screw.label} is not covered as shear reinforcement",
        clause,
    )
    c.sheet.letters["k_s"] = "k_ax_s"
    loaded = c.loaded("V_Ed")

    c.section("Share of the screws")
    screw.size.write_limit("G")
    screw.size.write_limit("k_s")
    screw.size.write_shear_core()
    c.step(reinforcement.SCREW_STIFFNESS, clause=clause)
    c.step(screw.capacity.shear_share, clause=clause)
    if loaded:
        c.step(reinforcement.ROW_FORCE, clause=clause)
        c.step(reinforcement.CROSS_STRESS, clause=clause)
        c.step(reinforcement.K_TAU, clause=clause)
    c.require("Screws in a row", "n", "≥", screw.eta.limit("n_shear"), clause, "")
    c.require("Every 45° crack meets a screw: spacing against the depth", "a_1", "≤", "h", f"{TIMTEC}, Annex D")

    c.section("Resistance of one screw")
    screw.size.write_thread_length()
    c.step(geometry.PATH, "s_h", title="Depth of the beam along the axis", t="h", theta="eps")
    c.step(geometry.HEAD_THREAD, "l_in", title="Thread in the beam", s_1="s_h", l_0=axial.unthreaded(c, screw))
    c.step(geometry.HALF, "l_ef", title="Effective thread: one half", clause=clause, a="l_in")
    axial.require_penetration(c, screw, "l_ef", "eps")
    c.step(geometry.HALF, "s_mid", title="Head to the beam's axis", a="s_h")
    c.step(geometry.HEAD_THREAD, "l_ef_head", title="Thread before the beam's axis", s_1="s_mid")
    c.step(geometry.THREAD_BETWEEN, "l_ef_tip", title="Thread beyond the beam's axis", x_1="s_mid", x_2="s_h")
    c.combine("min", "l_anchor", ("l_ef_head", "l_ef_tip"), "The shorter anchorage", "geometry", "mm")
    one = reinforcing.thread_resistance(c, screw, beam)

    c.section("Verification")
    reinforcing.shear_stress(c, beam, "h")
    if loaded:
        c.step(screw.capacity.shear_strength, clause=clause)
        c.verify("Shear in the reinforced beam", "eta_tau", "tau_d", "f_v_s_d", clause)
        c.step(geometry.RUN, title="Depth that the screws reach", theta="eps")
        c.step(reinforcement.BEYOND_THREAD)
        c.verify("Shear beyond the screw tips", "eta_end", "tau_end_d", "f_v_d", f"{EC5} (6.13)")
        c.step(reinforcement.ABOVE_THREAD)
        c.verify("Shear above the thread", "eta_top", "tau_top_d", "f_v_d", f"{EC5} (6.13)")
        force = "F_row_Ed"
        if c["rows"] > 1 and screw.eta.provides("rows-share-shear"):
            force = "F_ax_Ed"
            c.step(design.SHARE, force, title="Force in one screw", clause=clause, F="F_row_Ed", n="rows")
        elif c["rows"] > 1:
            c.note(f"{clause} is written for one row. Each screw is verified for the force of all rows.")
        c.verify("Reinforcing screws", "eta_s", force, one, clause, c.mode(one))
        if c["F_tim_Rd"] > 0:
            c.reading("shear-anchorage")
            least = f"max({screw.eta.times_d('thread_to_d')}, l_ef*F/F_tim_Rd)"
            c.require("Thread on each side of the beam's axis", "l_anchor", "≥", least, "geometry", F=force)
        c.verify("Shear without screws", "eta_0", "tau_d", "f_v_d", f"{EC5} (6.13)", counts=False)
    c.section("Distances")
    c.step(geometry.PROJECTION, "a_1_n", a="a_1", theta="eps")
    c.combine("min", "s_tip", ("L", "s_h"), "Length of the screw in the beam", "geometry", "mm")
    write_run(c, "e_run", "s_tip", "eps", beam.label)
    reinforcing.distances(c, screw, beam, ("a_1_n",), "rows")
    if c["rows"] > 1:
        c.require("The rows are spread over the width", "a_2", "≥", "b/(2*rows)", clause)
        c.reading("even-spread")
    c.relies("lean", "The screws lean so that the shear pulls them.")
    c.exclude("Shear outside the reinforced length, which must hold without screws.")


KIND = Kind(
    "shear-reinforcement",
    "Shear reinforcement",
    "Screws at 45° that raise a beam's shear resistance, by each ETA's own formulas.",
    [
        *reinforcing.SCREW,
        *reinforcing.beam_inputs("f_v_k"),
        *group(
            "Pattern",
            count("n", "Screws in a row", 4),
            count("rows", "Rows"),
            size("a_1", "Spacing along the grain"),
            Input("a_1_c", "End distance of the first screw's centre", "mm"),
            *reinforcing.ACROSS,
        ),
        *group("Loads", load("V_Ed", "Design shear force")),
        *inputs.DESIGN,
        *inputs.factors("gamma_M_timber", "gamma_M2", "k_cr"),
    ],
    check,
    ("eta_H", "f_v_s_d", "F_t_Rd"),
    fitting(beams.shear),
)
