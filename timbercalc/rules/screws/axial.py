"""A screw under axial load: thread lengths, withdrawal, the head, tension and compression."""

from ...core.calc import Calc, suffixed
from ...core.sheet import Modes
from ...formulas import axial, buckling, design, geometry, stiffness
from ...products import catalogue
from ...products.materials import PANELS, VENEERS
from ...products.tables import EC3
from ..en1995.factors import write_gamma
from ..figures import write_national
from ..fit import require_reach
from ..members import Member
from .embedment import veneer_factor
from .screw import Screw

Threads = dict[str, Member]  # the name of a thread's withdrawal capacity -> the member that it lies in


def withdrawal_modes(threads: Threads) -> Modes:
    return {name: f"withdrawal from {member.label}" for name, member in threads.items()}


def point_thread(c: Calc, screw: Screw, member: Member, start: str, depth: str, at: str) -> str:
    """The thread in the member that begins `start` from the head and is `depth` deep along the axis."""
    name = suffixed("l_ef", at)
    require_reach(c, start, member.label)
    if c["L"] <= c[start] + c[depth]:
        c.step(geometry.POINT_THREAD, name, s_1=start)
    else:
        far = suffixed("s_far", at)
        c.combine("sum", far, (start, depth), f"From the head to the far face of {member.label}", "geometry", "mm")
        c.step(geometry.THREAD_BETWEEN, name, title=f"Thread in {member.label}", x_1=start, x_2=far)
    screw.scope.check_thread_length(member, name)
    return name


def require_penetration(c: Calc, screw: Screw, thread: str, angle: str, where: str = "point side") -> None:
    least = screw.scope.least_penetration(c[angle])
    c.require(f"Thread on the {where}", thread, "≥", least, screw.detailing, eps=angle)


def head_thread(c: Calc, screw: Screw, member: Member, depth: str, at: str, use: str = "head-thread") -> str:
    """The thread in the head-side member; empty if the ETA does not let it count."""
    if member.family == "beech" and not screw.size.drilled:
        driven = suffixed("l_driven", at)
        c.combine("min", driven, ("l_g", depth), f"Thread that is driven through {member.label}", "geometry", "mm")
        screw.scope.check_thread_length(member, driven)
    if member.family in PANELS or member.family == "steel" or use not in screw.size.uses:
        return ""
    name = suffixed("l_ef", at)
    if screw.size.thread == "double":
        _second_thread(c, screw, name, depth)
    else:
        c.step(geometry.HEAD_THREAD, name, s_1=depth, l_0=unthreaded(c, screw))
    return name


def _second_thread(c: Calc, screw: Screw, name: str, depth: str) -> None:
    """The thread under the head of a screw with two."""
    lacking = [size for size in ("l_g2", "h_h") if not screw.size.knows(size)]
    if [size for size in lacking if c.unknown(size, "the thread under the head counts nothing.")]:
        c.figure(name, 0.0, f"safe bound: {lacking[0]} is not given", geometry.SECOND_THREAD.title, "mm")
        return
    for size, best in (("l_g2", c["L"] - c["l_g"]), ("h_h", 0.0)):
        if size in lacking:
            c.assume(size, best, "at its best")
        else:
            screw.size.figure(size)
    c.step(geometry.SECOND_THREAD, name, s_1=depth)


def unthreaded(c: Calc, screw: Screw) -> str:
    if "l_0" not in c:
        if screw.size.knows("h_h"):
            screw.size.figure("h_h")
            c.step(geometry.UNTHREADED)
        else:
            c.step(geometry.REST, "l_0", title=geometry.UNTHREADED.title, a="L", b="l_g")
    return "l_0"


