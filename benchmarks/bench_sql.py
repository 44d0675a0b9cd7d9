"""Each plain SQL statement against the ORM's query, on PostgreSQL.

It counts the processor time of our own process, and not the server's.
"""

import json
import os
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.measuring import Result, milliseconds_each
from tests.support.processes import Processes
from tests.support.services import Postgres

Query = Callable[[], object]
LEAST_GAIN = 2


def _queries() -> dict[str, tuple[Query, Query]]:
    """What is asked → in plain SQL, and through the ORM."""
    from django.db.models import BigIntegerField, F, FilteredRelation, Q
    from django.db.models.functions import Coalesce
    from django.utils import timezone

    from gradesite.assignments import drafts, issuing, loading
    from gradesite.assignments.models import Draft, IssuedTask, Part, Submission
    from gradesite.assignments.submissions import submit
    from gradesite.background import claims
    from gradesite.common import plain_rows, sql
    from gradesite.courses.models import Student
    from gradesite.grades import history
    from gradesite.grades.models import Grade
    from gradesite.lti import outbox
    from gradesite.lti.models import Context, Link, Registration
    from tests.support import site
    from tests.support.cases import LAB_ANSWERS

    assignment = site.lab_assignment(site.instructor())
    issued, other = assignment.parts.get().tasks.all()
    student, sent = issued.student_id, submit(issued, LAB_ANSWERS).pk
    site.do_waiting_jobs()
    Draft.objects.create(task=issued, edits={"ratio": ["1", 1]})
    context = Context.objects.create(
        registration=Registration.objects.create(), course=assignment.course
    )
    context.links.create(assignment=assignment, line_item="https://lms.example/item")
    tasks = IssuedTask.with_replaced.defer("content", "telling_key")
    linked = tasks.select_related("part__assignment__course", "student")
    to_mark = Submission.objects.select_related("task__part__assignment").defer("task__content")

    def attempts() -> object:
        own = FilteredRelation("tasks", condition=Q(tasks__student=student))
        marking = "sent__marking__"
        sent = FilteredRelation(
            "own__submissions", condition=Q(own__submissions__is_corrected=False)
        )
        place = Coalesce("sent__first_entry", "sent__id", output_field=BigIntegerField())
        parts = assignment.parts.annotate(own=own, sent=sent).order_by(place)
        return list(parts.values_list("pk", F(marking + "score") * F(marking + "late_factor")))

    def lock() -> None:
        row = Student.objects.filter(pk=student).order_by()
        list(row.select_for_update(no_key=True).values_list("pk"))

    def claim() -> bool:
        row = claims.unclaimed(Submission.objects.filter(pk=sent)).filter(tries__lt=5)
        return bool(row.update(heartbeat=timezone.now(), tries=F("tries") + 1))

    def is_taken() -> bool:
        same = tasks.filter(part=issued.part_id, fingerprint=issued.fingerprint)
        return same.filter(Q(round=0) | Q(replaced_at__isnull=False)).exists()

    new = Submission(task=other, answers=LAB_ANSWERS)

    def insert(store: Callable[[Submission], object]) -> bool:
        new.pk = None
        store(new)
        return new.pk is not None

    def link() -> object:
        graded = Link.objects.filter(assignment=assignment.pk).exclude(line_item="")
        return list(graded.values_list("pk"))

    return {
        "a link's task": (
            lambda: loading.task_by_code(issued.token),
            lambda: linked.get(token=issued.token),
        ),
        "its submissions": (
            lambda: loading.submissions_of(issued.pk, marked=True),
            lambda: list(Submission.objects.filter(task=issued.pk).select_related("marking")),
        ),
        "its draft": (
            lambda: json.loads(sql.rows(drafts.READ, issued.pk)[0][0]),
            lambda: Draft.objects.get(task=issued.pk).edits,
        ),
        "a submission to mark": (
            lambda: loading.submission_to_mark(sent),
            lambda: to_mark.get(pk=sent),
        ),
        "a claim": (lambda: claims.claim_job(Submission, sent), claim),
        "a student's attempts": (
            lambda: sql.rows(history.ATTEMPTS, student, assignment.pk),
            attempts,
        ),
        "their current grade": (
            lambda: history.stored_grade(assignment.pk, student),
            lambda: Grade.objects.get(assignment=assignment.pk, student=student, is_current=True),
        ),
        "locking a row": (lambda: history.lock_student(student), lock),
        "an assignment's grade column": (lambda: sql.rows(outbox.GRADED_LINK, assignment.pk), link),
        "a taken fingerprint": (
            lambda: bool(sql.rows(issuing.TAKEN, issued.part_id, issued.fingerprint)),
            is_taken,
        ),
        "selecting": (
            lambda: plain_rows.select(Part, assignment=assignment.pk),
            lambda: list(Part.objects.filter(assignment=assignment.pk)),
        ),
        "updating": (
            lambda: plain_rows.update(Submission, {"id": sent, "state": "done"}, error=""),
            lambda: Submission.objects.filter(pk=sent, state="done").update(error=""),
        ),
        "inserting": (lambda: insert(plain_rows.insert), lambda: insert(Submission.save)),
    }


def _compare() -> Iterator[Result]:
    import django
    from django.core.management import call_command
    from django.db import connection, transaction

    django.setup()
    call_command("migrate", verbosity=0)
    rounds = [range(200)] * 5
    for name, (plain, orm) in _queries().items():
        with transaction.atomic():
            if plain() != orm() or plain() == []:
                raise AssertionError(f"{name}: the two queries must find the same rows")
            ours, theirs = (milliseconds_each(lambda _, q=q: q(), rounds) for q in (plain, orm))
        yield Result(f"plain SQL, {name}", ours, "the ORM", theirs, "times faster", LEAST_GAIN)
    connection.close()


def run() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        postgres = Postgres(Processes(Path(folder)))
        os.environ["GRADESITE_TEST_SITE_ON"] = postgres.url
        os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
        try:
            yield from _compare()
        finally:
            postgres.remove()
            del os.environ["GRADESITE_TEST_SITE_ON"], os.environ["DJANGO_SETTINGS_MODULE"]
