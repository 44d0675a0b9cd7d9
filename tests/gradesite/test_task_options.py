"""The course's notation for pairs, and varied teeth on an instructor's train."""

import json
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from exercises.tasks.task_file import task_from_json
from gradesite.assignments.batches import issue_tasks
from gradesite.assignments.changes import copy_course
from gradesite.assignments.models import IssuedTask, Part
from gradesite.cli import main
from gradesite.courses.models import Course
from tests.support import site
from tests.support.cases import LAB


def pair_indices(task):
    return task.step["lower_pairs"].symbol.sub, task.step["higher_pairs"].symbol.sub


def generated(capsys, *arguments):
    assert main(["generate", *arguments]) == 0
    return [task_from_json(json.loads(line)) for line in capsys.readouterr().out.splitlines()]


def different_ratios(tasks):
    return len({task.step["ratio"].answer for task in tasks})


@pytest.mark.parametrize("exercise", ["gear-train", "structure", "conveyor"])
@pytest.mark.parametrize(
    ("flags", "indices"), [([], ("5", "4")), (["--pairs", "p1p2"], ("1", "2"))]
)
def test_every_exercise_writes_pairs_as_asked(capsys, exercise, flags, indices):
    assert pair_indices(generated(capsys, exercise, *flags)[0]) == indices


def test_a_courses_new_notation_reaches_new_tasks_only(course, staff):
    before = site.unprinted_tasks(course)[0]
    settings = {"action": "save", "title": "Machines", "language": "en", "pairs": "p1p2"}
    staff.post(f"{course.get_absolute_url()}settings/", settings)
    after = site.unprinted_tasks(Course.objects.get())[0]
    assert pair_indices(IssuedTask.objects.get(pk=before.pk).task) == ("5", "4")
    assert pair_indices(after.task) == ("1", "2")


def test_the_api_sets_the_notation_and_a_copy_keeps_it(owner):
    api = site.with_token(owner, may_write=True, may_create_courses=True)
    made = api.post("/api/v1/courses", {"title": "Machines", "pairs": "p1p2"}).json()
    copy = copy_course(Course.objects.get(), owner, "Next term", timedelta(0), site.SITE)
    assert made["pairs"] == copy.pairs == "p1p2"


@pytest.mark.parametrize(("flags", "ratios"), [([], 1), (["--vary-teeth"], 2)])
def test_the_command_varies_teeth_only_when_asked(capsys, tmp_path, flags, ratios):
    (file := tmp_path / "lab.json").write_text(json.dumps(LAB))
    tasks = generated(capsys, "gear-train", "--count", "2", "--mechanism", str(file), *flags)
    assert different_ratios(tasks) == ratios


def test_varying_teeth_without_a_train_is_refused(capsys):
    assert main(["generate", "gear-train", "--vary-teeth"]) != 0
    assert "a gear train or a gear pair of your own" in capsys.readouterr().err


@pytest.mark.parametrize(("given", "ratios"), [({}, 1), ({"vary_teeth": True}, 2)])
def test_the_api_varies_teeth_only_when_asked(owner, course, given, ratios):
    api = site.with_token(owner, course, may_write=True)
    part = {"exercise": "gear-train", "mechanism": LAB} | given
    api.post(f"/api/v1/courses/{course.pk}/assignments", {"parts": [part]})
    issue_tasks(course.assignments.get(), course.students.all())
    assert different_ratios(issued.task for issued in IssuedTask.objects.all()) == ratios


def test_the_api_refuses_to_vary_teeth_without_a_train(owner, course):
    api = site.with_token(owner, course, may_write=True)
    body = {"parts": [{"exercise": "disc-cam", "vary_teeth": True}]}
    assert api.post(f"/api/v1/courses/{course.pk}/assignments", body).status_code == 422


def test_the_form_as_it_is_offered_varies_an_own_train(course, staff):
    url = f"{course.get_absolute_url()}assignments/new/"
    offered = {f.name: f.value() for f in staff.get(url).context["choice"] if f.value()}
    file = SimpleUploadedFile("lab.json", json.dumps(LAB).encode())
    staff.post(url, offered | {"mechanism": file})
    assert Part.objects.get().vary_teeth