def withdrawal(c: Calc, screw: Screw, member: Member, thread: str, angle: str, at: str, pushed: bool = False) -> str:
    """The withdrawal capacity of one thread, or its capacity when `pushed` in. Returns its name."""
    name, thread = suffixed("F_w_Rk", at), screw.capacity.counted_thread(thread)
    title = f"Withdrawal from {member.label}"
    if member.family == "clt-edge" and screw.eta.provides("clt-edge-withdrawal") and not pushed:
        c.step(axial.WITHDRAWAL_CLT_EDGE, name, title=f"{title}, edge of CLT", clause=screw.resistance, l_ef=thread)
        return name
    screw.capacity.write_withdrawal_parameter(member)
    formula, why = screw.capacity.angle_factor(member, angle, thread)
    k_ax = suffixed("k_ax", at)
    c.step(formula, k_ax, clause=screw.resistance, why=why, eps=angle)
    if member.family in VENEERS:
        veneer_factor(c, screw, member)
    formula = axial.WITHDRAWAL_LVL if member.family in VENEERS else axial.WITHDRAWAL
    c.step(formula, name, member.at, title, screw.resistance, k_ax=k_ax, l_ef=thread)
    return name


def joint_withdrawal(c: Calc, screw: Screw, member: Member, thread: str, begin: float, path: str) -> str:
    """Withdrawal from a member of a joint, layer by layer where its CLT layers are given.

    The thread begins `begin` behind the face where the screw enters. `path` is the member's depth along the axis.
    """
    angle = member.name("eps")
    if not member.layers:
        flat = member.family == "clt" and c.known.get("theta", 90) < min(45, c[angle])
        if flat and c.unknown(member.name("layers"), "every layer is taken to run in the plane of the screw."):
            angle = "theta"
        return withdrawal(c, screw, member, thread, angle, member.at)
    screw.capacity.write_withdrawal_parameter(member)
    stretch, front, parts = c[path] / c[member.name("t")], 0.0, []
    for number, (thickness, material) in enumerate(member.layers, 1):
        back = front + thickness * stretch
        length = geometry.THREAD_BETWEEN(L=begin + c[thread], l_g=c[thread], x_1=front, x_2=back)
        front = back
        if length <= 0:
            continue
        at = f"{member.at}_L{number}"
        c.figure(f"l_ef_{at}", length, f"the layers of {member.label}", f"Thread in layer {number}", "mm")
        c.figure(f"rho_k_{at}", float(material.row["rho_k"]), material.source, f"Density of layer {number}", "kg/m³")
        layer_angle = angle
        if number % 2 == 0 and "theta" in c:
            # A screw that leans along the outer grain is square to the cross layers; any other is at least at theta.
            layer_angle = f"eps_{at}"
            c.figure(
                layer_angle, 90.0 if c[angle] == c["theta"] else c["theta"], "geometry", "Angle to a cross layer", "°"
            )
        formula, why = screw.capacity.angle_factor(member, layer_angle, thread)
        c.step(formula, at=at, clause=screw.resistance, why=why, eps=layer_angle)
        c.step(axial.WITHDRAWAL, at=at, title=f"Withdrawal from layer {number}", clause=screw.resistance)
        parts.append(f"F_w_Rk_{at}")
    if not parts:
        return withdrawal(c, screw, member, thread, angle, member.at)
    c.combine("sum", member.name("F_w_Rk"), parts, f"Withdrawal from {member.label}", screw.resistance, "N")
    return member.name("F_w_Rk")


def _head_fault(c: Calc, screw: Screw, member: Member, angle: str) -> str:
    """Why the head counts nothing; empty if it counts."""
    size, ratio, flattest = screw.size, screw.eta.limit("head_to_shank"), screw.eta.limit("eps_head")
    if member.family not in PANELS and c[angle] < flattest:
        return f"the head has no stated capacity below {flattest:g}° to the grain"
    narrow = f"the head is no wider than {ratio:g} times the shank"
    if size.knows("d_s"):
        return narrow if c["d_h"] <= ratio * size.figure("d_s") + 1e-9 else ""
    if c["d_h"] > ratio * screw.d:
        return ""
    if size.knows("d_i") and c["d_h"] <= ratio * size.figure("d_i"):
        return f"{narrow}, even with a shank as thin as the core"
    size.apply_readings("d_s")
    if c.unknown("d_s", "the head counts nothing, as it must be wider than {ratio:g} d_s.", ratio=ratio):
        return "the diameter of the shank is not given"
    return ""


