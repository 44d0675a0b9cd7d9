"""A rocker's design is marked by its pressure angle, and by how near it comes to the best."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.generation import LEVELS, generate
from exercises.marking.feedback import lessons
from exercises.marking.marker import mark
from tests.support.cam_drawing_board import by_the_sheets_method
from tests.support.cam_geometry import DISC_ROCKER, SLIDING_ROCKER, steepest
from tests.support.cam_students import STUDENTS
from tests.support.tasks import sample

DISC = next(generate("disc-cam", 3, mechanism=DISC_ROCKER))
SLIDING = next(generate("translating-cam", 3, mechanism=SLIDING_ROCKER))


def marked(task, **design):
    """The whole sheet, worked on from this design."""
    return mark(task, STUDENTS[task.exercise](task, found=design))


def lost(marks):
    return [name for name, credit in marks.credits.items() if credit < 1]


@pytest.mark.parametrize("exercise", ["translating-cam", "disc-cam"])
@pytest.mark.parametrize("level", LEVELS)
def test_the_sheets_method_earns_full_marks_on_a_drawing_board(exercise, level):
    rng = Random(0)
    scores = [mark(t, by_the_sheets_method(t, rng)).score for t in sample(exercise, level, 12)]
    assert scores.count(1) >= (11 if level == 3 else 12)


def test_a_good_drawing_earns_full_marks():
    assert float(DISC.key["centre_distance"]) == pytest.approx(112.5, abs=0.05)
    start = float(DISC.key["start_angle"]) + 0.5
    assert steepest(DISC_ROCKER, {"centre_distance": 114, "start_angle": start}) < 41.5
    marks = marked(DISC, centre_distance=114, start_angle=start)
    assert {one.verdict for one in marks.steps.values()} == {"correct"}


@pytest.mark.parametrize(
    ("task", "step", "factor", "words"),
    [
        (DISC, "start_angle", 0.975, "passes its limit"),
        (DISC, "start_angle", 1.12, "larger than it need be"),
        (SLIDING, "stroke", 0.975, "passes its limit"),
        (SLIDING, "stroke", 1.07, "larger than it need be"),
    ],
    ids=lambda value: getattr(value, "exercise", value),
)
def test_a_faulty_design_loses_its_own_marks_and_is_told_why(task, step, factor, words):
    design = {name: float(task.key[name]) for name in ("start_angle", step)}
    marks = marked(task, **design | {step: factor * design[step]})
    assert lost(marks) == [step]
    assert words in lessons(marks.steps[step], task)[0]


def test_a_poor_first_choice_costs_only_its_own_marks():
    assert lost(marked(SLIDING, start_angle=float(SLIDING.key["start_angle"]) + 6)) == [
        "start_angle"
    ]


def test_a_start_angle_with_the_wrong_sign_is_told_so():
    typed = {"start_angle": str(-SLIDING.key["start_angle"])}
    assert mark(SLIDING, typed).steps["start_angle"].verdict == "wrong-sign"


@pytest.mark.parametrize("typed", ["0", "-5", "1e30", "1e-30", "400"])
def test_an_absurd_design_earns_nothing(typed):
    assert mark(DISC, {"centre_distance": typed, "start_angle": typed}).score == 0
    assert mark(SLIDING, {"start_angle": "90", "stroke": typed}).score == 0


@settings(max_examples=40)
@given(st.sampled_from([DISC, SLIDING]), st.floats(-2, 2), st.floats(0.95, 1.08))
def test_a_design_gets_full_marks_only_within_the_limit_and_always_near_the_best(
    task, turn, factor
):
    length = "stroke" if task is SLIDING else "centre_distance"
    design = {"start_angle": float(task.key["start_angle"]) + turn}
    design[length] = float(task.key[length]) * (factor if task is SLIDING else factor**0.3)
    marks = mark(task, {name: f"{value:.6f}" for name, value in design.items()})
    excess = steepest(task.mechanism, design) - task.mechanism["max_pressure_angle"]
    is_right = not set(design) & set(lost(marks))
    assert not (is_right and excess > 0.51)
    if excess < 0.49 and (factor < 1.049 if task is SLIDING else turn < 0.5 and factor < 1.03):
        assert is_right
