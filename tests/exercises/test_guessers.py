"""The simulated students, on tasks whose earnings can be worked out in the head."""

from random import Random

from exercises.formula.tree import Ref
from exercises.marking.marker import mark
from exercises.testing.guessers import commonest, guessing
from exercises.testing.inventors import first_values, invents
from tests.support.small_tasks import count, step, task


def test_a_guesser_earns_what_all_tasks_share_and_nothing_that_differs():
    tasks = [task(count("same", 1), step("own", 10 * 2**n)) for n in range(8)]
    assert guessing(tasks) == (0.5, 0.5, 0.5)


def test_a_second_guess_finds_the_rarer_answer_and_the_rule_halves_it():
    tasks = [task(count("n", 1 if n < 12 else 2)) for n in range(16)]
    assert guessing(tasks) == (0.75, 1, 0.875)


def test_values_within_tolerance_of_each_other_are_one_guess():
    steps = [step("a", value) for value in ("7", "7", "100", "100.5", "101")]
    assert commonest(steps)[0].share == 0.6


def test_an_inventor_makes_up_the_first_values_and_carries_them_on():
    three = task(count("n", 4), step("a", 3), step("b", 12, Ref("n") * Ref("a")))
    marks = mark(three, invents(three, first_values(three), Random(0), knows_counts=True))
    assert [m.verdict for m in marks.steps.values()] == ["correct", "wrong", "follow-through"]
