"""A reinstall is the same course, a restored activity the same activity, and a copy is new."""

from datetime import timedelta

import pytest
from django.utils import timezone

from gradesite.assignments.models import Assignment, Part
from gradesite.courses.models import Course
from gradesite.lti.models import Registration
from tests.support.cases import LAB
from tests.support.lms import TEACHER, custom, deliver, grade, task_of
from tests.support.platform import AGS, CORE, NRPS

REINSTALLED = {f"{CORE}deployment_id": "2"}


def test_after_a_reinstall_a_student_has_the_same_task(launch):
    Registration.objects.update(deployments="1\r\n2")
    assert launch().url == launch(REINSTALLED).url


@pytest.mark.parametrize(("link", "courses"), [("r1", 1), ("r2", 2)])
def test_a_new_registration_takes_a_course_over_by_its_activities(platform, launch, link, courses):
    launch()
    Registration.objects.update(client_id="former")
    Registration.objects.create(is_approved=True, **platform.details())
    launch(link=link)
    assert Course.objects.count() == courses


def test_the_same_course_id_on_another_host_is_another_course(launch):
    Registration.objects.update(deployments="1\n2")
    elsewhere = {
        f"{AGS}claim/endpoint": {"lineitem": "https://other.example/lineitem"},
        f"{NRPS}claim/namesroleservice": {
            "context_memberships_url": "https://other.example/members"
        },
    }
    launch(), launch(REINSTALLED | elsewhere)
    assert Course.objects.count() == 2


@pytest.mark.parametrize("course", ["c1", "c2"])
def test_a_first_low_score_does_not_replace_a_copied_grade(platform, launch, course):
    launch(), grade(0.9), deliver()
    copied = platform.columns[f"{course}-r2"].grades
    copied.update(platform.grades)
    launch(course=course, link="r2"), grade(0.2), deliver()
    assert (Assignment.objects.count(), copied) == (2, {"5": 0.9})


def test_an_activity_that_is_restored_keeps_its_tasks_and_gets_its_grades(platform, launch, pick):
    activity = platform.activity(pick())
    before = launch(activity).url
    platform.column.is_deleted = True
    grade(0.9), deliver()
    assert launch(activity, link="r2").url == before
    deliver()
    assert platform.columns["c1-r2"].grades == {"5": 0.9}


def test_a_copied_course_keeps_its_rules_parts_and_time_zone(platform, launch, pick):
    activity = platform.activity(pick())
    first = task_of(launch(activity)).part
    Assignment.objects.update(attempts=7, keys_released=True, is_lab=True)
    Part.objects.update(mechanism=LAB, level=2)
    Course.objects.update(time_zone="Europe/Kyiv")
    part = task_of(launch(activity, course="c2", link="r2")).part
    copy = part.assignment
    assert (copy.attempts, copy.keys_released, copy.course.time_zone) == (7, False, "Europe/Kyiv")
    assert part.mechanism == LAB and part.seed != first.seed
    assert copy.is_lab


@pytest.mark.parametrize(("days", "is_kept"), [(-100, False), (100, True)])
def test_a_copied_course_drops_a_due_date_that_has_passed(platform, launch, pick, days, is_kept):
    activity, due = platform.activity(pick()), timezone.now() + timedelta(days=days)
    launch(activity, **TEACHER)
    Assignment.objects.update(due_at=due, attempts=7)
    launch(activity, course="c2", link="r2", **TEACHER)
    copy = Assignment.objects.last()
    assert (copy.due_at, copy.attempts) == (due if is_kept else None, 7)


def test_a_copy_of_a_copy_has_the_rules_of_the_course_it_came_from(platform, launch, pick):
    item = pick()
    for course, attempts in (("c1", 5), ("c2", 6), ("c3", 7)):
        launch(platform.activity(item), course=course, **TEACHER)
        Assignment.objects.filter(pk=Assignment.objects.last().pk).update(attempts=attempts)
    launch(platform.activity(item, {"$Context.id.history": "c2,c1"}), course="c4", **TEACHER)
    assert Assignment.objects.last().attempts == 6


@pytest.mark.parametrize(("sub", "attempts"), [("teacher", 7), ("stranger", 3)])
def test_typed_parameters_bring_rules_only_from_ones_own_course(launch, sub, attempts):
    launch(**TEACHER)
    Assignment.objects.update(attempts=7)
    launch(course="c2", **TEACHER | {"sub": sub})
    assert Assignment.objects.last().attempts == attempts


@pytest.mark.parametrize(("mechanism", "attempts"), [(None, 7), (LAB, 3)])
def test_a_typed_history_brings_rules_but_nobodys_mechanism(launch, mechanism, attempts):
    launch(**TEACHER)
    Assignment.objects.update(attempts=7)
    Part.objects.filter(level=1).update(**{"mechanism": mechanism} if mechanism else {"level": 1})
    launch(custom(copied_from="c1"), course="c2", **TEACHER | {"sub": "stranger"})
    assert (Assignment.objects.last().attempts, Part.objects.last().mechanism) == (attempts, None)
