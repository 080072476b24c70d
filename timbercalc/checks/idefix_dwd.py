"""IdeFix DWD, ETA-14/0160, Annex E. Most of its equations are lost in the text used, so their results are inputs."""

from dataclasses import replace

from ..core.calc import Calc
from ..core.inputs import Input, choice, flag, group, load, rare, size
from ..core.kind import Kind
from ..core.numbers import plain
from ..core.resources import Row, source, table
from ..formulas import axial, connectors, design, embedment, geometry
from ..geometry import connectors as shapes
from ..products import tables
from ..products.materials import SOFTWOOD
from ..products.tables import EC5, IDEFIX
from ..rules import eta_14_0160 as parts
from ..rules import inputs
from ..rules.en1995 import net_section
from ..rules.en1995.factors import SHORT, write_gamma, write_k_mod
from ..rules.figures import write_limit
from ..rules.fit import LENGTH_SLACK, fitting
from ..rules.members import Member, read_member
from ..rules.screws.screw import Screw

LOST = {row["equation"]: row["term"] for row in table("dwd_terms")}


def check(c: Calc) -> None:
    c.cite(IDEFIX)
    c.reading("dwd-lost")
    row = tables.index("dwd_arrangements", "clause")[c.text("arrangement")]
    clause = source(row)
    c.note(f"Arrangement {row['clause']}: {row['title']}.")
    sizes = sorted({float(entry["d_c"]) for entry in table("dwd_lengths")})
    if c["d_c"] not in sizes:
        c.refuse("d_c", f"there is no DWD of {c['d_c']:g} mm; allowed: {', '.join(map(plain, sizes))}.")
    screw = parts.read_hk(c)
    sides = [read_member(c, f"member_{at}", at, f"member {at}") for at in "12"]
    for member in sides:
        allowed = {"clt"} if row["timber"] == "clt" else SOFTWOOD
        c.scope(member.family in allowed, f"{row['clause']} does not cover {member.material.name}", clause)
        screw.scope.check_density(member, c[member.figure(c, "rho_k")])
        c.scope(
            c["d"] < screw.eta.limit("d_species") or member.species in ("spruce", "pine", "fir"),
            f"{screw.label} needs pre-drilling in {member.species}",
            screw.detailing,
        )
    loaded = c.loaded("F_Ed")

    c.section("Terms that the text gives")
    if row["clause"] == "E.2.1":
        c.step(embedment.K_90_SOFTWOOD, clause=f"{clause} (3), (4)", d="d_c")
        for member, equation in zip(sides, "34", strict=True):
            c.step(embedment.DRILLED, member.name("f_h_0_k"), member.at, clause=f"{clause} ({equation})", d="d_c")
            c.step(embedment.AT_ANGLE, at=member.at, clause=f"{clause} ({equation})")
        write_limit(c, IDEFIX, "K_ser")
    _withdrawal(c, row, screw, sides[0])

    terms = [f"R_eq_{number}" for number in row["terms"].split(";")]
    for term in terms:
        if term not in c:
            number = term.removeprefix("R_eq_")
            c.unchecked(
                "look-up",
                "{term} is not given. Look up equation ({number}) in {clause}, and enter {result}.",
                term,
                term=term,
                number=number,
                clause=clause,
                result=LOST[number],
            )
    c.section("Design resistance")
    write_k_mod(c, sides)
    if row["clause"] == "E.2.3":
        _splitting(c, sides, clause)
    if all(term in c for term in terms):
        c.section("Verification")
        for term in terms:
            c.figure(term, None, f"the text used of {IDEFIX}")
            _check_term(c, term, screw, sides)
        c.combine("sum", "R_k", terms, "Characteristic capacity", f"{clause} {row['sum']}", "N")
        write_gamma(c)
        c.step(design.RESISTANCE)
        modes = {"R_d": "screws and connector"} | ({"R_t_90_d": "tension across the grain"} if "R_t_90_d" in c else {})
        c.least("F_Rd", modes, "Design resistance", f"{clause} {row['sum']}")
        if loaded:
            c.verify("Joint", "eta", "F_Ed", "F_Rd", clause, c.mode("F_Rd"))
    if not c.flag("distances_confirmed"):
        c.unchecked(
            "confirm-distances",
            "End and edge distances: the figures of Annex E are lost. Compare with the printed ETA, then set "
            "distances_confirmed.",
            "distances_confirmed",
        )
    c.note("The centre screw holds the heads, so the screws carry tension and compression without buckling.")
    c.exclude(net_section.BEYOND)


