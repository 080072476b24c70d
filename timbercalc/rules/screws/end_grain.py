"""Screws that are square to the joint but not to the grain: the joint is then a cut across the member."""

from ...core.calc import Calc
from ...formulas import geometry
from ...products.materials import PANELS
from ..en1995.group import Group
from ..en1995.spacing import Rule, table_of
from ..fit import write_run

STEEP = 45  # degrees to the grain, below which a screw counts as in end grain


def _angle(c: Calc, fasteners: Group) -> float:
    member = fasteners.member
    return 90 if member.family in PANELS | {"clt-edge"} else c[member.name("eps")]


def distances(c: Calc, fasteners: Group, rule: Rule, part: str) -> None:
    """The distances that the geometry adds. `part` names the length of the screw in this member."""
    member, angle = fasteners.member, _angle(c, fasteners)
    table, conditions = table_of(member), []
    if member.family == "clt" and angle < STEEP:
        wording = 'At {angle:g}° to the grain, the screw lies in the edge of {member}: its material is "CLT edge"'
        c.clash("contradiction", wording, member.name("member"), angle=angle, member=member.label)
    if 0 < angle < 90:
        write_run(c, member.name("e_run"), part, member.name("eps"), member.label)
    if angle == 0:
        name = member.name("a_end")
        c.step(geometry.HALF, name, title=f"End grain of {member.label} to the centre of the screw", a=part)
        conditions.append(("Distance to the end grain", name, rule.a_3_c))
    number, spacing = fasteners.along
    if angle < STEEP and member.name("b") in c.given and (c[number] == 1 or spacing in c):
        name = member.name("a_side")
        c.step(geometry.CENTRED, name, b=member.name("b"), rows=number, a_2=spacing if c[number] > 1 else "d")
        conditions.append(("Distance to the sides", name, rule.a_4_c))
    alpha = fasteners.place.alpha
    c.add([c.condition(t, name, "≥", least, rule.clause, table=table, alpha=alpha) for t, name, least in conditions])


def splitting_width(c: Calc, fasteners: Group, part: str) -> str:
    """The name of b in EN 1995-1-1 (8.4). A length along the grain is no width."""
    member, angle = fasteners.member, _angle(c, fasteners)
    name, width = member.name("b_split"), member.name("b")
    number, spacing = fasteners.along
    if angle == 90 or not c.get("F_v_Ed") or c.flag("splitting_elsewhere") or (c[number] > 1 and spacing not in c):
        return part
    c.section(f"Splitting of {member.label}")
    c.reading("end-grain-width")
    if angle >= STEEP:
        c.step(geometry.PROJECTION, name, title="Penetration across the grain", a=part, theta=member.name("eps"))
        return name
    if width not in c:
        edge = next(k.required for k in c.sheet.conditions if k.name == fasteners.place.unloaded_edge)
        least = member.name("a_side")
        c.figure(least, edge, "the least edge distance", f"Distance to the sides of {member.label}", "mm")
        gap = spacing if c[number] > 1 else "d"
        c.step(
            geometry.WIDTH, width, title=f"Least width of {member.label}", a_t=least, a_c=least, rows=number, a_2=gap
        )
        wording = "{member} is taken as the narrowest that the screws need. Give {name}."
        c.warn("least-width", wording, member=member.label.capitalize(), name=width)
    c.combine("min", name, (width, part), "Width that splits", "geometry", "mm")
    return name
