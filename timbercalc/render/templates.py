"""The handcalcs adapter: each formula is typeset once, into LaTeX with a slot for every name and number.

handcalcs drops brackets beside functions, mangles long names and misprints small and negative numbers.
So it sees only placeholder names, every bracket is passed as a dummy call, and every argument begins with
the dummy operand Z. The dummies are stripped from its output.
"""

import ast
import re
import sys
import warnings
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from ..core.disk_cache import Shelf
from ..core.formula import Formula

_CONFIG = {
    "decimal_separator": ".",
    "latex_block_start": "",
    "latex_block_end": "",
    "math_environment_start": "aligned",
    "math_environment_end": "aligned",
    "line_break": "\\\\",
    "use_scientific_notation": False,
    "display_precision": 3,
    "underscore_subscripts": True,
    "greek_exclusions": [],
    "param_columns": 3,
    "preferred_string_formatter": "L",
    "custom_symbols": {},
    "custom_brackets": {},
}
_TOKEN = re.compile(r"\\(?:mathrm|operatorname)\{\w+\}|\\left\(|\\right\)|\\[a-z]+|,\\|\S")
_ARITHMETIC = re.compile(
    r"@\d+|[-+^{};2]|\\left[(|]|\\right[)|]|\\(cdot|frac|sqrt|pi|min|max|ln|exp|(arc)?(sin|cos|tan))"
)
_OPEN, _CLOSE = ("{", r"\left("), ("}", r"\right)")
_TRIG = ("sin", "cos", "tan")
_COMMANDS = {"asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan"}
_LATEX = Shelf(__file__, "handcalcs", "pyparsing")


@dataclass(frozen=True)
class Slot:
    """What goes into "@i": the variable at `index`, or a constant. Inside trigonometry it is an angle."""

    index: int | None
    constant: str
    angle: bool


@dataclass(frozen=True)
class Template:
    """`pieces` are space-separated LaTeX tokens. A row may break between two pieces."""

    pieces: tuple[str, ...]
    slots: tuple[Slot, ...]


@lru_cache(maxsize=2048)  # users write formulas too
def template(formula: Formula) -> Template:
    slots: list[Slot] = []
    source = _source(formula, slots)
    pieces = None if formula.is_own else _LATEX.get(formula.text, _read)
    if pieces is None:
        pieces = _pieces(_clean(_TOKEN.findall(_typeset(source))))
        if not formula.is_own:
            _LATEX.put(formula.text, "\n".join(pieces))
    return Template(pieces, tuple(slots))


def _read(entry: str) -> tuple[str, ...]:
    """Typst evaluates what is made of these pieces, so they may hold nothing but the tokens of arithmetic."""
    if not all(map(_ARITHMETIC.fullmatch, entry.split())) or not entry.strip():
        raise ValueError("this is not a typeset formula")
    return tuple(entry.split("\n"))


