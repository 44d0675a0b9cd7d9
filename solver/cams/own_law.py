"""A motion law of the instructor's own: sympy differentiates it, and numpy checks and evaluates it.

sympy gets a tree that is built node by node, and never text.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache, reduce
from math import inf, nan, pi
from operator import add, mul
from typing import Any

import numpy as np

from solver.cams.extremes import GRID, Numbers, highest
from solver.cams.law_text import Node, read_law
from solver.cams.laws import STANDSTILL, Law, Piece
from solver.errors import MechanismError

OWN = "own-"
"""Starts the name of such a law. The number of the first move that follows it comes next."""
MOST_PARTS, MOST_WAVES, HIGHEST_PEAK = 250, 8, 1000
_END_MISSED_BY = 5e-5
"""Enough for a handbook's rounded coefficients."""
_FINE = np.linspace(0, 1, 4097)
_WAVES = {"sin": np.sin, "cos": np.cos, "tan": np.tan}

Function = Callable[[Numbers], Numbers]


@dataclass(frozen=True)
class TypedPiece(Piece):
    """A whole move, by a formula."""

    derivatives: tuple[Any, ...] = ()
    """a, b and c, as sympy expressions in k."""
    functions: tuple[Function, ...] = field(default=(), compare=False)

    def at(self, k: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        inside = np.clip(k, 0.0, 1.0)
        a, b, c = (function(inside) + 0 * inside for function in self.functions)
        return a, b, c


@lru_cache(maxsize=64)
def own_law(text: str, name: str = OWN + "1", place: str = "law.a") -> Law:
    """The law that the text gives. Raises MechanismError if no follower could obey it."""
    a = _expression(read_law(text, place))
    with np.errstate(all="ignore"):
        _check_inner_parts(a, place)
        _check_finite(_function(a), place)
        _check_ends(_function(a), place)
        b = _derivative(a, place)
        derivatives = a, b, _derivative(b, place)
        functions = tuple(map(_function, derivatives))
        for function in functions:
            _check_finite(function, place)
        law = Law(name, (TypedPiece(0, 1, (), derivatives=derivatives, functions=functions),))
        _check_motion(law, place)
    return law


def _expression(node: Node) -> Any:
    import sympy

    parts = [_expression(operand) for operand in node.operands]
    # As fractions, decimal exponents would have sympy take roots of enormous whole numbers.
    is_whole = node.number.denominator == 1
    number = sympy.Integer(int(node.number)) if is_whole else sympy.Float(float(node.number))
    operations: dict[str, Callable[..., Any]] = {
        "number": lambda: number,
        "k": lambda: sympy.Symbol("k"),
        "pi": lambda: sympy.pi,
        "negative": lambda inner: -inner,
        "+": sympy.Add,
        "*": sympy.Mul,
        "/": lambda above, below: above * sympy.Pow(below, -1),
        "^": lambda base: sympy.Pow(base, number),
        "sin": sympy.sin,
        "cos": sympy.cos,
        "tan": sympy.tan,
        "sqrt": sympy.sqrt,
    }
    return operations[node.operation](*parts)


def _parts(expression: Any) -> list[Any]:
    """Every node, the inner ones first."""
    return [*(part for inner in expression.args for part in _parts(inner)), expression]


def _derivative(expression: Any, place: str) -> Any:
    import sympy

    derivative = expression.diff(sympy.Symbol("k"))
    if len(_parts(derivative)) > MOST_PARTS:
        raise MechanismError("law-too-intricate", place)
    return derivative


def _function(expression: Any) -> Function:
    """The expression's value at k: nan or infinite where it has no real one."""
    if expression.is_Symbol:
        return lambda k: k
    if expression.is_Atom:
        value = np.float64(float(expression) if expression.is_real else nan)
        return lambda k: value
    inner = [_function(part) for part in expression.args]
    if expression.is_Add or expression.is_Mul:
        join = add if expression.is_Add else mul
        return lambda k: reduce(join, (part(k) for part in inner))
    outer: Any = np.power if expression.is_Pow else _WAVES.get(expression.func.__name__)
    if outer is None:  # sympy has rewritten a function of an imaginary number, or a cotangent.
        is_cotangent = expression.func.__name__ == "cot"
        return lambda k: 1 / np.tan(inner[0](k)) if is_cotangent else nan
    return lambda k: outer(*(part(k) for part in inner))


def _check_finite(function: Function, place: str) -> None:
    lacking = ~np.isfinite(function(_FINE) + _FINE)
    if lacking.any():
        raise MechanismError("law-not-finite", place, k=round(float(_FINE[lacking.argmax()]), 3))


def _check_inner_parts(a: Any, place: str) -> None:
    """Refuse what samples could miss: a pole or a kink between them, and waves finer than they."""
    for part in _parts(a):
        name = part.func.__name__
        if not part.free_symbols or not (part.is_Pow or part.is_Function):
            continue
        inner = _function(part.args[0])
        _check_finite(inner, place)
        if part.is_Function and abs(np.diff(inner(_FINE))).sum() > 2 * pi * MOST_WAVES + 1e-6:
            raise MechanismError("law-too-wavy", place, limit=MOST_WAVES)
        if name in ("tan", "cot"):
            _check_not_zero(inner, np.cos if name == "tan" else np.sin, 0, place)
        elif part.is_Pow and (part.exp < 0 or not part.exp.is_Integer):
            # A power such as k^2.5 may start from zero.
            _check_not_zero(inner, np.positive, 0 if part.exp < 0 else 0.02, place)


def _check_not_zero(inner: Function, outer: Function, margin: float, place: str) -> None:
    def k(along: Numbers) -> Numbers:
        return margin + (1 - 2 * margin) * along

    values = outer(inner(k(GRID)))
    if (crossed := values * values[0] <= 0).any():
        raise MechanismError("law-not-finite", place, k=round(float(k(GRID[crossed.argmax()])), 2))
    nearest = highest(-abs(values)[np.newaxis], lambda _, along: -abs(outer(inner(k(along)))))
    if -nearest.value < 1e-9 * abs(values).max():
        raise MechanismError("law-not-finite", place, k=round(k(nearest.along), 3))


def _check_ends(a: Function, place: str) -> None:
    start, end = (round(float(a(np.float64(k))), 9) + 0.0 for k in (0, 1))
    if max(abs(start), abs(end - 1)) > _END_MISSED_BY:
        raise MechanismError("law-misses-ends", place, start=start, end=end)


def _check_motion(law: Law, place: str) -> None:
    a, b, c = law.pieces[0].at(_FINE)
    if b.min() < -STANDSTILL:
        raise MechanismError("law-turns-back", place, k=round(float(_FINE[b.argmin()]), 3))
    # A step or a spike that the searches would miss shows on the finer samples.
    missed = max(
        abs(np.diff(f) - (g[1:] + g[:-1]) / 2 * _FINE[1]).max() for f, g in ((a, b), (b, c))
    )
    peak = law.peaks.acceleration if missed < 1e-4 else inf
    if peak > HIGHEST_PEAK or abs(c).max() > 1.001 * peak + 1e-9:
        raise MechanismError("law-too-sharp", place)
