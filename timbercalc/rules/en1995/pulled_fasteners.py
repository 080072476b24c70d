"""Nails and bolts along their axis, EN 1995-1-1, 8.3.2, 8.3.3 and 8.5.2: the rope effect, and an axial load."""

import math

from ...core.calc import Calc
from ...core.formula import Formula
from ...core.resources import table
from ...formulas import axial, design, plates
from ...products import tables
from ...products.materials import BOARDS
from ...products.tables import EC5, GH
from ..en1993 import bolts
from ..members import Member
from ..overrides import check_against
from . import lateral
from .factors import DURATIONS, write_gamma

_WIDEST_HEAD = 3  # times d


def _smooth_nail(c: Calc, head: Member, point: Member) -> str:
    """The axial capacity by (8.24). Returns its name."""
    c.step(axial.NAIL_F_AX, at=point.at, rho_k=point.figure(c, "rho_k"))
    c.step(axial.NAIL_DEPTH)
    c.step(axial.NAIL_POINT, "F_w_Rk", point.at)
    modes = {"F_w_Rk": "withdrawal"}
    if head.family != "steel" and head is not point:
        c.reading("nail-head")
        c.assume("d_h", tables.limit("EN 14592", "nail_head_to_d") * c["d"], "the smallest head")
        density = head.name("rho_k")
        if head.family in BOARDS and not head.knows(c, "rho_k"):
            density = "rho_k_panel"
            c.figure(
                density, tables.limit(tables.GOFIX, "rho_panel"), f"{tables.GOFIX}, 3.4", "Density of a panel", "kg/m³"
            )
        else:
            head.figure(c, "rho_k")
        c.step(axial.NAIL_F_AX, at=head.at, rho_k=density)
        c.step(axial.NAIL_F_HEAD, at=head.at, rho_k=density)
        c.step(axial.NAIL_HEAD, "F_head_Rk", head.at)
        modes["F_head_Rk"] = "head pull-through"
    name = "F_nail_Rk" if "F_ax_Rk" in c.given else "F_ax_Rk"
    c.least(name, modes, "Axial capacity of one nail", axial.NAIL_POINT.clause)
    return name


def _nail(c: Calc, fastener: str, head: Member, point: Member) -> None:
    """Puts F_ax_Rk on the sheet."""
    if "t_pen" not in c:
        c.missing("L", "the axial capacity needs the penetration")
    if fastener != "ring nail":
        capacity = _smooth_nail(c, head, point)
        if "F_ax_Rk" in c.given:
            c.figure("F_ax_Rk", c[capacity], axial.NAIL_POINT.clause)
            c.within("F_ax_Rk", None, c[capacity], "which this smooth nail holds", f"{EC5}, 8.3.2")
        return
    c.figure("F_ax_Rk", None, f"{EC5} for a ring nail; its maker declares it")
    assessed = {"f_ax_k": float(table("gh_fasteners")[0]["f_ax_k"]), "rho_a": tables.limit(GH, "rho_a")}
    alike = axial.WITHDRAWAL_NORMAL(d=c["d"], l_ef=c["t_pen"], rho_k=c[point.figure(c, "rho_k")], **assessed)
    shallow = max(0, min(1, c["t_pen"] / (2 * c["d"]) - 3))  # 8.3.2(7)
    check_against(c, "F_ax_Rk", alike * shallow, f"what a ring nail of {GH} holds at this penetration")
    if head.family != "steel" and head is not point:
        c.relies("nail-head", f"F_ax_Rk holds for the pull-through of the head too ({EC5} (8.23)).")
        rho_k = c[head.figure(c, "rho_k")] if head.knows(c, "rho_k") else tables.limit(tables.GOFIX, "rho_panel")
        smooth = axial.NAIL_F_HEAD(rho_k=rho_k) * (c.get("d_h") or _WIDEST_HEAD * c["d"]) ** 2
        check_against(c, "F_ax_Rk", smooth, "what the head holds by (8.26)", like="F_head_Rk")