def _check_term(c: Calc, term: str, screw: Screw, sides: list[Member]) -> None:
    """No equation can give more than the parts hold."""
    c.reading("dwd-range")
    rho_k = min(c[member.name("rho_k")] for member in sides)
    if tables.index("dwd_terms", "equation")[term.removeprefix("R_eq_")]["part"] == "body":
        most = embedment.DRILLED(rho_k=rho_k, d=c["d_c"]) * c["d_c"] ** 2
        c.within(term, None, most, "all that the body of the connector can bear", f"{IDEFIX}, Annex E")
        return
    screw.capacity.write_withdrawal_parameter(sides[0])
    thread = c.known.get("l_ef_b") or c.known.get("l_ef_a") or c["L"]
    one = axial.WITHDRAWAL_NORMAL(f_ax_k=c["f_ax_k"], d=c["d"], l_ef=thread, rho_k=rho_k, rho_a=c["rho_a"])
    most = tables.limit(IDEFIX, "n_dwd") * min(one, screw.size.tabled("f_tens_k") or one)
    c.within(term, None, most, "all that its screws can hold", f"{IDEFIX}, Annex E")


def _withdrawal(c: Calc, row: Row, screw: Screw, member: Member) -> None:
    lengths = {}
    if row["lengths"] == "fixed":
        write_limit(c, IDEFIX, "l_ef_a")
        lengths["a"] = "l_ef_a"
    for entry in table("dwd_lengths"):
        if entry["lengths"] == row["lengths"] and float(entry["d_c"]) == c["d_c"]:
            at = entry["screw"]
            c.figure(
                f"l_0_{at}", float(entry["deduction"]), source(entry), f"Length of screw {at} outside the timber", "mm"
            )
            c.step(
                geometry.REST,
                f"l_ef_{at}",
                title=f"Effective length of screw {at}",
                clause=source(entry),
                a="L",
                b=f"l_0_{at}",
            )
            c.scope(c[f"l_ef_{at}"] > 0, f"Screw {at} must be longer than {entry['deduction']} mm", source(entry))
            lengths[at] = f"l_ef_{at}"
    if lengths:
        screw.capacity.write_withdrawal_parameter(member)
        c.combine("min", "rho_k", ("rho_k_1", "rho_k_2"), "The lower density", f"{IDEFIX}, E.2.1 (5)", "kg/m³")
    for at, length in lengths.items():
        c.step(
            axial.WITHDRAWAL_NORMAL,
            f"F_ax_{at}_Rk",
            "",
            f"Withdrawal of screw {at}, before any factor for its angle",
            f"{IDEFIX}, E.2.1 (5), (6)",
            l_ef=length,
        )


def _splitting(c: Calc, sides: list[Member], clause: str) -> None:
    c.reading("dwd-splitting")
    c.possible("a", "less than", c["h"], "lies outside the member")
    distances = sorted(_row_distances(c))
    if abs(c["a"] + distances[0] - c["h"]) > LENGTH_SLACK:
        wording = "a = {a:g} mm does not fit the rows of screws: h less the smallest h_i is {real:g} mm"
        c.impossible("contradiction", wording, "a", "h_i", a=c["a"], real=c["h"] - distances[0])
    _reach(c, len(distances))
    free, short_only = tables.limit(IDEFIX, "a_free"), tables.limit(IDEFIX, "a_short")
    if c["a"] > free * c["h"]:
        c.note(f"a/h is above {free:g}, so tension across the grain needs no proof ({clause}).")
        return
    if c["a"] < short_only * c["h"]:
        short = c.text("load_duration") in SHORT
        c.holds(f"Screws that reach less than {short_only:g} of the depth carry short-term loads only", short, clause)
    c.step(connectors.DWD_K_S)
    rows = []
    for number, distance in enumerate(distances, 1):
        c.figure(f"h_{number}", distance, "the input h_i", f"Row {number} to the unloaded edge", "mm")
        c.step(connectors.DWD_ROW, f"r_{number}", h_i=f"h_{number}")
        rows.append(f"r_{number}")
    c.figure("n_r", float(len(rows)), "the input h_i", "Rows of screws")
    c.combine("sum", "r_sum", rows, "Sum over the rows", clause, "")
    c.step(connectors.DWD_K_R)
    strengths = []
    for member in sides:
        c.step(design.STRENGTH, member.name("f_t_90_d"), f_k=member.figure(c, "f_t_90_k"), gamma_M=write_gamma(c))
        strengths.append(member.name("f_t_90_d"))
    c.reading("splitting-gamma")
    c.combine("min", "f_t_90_d", strengths, "The lower strength", clause, "N/mm²")
    c.step(connectors.DWD_SPLITTING)
    c.require(
        "Effective depth of a connection from one side", "t_ef", "≤", "min(L, 12*d)", f"{EC5}, German annex, 8.1.4"
    )
    if c["a_r"] > c["h"]:
        c.require(
            "Load on a group wider than the member is deep, without reinforcement",
            "F_Ed",
            "≤",
            "0.5*R_t_90_d",
            clause,
            "N",
        )


