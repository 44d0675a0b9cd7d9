"""A withdrawn student keeps their work, counts nowhere, and can be brought back."""

import pytest

from gradesite.accounts.models import User
from gradesite.assignments.batches import start_batch
from gradesite.assignments.models import Piece, Submission
from gradesite.assignments.withdrawing import restore_students, withdraw_students
from gradesite.courses.models import Course, Student
from gradesite.courses.people import may_reset_password
from gradesite.grades.gradebook import Gradebook
from gradesite.grades.history import override_grade
from gradesite.grades.lms_files import LAYOUTS
from gradesite.grades.privacy import erase_student
from tests.gradesite.test_class_lists import save
from tests.support import site


@pytest.fixture
def student(course):
    return withdraw_students(course, course.students.all()[:1])[0]


@pytest.fixture
def task(course, owner):
    """The task of a withdrawn student, who has a grade of 80 %."""
    issued = site.unprinted_tasks(course)[0]
    override_grade(issued.part.assignment, issued.student_id, 0.8, "Oral", owner)
    withdraw_students(course, [issued.student])
    return issued


def test_they_are_in_no_export_until_they_are_brought_back(task, course):
    def exports():
        return [
            b"Student 1" in LAYOUTS[one].file(Gradebook(course)) for one in ("canvas", "moodle")
        ]

    assert exports() == [False, False]
    restore_students(course, [task.student])
    assert exports() == [True, True] and task.student.grades.get(is_current=True).score == 0.8


def test_their_link_takes_no_answers(task, client):
    client.post(task.get_absolute_url(), {"ratio": "1"})
    assert not Submission.objects.exists()


def test_batches_pass_them_over_until_they_are_brought_back(task, course):
    start_batch(task.part.assignment, site.SITE)
    assert set(Piece.objects.values_list("size", flat=True)) == {1}
    restore_students(course, [task.student])
    assert set(Piece.objects.values_list("size", flat=True)) == {2}


def test_their_answers_keep_the_course_from_being_deleted(task, staff, course):
    task.submissions.create(answers={"ratio": "1"}, language="en", received_at=course.created_at)
    staff.post(f"/courses/{course.pk}/settings/", {"action": "delete"})
    assert Course.objects.exists()


def test_a_student_of_another_course_is_left_alone(course, owner):
    assert withdraw_students(site.course_of(owner), course.students.all()) == []


def test_a_list_that_has_them_again_adds_nobody(student, staff, course):
    save(staff, course, "Name,ID,Group\nStudent 1,001,B")
    assert course.students_with_withdrawn.count() == 2
    assert Student.everyone.get(is_withdrawn=True).group == "B"


def test_a_list_that_has_them_again_can_bring_them_back(student, staff, course):
    assert len(save(staff, course, "Name,ID\nStudent 1,001", restore=student.pk)) == 2


@pytest.mark.parametrize("tick", ["withdraw", "withdraw_all"])
def test_an_import_withdraws_only_those_who_are_not_listed(staff, course, tick):
    ids = list(course.students.values_list("pk", flat=True))
    assert save(staff, course, "Name,ID\nStudent 1,001", **{tick: ids}) == [("Student 1", "001")]


def test_their_id_is_not_given_to_another(student, staff, course):
    page = f"/courses/{course.pk}/students/{course.students.get().pk}/"
    sent = {"action": "save", "name": "Student 2", "external_id": "001"}
    assert "Another student has this ID" in staff.post(page, sent).text


@pytest.fixture
def elsewhere(student):
    """The same account, in the class of another instructor."""
    user = User.objects.create_user("learner", password="a long password")
    Student.everyone.filter(pk=student.pk).update(user=user)
    return site.course_of(site.instructor("other"), 0).students.create(name="Student 1", user=user)


def test_another_course_cannot_take_over_their_account(elsewhere):
    assert not may_reset_password(User.objects.get(username="other"), elsewhere.user)


def test_their_account_outlives_an_erasure_in_another_course(elsewhere):
    erase_student(elsewhere)
    assert User.objects.filter(username="learner").exists()


def test_a_selection_is_withdrawn_and_brought_back_from_the_class_table(staff, course):
    page, chosen = f"/courses/{course.pk}/students/", {"student": course.students.first().pk}
    shown = staff.post(f"{page}withdraw/", chosen, follow=True).context
    assert (shown["table"].total, [one.name for one in shown["withdrawn"]]) == (1, ["Student 1"])
    shown = staff.post(f"{page}restore/", chosen, follow=True).context
    assert (shown["table"].total, shown["withdrawn"]) == (2, [])
