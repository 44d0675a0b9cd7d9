"""What counts in the gradebook, and how much."""

import csv
from datetime import timedelta

import pytest
from django.utils import timezone

from gradesite.assignments.models import GroupDeadline
from gradesite.assignments.withdrawing import withdraw_students
from gradesite.grades.gradebook import Gradebook

PAST, FUTURE = timezone.now() - timedelta(days=1), timezone.now() + timedelta(days=365)


@pytest.fixture
def add(course):
    """An assignment, with the first student's score in it."""

    def add(score=None, **rules):
        assignment = course.assignments.create(**{"title": "Lab"} | rules)
        if score is not None:
            assignment.grades.create(student=course.students.first(), earned=score)
        return assignment

    return add


def means(course):
    return [line.mean for line in Gradebook(course).lines]


@pytest.mark.parametrize(
    "rules",
    [
        {},
        {"due_at": FUTURE},
        {"opens_at": FUTURE, "keys_released": True},
        {"due_at": PAST, "group_deadlines": [GroupDeadline("A", FUTURE)]},
        {"due_at": PAST, "is_archived": True},
        {"due_at": PAST, "is_practice": True},
        {"due_at": PAST, "points": 0},
    ],
)
def test_work_that_is_not_owed_leaves_the_mean_alone(course, add, rules):
    add(1)
    add(**rules)
    assert means(course) == [1, None]


@pytest.mark.parametrize("rules", [{"due_at": PAST}, {"keys_released": True}])
def test_missing_work_counts_as_zero(course, add, rules):
    add(1)
    add(**rules)
    assert means(course) == [0.5, 0]


def test_work_is_not_missing_for_a_student_with_an_extension(course, add):
    add(due_at=PAST).extensions.create(student=course.students.first(), due_at=FUTURE)
    assert means(course) == [None, 0]


@pytest.fixture
def weighed(staff, course, add):
    add(1, points=30)
    add(0.5, title="Quiz", points=10)
    add(title="Exam", points=60, due_at=FUTURE)

    def rows(query=""):
        content = staff.get(f"/courses/{course.pk}/gradebook.csv{query}").getvalue()
        return list(csv.reader(content.decode("utf-8-sig").splitlines()))

    return rows


def test_points_weigh_the_mean_and_follow_the_older_columns(weighed):
    header, first, _second = weighed()
    assert list(zip(header, first, strict=True))[3:] == [
        ("Lab, %", "100"),
        ("Quiz, %", "50"),
        ("Exam, %", ""),
        ("Mean, %", "87.5"),
        ("Lab, points out of 30", "30"),
        ("Quiz, points out of 10", "5"),
        ("Exam, points out of 60", ""),
        ("Points", "35"),
        ("Points possible so far", "40"),
    ]


def test_a_file_for_an_lms_is_in_the_assignments_points(weighed):
    assert [row[-3:] for row in weighed("?for=canvas")[1:3]] == [
        ["30", "10", "60"],
        ["30", "5", ""],
    ]


def test_a_withdrawn_student_has_no_line(course, add):
    add(1)
    withdraw_students(course, [course.students.first()])
    assert means(course) == [None]


def test_the_page_finds_those_with_missing_work(staff, course, add):
    add(1, due_at=PAST)
    page = staff.get(f"/courses/{course.pk}/gradebook/?work=missing")
    assert [line.student.name for line in page.context["table"].matching] == ["Student 2"]


def test_a_title_stays_text_in_the_pages_heading(staff, course, add):
    add(title="<b>Lab</b>")
    assert "<b>Lab" not in staff.get(f"/courses/{course.pk}/gradebook/").text
