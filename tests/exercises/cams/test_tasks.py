import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.families import get_family, get_reporter
from exercises.families.task_loading import load_task
from exercises.figures.svg import svg
from exercises.generation import LEVELS, check_mechanism, generate
from exercises.language.i18n import InputError
from exercises.marking.marker import mark
from exercises.testing import students
from exercises.testing.figures import covered_labels
from tests.support import cam_geometry as geometry
from tests.support.cam_geometry import CAMS, DRIVES, named
from tests.support.cam_students import STUDENTS, Page
from tests.support.tasks import sample

CAM_EXERCISES = ["translating-cam", "disc-cam", "cam-profile"]
every_level = pytest.mark.parametrize(
    ("exercise", "level"), [(e, n) for e in STUDENTS for n in LEVELS]
)


def exercise_for(mechanism):
    return {"disc": "disc-cam", None: "intermittent"}.get(mechanism.get("cam"), "translating-cam")


def own_task(mechanism, level=3):
    return next(generate(exercise_for(mechanism), level, mechanism=mechanism))


def solve(mechanism):
    return get_reporter(mechanism)(mechanism).results


def assert_formulas_give_the_key(task):
    for step in task.steps:
        for formula, _ in step.ways:
            close = pytest.approx(float(step.value), rel=1e-5, abs=1e-6)
            assert float(formula.evaluate(task.key)) == close, step.id


@every_level
def test_a_student_with_only_the_sheet_is_right_in_every_step(exercise, level):
    for task in sample(exercise, level, 12):
        marks = mark(task, STUDENTS[exercise](task))
        assert [name for name, one in marks.steps.items() if one.verdict != "correct"] == []


@every_level
def test_a_step_named_for_a_result_of_solve_has_that_result(exercise, level):
    for task in sample(exercise, level, 12)[:4]:
        found = solve(task.mechanism)
        shared = [step for step in task.steps if step.id in found]
        assert shared
        assert [float(step.value) for step in shared] == pytest.approx(
            [found[s.id] for s in shared]
        )


@every_level
def test_a_task_file_with_only_its_required_keys_gets_the_same_steps(exercise, level):
    task = sample(exercise, level, 12)[0]
    steps = [{"id": step.id, "answer": step.answer} for step in task.steps]
    bare = {
        "format": 1,
        "exercise": exercise,
        "level": level,
        "mechanism": task.mechanism,
        "steps": steps,
    }
    loaded = load_task(json.loads(json.dumps(bare)))
    # Such a file is of edition 1, and keeps that edition's weights and tolerances.
    assert [(s.id, s.answer, s.prompt) for s in loaded.steps] == [
        (s.id, s.answer, s.prompt) for s in task.steps
    ]
    assert (loaded.givens, loaded.notes) == (task.givens, task.notes)
    assert all(step.tolerance.band != "design" for step in loaded.steps)


@pytest.mark.parametrize("exercise", STUDENTS)
def test_every_listed_mistake_can_be_made(exercise):
    related = ["intermittent"] if exercise == "intermittent" else CAM_EXERCISES
    tasks = [task for e in related for level in LEVELS for task in sample(e, level, 12)]
    made = {slip.code for task in tasks for step in task.steps for slip in step.slips}
    # An infinite answer has no formula. Its two mistakes are tried in test_given.py.
    assert made == set(get_family(exercise).mistakes) - {"impact-overlooked", "impact-imagined"}


@pytest.mark.parametrize("level", LEVELS)
def test_generated_disc_cams_are_free_of_undercut(level):
    for task in sample("disc-cam", level, 12):
        cam = task.mechanism
        if cam["follower"] != "flat":
            curves = [curve for curve, _ in geometry.pitch_curves(cam, solve(cam))]
            bends = np.concatenate([geometry.clockwise_curvatures(curve) for curve in curves])
            assert (
                cam["roller_radius"]
                * (-bends if cam.get("rise_turns") == "against" else bends).max()
                < 0.7
            )


@pytest.mark.parametrize(
    ("exercise", "level", "step", "factor"),
    [
        ("disc-cam", 2, "prime_radius", 1.3),
        ("translating-cam", 2, "start_angle", 0.2),
        ("translating-cam", 3, "start_angle", 0.5),
    ],
)
def test_a_search_repeated_from_a_wrong_answer_earns_follow_through(
    exercise, level, step, factor, monkeypatch
):
    write = Page.write
    monkeypatch.setattr(
        Page,
        "write",
        lambda page, name, value: write(page, name, value * (factor if name == step else 1)),
    )
    tasks = [task for task in sample(exercise, level, 12) if step in task.step]
    assert tasks
    for task in tasks:
        credits = mark(task, STUDENTS[exercise](task)).credits
        assert [name for name, credit in credits.items() if credit < 1] == [step]


