"""Keeping grades in step with changes to their assignments."""

from django.dispatch import receiver

from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment
from gradesite.assignments.signals import deadline_changed, parts_changed, students_restored
from gradesite.courses.models import Student
from gradesite.grades.history import reissue_grades, update_all_grades
from gradesite.grades.regrading import reapply_deadline


@receiver(parts_changed)
def follow_parts(assignment: Assignment, **_: object) -> None:
    update_all_grades(assignment)


@receiver(students_restored)
def follow_restoring(students: list[Student], **_: object) -> None:
    reissue_grades(students)


@receiver(deadline_changed)
def follow_deadline(assignment: Assignment, student_id: int, by: User | None, **_: object) -> None:
    reapply_deadline(assignment, student_id, by)
