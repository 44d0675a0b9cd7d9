"""What each step is worth. The marks go to joining the differentials, and to the results."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction

from exercises.tasks import Step

_BASIC_RATIO = "basic_ratio"
_ONE_DIFFERENTIAL, _SEVERAL_DIFFERENTIALS = Fraction(1, 2), Fraction(2)
_BY_QUESTION = {
    _BASIC_RATIO: Fraction(4),
    "ratio": Fraction(4),
    "efficiency": Fraction(5),
    "reverse_efficiency": Fraction(5),
    # "No" and 0 are right for half of all trains.
    "circulates": Fraction(1, 2),
    "circulating_power": Fraction(1),
}


def weighted(steps: Iterable[Step]) -> Iterator[Step]:
    """A step that needs only one basic ratio is a single operation on it, and weighs little."""
    basic_ratios: dict[str, set[str]] = {}
    for step in steps:
        needed = basic_ratios[step.id] = set()
        for name in step.formula.names() if step.formula else ():
            needed |= {name} if _question(name) == _BASIC_RATIO else basic_ratios.get(name, set())
        # A speed with no formula comes from solving several differentials together.
        is_joint = len(needed) > 1 or not step.formula
        usual = _SEVERAL_DIFFERENTIALS if is_joint else _ONE_DIFFERENTIAL
        yield replace(step, weight=_BY_QUESTION.get(_question(step.id), usual))


def _question(name: str) -> str:
    return name.partition(".")[0]
