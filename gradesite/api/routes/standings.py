"""One student in one assignment: how they stand, their extension and their override."""

from typing import Any

from django.utils.translation import gettext as _
from ninja import Query, Router

from gradesite.api import change_schemas as schemas
from gradesite.api.guards import Call, assignment_of, once, student_of
from gradesite.api.problems import Problem
from gradesite.api.schemas import IdempotencyKey, Page, Paging, page_of
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.extensions import Reopening, grant_extension, standings_of
from gradesite.assignments.models import Assignment, Extension
from gradesite.courses.models import Student, in_class
from gradesite.grades.history import override_grade

router = Router(tags=["Assignments"])
_STUDENT = "/assignments/{int:assignment_id}/students/{int:student_id}"


def _extension(extension: Extension) -> schemas.Extension:
    return schemas.Extension(
        student=extension.student_id,
        due_at=extension.due_at,
        extra_attempts=extension.extra_attempts,
    )


def _standing(assignment: Assignment, student: Student) -> schemas.Standing:
    deadline = Deadline.of(assignment, student)
    grade = assignment.grades.filter(student=student, is_current=True).first()
    tasks = [
        schemas.TaskStanding(
            id=one.issued.pk,
            part=one.issued.part_id,
            attempts_left=one.attempts_left,
            is_locked=one.is_locked,
            why_closed=one.why_closed,
        )
        for one in standings_of(assignment, student)
    ]
    return schemas.Standing(
        assignment=assignment.pk,
        student=student.pk,
        opens_at=deadline.opens_at,
        due_at=deadline.due_at,
        closes_at=deadline.closes_at,
        extension=_extension(deadline.extension) if deadline.extension else None,
        tasks=tasks,
        score=grade.score if grade else None,
        overridden=grade is not None and grade.override is not None,
    )


@router.get("/assignments/{int:assignment_id}/extensions", response=Page[schemas.Extension])
def list_extensions(request: Call, assignment_id: int, paging: Query[Paging]) -> Any:
    given = assignment_of(request, assignment_id).extensions.filter(in_class("student"))
    return page_of(given, paging, _extension)


@router.get(_STUDENT, response=schemas.Standing)
def get_standing(request: Call, assignment_id: int, student_id: int) -> Any:
    assignment = assignment_of(request, assignment_id)
    return _standing(assignment, student_of(assignment.course, student_id))


@router.put(_STUDENT + "/extension", response=schemas.Standing)
def set_extension(
    request: Call,
    assignment_id: int,
    student_id: int,
    body: schemas.NewExtension,
    key: IdempotencyKey = None,
) -> Any:
    """For a student who has seen the answers, it gets 409 unless `reopening` is given.
    Attempts on a replaced task stay used, and their marks still count."""
    assignment = assignment_of(request, assignment_id)
    student = student_of(assignment.course, student_id)
    extension = Extension(
        assignment=assignment,
        student=student,
        due_at=body.due_at,
        extra_attempts=body.extra_attempts,
    )

    def grant() -> schemas.Standing:
        reopening = Reopening(body.reopening) if body.reopening else None
        grant_extension(extension, request.auth.user, reopening)
        return _standing(assignment, student)

    return once(request, key, 200, grant)


@router.put(_STUDENT + "/override", response=schemas.Standing, tags=["Grades"])
def set_override(
    request: Call,
    assignment_id: int,
    student_id: int,
    body: schemas.NewOverride,
    key: IdempotencyKey = None,
) -> Any:
    """The grade stays, whatever is submitted or regraded, until a null `score` takes it back."""
    assignment = assignment_of(request, assignment_id)
    student = student_of(assignment.course, student_id)
    if assignment.is_practice:
        raise Problem(409, _("Practice has no grade."))

    def override() -> schemas.Standing:
        override_grade(assignment, student.pk, body.score, body.reason, request.auth.user)
        return _standing(assignment, student)

    return once(request, key, 200, override)
