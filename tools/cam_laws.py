"""Derive what sheets and keys print about the motion laws: `python -m tools.cam_laws`.

Each law is defined here, once. sympy finds its derivatives and exact peaks, which are kept in a
file so that making a task does not wait for sympy. The solver finds the same peaks numerically.
"""

import json
from typing import Any

import sympy
from sympy import Rational, cos, pi, sin

from exercises.formula.from_sympy import formula_from_sympy
from exercises.formula.storage import formula_to_json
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


def _stored(expression: Any) -> Any:
    return formula_to_json(formula_from_sympy(expression))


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
