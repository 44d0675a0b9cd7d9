from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st

from gradesite.assignments.models import Assignment, IssuedTask, Submission
from gradesite.assignments.standing import Deadline
from gradesite.courses.models import Course
from gradesite.grades.models import Grade
from tests.support import site
from tests.support.cases import LAB_ANSWERS

HALF = dict(list(LAB_ANSWERS.items())[:10])


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def hours(count):
    return timezone.now() + timedelta(hours=count)


def grade():
    return Grade.objects.get(is_current=True).score


@pytest.fixture
def in_kyiv(assignment):
    Course.objects.update(time_zone="Europe/Kyiv")


@pytest.mark.parametrize(
    ("typed", "stored"),
    [("2027-03-27T12:00", "2027-03-27T10:00"), ("2027-03-28T12:00", "2027-03-28T09:00")],
)
def test_times_are_in_the_courses_zone_on_either_side_of_a_clock_change(
    client, staff, assignment, issued, in_kyiv, typed, stored
):
    site.change_rules(staff, assignment, due_at=typed)
    assert Assignment.objects.get().due_at == utc(stored)
    assert f"{typed[8:10]} March" in (page := client.get(issued.get_absolute_url()).text)
    assert ", 12:00 EE" in page


@pytest.mark.parametrize("typed", ["2027-03-28T03:30", "2027-10-31T03:30"])
def test_a_time_that_the_clock_skips_or_repeats_is_refused(staff, assignment, in_kyiv, typed):
    assert (
        "Europe/Kyiv; it may be ambiguous"
        in site.change_rules(staff, assignment, due_at=typed).text
    )


@pytest.mark.parametrize(
    ("received", "factor"),
    [
        ("2027-10-30T09:00:00", 1),
        ("2027-10-30T09:00:01", 0.9),
        ("2027-10-31T10:00:00", 0.9),
        ("2027-10-31T10:00:01", 0.8),
        ("2027-12-31T00:00:00", 0),
    ],
)
def test_the_day_of_25_hours_is_one_day_late(db, received, factor):
    assignment = Assignment(
        pk=0, course=Course(time_zone="Europe/Kyiv"), due_at=utc("2027-10-30T09:00")
    )
    assert Deadline(assignment, 0).late_factor(utc(received)) == factor


@pytest.mark.django_db
@given(
    st.integers(-3000, 20_000),
    st.integers(0, 3000),
    st.sampled_from(["2027-03-27T01:30", "2027-10-30T00:30"]),
)
def test_later_never_earns_more(minutes, more, due):
    deadline = Deadline(
        Assignment(pk=0, course=Course(time_zone="Europe/Kyiv"), due_at=utc(due)), 0
    )
    first, second = (
        deadline.late_factor(utc(due) + timedelta(minutes=m))
        for m in (minutes, minutes + more + 60)
    )
    assert 0 <= second <= first <= 1


def test_lateness_goes_by_arrival_and_not_by_marking(client, issued):
    Assignment.objects.update(due_at=hours(1))
    client.post(issued.get_absolute_url(), LAB_ANSWERS)
    Submission.objects.update(received_at=hours(-30))
    Assignment.objects.update(due_at=hours(-29))
    site.do_waiting_jobs()
    assert grade() == 1


def test_a_late_answer_is_penalised_and_an_extension_lifts_that(staff, assignment, issued, answer):
    Assignment.objects.update(due_at=hours(-30), late_until=hours(1))
    assert "With the late penalty: 80" in answer(LAB_ANSWERS)
    extension = {"action": "extend", "due_at": f"{hours(5):%Y-%m-%dT%H:%M}", "extra_attempts": 0}
    staff.post(f"{assignment.get_absolute_url()}students/{issued.student_id}/", extension)
    assert [g.score for g in Grade.objects.all()] == [0.8, 1]


def test_nothing_shows_before_the_opening_and_nothing_is_taken_after_the_close(
    client, issued, answer
):
    Assignment.objects.update(opens_at=hours(1), keys_released=True)
    for end in ("", "sheet.pdf", "key.pdf", "bench/"):
        assert client.get(issued.get_absolute_url() + end).status_code == 403
    Assignment.objects.update(opens_at=None, keys_released=False, due_at=hours(-1))
    assert "time for this task is up" in answer(LAB_ANSWERS)
    assert not Submission.objects.exists()


@pytest.mark.parametrize(("counted", "expected"), [("best", 1), ("last", 0.5)])
def test_best_or_last(answer, counted, expected):
    Assignment.objects.update(counted=counted)
    answer(LAB_ANSWERS)
    answer(HALF)
    assert grade() == expected


@pytest.mark.parametrize(
    ("release", "after_attempts", "after_time"),
    [("by-hand", 404, 404), ("when-closed", 404, 200), ("when-final", 200, 200)],
)
def test_when_keys_and_the_bench_open(client, issued, answer, release, after_attempts, after_time):
    def statuses():
        return [
            client.get(issued.get_absolute_url() + end).status_code for end in ("key.pdf", "bench/")
        ]

    Assignment.objects.update(key_release=release, attempts=1, due_at=hours(1))
    assert statuses() == [404, 404]
    answer(HALF)
    assert statuses() == [after_attempts, 200]
    Assignment.objects.update(due_at=hours(-1))
    assert statuses() == [after_time, 200]


def test_a_student_who_saw_the_key_cannot_answer_after_it_is_hidden(
    client, staff, assignment, issued, answer
):
    other = assignment.parts.get().tasks.last().get_absolute_url()
    Assignment.objects.update(keys_released=True)
    client.get(issued.get_absolute_url() + "?key")
    staff.get(other)
    Assignment.objects.update(keys_released=False)
    assert "takes no more" in answer(LAB_ANSWERS)
    assert "Score:" in answer(HALF, other)


def test_released_keys_wait_for_a_student_with_an_extension(client, assignment, issued, answer):
    Assignment.objects.update(keys_released=True, due_at=hours(-1), attempts=1)
    assignment.extensions.create(student=issued.student, due_at=hours(1), extra_attempts=1)
    assert client.get(issued.get_absolute_url() + "key.pdf").status_code == 404
    answer(HALF)
    assert "Score: 100" in answer(LAB_ANSWERS)


def test_practice_gives_fresh_tasks_and_keys_but_no_grade(client, issued, answer):
    assert client.post(issued.get_absolute_url() + "fresh/").status_code == 404
    Assignment.objects.update(is_practice=True, attempts=1)
    assert "<mn>400</mn>" not in client.get(issued.get_absolute_url()).text
    assert "<mn>400</mn>" in client.get(issued.get_absolute_url() + "?key").text
    answer(HALF)
    assert "Score: 100" in answer(LAB_ANSWERS)
    links = {client.post(issued.get_absolute_url() + "fresh/").url for _ in range(25)}
    assert len(links) == 25
    assert IssuedTask.objects.filter(student=issued.student).count() == 21
    assert not Grade.objects.exists()
