"""What the three insulation checks share: the build-up, its limits, the screw's hold and the batten."""

from collections.abc import Callable
from dataclasses import dataclass

from ...core.calc import Calc, suffixed
from ...core.inputs import Input, group, rare, size
from ...core.sheet import Modes, Sheet
from ...formulas import geometry, insulation, members, stiffness
from ...products.materials import SOFTWOOD
from ...products.tables import EC5
from .. import inputs
from ..en1990 import roof_loads
from ..en1990.roof_loads import Combination
from ..en1995 import spacing, timber
from ..en1995.factors import own_k_mod
from ..fit import write_run
from ..members import Member, read_member
from . import axial
from .axial import Threads
from .makers import read_screw
from .screw import Screw

TILING_SPACING = Input("e_b", "Spacing of the tiling battens", "mm", help="Default: the screw spacing.")


def roof_inputs(*pattern: Input, on_insulation: bool = True) -> list[Input]:
    return [
        *inputs.screw("predrilled", "batten_fixing"),
        *group(
            "Pattern",
            size("e_s", "Screw spacing along the batten"),
            *pattern,
            Input(
                "a_1_c",
                "End distance of the first screw in the rafter",
                "mm",
                help="From the centre of its part in the rafter.",
            ),
        ),
        *group(
            "Batten",
            inputs.material("batten"),
            size("b_b", "Width", "For a panel, the width that acts with one line of screws."),
            size("t_b", "Thickness"),
            *inputs.species("b"),
            *inputs.properties("b", "rho_k", "f_m_k", "f_v_k", *(("E_0_mean",) if on_insulation else ())),
            *rare(
                Input("b_b_min", "Least batten width", "mm", help="Timtec 14 only: from the printed ETA."),
                Input("t_b_min", "Least batten thickness", "mm", help="Timtec 14 only: from the printed ETA."),
            ),
        ),
        *group(
            "Insulation",
            size("t_HI", "Thickness"),
            Input("sigma_10", "Compressive stress at 10 % deformation", "N/mm²", high=10),
            *([Input("E_HI", "Modulus of elasticity", "N/mm²", low=0.01, high=1000)] if on_insulation else []),
            Input("t_deck", "Boarding under the insulation", "mm", 0, low=0),
        ),
        *group(
            "Rafter",
            inputs.material("rafter"),
            size("b_r", "Width"),
            size("h_r", "Depth"),
            *inputs.species("r"),
            *inputs.veneer_angle("r"),
            *inputs.properties("r", "rho_k"),
        ),
        *roof_loads.INPUTS,
        *inputs.DESIGN,
        *inputs.factors("gamma_M_timber", "gamma_M1", "gamma_M2", "k_cr"),
    ]


@dataclass
class Roof:
    screw: Screw
    batten: Member
    rafter: Member
    clause: str

    @property
    def members(self) -> list[Member]:
        return [self.batten, self.rafter]


def read_roof(c: Calc, use: str, angles: tuple[str, ...], on_insulation: bool = True) -> Roof:
    """The members, under every limit of the annex. `angles` name the screws' angles to the rafter."""
    screw = read_screw(c)
    clause = screw.eta.cite("roof")
    low, high = screw.eta.limit("d_roof_min"), screw.eta.limit("d_roof_max")
    c.scope(low <= screw.d <= high, f"Insulation is fixed with screws of {low:g} to {high:g} mm", clause)
    for tag in dict.fromkeys(("roof", use)):
        screw.scope.check_use(tag, "roof")
    batten, rafter = read_member(c, "batten", "b", "the batten"), read_member(c, "rafter", "r", "the rafter")
    screw.capacity.on_roof, rafter.depth = True, "h"
    c.scope(rafter.family in SOFTWOOD | {"clt", "lvl"}, f"A rafter of {rafter.material.name} is not covered", clause)
    panel = on_insulation and batten.family in ("plywood", "osb", "particleboard", "solid-panel", "clt")
    c.scope(
        batten.family == "softwood" or (panel and batten.material.name != "OSB/2"),
        f"A batten of {batten.material.name} is not covered",
        clause,
    )
    most = screw.eta.limit("t_HI_max")
    c.scope(c["t_HI"] <= most, f"Insulation is covered up to {most:g} mm", clause)
    least = screw.eta.limit("sigma_10_min")
    if on_insulation or (not screw.eta.provides("unreduced-alternating") and "sigma_10" in c):
        c.scope(c["sigma_10"] >= least, f"The insulation must have sigma_10 of at least {least:g} N/mm²", clause)
    for angle in angles:
        c.scope(
            c[angle] >= screw.eta.limit("eps_roof"),
            f"{angle} must be from {screw.eta.limit('eps_roof'):g}° to 90°",
            clause,
        )
    flattest = min(angles, key=c.__getitem__)
    screw.scope.check_member(batten, flattest, at_point=False)
    screw.scope.check_member(rafter, flattest)

    if "t_deck" not in c.given:
        c.relies("no-boarding", "No boarding lies between the insulation and the rafter; else give t_deck.")
    c.require("Screw spacing", "e_s", "≤", screw.eta.limit("e_s_limit"), clause)
    if panel:
        c.require("Thickness of the panel", "t_b", "≥", screw.eta.limit("t_roof_panel"), clause)
    else:
        for name, title in (("b_b", "Batten width"), ("t_b", "Batten thickness")):
            screw.size.write_limit(f"{name}_min")
            if screw.eta.limit_for(f"{name}_min", screw.d) is None:
                c.within(f"{name}_min", screw.eta.limit_for(f"{name}_min", 12), None, "the least for d = 12 mm", clause)
            c.require(title, name, "≥", f"{name}_min", clause)
        if screw.d > 10:
            screw.size.apply_readings("battens 12")
    c.possible("b_b", "more than", screw.d, "leaves no net section")
    if "e_r" in c:
        c.require("Rafters and battens lie apart", "e_r", "≥", "max(b_r, b_b)", "geometry")
    c.note(
        "The screws are driven in one pass, without pre-drilling. Friction is not counted. The insulation complies "
        f"with its own ETA or standard ({clause})."
    )
    c.exclude("The rafter itself, and the tiling battens or cladding.")
    c.section("The screw")
    screw.size.write_thread_length()
    return Roof(screw, batten, rafter, clause)


