"""Finds the folders that ship with the program, in a wheel and in a checkout."""

import csv
import hashlib
from functools import cache
from pathlib import Path

Row = dict[str, str]


def folder(name: str) -> Path:
    package = Path(__file__).resolve().parent.parent
    return package / name if (package / name).is_dir() else package.parent / name


@cache
def table(name: str) -> tuple[Row, ...]:
    """The rows of data/NAME.csv."""
    with (folder("data") / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def number(cell: str) -> float | None:
    """A table cell's number. A blank cell means that the source gives none."""
    return float(cell) if cell else None


def source(row: Row) -> str:
    return f"{row['document']}, {row['clause']}"


@cache
def data_hash() -> str:
    """A fingerprint of all tables, so that a report shows which data it rests on."""
    digest = hashlib.sha256()
    for path in sorted(folder("data").glob("*.csv"), key=lambda p: p.name):
        digest.update(path.name.encode() + path.read_text(encoding="utf-8").encode())
    return digest.hexdigest()[:12]
