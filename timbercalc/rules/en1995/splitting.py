"""Tension across the grain at a connection, EN 1995-1-1, 8.1.4."""

from ...core.calc import Calc, suffixed
from ...core.resources import source
from ...formulas import design, geometry, members
from ...products.materials import PANELS, SOFTWOOD
from ...products.tables import EC5
from ..figures import national
from ..members import Member
from .factors import SHORT, write_gamma
from .group import Group


def resistance(c: Calc, at: str, title: str = "", **bind: str) -> str:
    """Writes the design value of (8.4). Returns its name."""
    c.step(members.SPLITTING, "", at, title, "", "", **bind)
    write_gamma(c)
    c.step(design.RESISTANCE, suffixed("F_90_Rd", at), title="Design value: splitting", R_k=suffixed("F_90_Rk", at))
    c.reading("splitting-gamma")
    return suffixed("F_90_Rd", at)


def applies(c: Calc, member: Member) -> bool:
    """Whether (8.4) is to be verified in this member. If not, the sheet says why."""
    if member.family in PANELS | {"clt"}:
        c.exclude(f"Splitting of {member.label}: {EC5} (8.4) is not for panels and cross-layered members.")
    elif c.flag("splitting_elsewhere"):
        c.exclude(f"Splitting of {member.label}: the user states that it is verified elsewhere.")
    elif member.family == "clt-edge":
        wording = (
            "Splitting of {member}: (8.4) does not cover the edge of CLT. Verify it, then set splitting_elsewhere."
        )
        c.unchecked("splitting", wording, "splitting_elsewhere", member=member.label)
    else:
        return True
    return False


def verify(
    c: Calc, member: Member, at: str, title: str, force: str, b: str, h_e: str, h: str, counts: bool = True
) -> None:
    """`force` is the greater shear beside the connection. Fasteners that reach the far edge leave nothing to split."""
    if c[h_e] >= c[h] - 1e-6:
        return
    limit = resistance(c, at, b=b, h_e=h_e, h=h)
    if member.family not in SOFTWOOD:
        c.reading("splitting-species")
    c.verify(title, f"eta_90_{at}", force, limit, f"{EC5} (8.2)", counts=counts)
    if (row := national(c.text("annex"), "shallow")) and c.text("load_duration") not in SHORT:
        what = f"{title}: a shallow connection may carry short loads only"
        c.require(what, h_e, "≥", f"{row['value']}*h", source(row), h=h)


def require_support(c: Calc, member: Member, end: str, depth: str) -> None:
    if c["k_side"] < 1 and end in c:
        c.reading("k-side")
        title = f"For a shared load, {member.label} must run on to a support: end distance against its depth"
        c.require(title, end, "≥", depth, "geometry")


def lateral(c: Calc, fasteners: Group, thickness: str) -> None:
    """For a lateral load with a component across the grain."""
    member, place = fasteners.member, fasteners.place
    alpha = place.edge_alpha or place.alpha
    if c[alpha] == 0 or not c.get("F_v_Ed") or not applies(c, member) or place.width not in c:
        return  # missing distances are listed as unchecked
    title = f"Splitting of {member.label}"
    c.section(title)
    require_support(c, member, place.end, place.width)
    (number, spacing), farthest = fasteners.across, place.loaded_edge
    if c[number] > 1 and not fasteners.oblique:
        farthest = member.name("h_e")
        c.step(geometry.FARTHEST, farthest, a_t=place.loaded_edge, rows=number, a_2=spacing)
    c.step(members.SPLITTING_SHEAR, at=member.at, alpha=alpha)
    verify(c, member, member.at, title, member.name("V_90_Ed"), thickness, farthest, place.width)


def pulled(c: Calc, fasteners: Group, penetration: str) -> None:
    """For fasteners that pull at the member which holds their tips."""
    member, place = fasteners.member, fasteners.place
    angle = c.known.get(member.name("eps"), 90)
    if not c.get("F_ax_Ed") or member.family == "clt-edge" or angle == 0:
        return
    if not applies(c, member) or place.width not in c:
        return
    title, at = f"Splitting of {member.label} under the axial load", member.name("ax")
    c.section(title)
    c.reading("splitting-by-screws")
    require_support(c, member, place.end, place.thickness)
    force, depth = "F_ax_Ed", place.thickness
    if angle < 90:
        force, along = f"F_90_Ed_{at}", (penetration, depth)
        penetration, depth = f"h_e_{at}", f"h_{at}"
        c.step(design.ACROSS, force, F_Ed="F_ax_Ed", alpha=member.name("eps"))
        for name, length in zip((penetration, depth), along, strict=True):
            c.step(geometry.PROJECTION, name, title="Depth across the grain", a=length, theta=member.name("eps"))
    c.step(members.PULLED_ACROSS, at=at, F_Ed=force)
    verify(c, member, at, title, f"V_90_Ed_{at}", place.width, penetration, depth)
