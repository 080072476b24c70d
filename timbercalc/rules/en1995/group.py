"""A group of fasteners: where it sits in each member, and its effective number."""

from dataclasses import dataclass
from itertools import pairwise

from ...core.calc import Calc
from ...core.formula import with_constants
from ...formulas import design, geometry, groups
from ...products import tables
from ...products.tables import EC5
from ..members import Member
from .factors import write_gamma
from .spacing import Placement


@dataclass(slots=True)
class Group:
    """The group in one member: the names of its count and spacing along the grain, and across it."""

    member: Member
    place: Placement
    along: tuple[str, str]
    across: tuple[str, str]
    oblique: bool


def place_group(
    c: Calc, member: Member, axial_only: bool, a_1: str = "a_1", thickness: str = "", alpha: str = ""
) -> Group:
    layout = c.text(member.name("layout"))
    along, across = ("n", a_1), ("rows", "a_2")
    if layout == "across":
        along, across = across, along
    spacings = [
        tuple(spacing for number, spacing in pairs if c[number] > 1)
        for pairs in (([along, across],) * 2 if layout == "oblique" else ([along], [across]))
    ]
    loaded = not axial_only and c.text(member.name("end")) == "loaded"
    place = Placement(
        spacings[0],
        spacings[1],
        member.name("a_3"),
        loaded,
        member.name("a_4_t"),
        member.name("a_4_c"),
        thickness or member.name("t"),
        member.name("w"),
        alpha or member.name("alpha"),
        axial_only,
    )
    angle = member.name("eps")
    if not axial_only and member.family != "clt-edge" and angle in c and c[place.alpha] < 90 - c[angle]:
        place.edge_alpha = member.name("alpha_edge")
        c.figure(
            place.edge_alpha,
            90 - c[angle],
            f"90° less {angle}: a lateral load is square to the axis",
            "Load angle for edge distance and splitting",
            "°",
        )
    found = Group(member, place, along, across, layout == "oblique")
    _width(c, found)
    return found


def _width(c: Calc, found: Group) -> None:
    place, (number, spacing) = found.place, found.across
    title = f"Width of {found.member.label}, from the distances"
    if place.loaded_edge in c and place.unloaded_edge in c:
        if number == "rows" and c.settings.get("arrangement") == "crossed" and not found.oblique:
            if "a_cross" in c and (c[number] == 1 or spacing in c):
                edges = {"a_t": place.loaded_edge, "a_c": place.unloaded_edge}
                c.step(
                    geometry.PAIRS_WIDTH, place.width, "", title, "", "", **edges, a_2=spacing if c[number] > 1 else "d"
                )
        elif c[number] == 1 or found.oblique:
            c.combine("sum", place.width, (place.loaded_edge, place.unloaded_edge), title, "geometry", "mm")
        elif spacing in c:
            c.step(
                geometry.WIDTH,
                place.width,
                title=title,
                a_t=place.loaded_edge,
                a_c=place.unloaded_edge,
                rows=number,
                a_2=spacing,
            )


def _spacing_or_least(c: Calc, spacing: str) -> None:
    """A spacing that is not given is listed as unchecked. The effective number then rests on the least permitted."""
    if spacing not in c:
        least = max(k.required or 0 for k in c.sheet.conditions if k.name == spacing)
        c.assume(spacing, least, "the least permitted, for n_ef only")


def _nail_rule(c: Calc, number: str, spacing: str, alpha: str, at: str, as_drilled: bool) -> str:
    points = [(float(r["d_max"]), float(r["value"])) for r in tables.limit_rows(EC5, "k_ef")][0 if as_drilled else 1 :]
    ratio, k_ef, name = c[spacing] / c["d"] + 1e-9, f"k_ef_{at}", f"n_ef_nail_{at}"
    if ratio >= points[-1][0]:
        c.step(
            groups.ALL,
            name,
            title=groups.NAILS.title,
            clause=f"{EC5}, Table 8.1",
            why="the spacing is at least 14 diameters",
            n=number,
        )
        return name
    if ratio < points[0][0]:
        c.reading("k-ef-close")
        c.figure(k_ef, 0.0, f"{spacing} is below the range of {EC5}, Table 8.1", "Exponent")
    else:
        (r_lo, k_lo), (r_hi, k_hi) = next(pair for pair in pairwise(points) if ratio < pair[1][0])
        c.step(with_constants(groups.K_EF, r_lo=r_lo, k_lo=k_lo, r_hi=r_hi, k_hi=k_hi), k_ef, a_1=spacing)
    c.step(groups.NAILS, name, n=number, k_ef=k_ef)
    if c[alpha] == 0:
        return name
    c.step(groups.NAILS_AT_ANGLE, f"{name}_alpha", n=number, n_ef_0=name, alpha=alpha)
    return f"{name}_alpha"


