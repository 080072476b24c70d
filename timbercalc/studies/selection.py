"""Product choice: tries the catalogues on a check whose product is left open."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from .. import checks
from ..core.errors import InputError, Problem
from ..core.findings import Role
from ..core.kind import Kind
from ..core.sheet import INCOMPLETE, PASS, Sheet
from ..files.cases import Case
from ..products import catalogue, gh
from ..products.catalogue import Product
from ..products.tables import IDEFIX
from ..rules.groups.fastenings import SCREW

MAX_NUMBER = 12  # in a row, where n is left open
STOCK_NOTE = (
    "The ETAs give ranges of length and thread length, not stock sizes. "
    "Confirm that a screw of this length, with this thread, can be had, and check it with its real figures."
)
Inputs = dict[str, object]


@dataclass
class Option:
    """`inputs` complete the check. `verdict` is a pass, or incomplete where the check itself leaves things out."""

    inputs: Inputs
    document: str
    verdict: str
    utilisation: float | None
    reason: str

    def to_dict(self) -> dict[str, object]:
        about = {"eta": self.document, "verdict": self.verdict, "utilisation": self.utilisation, "reason": self.reason}
        return self.inputs | about


@dataclass
class Selection:
    ranked: list[Option]
    rejected: list[Option]


def has_number(kind: Kind) -> bool:
    """Whether `n` can be left open. The pattern of a group stays as it is given."""
    return "n" in kind.inputs and "points" not in kind.inputs


def select(
    kind: Kind,
    inputs: Mapping[str, object],
    further: Sequence[Mapping[str, object]] = (),
    progress: Callable[[int, int], object] | None = None,
) -> Selection:
    """What is given stays fixed. Leave out `product`, `d`, `L`, `l_g` or `n` to open them.

    A product must hold in the `further` load cases too. `progress` is told how many products of how many are tried.
    """
    if "product" not in kind.inputs:
        raise InputError(Problem("kind", f"{kind.name} has no product to choose."))
    fixed, *others = (
        {key: value for key, value in case.items() if not (key == "product" and value in ("", "any", "?"))}
        for case in (inputs, *further)
    )
    given = kind.parse({key: kind.example[key] for key in ("product", "d", "L") if key in kind.example} | fixed)
    if given.get("fastener", SCREW) != SCREW and "product" not in given:
        raise InputError(
            Problem("fastener", f"a {given['fastener']} is in no catalogue; leave it and its figures out.")
        )
    if given.get("product") == catalogue.CUSTOM:
        raise InputError(Problem("product", "a custom screw is in no catalogue; leave product out."))
    wanted: Inputs = {key: given[key] for key in ("product", "d", "L", "l_g") if key in fixed}
    numbers = (
        [None]
        if "n" in fixed or not has_number(kind)
        else list(range(1, min(MAX_NUMBER, int(kind.inputs["n"].limits[1])) + 1))
    )
    ranked: list[Option] = []
    rejected: list[Option] = []
    candidates = list(_candidates(kind, wanted))
    for done, (document, sizes) in enumerate(candidates):
        if progress:
            progress(done, len(candidates))
        option = _best(kind, [fixed, *others], document, sizes, numbers)
        (ranked if option.verdict in (PASS, INCOMPLETE) else rejected).append(option)

    def steel(option: Option) -> tuple[bool, float, float]:
        n, d, length = (float(str(option.inputs.get(key, given.get(key, 1)))) for key in ("n", "d", "L"))
        return option.verdict != PASS, n * d * d * length, -(option.utilisation or 0)

    return Selection(sorted(ranked, key=steel), rejected)


def select_for(case: Case) -> Selection:
    """For a check of a file: a product must hold in each of its combinations."""
    cases = case.expand(once=False)
    inputs, read, faults = cases[0].resolve()
    faults = faults + [Problem(key, f"{used.label} does not pass.") for key, used in read.items() if not used.is_sound]
    barring = (f for one in cases if one.loading for f in (*one.loading.findings, *one.loading.demand.findings))
    faults += list(dict.fromkeys(Problem("", str(f)) for f in barring if f.role is Role.UNCHECKED))
    if faults:
        raise InputError(*faults)
    return select(checks.find(case.kind), inputs, [one.inputs for one in cases[1:]])


def _candidates(kind: Kind, wanted: Mapping[str, object]) -> Iterator[tuple[str, list[Inputs]]]:
    """Each product and diameter, with its sizes from short to long."""
    names = [name for name in kind.inputs["product"].options if wanted.get("product") in (None, name)]
    if "d" not in kind.inputs:
        for name in names:
            yield IDEFIX, [{"product": name}]
        return
    for name in names:
        if name in gh.NAMES:
            for d, row in gh.sizes(name).items():
                if wanted.get("d") in (None, d):
                    lengths = [wanted["L"]] if "L" in wanted else list(gh.thread_lengths(row))
                    yield row["document"], [{"product": name, "d": d, "L": length} for length in lengths]
        elif name != catalogue.CUSTOM:
            for size, product in catalogue.sizes(name).items():
                if size is None or wanted.get("d") in (None, size):
                    yield product.document, list(screw_sizes(product, wanted))


def screw_sizes(product: Product, wanted: Mapping[str, object]) -> Iterator[Inputs]:
    figures = product.figures
    if "L_min" not in figures:
        yield {"product": product.name} | ({"d": product.d} if product.d else {})
        return
    assert product.d
    low, high = figures["L_min"], figures["L_max"]
    steps = [*range(20, 200, 10), *range(200, 600, 20), *range(600, 3001, 100)]
    lengths = (
        [float(str(wanted["L"]))] if "L" in wanted else sorted({float(s) for s in steps if low <= s <= high} | {high})
    )
    for length in lengths:
        size: Inputs = {"product": product.name, "d": product.d, "L": length}
        longest = math.floor(length - 2 * product.d)
        if "l_g" in wanted:
            pass
        elif product.thread != "full" and "l_g_max" in figures:
            # The longest thread that the ETA permits; a stock screw may have less.
            size["l_g"] = max(figures["l_g_min"], min(figures["l_g_max"], longest - figures.get("l_g2_min", 0)))
        elif product.thread == "full" and not product.unthreaded and "h_h" not in figures:
            size["l_g"] = float(longest)
        yield size


def _holds(sheet: Sheet) -> bool:
    return (
        sheet.verdict in (PASS, INCOMPLETE)
        and not sheet.stopped
        and not sheet.undecided
        and sheet.utilisation is not None
        and not _protrudes(sheet)
    )


def _protrudes(sheet: Sheet) -> bool:
    return sheet.has("tip-out")


def _badness(sheet: Sheet, good_enough: float = 0) -> tuple[bool, bool, int, float]:
    utilisation = math.inf if sheet.utilisation is None else max(sheet.utilisation, good_enough)
    return (
        bool(sheet.outside),
        _protrudes(sheet) or sheet.stopped,
        sum(c.met is False for c in sheet.conditions),
        utilisation,
    )


def _governing(kind: Kind, cases: list[Inputs], size: Inputs) -> Sheet:
    """The first load case that does not hold, or else the worst."""
    sheets = []
    for case in cases:
        sheets.append(kind.run(case | size, brief=True))
        if not _holds(sheets[-1]):
            return sheets[-1]
    return max(sheets, key=lambda sheet: (sheet.verdict != PASS, sheet.utilisation))


def _best(
    kind: Kind, cases: list[Inputs], document: str, sizes: list[Inputs], numbers: list[int] | list[None]
) -> Option:
    """The least number that holds at the most favourable length, and then the shortest length for that number."""
    tried: dict[tuple[int, int | None], Sheet | InputError] = {}

    def attempt(i: int, n: int | None) -> Sheet | InputError:
        if (i, n) not in tried:
            try:
                tried[i, n] = _governing(kind, cases, sizes[i] | ({"n": n} if n else {}))
            except InputError as error:
                tried[i, n] = error
        return tried[i, n]

    def option(i: int, n: int | None) -> Option:
        found, inputs = attempt(i, n), sizes[i] | ({"n": n} if n else {})
        if isinstance(found, InputError):
            return Option(inputs, document, "does not fit", None, " ".join(map(str, found.problems)))
        if _holds(found):
            return Option(
                inputs, document, found.verdict, found.utilisation, " ".join(found.unchecked) or found.governing
            )
        verdict = (
            found.verdict if found.failures or found.outside else "does not fit" if _protrudes(found) else "undecided"
        )
        reason = " ".join(
            found.reasons[:1] if found.undecided else found.reasons[-1:] if verdict == "undecided" else found.reasons
        ) or " ".join(found.warnings)
        return Option(inputs, document, verdict, found.utilisation, reason)

    if "d" in kind.inputs and "L" not in sizes[0]:
        return Option(sizes[0], document, "undecided", None, "Its dimensions are not legible in the text of the ETA.")
    probe, scanned = numbers[min(1, len(numbers) - 1)], []
    for i in range(len(sizes)):
        found = attempt(i, probe)
        if isinstance(found, Sheet):
            scanned.append((_badness(found), i))
            stuck = (
                len(scanned) > 1
                and (found.outside or found.stopped)
                and not found.failures
                and found.findings == getattr(attempt(i - 1, probe), "findings", None)
            )
            if _protrudes(found) or stuck or (_holds(found) and len(numbers) == 1):
                break
    if not scanned:
        return option(len(sizes) - 1, probe)
    best = min(scanned)[1]
    for n in numbers:
        found = attempt(best, n)
        if isinstance(found, Sheet) and _holds(found):
            return option(next(i for i in range(best + 1) if isinstance(s := attempt(i, n), Sheet) and _holds(s)), n)
        if isinstance(found, Sheet) and (found.outside or found.stopped):
            break
    failed = {n: _badness(sheet, 1) for n in numbers if isinstance(sheet := tried.get((best, n)), Sheet)}
    return option(best, min(failed, key=failed.__getitem__, default=probe))
