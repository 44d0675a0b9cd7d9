from collections.abc import Iterable
from datetime import timedelta
from decimal import Decimal
from typing import Any, Literal

from django.http import Http404, HttpResponse
from django.urls import reverse
from django.utils import timezone
from ninja import Query, Router

from exercises.families import get_family
from exercises.generation import check_mechanism, check_steps, require_variable
from exercises.language.i18n import InputError
from exercises.marking.asking import read_patterns
from gradesite.api import schemas
from gradesite.api.change_schemas import AssignmentChange, ChangedAssignment
from gradesite.api.guards import Call, assignment_of, course_of, once, require_writing
from gradesite.api.problems import Problem
from gradesite.api.schemas import IdempotencyKey, Page, Paging, page_of
from gradesite.assignments.batches import progress_of, start_batch
from gradesite.assignments.changes import create_assignment
from gradesite.assignments.models import Assignment, Batch, GroupDeadline, Part
from gradesite.assignments.printing import printed_download
from gradesite.common.downloads import TYPES
from gradesite.common.requests import site_url
from gradesite.courses.models import in_class
from gradesite.grades.models import Grade
from gradesite.grades.rule_changes import change_rules, regrade_at_once

router = Router(tags=["Assignments"])

# A grade is stamped a moment before its transaction commits.
_COMMIT_LAG = timedelta(minutes=1)


def file_response(*extensions: str) -> dict[str, Any]:
    content = {
        TYPES[extension]: {"schema": {"type": "string", "format": "binary"}}
        for extension in extensions
    }
    return {"responses": {200: {"description": "OK", "content": content}}}


def _assignment(assignment: Assignment) -> schemas.Assignment:
    plain = {
        name: getattr(assignment, name)
        for name in schemas.Assignment.model_fields.keys() - {"course", "parts", "group_deadlines"}
    }
    parts = [
        schemas.Part.model_validate(part, from_attributes=True) for part in assignment.parts.all()
    ]
    groups = [schemas.GroupTimes(**vars(own)) for own in assignment.group_deadlines]
    return schemas.Assignment(
        course=assignment.course_id, parts=parts, group_deadlines=groups, **plain
    )


def _stored_rules(body: schemas.ChangeableRules, names: Iterable[str]) -> dict[str, Any]:
    """The named values of a request, as an assignment keeps them."""
    values = {name: getattr(body, name) for name in names}
    for name in values:
        if type(body).model_fields[name].annotation is float:
            values[name] = Decimal(f"{values[name]:.2f}")
    if "group_deadlines" in values:
        values["group_deadlines"] = [GroupDeadline(**dict(own)) for own in body.group_deadlines]
    return values


def _batch(call: Call, batch: Batch) -> schemas.Batch:
    progress = progress_of(batch)
    files = [
        {
            "kind": f.kind,
            "first": f.first,
            "last": f.last,
            "url": site_url(call)
            + reverse("api:get_file", args=[batch.assignment_id, f.kind, f.first]),
        }
        for f in progress.files
    ]
    state = "failed" if progress.failed else "running" if progress.running else "done"
    error = next((piece.error for piece in progress.failed), None)
    return schemas.Batch.model_validate(
        {"state": state, "progress": progress.share, "files": files, "error": error}
    )


@router.get("/courses/{int:course_id}/assignments", response=Page[schemas.Assignment])
def list_assignments(request: Call, course_id: int, paging: Query[Paging]) -> Any:
    return page_of(
        course_of(request, course_id).assignments.prefetch_related("parts"), paging, _assignment
    )


