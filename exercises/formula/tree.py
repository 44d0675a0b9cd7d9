"""The expression tree and its exact value.

Values pass between nodes as unreduced (numerator, denominator) pairs: `Fraction` would take a
greatest common divisor at every node, which is most of the cost of marking.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from exercises.formula.functions import FUNCTIONS as FUNCTIONS

Values = Mapping[str, Fraction]
Pair = tuple[int, int]


class Symbol(NamedTuple):
    base: str
    sub: str = ""
    sup: str = ""


class Slip(NamedTuple):
    """A known mistake, made at one place. `parts` are the parts of the figure that it concerns."""

    code: str
    parts: tuple[str, ...] = ()
    variant: int = 0


class Formula:
    __slots__ = ()

    def evaluate(self, values: Values, slips: Collection[Slip] = ()) -> Fraction:
        """The value, with `slips` made. Raises ArithmeticError where there is none."""
        return Fraction(*self.pair(values, slips))

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        raise NotImplementedError

    def children(self) -> tuple["Formula", ...]:
        return ()

    def walk(self) -> Iterator["Formula"]:
        """Every node, from left to right."""
        waiting: list[Formula] = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += node.children()[::-1]

    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node.name for node in self.walk() if type(node) is Ref))

    def slips(self) -> tuple[Slip, ...]:
        return tuple(dict.fromkeys(node.slip for node in self.walk() if type(node) is Slippable))

    def slipping(self, slip: Slip, wrong: "Operand") -> "Formula":
        """This formula, which a student who makes `slip` replaces by `wrong`."""
        return Slippable(slip, self, as_formula(wrong))

    def __neg__(self) -> "Formula":
        return Negative(self)

    def __add__(self, other: "Operand") -> "Formula":
        return Sum((*(self.terms if type(self) is Sum else (self,)), as_formula(other)))

    def __radd__(self, other: "Operand") -> "Formula":
        return Sum((as_formula(other), self))

    def __sub__(self, other: "Operand") -> "Formula":
        return self + Negative(as_formula(other))

    def __rsub__(self, other: "Operand") -> "Formula":
        return Sum((as_formula(other), Negative(self)))

    def __mul__(self, other: "Operand") -> "Formula":
        return Product((*(self.factors if type(self) is Product else (self,)), as_formula(other)))

    def __rmul__(self, other: "Operand") -> "Formula":
        return Product((as_formula(other), self))

    def __truediv__(self, other: "Operand") -> "Formula":
        return Quotient(self, as_formula(other))

    def __rtruediv__(self, other: "Operand") -> "Formula":
        return Quotient(as_formula(other), self)

    def __pow__(self, other: "Operand") -> "Formula":
        return Power(self, as_formula(other))


Operand = Formula | Fraction | int


def as_formula(operand: Operand) -> Formula:
    return operand if isinstance(operand, Formula) else Number(operand)


@dataclass(slots=True)
class Number(Formula):
    value: Fraction | int

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        return self.value.as_integer_ratio()


@dataclass(slots=True)
class Ref(Formula):
    """A given or an earlier step, by name."""

    name: str

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        return values[self.name].as_integer_ratio()


@dataclass(slots=True)
class Negative(Formula):
    inner: Formula

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        above, below = self.inner.pair(values, slips)
        return -above, below

    def children(self) -> tuple[Formula, ...]:
        return (self.inner,)


@dataclass(slots=True)
class Sum(Formula):
    terms: tuple[Formula, ...]

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        above, below = 0, 1
        for term in self.terms:
            p, q = term.pair(values, slips)
            above, below = above * q + p * below, below * q
        return above, below

    def children(self) -> tuple[Formula, ...]:
        return self.terms


@dataclass(slots=True)
class Product(Formula):
    factors: tuple[Formula, ...]

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        above = below = 1
        for factor in self.factors:
            p, q = factor.pair(values, slips)
            above, below = above * p, below * q
        return above, below

    def children(self) -> tuple[Formula, ...]:
        return self.factors


@dataclass(slots=True)
class Quotient(Formula):
    above: Formula
    below: Formula

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        p, q = self.above.pair(values, slips)
        r, s = self.below.pair(values, slips)
        if not r:
            raise ZeroDivisionError
        return p * s, q * r

    def children(self) -> tuple[Formula, ...]:
        return self.above, self.below


_LARGEST_EXACT_EXPONENT = 100


@dataclass(slots=True)
class Power(Formula):
    base: Formula
    exponent: Formula

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        base, exponent = self.base.evaluate(values, slips), self.exponent.evaluate(values, slips)
        if exponent.denominator == 1 and abs(exponent) <= _LARGEST_EXACT_EXPONENT:
            return (base**exponent.numerator).as_integer_ratio()
        return _inexact(math.pow, base, exponent)

    def children(self) -> tuple[Formula, ...]:
        return self.base, self.exponent


@dataclass(slots=True)
class Call(Formula):
    function: str
    arguments: tuple[Formula, ...] = ()

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        arguments = (argument.evaluate(values, slips) for argument in self.arguments)
        return _inexact(FUNCTIONS[self.function], *arguments)

    def children(self) -> tuple[Formula, ...]:
        return self.arguments


def _inexact(function: Callable[..., float | Fraction], *arguments: Fraction) -> Pair:
    try:
        return function(*arguments).as_integer_ratio()
    except ValueError as outside_domain:
        raise ArithmeticError from outside_domain


@dataclass(slots=True)
class Named(Formula):
    """A part that a worked solution first writes as a symbol, and then writes out."""

    symbol: Symbol
    inner: Formula
    once: bool = False
    """Worked out on a line of its own, and then used by its symbol and its value."""
    unit: str | None = None

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        return self.inner.pair(values, slips)

    def children(self) -> tuple[Formula, ...]:
        return (self.inner,)


@dataclass(slots=True)
class Slippable(Formula):
    slip: Slip
    right: Formula
    wrong: Formula

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        return (self.wrong if self.slip in slips else self.right).pair(values, slips)

    def children(self) -> tuple[Formula, ...]:
        return self.right, self.wrong


@dataclass(slots=True)
class Vector(Formula):
    """The formula of a point. It has a place, and no single value."""

    x: Formula
    y: Formula

    @staticmethod
    def of(formula: Formula | None) -> "Vector":
        if not isinstance(formula, Vector):
            raise ValueError("A point needs a formula for each coordinate.")
        return formula

    def place(self, values: Values, slips: Collection[Slip] = ()) -> tuple[Fraction, Fraction]:
        return self.x.evaluate(values, slips), self.y.evaluate(values, slips)

    def pair(self, values: Values, slips: Collection[Slip]) -> Pair:
        raise ArithmeticError

    def children(self) -> tuple[Formula, ...]:
        return self.x, self.y

    def slipping(self, slip: Slip, wrong: Operand) -> "Vector":
        """This point, which a student who makes `slip` puts at the point `wrong`."""
        parts = zip(self.children(), Vector.of(as_formula(wrong)).children(), strict=True)
        return Vector(*(one if one == other else one.slipping(slip, other) for one, other in parts))


def call(function: str, *arguments: Operand) -> Formula:
    return Call(function, tuple(map(as_formula, arguments)))


def converted(symbol: Symbol, formula: Formula, unit: str | None = None) -> Formula:
    """A quantity that a key works out once, such as an angle in radians."""
    return Named(symbol, formula, True, unit)


def degrees(value: Fraction | int) -> Formula:
    """A constant angle, which is written with its degree sign."""
    return Call("degrees", (Number(value),))


def product(factors: Collection[Formula]) -> Formula:
    return Product(tuple(factors)) if len(factors) > 1 else next(iter(factors), Number(1))


def total(terms: Collection[Formula]) -> Formula:
    return Sum(tuple(terms)) if len(terms) > 1 else next(iter(terms), Number(0))
