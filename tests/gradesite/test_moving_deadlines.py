"""A deadline that moves while a worker is marking."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection, transaction
from django.utils import timezone

from gradesite.assignments.batches import start_batch
from gradesite.assignments.submissions import submit
from gradesite.grades import marking, regrading
from gradesite.grades.models import Grade
from gradesite.grades.rule_changes import change_rules, regrade_at_once
from tests.support import site
from tests.support.cases import LAB_ANSWERS

DAY = timedelta(days=1)


@pytest.fixture
def late(owner):
    now, course = timezone.now(), site.course_of(owner, students=1)
    (issued,) = site.unprinted_tasks(course, due_at=now - DAY / 2, late_until=now + 2 * DAY)
    return submit(issued, LAB_ANSWERS)


@pytest.fixture
def move_before_the_lock(monkeypatch, late, owner):
    def move(module):
        def once(student_id):
            monkeypatch.undo()
            change_rules(late.task.part.assignment, {"due_at": timezone.now() + DAY}, owner)

        monkeypatch.setattr(module, "lock_student", once)

    return move


def test_an_answer_that_is_being_marked_gets_the_new_deadline(move_before_the_lock):
    move_before_the_lock(marking)
    site.do_waiting_jobs()
    assert Grade.objects.get(is_current=True).earned == 1


def test_a_regrade_under_way_does_not_put_the_penalty_back(move_before_the_lock, late, owner):
    site.do_waiting_jobs()
    regrade_at_once(late.task.part.assignment, owner)
    move_before_the_lock(regrading)
    site.do_waiting_jobs()
    assert Grade.objects.get(is_current=True).earned == 1


if connection.vendor == "postgresql":  # SQLite has one writer at a time.

    @pytest.mark.django_db(transaction=True)
    def test_printing_anew_holds_up_no_grade(monkeypatch):
        """Else extending several students deadlocks with a worker that holds the next one."""
        for module in ("submissions", "batches"):
            monkeypatch.setattr(f"gradesite.assignments.{module}.enqueue", lambda *_: None)
        (issued,) = site.unprinted_tasks(site.course_of(site.instructor(), students=1))
        submission = submit(issued, LAB_ANSWERS)

        def work():
            try:
                connection.cursor().execute("SET lock_timeout = '1s'")
                marking.mark_submission(submission.pk)
            finally:
                connection.close()

        with transaction.atomic(), ThreadPoolExecutor() as worker:
            start_batch(issued.part.assignment, site.SITE)
            worker.submit(work).result()
        assert Grade.objects.get().earned == 1
