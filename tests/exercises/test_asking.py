"""Asking only some of a task's steps, in every exercise."""

import json
from fractions import Fraction

import pytest

from exercises.families import EXERCISES
from exercises.families.task_loading import load_task
from exercises.files.rosters.students import Student
from exercises.generation import generate
from exercises.language.i18n import InputError
from exercises.marking.asking import asking_only, read_patterns
from exercises.marking.marker import mark
from exercises.marking.simulated import first_chances, works_through
from exercises.pdf.handout import Handout
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.tasks.shown import Teaching
from exercises.tasks.task_file import task_to_json
from exercises.testing.checks import sample
from exercises.testing.pdfs import page_texts

every_exercise = pytest.mark.parametrize("exercise", EXERCISES)


def whole(exercise, level=3):
    return sample(exercise, level, 1)[0]


def conventions(task):
    teaching = Teaching(task, None)
    return " ".join(str(one) for step in task.steps for one in teaching.section_conventions(step))


@every_exercise
def test_any_step_can_be_asked_alone_and_its_key_earns_full_marks(exercise):
    full = whole(exercise)
    key = {step.id: step.answer for step in full.steps}
    for step in full.steps:
        task = asking_only(full, [step.id])
        marks = mark(task, key)
        assert step.id in task.step
        assert (marks.score, list(marks.steps)) == (1, list(task.step))
        assert mark(task, {}).score == 0


@every_exercise
def test_the_task_file_lists_what_is_asked_and_opens_whole(exercise):
    full = whole(exercise)
    task = asking_only(full, [full.steps[-1].id])
    stored = json.loads(json.dumps(task_to_json(task)))
    assert [step["id"] for step in stored["steps"]] == list(task.step)
    assert len(task.steps) < len(full.steps)
    assert task_to_json(load_task(stored).whole)["steps"] == task_to_json(full)["steps"]


@every_exercise
def test_choosing_every_step_changes_nothing(exercise):
    assert asking_only(whole(exercise), ["*"]) == whole(exercise)
    assert not {"left_out", "order", "carried"} & task_to_json(whole(exercise)).keys()


@pytest.mark.parametrize("exercise", sorted(set(EXERCISES) - {"planetary-design"}))
def test_a_slip_costs_marks_once_across_steps_that_are_left_out(exercise):
    full = whole(exercise, 1)
    for slip, at in first_chances(full)[:4]:
        answers = works_through(full, slip, at)
        task = asking_only(full, [at, full.steps[-1].id])
        last = task.steps[-1].id
        expected = mark(full, answers).steps[last].verdict
        assert mark(task, answers).steps[last].verdict == expected, (slip, at)


@pytest.mark.parametrize(
    ("exercise", "asked"),
    [("gear-train", "ratio"), ("power-flow", "efficiency"), ("intermittent", "driver_power")],
)
def test_a_slip_in_a_left_out_step_is_named_where_it_shows(exercise, asked):
    full = whole(exercise, 1)
    task, named = asking_only(full, [asked]), 0
    for slip, at in first_chances(full):
        one = mark(task, works_through(full, slip, at)).steps[asked]
        if at != asked and one.verdict != "correct":
            assert slip.code in one.mistakes
            named += 1
    assert named


def test_what_follows_from_a_design_keeps_the_design_and_its_grid():
    task = asking_only(whole("disc-cam"), ["base_radius"])
    assert list(task.step) == ["centre_distance", "start_angle", "base_radius"]
    assert task.grid


def test_another_good_design_is_followed_through_a_left_out_step():
    full = whole("disc-cam")
    own = full.key | {"centre_distance": full.key["centre_distance"] * Fraction(1001, 1000)}
    own["prime_radius"] = full.step["prime_radius"].formula.evaluate(own)
    own["base_radius"] = full.step["base_radius"].formula.evaluate(own)
    task = asking_only(full, ["base_radius"])
    marks = mark(task, {name: f"{float(own[name]):.8f}" for name in task.step})
    assert marks.score == 1


def test_the_grid_and_its_instructions_go_with_the_design():
    task = asking_only(whole("translating-cam"), ["position.*.k"])
    assert task.grid is None
    assert "grid" not in conventions(task)
    assert "k runs from 0 to 1" in conventions(task)


def test_a_condition_keeps_the_counts_and_the_conditions_that_it_rests_on():
    task = asking_only(whole("planetary-design", 1), ["condition.coaxial"])
    counts = ["teeth.1", "teeth.2", "teeth.3"]
    assert list(task.step) == [*counts, "condition.ratio", "condition.coaxial"]


def test_only_conventions_that_later_steps_rely_on_stay():
    shown = conventions(asking_only(whole("gear-train"), ["ratio"]))
    assert "A ratio is the driving speed divided by the driven speed" in shown
    assert "Count links and pairs" not in shown
    assert "A planet's speed" not in shown


def test_the_sheet_hides_what_the_key_works_through():
    handouts = [Handout(asking_only(whole("gear-train", 1), ["ratio"]), Student("Student A"))]
    assert "Ratio of stage 1" not in " ".join(page_texts(task_sheets(handouts)))
    assert "Ratio of stage 1 (not asked)" in " ".join(page_texts(worked_keys(handouts)))


def test_a_task_without_the_chosen_step_is_passed_over():
    assert any("speed.5" not in task.step for task in generate("gear-train", 1, 4))
    tasks = generate("gear-train", 1, 4, steps=["speed.5"])
    assert [list(task.step) for task in tasks] == [["speed.5"]] * 4


@pytest.mark.parametrize("written", ["ratio,torque", "", " , "])
def test_a_pattern_that_matches_nothing_is_refused(written, monkeypatch):
    monkeypatch.setattr("exercises.generation._TASKS_SEARCHED", 2)
    with pytest.raises(InputError, match="No step of this exercise and level matches"):
        next(generate("gear-train", steps=read_patterns(written.split(","))))


def test_too_many_patterns_are_refused():
    with pytest.raises(InputError, match="at most 100"):
        read_patterns(map(str, range(101)))


def test_a_damaged_order_is_refused():
    stored = task_to_json(asking_only(whole("gear-train"), ["ratio"]))
    with pytest.raises(InputError, match="order"):
        load_task(stored | {"order": stored["order"][1:]})
