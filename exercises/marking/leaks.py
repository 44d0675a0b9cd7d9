"""Whether one task's key would give another's away."""

from fractions import Fraction

from exercises.marking.marker import mark
from exercises.marking.policy import Policy, Verdict
from exercises.marking.retries import is_guessable
from exercises.tasks import Task

_PASSING = (Verdict.CORRECT, Verdict.WRONG_SIGN)
_MOST_FROM_GUESSABLE = Fraction(3, 10)
"""The share of the marks that equal choices and small counts may be worth, as for a guesser."""


def gives_away(example: Task, own: Task, policy: Policy) -> bool:
    """Whether copying the example's answers into one's own task would pay.

    No computed result may pass, even but for its sign. Choices, small counts and zeros are too
    often alike for that, so only their total is limited.
    """
    own = own.whole
    copied = {step.id: step.answer for step in example.steps if step.id in own.step}
    marks = mark(own, copied, policy).steps
    # A step without weight is a free choice, such as a design's teeth, which others then judge.
    passed = [step for step in own.steps if step.weight and marks[step.id].verdict in _PASSING]
    for step in passed:
        if not (is_guessable(step, own) or step.value == 0):
            return True
    whole = sum(step.weight for step in own.steps)
    return sum(step.weight for step in passed) > _MOST_FROM_GUESSABLE * whole
