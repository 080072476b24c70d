"""Reads symbols.csv: each variable that is neither a formula's result nor an input of the same name.

A typical value stands where no example sheet has the variable, or has it only in another meaning.
"""

import csv
from pathlib import Path

_ROWS = list(csv.DictReader(Path(__file__).with_name("symbols.csv").read_text(encoding="utf-8").splitlines()))
MEANINGS = {row["symbol"]: (row["meaning"], row["unit"]) for row in _ROWS if row["meaning"]}
TYPICAL = {row["symbol"]: float(row["typical"]) for row in _ROWS if row["typical"]}