@router.post("/courses/{int:course_id}/assignments", response={201: schemas.Assignment})
def new_assignment(
    request: Call, course_id: int, body: schemas.NewAssignment, key: IdempotencyKey = None
) -> Any:
    """It has no tasks until its batch is started."""
    course = course_of(request, course_id)
    rules = _stored_rules(body, schemas.NewAssignment.model_fields.keys() - {"parts"})
    parts = [
        Part(**one.model_dump() | {"weights": {k: f"{w:.2f}" for k, w in one.weights.items()}})
        for one in body.parts
    ]
    for part in parts:
        try:
            get_family(part.exercise)
        except InputError as error:  # Here the name is the caller's fault, and not the site's.
            raise Problem(422, error.cause) from error
        if part.vary_teeth:
            require_variable(part.exercise, part.mechanism)
        if part.mechanism is not None:
            check_mechanism(part.exercise, part.level, part.mechanism)
        part.steps = list(read_patterns(part.steps))
        check_steps(
            part.exercise, part.level, part.steps, part.mechanism, vary_teeth=part.vary_teeth
        )
    return once(
        request,
        key,
        201,
        lambda: _assignment(create_assignment(Assignment(course=course, **rules), parts, None)),
    )


@router.get("/assignments/{int:assignment_id}", response=schemas.Assignment)
def get_assignment(request: Call, assignment_id: int) -> Any:
    return _assignment(assignment_of(request, assignment_id))


@router.patch("/assignments/{int:assignment_id}", response=ChangedAssignment)
def change_assignment(
    request: Call, assignment_id: int, body: AssignmentChange, key: IdempotencyKey = None
) -> Any:
    """A later due time lifts late penalties at once. Other marks change only with `regrade`."""
    assignment, by = assignment_of(request, assignment_id), request.auth.user
    values = _stored_rules(body, body.model_fields_set - {"regrade"})

    def change() -> ChangedAssignment:
        outcome = change_rules(assignment, values, by)
        if body.regrade:
            regrade_at_once(outcome.assignment, by)
        return ChangedAssignment(
            **dict(_assignment(outcome.assignment)),
            needs_regrade=outcome.needs_regrade and not body.regrade,
            locked_out=[student.pk for student in outcome.locked_out],
        )

    return once(request, key, 200, change)


@router.post("/assignments/{int:assignment_id}/batch", response={202: schemas.Batch})
def new_batch(request: Call, assignment_id: int, key: IdempotencyKey = None) -> Any:
    """Gives a task to each student who has none, and prints the files anew."""
    assignment = assignment_of(request, assignment_id)
    return once(
        request, key, 202, lambda: _batch(request, start_batch(assignment, site_url(request)))
    )


@router.get("/assignments/{int:assignment_id}/batch", response=schemas.Batch)
def get_batch(request: Call, assignment_id: int) -> Any:
    batch = assignment_of(request, assignment_id).batches.last()
    if batch is None:
        raise Http404
    return _batch(request, batch)


@router.get(
    "/assignments/{int:assignment_id}/files/{kind}/{int:first}",
    openapi_extra=file_response("pdf", "xlsx"),
)
def get_file(
    request: Call, assignment_id: int, kind: Literal["sheets", "keys", "answers"], first: int
) -> HttpResponse:
    """Sheets carry the students' links, so they need a token that may write."""
    assignment = assignment_of(request, assignment_id)
    if kind == "sheets":
        require_writing(request.auth)
    return printed_download(assignment, kind, first)


@router.get("/grades", response=schemas.Grades, tags=["Grades"])
def list_grades(
    request: Call,
    paging: Query[Paging],
    since: schemas.Time | None = None,
    course: int | None = None,
    assignment: int | None = None,
) -> Any:
    """Present grades that changed at or after `since`, the oldest change first."""
    resume_from = timezone.now() - _COMMIT_LAG
    wanted = {"created_at__gte": since, "assignment__course": course, "assignment": assignment}
    grades = Grade.objects.filter(
        in_class("student"), is_current=True, assignment__course__in=request.auth.reach()
    )

    def describe(grade: Grade) -> schemas.Grade:
        return schemas.Grade(
            assignment=grade.assignment_id,
            student=grade.student_id,
            score=grade.score,
            overridden=grade.override is not None,
            changed_at=grade.created_at,
        )

    chosen = grades.filter(
        **{lookup: value for lookup, value in wanted.items() if value is not None}
    )
    return page_of(chosen, paging, describe) | {"resume_from": resume_from}
