"""Each plain SQL statement against the ORM's query, on PostgreSQL.

A statement that misses its target should give way to the ORM.
"""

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

    from gradesite.assignments.submissions import submit
    from gradesite.common import sql
    from gradesite.courses.models import Student
    from gradesite.grades import history
    from gradesite.grades.models import Grade
    from gradesite.lti import outbox
    from gradesite.lti.models import Context, Link, Registration
    from tests.support import site
    from tests.support.cases import LAB_ANSWERS

    assignment = site.lab_assignment(site.instructor())
    issued = assignment.parts.get().tasks.first()
    student = issued.student_id
    submit(issued, LAB_ANSWERS)
    site.do_waiting_jobs()
    context = Context.objects.create(
        registration=Registration.objects.create(), course=assignment.course
    )
    context.links.create(assignment=assignment, line_item="https://lms.example/item")

    def attempts() -> object:
        own = FilteredRelation("tasks", condition=Q(tasks__student=student))
        marking = "sent__marking__"
        sent = FilteredRelation(
            "own__submissions", condition=Q(own__submissions__is_corrected=False)
        )
        place = Coalesce("sent__first_entry", "sent__id", output_field=BigIntegerField())
        parts = assignment.parts.annotate(own=own, sent=sent).order_by(place)
        return list(parts.values_list("pk", F(marking + "score") * F(marking + "late_factor")))

    def grade() -> object:
        current = Grade.objects.filter(assignment=assignment.pk, student=student, is_current=True)
        return list(current.order_by().values_list("pk", "earned", "override"))

    def lock() -> object:
        row = Student.objects.filter(pk=student).order_by()
        list(row.select_for_update(no_key=True).values_list("pk"))
        return None

    def link() -> object:
        graded = Link.objects.filter(assignment=assignment.pk).exclude(line_item="")
        return list(graded.values_list("pk"))

    return {
        "a student's attempts": (
            lambda: sql.rows(history.ATTEMPTS, student, assignment.pk),
            attempts,
        ),
        "their current grade": (lambda: sql.rows(history.CURRENT, assignment.pk, student), grade),
        "locking a row": (lambda: history.lock_student(student), lock),
        "an assignment's grade column": (lambda: sql.rows(outbox.GRADED_LINK, assignment.pk), link),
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