def _reach(c: Calc, rows: int) -> None:
    """The connector sits on the joint, which is the loaded edge, so its screws fix how far the rows can lie."""
    write_limit(c, IDEFIX, "alpha_b")
    c.step(connectors.DWD_REACH, l_ef="l_ef_b", theta="alpha_b")
    c.require("The screws reach the farthest row", "a", "≤", f"a_reach + {LENGTH_SLACK:g}", "geometry")
    if "a_r" in c:
        c.require("The screws reach the width of the group", "a_r", "≤", f"2*a_reach + {LENGTH_SLACK:g}", "geometry")
    screws = tables.limit(IDEFIX, "n_dwd") / 2
    if rows > screws:
        wording = "h_i lists {rows} rows, but each member holds {screws:g} screws"
        c.clash("contradiction", wording, "h_i", rows=rows, screws=screws)


def _row_distances(c: Calc) -> list[float]:
    if not c.text("h_i"):
        c.missing("h_i")
    try:
        distances = [float(c.sheet.description.inputs["h"].parse(part)) for part in c.text("h_i").split(";")]
    except ValueError as error:
        c.refuse("h_i", f'{error} Write the distances as "60; 90; 120".')
    if len(distances) > 8:
        c.refuse("h_i", f"{c.text('h_i')!r}: allowed are up to 8 distances.")
    c.possible("h", "more than", max(distances), "leaves a row of screws outside the member")
    return distances


def _member(at: str) -> tuple[Input, ...]:
    return group(
        f"Member {at}",
        inputs.material(f"member_{at}"),
        inputs.load_angle(at),
        *inputs.species(at),
        *inputs.properties(at, "rho_k", "f_t_90_k"),
    )


KIND = Kind(
    "idefix-dwd",
    "IdeFix DWD",
    "The DWD connector in each arrangement of Annex E. The terms whose equations are lost are inputs.",
    [
        *group(
            "Connector",
            choice(
                "arrangement",
                "Arrangement, by its clause",
                lambda: tables.spellings("dwd_arrangements", "clause"),
                required=True,
            ),
            size("d_c", "Diameter of the DWD", "30 or 40."),
            Input("d", "Diameter of the GoFix HK screws", "mm", fine=True, low=1, high=30, required=True),
            size("L", "Length of the screws"),
            parts.SCREW_STEEL,
            replace(flag("distances_confirmed", "The distances meet the printed ETA"), statement=True),
        ),
        *parts.HK_FIGURES,
        *_member("1"),
        *_member("2"),
        *group(
            "Terms from the printed ETA",
            *rare(
                *(
                    Input(
                        f"R_eq_{n}",
                        f"Result of equation ({n})",
                        "kN",
                        low=0.001,
                        high=500,
                        help=f"Work out {term} from the printed ETA.",
                    )
                    for n, term in LOST.items()
                )
            ),
        ),
        *group(
            "Tension across the grain, E.2.3",
            *rare(
                Input("h", "Depth of the member", "mm"),
                Input("a", "Loaded edge to the farthest screw", "mm"),
                Input("a_r", "Width of the group along the grain", "mm", low=0),
                Input("t_ef", "Effective depth of the connection", "mm"),
                Input("h_i", "Each row of screws to the unloaded edge", form="text", help='As "60; 90; 120".'),
            ),
        ),
        *group("Loads", load("F_Ed", "Design force on one connector")),
        *inputs.DESIGN,
    ],
    check,
    ("R_k", "F_Rd"),
    fitting(shapes.dwd),
)
