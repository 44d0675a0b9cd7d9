"""Changing an assignment's rules, with what that means for its grades and its students."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from django.db import transaction
from django.utils import timezone

from gradesite.accounts.models import User
from gradesite.assignments.batches import refresh
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.extensions import locked_out_students
from gradesite.assignments.models import Assignment, Part, Submission
from gradesite.background.queues import enqueue
from gradesite.common import sql
from gradesite.courses.models import Student
from gradesite.grades.history import lock_students
from gradesite.grades.regrading import MARKING_RULES, reapply_deadline, rules_digest

_DUE_TIMES = {"due_at", "group_times"}
_OTHER_MARKING_RULES = {*MARKING_RULES, "retry_credit"} - _DUE_TIMES
_NOT_PRINTED = {
    "points",
    "is_archived",
    "keys_released",
    "opens_at",
    "requires_sign_in",
    "offers_example",
}
_REOPENING = {*_DUE_TIMES, "late_until", "attempts", "keys_released", "is_archived"}


@dataclass(frozen=True)
class Outcome:
    assignment: Assignment
    needs_regrade: bool
    """Marks were given under rules that have now changed. They stay until a regrade."""
    locked_out: list[Student]
    """Those whom new times or attempts would let in, had they not seen the answers."""


@transaction.atomic
def change_rules(
    assignment: Assignment, values: Mapping[str, Any], by: User, reweighed: Sequence[Part] = ()
) -> Outcome:
    """Store new values of the assignment's fields, and the weights of the `reweighed` parts.

    A later due time lifts late penalties at once. Whatever else changes marks waits for a regrade.
    """
    sql.lock(Assignment._meta.db_table, assignment.pk)
    before = Assignment.objects.select_related("course").get(pk=assignment.pk)
    after = copy(before)
    for name, value in values.items():
        setattr(after, name, value)
    if after.is_lab != before.is_lab:
        after.lab_changes = [*before.lab_changes, timezone.now().isoformat()]
    after.full_clean()
    after.save()
    fields = (field.attname for field in Assignment._meta.concrete_fields)
    changed = {name for name in fields if getattr(before, name) != getattr(after, name)}
    has_new_weights = _save_weights(after, reweighed)
    needs_regrade = has_new_weights or bool(changed & _OTHER_MARKING_RULES)
    if changed & _DUE_TIMES:
        less_late, later = _lateness_changes(before, after)
        needs_regrade |= bool(later)
        # Working a grade out anew would also apply these two, which staff have yet to confirm.
        if not changed & {"late_penalty", "counted"}:
            for student_id in sorted(less_late):
                reapply_deadline(after, student_id, by)
    if has_new_weights or changed - _NOT_PRINTED:
        refresh(after)
    return Outcome(
        after,
        needs_regrade and after.grades.exists(),
        locked_out_students(after) if changed & _REOPENING else [],
    )


def regrade_at_once(assignment: Assignment, by: User) -> None:
    """Start a regrade that is confirmed beforehand, and so has no preview."""
    regrade = assignment.regrades.create(by=by, rules=rules_digest(assignment), confirmed=True)
    enqueue("regrade", regrade.pk, "documents")


def _save_weights(assignment: Assignment, parts: Sequence[Part]) -> bool:
    """Return whether any changed."""

    def exact(weights: Mapping[str, str]) -> dict[str, Fraction]:
        return {name: Fraction(weight) for name, weight in weights.items() if Fraction(weight) != 1}

    stored = dict(assignment.parts.values_list("pk", "weights"))
    changed = [part for part in parts if exact(part.weights) != exact(stored[part.pk])]
    for part in changed:
        part.check_weights()
        part.save(update_fields=["weights"])
    return bool(changed)


def _lateness_changes(before: Assignment, after: Assignment) -> tuple[set[int], set[int]]:
    """The ids of the students whose work is now less late, and of those whose work is later."""
    students = lock_students(after.course_id)
    old, new = (Deadline.of_all([rules], students) for rules in (before, after))
    sent = Submission.objects.filter(task__part__assignment=after)
    less_late, later = set(), set()
    timed = sent.filter(is_never_late=False, is_corrected=False)
    for student_id, received_at in timed.values_list("task__student", "received_at"):
        key = after.pk, student_id
        more_days = new[key].days_late(received_at) - old[key].days_late(received_at)
        if more_days < 0:
            less_late.add(student_id)
        elif more_days > 0:
            later.add(student_id)
    return less_late, later
