from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from ninja import Query, Router

from exercises.figures.shapes import Figure
from exercises.figures.svg import svg
from exercises.formula.mathml import mathml
from exercises.marking.feedback import marks_report
from exercises.marking.marker import kind_of
from exercises.marking.presentation import given_equation, step_prompt
from exercises.tasks.board_figures import point_name
from exercises.tasks.shown import caption_of
from exercises.tasks.task_file import task_to_json
from gradesite.api import schemas
from gradesite.api.guards import Call, assignment_of, once, require_writing, task_of
from gradesite.api.problems import Problem
from gradesite.api.routes.assignments import file_response
from gradesite.api.schemas import IdempotencyKey, Page, Paging, page_of
from gradesite.assignments.batches import replace_link
from gradesite.assignments.board_display import BoardDisplay
from gradesite.assignments.models import IssuedTask, Submission
from gradesite.assignments.printing import key_download, sheet_download
from gradesite.assignments.submissions import submit
from gradesite.assignments.task_display import TaskDisplay, visible_marks
from gradesite.common.downloads import download
from gradesite.common.languages import speaking
from gradesite.common.requests import site_url
from gradesite.courses.models import in_class

router = Router(tags=["Tasks"])


def _entry(issued: IssuedTask) -> schemas.TaskEntry:
    return schemas.TaskEntry(
        id=issued.pk,
        student=issued.student_id,
        part=issued.part_id,
        is_replaced=bool(issued.replaced_at),
    )


def _in_course_language(issued: IssuedTask) -> Any:
    return speaking(issued.part.assignment.course.language)


def _submission(submission: Submission, issued: IssuedTask) -> schemas.Submission:
    marking = submission.marking
    marks = marking and visible_marks(marking.marks, issued.part.assignment.feedback)
    with speaking(submission.language):
        steps = marks_report(marks, issued.task)["steps"] if marks else {}
    return schemas.Submission.model_validate(
        {name: getattr(submission, name) for name in ("id", "state", "received_at", "answers")}
        | {
            "task": issued.pk,
            "score": marking and marking.score,
            "late_factor": marking and marking.late_factor,
            "is_on_paper": submission.is_on_paper,
            "is_corrected": submission.is_corrected,
            "steps": steps,
        }
    )


@router.get("/assignments/{int:assignment_id}/tasks", response=Page[schemas.TaskEntry])
def list_tasks(
    request: Call, assignment_id: int, paging: Query[Paging], student: int | None = None
) -> Any:
    tasks = IssuedTask.objects.filter(
        in_class("student"), part__assignment=assignment_of(request, assignment_id)
    ).only("student", "part", "replaced_at")
    return page_of(tasks if student is None else tasks.filter(student=student), paging, _entry)


def _figures(display: TaskDisplay) -> list[Figure]:
    return [*display.figures, *(board.figure for board in display.boards)]


def _board(shown: BoardDisplay, figure: schemas.Figure) -> schemas.Board:
    board = shown.board
    left, bottom, right, top = (float(edge * board.scale) for edge in board.window)
    return schemas.Board(
        name=board.name,
        title=str(board.title),
        unit=board.unit,
        scale=float(board.scale),
        x_range=(left, right),
        y_range=(bottom, top),
        tolerance=float(shown.policy.reach(shown.steps[0])),
        fixed=[
            schemas.FixedPoint(name=p.name, label=point_name(p.symbol), x=float(p.x), y=float(p.y))
            for p in board.fixed
        ],
        guides={guide.name: float(guide.angle) for guide in board.guides},
        figure=figure,
    )


@router.get("/tasks/{int:task_id}", response=schemas.Task)
def get_task(request: Call, task_id: int) -> Any:
    issued = task_of(request, task_id)
    task, part = issued.task, issued.part
    display = TaskDisplay(task, part.policy, part.assignment.shows_formulas)
    with _in_course_language(issued):
        figures = [
            schemas.Figure(
                url=site_url(request) + reverse("api:get_figure", args=[task_id, number]),
                description=f.description,
                caption=str(caption_of(f)),
            )
            for number, f in enumerate(_figures(display), 1)
        ]
        return schemas.Task(
            **_entry(issued).model_dump(),
            exercise=task.exercise,
            level=task.level,
            notes=display.notes,
            formulas=[
                schemas.BoxedFormula(caption=str(f.caption), mathml=list(map(mathml, f.equations)))
                for f in display.formula_box
            ],
            givens=[
                schemas.Given(
                    name=g.name, value=str(g.value), unit=g.unit, mathml=mathml(given_equation(g))
                )
                for g in task.givens
            ],
            figures=figures[: len(display.figures)],
            boards=list(map(_board, display.boards, figures[len(display.figures) :])),
            steps=[
                schemas.Step(
                    id=step.id,
                    prompt=step_prompt(step),
                    section=step.section,
                    kind=step.kind,
                    unit=step.unit,
                    choices={value: str(label) for value, label in step.choices.items()},
                    takes_answer=not kind_of(step, task).derived,
                    board=step.board,
                    label=point_name(step.symbol) if step.board else "",
                    joins=list(step.joins),
                )
                for step in task.steps
            ],
        )


