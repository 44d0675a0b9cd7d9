import json
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.families.task_loading import load_task
from exercises.language.i18n import InputError
from exercises.marking.asking import asking_only
from exercises.marking.corrections import corrected, read_correction
from exercises.marking.marker import mark
from exercises.marking.policy import Policy
from exercises.marking.screening import unfair_slips
from exercises.marking.simulated import first_chances, works_through
from exercises.tasks.boards import scale_to_fit
from exercises.tasks.task_file import task_to_json
from exercises.testing.guessers import guessing
from tests.support.drawing import ALONG, BACKWARDS, slider_crank

TASK = slider_crank()
RIGHT = {"a": "(-0.6, 0)", "b": "(-0.6, -0.6)", "c": "(-0.6, -0.3)", "speed": "0.6708"}
ON = "follow-through"


def verdicts(task=TASK, policy=None, **answers):
    marks = mark(task, answers, policy or Policy())
    return [marks.steps[name].verdict for name in answers]


def test_the_right_drawing_scores_one():
    assert mark(TASK, RIGHT).score == mark(TASK, works_through(TASK, figures=3)).score == 1


def test_the_tolerance_is_a_circle_with_its_edge():
    assert verdicts(a="(-0.588, 0.016)") == ["correct"]
    assert verdicts(a="(-0.585, 0.015)") == ["wrong"]


@pytest.mark.parametrize(("percent", "reach"), [(0, 0.01), (4.5, 0.03), (20, 0.04)])
def test_the_wide_tolerance_scales_it_within_limits(percent, reach):
    policy = Policy({"wide": Fraction(percent) / 100})
    assert verdicts(policy=policy, a=f"(-0.6, {reach})") == ["correct"]
    assert verdicts(policy=policy, a=f"(-0.6, {reach + 0.001})") == ["wrong"]


def test_small_errors_of_drawing_do_not_add_up():
    drifting = {"a": "(-0.615, 0)", "b": "(-0.625, -0.625)", "c": "(-0.63, -0.32)"}
    assert verdicts(**drifting, speed="0.7066") == ["correct"] * 4


def test_a_slip_is_named_and_followed_through_points_and_numbers():
    marks = mark(TASK, RIGHT | {"b": "(0.01, -0.59)", "c": "(-0.3, -0.3)", "speed": "0.4243"})
    assert marks.steps["b"].slips == (ALONG,)
    assert [one.follows for one in marks.steps.values()] == [(), (), ("b",), ("c",)]
    assert marks.score == Fraction(3, 4)


def test_each_slip_of_a_simulated_student_costs_its_own_step():
    assert first_chances(TASK) == [(BACKWARDS, "a"), (ALONG, "b")]
    for slip, step in first_chances(TASK):
        marks = mark(TASK, works_through(TASK, slip, step))
        assert [name for name, credit in marks.credits.items() if credit < 1] == [step]


def test_follow_through_passes_over_a_blank_point():
    assert verdicts(a="(0.6, 0)", c="(0.6, 0.3)") == ["wrong", ON]


def test_two_stray_points_lower_what_follows():
    marks = mark(TASK, {"a": "(0.2, 0.4)", "b": "(-0.4, 0.2)", "c": "(-0.1, 0.3)"})
    assert marks.steps["c"].unexplained == ("a", "b")


@pytest.mark.parametrize("place", ["(0, 0)", "(0.03, 0.01)", "(0.4, 0.4)"])
def test_one_place_for_every_point_earns_nothing(place):
    assert mark(TASK, dict.fromkeys("abc", place)).score == 0


def test_a_tiny_diagram_earns_nothing():
    assert verdicts(a="(0.05, 0)", b="(0.05, 0.05)") == ["wrong", "wrong"]


def test_a_point_is_asked_with_those_that_it_is_constructed_from():
    assert list(asking_only(TASK, ["c"]).step) == ["a", "b", "c"]


def test_a_slip_in_a_point_that_is_not_asked_is_named_in_the_number():
    task = asking_only(TASK, ["speed"])
    assert mark(task, {"speed": "0.4243"}).steps["speed"].slips == (ALONG,)


def test_a_slip_within_the_widest_tolerance_makes_a_draft_unfair():
    assert list(unfair_slips(TASK)) == []
    b = TASK.step["b"]
    loose = replace(b, tolerance=replace(b.tolerance, absolute=Fraction(3, 10)))
    assert list(unfair_slips(replace(TASK, steps=(TASK.steps[0], loose)))) == [("b", ALONG)]


def test_a_guesser_learns_a_point_that_is_always_in_one_place():
    assert guessing([TASK] * 4).one_try == 1


def test_a_point_can_be_corrected():
    answer = read_correction(TASK, TASK.step["a"], "10; 20 cm/s")
    assert verdicts(corrected(TASK, {"a": answer}), a="0.1 0.2") == ["correct"]


def test_the_stored_task_opens_whole():
    assert load_task(json.loads(json.dumps(task_to_json(TASK)))) == TASK


@pytest.mark.parametrize(
    "damage",
    [{"answer": "1"}, {"answer": "(1e999999999, 0)"}, {"board": "other"}, {"formula": "v"}],
)
def test_a_damaged_point_is_refused(damage):
    stored = task_to_json(TASK)
    stored["steps"][0] |= damage
    with pytest.raises(InputError, match="steps: a"):
        load_task(stored)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.complex_numbers(min_magnitude=1e-3, max_magnitude=1e5))
def test_a_fitted_scale_holds_the_points_at_over_a_third_of_the_reach(point):
    assert 27 < max(abs(point.real), abs(point.imag)) / scale_to_fit([point]) < 80
