"""Giving one student more time or attempts, and reopening a task whose answers they have seen."""

from collections.abc import Iterable

from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from exercises.language.i18n import InputError, Text
from gradesite.accounts.models import User
from gradesite.assignments.batches import issue_task, refresh
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment, Extension, IssuedTask
from gradesite.assignments.signals import deadline_changed
from gradesite.assignments.standing import Standing
from gradesite.common import sql
from gradesite.courses.models import Student, in_class


class Reopening(models.TextChoices):
    """What staff decide for a student who has seen the key or the bench."""

    FRESH = "fresh-task", _("Reopen with a fresh task")
    SAME = "same-task", _("Reopen the same task")
    NONE = "keep-locked", _("Keep it locked")


class Locked(InputError):
    """The student has seen the answers, and staff have not said whether to reopen."""


def standings_of(assignment: Assignment, student: Student | None = None) -> list[Standing]:
    """The standing of each current task of the class, or of one student, in three queries."""
    whose = models.Q(student=student) if student else in_class("student")
    return _standings(assignment, whose)


def standings_among(assignment: Assignment, students: Iterable[Student]) -> list[Standing]:
    return _standings(assignment, models.Q(student__in=students))


def locked_standings(assignment: Assignment) -> list[Standing]:
    """The standing of each of the class's tasks whose answers have been seen."""
    seen = _standings(assignment, in_class("student") & models.Q(key_seen=True))
    return [one for one in seen if one.is_locked]


def _standings(assignment: Assignment, which: models.Q) -> list[Standing]:
    tasks = IssuedTask.objects.filter(which, part__assignment=assignment)
    loaded = list(tasks.select_related("student", "part").defer("content", "telling_key"))
    for issued in loaded:
        issued.part.assignment = assignment
    return Standing.of_all(loaded)


def locked_out_students(assignment: Assignment) -> list[Student]:
    """Those who have time and attempts left, but have seen the answers."""
    locked = (one.issued.student for one in locked_standings(assignment) if one.is_locked_out)
    return list(dict.fromkeys(locked))


@transaction.atomic
def grant_extension(
    extension: Extension, by: User | None, reopening: Reopening | None = None
) -> list[Standing]:
    """Store it in place of the student's earlier one, and return how their tasks then stand.

    For a student who has seen the answers it raises `Locked`, unless `reopening` is given.
    It raises InputError if a reopened task would take no answers. Nothing is then stored.
    """
    assignment, student = extension.assignment, extension.student
    # The assignment before the student, in the order of every other change.
    sql.lock(Assignment._meta.db_table, assignment.pk)
    sql.lock(Student._meta.db_table, student.pk)
    due_before = Deadline.of(assignment, student).due_at
    given = {"due_at": extension.due_at, "extra_attempts": extension.extra_attempts}
    assignment.extensions.update_or_create(student=student, defaults=given)
    locked = [one for one in standings_of(assignment, student) if one.is_locked]
    if locked and reopening is None:
        raise Locked(Text("This student has seen the answers. Say whether to reopen the task."))
    is_reopened = locked and reopening != Reopening.NONE
    if is_reopened:
        _reopen(locked, with_fresh_tasks=reopening == Reopening.FRESH)
    deadline_changed.send(Extension, assignment=assignment, student_id=student.pk, by=by)
    if is_reopened or Deadline.of(assignment, student).due_at != due_before:
        refresh(assignment)
    return standings_of(assignment, student)


def _reopen(locked: list[Standing], with_fresh_tasks: bool) -> None:
    tasks = [one.issued for one in locked if one.is_locked_out]
    if not tasks:
        raise InputError(_why_not_reopened(locked[0]))
    for issued in tasks:
        if with_fresh_tasks:
            _replace(issued)
        else:
            IssuedTask.objects.filter(pk=issued.pk).update(key_seen=False)


def _why_not_reopened(standing: Standing) -> Text:
    if standing.assignment.is_archived or standing.issued.student.is_withdrawn:
        return Text("Nothing can be reopened in an archived assignment or for a withdrawn student.")
    if standing.attempts_left:
        return Text("The task would still be closed. Give a later due time too.")
    return Text("The task would still be closed. Give an extra attempt too.")


def _replace(issued: IssuedTask) -> None:
    own = IssuedTask.with_replaced.filter(part=issued.part, student=issued.student)
    count = own.count()
    own.filter(pk=issued.pk).update(round=count, replaced_at=timezone.now())
    issue_task(issued.part, issued.student, replaced=count)


def current_task(issued: IssuedTask) -> IssuedTask:
    """The task itself, or the fresh one that has taken its place."""
    if not issued.replaced_at:
        return issued
    return issued.part.tasks.get(student=issued.student_id, round=0)
