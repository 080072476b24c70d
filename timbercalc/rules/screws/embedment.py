"""The embedment strength under a screw."""

from ...core.calc import Calc
from ...formulas import axial, embedment
from ..en1995.lateral import own_embedment, panel_embedment, write_embedment
from ..members import Member
from .screw import Screw


def veneer_factor(c: Calc, screw: Screw, member: Member) -> None:
    if member.name("k_beta") not in c:
        c.step(axial.K_BETA, at=member.at, clause=screw.resistance)


def screw_embedment(c: Calc, screw: Screw, member: Member, angle: str) -> None:
    if own_embedment(c, member) or panel_embedment(c, member, member.name("t")):
        return
    at, clause = member.at, screw.resistance
    if member.family == "beech":
        screw.size.apply_readings("beech embedment")
        c.step(embedment.K_ALPHA, at=at, clause=clause)
        c.step(embedment.K_BETA_BEECH, at=at, clause=clause)
        formula = embedment.BEECH
    elif member.family == "lvl":
        veneer_factor(c, screw, member)
        formula = embedment.LVL_DRILLED if screw.size.drilled else embedment.LVL
    elif member.family == "clt-edge":
        formula = embedment.CLT_EDGE
    else:
        formula = embedment.SCREW_DRILLED if screw.size.drilled else embedment.SCREW
    write_embedment(c, member, formula, f"{formula.title}, {member.label}", clause, eps=angle)
