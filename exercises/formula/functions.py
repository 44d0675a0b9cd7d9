"""The functions that a formula can call, by their stored names."""

import math
from collections.abc import Callable
from fractions import Fraction


def _arcinv(involute: Fraction) -> float:
    """The acute angle, in degrees, at which tan α − α has this value."""
    if involute < 0:
        raise ValueError(involute)
    value, low, high = float(involute), 0.0, math.pi / 2
    while high - low > 1e-13:
        middle = (low + high) / 2
        low, high = (middle, high) if math.tan(middle) - middle < value else (low, middle)
    return math.degrees(low)


FUNCTIONS: dict[str, Callable[..., float | Fraction]] = {
    "abs": abs,
    "degrees": lambda angle: angle,
    "pi": lambda: math.pi,
    "sqrt": math.sqrt,
    "floor": math.floor,
    "ceil": math.ceil,
    "min": min,
    "max": max,
    # Angles are in degrees, as a worked solution writes them.
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "arcsin": lambda value: math.degrees(math.asin(value)),
    "arccos": lambda value: math.degrees(math.acos(value)),
    "arctan": lambda value: math.degrees(math.atan(value)),
    "arcinv": _arcinv,
    # These take radians, as a motion law is written.
    "sin_rad": math.sin,
    "cos_rad": math.cos,
    "tan_rad": math.tan,
}