def _source(formula: Formula, slots: list[Slot]) -> str:
    def call(name: str, *args: str) -> str:
        return f"{name}({', '.join(f'Z + {arg}' for arg in args)})"

    def grouped(node: ast.expr, needs: tuple[type, ...], angle: bool) -> str:
        inner = write(node, angle)
        loose = _opens_with_minus(node) or (isinstance(node, ast.BinOp) and isinstance(node.op, needs))
        return call("BR", inner) if loose else inner

    def write(node: ast.expr, angle: bool = False) -> str:
        match node:
            case ast.Name(id="pi"):
                return "Qpi"
            case ast.Name(id=name):
                slots.append(Slot(formula.variables.index(name), "", angle))
            case ast.Constant(value=value):
                slots.append(Slot(None, f"{Decimal(repr(value)):f}", angle))
            case ast.UnaryOp(operand=operand):
                return f"Z - {grouped(operand, (ast.Add, ast.Sub), angle)}"
            case ast.Call(func=ast.Name(id=name), args=args):
                return call(name if name == "sqrt" else f"F{name}", *(write(arg, name in _TRIG) for arg in args))
            case ast.BinOp(
                left=ast.Call(func=ast.Name(id=name), args=[arg]), op=ast.Pow(), right=ast.Constant(value=2)
            ) if name in _TRIG:
                return call(f"S{name}", write(arg, True))
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                return f"{grouped(left, (ast.operator,), False)} ** (Z + {write(right)})"
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                return f"(Z + {write(left, angle)}) / (Z + {write(right)})"
            case ast.BinOp(left=left, op=ast.Mult(), right=right):
                # Which factor is the angle is not known, so neither gets a degree sign.
                first = write(left) if _opens_with_minus(left) else grouped(left, (ast.Add, ast.Sub), False)
                return f"{first} * {grouped(right, (ast.Add, ast.Sub), False)}"
            case ast.BinOp(left=left, op=op, right=right):
                sign = "+" if isinstance(op, ast.Add) else "-"
                return f"{write(left, angle)} {sign} {grouped(right, (ast.Add, ast.Sub), angle)}"
        return "Qs" + "".join("abcdefghij"[int(digit)] for digit in str(len(slots) - 1))

    return f"y = Z + {write(formula.tree)}"


def _opens_with_minus(node: ast.expr) -> bool:
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        node = node.left
    return isinstance(node, ast.UnaryOp)


def _typeset(source: str) -> str:
    limit = sys.getrecursionlimit()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # from pyparsing
        from handcalcs.handcalcs import latex

        try:
            text: str = latex(source, {}, "symbolic", dict(_CONFIG))
        finally:
            sys.setrecursionlimit(limit)  # handcalcs resets it
    return text.split("&=")[1].split(r"\;")[0]


def _partner(tokens: list[str], start: int) -> int:
    depth = 0
    for i in range(start, len(tokens)):
        depth += (tokens[i] in _OPEN) - (tokens[i] in _CLOSE)
        if depth == 0:
            return i
    raise ValueError(f"unbalanced brackets in {' '.join(tokens)}")


def _clean(tokens: list[str]) -> list[str]:
    out: list[str] = []
    i = 0
    while i < len(tokens):
        token = tokens[i]
        name = token[token.find("{") + 1 : -1]
        if token == "Z":
            i += tokens[i + 1] == "+"
        elif token.startswith(r"\mathrm"):
            out.append(r"\pi" if name == "Qpi" else "@" + "".join(str("abcdefghij".index(ch)) for ch in name[2:]))
        elif token.startswith(r"\operatorname"):
            end = _partner(tokens, i + 1)
            inner = _clean(tokens[i + 2 : end])
            if name == "Fabs":
                out += [r"\left|", *inner, r"\right|"]
            else:
                command = _COMMANDS.get(name[1:], "\\" + name[1:])
                head = [] if name == "BR" else [command] + (["^", "{", "2", "}"] if name[0] == "S" else [])
                out += [*head, r"\left(", *inner, r"\right)"]
            i = end
        elif token == r"\left(":  # handcalcs' own brackets, around a base or an exponent; ours are the dummy calls
            end = _partner(tokens, i)
            out += ["{", *_clean(tokens[i + 1 : end]), "}"]
            i = end
        else:
            out.append(";" if token == ",\\" else token)
        i += 1
    return out


def _pieces(tokens: list[str]) -> tuple[str, ...]:
    depth, outer = 0, []
    for i, token in enumerate(tokens):
        depth += (token in (*_OPEN, r"\left|")) - (token in (*_CLOSE, r"\right|"))
        if depth == 0 and i and token in ("+", "-", r"\cdot"):
            outer.append(i)
    cuts = [0, *outer, len(tokens)] if len(tokens) > 25 else [0, len(tokens)]
    return tuple(" ".join(tokens[a:b]) for a, b in zip(cuts, cuts[1:], strict=False))