def distances(c: Calc, roof: Roof, angle: str, axial_only: bool, further: tuple[str, ...] = ()) -> None:
    """`further` names spacings to screws of another direction."""
    c.section("Distances")
    c.step(geometry.HALF, "a_2_c", title="Edge distance in the rafter, for a centred screw", a="b_r")
    c.step(geometry.PROJECTION, "a_1_n", a="e_s", theta=angle)
    c.figure("alpha_r", 0.0, "the load runs along the rafter", "Angle between load and grain", "°")
    place = spacing.Placement(
        ("a_1_n", *further), (), "a_1_c", not axial_only, "a_2_c", "a_2_c", "h_r", "b_r", "alpha_r", axial_only
    )
    spacing.check(c, roof.rafter, place, roof.screw.distances.spacing_options(roof.rafter, place, ""))


def reduction_factors(c: Calc, roof: Roof) -> None:
    roof.screw.size.write_limit("t_ref")
    c.step(insulation.K_1, clause=roof.clause)
    c.step(insulation.K_2, clause=roof.clause)


def threads(c: Calc, roof: Roof, angle: str, at: str, reduced: bool) -> Threads:
    """The withdrawal capacity of the thread in the rafter and, where it counts, in the batten."""
    screw = roof.screw
    start, depth, through = suffixed("s_r", at), suffixed("s_h", at), suffixed("s_b", at)
    c.step(insulation.STACK, start, eps=angle)
    c.step(geometry.PATH, depth, title="Depth of the rafter along the axis", t="h_r", theta=angle)
    c.step(geometry.PATH, through, title="Length of the axis in the batten", t="t_b", theta=angle)
    lengths = {roof.rafter.at: axial.point_thread(c, screw, roof.rafter, start, depth, suffixed("r", at))}
    if c[angle] < 90:
        part = suffixed("t_pen_r", at)
        c.step(geometry.PENETRATION, part, s_1=start, s_2=depth)
        write_run(c, suffixed("e_run", at), part, angle, roof.rafter.label)
    screw.scope.check_insertion(c["L"] - c[start] + c[through])
    c.require("Thread in the rafter", lengths["r"], "≥", screw.eta.limit("l_rafter"), roof.clause)
    axial.require_penetration(c, screw, lengths["r"], angle)
    lengths["b"] = axial.head_thread(c, screw, roof.batten, through, suffixed("b", at), "roof-thread")
    found = {}
    for member in (roof.rafter, roof.batten):
        if lengths[member.at]:
            name = axial.withdrawal(c, screw, member, lengths[member.at], angle, suffixed(member.at, at))
            if reduced and (member is roof.rafter or not screw.eta.provides("unreduced-batten-thread")):
                full, name = name, name.replace("F_w", "F_red")
                c.step(insulation.REDUCED, name, clause=roof.clause, F_w_Rk=full)
            found[name] = member
    return found


def tension_modes(c: Calc, roof: Roof, found: Threads, angle: str, at: str) -> Modes:
    """The thread in the rafter, and the head or the thread in the batten."""
    rafter, *batten = found
    head_side = axial.head_side(c, roof.screw, roof.batten, angle, "".join(batten), at)
    return axial.withdrawal_modes({rafter: roof.rafter}) | head_side


def net_width(c: Calc, roof: Roof) -> None:
    c.section("The batten")
    c.step(geometry.REST, "b_net", title="Net width of the batten", a="b_b", b="d")
    timber.write_crack_factor(c, roof.batten)


