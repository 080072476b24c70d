"""One screw ETA as a document: its clauses, single figures, provisions and readings, all from data/."""

from functools import cache

from ...core.resources import table
from ...products import tables


class Assessment:
    """`letters` maps a name on the sheet to the ETA's own symbol, where they differ."""

    def __init__(self, document: str, **letters: str) -> None:
        self.document = document
        self.letters = {"d_i": "d_1"} | letters
        self.resistance, self.detailing = self.cite("resistance"), self.cite("detailing")

    def cite(self, topic: str) -> str:
        return f"{self.document}, {tables.index('clauses', 'topic')[topic][self.document]}"

    def document_for(self, key: str) -> str:
        """The document whose figure `key` of data/limits.csv applies."""
        return self.document

    def limit(self, key: str) -> float:
        return tables.limit(self.document_for(key), key)

    def limit_for(self, key: str, d: float = 0) -> float | None:
        """None where the ETA sets no such limit, or none for this diameter."""
        return tables.limit_for(self.document_for(key), key, d)

    def times_d(self, key: str) -> str:
        """A limit that is a multiple of d, as an expression."""
        return f"{self.limit(key):g}*d"

    def provides(self, provision: str) -> bool:
        """Whether the ETA grants this entry of data/screw_provisions.csv."""
        return provision in provisions(self.document)

    def readings(self, occasion: str) -> list[str]:
        return _readings().get((self.document, occasion), [])


@cache
def provisions(document: str) -> frozenset[str]:
    return frozenset(row["provision"] for row in table("screw_provisions") if row["document"] == document)


@cache
def _readings() -> dict[tuple[str, str], list[str]]:
    return {(row["document"], row["occasion"]): row["readings"].split() for row in table("screw_readings")}
