"""Taking students out of a class, and bringing them back. Their work and grades stay."""

from collections.abc import Iterable

from django.db import transaction

from gradesite.assignments.batches import refresh_course
from gradesite.assignments.signals import students_restored
from gradesite.courses.models import Course, Student


@transaction.atomic
def withdraw_students(course: Course, students: Iterable[Student]) -> list[Student]:
    """Return those who were still in the class. The files are printed anew without them."""
    withdrawn = set_withdrawn(course, students, True)
    if withdrawn:
        refresh_course(course)
    return withdrawn


@transaction.atomic
def restore_students(course: Course, students: Iterable[Student]) -> list[Student]:
    """Return those who had been withdrawn. They get the tasks that were set meanwhile."""
    restored = set_withdrawn(course, students, False)
    if restored:
        refresh_course(course)
    return restored


@transaction.atomic
def set_withdrawn(course: Course, students: Iterable[Student], is_withdrawn: bool) -> list[Student]:
    """Return those who changed. This is for a caller who starts the course's batches itself."""
    own = {student.pk: student for student in students if student.course_id == course.pk}
    rows = Student.with_withdrawn.filter(pk__in=own, is_withdrawn=not is_withdrawn)
    changed = [own[pk] for pk in rows.values_list("pk", flat=True)]
    rows.update(is_withdrawn=is_withdrawn)
    for student in own.values():
        student.is_withdrawn = is_withdrawn
    if changed and not is_withdrawn:
        students_restored.send(Student, students=changed)
    return changed
