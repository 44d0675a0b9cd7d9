"""A typed formula in a task's symbols."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from fractions import Fraction

from exercises.formula.tree import Formula
from exercises.reading import first_release
from exercises.reading.causes import Unreadable, unequal_sides
from exercises.reading.doubts import refuse_bracket_without_power
from exercises.reading.labels import check_working, is_label, name_key, sides, split_at_colon
from exercises.reading.one_value import Quantity, agree
from exercises.reading.parser import parse
from exercises.reading.pasted import plain

_CYRILLIC_Z = re.compile(r"(?<![^\W\d_])[зЗ](?=_?\{?[0-9])")


def read_formula(
    typed: str, names: Collection[str], givens: Mapping[str, Fraction] | None = None
) -> Formula:
    """Of `i = formula = number`, the last side that uses the symbols is the answer.

    The other sides must have the same value at the `givens`, where those are known.
    """
    try:
        return _read(plain(typed), names, givens or {})
    except Unreadable as refusal:
        return first_release.instead_of(refusal, lambda: first_release.formula(typed, names))


def _read(text: str, names: Collection[str], givens: Mapping[str, Fraction]) -> Formula:
    first, *later = sides(_CYRILLIC_Z.sub("z", text))
    labelled = split_at_colon(first)
    parts = [first, *later] if _has_symbols(labelled[0], names) else [*labelled, *later]
    answer = ([part for part in parts if _has_symbols(part, names)] or parts)[-1]
    others: dict[str, Formula] = {}
    for index, part in enumerate(parts):
        if part is not answer and (other := _other_side(part, names, parts[:index])):
            others[part] = other
    refuse_bracket_without_power(answer)
    formula = parse(answer, names)
    for part, other in others.items():
        if not _equal(other, formula, givens):
            raise unequal_sides(part, answer)
    return formula


def _has_symbols(part: str, names: Collection[str]) -> bool:
    initials = "".join(re.escape(name[0]) for name in names)
    return bool(initials and re.search(f"[{initials}]", part, re.IGNORECASE))


def _other_side(part: str, names: Collection[str], before: list[str]) -> Formula | None:
    """The side as a formula to compare, or None for a label or a formula in other letters."""
    try:
        return parse(part, names)
    except Unreadable:
        if is_label(part):
            return None
        if not re.search(r"[^\W\d_]", part):
            raise
    label = before[0] if before and is_label(before[0]) else ""
    check_working(part, name_key(label), is_first=not label)
    return None


def _equal(first: Formula, second: Formula, givens: Mapping[str, Fraction]) -> bool:
    used = dict.fromkeys((*first.names(), *second.names()))
    if not used.keys() <= givens.keys():
        if not (first.names() and second.names()):
            return True
        givens = {name: Fraction(17 + 7 * index**2) for index, name in enumerate(used)}
    with suppress(ArithmeticError):
        one, other = (Quantity(side.evaluate(givens), side) for side in (first, second))
        return one.value == other.value if first.names() else agree(one, other)
    return False
