"""Reads a printed line as a checker with a calculator would. It shares no code with the typesetting."""

import math
import re

FUNCTIONS = {r"\sin": math.sin, r"\cos": math.cos, r"\tan": math.tan, r"\min": min, r"\max": max}
OF_A_NUMBER = {r"\ln": math.log, r"\exp": math.exp}
INVERSES = {r"\arcsin": math.asin, r"\arccos": math.acos, r"\arctan": math.atan}
LARGER_UNITS = {"kN": 1e3, "kNm": 1e6, "kN/mm": 1e3, "kN/m²": 1e-3, "m": 1e3}  # in N and mm
_UNIT = re.compile(r" \\, \\text\{(\S+)\}$")


def sides(line):
    """The parts of a line between its relation signs."""
    return [side.strip() for side in re.split(r" (?:=|\\geq|\\leq) ", line)]


def quantity(text, mark="."):
    """A result in N and mm, and the unit that is printed."""
    unit = found[1] if (found := _UNIT.search(text)) else ""
    return value(text, mark=mark) * LARGER_UNITS.get(unit, 1), unit


def cited(source):
    """The numbers that "from steps 3, 7 to 9" names."""
    found = re.search(r"(?:^|; )from step(s?) (.*)$", source)
    runs = [[int(number) for number in run.split(" to ")] for run in found[2].split(", ")] if found else []
    numbers = [number for run in runs for number in range(run[0], run[-1] + 1)]
    assert not found or bool(found[1]) == (len(numbers) > 1), source
    return numbers


def value(text, symbols=None, mark="."):
    """`symbols` maps a printed symbol to its value. Raises on anything it does not know, such as the other `mark`."""
    reader = _Reader(_UNIT.sub("", text).split(), symbols or {}, mark)
    result = reader.sum()
    assert not reader.tokens, f"left over: {reader.tokens}"
    return result


class _Reader:
    def __init__(self, tokens, symbols, mark):
        self.tokens, self.mark = tokens, mark
        self.symbols = sorted(((s.split(), v) for s, v in symbols.items()), key=lambda pair: -len(pair[0]))

    def accept(self, *expected):
        found = self.tokens[: len(expected)] == list(expected)
        if found:
            del self.tokens[: len(expected)]
        return found

    def between(self, opening, closing):
        assert self.accept(opening), f"expected {opening} at {self.tokens}"
        values = [self.sum()]
        while self.accept(";"):
            values.append(self.sum())
        assert self.accept(closing), f"expected {closing} at {self.tokens}"
        return values

    def braced(self):
        (only,) = self.between("{", "}")
        return only

    def sum(self):
        total = -self.product() if self.accept("-") else self.product()
        while self.tokens and self.tokens[0] in "+-":
            total += self.product() if self.accept("+") else -(self.accept("-") and self.product())
        return total

    def product(self):
        total = self.power()
        while self.accept(r"\cdot"):
            total *= self.power()
        return total

    def power(self):
        base = self.atom()
        if self.accept("^", "{", r"\circ", "}"):
            return base
        return base ** self.braced() if self.accept("^") else base

    def atom(self):
        for tokens, number in self.symbols:
            if self.accept(*tokens):
                assert self.tokens[:1] != ["_"], "an unknown symbol"
                return number
        token = self.tokens[0]
        if token == "{":
            # Braces print nothing, so they must not hide a sum or product under an exponent.
            self.accept("{")
            in_exponent = self.tokens[0] == "-" or self.closes_twice()
            inner = self.sum() if in_exponent else self.atom()
            assert self.accept("}"), f"brackets lost before {self.tokens}"
            return inner
        if token in (r"\left(", r"\left|"):
            (inner,) = self.between(token, r"\right)" if token == r"\left(" else r"\right|")
            return inner if token == r"\left(" else abs(inner)
        self.tokens.pop(0)
        if token == r"\frac":
            return self.braced() / self.braced()
        if token == r"\sqrt":
            return math.sqrt(self.braced())
        if token == r"\pi":
            return math.pi
        if token in OF_A_NUMBER:
            return OF_A_NUMBER[token](*self.between(r"\left(", r"\right)"))
        if token in INVERSES:
            return math.degrees(INVERSES[token](*self.between(r"\left(", r"\right)")))
        if token in FUNCTIONS:
            exponent = self.braced() if self.accept("^") else 1
            arguments = self.between(r"\left(", r"\right)")
            if token in (r"\min", r"\max"):
                return FUNCTIONS[token](arguments)
            return FUNCTIONS[token](math.radians(*arguments)) ** exponent
        assert re.fullmatch(rf"\d+([{self.mark}]\d+)?", token), f"unknown token {token}"
        return float(token.replace(",", "."))

    def closes_twice(self):
        """Whether the open group ends together with the one around it, as an exponent does."""
        depth = 1
        for i, token in enumerate(self.tokens):
            depth += (token == "{") - (token == "}")
            if depth == 0:
                return self.tokens[i + 1 : i + 2] == ["}"]
        return False
