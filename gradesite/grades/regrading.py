"""Marking stored submissions again under today's rules and keys."""

import hashlib
from collections.abc import Callable, Sequence

from django.db import transaction
from django.db.models import QuerySet
from django.forms.models import model_to_dict

from exercises.language.i18n import InputError, Text
from exercises.marking.marks import Marks
from gradesite.accounts.models import User
from gradesite.assignments.availability import postponed_if_unavailable
from gradesite.assignments.models import Assignment, KeyCorrection, Marking, Submission
from gradesite.assignments.standing import Deadline
from gradesite.background.claims import finish, run_claimed
from gradesite.background.queues import enqueue
from gradesite.grades.history import earned_from, lock_student, update_grade
from gradesite.grades.marking import marks_for, new_marking, replace_marking, with_retries
from gradesite.grades.models import Grade, Regrade

MARKING_RULES = (
    "tolerance",
    "tight_tolerance",
    "wide_tolerance",
    "follow_through_credit",
    "wrong_sign_credit",
    "due_at",
    "late_penalty",
    "counted",
)

Marker = Callable[[Sequence[Submission]], list[Marks]]
"""One student's submissions → the marks of each."""


def rules_digest(assignment: Assignment) -> str:
    """Changes with anything that a regrade depends on."""
    stored = Assignment.objects.get(pk=assignment.pk)
    facts = (
        model_to_dict(stored, MARKING_RULES),
        list(stored.parts.values_list("pk", "weights")),
        KeyCorrection.objects.filter(task__part__assignment=stored).count(),
    )
    # Left out while they are not in use, so that previews from before they existed still hold.
    retries = "" if stored.retry_credit == 100 else str(stored.retry_credit)
    groups = repr(sorted(stored.group_times.items())) if stored.group_times else ""
    return hashlib.sha256((repr(facts) + retries + groups).encode()).hexdigest()


@transaction.atomic
def preview_regrade(assignment: Assignment, by: User) -> Regrade:
    assignment.regrades.filter(confirmed=False).delete()
    regrade = assignment.regrades.create(by=by, rules=rules_digest(assignment))
    enqueue("regrade", regrade.pk, "documents")
    return regrade


@transaction.atomic
def confirm_regrade(regrade: Regrade) -> None:
    if regrade.rules != rules_digest(regrade.assignment):
        raise InputError(Text("The rules have changed since this preview. Start a new one."))
    previewed = Regrade.objects.filter(pk=regrade.pk, confirmed=False, state=Regrade.State.DONE)
    if previewed.update(
        confirmed=True, state=Regrade.State.WAITING, tries=0, heartbeat=None, progress=0
    ):
        enqueue("regrade", regrade.pk, "documents")


def _marked(assignment: Assignment) -> QuerySet[Submission]:
    attempts = Submission.objects.filter(task__part__assignment=assignment, is_corrected=False)
    return attempts.exclude(marking=None)


def _marked_anew(submissions: Sequence[Submission]) -> list[Marks]:
    alone = {submission: marks_for(submission) for submission in submissions}
    return [with_retries(submission, marks, alone) for submission, marks in alone.items()]


def _as_marked(submissions: Sequence[Submission]) -> list[Marks]:
    return [s.marking.marks if s.marking else marks_for(s) for s in submissions]


def _remarked(assignment: Assignment, student_id: int, marker: Marker) -> list[Marking]:
    own = _marked(assignment).filter(task__student=student_id)
    submissions = list(own.select_related("marking", "task__part__assignment__course"))
    if not submissions:
        return []
    # By the times as they are now: they may have moved since a long regrade began.
    deadline = Deadline(submissions[0].task.part.assignment, student_id)
    return [
        new_marking(submission, marks, deadline)
        for submission, marks in zip(submissions, marker(submissions), strict=True)
    ]


def _apply(
    assignment: Assignment,
    student_id: int,
    marker: Marker,
    cause: str,
    by: User | None,
) -> None:
    with transaction.atomic():
        lock_student(student_id)
        for new in _remarked(assignment, student_id, marker):
            old = new.submission.marking
            if not old or (old.content, old.late_factor) != (new.content, new.late_factor):
                replace_marking(new)
        update_grade(assignment, student_id, cause, by)


def reapply_deadline(assignment: Assignment, student_id: int, by: User | None) -> None:
    """After a due time has moved: the same marks, with lateness worked out anew."""
    _apply(assignment, student_id, _as_marked, Grade.Cause.EXTENSION, by)


def run_regrade(regrade_id: int) -> None:
    row = Regrade.objects.filter(pk=regrade_id)

    @postponed_if_unavailable(row)
    def work() -> None:
        regrade = row.select_related("assignment__course").first()
        if regrade is None:
            return
        assignment = regrade.assignment
        before = dict(assignment.grades.filter(is_current=True).values_list("student", "earned"))
        students = sorted(set(_marked(assignment).values_list("task__student", flat=True)))
        changes, parts = [], assignment.parts.count()
        for index, student_id in enumerate(students):
            if index % 10 == 0 and not row.update(progress=index / len(students)):
                return
            if regrade.confirmed:
                _apply(assignment, student_id, _marked_anew, Grade.Cause.REGRADE, regrade.by)
                continue
            markings = _remarked(assignment, student_id, _marked_anew)
            after = earned_from(
                assignment, parts, ((m.submission.task.part_id, m.earned) for m in markings)
            )
            if after != before.get(student_id):
                changes.append((student_id, before.get(student_id), after))
        same_run = row.filter(confirmed=regrade.confirmed)
        finish(same_run, progress=1, changes=regrade.changes if regrade.confirmed else changes)

    run_claimed(row, work, is_long=True)
