"""The user's text as statements. Every line that cannot be read is reported at once."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..core.errors import InputError, Problem, shown
from ..core.expression import FUNCTIONS, variables
from ..core.formula import Formula
from ..core.names import suggest
from ..formulas import library
from . import comments
from .grammar import Grammar
from .tokens import tokens

MAX_LINES = 400
MAX_LINE = 500
_RESERVED = (*FUNCTIONS, "pi", "verify", "empirical", "lines", "uses", "verdict", "utilisation")


@dataclass
class Statement:
    """`trees` holds a definition's formula under its name, a call's arguments, or a verify's "small" and "large"."""

    number: int
    trees: dict[str, ast.expr]
    name: str = ""  # none in a verify
    called: Formula | None = None
    strict: bool = False
    unit: str | None = None
    title: str = ""
    empirical: bool = False
    section: str = ""
    lead: str = ""

    @property
    def reads(self) -> list[str]:
        return list(dict.fromkeys(name for tree in self.trees.values() for name in variables(tree)))


@dataclass
class Program:
    statements: list[Statement] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # text that no line of its section follows


def fault(number: int, message: object) -> Problem:
    return Problem("lines", f"line {number}: {message}")


def rows(text: str) -> list[str]:
    return ["".join(c if c.isprintable() else " " for c in row).strip() for row in re.split(r"\r\n?|\n", text)]


def is_literal(tree: ast.expr) -> bool:
    return isinstance(tree.operand if isinstance(tree, ast.UnaryOp) else tree, ast.Constant)


def parse(text: str) -> Program:
    if len(listed := rows(text)) > MAX_LINES:
        raise InputError(fault(MAX_LINES + 1, f"allowed: up to {MAX_LINES} lines. Go on in a second calculation."))
    program, problems = Program(), []
    section, is_bare = "", False
    lead: list[str] = []
    for number, row in enumerate([*listed, "##"], 1):  # the last heading closes the last section
        if len(row) > MAX_LINE:
            problems.append(fault(number, f"it has over {MAX_LINE} characters. Split it into several lines."))
        elif row.startswith("##"):
            if lead or is_bare:
                program.notes.append(": ".join(filter(None, (section, " ".join(lead)))))
            section, lead = row.lstrip("# "), []
            is_bare = bool(section)
        elif row.startswith("#"):
            lead += filter(None, [row[1:].strip()])
        elif row:
            try:
                statement = _statement(number, row)
            except ValueError as error:
                problems.append(fault(number, error))
                continue
            statement.section, statement.lead, lead, is_bare = section, " ".join(lead), [], False
            program.statements.append(statement)
    if problems:
        raise InputError(*problems)
    return program


def _statement(number: int, row: str) -> Statement:
    code, _, comment = (part.strip() for part in row.partition("#"))
    found = tokens(code)
    grammar, texts = Grammar(found), [token.text for token in found]
    empirical = texts[1:2] != ["="] and bool(grammar.accept("empirical"))
    if texts[1:2] != ["="] and grammar.accept("verify", "Verify"):
        statement = _verify(number, grammar)
        statement.title = comment
    elif "=" in texts:
        statement = _definition(number, grammar)
        literal = not statement.called and not statement.reads
        statement.unit, statement.title = comments.split(comment, literal)
    else:
        raise ValueError("write name = formula, or verify a <= b. Begin text with # and a heading with ##.")
    statement.empirical = empirical
    return statement


def _verify(number: int, grammar: Grammar) -> Statement:
    left = grammar.expression()
    relation = grammar.accept("<=", ">=", "<", ">") or grammar.stumble("<=, >=, < or >")
    right = grammar.expression()
    if grammar.accept("<=", ">=", "<", ">"):
        raise ValueError("a verify compares two sides. Write a second one for the other limit.")
    grammar.end()
    small, large = (left, right) if relation[0] == "<" else (right, left)
    return Statement(number, {"small": small, "large": large}, strict="=" not in relation)


def _definition(number: int, grammar: Grammar) -> Statement:
    name = grammar.name()
    if name in _RESERVED or "." in name:
        raise ValueError(f"{shown(name)} cannot be defined; choose another name.")
    grammar.expect("=")
    if grammar.next.sort == "name" and "." in grammar.next.text:
        statement = _call(number, name, grammar)
    else:
        statement = Statement(number, {name: grammar.expression()}, name)
    grammar.end()
    return statement


def _call(number: int, name: str, grammar: Grammar) -> Statement:
    if (formula := library().get(wanted := grammar.name())) is None:
        raise ValueError(f"{shown(wanted)} is not in the library.{suggest(wanted, library())}")
    given = grammar.keywords()
    if set(given) != set(formula.variables):
        raise ValueError(f"{wanted} takes {', '.join(formula.variables) or 'nothing'}; given: {', '.join(given)}.")
    if grammar.accept("+", "-", "*", "/", "**"):
        raise ValueError("a library formula stands alone after the =. Go on in the next line.")
    return Statement(number, {variable: given[variable] for variable in formula.variables}, name, formula)


def labelled_rows(text: str) -> Iterator[tuple[str, str]]:
    """Each line under a label that survives an edit of it or of the others, so that revisions can be compared."""
    seen: dict[str, int] = {}
    for row in filter(None, rows(text)):
        code, _, comment = (" ".join(part.split()) for part in row.removeprefix("empirical ").partition("#"))
        if not code:
            label = f'text "{comment.lstrip("# ")[:30]}"'
        else:
            label = f"verify {comment[:40]}".strip() if code.startswith("verify") else f"line {code.split('=')[0]}"
        seen[label] = seen.get(label, 0) + 1
        yield label.strip() + f" ({seen[label]})" * (seen[label] > 1), " ".join(row.split())
