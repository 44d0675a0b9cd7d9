"""What an instructor may set about marking."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction

from exercises.language.rounding import printed_value
from exercises.tasks import Step
from exercises.tasks.boards import Coordinates

WIDEST_STANDARD_TOLERANCE = Fraction(5, 100)
DESIGN_BAND = "design"
"""The band of a number that is a choice. Its exercise's answer kind of this name judges it."""
UNEXPLAINED_SHARE = Fraction(1, 4)
"""What is left of an answer's credit where it rests on several values that nothing explains."""
LEAST_REACH, MOST_REACH = Fraction(1, 2), Fraction(2)
"""How far the instructor's wide tolerance can narrow and widen that of a drawn point."""
LARGEST_SMALL_COUNT = 20
USUAL_RETRY_CREDIT = Fraction(1, 2)
"""What a new assignment starts with. Marking one sheet alone has no retries to count."""


class Verdict(StrEnum):
    BLANK = "blank"
    UNREADABLE = "unreadable"
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow-through"
    WRONG_SIGN = "wrong-sign"
    WRONG = "wrong"


@dataclass(frozen=True)
class Policy:
    tolerances: Mapping[str, Fraction] = field(default_factory=dict)
    """Tolerance band → the share of the key that an answer may miss by."""
    follow_through: Fraction = Fraction(1)
    wrong_sign: Fraction = Fraction(1, 2)
    weights: Mapping[str, Fraction] = field(default_factory=dict)
    """Section → a factor on the weight of each of its steps."""
    retry: Fraction = Fraction(1)
    """A factor on the credit of a choice or small count, for each wrong try before it."""
    is_lab: bool = False
    """Whether the bench is open from the start, for the exercises that allow it."""

    def credit(self, verdict: Verdict) -> Fraction:
        if verdict is Verdict.FOLLOW_THROUGH:
            return self.follow_through
        if verdict is Verdict.WRONG_SIGN:
            return self.wrong_sign
        return _ONE if verdict is Verdict.CORRECT else _ZERO

    def weight(self, step: Step) -> Fraction:
        factor = self.weights.get(step.section)
        return step.weight if factor is None else step.weight * factor

    def relative_tolerance(self, step: Step) -> Fraction:
        return self.tolerances.get(step.tolerance.band, step.tolerance.relative)

    def reach(self, step: Step) -> Fraction:
        """How far a drawn point may miss, in its unit."""
        factor = self.relative_tolerance(step) / step.tolerance.relative
        return step.tolerance.absolute * min(max(factor, LEAST_REACH), MOST_REACH)

    def accepts_point(self, step: Step, point: Coordinates, target: Coordinates) -> bool:
        return (point[0] - target[0]) ** 2 + (point[1] - target[1]) ** 2 <= self.reach(step) ** 2

    def accepts(self, step: Step, value: Fraction, target: Fraction) -> bool:
        """Whether a value is within the step's tolerance of a target, edges included."""
        (p, q), (r, s) = value.as_integer_ratio(), target.as_integer_ratio()
        if not step.signed:
            p, r = abs(p), abs(r)
        miss, size = abs(p * s - r * q), abs(r) * q
        share, whole = self.relative_tolerance(step).as_integer_ratio()
        if miss * whole <= size * share:
            return True
        if step.tolerance.absolute and Fraction(miss, q * s) <= step.tolerance.absolute:
            return True
        # However tight the tolerance, the value that a key prints is right.
        return miss * 1000 <= size and Fraction(p, q) == printed_value(Fraction(r, s))


_ZERO, _ONE = Fraction(0), Fraction(1)
DEFAULT_POLICY = Policy()
