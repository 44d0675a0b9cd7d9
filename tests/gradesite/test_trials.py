"""A teacher's trial of a task counts nowhere."""

import pytest

from gradesite.accounts.models import User
from gradesite.assignments import changes
from gradesite.assignments.batches import issue_tasks, start_batch
from gradesite.assignments.models import Assignment, IssuedTask, Marking, Piece
from gradesite.courses.models import Student
from gradesite.courses.people import join_class
from gradesite.grades.copying import copying_notes
from gradesite.grades.report import PartReport
from tests.support import site

NAME = "Trying Teacher"


@pytest.fixture
def trial(course, client):
    """A trial task with a marked submission, beside the tasks of a class of two."""
    assignment = site.unprinted_tasks(course)[0].part.assignment
    student = Student.everyone.create(course=course, name=NAME, is_trial=True)
    issue_tasks(assignment, [student])
    issued = student.tasks.get()
    client.post(issued.get_absolute_url(), {"ratio": str(issued.task.key["ratio"])})
    site.do_waiting_jobs()
    assert student.grades.get().score > 0
    return issued


def test_it_is_on_no_page_and_in_no_mean_or_export(trial, staff, course):
    page = staff.get(trial.part.assignment.get_absolute_url())
    assert (page.context["totals"].median, page.context["totals"].students) == (None, 2)
    for end in ("students/", "gradebook/", "gradebook.csv"):
        text = staff.get(course.get_absolute_url() + end).text
        assert "Student 1" in text and NAME not in text
    assert PartReport(trial.part).count == 0


def test_it_is_in_none_of_the_apis_lists(trial, owner, course):
    api = site.with_token(owner, course)
    lists = f"courses/{course.pk}/students", f"assignments/{trial.part.assignment_id}/tasks"
    counts = [len(api.get(f"/api/v1/{path}").json()["items"]) for path in (*lists, "grades")]
    assert counts == [2, 2, 0]


@pytest.mark.parametrize(("is_trial", "notes"), [(True, 0), (False, 1)])
def test_it_gives_no_note_on_copying(trial, is_trial, notes):
    Marking.objects.update(wrong_values=IssuedTask.objects.first().telling_key)
    Student.everyone.filter(name=NAME).update(is_trial=is_trial)
    assert len(copying_notes(trial.part)) == notes


def test_it_is_not_printed(trial):
    start_batch(trial.part.assignment, site.SITE)
    assert set(Piece.objects.values_list("size", flat=True)) == {2}


def test_it_does_not_keep_its_assignment_from_being_deleted(trial):
    changes.delete_assignment(trial.part.assignment)
    assert not Assignment.objects.exists()


def test_its_page_says_so_and_needs_no_sign_in(trial, client):
    Assignment.objects.update(requires_sign_in=True)
    assert "counts nowhere" in client.get(trial.get_absolute_url()).text


def test_former_staff_can_join_the_class_beside_their_trial(trial, course):
    user = User.objects.create_user("former")
    Student.everyone.filter(name=NAME).update(user=user)
    join_class(course.students.first(), user)
    assert course.students.get(user=user).name == "Student 1"
