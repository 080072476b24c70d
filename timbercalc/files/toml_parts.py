"""A TOML text as its top-level tables, each with its comments, so that one can be changed or moved by itself.

tomlkit files a comment under the table before it, and is slow on a long file. So it only ever gets one part.
"""

import re
import secrets
import tomllib
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

import tomlkit
from tomlkit.items import AoT, Item

_TOKEN = re.compile(
    r'"""(?:\\.|[^\\])*?"{3,5}' r"|'{3}.*?'{3,5}" r'|"(?:\\.|[^"\\\n])*"' r"|'[^'\n]*'|#[^\n]*|[\[\]{}]", re.DOTALL
)
_EMPTIED = secrets.token_hex()  # stands for a value while its line is found


class Part(NamedTuple):
    """`name` is the key in its header. The part before all headers has none."""

    name: str
    text: str

    @property
    def table(self) -> dict[str, Any]:
        table: dict[str, Any] = _within(tomllib.loads(self.text, parse_float=Decimal), self.name)
        return table

    def changed(self, changes: Mapping[str, object], inside: str = "") -> "Part":
        """None removes a key, and leaves its comment in place for the next value. `inside` names an inline table."""
        text = self.text
        for key in (key for key in changes.keys() - self.table.keys() if changes[key] is not None and not inside):
            text = re.sub(rf"(?m)^# {re.escape(key)} =(?=[ \t]*#)", f"{key} = 0", text, count=1)
        document = tomlkit.parse(text)
        table = _within(document, inside or self.name)
        for key, value in changes.items():
            if value is not None:
                _put(table, key, value)
            elif key in table and not inside and table.item(key).trivia.comment:
                table[key] = _EMPTIED
            else:
                table.pop(key, None)
        return self._replace(
            text=re.sub(rf"""(?m)^[ \t]*["']?(\w+)["']?\s*=\s*"{_EMPTIED}\"""", r"# \1 =", document.as_string())
        )


def _within(document: Any, name: str) -> Any:
    found = document[name] if name else document
    return found[0] if isinstance(found, list) else found


def _put(table: Any, key: str, value: object) -> None:
    """Sub-tables are changed entry by entry, so that their comments stay."""
    old = table.get(key)
    if isinstance(value, dict) and isinstance(old, dict):
        _update(old, value)
    elif isinstance(value, list) and isinstance(old, AoT):
        while len(old) > len(value):
            del old[next((i for i, new in enumerate(value) if not _same(old[i], new)), len(value))]
        for at, new in enumerate(value):
            if at < len(old):
                _update(old[at], new)
            else:
                old.append(_item(new))
    else:
        table[key] = _item(value)


def _same(table: Any, new: Mapping[str, object]) -> bool:
    return bool(table.unwrap() == _item(dict(new)).unwrap())


def _update(table: Any, new: Mapping[str, object]) -> None:
    for key in [key for key in table if new.get(key) is None]:
        del table[key]
    for key, value in new.items():
        if value is not None and not (key in table and _same(_item({key: table[key]}), {key: value})):
            _put(table, key, value)


def _item(value: object) -> Any:
    if isinstance(value, Item):
        return value
    if isinstance(value, dict):
        table = tomlkit.table()
        table.update({key: _item(inner) for key, inner in value.items() if inner is not None})
        return table
    if isinstance(value, list) and value and all(isinstance(inner, dict) for inner in value):
        return AoT(list(map(_item, value)))
    if isinstance(value, Decimal):  # with the digits that it was given to
        return tomlkit.value(f"{value:f}") if value.is_finite() else str(value)
    if isinstance(value, float):
        bare = float(f"{value:.15g}")
        return int(bare) if bare.is_integer() and abs(bare) < 1e15 else bare
    if isinstance(value, list):
        rows = tomlkit.array()
        rows.extend(value)
        return rows.multiline(any(isinstance(inner, list) for inner in value))
    if isinstance(value, str):  # tomlkit writes ESC as only TOML 1.1 reads it
        text = re.sub(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]", " ", value.replace("\r\n", "\n"))
        if "\n" in text:
            escaped = text.replace("\\", "\\\\").replace('"', '\\"')
            return tomlkit.value(f'"""\n{escaped}"""')
        return text
    return value


def new(header: str, table: Mapping[str, object]) -> Part:
    return Part(header.strip("[]"), f"{header}\n").changed(table)


def _headers(text: str) -> Iterator[tuple[int, str]]:
    """Where each header's line starts, and that line."""
    depth = 0
    for token in _TOKEN.finditer(text):
        if token[0] == "[" and not depth:
            start = text.rfind("\n", 0, token.start()) + 1
            if not text[start : token.start()].strip():
                yield start, text[start : text.index("\n", start)]
        depth += (token[0] in ("[", "{")) - (token[0] in ("]", "}"))


def _lead(text: str) -> int:
    """How many characters at the end of a part are comments on the next one: all after a blank line, or else all."""
    values_end = max((t.end() for t in _TOKEN.finditer(text) if t[0][0] != "#"), default=0)
    lines: list[str] = []
    for line in reversed(text[values_end:].splitlines(keepends=True)[bool(values_end) :]):
        if line.strip()[:1] not in ("", "#"):
            break
        lines.insert(0, line)
    first = next((i for i, line in enumerate(lines) if not line.strip()), 0)
    return sum(map(len, lines[first:]))


def split(text: str) -> list[Part]:
    """The text must be valid TOML. A sub-table stays with its table."""
    text = text.replace("\r\n", "\n") + "\n"
    starts, names, subtables = [0], [""], [False]
    for start, header in _headers(text):
        ((name, inner),) = tomllib.loads(header).items()
        starts.append(start - _lead(text[starts[-1] : start]))
        names.append(name)
        subtables.append(isinstance(inner, dict) and bool(inner))
    parts: list[Part] = []
    for name, is_subtable, start, end in zip(names, subtables, starts, [*starts[1:], len(text)], strict=True):
        body = text[start:end].strip("\n") + "\n"
        owner = next((i for i in reversed(range(len(parts))) if parts[i].name == name), None) if is_subtable else None
        if owner is None:
            parts.append(Part(name, body))
        else:
            parts[owner] = Part(name, f"{parts[owner].text}\n{body}")
    return parts


def join(parts: list[Part]) -> str:
    return "\n".join(part.text.strip("\n") + "\n" for part in parts)
