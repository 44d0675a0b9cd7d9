"""Formula pieces and tolerances that the cam and mutilated-gear steps share."""

from fractions import Fraction

from exercises.formula.tree import (
    Call,
    Formula,
    Named,
    Number,
    Ref,
    Slip,
    Symbol,
    call,
    converted,
    degrees,
)
from exercises.tasks import STANDARD, WIDE, Tolerance

PI = call("pi")
HALF = Fraction(1, 2)
ANGLE = Tolerance(STANDARD.band, STANDARD.relative, Fraction(1, 5))
SEARCHED_ANGLE = Tolerance(WIDE.band, WIDE.relative, Fraction(1, 2))

DEGREES_SLIP = Slip("degrees-for-radians")
SHAFT_SPEED = converted(Symbol("ω", "1"), PI * Ref("speed") / 30, "rad/s").slipping(
    Slip("rpm-for-rad-per-s"), Ref("speed")
)


def constant(value: float) -> Formula:
    """A number that the solver found, with more figures than any tolerance needs."""
    return Number(Fraction(f"{round(value, 12):.10g}"))


def constant_angle(value: float) -> Formula:
    return Call("degrees", (constant(value),))


def critical(symbol: str, value: Formula) -> Formula:
    """A value at the position that a search singled out."""
    return Named(Symbol(symbol, "*"), value)


def radians_of(angle: Formula, symbol: Symbol) -> Formula:
    """An angle that the key converts once."""
    sub = f"{symbol.sub},rad" if symbol.sub else "rad"
    return converted(symbol._replace(sub=sub), angle * PI / degrees(180), "rad")


def in_radians(angle: Formula, symbol: Symbol) -> Formula:
    """The same, where a student may forget to."""
    return radians_of(angle, symbol).slipping(DEGREES_SLIP, angle)


def greatest(formulas: list[Formula]) -> Formula:
    return call("max", *formulas) if len(formulas) > 1 else formulas[0]


def near_zero(absolute: float) -> Tolerance:
    """The standard tolerance, for a value that may pass through zero."""
    return Tolerance(STANDARD.band, STANDARD.relative, Fraction(f"{absolute:.2g}"))