def check_nail(c: Calc) -> None:
    """A nail's head and wire, where they are given."""
    c.within("d_h", c["d"], _WIDEST_HEAD * c["d"], f"for a head of d to {_WIDEST_HEAD} d", "EN 14592")
    if "d_h" in c.given:
        c.figure("d_head", c["d_h"], "as d_h", "Head, for the fit", "mm")
    if c.known.get("f_u_k", 0) > (usual := tables.limit(EC5, "f_u_nail")):
        check_against(c, "f_u_k", usual, "that of the usual wire", like="M_y_k")
        c.relies("wire", "The nails' wire has at least {strength:g} N/mm².", strength=c["f_u_k"])
    if c.flag("predrilled"):
        size = f"{c['d_hole']:g} mm" if "d_hole" in c.given else f"at most {0.8 * c['d']:g} mm"
        c.relies("pre-drilled", f"The holes are pre-drilled, to at most 0.8 d ({EC5}, 10.4.2(3)).", size=size)


def _washers(c: Calc, outer: list[Member], timbers: list[Member]) -> dict[str, str]:
    """Bearing under head and nut. Empty if a plate is too thin to act as a washer."""
    c.assume("d_hole", c["d"] + 1, f"{EC5}, 10.4.3")
    c.possible("d_washer", "more than", c["d_hole"], "does not cover the hole")
    modes = {}
    for member in outer:
        bearer, washer = member, "d_washer"
        if member.family == "steel":
            bearer, washer = timbers[0], "d_plate"
            c.step(axial.PLATE_AS_WASHER, t=member.name("t"))
            if c["d_plate"] <= c["d_hole"]:
                return {}
        c.step(axial.WASHER, member.name("F_washer"), f_c_90_k=bearer.figure(c, "f_c_90_k"), d_washer=washer)
        modes[member.name("F_washer")] = f"bearing at {member.label}"
    return modes


def rope(c: Calc, fastener: str, outer: list[Member], timbers: list[Member]) -> Formula | None:
    """Writes the rope term, if there is one. `outer` are the members at the two ends of the fastener."""
    if fastener.endswith("nail") and "F_ax_Rk" in c.given:
        _nail(c, fastener, outer[0], outer[-1])
        return lateral.write_rope(c, fastener)
    if fastener != "bolt" or "d_washer" not in c:
        why = {"dowel": "a dowel has none", "bolt": "no washer is given"}.get(fastener, "F_ax_Rk is not given")
        c.note(f"No rope effect is counted: {why}.")
        return None
    bearers = [timbers[0] if member.family == "steel" else member for member in outer]
    if lacking := [member.name("f_c_90_k") for member in bearers if not member.knows(c, "f_c_90_k")]:
        c.unknown(lacking[0], "no rope effect is counted.")
        return None
    if not (modes := _washers(c, outer, timbers)):
        c.note("No rope effect is counted: the plate is too thin to act as a washer.")
        return None
    bolts.write_stress_area(c)
    c.step(axial.BOLT_TENSION)
    c.least("F_ax_Rk", modes | {"F_t_Rk": "tension of the bolt"}, "Axial capacity of the bolt", f"{EC5}, 8.5.2(1)")
    return lateral.write_rope(c, "bolt")


def least_washer(c: Calc, load: float, strength: float, hole: float) -> float:
    """The whole diameter at which a washer carries this design load, with k_mod and gamma_M on the sheet."""
    per_area = design.RESISTANCE(
        k_mod=c["k_mod"], R_k=axial.WASHER(f_c_90_k=strength, d_washer=1, d_hole=0), gamma_M=c["gamma_M"]
    )
    return float(math.ceil(math.sqrt(load / per_area + hole**2)))


def require_washers(c: Calc, outer: list[Member]) -> None:
    """A washer that is not given is the least that the standard and the axial load need."""
    timbers = [member for member in outer if member.family != "steel"]
    least = tables.limit(EC5, "washer_to_d") * c["d"]
    if "d_washer" in c.given:
        if timbers:
            c.require("Width of the washers", "d_washer", "≥", least, f"{EC5}, 10.4.3(2)")
        least = c["d_washer"]
    elif c.get("F_ax_Ed"):
        write_gamma(c)
        strengths = [c[member.figure(c, "f_c_90_k")] for member in timbers]
        needed = [least_washer(c, c["F_ax_Ed"] / c["n_tot"], strength, c["d"] + 1) for strength in strengths]
        least = max([least, *needed])
        c.assume("d_washer", least, "the least that works")
    if timbers:
        state_washer(c, least, tables.limit(EC5, "washer_t_to_d") * c["d"])