def foundation(c: Calc, roof: Roof) -> None:
    """The batten as a beam on an elastic foundation."""
    net_width(c, roof)
    roof.batten.figure(c, "E_0_mean")
    c.step(stiffness.BENDING_STIFFNESS, "EI", "b", clause=roof.clause, h="t_b")
    c.combine("min", "w", ("b_b", "b_r"), "The narrower of batten and rafter", roof.clause, "mm")
    for formula in (
        insulation.EFFECTIVE_WIDTH,
        insulation.SUBGRADE,
        insulation.CHARACTERISTIC_LENGTH,
        insulation.PRESSURE_LIMIT,
    ):
        c.step(formula, clause=roof.clause)
    if "e_b" not in c:
        c.relies("battens", "The tiling battens lie no farther apart than the screws; else give e_b.")


def batten_on_insulation(c: Calc, roof: Roof, case: Combination) -> None:
    """With F_s of this combination on the sheet."""
    at = case.at
    c.step(
        insulation.POINT_LOAD,
        f"F_b_{at}",
        title="Point load on the batten",
        q=f"q_perp_{at}",
        e="e_b" if "e_b" in c else "e_s",
    )
    for formula in (insulation.MOMENT, insulation.SHEAR, insulation.PRESSURE):
        c.step(formula, at=at, clause=roof.clause)
    c.reading("mean-pressure")
    c.step(insulation.MEAN_PRESSURE, at=at)
    c.combine(
        "max", f"sigma_max_{at}", (f"sigma_HI_{at}", f"sigma_mean_{at}"), "The greater pressure", roof.clause, "N/mm²"
    )
    c.verify(f"Pressure on the insulation, {case.title}", f"eta_HI_{at}", f"sigma_max_{at}", "sigma_lim", roof.clause)
    batten_stresses(c, roof, case)


def batten_between_screws(c: Calc, roof: Roof, case: Combination, spacing_name: str) -> None:
    c.step(insulation.SPAN_MOMENT, at=case.at, e=spacing_name)
    c.step(insulation.SPAN_SHEAR, at=case.at, e=spacing_name)
    batten_stresses(c, roof, case)


def batten_stresses(c: Calc, roof: Roof, case: Combination) -> None:
    """Verifies M_Ed and V_Ed of this combination on the net section."""
    at = case.at
    for what, tag, formula, symbol in (
        ("Bending", "m", members.BENDING, "f_m_k"),
        ("Shear", "tau", members.SHEAR, "f_v_k"),
    ):
        strength = timber.design_strength(
            c, roof.batten, symbol, case.duration, own_k_mod(c, roof.batten, case.duration)
        )
        c.step(formula, at=at, b="b_net", h="t_b")
        c.verify(
            f"{what} of the batten, {case.title}",
            f"eta_{tag}_{at}",
            suffixed(formula.symbol, at),
            strength,
            f"{roof.clause}; {EC5}, 6.1",
        )


def tension_resistance(c: Calc, roof: Roof, modes: Modes, case: Combination, at: str = "") -> str:
    at = case.suffix(at)
    name = suffixed("F_t_Rd", at)
    return name if name in c else axial.tension_resistance(c, roof.screw, modes, at, case.k_mod)


def largest_spacing(c: Calc, check: Callable[[Calc], object], screws: int = 1) -> None:
    """Finds the largest spacing by repeating the check. `screws` stand in one spacing."""

    def at_spacing(e_s: float) -> Sheet:
        offset = {"A": c["A"] * e_s / c["e_s"]} if "A" in c.given else {}
        trial = Sheet(c.sheet.description, c.given | {"e_s": e_s} | offset)
        trial.chosen = c.sheet.chosen
        c.spawn(trial).run(check)
        return trial

    def broken(sheet: Sheet) -> set[str]:
        return {condition.name for condition in sheet.conditions if condition.met is False}

    if not c.sheet.verifications:
        return
    c.section("Spacing")
    limit = next(k.required for k in c.sheet.conditions if k.name == "e_s")
    assert limit is not None
    low, high = 0, int(limit) // 10 + 1  # in cm: low holds, high does not
    while high - low > 1:
        middle = (low + high) // 2
        holds = all(v.met for v in at_spacing(10.0 * middle).verifications)
        low, high = (middle, high) if holds else (low, middle)
    if low and broken(at_spacing(10.0 * low)) - broken(c.sheet):
        c.note(f"The loads ask for a spacing of {10 * low} mm or less, at which the screws stand too close.")
        low = 0
    if low:
        c.figure("e_s_max", 10.0 * low, "this sheet, repeated in steps of 10 mm", "Largest permissible spacing", "mm")
    if "e_r" in c:
        c.figure("m", float(screws), "the arrangement", "Screws in one spacing")
        c.step(insulation.DENSITY)
        if low:
            c.step(insulation.DENSITY, "n_area_min", title="Screws per m² at the largest spacing", e_s="e_s_max")
