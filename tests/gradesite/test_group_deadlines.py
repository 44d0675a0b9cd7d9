"""A group's own times, and lateness when a deadline or a student's group changes."""

from datetime import UTC, datetime, timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st

from exercises.files.rosters.students import Student as Listed
from exercises.testing.pdfs import page_texts
from gradesite.assignments.changes import copy_assignment, enrol
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment, GroupDeadline, IssuedTask
from gradesite.assignments.printing import sheet_download
from gradesite.assignments.submissions import submit
from gradesite.courses.models import Course, Student
from gradesite.grades.models import Grade
from gradesite.grades.regrading import rules_digest
from gradesite.grades.rule_changes import change_rules
from tests.support import site
from tests.support.cases import LAB_ANSWERS

DUE, DAY = datetime(2027, 5, 10, 12, tzinfo=UTC), timedelta(days=1)


def deadline(own, group="A", zone="UTC", **rules):
    """Of a student with no extension, where group A has its `own` times."""
    rules = {"opens_at": DUE - 7 * DAY, "due_at": DUE, "late_until": DUE + 2 * DAY} | rules
    assignment = Assignment(
        pk=0, course=Course(time_zone=zone), group_deadlines=[GroupDeadline("A", *own)], **rules
    )
    found = Deadline.of(assignment, Student(pk=0, group=group))
    vars(found)["extension"] = None
    return found


@pytest.mark.parametrize(
    ("group", "own", "days"),
    [
        ("A", [DUE + 3 * DAY], [-7, 3, 5]),
        ("A", [DUE - 8 * DAY], [-15, -8, -6]),
        ("A", [DUE + 3 * DAY, DUE + 2 * DAY], [2, 3, 5]),
        ("B", [DUE + 3 * DAY], [-7, 0, 2]),
        ("", [DUE + 3 * DAY], [-7, 0, 2]),
    ],
)
def test_a_groups_opening_and_late_window_follow_its_due_time(group, own, days):
    times = deadline(own, group)
    assert [times.opens_at, times.due_at, times.closes_at] == [DUE + n * DAY for n in days]


@given(st.integers(-100_000, 100_000))
def test_every_group_opens_before_it_is_due_and_has_the_same_late_window(minutes):
    times = deadline([DUE + timedelta(minutes=minutes)])
    assert times.due_at - times.opens_at >= 7 * DAY
    assert times.closes_at - times.due_at == 2 * DAY


def test_a_late_window_over_a_clock_change_ends_at_the_same_hour_of_the_day():
    times = deadline([datetime(2027, 10, 30, 9, tzinfo=UTC)], zone="Europe/Kyiv")
    assert times.closes_at == datetime(2027, 11, 1, 10, tzinfo=UTC)


def test_a_group_may_have_a_deadline_where_the_class_has_none():
    assert deadline([DUE], due_at=None, late_until=None).late_factor(DUE + DAY) == 0.9


@pytest.mark.parametrize(
    ("group", "days", "shown"), [("A", 5, False), ("A", 6, True), ("B", 0, True)]
)
def test_released_keys_wait_for_the_end_of_a_groups_late_window(group, days, shown):
    times = deadline([DUE + 3 * DAY], group, keys_released=True)
    assert times.keys_are_released(DUE + days * DAY) == shown


def test_a_group_cannot_be_due_before_it_opens():
    with pytest.raises(ValidationError, match="group A"):
        deadline([DUE, DUE + DAY]).assignment.clean()


@pytest.fixture
def late(course):
    """Student 1, of group A, has answered rightly a day late."""
    now = timezone.now()
    issued = site.unprinted_tasks(course, due_at=now - DAY / 2, late_until=now + DAY)[0]
    submit(issued, LAB_ANSWERS)
    site.do_waiting_jobs()
    return issued.part.assignment


def scores():
    return [grade.score for grade in Grade.objects.all()]


def for_group(name, days):
    return {"group_deadlines": [GroupDeadline(name, timezone.now() + days * DAY)]}


def test_a_later_deadline_for_the_class_lifts_the_penalty_at_once(owner, late):
    outcome = change_rules(late, {"due_at": timezone.now() + DAY / 2}, owner)
    assert (scores(), outcome.needs_regrade) == ([0.9, 1], False)


@pytest.mark.parametrize(("group", "expected"), [("A", [0.9, 1]), ("B", [0.9])])
def test_a_later_deadline_for_a_group_lifts_its_own_penalties(owner, late, group, expected):
    change_rules(late, for_group(group, 1), owner)
    assert scores() == expected


def test_an_earlier_deadline_for_a_group_waits_for_a_regrade(owner, late):
    outcome = change_rules(late, for_group("A", -2.5), owner)
    assert (scores(), outcome.needs_regrade) == ([0.9], True)


def test_a_groups_deadline_outdates_a_regrades_preview(owner, late):
    before = rules_digest(late)
    change_rules(late, for_group("A", -2.5), owner)
    assert rules_digest(late) != before


def test_lateness_follows_a_student_into_another_group(owner, late):
    change_rules(late, for_group("B", 1), owner)
    enrol(late.course, [Listed("Student 1", "001", "B")])
    assert scores() == [0.9, 1]


def test_a_copy_has_no_deadlines_for_last_terms_groups(owner, late):
    change_rules(late, for_group("A", 1), owner)
    assert copy_assignment(late, late.course, DAY, None).group_deadlines == []


def test_the_rules_page_sets_a_groups_deadline_and_keeps_it_when_not_sent(staff, late):
    (group,) = staff.get(f"{late.get_absolute_url()}rules/").context["groups"]
    site.change_rules(staff, late, **{group["due_at"].html_name: "2027-05-10T12:00"})
    site.change_rules(staff, late, title="Renamed")
    stored = Assignment.objects.get()
    assert (stored.title, stored.group_deadlines) == ("Renamed", [GroupDeadline("A", DUE)])


def test_a_sheet_has_the_students_own_due_time_and_the_instructions_as_text(course):
    site.unprinted_tasks(
        course,
        due_at=DUE,
        group_deadlines=[GroupDeadline("A", DUE + DAY)],
        instructions="Bring a <b>ruler</b>.\r\n\r\n\tRoom 5",
    )
    text = " ".join(page_texts(sheet_download(IssuedTask.objects.first(), "").getvalue()))
    assert all(words in text for words in ("Tuesday 11 May", "a <b>ruler</b>.", "Room 5"))
