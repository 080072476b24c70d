"""The slips that explain most differences, as far as each applies to a sheet."""

import math
from collections.abc import Callable, Iterator
from functools import cache

from ..core.calc import Calc
from ..core.formula import Formula
from ..core.numbers import plain
from ..core.resources import table
from ..core.sheet import Sheet, Step
from ..core.units import UNITS
from ..formulas import axial, buckling, connectors, embedment, geometry, groups, insulation, lateral, reinforcement
from ..products import catalogue, materials, tables
from ..rules.en1995.factors import DURATIONS
from .slips import Slip, Tamper

K_MOD, GAMMA, N_EF, DENSITY, MODE = "k_mod", "gamma_M", "n for n_ef", "mean density", "mode forgotten"
ROPE, LENGTH, PLATE, ANGLE = "rope effect", "full length", "plate", "angle"
OTHER_ETA, THOUSAND, LITERAL = "another ETA", "factor of 1000", "literal reading"
ECCENTRICITY, FARTHEST, ROWS = "eccentricity", "farthest fastener", "rows"
Args = dict[str, float]


def _replacing(changes: dict[Formula, Callable[[Args], float]]) -> Tamper:
    """Replaces the result of these formulas by a function of their own variables."""

    def tamper(c: Calc, step: Step) -> float | None:
        change = changes.get(step.formula)
        return change(c.known | dict(zip(step.formula.variables, step.args, strict=True))) if change else None

    return tamper


def _instead(formula: Formula, **changes: Callable[[Args], float]) -> Callable[[Args], float]:
    """Evaluates `formula`, with some variables replaced."""
    return lambda v: formula.evaluate([changes[name](v) if name in changes else v[name] for name in formula.variables])


def _named(sheet: Sheet, *prefixes: str) -> list[str]:
    return [name for name in sheet.values if name.startswith(prefixes)]


def _factors(sheet: Sheet) -> Iterator[Slip]:
    k_mod, gamma = _named(sheet, "k_mod"), [n for n in _named(sheet, "gamma_M") if not n[7:8].isdigit()]
    if k_mod:
        yield Slip(K_MOD, "k_mod left out", dict.fromkeys(k_mod, 1.0), common=True)
        for value in sorted({float(row[duration]) for row in table("k_mod") for duration in DURATIONS}):
            yield Slip(K_MOD, f"k_mod = {value:g} taken", dict.fromkeys(k_mod, value))
    for names in [gamma, *([name] for name in gamma if len(gamma) > 1)] if gamma else []:
        label = "gamma_M" if names is gamma else f"{names[0]} alone"
        yield Slip(GAMMA, f"{label} left out", dict.fromkeys(names, 1.0), common=names is gamma)
        for value in sorted(
            {float(v) for row in table("gamma_M") for v in (row["connections"], row["glulam"], row["LVL"]) if v}
        ):
            yield Slip(GAMMA, f"{label} = {value:g} taken", dict.fromkeys(names, value))
    for name in _named(sheet, "gamma_M0", "gamma_M1", "gamma_M2"):
        yield Slip(GAMMA, f"{name} left out", {name: 1.0})
    if k_mod and gamma:
        yield Slip(GAMMA, "k_mod and gamma_M both left out", dict.fromkeys(k_mod + gamma, 1.0))


def _densities(sheet: Sheet) -> Iterator[Slip]:
    means = {m.source: float(m.row["rho_mean"]) for m in materials.materials().values() if m.row.get("rho_mean")}
    found = {n: means[f.source] for n, f in sheet.figures.items() if n.startswith("rho_k") and f.source in means}
    if found:
        yield Slip(DENSITY, "mean density taken for rho_k", found, common=True)
    if len(found) > 1:
        yield from (Slip(DENSITY, f"mean density taken for {name} alone", {name: mean}) for name, mean in found.items())


def _models(sheet: Sheet) -> Iterator[Slip]:
    def all_of(v: Args) -> float:
        return v["n"]

    counted = (groups.AXIAL, groups.INCLINED, groups.NAILS, groups.BOLTS, groups.ANNEX_G)
    yield Slip(N_EF, "n taken for n_ef", tamper=_replacing(dict.fromkeys(counted, all_of)), common=True)
    for name, label in {m.governing: m.labels[m.governing] for m in sheet.modes.values() if len(m.labels) > 1}.items():
        yield Slip(MODE, f"a failure mode forgotten: {label}", forgets=(name,), common=True)
    if "k_rope" in sheet.values:
        yield Slip(ROPE, "rope effect not capped", {"k_rope": 1e6}, common=True)
    if "F_rope" in sheet.values:
        yield Slip(ROPE, "rope effect left out", {"F_rope": 0.0}, common=True)
    if "t_thick" in sheet.values:
        yield Slip(PLATE, "a thick plate assumed", {"t_thick": 0.0}, common=True)
        yield Slip(PLATE, "a thin plate assumed", {"t_thick": 1e6, "t_thin": 1e5})


