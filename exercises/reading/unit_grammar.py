"""The unit at the end of a number: products, quotients and powers of the units' words."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import isclose
from typing import NamedTuple

from exercises.language.i18n import Text
from exercises.language.units import UNITS, OwnUnit, own_unit, unit_label, unit_named
from exercises.reading.causes import Unreadable, two_readings
from exercises.reading.characters import brackets_balance, normalise
from exercises.reading.unit_words import PER_MINUTE, PER_SECOND, RADIAN, Measure, factors_of

_LONGEST_UNIT = 60
_AFTER_A_NUMBER = re.compile(
    r"(?:(?<=[0-9)\]}π°])|(?<=pi)|(?<=[0-9][.,]))(?![0-9.,])", re.IGNORECASE
)
_BRACKETED = re.compile(r"([-+]?) ?\((.*)\)")
_REWRITTEN = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r" ?\^ ?[({]? ?(-?) ?([1-4]) ?[)}]?| ?(-)([1-4])|(?<=[^\W\d_])([2-4])", r"^\1\2\3\4\5"),
        (r"[()\[\]{}]", " "),
        (r"^[ *]+1 ?/", "/"),
        (r"\br\.? ?p\.? ?([ms])\b", r"rp\1"),
        (r"\bper cent\b", "%"),
        (r"\b(rad|rev)s(?=\^-)", r"\1 s"),
        (r" (?:squared|[ву] квадрат[еі])\b", "^2"),
        (r"\b(?:square|квадратн\w+) (\w+)", r"\1^2"),
        (r"(?<=[ .])(?:per|an?|[ву]|за|на) ", "/"),
        (r"(?<=[^\W\d_]) [xх] |(?<=[nн])[xх](?=[mм])", "*"),
        (r" +(?=\^)|^[ *]+|[. ]+$", ""),
    )
]
_FACTOR = re.compile(r" *([-*/]?) *([^\W\d_]+|[°%])\.?(?:\^(-[1-4]|[2-4]))?")
_SAME_SHAPE = str.maketrans("оcсрaаехмкОСРАЕХМК", "occpaaexmkocpaexmk")
_RAISED = str.maketrans("-1234", "⁻¹²³⁴")


class TypedUnit(NamedTuple):
    text: str
    measure: Measure


def skeleton(text: str) -> str:
    """Cyrillic and Latin letters of one shape are one letter. The length stays the same."""
    return "".join(char.lower()[0] for char in text).translate(_SAME_SHAPE)


def spelling_key(spelling: str) -> str:
    """Equal for two spellings of an exercise's own units that the reader cannot tell apart."""
    return skeleton(normalise(spelling).replace(" ", ""))


def split_unit(text: str, own: Sequence[OwnUnit]) -> tuple[str, TypedUnit | None]:
    """The text before the unit that it ends with, and that unit."""
    for found in _AFTER_A_NUMBER.finditer(text, max(0, len(text) - _LONGEST_UNIT)):
        if unit := read_unit(text[found.end() :], own):
            return text[: found.end()], unit
    if (found_whole := _BRACKETED.fullmatch(text)) and not found_whole[2].endswith("))"):
        number, unit = split_unit(found_whole[2], own)
        if unit and brackets_balance(number):
            return f"{found_whole[1]}({number})", unit
    return text, None


def read_unit(text: str, own: Sequence[OwnUnit]) -> TypedUnit | None:
    """The unit that the whole text names. An exercise's `own` units come before all others."""
    if not text or not brackets_balance(text):
        return None
    spelt = {
        spelling_key(s): measure_of(name, own) for name in own for s in name.definition.spellings
    }
    bare = text.strip(" *.")
    bare = bare[1:-1] if re.fullmatch(r"[(\[][^()]*[)\]]", bare) else bare
    measure = spelt.get(spelling_key(bare)) if spelt else None
    measure = measure or _compound(text, spelt)
    if not measure:
        return None
    shown = re.sub(r"\^[({]?(-?[1-4])[)}]?", lambda power: power[1].translate(_RAISED), bare)
    return TypedUnit(shown.replace("*", "·"), measure)