def head(c: Calc, screw: Screw, member: Member, angle: str, has_thread: bool) -> bool:
    """Writes F_head_Rk. Returns False where the head gives nothing and a thread can stand in for it."""
    if "F_head_Rk" in c:
        return True
    if "rod" in screw.size.uses:
        return False
    size, ratio, fault = screw.size, screw.eta.limit("head_to_shank"), ""
    if not size.knows("d_h") and "washer" not in c.given:
        if c.unknown("d_h", "the head counts nothing."):
            fault = "the diameter of the head is not given"
        else:
            c.assume("d_h", catalogue.widest_ratio(size.product.document) * screw.d, "the widest")
    else:
        size.write_head_diameter()
    fault = fault or _head_fault(c, screw, member, angle)
    if fault and has_thread:
        c.note(f"The head is not counted: {fault} ({screw.resistance}).")
        return False
    if fault:
        c.step(axial.NO_HEAD, clause=screw.resistance, why=fault)
        return True
    bind = screw.capacity.write_head_parameter(member)
    why = f"the head is wider than {ratio:g} times the " + ("shank" if "d_s" in c else "thread, and so the shank")
    c.step(axial.HEAD, "F_head_Rk", member.at, "", screw.resistance, why, **bind)
    return True


def head_side(c: Calc, screw: Screw, member: Member, angle: str, thread_capacity: str, at: str = "") -> Modes:
    """The modes on the side of the head: its pull-through, or the thread there if that holds more."""
    if member.family == "steel":
        c.note(f"The head bears on steel, so pull-through is disregarded ({screw.resistance}).")
        return {}
    labels = {"F_head_Rk": "head pull-through"} if head(c, screw, member, angle, bool(thread_capacity)) else {}
    if thread_capacity:
        labels[thread_capacity] = f"withdrawal from {member.label}"
    modes = labels
    if len(labels) == 2:
        name = suffixed("F_side_Rk", at)
        c.combine("max", name, labels, "Head side: the head, or the thread in its place", screw.resistance, "N")
        modes = {name: labels[max(labels, key=c.__getitem__)]}
    thin = screw.eta.limit("t_thin_panel")
    if member.family in PANELS and c[member.name("t")] < thin:
        screw.size.write_limit("F_head_max")
        modes["F_head_max"] = f"cap for panels below {thin:g} mm"
    return modes


def tensile_capacity(c: Calc, screw: Screw, timber: Modes) -> None:
    screw.size.figure("f_tens_k")
    screw.size.apply_readings("tension")
    modes = timber | {"f_tens_k": "tensile failure of the screw"}
    c.least("F_ax_Rk", modes, "Axial capacity of one screw", screw.resistance)


def timber_resistance(c: Calc, screw: Screw, timber: Modes, name: str, at: str, k_mod: str) -> Modes:
    """The design value of the least timber mode."""
    weakest = min(timber, key=c.__getitem__)
    label = timber[weakest]
    if len(timber) > 1:
        weakest = suffixed(f"{name}_Rk", at)
        c.least(weakest, timber, "Least of the timber modes", screw.resistance)
    write_gamma(c)
    name = suffixed(f"{name}_Rd", at)
    c.step(design.RESISTANCE, name, title=f"Design value: {label}", R_k=weakest, k_mod=k_mod)
    return {name: label}


def steel_resistance(c: Calc) -> Modes:
    """The design tensile capacity, for f_tens_k on the sheet."""
    if "F_tens_Rd" not in c:
        write_national(c, EC3, "gamma_M2")
        c.step(design.STEEL, "F_tens_Rd", title="Design value: tensile failure", R_k="f_tens_k", gamma_M="gamma_M2")
        c.reading("steel-factors")
    return {"F_tens_Rd": "tensile failure of the steel"}


