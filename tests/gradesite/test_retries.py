"""The retry rule on the site: in any order of marking, and through regrades."""

from datetime import timedelta

import pytest

from exercises.testing.pdfs import page_texts
from gradesite.assignments.changes import copy_course, mark_again
from gradesite.assignments.models import Assignment, Submission
from gradesite.assignments.submissions import submit
from gradesite.grades.marking import mark_submission
from gradesite.grades.models import Grade, Regrade
from gradesite.grades.regrading import confirm_regrade, preview_regrade, reapply_deadline
from tests.support import site
from tests.support.cases import LAB_ANSWERS

MISSED = LAB_ANSWERS | {"mobility": "2"}
RULE = "loses 50 % of its credit"


@pytest.fixture
def set_task(owner):
    return lambda **rules: site.unprinted_tasks(site.course_of(owner, 1), **rules)[0]


def credit(submission):
    return Submission.objects.get(pk=submission.pk).marking.marks.credits["mobility"]


def missed_then_right(issued):
    return submit(issued, MISSED), submit(issued, LAB_ANSWERS)


def retried(issued):
    second = missed_then_right(issued)[1]
    site.do_waiting_jobs()
    return second


def regrade(assignment, owner):
    preview_regrade(assignment, owner)
    site.do_waiting_jobs()
    confirm_regrade(Regrade.objects.last())
    site.do_waiting_jobs()


@pytest.mark.parametrize("counted", ["best", "last"])
@pytest.mark.parametrize("order", [1, -1], ids=["in order", "out of order"])
def test_a_retried_count_earns_half_whichever_is_marked_first(set_task, counted, order):
    issued = set_task(counted=counted)
    both = missed_then_right(issued)
    for submission in both[::order]:
        mark_submission(submission.pk)
    share = issued.task.step["mobility"].weight / sum(step.weight for step in issued.task.steps)
    assert credit(both[1]) == 0.5
    assert Grade.objects.get(is_current=True).earned == pytest.approx(float(1 - share / 2))


def test_a_submission_that_lay_set_aside_is_no_try_even_once_it_is_marked(set_task, owner):
    issued = set_task()
    submit(issued, MISSED)
    Submission.objects.update(state=Submission.State.SET_ASIDE)
    second = submit(issued, LAB_ANSWERS)
    site.do_waiting_jobs()
    mark_again(issued)
    site.do_waiting_jobs()
    regrade(issued.part.assignment, owner)
    assert (Submission.objects.filter(marking=None).count(), credit(second)) == (0, 1)


def test_a_submission_that_was_revived_in_time_is_a_try(set_task):
    issued = set_task()
    submit(issued, MISSED)
    Submission.objects.update(state=Submission.State.SET_ASIDE)
    mark_again(issued)
    second = submit(issued, LAB_ANSWERS)
    site.do_waiting_jobs()
    assert credit(second) == 0.5


@pytest.mark.parametrize(("before", "after"), [(100, 25), (50, 100), (50, 50)])
def test_a_regrade_applies_todays_rule(set_task, owner, before, after):
    issued = set_task(retry_credit=before)
    second = retried(issued)
    Assignment.objects.update(retry_credit=after)
    regrade(issued.part.assignment, owner)
    assert credit(second) == after / 100


def test_changing_the_rule_offers_a_regrade(set_task, staff):
    issued = set_task()
    retried(issued)
    response = site.change_rules(staff, issued.part.assignment, retry_credit="100")
    assert response.url.endswith("/regrade/")


def test_an_extension_leaves_the_cut(set_task, owner):
    issued = set_task()
    second = retried(issued)
    reapply_deadline(issued.part.assignment, issued.student_id, owner)
    assert credit(second) == 0.5


def test_practice_neither_cuts_nor_mentions_it(set_task, client):
    issued = set_task(is_practice=True)
    assert credit(retried(issued)) == 1
    assert RULE not in client.get(issued.get_absolute_url()).text


def test_the_page_and_the_sheet_state_the_rule_beforehand(set_task, client):
    link = set_task().get_absolute_url()
    assert RULE in client.get(link).text
    assert RULE in " ".join(page_texts(client.get(f"{link}sheet.pdf").content))


@pytest.mark.parametrize(("feedback", "told"), [("verdicts", True), ("score", False)])
def test_the_cut_is_explained_unless_verdicts_are_hidden(set_task, client, feedback, told):
    issued = set_task(feedback=feedback)
    assert credit(retried(issued)) == 0.5
    assert ("found by retrying" in client.get(issued.get_absolute_url()).text) == told


@pytest.mark.parametrize(("given", "stored"), [({}, 50), ({"retry_credit": 100}, 100)])
def test_the_api_sets_the_rule(owner, course, given, stored):
    api = site.with_token(owner, course, may_write=True)
    body = {"parts": [{"exercise": "gear-train"}]} | given
    made = api.post(f"/api/v1/courses/{course.pk}/assignments", body).json()
    assert made["retry_credit"] == Assignment.objects.get().retry_credit == stored


def test_a_copied_course_keeps_the_rule(set_task, owner):
    course = set_task(retry_credit=70).part.assignment.course
    copy = copy_course(course, owner, "Next term", timedelta(0), site.SITE)
    assert copy.assignments.get().retry_credit == 70
