"""What a course's page and its card say of the assignments."""

from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from gradesite.assignments.models import Assignment, GroupDeadline
from gradesite.courses.models import Course
from gradesite.grades.history import override_grade
from gradesite.pages.courses.cards import course_cards
from gradesite.pages.courses.outline import Outline, state_of
from tests.support import site
from tests.support.cases import LAB_ANSWERS


def in_days(days):
    return timezone.now() + timedelta(days=days)


@pytest.mark.parametrize(
    ("days", "rules", "words"),
    [
        ({}, {}, "Under way"),
        ({}, {"keys_released": True}, "Closed"),
        ({}, {"is_practice": True}, "Practice"),
        ({"due_at": 5}, {"is_archived": True}, "Archived"),
        ({"due_at": 5}, {}, "Due in 5 days"),
        ({"opens_at": 1, "due_at": 5}, {}, "Opens"),
        ({"due_at": -1, "late_until": 1}, {}, "Taking late work"),
        ({"due_at": -2, "late_until": -1}, {}, "Closed"),
    ],
)
def test_an_assignments_state(days, rules, words):
    times = {name: in_days(count) for name, count in days.items()}
    assignment = Assignment(course=Course(), **times, **rules)
    assert state_of(assignment, {""}, timezone.now()).words.startswith(words)


def test_an_assignment_is_due_while_one_group_has_time():
    later = [GroupDeadline("B", in_days(4))]
    assignment = Assignment(course=Course(), due_at=in_days(-1), group_deadlines=later)
    assert state_of(assignment, {"A", "B"}, timezone.now()).words == "Due in 4 days"


def test_progress_counts_each_student_once_and_the_mean_follows_overrides(
    owner, assignment, answer
):
    answer({"ratio": "1"})
    answer(LAB_ANSWERS)
    override_grade(assignment, assignment.course.students.last().pk, 0.5, "Oral", owner)
    (entry,) = Outline(assignment.course).current
    assert (entry.handed_in, entry.mean) == (1, 0.75)


def test_a_withdrawn_student_is_not_counted(assignment, issued, answer):
    answer(LAB_ANSWERS)
    assignment.course.students.filter(pk=issued.student_id).update(is_withdrawn=True)
    outline = Outline(assignment.course)
    assert (outline.students, outline.current[0].handed_in, outline.current[0].mean) == (1, 0, None)


def test_an_archived_assignment_is_set_apart(assignment):
    Assignment.objects.update(is_archived=True)
    outline, (card,) = Outline(assignment.course), course_cards(Course.objects.all())
    assert (len(outline.current), len(outline.archived), card.assignments) == (0, 1, 0)


def test_what_is_due_soonest_comes_first_and_what_is_closed_last(course):
    for title, days in (("Closed", -1), ("Undated", None), ("Later", 9), ("Sooner", 2)):
        course.assignments.create(title=title, due_at=days and in_days(days))
    titles = [entry.assignment.title for entry in Outline(course).current]
    assert titles == ["Sooner", "Later", "Undated", "Closed"]


def test_an_empty_course_says_what_to_do_next(owner, staff):
    page = staff.get(site.course_of(owner, students=0).get_absolute_url()).text
    assert "Paste their names" in page


def test_a_course_under_way_gives_no_first_steps(staff, assignment):
    assert "What to do next" not in staff.get(assignment.course.get_absolute_url()).text


def test_more_assignments_take_no_more_queries(staff, assignment):
    def queries():
        with CaptureQueriesContext(connection) as made:
            staff.get("/")
            staff.get(assignment.course.get_absolute_url())
        return len(made)

    before = queries()
    assignment.course.assignments.create(title="Next").parts.create(exercise="structure", level=1)
    assert queries() == before
