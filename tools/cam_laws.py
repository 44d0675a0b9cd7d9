"""Derive what sheets and keys print about the motion laws: `python -m tools.cam_laws`.

Each law is defined here, once. sympy finds its derivatives and exact peaks, which are kept in a
file so that making a task does not wait for sympy. The solver finds the same peaks numerically.
"""

import json
from fractions import Fraction
from typing import Any

import sympy
from sympy import Rational, cos, pi, sin

from exercises.formula.storage import formula_to_json
from exercises.formula.tree import Formula, Number, Ref, call, degrees, product, total
from exercises.mechanisms.cams.derived_laws import FILE

k = sympy.Symbol("k", real=True)
HALF = Rational(1, 2)
LAWS = {
    "parabolic": 2 * k**2,
    "cubic": 3 * k**2 - 2 * k**3,
    "harmonic": (1 - cos(pi * k)) / 2,
    "cycloidal": k - sin(2 * pi * k) / (2 * pi),
    "polynomial-345": 10 * k**3 - 15 * k**4 + 6 * k**5,
    "polynomial-4567": 35 * k**4 - 84 * k**5 + 70 * k**6 - 20 * k**7,
}
"""a(k) up to k = 1/2. Every law goes on as 1 − a(1 − k)."""


def as_formula(expression: Any) -> Formula:
    """Written as a teacher would: a positive term first, and angles in degrees."""
    if expression.is_Add:
        terms = sorted(expression.args, key=lambda term: (_power_of_k(term), term.has(k)))
        if terms[0].could_extract_minus_sign():
            terms.reverse()
        return total([as_formula(term) for term in terms])
    if expression.as_coeff_Mul()[0] < 0:
        return -as_formula(-expression)
    if expression.is_Mul:
        above, below = (
            [as_formula(factor) for factor in sorted(factors, key=_place_in_product) if factor != 1]
            for factors in _split(expression)
        )
        return product(above) / product(below) if below else product(above)
    if expression.is_Rational:
        return Number(expression.p) / expression.q if expression.q > 1 else Number(expression.p)
    if expression.is_Pow:
        base = as_formula(expression.base)
        return call("sqrt", base) if expression.exp == HALF else base ** int(expression.exp)
    if expression.func in (sin, cos):
        angle = degrees(Fraction(str(180 * expression.args[0] / (pi * k))))
        return call(expression.func.__name__, angle * Ref("k"))
    return {k: Ref("k"), pi: call("pi")}[expression]


def _power_of_k(term: Any) -> int:
    return int(sympy.degree(term, k)) if term.is_polynomial(k) else 100


def _place_in_product(factor: Any) -> tuple[bool, bool, bool]:
    return not factor.is_Rational, factor.has(k), factor.has(sympy.Add)


def _split(expression: Any) -> tuple[list[Any], list[Any]]:
    """The factors above the line, and those below it."""
    number, rest = expression.as_coeff_Mul()
    factors = sympy.Mul.make_args(rest)
    under = [factor for factor in factors if factor.is_Pow and factor.exp < 0]
    return (
        [sympy.Integer(number.p), *(factor for factor in factors if factor not in under)],
        [sympy.Integer(number.q), *(1 / factor for factor in under)],
    )


def _stored(expression: Any) -> Any:
    return formula_to_json(as_formula(expression))


def _peak(function: Any) -> dict[str, Any]:
    """Where a function is greatest in the first half of the move."""
    slope = function.diff(k).replace(lambda part: part.is_Pow and part.base.func is sin, _by_cos)
    slope = sympy.factor(slope)
    level = [root for root in sympy.solve(slope, k) if 0 <= root <= HALF]
    place = max([*level, sympy.Integer(0), HALF], key=lambda at: float(function.subs(k, at)))
    return {
        "function": _stored(function),
        "slope": _stored(slope),
        "place": _stored(place),
        "is_level": bool(slope != 0 and sympy.simplify(slope.subs(k, place)) == 0),
    }


def _by_cos(square: Any) -> Any:
    return (1 - cos(square.base.args[0]) ** 2) ** (square.exp / 2)


def _derived(first: Any) -> dict[str, Any]:
    second = 1 - first.subs(k, 1 - k)
    halves = [first] if sympy.simplify(second - first) == 0 else [first, second]
    b, c = first.diff(k), first.diff(k, 2)
    return {
        "halves": [[_stored(a.diff(k, order)) for order in range(3)] for a in halves],
        "peaks": [_peak(function) for function in (b, c, sympy.factor(b * c))],
    }


def derived_text() -> str:
    lines = (f"{json.dumps(name)}: {json.dumps(_derived(a))}" for name, a in LAWS.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


if __name__ == "__main__":
    FILE.write_text(derived_text(), "utf-8")
