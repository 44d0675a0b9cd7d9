"""The plain SQL of a student's requests finds and stores just what the ORM would."""

from datetime import timedelta
from decimal import Decimal
from itertools import product

import pytest
from django.db import connection, transaction
from django.utils import timezone

from gradesite.assignments import loading
from gradesite.assignments.models import Extension, IssuedTask, Part, Submission
from gradesite.background import claims
from gradesite.common import plain_rows, sql
from tests.support import site
from tests.support.cases import LAB_ANSWERS

AWKWARD = {"ratio": "%s ' \\ \x00 \ud83d Ґ"}


@pytest.fixture
def tasks(course):
    rules = {"due_at": timezone.now(), "tight_tolerance": Decimal("0.07"), "is_lab": True}
    return site.unprinted_tasks(course, late_penalty=100, instructions="Ґ %s", **rules)


def facts(row, without=()):
    """As text, which also tells 1 from True and 0.1 from 0.10."""
    fields = [field.attname for field in row._meta.concrete_fields if field.name not in without]
    return {name: repr(getattr(row, name)) for name in fields}


def rules_of(issued):
    rows = issued.part, issued.part.assignment, issued.part.assignment.course, issued.student
    return [facts(issued, without=("content", "telling_key")), *map(facts, rows)]


def test_a_link_gives_its_task_and_rules_in_one_query(tasks, django_assert_num_queries):
    for issued in IssuedTask.objects.all():
        expected, whole, term = rules_of(issued), issued.task, issued.student.term_token
        with django_assert_num_queries(2):
            for found in (
                loading.task_by_code(issued.token),
                loading.task_by_term_link(term, issued.pk),
            ):
                assert (rules_of(found), found.task) == (expected, whole)


def test_a_term_link_opens_no_classmates_task(tasks):
    assert loading.task_by_term_link(tasks[0].student.term_token, tasks[1].pk) is None


def test_a_new_row_is_stored_and_read_as_the_orm_does_it(tasks):
    now = timezone.now()
    values = {"task": tasks[0], "answers": AWKWARD, "language": "uk"}
    values |= dict.fromkeys(("received_at", "due_at", "enqueued_at"), now)
    plain, usual = plain_rows.insert(Submission(**values)), Submission.objects.create(**values)
    plain, usual = Submission.objects.get(pk=plain.pk), Submission.objects.get(pk=usual.pk)
    assert facts(plain, without=["id"]) == facts(usual, without=["id"])
    assert facts(loading.submission_to_mark(plain.pk)) == facts(plain)
    assert Submission.objects.filter(received_at=now).count() == 2


def test_a_row_is_stored_where_the_database_returns_no_id(tasks, monkeypatch):
    monkeypatch.setattr(
        connection.features, "can_return_columns_from_insert", connection.vendor != "sqlite"
    )
    assert plain_rows.insert(Submission(task=tasks[0], answers={})) == Submission.objects.get()


@pytest.mark.parametrize("marked", [False, True])
def test_a_tasks_submissions_come_in_the_order_of_their_places(tasks, marked):
    first = Submission.objects.create(task=tasks[0], answers=LAB_ANSWERS, language="en")
    Submission.objects.create(task=tasks[1], answers=LAB_ANSWERS, language="en")
    site.do_waiting_jobs()
    Submission.objects.create(task=tasks[0], answers={})
    Submission.objects.create(task=tasks[0], answers={}, first_entry=first.pk)

    def described(submissions):
        return [(facts(one), one.marking and facts(one.marking)) for one in submissions]

    found = loading.submissions_of(tasks[0].pk, marked)
    assert described(found) == described(tasks[0].submissions.all())
    assert [one.pk - first.pk for one in found] == [0, 3, 2]


def test_selecting_and_updating_go_by_every_condition(tasks):
    assignment = tasks[0].part.assignment
    own, other = (Extension.objects.create(assignment=assignment, student=t.student) for t in tasks)
    whose = {"assignment": assignment.pk, "student": own.student_id}
    assert plain_rows.update(Extension, whose, due_at=assignment.due_at) == 1
    assert [one.due_at for one in Extension.objects.order_by("pk")] == [assignment.due_at, None]
    assert plain_rows.select(Extension, **whose) == [own]
    assert plain_rows.select(Extension, assignment=assignment.pk) == [own, other]


def test_the_plain_claim_takes_the_same_rows_as_the_usual_one(tasks):
    now, row = timezone.now(), Submission.objects.all()
    pk = Submission.objects.create(task=tasks[0], answers={}).pk
    beats = None, now - timedelta(seconds=5), now - timedelta(seconds=16)
    taken = 0
    for state, heartbeat, tries in product(Submission.State.values, beats, (0, 4, 5)):
        found = []
        for claim in (
            lambda: claims.claim_job(Submission, pk),
            lambda: claims.run_claimed(row, list),
        ):
            row.update(state=state, heartbeat=heartbeat, tries=tries)
            claim()
            found.append((row.get().tries, row.filter(heartbeat__gte=now).exists()))
        assert found[0] == found[1], (state, heartbeat, tries)
        taken += found[0][1]
    assert taken == 4


@pytest.mark.parametrize("is_on", [True, False])
def test_only_postgresql_prepares_and_only_plain_statements(db, settings, is_on):
    settings.PREPARES_STATEMENTS = is_on
    statement = f"SELECT count(*) + %s FROM assignments_part WHERE {is_on} = {is_on}"
    for number in range(7):
        assert sql.rows(statement, number) == [(number,)]
        assert not Part.objects.filter(seed="never prepared").exists()
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT statement FROM pg_prepared_statements")
            prepared = [text for (text,) in cursor.fetchall()]
        assert (statement.replace("%s", "$1") in prepared) == is_on
        assert not any('"assignments_part"."seed"' in text for text in prepared)


@pytest.mark.django_db(transaction=True)
def test_a_change_that_may_be_lost_never_weakens_a_transaction(tasks):
    def waits_for_the_disk():
        return connection.vendor != "postgresql" or sql.rows("SHOW synchronous_commit") == [("on",)]

    change = "UPDATE assignments_part SET level = %s"
    assert sql.changed_rows(change, 1, may_be_lost=True) == 1 and waits_for_the_disk()
    with transaction.atomic():
        assert sql.changed_rows(change, 3, may_be_lost=True) == 1 and waits_for_the_disk()
    assert Part.objects.get().level == 3