def _bolt_rule(c: Calc, number: str, spacing: str, alpha: str, at: str) -> str:
    name = f"n_ef_bolt_{at}"
    c.step(groups.BOLTS, name, n=number, a_1=spacing)
    if c[alpha] == 0:
        return name
    c.step(groups.BOLTS_AT_ANGLE, f"{name}_alpha", n=number, n_ef_0=name, alpha=alpha)
    return f"{name}_alpha"


def row_number(c: Calc, row: tuple[str, str], alpha: str, at: str, nails: bool, bolts: bool, as_drilled: bool) -> str:
    """Writes the effective number of one `row`, the names of a number and a spacing. Returns its name."""
    rules = [_nail_rule(c, *row, alpha, at, as_drilled)] if nails else []
    rules += [_bolt_rule(c, *row, alpha, at)] if bolts else []
    if len(rules) == 1:
        return rules[0]
    c.combine("min", f"n_ef_row_{at}", rules, "The lower of the two rules", f"{EC5}, 8.7.1", "")
    return f"n_ef_row_{at}"


def effective_number(c: Calc, placed: list[Group], nails: bool, bolts: bool, as_drilled: bool) -> None:
    """Writes n_ef_v, the effective number of the whole group under lateral load."""
    # In a member whose grain is oblique to the rows, either direction may be the one that splits.
    lines = [(s.along, s.across, s.place.alpha, s.member.at) for s in placed]
    lines += [(s.across, s.along, s.place.alpha, f"{s.member.at}x") for s in placed if s.oblique]
    totals, seen = {}, set()
    for (number, spacing), (rows, _), alpha, at in lines:
        if c[number] == 1 or c[alpha] == 90 or (number, c[alpha]) in seen:
            continue
        seen.add((number, c[alpha]))
        _spacing_or_least(c, spacing)
        totals[f"n_ef_v_{at}"] = rows, row_number(c, (number, spacing), alpha, at, nails, bolts, as_drilled)
    if not totals:
        c.step(groups.ALL, "n_ef_v", why="no two fasteners follow each other along a loaded grain", n="n_tot")
    for name, (rows, row) in totals.items():
        c.step(groups.ROWS, name if len(totals) > 1 else "n_ef_v", rows=rows, n_ef_row=row)
    if len(totals) > 1:
        c.combine("min", "n_ef_v", totals, "The lowest effective number", groups.ROWS.clause, "")


def lateral_resistance(c: Calc, per_fastener: str = "F_v_Rk", name: str = "F_v_Rd") -> None:
    """From n_ef_v to F_v_Rd."""
    write_gamma(c)
    c.step(design.RESISTANCE, "F_v_1_Rd", title="Design lateral resistance of one fastener", R_k=per_fastener)
    c.step(design.GROUP, name, title="Design lateral resistance of the connection", n_ef="n_ef_v", R_1="F_v_1_Rd")


def rows_along_the_grain(c: Calc, placed: list[Group]) -> None:
    """Under an oblique load, the bolt rule's n_ef can grow faster than the part along the rows falls (8.1.2(5))."""
    for fasteners in placed:
        member, alpha = fasteners.member, fasteners.place.alpha
        for at, rows in ((member.at, fasteners.across[0]), (f"{member.at}x", fasteners.along[0])):
            if f"n_ef_bolt_{at}_alpha" in c and c.get("F_v_Ed"):
                c.reading("row-component")
                c.step(design.ALONG, f"F_row_Ed_{at}", F_Ed="F_v_Ed", alpha=alpha)
                c.step(groups.ROW_ALONG, at=at, rows=rows, n_ef_0=f"n_ef_bolt_{at}")
                title = f"Rows along the grain of {member.label}"
                c.verify(title, f"eta_row_{at}", f"F_row_Ed_{at}", f"F_row_Rd_{at}", groups.ROW_ALONG.clause)
