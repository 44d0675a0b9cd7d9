"""A class's tasks are stored in groups, and no two are alike however the workers interleave."""

import pytest

from gradesite.assignments import issuing
from gradesite.assignments.models import Assignment, Part
from tests.support import site


@pytest.fixture
def part(owner):
    assignment = Assignment.objects.create(course=site.course_of(owner, 3))
    return Part.objects.create(assignment=assignment, exercise="gear-train", level=1)


@pytest.fixture
def one_seed(monkeypatch):
    """Every student draws the same task first."""
    make = issuing.new_task
    monkeypatch.setattr(
        issuing, "new_task", lambda name, level, _, *a, **k: make(name, level, "one", *a, **k)
    )


def test_classmates_who_draw_the_same_task_are_still_stored_together(part, one_seed, monkeypatch):
    monkeypatch.delattr(issuing, "_issue")
    issuing.issue_tasks(part.assignment, part.assignment.course.students.all())
    assert len({one.fingerprint for one in part.tasks.all()}) == 3
    assert list(part.tasks.order_by("pk")) == list(part.tasks.order_by("student"))


@pytest.mark.parametrize("served", [0, 1])
def test_a_group_that_another_worker_overtakes_is_served_one_by_one(
    part, one_seed, monkeypatch, served
):
    students, store = list(part.assignment.course.students.all()), issuing._store

    def overtaken(*given):
        monkeypatch.setattr(issuing, "_store", store)
        issuing.issue_task(part, students[served])
        store(*given)

    monkeypatch.setattr(issuing, "_store", overtaken)
    made = issuing.issue_tasks(part.assignment, students[1:])
    stored = {one.pk: one.task for one in part.tasks.filter(student__in=students[1:])}
    assert made == stored and len({task.fingerprint for task in made.values()}) == 2