def _groups(sheet: Sheet) -> Iterator[Slip]:
    if "I_p" not in sheet.values:
        return
    if arms := [name for name in ("e_x", "e_y") if sheet.values.get(name)]:
        yield Slip(ECCENTRICITY, "the eccentricity forgotten", dict.fromkeys(arms, 0.0), common=True)
    no_rows = dict.fromkeys(_named(sheet, "eta_row"), 0.0)
    if no_rows:
        yield Slip(ROWS, "the rows along the grain not verified with n_ef", no_rows, common=True)
    if "eta_v" in sheet.values:
        far = max(sheet.parts, key=lambda one: (round(math.hypot(one.force.x, one.force.y), 3), one.force.size))
        angles = [name for name in ("alpha_1", "alpha_2") if name in sheet.values]
        values = {"F_gov_Ed" if "F_gov_Ed" in sheet.values else "F_max_Ed": far.force.size}
        values |= dict(zip(angles, far.angles, strict=True))
        if any(not math.isclose(value, sheet[name]) for name, value in values.items()):
            text = f"only the farthest fastener checked, number {far.force.number}"
            yield Slip(FARTHEST, text, values | no_rows, common=True)


def _lengths(sheet: Sheet) -> Iterator[Slip]:
    threads: dict[Formula, Callable[[Args], float]] = {
        geometry.POINT_THREAD: lambda v: v["L"] - v["s_1"],
        geometry.HEAD_THREAD: _instead(geometry.HEAD_THREAD, l_0=lambda v: 0),
        geometry.THREAD_BETWEEN: _instead(geometry.THREAD_BETWEEN, l_g=lambda v: v["L"]),
    }
    yield Slip(
        LENGTH, "the full length in the timber taken for the thread length", tamper=_replacing(threads), common=True
    )
    if "L" in sheet.values:
        names = [n for n in ("l_ef", "l_ef_2", "l_ef_r", "l_ef_r_1", "l_ef_r_2") if n in sheet.values]
        yield Slip(
            LENGTH,
            "the full length L taken for the thread length",
            dict.fromkeys(names[:1] if "l_ef" in names else names, sheet["L"]),
            common=True,
        )


def _angles(sheet: Sheet) -> Iterator[Slip]:
    units = sheet.units()
    angles = [name for name in sheet.values if units[name] == "°" and name != "alpha_ax"]
    pairs = [[a, a[:-1] + "2"] for a in angles if a.endswith("_1") and a[:-1] + "2" in angles]
    for names in [*([name] for name in angles), *pairs]:
        for value in sorted({0.0, 45.0, 90.0, 90 - sheet[names[0]]}):
            if any(sheet[name] != value for name in names):
                yield Slip(ANGLE, f"wrong angle: {' and '.join(names)} = {value:g}° taken", dict.fromkeys(names, value))


@cache
def _parameters(d: float) -> dict[tuple[str, str, float], None]:
    """The figures of all catalogues for this diameter, as (name, document, value)."""
    found: dict[tuple[str, str, float], None] = {}
    for product in catalogue.products():
        if product.d == d:
            row = catalogue.withdrawal_row(product, d, "softwood", product.tips[0])
            figures = product.figures | ({"f_ax_k": float(row["f_ax_k"])} if row and row["f_ax_k"] else {})
            if "f_u_k" in figures:
                figures["M_y_k"] = embedment.YIELD_SCREW(f_u_k=figures["f_u_k"], d=d)
            found |= {
                (n, product.document, figures[n]): None
                for n in ("f_ax_k", "M_y_k", "f_tens_k", "f_y_k")
                if n in figures
            }
    names = {"f_head": "f_head_k", "f_head_low": "f_head_k", "t_ref": "t_ref", "E_s": "E_s"}
    return found | {
        (names[r["key"]], r["document"], float(r["value"])): None for r in table("limits") if r["key"] in names
    }


def _other_etas(sheet: Sheet) -> Iterator[Slip]:
    if "f_ax_k" not in sheet.values:
        return
    for name, document, value in _parameters(sheet["d"]):
        if name in sheet.values and document not in sheet.documents and document.startswith("ETA"):
            yield Slip(OTHER_ETA, f"another ETA's parameter: {name} = {plain(value)} from {document}", {name: value})
    forms = {
        reinforcement.ETA_H: _instead(reinforcement.ETA_H_GOFIX),
        reinforcement.ETA_H_GOFIX: _instead(reinforcement.ETA_H),
    }
    yield Slip(OTHER_ETA, "another ETA's formula for eta_H", tamper=_replacing(forms))


