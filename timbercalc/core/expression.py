"""From a formula's text to its sympy expression and on to a function of floats.

sympy reorders terms when it evaluates and claims names such as `beta` and `E`, so the text is read
with Python's `ast` against a whitelist and stays the master. sympy is imported only for a formula
whose lambdified source is not in the cache.
"""

import ast
import linecache
import math
from collections.abc import Callable, Container
from typing import Any

from .disk_cache import Shelf


def _sin(angle: float) -> float:
    return 0.0 if angle % 180 == 0 else math.sin(math.radians(angle))


def _cos(angle: float) -> float:
    return _sin(90 - angle)


# Trigonometry is in degrees.
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda angle: _sin(angle) / _cos(angle),
    "asin": lambda x: math.degrees(math.asin(x)),
    "acos": lambda x: math.degrees(math.acos(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
    "ln": math.log,
    "exp": math.exp,
    "min": min,
    "max": max,
    "abs": abs,
}
_OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)
_CALLED = {f"{name}_": function for name, function in FUNCTIONS.items()}  # as lambdified source names them
_SOURCES = Shelf(__file__, "sympy", "mpmath")


def variables(node: ast.expr, functions: Container[str] = FUNCTIONS) -> list[str]:
    """The names in the expression, in reading order. Raises ValueError for anything but arithmetic."""
    match node:
        case ast.Name(id=name):
            return [] if name == "pi" else [name]
        case ast.Constant(value=value) if type(value) in (int, float):
            return []
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return variables(operand, functions)
        case ast.BinOp(left=left, op=op, right=right) if isinstance(op, _OPERATORS):
            return variables(left, functions) + variables(right, functions)
        case ast.Call(func=ast.Name(id=name), args=args, keywords=[]) if name in functions:
            return [v for arg in args for v in variables(arg, functions)]
    raise ValueError(f"{ast.unparse(node)!r} is not allowed in a formula")


def to_sympy(tree: ast.expr, evaluate: bool) -> Any:
    """The tree as sympy objects: as written, or as an ordinary expression for `diff` and `solve`."""
    import sympy

    ordinary: dict[str, Callable[..., Any]] = {
        "sqrt": sympy.sqrt,
        "min": sympy.Min,
        "max": sympy.Max,
        "abs": sympy.Abs,
        "sin": lambda x: sympy.sin(x * sympy.pi / 180),
        "cos": lambda x: sympy.cos(x * sympy.pi / 180),
        "tan": lambda x: sympy.tan(x * sympy.pi / 180),
        "asin": lambda x: sympy.asin(x) * 180 / sympy.pi,
        "acos": lambda x: sympy.acos(x) * 180 / sympy.pi,
        "atan": lambda x: sympy.atan(x) * 180 / sympy.pi,
        "ln": sympy.log,
        "exp": sympy.exp,
    }

    def negative(x: Any) -> Any:
        return sympy.Mul(-1, x, evaluate=evaluate)

    def build(node: ast.expr) -> Any:
        match node:
            case ast.Name(id=name):
                return sympy.pi if name == "pi" else sympy.Symbol(name, real=True)
            case ast.Constant(value=value):
                return sympy.Integer(value) if isinstance(value, int) else sympy.Float(repr(value))
            case ast.UnaryOp(operand=operand):
                return negative(build(operand))
            case ast.Call(func=ast.Name(id=name), args=args):
                return (ordinary[name] if evaluate else sympy.Function(f"{name}_"))(*map(build, args))
        assert isinstance(node, ast.BinOp)
        left, right = build(node.left), build(node.right)
        match node.op:
            case ast.Add():
                return sympy.Add(left, right, evaluate=evaluate)
            case ast.Sub():
                return sympy.Add(left, negative(right), evaluate=evaluate)
            case ast.Mult():
                return sympy.Mul(left, right, evaluate=evaluate)
            case ast.Div():
                return sympy.Mul(left, sympy.Pow(right, -1, evaluate=evaluate), evaluate=evaluate)
        return sympy.Pow(left, right, evaluate=evaluate)

    return build(tree)


def to_function(text: str, tree: ast.expr, names: tuple[str, ...]) -> Callable[..., float]:
    """sympy's function of the tree of `text`, compiled from its cached source if there is one."""
    function = _SOURCES.get(text, lambda source: _compiled(source, names))
    if function is None:
        function = lambdified(tree, names)
        _SOURCES.put(text, "".join(linecache.getlines(function.__code__.co_filename)))  # sympy leaves it there
    return function


def _compiled(source: str, names: tuple[str, ...]) -> Callable[..., float]:
    """Only the returned expression is compiled. Raises ValueError unless it is arithmetic on `names`."""
    match ast.parse(source).body:
        case [ast.FunctionDef(body=[ast.Return(value=ast.expr() as result)])]:
            if set(variables(result, _CALLED)) == set(names):
                tree = ast.parse(f"lambda {', '.join(names)}: 0", mode="eval")
                assert isinstance(tree.body, ast.Lambda)
                tree.body.body = result
                scope = {"__builtins__": {}, "pi": math.pi, **_CALLED}
                function: Callable[..., float] = eval(compile(tree, "<formula>", "eval"), scope)
                return function
    raise ValueError("this is not the source of the formula")


def lambdified(tree: ast.expr, names: tuple[str, ...]) -> Callable[..., float]:
    import sympy
    from sympy.printing.pycode import PythonCodePrinter

    printer = PythonCodePrinter(
        {"fully_qualified_modules": False, "order": "none", "user_functions": {name: name for name in _CALLED}}
    )
    symbols = [sympy.Symbol(name, real=True) for name in names]
    function: Callable[..., float] = sympy.lambdify(
        symbols, to_sympy(tree, evaluate=False), [_CALLED, "math"], printer=printer, docstring_limit=0
    )
    return function
