"""A typed number, with its optional label and unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from exercises.formula.tree import Formula, Number
from exercises.language.i18n import Text
from exercises.language.units import PURE_NUMBER, UNITS, OwnUnit, Unit, unit_named
from exercises.reading.causes import MAX_MAGNITUDE, Unreadable
from exercises.reading.characters import normalise
from exercises.reading.numerals import two_readings
from exercises.reading.parser import parse

_PLAIN = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")
_LETTER = re.compile(r"[^\W\d_]")
_PART = r"([0-9]+(?:[.,][0-9]+)?)"
_DEGREES = re.compile(rf"([-+]?) ?([0-9]+) ?° ?{_PART} ?'(?!')(?: ?{_PART} ?'')?")
_MIXED_OR_PRODUCT = re.compile(r"[-+]?([0-9]+) ?\(([0-9]+)/([0-9]+)\)")
_SAME_SHAPE = str.maketrans("оcсрaаехмкОСРАЕХМК", "occpaaexmkocpaexmk")
_SIDES_AGREE_WITHIN = Fraction(1, 20)


@dataclass(frozen=True)
class Quantity:
    value: Fraction
    """In the unit that was asked for."""
    written: Formula
    written_unit: str | None = None


def read_quantity(typed: str, unit: str | None = None, own: Sequence[OwnUnit] = ()) -> Quantity:
    """Read a number in `unit`. It may be typed in a built-in unit, or in the exercise's `own`."""
    if _PLAIN.fullmatch(typed):
        value = Fraction(typed)
        return Quantity(value, Number(value))
    *earlier, last = sides(normalise(typed))
    quantity = _read_side(last, unit, own)
    for side in earlier:
        # Working such as −40/20 = −2 is welcome. Labels and formulas before it are passed over.
        if not _LETTER.search(side):
            other = _read_side(side, quantity.written_unit or unit, own)
            result = quantity.written.evaluate({})
            if abs(other.value - result) > _SIDES_AGREE_WITHIN * abs(result):
                raise two_readings(typed.strip(), side, last)
    return quantity


def sides(text: str) -> list[str]:
    """The parts between equals signs."""
    parts = [part.strip() for part in text.rstrip(";, ").split("=")]
    if not parts[-1]:
        raise Unreadable(Text("The answer stops short: a number is missing at its end."))
    label, colon, rest = parts[0].partition(":")
    if colon and len(parts) == 1 and re.fullmatch(r"[inWp][\w']*", label.strip()):
        return [rest.strip()]
    return [part for part in parts if part]


def _read_side(text: str, unit: str | None, own: Sequence[OwnUnit]) -> Quantity:
    text, written_unit = _split_unit(_decimal_degrees(text), own)
    if (found := _MIXED_OR_PRODUCT.fullmatch(text)) and int(found[2]) < int(found[3]):
        whole, part = found[1], f"{found[2]}/{found[3]}"
        raise two_readings(text, f"{whole} {part}", f"{whole}*{part}")
    written, value = evaluated(text)
    if written_unit:
        wanted, given = unit_named(unit) if unit else PURE_NUMBER, unit_named(written_unit)
        if given.quantity != wanted.quantity:
            raise Unreadable(
                Text(
                    "“{typed}” is the wrong kind of unit. Answer in {unit}.",
                    typed=given.label,
                    unit=wanted.label,
                )
                if unit
                else Text(
                    "This answer is a pure number, so “{typed}” does not fit.", typed=given.label
                )
            )
        value = value * given.size / wanted.size
    return Quantity(value, written, written_unit)


def evaluated(text: str) -> tuple[Formula, Fraction]:
    try:
        written = parse(text)
        value = written.evaluate({})
    except ArithmeticError as undefined:
        raise no_value(undefined) from None
    if value and not Fraction(1, MAX_MAGNITUDE) <= abs(value) <= MAX_MAGNITUDE:
        raise no_value(OverflowError())
    return written, value


def no_value(error: ArithmeticError) -> Unreadable:
    if isinstance(error, ZeroDivisionError):
        return Unreadable(Text("The answer divides by zero."))
    if isinstance(error, OverflowError):
        return Unreadable(Text("The number is too large or too small."))
    return Unreadable(Text("The answer takes a root of a negative number."))


def _decimal_degrees(text: str) -> str:
    found = _DEGREES.fullmatch(text)
    if not found:
        return text
    sign, degrees, minutes, seconds = (part.replace(",", ".") for part in found.groups(""))
    if Fraction(minutes) >= 60 or Fraction(seconds or 0) >= 60:
        raise Unreadable(Text("Minutes and seconds of an angle must be under 60."))
    return f"{sign}({degrees}+{minutes}/60{f'+{seconds}/3600' if seconds else ''})°"


def spelling_key(spelling: str) -> str:
    """Equal for two spellings of units that the reader cannot tell apart."""
    return _skeleton(normalise(spelling).replace(" ", ""))


@cache
def _spellings(own: tuple[tuple[str, Unit], ...]) -> tuple[re.Pattern[str], dict[str, str]]:
    units = {_skeleton(s): name for name, unit in UNITS.items() for s in unit.spellings}
    units = {spelling_key(s): name for name, unit in own for s in unit.spellings} | units
    # The pattern runs backwards from the end of the text, and so is tried at one place only.
    choices = (
        r" ?\.? ?".join(map(re.escape, spelling[::-1]))
        for spelling in sorted(units, key=len, reverse=True)
    )
    return re.compile(rf"\.?([)\]]?) ?({'|'.join(choices)})(?![^\W\d_])"), units


def _skeleton(text: str) -> str:
    """Cyrillic and Latin letters of one shape are one letter. The length stays the same."""
    return "".join(char.lower()[0] for char in text).translate(_SAME_SHAPE)


def _split_unit(text: str, own: Sequence[OwnUnit]) -> tuple[str, str | None]:
    if text.isascii() and not _LETTER.search(text) and "%" not in text:
        return text, None
    pattern, units = _spellings(tuple((name, name.definition) for name in own))
    found = pattern.match(_skeleton(text)[::-1])
    if not found:
        return text, None
    spelling = found[2][::-1].replace(" ", "")
    unit = units.get(spelling) or units.get(spelling.replace(".", ""))
    number = text[: len(text) - found.end()].rstrip()
    if spelling.startswith("/"):
        number = re.sub(r"(?<=[0-9.,)])(?: ?[*(\[] ?| )1$", "", number)  # The 1 of "25 1/min".
    return (
        (number.rstrip("([* ") if number.strip("([* ") else number, unit) if unit else (text, None)
    )
