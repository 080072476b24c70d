"""One claimed figure: what was claimed, to how many digits, and which way a difference is unsafe."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from ..core.errors import shown
from ..core.names import fold, suggest
from ..core.sheet import FAIL, INCOMPLETE, OUTSIDE, PASS, SEVERITY, Sheet
from ..core.units import UNITS, factor, find_unit, split_quantity
from .slips import Slip, forcing

AGREES, CONSERVATIVE, UNSAFE = "agrees", "conservative", "unsafe"
VERDICT, UTILISATION = "verdict", "utilisation"
_VERDICTS = {fold(v): v for v in SEVERITY} | {"ok": PASS, "passes": PASS, "fails": FAIL, "notok": FAIL}
_RESISTANCE = re.compile(r"_R[kd](_|$)|^n_ef|^K_|^EI|^k_mod|^F_(v|J)_[a-m]$|^e_s_max")
_ACTION = re.compile(r"_Ed(_|$)|^utilisation$|^eta(?!_H$)|^gamma_[MGQ]|^(R_s|T_s|T_w|tau|n_area)")
_ADVERSE = re.compile(
    r"^(lambda|k_ki|k_beta|k_alpha|k_90|t_min|t_thi|l_0|l_k|l_free|rho_a|delta|sigma_(?!lim|10)|q_[pv]|eta_H)"
)


@dataclass
class Claim:
    """`claimed` and `margin` are in inner units. `computed` is None where the sheet has no such value."""

    symbol: str
    claimed: float | str
    margin: float = 0.0
    unit: str = ""
    computed: float | str | None = None
    status: str = AGREES
    causes: list[Slip] = field(default_factory=list)  # of a mistake made here; each would do by itself
    follows: list["Claim"] = field(default_factory=list)  # the earlier mistakes that reach this figure
    consequence: bool = False  # those account for the whole difference
    printed: bool = False  # a report's own figure, which nobody has typed

    def matches(self, value: float | str | None) -> bool:
        if isinstance(self.claimed, str) or not isinstance(value, float):
            return value == self.claimed
        if abs(value - self.claimed) <= self.margin + 1e-9 * abs(value):
            return True
        # Reports round a utilisation up.
        return self.symbol == UTILISATION and 0 <= self.claimed - value < 2 * self.margin

    @property
    def own_cause(self) -> str:
        return "; or ".join(slip.text for slip in self.causes)

    @property
    def likely_cause(self) -> str | None:
        """Every mistake behind the difference; None if part of it is made here and no slip explains that."""
        carried = [
            f"{c.own_cause} (carried forward from {c.symbol})"
            if c.causes
            else f"the error carried forward from {c.symbol}"
            for c in self.follows
        ]
        if self.consequence:
            return ", and ".join(carried)
        return ", and ".join([self.own_cause, *carried]) if self.causes else None


def value_of(sheet: Sheet, symbol: str) -> float | str | None:
    return (
        sheet.verdict if symbol == VERDICT else sheet.utilisation if symbol == UTILISATION else sheet.values.get(symbol)
    )


def _resolve(sheet: Sheet, key: str) -> str:
    known = [VERDICT, UTILISATION, *sheet.values, *sheet.description.results]
    spelled = "utilisation" if key.lower() == "utilization" else key
    matches = [name for name in known if name == spelled] or list({n: 0 for n in known if fold(n) == fold(spelled)})
    if matches and (matches[0] == spelled or len(matches) == 1):
        return matches[0]
    if sheet.outside or sheet.stopped or sheet.unchecked and _ACTION.search(key):
        return key[:60]  # it cannot be confirmed, which the review says
    raise ValueError(f"{shown(key)} is not on this sheet.{suggest(key, known)}")


def _margin(digits: Decimal) -> float:
    """Half a unit of the last digit. Zeros after the third digit, as in 14000, do not count as digits."""
    last, significant = int(digits.as_tuple().exponent), int(digits.normalize().as_tuple().exponent)
    return 0.5 * 10.0 ** (max(last, min(significant, digits.adjusted() - 2)) if digits else last)


def bare_unit(sheet: Sheet, symbol: str, unit: str) -> str:
    """The unit of a claim that is written without one. `unit` is the one on the sheet."""
    if sheet.description.own and (stated := [s.shown_in for s in sheet.steps if s.name == symbol and s.shown_in]):
        return stated[0]
    if described := sheet.description.inputs.get(symbol):
        return described.unit
    return {"N": "kN", "Nmm": "Nmm" if symbol.startswith("M_y") else "kNm"}.get(unit, unit)


def parse(sheet: Sheet, key: str, raw: object, tolerance: float = 0.0) -> Claim:
    """Raises ValueError with a message for the user. `tolerance` is a fraction of the claim."""
    symbol = _resolve(sheet, key)
    if symbol == VERDICT:
        verdict = _VERDICTS.get(fold(raw)) if isinstance(raw, str) else None
        if verdict is None:
            raise ValueError(f"{shown(raw)} is no verdict; allowed: {PASS}, {FAIL}, {INCOMPLETE}, {OUTSIDE}.")
        return Claim(symbol, verdict)
    digits, written = split_quantity(raw if isinstance(raw, str) else shown(raw))
    if not -30 < digits.adjusted() < 30:
        raise ValueError(f"{shown(raw)} is beyond any figure of a sheet.")
    unit = sheet.units().get(symbol) if symbol in sheet.values else None
    if unit is None and symbol != UTILISATION:
        unit = UNITS[find_unit(written) or ("kN" if symbol.startswith(("F_", "R_")) else "")][0]
    scale = 0.01 if written == "%" and not unit else factor(written, bare_unit(sheet, symbol, unit or ""))
    value = float(digits) * scale
    return Claim(symbol, float(f"{value:.15g}"), max(_margin(digits) * scale, tolerance * abs(value)), unit or "")


def _higher_is_unsafe(sheet: Sheet, symbol: str, value: float) -> bool:
    """A resistance is known by its name. For a figure on the way, raise it and watch the utilisations."""
    if _ACTION.search(symbol):
        return False
    if _RESISTANCE.search(symbol):
        return True
    raised = forcing({symbol: value + 0.01 * (abs(value) or 1)}).run(sheet)
    if raised and len(raised.verifications) == len(sheet.verifications):
        change = sum(
            (a.utilisation or 0) - (b.utilisation or 0)
            for a, b in zip(raised.verifications, sheet.verifications, strict=True)
        )
        if abs(change) > 1e-9:
            return change < 0
    return not _ADVERSE.search(symbol)


def _errs_safely(sheet: Sheet, symbol: str, claimed: float) -> bool:
    """The user's names say nothing. A claim is safe only if it makes some verify worse, and none better."""
    forced = forcing({symbol: claimed}).run(sheet)
    if forced is None or [step.name for step in forced.steps] != [step.name for step in sheet.steps]:
        return False
    worse = [forced[v.name] - sheet[v.name] for v in sheet.verifications]
    worse += [sheet[c.name] - forced[c.name] for c in sheet.conditions]
    return any(change > 0 for change in worse) and all(change >= 0 for change in worse)


def judge(sheet: Sheet, claim: Claim) -> None:
    claimed = claim.claimed
    computed = claim.computed = value_of(sheet, claim.symbol)
    if claim.matches(computed):
        claim.status = AGREES
    elif isinstance(claimed, str):
        claim.status = UNSAFE if SEVERITY[claimed] < SEVERITY[sheet.verdict] else CONSERVATIVE
    elif not isinstance(computed, float):
        claim.status = UNSAFE  # a figure that cannot be confirmed must not be relied on
    elif sheet.description.own and claim.symbol != UTILISATION:
        claim.status = CONSERVATIVE if _errs_safely(sheet, claim.symbol, claimed) else UNSAFE
    elif _ACTION.search(claim.symbol):
        claim.status = UNSAFE if abs(claimed) < abs(computed) else CONSERVATIVE
    else:
        claim.status = (
            UNSAFE if (claimed > computed) == _higher_is_unsafe(sheet, claim.symbol, computed) else CONSERVATIVE
        )
