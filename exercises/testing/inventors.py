"""Simulated students who make values up, and then carry them on faultlessly."""

from collections.abc import Collection
from contextlib import suppress
from fractions import Fraction
from random import Random

from exercises.tasks import POINT, Step, Task
from exercises.testing.students import rounded

MOST_FOR_INVENTING = 0.4


def measured_steps(task: Task) -> list[Step]:
    """The steps whose answers are points or numbers, but not counts."""
    return [s for s in task.steps if s.kind in ("number", POINT) and s.tolerance.band != "exact"]


def first_values(task: Task) -> list[str]:
    """The measured values that come straight from the givens, such as a train's stage ratios."""
    measured = {step.id for step in measured_steps(task)}
    return [s.id for s in measured_steps(task) if measured.isdisjoint(_inputs(s, task))]


def invents(
    task: Task, invented: Collection[str], rng: Random, knows_counts: bool
) -> dict[str, str]:
    """Makes up the `invented` steps, works out what follows from them, and leaves the rest blank.

    With `knows_counts`, the counts, kinds and groups that need no measured value are right.
    """
    values, answers = dict(task.given_values), {}
    astray = set(invented)
    for step in task.steps:
        inputs = _inputs(step, task)
        if step.id in invented:
            values |= {one.id: _invention(one, rng) for one in step.scalars}
        elif step.kind == "formula":
            continue
        elif astray.intersection(inputs) and step.formula and step.scalars[0].value is not None:
            astray.add(step.id)
            with suppress(ArithmeticError, KeyError):
                values |= {s.id: s.formula.evaluate(values) for s in step.scalars if s.formula}
        elif knows_counts:
            answers[step.id] = step.answer
            values |= {one.id: one.value for one in step.scalars if one.value is not None}
            continue
        if step.scalars[0].id in values:
            answers[step.id] = ", ".join(_typed(values[one.id], one) for one in step.scalars)
    return answers


def _inputs(step: Step, task: Task) -> list[str]:
    return task.steps_of(step.formula.names()) if step.formula else []


def _invention(step: Step, rng: Random) -> Fraction:
    """A value of a believable size, well outside any tolerance."""
    factor = rng.uniform(1.3, 1.9) ** rng.choice((1, -1))
    return Fraction(rounded(Fraction(factor) * (step.value or 1), 4))


def _typed(value: Fraction, step: Step) -> str:
    if step.kind == "choice":
        return dict(enumerate(step.choices)).get(int(value), "")
    return rounded(value if step.signed else abs(value), 8)
