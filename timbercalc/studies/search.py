"""Finds formulas, lines of a sheet and kinds of check by the words that engineers use."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import product
from typing import TypeVar

from .. import checks
from ..core.kind import Kind
from ..core.resources import folder
from ..core.sheet import Sheet
from ..formulas import library
from .origins import Origin, everything

_T = TypeVar("_T")
_LONGEST = 200  # characters of a query
_STEM = 5  # letters from which the beginning of a listed word stands for it
_PARTS = {"annex": "annex", "anhang": "annex", "table": "table", "tabelle": "table"}
_FILLERS = {"clause", "section", "equation", "eq", "eq.", "abschnitt", "gleichung", "gl.", "din", "the", "of", "to"}


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    """Without case, umlauts and hyphens. "ä", "ae" and "a" come out alike."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return " ".join(re.sub(r"[-‐–/,;:§®\"]", " ", re.sub(r"(?<=[aou])e", "", letters)).split())


@cache
def _synonyms() -> dict[str, list[str]]:
    groups = tomllib.loads((folder("data") / "search_words.toml").read_text(encoding="utf-8"))
    found: dict[str, list[str]] = {}
    for group in groups.values():
        for word in group["words"]:
            found.setdefault(_joined(word), []).extend(map(_plain, group["finds"]))
    return found


def _joined(words: str) -> str:
    return _plain(_plain(words).replace(" ", ""))


def _pattern(phrase: str) -> re.Pattern[str]:
    """A phrase begins where a word does. A number or a lone letter must end there too: 8.3 is not 8.34."""
    start = r"(?<![\d.])" if phrase[0].isdigit() else r"(?<![a-z])" if phrase[0].isalpha() else ""
    end = r"(?!\d)" if phrase[-1].isdigit() else r"(?![a-z])" if re.search(r"(^| )\w$", phrase) else ""
    return re.compile(start + re.escape(phrase) + end)


def _terms(query: str) -> Iterator[list[re.Pattern[str]]]:
    """What a hit must hold, each in any of its wordings. The longest run of words that is listed counts as one term."""
    words, known = _plain(query[:_LONGEST]).split(), _synonyms()
    while words:
        size = next((n for n in range(min(len(words), 5), 1, -1) if _joined("".join(words[:n])) in known), 1)
        if size == 1 and words[0] in _PARTS:
            size, words[0] = 2, _PARTS[words[0]]
        typed, words = " ".join(words[:size]), words[size:]
        key = _joined(typed)
        meant = known.get(key, [])
        if not meant and len(key) >= _STEM and key.isalpha():
            meant = [phrase for word, phrases in known.items() if word.startswith(key) for phrase in phrases]
        if typed not in _FILLERS:
            yield list(map(_pattern, dict.fromkeys([typed, *meant])))


def _ranked(query: str, entries: Iterable[tuple[_T, str, str]]) -> list[_T]:
    """Each entry is a thing, its title, and its other text. Earlier wordings come first, and titles before the rest."""
    terms, hits = list(_terms(query)), []
    for thing, title, rest in entries:
        texts = _plain(title), _plain(rest)
        ranks = [[i for i, (p, text) in enumerate(product(term, texts)) if p.search(text)] for term in terms]
        if all(ranks):
            hits.append((sum(map(min, ranks)), thing))
    return [thing for _, thing in sorted(hits, key=lambda hit: hit[0])]


def formulas(query: str) -> list[str]:
    """The names of formulas in the library."""
    return _ranked(
        query,
        ((n, f"{f.title} {f.symbol}", f"{f.clause} {n} {' '.join(f.variables)}") for n, f in library().items()),
    )


def on_sheet(query: str, sheet: Sheet) -> list[Origin]:
    """Its steps, conditions, inputs and figures from tables."""
    return _ranked(query, ((o, f"{o.title} {o.name}", o.about) for o in everything(sheet)))


@cache
def _example(kind: Kind) -> Sheet:
    return kind.run(kind.example)


def kinds(query: str) -> list[Kind]:
    """Those that are about these words, and then those whose example has a line with them."""
    named = _ranked(query, ((kind, kind.title, kind.summary) for kind in checks.connections()))
    return named + [kind for kind in checks.connections() if kind not in named and on_sheet(query, _example(kind))]
