"""Ratios in tooth counts as formulas: a stage's, and the whole train's as one fraction."""

from collections.abc import Iterable, Sequence

from exercises.formula.tree import Formula, Number, product, total
from exercises.mechanisms.gears.notation import Notation
from solver.gears.formulas import Polynomial, ToothRatio


def tooth_formula(names: Notation, ratio: ToothRatio) -> Formula:
    above = _polynomial(names, ratio.above)
    return above if ratio.below == {(): 1} else above / _polynomial(names, ratio.below)


def one_fraction(
    names: Notation, ratios: Sequence[ToothRatio], grips: Sequence[Formula] = ()
) -> Formula:
    """The product of the ratios over one bar, with its sign in front and its brackets last."""
    above, below = [r.above for r in ratios], [r.below for r in ratios]
    size = product(_factors(names, above))
    if divisors := [*_factors(names, below), *grips]:
        size = size / product(divisors)
    return -size if sum(map(_is_negative, above + below)) % 2 else size


def _is_negative(polynomial: Polynomial) -> bool:
    return all(coefficient < 0 for coefficient in polynomial.values())


def _factors(names: Notation, polynomials: Iterable[Polynomial]) -> list[Formula]:
    positive = [{t: -c for t, c in p.items()} if _is_negative(p) else p for p in polynomials]
    return [_polynomial(names, p) for p in sorted(positive, key=len) if p != {(): 1}]


def _polynomial(names: Notation, polynomial: Polynomial) -> Formula:
    terms = []
    for gears, coefficient in polynomial.items():
        number: list[Formula] = [Number(abs(coefficient))] if abs(coefficient) != 1 else []
        term = product(number + [names.z(gear) for gear in gears])
        terms.append(-term if coefficient < 0 else term)
    return total(terms)
