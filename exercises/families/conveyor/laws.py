"""The motion laws that a student can work by hand, as the sheet and the key write them."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from exercises.formula.tree import Formula, Number, call, degrees

_PI = call("pi")


class WrittenLaw(NamedTuple):
    displacement: Callable[[Formula], Formula]
    slope: Callable[[Formula], Formula]
    peak_slope: Formula
    has_angles: bool = False


WRITTEN_LAWS = {
    "harmonic": WrittenLaw(
        lambda k: (1 - call("cos", degrees(180) * k)) / 2,
        lambda k: _PI / 2 * call("sin", degrees(180) * k),
        _PI / 2,
        has_angles=True,
    ),
    "cycloidal": WrittenLaw(
        lambda k: k - call("sin", degrees(360) * k) / (2 * _PI),
        lambda k: 1 - call("cos", degrees(360) * k),
        Number(2),
        has_angles=True,
    ),
    "cubic": WrittenLaw(
        lambda k: 3 * k**2 - 2 * k**3,
        lambda k: 6 * k * (1 - k),
        Number(Fraction(3, 2)),
    ),
    "polynomial-345": WrittenLaw(
        lambda k: 10 * k**3 - 15 * k**4 + 6 * k**5,
        lambda k: 30 * k**2 * (1 - k) ** 2,
        Number(Fraction(15, 8)),
    ),
}
