"""What the task's page tells a student of where they stand."""

import pytest

from gradesite.accounts.models import User
from gradesite.assignments.models import IssuedTask, Submission
from gradesite.courses.models import Student
from gradesite.grades.history import override_grade
from tests.support import site
from tests.support.cases import LAB_ANSWERS
from tests.support.student_pages import second_part, send


@pytest.mark.parametrize("headers", [{}, {"HX-Request": "true"}])
def test_an_override_takes_the_place_of_the_score(client, owner, student, new_task, headers):
    issued = new_task()
    send(client, issued.get_absolute_url(), {"ratio": "400"})
    override_grade(issued.part.assignment, student.pk, 0.75, "", owner)
    page = client.get(issued.get_absolute_url(), headers=headers).text
    assert "Grade: 75\xa0%" in page
    assert "Score:" not in page


def test_full_marks_lead_on_to_the_next_part(client, new_task):
    issued = new_task()
    following = second_part(issued).get_absolute_url()
    send(client, issued.get_absolute_url(), LAB_ANSWERS)
    page = client.get(issued.get_absolute_url()).text
    assert "Every answer is right." in page
    assert f'onward" href="{following}"' in page


@pytest.mark.parametrize(("counted", "is_done"), [("best", True), ("last", False)])
def test_full_marks_last_while_that_attempt_counts(client, student, new_link, counted, is_done):
    link = new_link(counted=counted)
    send(client, link, LAB_ANSWERS)
    send(client, link, {"ratio": "7"})
    assert ("Every answer is right." in client.get(student.term_path).text) == is_done


def test_the_instructors_instructions_stay_text(client, new_link):
    page = client.get(new_link(instructions="Use <b>\nChapter 3")).text
    assert "Use &lt;b&gt;<br>Chapter 3" in page


def test_a_paper_attempt_is_shown_as_entered_by_staff(client, student, new_link):
    link = new_link()
    send(client, link, {"ratio": "7"})
    Submission.objects.update(is_on_paper=True)
    assert "Staff entered these answers" in client.get(link).text
    assert "entered by staff" in client.get(student.term_path).text


def test_archived_practice_gives_no_fresh_task(client, new_link):
    client.post(new_link(is_practice=True, is_archived=True) + "fresh/")
    assert IssuedTask.objects.count() == 1


def test_a_signed_in_students_home_shows_the_same_work(client, student, new_link):
    link, user = new_link(requires_sign_in=True), User.objects.create_user("student")
    Student.objects.update(user=user)
    signed_in = site.signed_in(user)
    send(signed_in, link, LAB_ANSWERS)
    page = signed_in.get("/").text
    assert "Full marks" in page
    assert f"{link}picture.svg" in page
