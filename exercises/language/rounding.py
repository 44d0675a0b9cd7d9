"""Exact decimal rounding. Halves round away from zero."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

_SHORT_ENOUGH_TO_KEEP = 6


def _decimal(value: Fraction, figures: int) -> Decimal:
    context = Context(prec=figures, rounding=ROUND_HALF_UP)
    return context.divide(Decimal(value.numerator), Decimal(value.denominator))


def round_to_figures(value: Fraction, figures: int) -> Fraction:
    return Fraction(_decimal(value, figures))


def decimal_text(value: Fraction, figures: int = 4) -> str:
    """`figures` significant figures, but a whole part or a short exact decimal is never cut."""
    if value.denominator == 1 and abs(value.numerator) < 10**_SHORT_ENOUGH_TO_KEEP:
        return str(value.numerator)
    exact = _decimal(value, max(figures, _SHORT_ENOUGH_TO_KEEP))
    if Fraction(exact) == value:
        text = f"{exact:f}"
        return text.rstrip("0").rstrip(".") if "." in text else text
    return f"{_decimal(value, max(figures, exact.adjusted() + 1)):f}"


def printed_value(value: Fraction, figures: int = 4) -> Fraction:
    return value if value.denominator == 1 else Fraction(decimal_text(value, figures))
