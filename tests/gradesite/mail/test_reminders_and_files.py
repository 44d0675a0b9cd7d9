"""Reminders, and the files that stand in for mail."""

import csv
from datetime import UTC, datetime
from io import BytesIO

import openpyxl
import pytest

from exercises.testing.pdfs import page_texts
from gradesite.assignments.models import Assignment
from gradesite.courses.models import Course
from gradesite.grades.history import override_grade
from gradesite.mail.models import Letter
from tests.support import site
from tests.support.pdfs import scanned_links


@pytest.fixture
def tasks(course):
    """Due at noon in Kyiv on Monday 5 January 2099. The second student has two days more."""
    Course.objects.update(time_zone="Europe/Kyiv")
    tasks = site.unprinted_tasks(course, due_at=datetime(2099, 1, 5, 10, tzinfo=UTC))
    later = datetime(2099, 1, 7, 10, tzinfo=UTC)
    tasks[1].student.extensions.create(assignment=tasks[1].part.assignment, due_at=later)
    return tasks


@pytest.fixture
def remind(staff, tasks):
    def remind(by):
        ids = [issued.student_id for issued in tasks]
        return staff.post(
            f"/assignments/{tasks[0].part.assignment_id}/remind/", {"student": ids, "by": by}
        )

    return remind


def test_a_reminder_has_the_students_own_deadline(mailbox, remind, deliver):
    remind("mail"), deliver()
    first, second = (message.get_content() for message in mailbox.messages)
    assert "Monday 5 January 2099, 12:00 EET" in first
    assert "Wednesday 7 January 2099, 12:00 EET" in second


def test_it_is_offered_for_those_with_neither_answers_nor_a_grade(staff, tasks, client, owner):
    assignment = tasks[0].part.assignment
    client.post(tasks[0].get_absolute_url(), {"ratio": "1"})
    override_grade(assignment, tasks[2].student_id, 1, "Oral", owner)
    page = staff.get(f"/assignments/{assignment.pk}/remind/")
    assert page.context["students"] == [tasks[1].student]


def test_those_whose_time_is_up_are_named_and_not_reminded(mailbox, remind):
    Assignment.objects.update(due_at=datetime(2020, 1, 1, tzinfo=UTC))
    assert "Student 1" in remind("").text.partition("Cannot answer now")[2]
    remind("mail")
    assert Letter.objects.get().student.name == "Student 2"


def test_a_reminder_of_what_was_archived_meanwhile_is_dropped(mailbox, remind, deliver):
    remind("mail")
    Assignment.objects.update(is_archived=True)
    deliver()
    assert mailbox.messages == [] and not Letter.objects.exists()


def test_without_a_server_the_files_are_offered_and_nothing_is_queued(send_links):
    page = send_links().text
    assert "Mail-merge file" in page and "Print cards" in page and "Send by mail" not in page
    assert not Letter.objects.exists()


def test_the_merge_file_has_each_link_and_deadline(remind, tasks):
    rows = list(openpyxl.load_workbook(BytesIO(remind("xlsx").content)).active.values)
    assert dict(zip(rows[0], rows[2], strict=True)) == {
        "Name": "Student 2",
        "ID": "002",
        "Group": "A",
        "Email": "s2@example.edu",
        "Link": site.SITE + tasks[1].student.term_path,
        "Assignment": "Gear lab",
        "Deadline": "Wednesday 7 January 2099, 12:00 EET",
    }


def test_a_name_is_no_formula_in_the_merge_file(course, send_links):
    course.students.update(name="=1+1")
    rows = csv.DictReader(send_links(by="csv").content.decode("utf-8-sig").splitlines())
    assert [row["Name"] for row in rows] == ["'=1+1"] * 3


def test_every_card_has_a_name_and_a_code_that_scans(owner, staff):
    course = site.course_of(owner, 11)
    course.students.filter(external_id="001").update(name="Пример " * 20)
    content = staff.get(f"/courses/{course.pk}/cards.pdf").content
    assert sorted(scanned_links(content)) == sorted(
        site.SITE + s.term_path for s in course.students.all()
    )
    first, second = page_texts(content)
    assert "Student 11" in first and "Пример" in second


def test_cards_for_a_selection_have_nobody_else(course, staff):
    student = course.students.last()
    content = staff.post(f"/courses/{course.pk}/cards.pdf", {"student": student.pk}).content
    assert scanned_links(content) == [site.SITE + student.term_path]
