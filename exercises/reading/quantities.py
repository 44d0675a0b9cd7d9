"""A typed number, with its optional label, working and unit."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from exercises.formula.tree import Negative, Number, Quotient, Symbol
from exercises.language.units import OwnUnit
from exercises.reading import first_release
from exercises.reading.causes import Unreadable, choice_of_two, unequal_sides
from exercises.reading.characters import brackets_balance
from exercises.reading.degrees import with_degree_signs
from exercises.reading.labels import (
    another_quantity,
    check_working,
    is_label,
    name_key,
    names_in,
    sides,
    split_at_colon,
)
from exercises.reading.one_value import Quantity as Quantity
from exercises.reading.one_value import agree, read_value
from exercises.reading.pasted import plain
from exercises.reading.unit_grammar import converted, fits, read_unit, split_unit
from exercises.reading.words import OR, refuse_directions, without_leading_words, without_remarks

_PLAIN = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")
_FRACTION = re.compile(r"(-?)([0-9]{1,12})/([1-9][0-9]{0,11})")
_THAT_IS = r"i\.e\.|т\. ?е\.|то есть|тобто"
_EQUAL_IN_BRACKETS = re.compile(rf"\( ?(?:=|(?:{OR}|{_THAT_IS}),? )([^()=]+)\)$", re.IGNORECASE)
_OR = re.compile(rf",? (?:{OR}|{_THAT_IS}),? ", re.IGNORECASE)
_LAST_BRACKET = re.compile(r"(.*[^-+*/^ ]) ?\(((?:[^()]|\([^()]*\))+)\)")
_UNIT_OF_A_LABEL = re.compile(r"(.+?)(?: ?[(\[]([^()]+)[)\]]|(?:, ?| in | [ву] )(.+))")


def read_quantity(
    typed: str,
    unit: str | None = None,
    own: Sequence[OwnUnit] = (),
    symbol: Symbol | None = None,
    signed: bool = True,
) -> Quantity:
    """Read a number in `unit`. It may be typed in a built-in unit, or in the exercise's `own`.

    `symbol` is that of the quantity which is asked, and `signed` says whether it has a sign.
    """
    if _PLAIN.fullmatch(typed):
        value = Fraction(typed)
        return Quantity(value, Number(value))
    if found := _FRACTION.fullmatch(typed):  # Most ratios, for which the full reading is slow.
        written = Quotient(Number(Fraction(found[2])), Number(Fraction(found[3])))
        return Quantity(Fraction(typed), Negative(written) if found[1] else written)
    try:
        return _Reader(unit, own, symbol, signed).read(plain(typed))
    except Unreadable as refusal:
        return first_release.instead_of(refusal, lambda: first_release.quantity(typed, unit))


class _Reader:
    def __init__(
        self, unit: str | None, own: Sequence[OwnUnit], symbol: Symbol | None, signed: bool
    ) -> None:
        self._unit, self._own, self._signed = unit, own, signed
        self._asked = name_key(symbol.base + symbol.sub) if symbol else ""

    def read(self, text: str) -> Quantity:
        refuse_directions(text, self._signed)
        first, *later = sides(_EQUAL_IN_BRACKETS.sub(r" or \1", text))
        *earlier, last = (*split_at_colon(first), *later)
        if earlier and is_label(last) and not any(map(is_label, earlier)):
            *earlier, last = (last, *earlier)  # 500 = n4
        values = [s for index, s in enumerate(earlier) if self._is_value(s, earlier[:index])]
        result = self._with_restatement(last)
        for side in values:
            if not self._agrees(side, result):
                raise unequal_sides(side, last)
        return result

    def _value(self, text: str) -> Quantity:
        return read_value(text, self._unit, self._own)

    def _is_value(self, side: str, before: list[str]) -> bool:
        """Whether an earlier side is a number to check. Any other must be a label or a formula."""
        if self._is_label(side):
            return False
        with suppress(Unreadable):
            self._with_restatement(side)
            return True
        number, unit = split_unit(with_degree_signs(side), self._own)
        # Its own fault is named, unless its unit may be a name, as in "W = 1 n = 7".
        if not names_in(number if unit and re.search(r"[^\W\d_]{2}", unit.text) else side):
            return True
        check_working(side, self._asked or name_key("".join(before[:1])), is_first=not before)
        return False

    def _is_label(self, side: str) -> bool:
        if not self._signed:
            side = re.sub(r"^\|(.+)\|$", r"\1", side)
        found = _UNIT_OF_A_LABEL.fullmatch(side)
        unit = read_unit(found[2] or found[3] if found else side, self._own)
        # "n, rad/s = 190" names another unit than the field does. A lone W or m is a symbol.
        if unit and (found or len(side) > 2 or side == "%") and fits(unit, self._unit, self._own):
            if converted(unit, self._unit, self._own)[1] != 1:
                raise another_quantity(side)
            return not found or is_label(found[1])
        return is_label(side)

    def _agrees(self, side: str, result: Quantity) -> bool:
        other = self._with_restatement(side)
        if agree(other, result):
            return True
        # In 50/2 = 25 rad/s, the unit at the end is that of both sides.
        written = result.written.evaluate({})
        return bool(written and not other.written_unit) and agree(
            replace(other, value=other.value * result.value / written), result
        )

    def _with_restatement(self, side: str) -> Quantity:
        """A value, which may be said again in another form: 0.95 or 95 %, or 0.95 (95 %)."""
        first, *others = _OR.split(without_remarks(side))
        if others:
            result = self._value(first)
            if not all(
                agree(self._value(without_leading_words(o.strip())), result) for o in others
            ):
                raise choice_of_two()
            return result
        found = _LAST_BRACKET.fullmatch(first)
        if not found or not brackets_balance(found[1]) or read_unit(f"({found[2]})", self._own):
            return self._value(first)
        try:
            result, again = self._value(found[1]), self._value(without_leading_words(found[2]))
        except Unreadable:
            return self._value(first)
        if not (result.written_unit or again.written_unit):
            return self._value(first)
        if not agree(result, again):
            raise unequal_sides(found[1], found[2])
        return result
