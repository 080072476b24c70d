"""The pieces of a joint with more than two shear planes, and the share of the load that each takes.

Members 1 and 2 alternate. However many there are, a plane is the first, an inner one or the last.
"""

from functools import cache
from typing import NamedTuple

from ...core.calc import Calc
from ...core.formula import with_constants
from ...core.inputs import Input, count, flag, rare, statements
from ...formulas import stacks

INPUTS = (
    count("shear_planes", "Shear planes", high=40, help="Members 1 and 2 alternate. Nails have 1 or 2."),
    *rare(Input("t_inner", "Thickness of each inner member 1", "mm", fine=True, help="From 3 planes. Default: t_1.")),
    *statements(
        flag(
            "plates_clamp",
            "Slotted-in plates clamp the fastener",
            "From 3 planes. Timber between two of them then takes (8.13) alone, whatever their thickness.",
        )
    ),
)
PLANES = {"out": "outer plane", "in": "inner plane", "end": "last plane"}


class Piece(NamedTuple):
    at: str  # its member
    tag: str
    planes: tuple[str, ...]  # those that load it, as keys of PLANES

    @property
    def outer(self) -> bool:
        return len(self.planes) == 1

    @property
    def thickness(self) -> str:
        return "t_inner" if self.at == "1" and not self.outer else f"t_{self.at}"

    @property
    def share(self) -> str:
        return f"r_{self.tag}"

    @property
    def label(self) -> str:
        beside = "" if self.outer or self.planes == ("in", "in") else ", beside an outer one"
        return f"{'outer' if self.outer else 'inner'} member {self.at}{beside}"

    def bearing(self, c: Calc) -> str:
        """The name of the length of fastener in it."""
        return short if self.outer and (short := f"t_in_{self.at}") in c else self.thickness


def is_stack(c: Calc) -> bool:
    return c.known.get("shear_planes", 1) > 2


@cache
def _in_order(number: int) -> tuple[Piece, ...]:
    planes = ["out", *["in"] * (number - 2), "end" if number % 2 else "out"]
    found = []
    for index in range(number + 1):
        at, own = "12"[index % 2], tuple(sorted(planes[max(0, index - 1) : index + 1]))
        place = "out" if len(own) == 1 else "in" if own == ("in", "in") else "next"
        found.append(Piece(at, f"{at}_{place}", own))
    return tuple(found)


def in_order(c: Calc) -> tuple[Piece, ...]:
    return _in_order(int(c["shear_planes"]))


def pieces(c: Calc, at: str) -> list[Piece]:
    """One of each sort in this member."""
    return [piece for piece in dict.fromkeys(in_order(c)) if piece.at == at]


def number(c: Calc, at: str) -> int:
    return sum(piece.at == at for piece in in_order(c))


def write_thickness(c: Calc) -> None:
    """Writes s_all."""
    names = [piece.thickness for piece in in_order(c)]
    numbers = {f"pieces_{key}": names.count(f"t_{key}") for key in ("1", "2", "inner")}
    c.step(with_constants(stacks.THICKNESS, **numbers))


def write_shares(c: Calc) -> None:
    """The planes share the load equally while they are elastic, and by their capacities at failure."""
    for piece in dict.fromkeys(in_order(c)):
        first, last = (f"F_v_Rk_{piece.planes[index]}" for index in (0, -1))
        formula = stacks.OUTER_SHARE if piece.outer else stacks.INNER_SHARE
        c.step(formula, piece.share, title=f"Share of the load: {piece.label}", F_first=first, F_last=last)


def whole(c: Calc, at: str, use: str, k_e: str = "") -> str:
    """The thickness that, under the whole load, is stressed like the worst piece. Returns its name.

    For the `use` "bear", only the length of the fastener counts. `k_e` reduces the outer pieces.
    """
    name = f"t_{use}_{at}"
    if name not in c:
        terms = []
        for piece in pieces(c, at):
            formula = stacks.WHOLE_ONE_FACE if k_e and piece.outer else stacks.WHOLE
            thickness = piece.bearing(c) if use == "bear" else piece.thickness
            terms.append(f"t_{use}_{piece.tag}")
            c.step(formula, terms[-1], why=piece.label, t=thickness, r_piece=piece.share, k_e=k_e)
        what = "bears" if use == "bear" else "counts in a section"
        c.combine("min", name, terms, f"Thickness of member {at} that {what}, all pieces", "statics", "mm")
    return name


def equivalent(c: Calc, at: str, use: str, k_e: str = "") -> str:
    """The same, for one of as many equal pieces. Returns its name."""
    name = f"t_{use}_eq_{at}"
    if name not in c:
        c.step(stacks.PER_PIECE, name, t_all=whole(c, at, use, k_e), pieces=write_number(c, at))
    return name


def write_number(c: Calc, at: str) -> str:
    c.figure(f"pieces_{at}", float(number(c, at)), "the joint", f"Pieces of member {at}")
    return f"pieces_{at}"


def loaded_planes(c: Calc) -> str:
    """The name of the number of planes that the steel of a fastener may count."""
    if not is_stack(c):
        return "shear_planes"
    c.combine("max", "F_v_max", c.sheet.modes["F_v_Rk"].labels, "The strongest plane", "statics", "N")
    c.step(stacks.PLANES, "planes_ef", F_max="F_v_max")
    return "planes_ef"
