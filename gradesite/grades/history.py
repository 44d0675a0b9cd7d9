"""Keeping each student's grade in step with their markings, and its history with it."""

from collections import defaultdict
from collections.abc import Iterable

from django.db import transaction
from django.dispatch import Signal

from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment, Marking, Submission
from gradesite.assignments.standing import counting
from gradesite.courses.models import Student
from gradesite.grades.models import Grade

grade_changed = Signal()
"""Sent with `grade`, inside the transaction that stores it."""


def lock_student(student_id: int) -> None:
    """Whoever writes a student's markings or grades holds this first, so none is missed."""
    list(Student.objects.select_for_update(no_key=True).filter(pk=student_id).values_list("pk"))


def earned_from(assignment: Assignment, markings: Iterable[tuple[int, Marking]]) -> float | None:
    """The mean over the exercises, from (part id, marking) in the order of submission."""
    by_part = defaultdict(list)
    for part_id, marking in markings:
        by_part[part_id].append(marking)
    if not by_part:
        return None
    return (
        sum(counting(assignment, own) or 0 for own in by_part.values()) / assignment.parts.count()
    )


def _current(assignment: Assignment, student_id: int) -> Grade:
    found = assignment.grades.filter(student=student_id, is_current=True)
    return next(iter(found), Grade(assignment=assignment, student_id=student_id))


def _supersede(grade: Grade, **changes: object) -> Grade:
    if grade.pk:
        Grade.objects.filter(pk=grade.pk).update(is_current=False)
    kept = {"earned": grade.earned, "override": grade.override}
    new = Grade.objects.create(
        assignment=grade.assignment, student_id=grade.student_id, **kept | changes
    )
    grade_changed.send(Grade, grade=new)
    return new


def update_grade(
    assignment: Assignment, student_id: int, cause: str, by: User | None = None
) -> None:
    """Call it in a transaction that holds the student's lock. An override stays as it is."""
    if assignment.is_practice:
        return
    rows = Submission.objects.filter(
        task__student=student_id, task__part__assignment=assignment
    ).exclude(marking=None)
    found = rows.values_list("task__part", "marking__score", "marking__late_factor")
    earned = earned_from(
        assignment, ((part, Marking(score=s, late_factor=f)) for part, s, f in found)
    )
    grade = _current(assignment, student_id)
    if earned != grade.earned:
        _supersede(grade, earned=earned, cause=cause, by=by)


@transaction.atomic
def update_all_grades(assignment: Assignment) -> None:
    graded = assignment.grades.filter(is_current=True).order_by("student")
    for student_id in list(graded.values_list("student", flat=True)):
        lock_student(student_id)
        update_grade(assignment, student_id, Grade.Cause.EXERCISES)


@transaction.atomic
def override_grade(
    assignment: Assignment, student_id: int, score: float | None, reason: str, by: User
) -> Grade:
    """A score of None goes back to what the student earned."""
    lock_student(student_id)
    return _supersede(
        _current(assignment, student_id),
        override=score,
        cause=Grade.Cause.OVERRIDE,
        reason=reason,
        by=by,
    )
