"""What each step is worth: the marks are where the work is."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from exercises.tasks import Step

# Kinds and the turns of the experiment have the usual weight of 1.
COUNT = Fraction(1, 2)
PAIR_RATIO = Fraction(4)
IDLER_ROW_RATIO = Fraction(5)
HELD_CARRIER_RATIO = Fraction(4)
PLANETARY_RATIO = Fraction(5)
CLOSED_RATIO = Fraction(7)
FORMULA = Fraction(4)
OVERALL_RATIO = Fraction(4)
SPEED = Fraction(2)
SPEED_BY_WILLIS = Fraction(3)
TEETH = RACK = TORQUE = FORCE = Fraction(3)
PIN_LOAD = Fraction(2)
FURTHER_FORCE = Fraction(1)

MOST_SHARED = Fraction(10, 100)
_REDUCTIONS = (1, 2, 3, 4, 6, 10)


def for_one_layout(steps: Sequence[Step]) -> tuple[Step, ...]:
    """Weigh down the counts, kinds and formula, which a class on one layout has in common."""
    shared = {s.id for s in steps if s.kind != "number" or s.section == "mobility"}
    common = sum(step.weight for step in steps if step.id in shared)
    own = sum(step.weight for step in steps if step.id not in shared)
    enough = (by for by in _REDUCTIONS if common <= MOST_SHARED * (common + by * own))
    reduction = next(enough, _REDUCTIONS[-1])
    return tuple(replace(s, weight=s.weight / reduction) if s.id in shared else s for s in steps)
