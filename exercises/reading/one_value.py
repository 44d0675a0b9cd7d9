"""One number or piece of arithmetic with its unit, in the unit that is asked."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from exercises.formula.tree import Formula, Negative, Number, Quotient, Sum
from exercises.language.i18n import Text
from exercises.language.units import OwnUnit, own_unit, unit_named
from exercises.reading.angles import is_multiple_of_pi, settled, unclear_angle
from exercises.reading.causes import no_value, two_readings
from exercises.reading.degrees import with_degree_signs
from exercises.reading.doubts import refuse_doubtful
from exercises.reading.parser import parse, value_of
from exercises.reading.unit_grammar import TypedUnit, converted, measure_of, split_unit
from exercises.reading.unit_words import RADIAN
from exercises.reading.words import in_figures, without_remarks

_DEGREE = TypedUnit("°", measure_of("deg"))
# For the echo of 90° − arctan 2, which takes no unit after it.
_SHOWN_WITHIN = own_unit("degrees", "angle", 1, Text(""))
_BARE_ARGUMENT = re.compile(r"(?:sin|cos|tan|tg|cot)(?:\^\S+ |\^\(.\))? ?[0-9.,]+$", re.IGNORECASE)
_BARS = re.compile(r"\|([^|]+)\|")
_ROUNDING_AT_MOST = Fraction(1, 20)
_WORKING_AGREES_WITHIN = Fraction(1, 50)
_NUMBERS_AGREE_WITHIN = Fraction(1, 1000)


@dataclass(frozen=True)
class Quantity:
    value: Fraction
    """In the unit that was asked for."""
    written: Formula
    written_unit: str | None = None


def read_value(text: str, unit: str | None, own: Sequence[OwnUnit]) -> Quantity:
    text = with_degree_signs(in_figures(without_remarks(text), is_pure_number=not unit))
    number, typed_unit = _number_and_unit(_BARS.sub(r"abs(\1)", text), own)
    is_angle = bool(unit and unit_named(unit).quantity == "angle")
    refuse_doubtful(number, is_angle)
    in_radians = typed_unit.measure == RADIAN if typed_unit else unit == "rad"
    try:
        written, is_degrees = settled(parse(number), in_radians)
    except ArithmeticError as undefined:
        raise no_value(undefined) from None
    value = value_of(written)
    if is_degrees:
        if not is_angle or (typed_unit and converted(typed_unit, "deg", own)[1] != 1):
            raise unclear_angle()
        return Quantity(value * converted(_DEGREE, unit, own)[1], written, _SHOWN_WITHIN)
    if not typed_unit:
        if unit == "deg" and is_multiple_of_pi(written):
            raise unclear_angle()
        return Quantity(value, written)
    name, factor = converted(typed_unit, unit, own)
    if name == "%" != unit and isinstance(written, Sum | Quotient) and number[-1].isdigit():
        raise two_readings(text, f"({number}) %", re.sub("([0-9.,]+)$", r"(\1/100)", number))
    return Quantity(value * factor, written, name)


def _number_and_unit(text: str, own: Sequence[OwnUnit]) -> tuple[str, TypedUnit | None]:
    """An angle's unit stays with the last number where it is that number's, as in 2 cos 30°."""
    number, unit = split_unit(text, own)
    number = number.rstrip(",")
    is_argument = _BARE_ARGUMENT.search(number)
    if unit and unit.measure == _DEGREE.measure:
        if is_argument or ("°" in number and number[-1].isdigit()):
            return f"{number}°", None
    elif unit and is_argument and unit.measure == RADIAN:
        return text, None
    return number, unit


def agree(first: Quantity, second: Quantity) -> bool:
    """Whether two values are equal, but for rounding."""
    gap, size = abs(first.value - second.value), max(abs(first.value), abs(second.value))
    places = [_last_place(quantity) for quantity in (first, second)]
    within = _NUMBERS_AGREE_WITHIN if all(places) else _WORKING_AGREES_WITHIN
    return gap <= within * size or (gap < max(places) and gap <= _ROUNDING_AT_MOST * size)


def _last_place(quantity: Quantity) -> Fraction:
    """What a one in the last figure is worth: 10 for 1820. Arithmetic has none."""
    node = quantity.written.inner if isinstance(quantity.written, Negative) else quantity.written
    if not isinstance(node, Number) or not node.value:
        return Fraction(0)
    places = (Fraction(10) ** power for power in range(6, -16, -1))
    place = next((p for p in places if not node.value % p), Fraction(0))
    return place * abs(quantity.value / node.value)
