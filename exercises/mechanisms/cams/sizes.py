"""Round sizes, and how a mechanism file holds them."""

from fractions import Fraction
from math import floor, log10

from solver.files import exact_json

_ROLLER_SERIES = tuple(map(Fraction, ("1", "1.2", "1.5", "2", "2.5", "3", "4", "5", "6", "8")))


def as_number(value: Fraction) -> int | float | str:
    """A given as a file holds it: a plain number wherever that is exact."""
    is_decimal = value.denominator > 1 and Fraction(repr(float(value))) == value
    return float(value) if is_decimal else exact_json(value)


def roller_under(radius: float) -> Fraction:
    """The largest round radius that is no more than this."""
    power = Fraction(10) ** floor(log10(radius))
    return power * max((size for size in _ROLLER_SERIES if size * power <= radius), default=1)
