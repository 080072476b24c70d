"""Says what of a section's forces is not checked, and what the verdict rests on."""

from collections.abc import Iterable, Iterator, Sequence

from ...core.findings import Finding, Role
from ...core.numbers import plain
from ...rules.en1990.combinations import ORDER, duration_row
from .mapping import KEY
from .records import ACCIDENTAL, COMPONENTS, ENVELOPE, LEFT_OUT, LOAD_CASE, MOMENTS, ULTIMATE, UNKNOWN, Origin, Section
from .requests import Request

# A force that no input takes is small up to a share of the greatest one taken, within these limits in N.
_SHARE, _LEAST, _MOST = 0.05, 10.0, 500.0
_LEVER = 100.0  # mm: a moment counts as a couple of forces this far apart
_MOST_NAMED = 5
_LEAVE = f'write "left out" for them in [{KEY}]'
_ACCIDENTAL = f"{{member}}: accidental situations are not covered: {{names}}. Verify them elsewhere, and {_LEAVE}."
_ENVELOPE = (
    "{member}: the forces of an envelope do not act together and have no one duration: {names}. "
    f"Export the single combinations, and then {_LEAVE}."
)
_PICKED = (
    "{member}: {names} gives only the combinations with extreme forces, and a smaller force that lasts longer may "
    "govern. Export the single combinations or the load cases, or state keys_complete = true."
)
_COMPLETE = "The user states that the keys of {names} include every combination that can govern."
_LACKING = f"{{member}} has no results here for {{names}}. Export them, or {_LEAVE}."
_ABSENT = "There are no results for {names}. They are not checked, and are taken not to govern."
_LEFT_OUT = "The user leaves out {names}, as not acting or as verified elsewhere."
_UNTAKEN = (
    "{member} has {name} of up to {value}, which no input of this check takes. "
    'If another part carries it, state carried_elsewhere = ["{name}"].'
)
_ELSEWHERE = "The user states that another part carries {name} of {member}, up to {value}."


def names(origins: Iterable[Origin]) -> str:
    found = list(dict.fromkeys(origin.name for origin in origins))
    more = f" and {len(found) - _MOST_NAMED} more" * (len(found) > _MOST_NAMED)
    return ", ".join(found[:_MOST_NAMED]) + more


def gap(code: str, wording: str, **facts: object) -> Finding:
    return Finding(Role.UNCHECKED, f"forces-{code}", wording, facts)


def _relies(code: str, wording: str, **facts: object) -> Finding:
    return Finding(Role.RELIES, f"forces-{code}", wording, facts)


def on_origins(section: Section, origins: Sequence[Origin], request: Request, category: str) -> Iterator[Finding]:
    """`category` is that of the results which are used: ultimate combinations or load cases."""

    def of(some: Iterable[Origin], *categories: str) -> list[Origin]:
        return [origin for origin in some if origin.category in categories]

    by_cases = category == LOAD_CASE
    picked = [origin for origin in of(origins, ULTIMATE) if origin.picked and not by_cases]
    lacking = of(section.lacking, category, UNKNOWN) + of(section.absent, LOAD_CASE) * by_cases
    envelopes = of(origins, ENVELOPE)
    for role, code, wording, found in (
        (Role.UNCHECKED, "accidental", _ACCIDENTAL, of([*origins, *section.lacking], ACCIDENTAL)),
        (Role.UNCHECKED, "envelope", _ENVELOPE, envelopes),
        (Role.UNCHECKED, "picked", _PICKED, picked * (not request.keys_complete)),
        (Role.RELIES, "complete", _COMPLETE, picked * request.keys_complete),
        (Role.UNCHECKED, "lacking", _LACKING, lacking),
        (Role.RELIES, "absent", _ABSENT, of(section.absent, ULTIMATE, UNKNOWN, ACCIDENTAL, ENVELOPE) * (not by_cases)),
        (Role.RELIES, "left-out", _LEFT_OUT, of([*origins, *section.lacking, *section.absent], LEFT_OUT)),
    ):
        if found:
            facts = {"names": names(found)} | ({} if role is Role.RELIES else {"member": section.member})
            yield Finding(role, f"forces-{code}", wording, facts)


def on_durations(origins: Iterable[Origin], annex: str) -> Iterator[Finding]:
    """A combination has the `type` of its shortest load case, where the file gives that."""
    for type, duration in dict.fromkeys((origin.type, origin.duration) for origin in origins if origin.type):
        usual = duration_row(annex, type)["duration"]
        if ORDER.index(duration) > ORDER.index(usual):
            wording = (
                "The file calls {type} {duration}, where the annex {annex} has the lower k_mod of the class {usual}."
            )
            yield _relies("duration", wording, type=type, duration=duration, annex=annex, usual=usual)


def on_faults(section: Section, faulty: Iterable[Origin], cells: Iterable[str]) -> Iterator[Finding]:
    by_fault: dict[str, list[Origin]] = {}
    for origin in faulty:
        by_fault.setdefault(origin.fault, []).append(origin)
    for fault, origins in list(by_fault.items())[:_MOST_NAMED]:
        yield gap("unusable", "Not checked for {names}: {fault}.", names=names(origins), fault=fault)
    for fault in [*section.faults, *cells][:_MOST_NAMED]:
        yield gap("unreadable", "Not all forces are read. {fault}", fault=fault)


def on_table(section: Section, file: str) -> Iterator[Finding]:
    if lacking := [name for name in COMPONENTS if name not in section.components]:
        yield _relies(
            "none", "{file} gives no {names}: there is taken to be none.", file=file, names=", ".join(lacking)
        )
    if section.end_is_assumed:
        yield _relies("end", "The last section of a member in {file} is its end.", file=file)


def _amount(name: str, size: float) -> str:
    return f"{plain(size / 1e6)} kNm" if name in MOMENTS else f"{plain(size / 1e3)} kN"


def on_untaken(member: str, sizes: dict[str, float], request: Request) -> tuple[list[Finding], list[str]]:
    """The findings and the notes on the components that no load takes. `sizes` has the greatest of each."""
    couples = {name: size / _LEVER if name in MOMENTS else size for name, size in sizes.items()}
    taken = {take.force for take in request.takes.values()}
    limit = min(max(_SHARE * max(couples[name] for name in taken), _LEAST), _MOST)
    findings, small = [], []
    for name, size in sizes.items():
        facts = {"member": member, "name": name, "value": _amount(name, size)}
        if name in taken or couples[name] < 1e-3:
            continue
        if name in request.carried_elsewhere:
            findings.append(_relies("elsewhere", _ELSEWHERE, **facts))
        elif couples[name] > limit:
            findings.append(gap("untaken", _UNTAKEN, **facts))
        else:
            small.append(f"{name} up to {facts['value']}")
    return findings, [f"Neglected as small on {member}: {', '.join(small)}."] * bool(small)