def tension_resistance(c: Calc, screw: Screw, timber: Modes, at: str = "", k_mod: str = "k_mod") -> str:
    """The design resistance of one screw in tension. Returns its name."""
    modes = timber_resistance(c, screw, timber, "F_tim", at, k_mod)
    screw.size.figure("f_tens_k")
    name = suffixed("F_t_Rd", at)
    c.least(name, modes | steel_resistance(c), "Design resistance of one screw in tension", screw.resistance)
    return name


def buckling_curve(c: Calc, clause: str, at: str = "", name: str = "") -> None:
    """From N_pl_k and N_ki_k to F_ki_Rk."""
    c.step(buckling.SLENDERNESS, at=at, clause=clause)
    if c[suffixed("lambda_k", at)] <= 0.2:
        c.step(buckling.KAPPA_STOCKY, at=at, clause=clause, why="the slenderness is 0.2 or less")
    else:
        c.step(buckling.K, at=at, clause=clause)
        c.step(buckling.KAPPA, at=at, clause=clause, why="the slenderness is above 0.2")
    c.step(buckling.CAPACITY, name, at, clause=clause)


def buckling_in_timber(c: Calc, screw: Screw, members: list[Member]) -> None:
    """Writes F_ki_Rk, in the softest of these members."""
    clause = screw.resistance
    for member in members:
        screw.scope.check_compression(member.name("eps"))
    screw.size.apply_readings("buckling")
    screw.size.write_core()
    screw.size.figure("f_y_k")
    screw.size.write_limit("E_s")
    c.step(buckling.PLASTIC, clause=clause)
    c.step(buckling.INERTIA, clause=clause)
    for member in members:
        # In CLT some layers run in the plane of an inclined screw.
        angle = "theta" if member.family == "clt" and "theta" in c else member.name("eps")
        c.step(buckling.FOUNDATION, "", member.at, f"Elastic foundation in {member.label}", clause, eps=angle)
    if "c_h" not in c:
        c.combine("min", "c_h", [m.name("c_h") for m in members], "The softer foundation", clause, "N/mm²")
    c.step(buckling.CRITICAL, clause=clause)
    buckling_curve(c, clause)


def compression_resistance(
    c: Calc, screw: Screw, threads: Threads, at: str = "", k_mod: str = "k_mod", buckling_at: str = ""
) -> str:
    """The design resistance of one screw in compression, with F_ki_Rk on the sheet. Returns its name."""
    pushed = {name: f"pushing into {member.label}" for name, member in threads.items()}
    modes = timber_resistance(c, screw, pushed, "F_push", at, k_mod)
    buckles = suffixed("F_ki_Rd", buckling_at)
    if buckles not in c:
        write_national(c, EC3, "gamma_M1")
        c.step(
            design.STEEL,
            buckles,
            title="Design value: buckling",
            R_k=suffixed("F_ki_Rk", buckling_at),
            gamma_M="gamma_M1",
        )
        c.reading("steel-factors")
    name = suffixed("F_c_Rd", at)
    c.least(name, modes | {buckles: "buckling"}, "Design resistance of one screw in compression", screw.resistance)
    return name


def axial_stiffness(c: Calc, screw: Screw, first: Member, second: Member, head_side_thread: str) -> None:
    """Writes K_ser_ax of one screw."""

    def spring(member: Member, name: str) -> None:
        hard = member.family in ("hardwood", "beech")
        formula = (
            stiffness.AXIAL_ROD if "rod" in screw.size.uses else stiffness.AXIAL_HARDWOOD if hard else stiffness.AXIAL
        )
        c.step(formula, name, clause=screw.resistance, l_ef=screw.capacity.counted_thread(member.name("l_ef")))

    if head_side_thread and c[head_side_thread] > 0 and c[second.name("l_ef")] > 0:
        spring(first, "K_ax_1")
        spring(second, "K_ax_2")
        c.step(stiffness.SERIES)
    else:
        spring(second, "K_ser_ax")
        if first.family != "steel":
            c.note("K_ser_ax is that of the point-side thread. The ETA gives none for the head.")