def _thousands(sheet: Sheet) -> Iterator[Slip]:
    for name, described in sheet.description.inputs.items():
        if sheet.values.get(name) and (described.load or UNITS[described.unit][0] in ("N", "Nmm")):
            for factor, way in ((1e-3, "low"), (1e3, "high")):
                yield Slip(
                    THOUSAND, f"a factor of 1000: {name} taken too {way}", {name: sheet[name] * factor}, common=True
                )


def _misplaced(formula: Formula, right: str, misread: str) -> Callable[[Args], float]:
    """The formula with a part of its text as the ETA's copy has it."""
    assert right in formula.text
    return _instead(Formula(f"x = {formula.text.replace(right, misread)}", formula.title))


# entry of the register -> what a literal reader takes
_LITERAL: dict[str, tuple[str, dict[str, float], dict[Formula, Callable[[Args], float]]]] = {
    "gofix-core": (
        "N_pl,k with the outer diameter d",
        {},
        {buckling.PLASTIC: _instead(buckling.PLASTIC, d_i=lambda v: v["d"])},
    ),
    "gofix-wbs-tension": ("the higher tensile strength", {"f_tens_k": 6200}, {}),
    "round-hole": (
        "h_r with the full diameter",
        {},
        {reinforcement.RESIDUAL_ROUND: _instead(reinforcement.RESIDUAL_ROUND, h_d=lambda v: v["diameter"])},
    ),
    "gofix-interlayer": (
        "the interlayer modes with their brackets as printed",
        {},
        {
            insulation.INTERLAYER_C: _misplaced(
                insulation.INTERLAYER_C, ") - 2 * t_il - t_b - t_r)", " - 2 * t_il - t_b - t_r))"
            ),
            insulation.INTERLAYER_D: _misplaced(insulation.INTERLAYER_D, " - t_il - t_b / 2)", ") - t_il - t_b / 2"),
            insulation.INTERLAYER_E: _misplaced(insulation.INTERLAYER_E, " - t_il - t_r / 2)", ") - t_il - t_r / 2"),
            insulation.INTERLAYER_F: _misplaced(insulation.INTERLAYER_F, ") - beta * t_il)", " - beta * t_il))"),
        },
    ),
    "gofix-buckling-table": (
        "the buckling table entered without the 20 mm",
        {},
        {insulation.COLUMN_LENGTH: lambda v: v["l_free"]},
    ),
    "gofix-shear-cap": (
        "a cap of 1 on the shear strength",
        {},
        {reinforcement.SHEAR_STRENGTH_CAPPED: _misplaced(reinforcement.SHEAR_STRENGTH_CAPPED, "1.3", "1")},
    ),
    "timtec-f-ax": ("the higher withdrawal parameter for d = 10", {"f_ax_k": 11}, {}),
    "unifix-head-cap": ("the head diameter without its cap", {}, {axial.HEAD_CAP: lambda v: v["d_h"]}),
    "unifix-notch": (
        "the notch ratio as H/h_e",
        {},
        {reinforcement.NOTCH: _instead(reinforcement.NOTCH, alpha=lambda v: 1 / v["alpha"])},
    ),
    "unifix-moment": (
        "the moment in Nm",
        {},
        {reinforcement.HOLE_MOMENT: _instead(reinforcement.HOLE_MOMENT, M_Ed=lambda v: v["M_Ed"] / 1000)},
    ),
    "idefix-k-ser": (
        "K_ser with rho_m^1.5",
        {},
        {connectors.K_SHEAR: _misplaced(connectors.K_SHEAR, "rho_mean", "rho_mean**1.5")},
    ),
    "idefix-ifd-depth": ("a depth of 35 mm for IFD", {"h_c": 35}, {}),
    "idefix-mode-c": ("h_e to the connector's centre", {}, {connectors.NEAR_SIDE: lambda v: v["e_far"]}),
    "gh-dense": (
        "the thick plate of Table B.3 in dense timber",
        {},
        {lateral.THIN_HINGE: _instead(lateral.THICK_TWO_HINGES), lateral.THIN_ROTATION: _instead(lateral.EMBEDMENT)},
    ),
}


def _literal(sheet: Sheet) -> Iterator[Slip]:
    for key in sheet.readings:
        if key in _LITERAL:
            text, values, changes = _LITERAL[key]
            row = tables.index("readings", "id")[key]
            yield Slip(
                LITERAL,
                f"a literal reading of {row['document']}, {row['clause']}: {text}",
                {name: float(value) for name, value in values.items()},
                _replacing(changes),
            )


def slips_for(sheet: Sheet) -> Iterator[Slip]:
    """The commonest first."""
    families = (_factors, _groups, _models, _densities, _lengths, _literal, _thousands, _other_etas, _angles)
    for family in (_factors, _angles) if sheet.description.own else families:  # the others rely on a kind's names
        yield from family(sheet)
