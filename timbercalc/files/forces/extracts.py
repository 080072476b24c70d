"""The sections that a job uses, as the JSON that its report carries in place of the file."""

import json
import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ...rules.en1990 import combinations as en1990
from .. import disk
from .records import CATEGORIES, COMPONENTS, ULTIMATE, Origin, Row, Section
from .sections import At

Sections = Mapping[tuple[str, At], Section]
_UNITS = "N, Nmm and mm"


class Extract(NamedTuple):
    sha256: str  # of the file that it is from
    sections: Sections


def dumps(file: str, extract: Extract) -> bytes:
    numbers: dict[Origin, int] = {}

    def number(origin: Origin) -> int:
        return numbers.setdefault(origin, len(numbers))

    sections = [
        section._asdict()
        | {
            "at": at,
            "rows": [[number(row.origin), row.position, row.forces, row.fault] for row in section.rows],
            "lacking": list(map(number, section.lacking)),
            "absent": list(map(number, section.absent)),
        }
        for (_, at), section in extract.sections.items()
    ]
    about = {
        "file": file,
        "sha256": extract.sha256,
        "units": _UNITS,
        "row": ["origin", "position", COMPONENTS, "fault"],
    }
    whole = about | {"origins": [origin._asdict() for origin in numbers], "sections": sections}
    return json.dumps(whole, separators=(",", ":")).encode()


def loads(name: str, content: bytes) -> Extract:
    try:
        whole = json.loads(content)
        origins = [_origin(one) for one in whole["origins"]]
        _require(re.fullmatch(r"[0-9a-f]{64}", whole["sha256"]))
        return Extract(whole["sha256"], {(s["member"], s["at"]): _section(s, origins) for s in whole["sections"]})
    except (ValueError, TypeError, LookupError, RecursionError, OverflowError):
        raise disk.fault(name, "the forces that are attached to the report are damaged.") from None


def _require(holds: object) -> None:
    if not holds:
        raise ValueError("damaged")


def _origin(stated: dict[str, Any]) -> Origin:
    found = Origin(**stated)
    _require(list(map(type, found)) == list(map(type, Origin("", ""))))
    _require(found.category in CATEGORIES and found.duration in ("", *en1990.ORDER))
    _require(found.type in ("", *en1990.types()))
    _require(found.category != ULTIMATE or found.duration or found.fault)
    return found


def _row(origin: Origin, position: float, forces: list[float], fault: str) -> Row:
    _require(all(type(value) is float and math.isfinite(value) for value in (position, *forces)))
    _require(type(fault) is str and len(forces) == (0 if fault else len(COMPONENTS)))
    return Row(origin, position, tuple(forces), fault)


def _section(stated: dict[str, Any], origins: list[Origin]) -> Section:
    _require(all(type(text) is str for text in (stated["member"], stated["place"], *stated["faults"])))
    return Section(
        stated["member"],
        stated["place"],
        [_row(origins[number], *rest) for number, *rest in stated["rows"]],
        list(stated["faults"]),
        [origins[number] for number in stated["lacking"]],
        [origins[number] for number in stated["absent"]],
        tuple(name for name in COMPONENTS if name in stated["components"]),
        stated["end_is_assumed"] is True,
    )
