"""The key's working for the swing that stops the belt, against a simulation of the motion."""

from fractions import Fraction

import pytest

from exercises.families.conveyor.report import solved
from exercises.families.conveyor.steps import build_task
from exercises.marking.marker import mark
from exercises.marking.policy import Policy
from tests.support.conveyors import WITH_CAM, halfway_swing, slowest_drum
from tests.support.tasks import sample


def worked_swing(task):
    return float(task.step["rest_swing"].formula.evaluate(task.key))


def test_the_swing_that_the_formula_gives_just_stops_the_belt():
    for task in sample("conveyor", 3, 12):
        file = task.mechanism | {"cam": task.mechanism["cam"] | {"swing": worked_swing(task)}}
        assert slowest_drum(file, 0.1) == pytest.approx(0, abs=1e-5)


def test_the_formula_does_not_bend_to_a_wrong_answer():
    first, second = (build_task(WITH_CAM, solved(WITH_CAM), 3, rest) for rest in (20, 30))
    assert worked_swing(first) == worked_swing(second)


def test_the_sheets_halfway_rule_is_right_under_the_tightest_tolerance():
    strict = Policy({"standard": Fraction(1, 10000)})
    for task in sample("conveyor", 3, 12):
        by_hand = {"rest_swing": f"{halfway_swing(task.mechanism):.4g}"}
        assert mark(task, by_hand, strict).steps["rest_swing"].verdict == "correct"