def state_washer(c: Calc, size: float, thinnest: float = 0) -> None:
    """A washer bears over its width only if it is stiff enough."""
    thickness = math.ceil(10 * max(thinnest, size / tables.limit(EC5, "washer_to_t")) - 1e-9) / 10
    wording = "The washers are at least {size:g} mm wide and {thickness:g} mm thick ({clause})."
    c.relies("washer", wording, size=size, thickness=thickness, clause=f"{EC5}, 8.5.2(3) and 10.4.3(2)")


def verify(c: Calc, fastener: str, outer: list[Member], timbers: list[Member]) -> None:
    """The axial load, alone and with the lateral load."""
    if not c.get("F_ax_Ed"):
        return
    c.section("Axial load")
    if fastener == "dowel":
        c.holds("A dowel carries no axial load", False, f"{EC5}, 8.6")
        return
    write_gamma(c)
    if fastener == "bolt":
        _pulled_bolts(c, outer, timbers)
    else:
        c.scope(c["shear_planes"] == 1, "An axial load is covered for nails in single shear", f"{EC5}, 8.3.2")
        if "F_ax_Rk" not in c.sheet.figures:
            _nail(c, fastener, outer[0], outer[-1])
        if fastener != "ring nail":
            brief = c.text("load_duration") not in ("", *DURATIONS[:2])
            c.holds("Smooth nails carry no permanent or long-term axial load", brief, f"{EC5}, 8.3.2(1)")
            c.relies("dry-timber", f"The timber is not nailed near fibre saturation ({EC5}, 8.3.2(8)).")
        c.step(design.RESISTANCE, "F_t_Rd", title="Design axial resistance of one nail", R_k="F_ax_Rk")
        c.step(design.GROUP, "F_ax_Rd", title="Design axial resistance of the connection", n_ef="n_tot", R_1="F_t_Rd")
        c.verify("Axial load", "eta_ax", "F_ax_Ed", "F_ax_Rd", f"{EC5}, 8.3.2")
    combined = design.QUADRATIC if fastener == "ring nail" else design.LINEAR
    c.interaction("Combined load", combined, f"{EC5}, 8.3.3", eta_ax="eta_ax", eta_v="eta_v")


def _pulled_bolts(c: Calc, outer: list[Member], timbers: list[Member]) -> None:
    bearing = dict(c.sheet.modes["F_ax_Rk"].labels) if "F_ax_Rk" in c.sheet.modes else _washers(c, outer, timbers)
    bearing.pop("F_t_Rk", None)
    if not bearing:
        c.holds("The plate is thick enough to act as a washer", False, f"{EC5}, 8.5.2(3)")
        return
    c.least("F_bear_Rk", bearing, "Least bearing under head and nut", axial.WASHER.clause)
    c.step(design.RESISTANCE, "F_bear_Rd", title="Design value: bearing", R_k="F_bear_Rk")
    steel = bolts.tension_resistance(c, "f_u_k")
    modes = {"F_bear_Rd": c.mode("F_bear_Rk"), steel: "tension of the bolt"}
    c.least("F_t_Rd", modes, "Design axial resistance of one bolt", f"{EC5}, 8.5.2(1)")
    c.step(design.GROUP, "F_ax_Rd", title="Design axial resistance of the connection", n_ef="n_tot", R_1="F_t_Rd")
    c.verify("Axial load", "eta_ax", "F_ax_Ed", "F_ax_Rd", f"{EC5}, 8.5.2", c.mode("F_t_Rd"))
    if "eta_vs" in c:
        c.step(design.GROUP, "F_bolts_Rd", title="All bolts in tension", n_ef="n_tot", R_1=steel)
        c.verify("Tension of the bolts", "eta_ts", "F_ax_Ed", "F_bolts_Rd", plates.SHEAR.clause)
        formula = plates.SHEAR_AND_TENSION
        c.interaction(formula.title, formula, formula.clause, eta_v="eta_vs", eta_ax="eta_ts")
