"""A typed point: two coordinates, with optional brackets, label and unit."""

import re
from collections.abc import Collection, Sequence
from fractions import Fraction

from exercises.formula.tree import Symbol
from exercises.language.i18n import Text, uses_decimal_comma
from exercises.language.units import OwnUnit, unit_label
from exercises.reading.causes import MAX_LENGTH, Unreadable, too_long, two_readings
from exercises.reading.characters import brackets_balance
from exercises.reading.labels import another_quantity, is_label, name_key
from exercises.reading.pasted import plain
from exercises.reading.quantities import read_quantity
from exercises.reading.unit_grammar import read_unit, split_unit

_BRACKETS = str.maketrans("⟨⟩〈〉", "()()")
_BETWEEN_CELLS = re.compile(r"(?<=[^\s,;(])[ ]*[\t\r\n]\s*(?=[^\s,;)])")
_AXIS = r"(?<![^\W\d_])(?:[va]_?)?([xyхуXYХУ])(?:_?\{?[\w']{1,4}\}?)? ?[=:] ?"
_BY_AXES = re.compile(rf"{_AXIS}(.+?)(?:[,; ]| and | и | і | та )+{_AXIS}(.+)")
_LABEL = re.compile(r"([^\W\d_][^=:(\[<;]*?) ?(?:[=:] ?|(?=[(\[<])|(?<= )(?=[-+0-9]))(.+)")
_WORD_FOR_POINT = re.compile(r"^(?:point|точка|т\.) ?", re.IGNORECASE)
# From the clearest to the least: a comma between two digits may be a decimal mark.
_SEPARATORS = tuple(
    map(
        re.compile,
        (
            r";",
            r"(?<![0-9]),|,(?![0-9])",
            r"(?<=[\w)²]) (?=[-+]?[.,]?[0-9])",
        ),
    )
)


def read_point(
    typed: str,
    unit: str | None = None,
    own: Sequence[OwnUnit] = (),
    others: Collection[Symbol] = (),
) -> tuple[Fraction, Fraction]:
    """Read x and y in `unit`. A label that names one of the `others` is refused."""
    if len(typed) > MAX_LENGTH:
        raise too_long()
    text = plain(_BETWEEN_CELLS.sub("; ", typed).translate(_BRACKETS))
    text, is_bracketed, common_unit = _unwrapped(_without_label(text, others), own)
    x, y = _by_axes(text) or _split(text, is_bracketed)
    first, last = (split_unit(part, own)[1] for part in (x, y))
    if common_unit and (first or last):
        raise _not_a_point()

    def value(part: str, its_unit: str = "") -> Fraction:
        return read_quantity(f"{part} {its_unit}".strip(), unit, own).value

    if first and not last and value(y) != value(y, first.text):
        raise two_readings(y, f"{y} {first.text}", f"{y} {unit_label(unit)}")
    # A unit at the end is that of both coordinates.
    return value(x, last.text if last and not first else common_unit), value(y, common_unit)


def _not_a_point() -> Unreadable:
    return Unreadable(Text("A point is two numbers, x and then y, such as (0.47, -0.30)."))


def _without_label(text: str, others: Collection[Symbol]) -> str:
    text = re.sub(r"^\(x[,;] ?y\) ?= ?", "", _WORD_FOR_POINT.sub("", text))
    found = _LABEL.fullmatch(text)
    if not found or _BY_AXES.fullmatch(text) or not is_label(found[1]):
        return text
    if name_key(found[1]) in {name_key(symbol.base + symbol.sub) for symbol in others}:
        raise another_quantity(found[1])
    return found[2]


def _unwrapped(text: str, own: Sequence[OwnUnit]) -> tuple[str, bool, str]:
    """What stands in the outer brackets, whether there are any, and the unit after them."""
    if not brackets_balance(text):
        raise Unreadable(Text("The brackets do not match."))
    for end in (at for at, char in enumerate(text) if char in ")]}>" and text[0] in "([{<"):
        inner, rest = text[1:end], text[end + 1 :].lstrip(", ")
        if brackets_balance(inner):
            if not rest or read_unit(rest, own):
                return inner.strip(), True, rest
            break
    return text, False, ""


def _by_axes(text: str) -> tuple[str, str] | None:
    found = _BY_AXES.fullmatch(text)
    if not found:
        return None
    starts_with_x, ends_with_x = (found[place] in "xXхХ" for place in (1, 3))
    if starts_with_x == ends_with_x:
        raise _not_a_point()
    return (found[2], found[4]) if starts_with_x else (found[4], found[2])


def _split(text: str, is_bracketed: bool) -> tuple[str, str]:
    for separator in _SEPARATORS:
        places = [at for at in separator.finditer(text) if brackets_balance(text[: at.start()])]
        if len(places) > 1:
            raise _not_a_point()
        if places:
            x, y = text[: places[0].start()].strip(), text[places[0].end() :].strip()
            if not (x and y):
                raise _not_a_point()
            return x, y
    return _split_between_digits(text, is_bracketed)


def _split_between_digits(text: str, is_bracketed: bool) -> tuple[str, str]:
    """Split at the one comma that cannot be a decimal mark."""
    parts = text.split(",")
    if len(parts) == 4 and "." not in text:
        return ",".join(parts[:2]), ",".join(parts[2:])
    if len(parts) == 3 and "." not in text:
        first, middle, last = parts
        raise two_readings(text, f"({first},{middle}; {last})", f"({first}; {middle},{last})")
    if len(parts) == 2:
        is_pair = is_bracketed and not uses_decimal_comma() and not re.match("0[0-9]", parts[1])
        if is_pair or "." in text or parts[1] == "0":
            return parts[0], parts[1]
    raise _not_a_point()
