"""From tokens to a tree of the whitelisted arithmetic. Python's parser never sees them, so `lambda` is a name."""

import ast
from typing import NoReturn

from ..core.errors import shown
from ..core.expression import FUNCTIONS
from ..core.names import suggest
from .tokens import Token, number

MAX_DEPTH = 10
_END = Token("sign", "")
_OPERATORS: dict[str, ast.operator] = {"+": ast.Add(), "-": ast.Sub(), "*": ast.Mult(), "/": ast.Div()}
_TOO_DEEP = f"brackets, fractions and powers are nested over {MAX_DEPTH} deep. Split it into several lines."


class Grammar:
    """Reads from the front. Faults raise ValueError."""

    def __init__(self, tokens: list[Token]) -> None:
        self._left = [_END, _END, *reversed(tokens)]
        self._depth = self._calls = 0

    @property
    def next(self) -> Token:
        return self._left[-1]

    def accept(self, *texts: str) -> str:
        return self._left.pop().text if self.next.text in texts else ""

    def expect(self, text: str) -> None:
        if not self.accept(text):
            self.stumble(f"{text!r}")

    def end(self) -> None:
        if self.next is not _END:
            self.stumble("the end of the line")

    def stumble(self, wanted: str) -> NoReturn:
        if self.next is _END:
            raise ValueError(f"it ends where {wanted} must follow.")
        hint = ""
        if self.next.sort != "sign" or self.next.text == "(":
            hint = " Write * between factors, and a unit after a #, as in: b = 160  # mm, Width"
        elif self.next.text == ",":
            hint = " Write f_m_d for f_m,d, and decimals with a point."
        raise ValueError(f"{shown(self.next.text)} stands where {wanted} must be.{hint}")

    def name(self) -> str:
        if self.next.sort != "name":
            self.stumble("a name")
        return self._left.pop().text

    def expression(self) -> ast.expr:
        tree = self._sum()
        if _depth(tree) > MAX_DEPTH:
            raise ValueError(_TOO_DEEP)
        return tree

    def keywords(self) -> dict[str, ast.expr]:
        """The bracket of a library formula."""
        found: dict[str, ast.expr] = {}
        self.expect("(")
        while not self.accept(")"):
            if self._left[-2].text != "=":
                raise ValueError("a library formula takes each value by name, as in d=8, and ends with a bracket.")
            if (name := self.name()) in found:
                raise ValueError(f"{name} is given twice.")
            self.expect("=")
            found[name] = self.expression()
            if self.next.text != ")":
                self.expect(",")
        return found

    def _sum(self) -> ast.expr:
        tree = self._product()
        while sign := self.accept("+", "-"):
            tree = ast.BinOp(tree, _OPERATORS[sign], self._product())
        return tree

    def _product(self) -> ast.expr:
        tree = self._signed()
        while sign := self.accept("*", "/"):
            tree = ast.BinOp(tree, _OPERATORS[sign], self._signed())
        return tree

    def _signed(self) -> ast.expr:
        self._depth += 1
        if self._depth > 2 * MAX_DEPTH:
            raise ValueError(_TOO_DEEP)
        if sign := self.accept("+", "-"):
            tree = self._signed() if sign == "+" else ast.UnaryOp(ast.USub(), self._signed())
        else:
            tree = self._atom()
            if self.accept("**"):
                tree = ast.BinOp(tree, ast.Pow(), self._signed())
        self._depth -= 1
        return tree

    def _atom(self) -> ast.expr:
        if self.accept("("):
            tree = self._sum()
            self.expect(")")
            return tree
        if self.next.sort == "number":
            value = number(self._left.pop().text, self._calls > 0)
            return ast.Constant(int(value) if value.is_integer() and value < 1e15 else value)
        if self.next.sort != "name":
            self.stumble("a name or a number")
        name = self.name()
        if "." in name:
            raise ValueError(f"{shown(name)}: a library formula stands alone after the =. Give it a line of its own.")
        return self._call(name) if name in FUNCTIONS or self.next.text == "(" else ast.Name(name)

    def _call(self, name: str) -> ast.expr:
        if name not in FUNCTIONS:
            raise ValueError(
                f"{shown(name)} is no function.{suggest(name, FUNCTIONS)} Allowed: {', '.join(FUNCTIONS)}. "
                "Write * before a bracket to multiply."
            )
        several = name in ("min", "max")
        self.expect("(")
        self._calls += several
        arguments = [self._sum()]
        while self.accept(","):
            arguments.append(self._sum())
        self.expect(")")
        self._calls -= several
        if several != (len(arguments) > 1):
            raise ValueError(f"{name} takes {'two or more values' if several else 'one value'}.")
        return ast.Call(ast.Name(name), arguments, [])


def _depth(node: ast.AST) -> int:
    """As it is printed: a long sum or product is flat, unless it needs brackets."""
    if isinstance(node, ast.BinOp) and not isinstance(node.op, ast.Div | ast.Pow):
        bracketed = isinstance(node.op, ast.Mult) and isinstance(getattr(node.left, "op", None), ast.Add | ast.Sub)
        return max(_depth(node.left) + bracketed, _depth(node.right) + 1)
    if isinstance(node, ast.BinOp | ast.UnaryOp | ast.Call):
        return 1 + max(map(_depth, ast.iter_child_nodes(node)))
    return 0
