"""When one task's key gives another's away."""

import pytest

from exercises.families import EXERCISES
from exercises.generation import LEVELS
from exercises.language.i18n import Text
from exercises.marking.leaks import gives_away
from exercises.marking.policy import DEFAULT_POLICY
from exercises.tasks import EXACT, Step, Task
from exercises.testing.checks import sample


def task_with(*answers, count="1"):
    steps = [Step(f"s{n}", answer, Text("Find")) for n, answer in enumerate(answers)]
    return Task("gear-train", 1, {}, (Step("w", count, Text("Count"), tolerance=EXACT), *steps))


@pytest.mark.parametrize(
    ("answers", "leaks"),
    [
        (("7", "8", "9", "10"), False),
        (("100.5", "8", "9", "10"), True),
        (("-100", "8", "9", "10"), True),
        (("7", "8", "9", "0"), True),  # With the count, two fifths of the marks.
    ],
)
def test_a_result_within_tolerance_leaks_but_a_count_alone_does_not(answers, leaks):
    own = task_with("100", "200", "300", "0")
    assert gives_away(task_with(*answers), own, DEFAULT_POLICY) == leaks


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("exercise", EXERCISES)
def test_every_exercise_has_examples_that_leak_nothing(exercise, level):
    tasks = sample(exercise, level, 12)
    pairs = ((one, own) for own in tasks for one in tasks)
    assert gives_away(tasks[0], tasks[0], DEFAULT_POLICY)
    assert not all(gives_away(one, own, DEFAULT_POLICY) for one, own in pairs)