@router.get("/tasks/{int:task_id}/figures/{int:number}.svg", openapi_extra=file_response("svg"))
def get_figure(request: Call, task_id: int, number: int) -> HttpResponse:
    issued = task_of(request, task_id)
    with _in_course_language(issued):
        figures = _figures(TaskDisplay(issued.task, issued.part.policy))
    if not 1 <= number <= len(figures):
        raise Http404
    return download(svg(figures[number - 1]).encode(), "svg", f"figure {number}")


@router.get("/tasks/{int:task_id}/sheet.pdf", openapi_extra=file_response("pdf"))
def get_sheet(request: Call, task_id: int) -> HttpResponse:
    """For a token that may only read, the sheet has no link."""
    issued = task_of(request, task_id)
    with _in_course_language(issued):
        return sheet_download(issued, site_url(request) if request.auth.may_write else "")


@router.get("/tasks/{int:task_id}/key.pdf", openapi_extra=file_response("pdf"))
def get_worked_key(request: Call, task_id: int) -> HttpResponse:
    issued = task_of(request, task_id)
    with _in_course_language(issued):
        return key_download(issued)


@router.get("/tasks/{int:task_id}/key.json", response=dict[str, Any])
def get_task_file(request: Call, task_id: int) -> Any:
    """The task file, with its mechanism and every answer."""
    return task_to_json(task_of(request, task_id).task)


@router.get("/tasks/{int:task_id}/link", response=schemas.Link)
def get_link(request: Call, task_id: int) -> Any:
    """Whoever has the link can answer, so it needs a token that may write."""
    issued = task_of(request, task_id)
    require_writing(request.auth)
    return schemas.Link(url=site_url(request) + issued.get_absolute_url())


@router.post("/tasks/{int:task_id}/link", response={201: schemas.Link})
def new_link(request: Call, task_id: int, key: IdempotencyKey = None) -> Any:
    """Replaces the links of all the student's tasks in this assignment. The old ones stop."""
    issued = task_of(request, task_id)

    def replace() -> schemas.Link:
        replace_link(issued)
        issued.refresh_from_db(fields=["token"])
        return schemas.Link(url=site_url(request) + issued.get_absolute_url())

    return once(request, key, 201, replace)


@router.post(
    "/tasks/{int:task_id}/submissions", response={202: schemas.Submission}, tags=["Submissions"]
)
def new_submission(
    request: Call, task_id: int, body: schemas.NewSubmission, key: IdempotencyKey = None
) -> Any:
    """Stored at once, and marked in the background. Answers that cannot be read get 422, a task
    that is closed gets 409, and neither costs an attempt."""
    issued = task_of(request, task_id)
    if unknown := [name[:100] for name in body.answers if name not in issued.questions.step]:
        cause = _("The task has no such step.")
        raise Problem(422, cause, [(f"answers.{name}", cause) for name in unknown])
    with speaking(body.language or issued.part.assignment.course.language):
        return once(request, key, 202, lambda: _submission(submit(issued, body.answers), issued))


@router.get(
    "/tasks/{int:task_id}/submissions", response=Page[schemas.Submission], tags=["Submissions"]
)
def list_submissions(request: Call, task_id: int, paging: Query[Paging]) -> Any:
    issued = task_of(request, task_id)
    return page_of(
        issued.submissions.select_related("marking"), paging, lambda one: _submission(one, issued)
    )


@router.get("/submissions/{int:submission_id}", response=schemas.Submission, tags=["Submissions"])
def get_submission(request: Call, submission_id: int) -> Any:
    submission = get_object_or_404(Submission.objects.select_related("marking"), pk=submission_id)
    return _submission(submission, task_of(request, submission.task_id))
