"""A corrected paper takes the place of the mistyped entry, which stays only as history."""

import json

import pytest

from gradesite.assignments.models import Assignment
from gradesite.assignments.paper.entering import Paper, enter_paper
from gradesite.assignments.standing import Standing
from gradesite.assignments.submissions import submit
from gradesite.grades.marking import mark_submission
from gradesite.grades.models import Grade
from gradesite.grades.privacy import export_student
from gradesite.grades.regrading import preview_regrade
from gradesite.grades.report import PartReport
from tests.support import site
from tests.support.cases import LAB_ANSWERS

ONE_RIGHT = {"mobility": LAB_ANSWERS["mobility"]}


@pytest.fixture
def issued(owner, equal_weights):
    return site.unprinted_tasks(site.course_of(owner, students=1), attempts=2)[0]


@pytest.fixture
def enter(issued, owner):
    def enter(answers, marked=True):
        assert enter_paper(Paper(Standing.of(issued), dict(answers)), owner)
        if marked:
            site.do_waiting_jobs()
        return issued.submissions.latest("pk")

    return enter


def answer_online(issued, answers):
    mark_submission(submit(issued, answers).pk)


def grade():
    return Grade.objects.get(is_current=True).earned


def test_a_mistyped_entry_that_scored_more_counts_nowhere(enter, issued, owner):
    enter(LAB_ANSWERS), enter(ONE_RIGHT)
    regrade = preview_regrade(issued.part.assignment, owner)
    site.do_waiting_jobs()
    regrade.refresh_from_db()
    scores = grade(), Standing.of(issued).score, PartReport(issued.part).mean
    assert (scores, regrade.changes) == (pytest.approx((0.05,) * 3), [])


def test_nor_does_one_that_is_marked_after_its_correction(enter):
    mistyped, right = enter(LAB_ANSWERS, marked=False), enter(ONE_RIGHT, marked=False)
    mark_submission(right.pk), mark_submission(mistyped.pk)
    assert grade() == pytest.approx(0.05)


def test_a_correction_uses_no_attempt(enter, issued):
    enter({"ratio": "4"}), enter({"ratio": "40"}), enter({"ratio": "400"})
    assert Standing.of(issued).attempts_left == 1


def test_a_correction_does_not_become_the_last_attempt(enter, issued):
    Assignment.objects.update(counted="last")
    enter({"ratio": "4"}), answer_online(issued, LAB_ANSWERS), enter({"ratio": "40"})
    assert grade() == 1


def test_a_typo_of_staffs_is_not_held_against_a_later_attempt(enter, issued):
    enter({"mobility": "11"}), answer_online(issued, LAB_ANSWERS)
    assert grade() < 1
    enter(ONE_RIGHT)
    assert grade() == 1


def test_the_mistyped_entry_stays_in_the_history(enter, issued, staff, owner):
    mistyped = enter({"ratio": "4321"})
    enter({"ratio": "400"})
    page = staff.get(f"/tasks/{issued.pk}/?submission={mistyped.pk}")
    assert "4321" in page.text and "corrected since" in page.text
    exported = json.loads(export_student(issued.student, True))["tasks"][0]["submissions"]
    assert [one.get("corrected_since") for one in exported] == [True, None]
    caller = site.with_token(owner, issued.student.course)
    listed = caller.get(f"/api/v1/tasks/{issued.pk}/submissions").json()["items"]
    assert [one["is_corrected"] for one in listed] == [True, False]