def _compound(text: str, own: dict[str, Measure]) -> Measure | None:
    for pattern, replacement in _REWRITTEN:
        text = pattern.sub(replacement, text)
    if re.fullmatch(r"°[^/^]+", text):
        return None  # In "2 cos 30° mm", the degrees are the angle's.
    measure, at, side = Measure(), 0, 1
    while at < len(text):
        found = _FACTOR.match(text, at)
        if not found or (found[1] == "-" and not at):
            return None
        word = skeleton(found[2])
        factors = [own[word]] if word in own else factors_of(found[2])
        if not factors or (not factors[0].powers and found[0] != text):
            return None
        side = -1 if found[1] == "/" else side
        *first, last = factors
        for factor in first:
            measure = measure.times(factor, side)
        measure, at = measure.times(last, side * int(found[3] or 1)), found.end()
    return measure if at else None


@cache
def _by_grammar(name: str) -> Measure | None:
    return _compound(normalise(name), {})


def measure_of(name: str | None, own: Sequence[OwnUnit] = ()) -> Measure:
    """A named unit, measured by the first unit of its quantity whose name the grammar reads."""
    if not name:
        return Measure()
    unit = unit_named(name)
    built_in = [n for n, other in UNITS.items() if other.quantity == unit.quantity]
    mine = [n for n in (*own, name) if unit_named(n).quantity == unit.quantity]
    # An exercise may have its own scale for a quantity that the first release did not have.
    own_scale = isinstance(name, OwnUnit) and not any(UNITS[n].spellings for n in built_in)
    for other in (*mine, *built_in) if own_scale else built_in:
        if measure := _by_grammar(str(other)):
            return measure.scaled(unit.size / unit_named(other).size)
    return Measure(unit.size, frozenset({(f"own {unit.quantity}", 1)}))


def fits(typed: TypedUnit, unit: str | None, own: Sequence[OwnUnit]) -> bool:
    """Whether the typed unit is of the same kind as the asked `unit`."""
    wanted = measure_of(unit, own)
    return _with_angle(typed, wanted).powers == wanted.powers


def converted(typed: TypedUnit, unit: str | None, own: Sequence[OwnUnit]) -> tuple[str, Fraction]:
    """The typed unit's name, and how many of the asked `unit` it is."""
    wanted = measure_of(unit, own)
    measure = _with_angle(typed, wanted)
    shown = next((name.definition.label for name in own if name == typed.text), typed.text)
    if measure.powers != wanted.powers and unit:
        raise Unreadable(
            Text(
                "“{typed}” is the wrong kind of unit. Answer in {unit}.",
                typed=shown,
                unit=unit_named(unit).label,
            )
        )
    if measure.powers != wanted.powers:
        raise Unreadable(
            Text("This answer is a pure number, so “{typed}” does not fit.", typed=shown)
        )
    quantity = unit_named(unit).quantity if unit else "number"
    for name in (*filter(None, [unit]), *own, *UNITS):
        if unit_named(name).quantity == quantity:
            named = measure_of(name, own)
            if named.powers == measure.powers and isclose(named.size, measure.size):
                return name, named.size / wanted.size
    factor = measure.size / wanted.size
    return own_unit(typed.text, quantity, factor, Text("{unit}", unit=typed.text)), factor


def _with_angle(typed: TypedUnit, wanted: Measure) -> Measure:
    """The unit with the radians or turns that custom leaves out, as in mm for mm/rad, and min⁻¹."""
    measure, power = typed.measure, dict(wanted.powers).get("rad")
    if not power or not measure.powers or "rad" in dict(measure.powers):
        return measure
    in_radians = measure.times(RADIAN, power)
    if in_radians.powers != wanted.powers or measure.powers != PER_SECOND.powers:
        return in_radians
    if measure == PER_MINUTE:
        return measure_of("rpm")
    if isclose(wanted.size, in_radians.size):
        return in_radians
    raise two_readings(typed.text, unit_label("rad/s"), unit_label("rev/s"))
