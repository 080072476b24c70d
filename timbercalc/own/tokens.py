"""Cuts a line into names, numbers and signs, in the spellings that engineers type. Faults raise ValueError."""

import re
import unicodedata
from typing import Literal, NamedTuple

from ..core.errors import shown

MAX_TOKENS = 150
MAX_NAME = 40
LARGEST = 1e30

_SIGNS = {"^": "**", "≤": "<=", "≥": ">=", "=<": "<=", "÷": "/", ";": ","}
_SIGNS |= dict.fromkeys("·⋅×∙", "*") | dict.fromkeys("−–", "-")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_GREEK = "Α-Ωα-ωµϕϵϑ"
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
    rf"|(?P<name>[A-Za-z{_GREEK}][A-Za-z0-9_{_GREEK}]*(?:\.[A-Za-z]\w*)?|√)"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"|(?P<sign>\*\*|<=|>=|=<|[-+*/^(),;=<>≤≥·⋅×∙÷−–])"
    r"|(?P<other>\S)"
)
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")


class Token(NamedTuple):
    sort: Literal["name", "number", "sign"]
    text: str


def tokens(text: str) -> list[Token]:
    found: list[Token] = []
    for match in _TOKEN.finditer(text):
        if match["number"]:
            found.append(Token("number", match[0]))
        elif match["name"]:
            found.append(Token("name", spelled(match[0])))
        elif match["raised"]:
            digits = match[0].translate(_RAISED)
            found += [Token("sign", "**"), *[Token("sign", "-")] * (digits[0] == "-")]
            found.append(Token("number", digits.lstrip("-")))
        elif match["sign"]:
            found.append(Token("sign", _SIGNS.get(match[0], match[0])))
        else:
            raise ValueError(
                f"{shown(match[0])} cannot be used. Names have the letters a to z, Greek letters, digits and _; "
                "brackets are round; a unit or any text goes after a #."
            )
    if len(found) > MAX_TOKENS:
        raise ValueError(f"it has over {MAX_TOKENS} names, numbers and signs. Split it into several lines.")
    return found


def spelled(name: str) -> str:
    """The name in ASCII: γM and γ_M are both gamma_M."""
    name = "sqrt" if name == "√" else re.sub(f"[{_GREEK}]", _letter, name)
    if len(name) > MAX_NAME or not ("." in name or _NAME.fullmatch(name)):
        raise ValueError(f"{shown(name)} is no name; allowed: up to {MAX_NAME} letters and digits, joined by single _.")
    return name


def _letter(match: re.Match[str]) -> str:
    letter, text = unicodedata.normalize("NFKC", match[0]), match.string
    word = unicodedata.name(letter, "?").split()[-1].lower()
    word = {"lamda": "lambda", "epsilon": "eps"}.get(word, word)
    before = match.start() > 0 and text[match.start() - 1] != "_"
    after = re.match("[A-Za-z0-9]", text[match.end() :])
    return "_" * before + (word.capitalize() if letter.isupper() else word) + "_" * bool(after)


def number(text: str, in_call: bool) -> float:
    """A decimal comma is taken where it can mean nothing else."""
    whole, comma, fraction = text.partition(",")
    if comma and in_call:
        raise ValueError(f"{shown(text)} is ambiguous here: write {whole}.{fraction} or {whole}, {fraction}.")
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", text):
        raise ValueError(f"{shown(text)} is ambiguous: write {whole}{fraction} or {whole}.{fraction}.")
    value, is_zero = float(text.replace(",", ".")), not re.match(r"[0.,]*[1-9]", text)
    if not is_zero and not 1 / LARGEST <= value <= LARGEST:
        raise ValueError(f"{shown(text)} is out of range; allowed: 1e-30 to 1e30.")
    return value
