"""A student who has seen the answers stays locked out until staff reopen the task."""

from datetime import timedelta

import pytest
from django.utils import timezone

from exercises.language.i18n import InputError
from exercises.testing.pdfs import page_texts
from gradesite.assignments.batches import make_piece, start_batch
from gradesite.assignments.extensions import Reopening, grant_extension, standings_of
from gradesite.assignments.models import Assignment, Extension, IssuedTask, Piece
from gradesite.assignments.standing import Standing
from gradesite.assignments.submissions import Closed, submit
from gradesite.grades.models import Grade
from gradesite.grades.privacy import export_student
from tests.support import site
from tests.support.cases import LAB_ANSWERS

HALF = dict(list(LAB_ANSWERS.items())[:10])


@pytest.fixture
def locked(course):
    """The task of a student who used their one attempt for half marks, and saw the key."""
    issued = site.unprinted_tasks(course, attempts=1)[0]
    submit(issued, HALF)
    site.do_waiting_jobs()
    IssuedTask.objects.filter(pk=issued.pk).update(key_seen=True)
    return IssuedTask.objects.get(pk=issued.pk)


def page_of(issued):
    return f"{issued.part.assignment.get_absolute_url()}students/{issued.student_id}/"


def extend(staff, issued, **fields):
    data = {"action": "extend", "extra_attempts": 1} | fields
    return staff.post(page_of(issued), data, follow=True).text


def reopen(issued, how, extra_attempts=1):
    assignment = Assignment.objects.get()
    given = Extension(assignment=assignment, student=issued.student, extra_attempts=extra_attempts)
    return grant_extension(given, None, how)[0]


def grade():
    return Grade.objects.get(is_current=True).score


def test_an_extra_attempt_is_not_stored_until_staff_decide_about_the_lock(staff, locked):
    assert "Nothing was saved" in extend(staff, locked)
    assert not Extension.objects.exists()


def test_an_extension_that_keeps_the_lock_says_so(staff, locked):
    assert "still cannot answer" in extend(staff, locked, reopening="keep-locked")
    assert standings_of(locked.part.assignment, locked.student)[0].is_locked_out


def test_an_extra_attempt_after_the_close_says_that_time_is_up(staff, course):
    issued = site.unprinted_tasks(course, due_at=timezone.now())[0]
    assert "still cannot answer. Time is up." in extend(staff, issued)


def test_the_same_task_can_be_reopened(locked):
    standing = reopen(locked, Reopening.SAME)
    assert (standing.issued, standing.why_closed) == (locked, None)


@pytest.mark.parametrize(
    ("rules", "extra", "cause"),
    [({}, 0, "extra attempt"), ({"keys_released": True}, 1, "later due time")],
)
def test_reopening_that_would_leave_the_task_closed_changes_nothing(locked, rules, extra, cause):
    Assignment.objects.update(**rules)
    with pytest.raises(InputError, match=cause):
        reopen(locked, Reopening.FRESH, extra)
    assert (Extension.objects.count(), IssuedTask.with_replaced.count()) == (0, 2)


def test_a_fresh_task_takes_the_old_ones_place_with_the_attempts_that_are_left(locked):
    standing = reopen(locked, Reopening.FRESH)
    fresh = locked.student.tasks.get()
    assert (standing.issued, fresh.round, Standing.of(fresh).attempts_left) == (fresh, 0, 1)
    assert fresh.fingerprint != locked.fingerprint


def test_a_second_fresh_task_differs_from_both_before_it(locked):
    reopen(locked, Reopening.FRESH)
    locked.student.tasks.update(key_seen=True)
    reopen(locked, Reopening.FRESH)
    own = IssuedTask.with_replaced.filter(student=locked.student)
    assert len({issued.fingerprint for issued in own}) == 3


def test_the_printed_sheets_follow_a_fresh_task(locked):
    start_batch(locked.part.assignment, site.SITE)
    fresh = reopen(locked, Reopening.FRESH).issued
    make_piece(Piece.objects.get(kind="issue").pk)
    make_piece(Piece.objects.get(kind="sheets").pk)
    text = " ".join(page_texts(bytes(Piece.objects.get(kind="sheets").content)))
    assert fresh.token in text and locked.token not in text


def test_a_replaced_task_takes_no_answers(locked):
    reopen(locked, Reopening.FRESH)
    with pytest.raises(Closed, match="replaced"):
        submit(IssuedTask.with_replaced.get(pk=locked.pk), LAB_ANSWERS)


@pytest.mark.parametrize(("counted", "expected"), [("best", 0.5), ("last", 0.05)])
def test_marks_on_a_replaced_task_count_like_any_earlier_attempt(locked, counted, expected):
    Assignment.objects.update(counted=counted)
    reopen(locked, Reopening.FRESH)
    assert grade() == 0.5
    fresh = locked.student.tasks.get()
    submit(fresh, {"ratio": LAB_ANSWERS["ratio"]})
    site.do_waiting_jobs()
    assert (grade(), Standing.of(fresh, marked=True).score) == (expected, expected)


def test_a_replaced_task_stays_in_the_history(staff, locked):
    reopen(locked, Reopening.FRESH)
    assert f"/tasks/{locked.pk}/?submission=" in staff.get(page_of(locked)).text
    assert staff.get(f"/tasks/{locked.pk}/").status_code == 200
    assert export_student(locked.student, for_staff=False).count(b'"exercise"') == 2


def test_new_rules_name_whom_they_leave_locked_out(staff, locked):
    after = site.change_rules(staff, locked.part.assignment, attempts=2)
    assert "until you reopen their tasks: Student 1." in staff.get(after.url).text


def test_moving_the_deadline_does_not_unlock(staff, locked):
    due_at = f"{timezone.now() + timedelta(days=1):%Y-%m-%dT%H:%M}"
    site.change_rules(staff, locked.part.assignment, attempts=2, due_at=due_at)
    assert standings_of(Assignment.objects.get(), locked.student)[0].is_locked_out


def test_a_classs_standings_take_three_queries(locked, django_assert_num_queries):
    assignment = Assignment.objects.select_related("course").get()
    with django_assert_num_queries(3):
        found = [(one.score, one.attempts_left, one.is_final) for one in standings_of(assignment)]
    assert found == [(0.5, 0, True), (None, 1, False)]
