"""Keeping each student's grade in step with their markings, and its history with it."""

from collections import defaultdict
from collections.abc import Iterable

from django.db import transaction
from django.dispatch import Signal

from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment
from gradesite.assignments.standing import counting
from gradesite.common import plain_rows, sql
from gradesite.courses.models import Student
from gradesite.grades.models import Grade

grade_changed = Signal()
"""Sent with `grade`, inside the transaction that stores it."""


def lock_student(student_id: int) -> None:
    """Whoever writes a student's markings or grades holds this first, so none is missed."""
    sql.lock(Student._meta.db_table, student_id)


def lock_students(course_id: int) -> list[Student]:
    """Whoever moves a class's deadline holds them all before looking for late work. A worker has
    then either stored its marking, or will read the new time."""
    return list(Student.everyone.filter(course=course_id).select_for_update(no_key=True))


def earned_from(
    assignment: Assignment, parts: int, attempts: Iterable[tuple[int, float]]
) -> float | None:
    """The mean over the exercises, from (part id, what was earned) in the order of submission."""
    by_part = defaultdict(list)
    for part_id, earned in attempts:
        by_part[part_id].append(earned)
    return (
        sum(counting(assignment, own) or 0 for own in by_part.values()) / parts if by_part else None
    )


ATTEMPTS = """
    SELECT part.id, marking.score * marking.late_factor FROM assignments_part part
    LEFT JOIN assignments_issuedtask task ON task.part_id = part.id AND task.student_id = %s
    LEFT JOIN assignments_submission submission ON submission.task_id = task.id
        AND NOT submission.is_corrected
    LEFT JOIN assignments_marking marking ON marking.id = submission.marking_id
    WHERE part.assignment_id = %s
    ORDER BY COALESCE(submission.first_entry, submission.id)"""
_GRADE = plain_rows.Columns(Grade, "grade")
_CURRENT = f"""SELECT {_GRADE} FROM grades_grade grade
    WHERE assignment_id = %s AND student_id = %s AND is_current"""


def stored_grade(assignment_id: int, student_id: int) -> Grade | None:
    """The student's current grade, if they have one."""
    found = sql.rows(_CURRENT, assignment_id, student_id)
    return _GRADE.take(iter(found[0])) if found else None


def _current(assignment: Assignment, student_id: int) -> Grade:
    grade = stored_grade(assignment.pk, student_id) or Grade(student_id=student_id)
    grade.assignment = assignment
    return grade


def _supersede(grade: Grade, **changes: object) -> Grade:
    if grade.pk:
        plain_rows.update(Grade, {"id": grade.pk}, is_current=False)
    kept = {"earned": grade.earned, "override": grade.override}
    new = Grade(assignment=grade.assignment, student_id=grade.student_id, **kept | changes)
    plain_rows.insert(new)
    grade_changed.send(Grade, grade=new)
    return new


def update_grade(
    assignment: Assignment, student_id: int, cause: str, by: User | None = None
) -> None:
    """Call it in a transaction that holds the student's lock. An override stays as it is."""
    if assignment.is_practice:
        return
    found = sql.rows(ATTEMPTS, student_id, assignment.pk)
    attempts = [(part, earned) for part, earned in found if earned is not None]
    earned = earned_from(assignment, len({part for part, _ in found}), attempts)
    grade = _current(assignment, student_id)
    if earned != grade.earned:
        _supersede(grade, earned=earned, cause=cause, by=by)


@transaction.atomic
def update_all_grades(assignment: Assignment) -> None:
    graded = assignment.grades.filter(is_current=True).order_by("student")
    for student_id in list(graded.values_list("student", flat=True)):
        lock_student(student_id)
        update_grade(assignment, student_id, Grade.Cause.EXERCISES)


def reissue_grades(students: Iterable[Student]) -> None:
    """Tell their grades anew: while they were withdrawn, no platform or program heard of any."""
    grades = Grade.objects.filter(student__in=students, is_current=True)
    for grade in grades.select_related("assignment"):
        _supersede(grade, cause=Grade.Cause.RESTORED)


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
