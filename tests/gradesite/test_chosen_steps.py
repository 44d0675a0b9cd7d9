"""Choosing what to ask: in the commands, the API and the form."""

import json
from datetime import timedelta

import pytest

from exercises.families import EXERCISES, get_family
from exercises.marking.asking import asking_only, matches
from exercises.marking.policy import DEFAULT_POLICY
from exercises.testing.checks import sample
from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.changes import copy_course, fresh_practice_task
from gradesite.assignments.models import IssuedTask, Part
from gradesite.assignments.task_display import TaskDisplay
from gradesite.cli import main
from gradesite.pages.assignments.ticks import pattern_of
from tests.support import site


def set_by_api(owner, course, steps, **more):
    api = site.with_token(owner, course, may_write=True)
    body = {"parts": [{"exercise": "gear-train", "steps": steps, **more}]}
    return api.post(f"/api/v1/courses/{course.pk}/assignments", body)


def test_the_command_asks_the_steps_that_match(capsys):
    assert main(["generate", "gear-train", "--steps", "stage.*.ratio, ratio"]) == 0
    ids = [step["id"] for step in json.loads(capsys.readouterr().out)["steps"]]
    assert ids == [*(f"stage.{n}.ratio" for n in range(1, len(ids))), "ratio"]
    assert len(ids) > 1


def test_the_apis_choice_reaches_issued_and_fresh_tasks(owner, course):
    assert set_by_api(owner, course, ["ratio"]).json()["parts"][0]["steps"] == ["ratio"]
    issue_tasks(course.assignments.get(), course.students.all())
    fresh_practice_task(Part.objects.get(), course.students.first())
    assert {tuple(issued.questions.step) for issued in IssuedTask.objects.all()} == {("ratio",)}


def test_the_api_refuses_a_pattern_that_matches_nothing(owner, course, monkeypatch):
    monkeypatch.setattr("exercises.generation._TASKS_SEARCHED", 2)
    refusal = set_by_api(owner, course, ["ratio", "torque"])
    assert refusal.status_code == 422
    assert "torque" in refusal.content.decode()
    assert not Part.objects.exists()


def test_weights_that_leave_the_asked_steps_worth_nothing_are_refused(owner, course):
    assert set_by_api(owner, course, ["ratio"], weights={"ratio": 0}).status_code == 422


def test_a_copy_of_the_course_keeps_the_choice(owner, course):
    set_by_api(owner, course, ["ratio"])
    copy = copy_course(course, owner, "Next term", timedelta(0), site.SITE)
    assert copy.assignments.get().parts.get().steps == ["ratio"]


def test_the_form_keeps_only_ticks_of_the_chosen_exercise(course, staff):
    ticks = ["section:mobility", "speed.*", "efficiency"]
    chosen = {"exercise": "gear-train", "level": 1, "steps": ticks}
    staff.post(f"{course.get_absolute_url()}assignments/new/", chosen)
    assert Part.objects.get().steps == ticks[:2]


@pytest.mark.parametrize("exercise", EXERCISES)
def test_a_page_shows_left_out_steps_only_in_the_key(exercise):
    full = sample(exercise, 3, 1)[0]
    task = asking_only(full, [full.steps[-1].id])
    display = TaskDisplay(task, DEFAULT_POLICY)
    assert [field.name for field in display.fields] == list(task.step)
    assert display.figures
    display.show_key()
    worked = [str(item) for field in display.fields for item in field.worked]
    assert sum("(not asked)" in line for line in worked) == len(task.left_out)


@pytest.mark.parametrize("exercise", EXERCISES)
def test_a_tick_asks_only_the_steps_that_it_stands_for(exercise):
    steps = sample(exercise, 3, 1)[0].steps
    for pattern in map(pattern_of, steps):
        assert {pattern_of(step) for step in steps if matches(pattern, step)} == {pattern}


def test_an_offered_section_is_weighted_only_where_steps_are_chosen(monkeypatch):
    monkeypatch.setattr(type(get_family("gear-train")), "offered_sections", ("stages",))
    assert "stages" not in Part(exercise="gear-train").weighted_sections
    assert "stages" in Part(exercise="gear-train", steps=["*", "stage.*"]).weighted_sections
