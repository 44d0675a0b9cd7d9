"""What a student may do and see, at the edges of each rule."""

from datetime import UTC, datetime, timedelta

import pytest

from gradesite.assignments.models import Assignment, IssuedTask, Marking, Submission
from gradesite.assignments.standing import Deadline, Standing

DUE = datetime(2027, 5, 10, 12, tzinfo=UTC)
SECOND, DAY = timedelta(seconds=1), timedelta(days=1)
NOT_OPEN, TIME_UP = "This task is not open yet.", "The time for this task is up."
USED_UP = "You have used all your attempts."
SHOWN = "The answers have been shown, so this task takes no more."


def sent(state=Submission.State.DONE, ratio="1", **fields):
    return Submission(state=state, answers={"ratio": ratio}, **fields)


@pytest.fixture
def standing(course):
    def standing(*submissions, now=DUE, extension=None, key_seen=False, **rules):
        assignment = Assignment.objects.create(course=course, **{"due_at": DUE} | rules)
        student = course.students.first()
        if extension is not None:
            assignment.extensions.create(student=student, **extension)
        deadline = Deadline(assignment, student.pk)
        return Standing(IssuedTask(key_seen=key_seen), deadline, list(submissions), now)

    return standing


@pytest.mark.parametrize(("now", "why"), [(DUE - DAY - SECOND, NOT_OPEN), (DUE - DAY, None)])
def test_a_task_opens_at_its_opening_time(standing, now, why):
    assert standing(now=now, opens_at=DUE - DAY).why_closed == why


@pytest.mark.parametrize("rules", [{"keys_released": True}, {"is_practice": True}, {}])
def test_neither_key_nor_bench_shows_before_the_opening(standing, rules):
    early = standing(now=DUE - 2 * DAY, opens_at=DUE - DAY, key_release="when-final", **rules)
    assert not early.may_see_key
    assert not early.may_use_bench


@pytest.mark.parametrize(
    ("rules", "last_moment"),
    [
        ({}, DUE),
        ({"late_until": DUE + DAY}, DUE + DAY),
        ({"extension": {"due_at": DUE + DAY}}, DUE + DAY),
        ({"extension": {"due_at": DUE - DAY}}, DUE),
        ({"extension": {"extra_attempts": 1}}, DUE),
        ({"extension": {"due_at": DUE + DAY}, "late_until": DUE + 2 * DAY}, DUE + 3 * DAY),
        ({"extension": {"due_at": DUE + 2 * DAY}, "late_until": DUE + DAY}, DUE + 3 * DAY),
    ],
)
def test_a_task_closes_just_after_the_latest_time_that_applies(standing, rules, last_moment):
    assert standing(now=last_moment, **rules).why_closed is None
    assert standing(now=last_moment + SECOND, **rules).why_closed == TIME_UP


def test_an_extension_sets_no_deadline_where_the_class_has_none(standing):
    assert standing(due_at=None, extension={"due_at": DUE - DAY}).why_closed is None


@pytest.mark.parametrize(("after", "is_late"), [(DAY, False), (DAY + SECOND, True)])
def test_lateness_begins_after_the_students_own_due_time(standing, after, is_late):
    assert standing(now=DUE + after, extension={"due_at": DUE + DAY}).is_late == is_late


def test_days_late_are_counted_from_the_students_own_due_time(standing):
    deadline = standing(extension={"due_at": DUE + 3 * DAY}).deadline
    assert deadline.late_factor(DUE + 4 * DAY + SECOND) == 0.8


@pytest.mark.parametrize(("used", "why"), [(4, None), (5, USED_UP), (6, USED_UP)])
def test_extra_attempts_add_to_the_usual_ones(standing, used, why):
    assert standing(*[sent()] * used, attempts=2, extension={"extra_attempts": 3}).why_closed == why


def test_lowering_the_attempts_below_those_used_closes_the_task(standing):
    assert standing(sent(), sent(), attempts=1).why_closed == USED_UP


@pytest.mark.parametrize(("used", "why"), [(99, None), (100, USED_UP)])
def test_a_practice_task_takes_a_hundred_attempts(standing, used, why):
    assert standing(*[sent()] * used, is_practice=True).why_closed == why


def test_a_submission_that_was_set_aside_costs_no_attempt(standing):
    assert standing(sent(Submission.State.SET_ASIDE), attempts=1).why_closed is None


def test_a_task_is_not_final_while_its_last_attempt_waits_to_be_marked(standing):
    waiting = standing(sent(), sent(Submission.State.WAITING), attempts=2, key_release="when-final")
    assert waiting.why_closed == USED_UP
    assert not (waiting.is_final or waiting.may_see_key or waiting.may_use_bench)


def test_a_task_is_final_once_its_last_attempt_is_marked(standing):
    assert standing(sent(), attempts=1, key_release="when-final").may_see_key


def test_the_key_stays_hidden_while_late_answers_are_taken(standing):
    late = standing(now=DUE + SECOND, late_until=DUE + DAY, key_release="when-closed")
    assert not late.may_see_key


@pytest.mark.parametrize(("after", "shown"), [(DAY, False), (DAY + SECOND, True)])
def test_released_keys_show_just_after_an_extension_ends(standing, after, shown):
    extended = standing(now=DUE + after, keys_released=True, extension={"due_at": DUE + DAY})
    assert extended.may_see_key == shown


def test_extra_attempts_alone_do_not_hold_released_keys_back(standing):
    assert standing(keys_released=True, extension={"extra_attempts": 1}).may_see_key


@pytest.mark.parametrize("shown", [{"keys_released": True}, {"key_seen": True}])
@pytest.mark.parametrize(("is_practice", "why"), [(False, SHOWN), (True, None)])
def test_showing_the_key_closes_a_task_unless_it_is_practice(standing, shown, is_practice, why):
    assert standing(is_practice=is_practice, **shown).why_closed == why


@pytest.mark.parametrize(
    ("counted", "typed", "repeats"),
    [
        ("best", "1", 1),
        ("best", " 3 ", 3),
        ("best", "0", None),
        ("best", "4", None),
        ("last", "1", None),
        ("last", "2", None),
        ("last", "3", 3),
    ],
)
def test_answers_repeat_an_attempt_only_if_it_can_still_count(standing, counted, typed, repeats):
    earlier = standing(*(sent(ratio=str(n), pk=n) for n in (1, 2, 3)), counted=counted)
    assert getattr(earlier.repeated_by({"ratio": typed}), "pk", None) == repeats


@pytest.mark.parametrize(("wanted", "found"), [(1001, 1001), (1002, 1002), (7, 1003), (None, 1003)])
def test_an_unknown_submission_gives_way_to_the_latest(standing, wanted, found):
    assert standing(*(sent(pk=pk) for pk in range(1001, 1004))).submission(wanted).pk == found


@pytest.mark.parametrize(("counted", "score"), [("best", 0.5), ("last", 0.25)])
def test_the_score_is_the_counting_attempts_after_its_penalty(standing, counted, score):
    markings = Marking(score=0.125), Marking(score=1, late_factor=0.5), Marking(score=0.25)
    attempts = *(sent(marking=marking) for marking in markings), sent(Submission.State.WAITING)
    assert standing(*attempts, counted=counted).score == score


@pytest.mark.parametrize(("release", "shown"), [("when-closed", True), ("when-final", False)])
def test_when_time_is_up_only_a_final_key_waits_for_the_marking(standing, release, shown):
    waiting = standing(sent(Submission.State.WAITING), now=DUE + SECOND, key_release=release)
    assert waiting.may_see_key == shown
