"""Checking each printed `=` with a calculator, from the typeset line alone."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations

from exercises.formula.relations import EQUALS, is_relation, is_separator, items_of
from exercises.formula.typeset import Box, Fenced, Root, Row, Run, Script, Stack, plain_text, row

_OF_AN_ANGLE = {"sin": math.sin, "cos": math.cos, "tan": math.tan}
_GIVING_AN_ANGLE = {"arcsin": math.asin, "arccos": math.acos, "arctan": math.atan}
_OF_SEVERAL: dict[str, Callable[[list[float]], float]] = {"min": min, "max": max}
_FENCES: dict[str, Callable[[float], float]] = {"||": abs, "⌊⌋": math.floor, "⌈⌉": math.ceil}


class _NoNumber(ValueError):
    """The side has a symbol or a word in it."""


class _Calculator:
    def __init__(self, degree: float) -> None:
        self._degree = degree
        """1 on a calculator that is set to degrees, and π/180 on one set to radians."""

    def value(self, box: Box) -> float:
        match box:
            case Run("π"):
                return math.pi
            case Run(text, "number"):
                return float(text)
            case Row(items):
                return self.sum(items)
            case Stack(above, below):
                return self.value(above) / self.value(below)
            case Script(base, None, sup) if sup:
                return math.pow(self.value(base), self.value(sup))
            case Fenced(inner, fences):
                return _FENCES.get(fences, float)(self.value(inner))
            case Root(inner):
                return math.sqrt(self.value(inner))
        raise _NoNumber

    def sum(self, items: Sequence[Box]) -> float:
        terms: list[tuple[int, list[Box]]] = [(1, [])]
        for item in items:
            if item in (Run("+", "operator"), Run("−", "operator")):
                terms.append((1 if item == Run("+", "operator") else -1, []))
            elif item != Run(" ", "text"):
                terms[-1][1].append(item)
        return sum(sign * self._product(factors) for sign, factors in terms)

    def _product(self, items: list[Box]) -> float:
        if not items:
            raise _NoNumber
        for at in range(len(items) - 1, 0, -1):
            if isinstance(sign := items[at], Run) and sign.text in ("·", "×", "/"):
                left, right = self._product(items[:at]), self._product(items[at + 1 :])
                return left / right if sign.text == "/" else left * right
        first, *rest = items
        name = first.text.strip() if isinstance(first, Run) else ""
        if name in _OF_SEVERAL and len(rest) == 1 and isinstance(rest[0], Fenced):
            return _OF_SEVERAL[name]([self.sum(part) for part, _ in _sides([rest[0].inner])])
        if name in _OF_AN_ANGLE:
            return _OF_AN_ANGLE[name](math.radians(self._product(rest) / self._degree))
        if name in _GIVING_AN_ANGLE:
            return math.degrees(_GIVING_AN_ANGLE[name](self._product(rest))) * self._degree
        factor = {"−": -1, "+": 1, "°": self._degree}.get(name) or self.value(first)
        return factor * self._product(rest) if rest else factor


def _sides(line: Iterable[Box]) -> Iterator[tuple[list[Box], Box | None]]:
    """Each side, with the relation or the comma that follows it."""
    side: list[Box] = []
    for item in (item for piece in line for item in items_of(piece)):
        if is_relation(item) or is_separator(item):
            yield side, item
            side = []
        elif item != Run("", "text"):
            side.append(item)
    yield side, None


def _readings(side: list[Box]) -> tuple[list[float], str]:
    """What a side comes to in degrees and in radians, and its unit."""
    unit, values = "", []
    if side and isinstance(last := side[-1], Run) and last.role == "text" and last.text != "°":
        side, unit = side[:-1], last.text.strip()
    for degree in (1, math.pi / 180):
        with suppress(ValueError, ArithmeticError):
            values.append(_Calculator(degree).sum(side))
    return values + [value / 100 for value in values if unit == "%"], unit


def false_equalities(line: Sequence[Box]) -> list[str]:
    """The numbers that a line in English joins by `=`, although they are not exactly equal."""
    false, chain = [], []
    for side, sign in _sides(line):
        chain.append((side, *_readings(side)))
        if sign == EQUALS:
            continue
        for (left, firsts, unit), (right, seconds, other_unit) in combinations(chain, 2):
            comparable = firsts and seconds and (unit == other_unit or "" in (unit, other_unit))
            if comparable and not any(
                math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-9) for a in firsts for b in seconds
            ):
                false.append(f"{plain_text(row(*left))} = {plain_text(row(*right))}")
        chain = []
    return false