@pytest.mark.parametrize(
    ("name", "change", "step", "mistake"),
    [
        ("Disc, offset", {"offset": -15}, "prime_radius", "offset-sign"),
        ("Disc, rocker rising with", {"rise_turns": "against"}, "centre_distance", "rocker-sense"),
    ],
)
def test_the_result_for_a_mirrored_cam_is_named_as_a_slip_of_sign(name, change, step, mistake):
    cam = named(CAMS, name)
    marks = mark(own_task(cam), {step: f"{solve(cam | change)[step]:.4g}"})
    assert marks.steps[step].mistakes == [mistake]


def test_the_students_figure_does_not_depend_on_any_size():
    for mechanism, change in (
        (named(CAMS, "Translating, rise and"), {"swing": 35, "arm": 60}),
        (named(CAMS, "Barrel, slider"), {"lift": 7}),
        (named(CAMS, "Disc, offset"), {"offset": 3, "lift": 50}),
        (named(CAMS, "Disc, rocker"), {"swing": 12}),
        (named(CAMS, "Disc, flat"), {"lift": 20}),
        (named(DRIVES, "Whole design"), {"engagement": 0.3, "teeth": [80, 50]}),
    ):
        family = get_family(exercise_for(mechanism))
        first, second = (family.figures(own_task(m))[0] for m in (mechanism, mechanism | change))
        assert svg(first) == svg(second)


@pytest.mark.parametrize("case", CAMS + DRIVES, ids=lambda case: case["name"])
def test_an_instructors_file_makes_a_task_for_each_student(case):
    mechanism, exercise = case["mechanism"], exercise_for(case["mechanism"])
    check_mechanism(exercise, 3, mechanism)
    tasks = list(generate(exercise, 3, 4, mechanism=mechanism))
    for name in case["expected"].keys() & tasks[0].step.keys():
        assert float(tasks[0].key[name]) == pytest.approx(case["expected"][name], rel=1e-4)
    assert len({tuple(step.answer for step in task.steps) for task in tasks}) == 4
    for task in tasks:
        assert_formulas_give_the_key(task)
        assert mark(task, students.types_printed_key(task)).score == 1
    family = get_family(exercise)
    for figure in (*family.figures(tasks[1]), *family.key_figures(tasks[1])):
        assert covered_labels(figure) == []


@settings(max_examples=25)
@given(
    st.sampled_from([case["mechanism"] for case in CAMS[2:]]),
    st.sampled_from(
        ["modified-sine", "modified-trapezoid", "trapezoid-1030", "trapezoid-0000", "parabolic"]
    ),
    st.integers(0, 3),
)
def test_laws_in_pieces_and_any_first_move_make_tasks(cam, law, first):
    motion = [move | ({"law": law} if "law" in move else {}) for move in cam["motion"]]
    for task in generate(
        exercise_for(cam), 3, 2, mechanism=cam | {"motion": motion[first:] + motion[:first]}
    ):
        assert_formulas_give_the_key(task)


@pytest.mark.parametrize(
    ("exercise", "mechanism", "words"),
    [
        ("disc-cam", named(CAMS, "Barrel"), "cam: this exercise needs one of: disc"),
        ("disc-cam", named(DRIVES, "Whole"), "needs a “cam” file"),
        ("intermittent", named(CAMS, "Barrel"), "needs a “intermittent” file"),
        (
            "disc-cam",
            named(CAMS, "Disc, offset") | {"roller_radius": 40},
            "roller_radius: The roller undercuts",
        ),
        (
            "disc-cam",
            named(CAMS, "Disc, offset") | {"positions": [30, 100]},
            "positions[1]: A task's position",
        ),
    ],
)
def test_a_file_that_makes_no_task_says_why(exercise, mechanism, words):
    with pytest.raises(InputError) as refusal:
        check_mechanism(exercise, 2, mechanism)
    assert words in str(refusal.value.cause)


@pytest.mark.parametrize(
    ("exercise", "level", "step", "words"),
    [
        ("translating-cam", 1, "stroke", "without rounding them up"),
        ("translating-cam", 2, "length", "not the length of its arc"),
        ("disc-cam", 2, "face_width", "further on one side"),
        ("disc-cam", 3, "base_radius", "with the given roller"),
        ("intermittent", 2, "engagement_margin", "stays out of the margin"),
        ("intermittent", 3, "stopping_torque", "with no sign"),
        ("intermittent", 3, "driver_torque", "apply to the static torque"),
    ],
)
def test_the_sheet_settles_what_could_be_read_in_two_ways(exercise, level, step, words):
    task = next(task for task in sample(exercise, level, 12) if step in task.step)
    sections = (remark for remarks in task.conventions.values() for remark in remarks)
    assert words in " ".join(map(str, (*sections, *task.step[step].conventions)))
