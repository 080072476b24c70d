"""The capacity of a fastener with more than two shear planes, EN 1995-1-1, 8.1.3.

Which steps are written depends on neither the load angles nor the value of a mode.
"""

from collections.abc import Callable
from itertools import pairwise

from ...core.calc import Calc
from ...core.formula import Formula
from ...core.sheet import Modes
from ...formulas import lateral as formulas
from ...formulas import stacks as sums
from ...products.tables import EC5
from . import lateral, stacks
from .stacks import PLANES, Piece

_CLAUSE = f"{EC5}, 8.1.3"
_Found = tuple[Modes, Modes, Modes]  # pure embedment, modes with hinges, and further limits of the plane


def capacity(c: Calc, steel: str, rope: Formula | None, tight: Callable[[], bool]) -> str:
    """Writes each sort of plane, and the weakest as F_v_Rk. `steel` is the member that is of steel, if any."""
    c.reading("many-planes")
    if not steel:
        c.step(formulas.BETA)
    planes = {}
    for a, b in pairwise(stacks.in_order(c)):
        tag = next((piece.planes[0] for piece in (a, b) if piece.outer), "in")
        if (name := f"F_v_Rk_{tag}") in planes:
            continue
        c.section(f"Lateral capacity per fastener, {PLANES[tag]}")
        found: _Found = {}, {}, {}
        roped = None if tag == "in" else rope
        for side, middle in ((a, b), (b, a)):
            if not middle.outer:
                joint = _three_members(c, side, middle, steel, tag, roped, tight)
                for known, more in zip(found, joint, strict=True):
                    known.update(more)
        embedded, hinged, further = found
        c.combine("min", f"F_emb_{tag}", embedded, "Least mode of pure embedment", _CLAUSE, "N")
        c.combine("min", f"F_hinge_{tag}", hinged, "Least mode with hinges", _CLAUSE, "N")
        c.least(name, embedded | hinged | further, f"Lateral capacity, {PLANES[tag]}", _CLAUSE)
        planes[name] = f"{PLANES[tag]}, {c.mode(name)}"
    c.section("Lateral capacity per fastener, all planes")
    c.least("F_v_Rk", planes, "Lateral capacity of the weakest shear plane", _CLAUSE)
    return "; ".join(planes.values())


def _split(found: Modes, listed: list[lateral.Mode]) -> _Found:
    """Only a mode with a hinge has a rope term."""
    hinged = {name: found[name] for name, mode in zip(found, listed, strict=True) if mode[-1]}
    return {name: label for name, label in found.items() if name not in hinged}, hinged, {}


def _three_members(
    c: Calc, side: Piece, middle: Piece, steel: str, tag: str, rope: Formula | None, tight: Callable[[], bool]
) -> _Found:
    """The modes of a plane, as part of the symmetric joint about `middle`."""
    if not steel:
        listed = lateral.DOUBLE if side.at == "1" else lateral.DOUBLE_ABOUT_1
        depths = {f"t_{piece.at}": piece.bearing(c) for piece in (side, middle)}
        tag += f"_{middle.at}" * (tag == "in")
        return _split(lateral.modes(c, listed, f"{EC5} (8.7)", rope, "", tag, **depths), listed)
    if side.at == steel:
        return _between_plates(c, side, middle, tag, rope, tight)
    if not side.outer and c.flag("plates_clamp"):
        return {}, {}, {}
    found = lateral.modes(c, lateral.CENTRAL, f"{EC5} (8.11)", rope, side.at, tag, t=side.bearing(c))
    return _split(found, lateral.CENTRAL)


def _between_plates(
    c: Calc, plate: Piece, timber: Piece, tag: str, rope: Formula | None, tight: Callable[[], bool]
) -> _Found:
    def write(listed: list[lateral.Mode], clause: str) -> _Found:
        return _split(lateral.modes(c, listed, f"{EC5} {clause}", rope, timber.at, tag, t=timber.thickness), listed)

    if not plate.outer:
        c.reading("slotted-plates")
        if c.flag("plates_clamp"):
            return write(lateral.OUTER_THICK, "(8.13)")
    if "t_thin" not in c:
        c.step(formulas.THIN_LIMIT)
        c.step(formulas.THICK_LIMIT)
    thickness = c[plate.thickness]
    clamps = thickness > c["t_thin"] and tight()
    if clamps and thickness >= c["t_thick"]:
        return write(lateral.OUTER_THICK, "(8.13)")
    why = "it is thinner than d" if clamps or thickness <= c["t_thin"] else "its holes are 0.1 d or more too wide"
    advice = "" if plate.outer else " See plates_clamp."
    c.note(f"At the {PLANES[tag]}, the plate does not count as thick: {why} ({EC5}, 8.2.3(1)).{advice}")
    thin = write(lateral.OUTER_THIN, "(8.12)")
    if not clamps:
        return thin
    thick = write(lateral.OUTER_THICK, "(8.13)")
    for name, (embedded, hinged, _) in (("thin", thin), ("thick", thick)):
        c.least(f"F_{name}_{tag}", embedded | hinged, f"Lateral capacity with a {name} plate", f"{EC5}, 8.2.3")
    hinges, least = f"F_v_km_{tag}", f"F_v_between_{tag}"
    title = "Modes k and m, between thin and thick plate"
    c.step(formulas.BETWEEN, hinges, title=title, t=plate.thickness, F_thin=f"F_v_k_{tag}", F_thick=f"F_v_m_{tag}")
    c.step(formulas.BETWEEN, least, tag, t=plate.thickness)
    return thin[0], {hinges: "between modes k and m"}, {least: "between a thin and a thick plate"}


def add(c: Calc) -> None:
    """Writes F_v_all_Rk, and the shares of the pieces."""
    last = stacks.in_order(c)[-1].planes[0]
    found = {}
    for stem, name, label in (
        ("F_emb", "F_emb_all", "pure embedment in every plane"),
        ("F_hinge", "F_hinge_all", "hinges in every plane"),
        ("F_v_Rk", "F_least_all", "no plane above its own least mode"),
    ):
        terms = {"F_first": f"{stem}_out", "F_inner": f"{stem}_in", "F_last": f"{stem}_{last}"}
        c.step(sums.SUM, name, "", f"Sum of the planes: {label}", "", "", **terms)
        found[name] = label
    c.least("F_v_all_Rk", found, "Capacity of one fastener, all its shear planes", f"{_CLAUSE}(2)")
    stacks.write_shares(c)


def require_clamping(c: Calc, at: str, f_h_k: str = "") -> None:
    """A thin plate clamps only if the timber `at` beyond it can bend the fastener too."""
    if not c.flag("plates_clamp"):
        return
    for piece in stacks.pieces(c, at):
        if piece.outer:
            title = f"For the plates to clamp, the {piece.label} holds the yield moment" + " at every fastener" * bool(
                f_h_k
            )
            c.require(title, piece.bearing(c), "≥", f"sqrt(2*M_y_k/({f_h_k or 'f_h_k'}*d))", "mechanics", at=at)
