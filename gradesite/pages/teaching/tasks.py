"""An assignment's exercises, its batch and the files to print."""

from urllib.parse import urlsplit

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from exercises.pdf.answer_table import in_words_only
from gradesite.assignments.access import get_assignment
from gradesite.assignments.batches import VOLUME, progress_of, start_batch
from gradesite.assignments.changes import MOST_PARTS, answered_parts, parts_with_answers
from gradesite.assignments.models import Assignment, Piece
from gradesite.assignments.printing import printed_download
from gradesite.common.requests import site_url


def batch_context(assignment: Assignment) -> dict[str, object]:
    batch, students = assignment.batches.last(), assignment.course.students.count()
    printed = (
        batch
        and batch.pieces.filter(kind=Piece.Kind.ANSWERS).values_list("size", flat=True).first()
    )
    return {
        "course": assignment.course,
        "assignment": assignment,
        "progress": batch and progress_of(batch),
        "in_volumes": students > VOLUME,
        "lacks_students": students > (printed or 0),
        "only_local": batch
        and urlsplit(batch.site_url).hostname in ("127.0.0.1", "localhost", "::1"),
    }


def tasks_page(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    parts, answered = list(assignment.parts.all()), answered_parts(assignment)
    tried = parts_with_answers(assignment)
    shown = [
        {
            "part": part,
            "level": part.is_available and part.family.levels.get(part.level),
            "example": part.tasks.only("pk", "part").first(),
            "is_changeable": part.is_available and part.pk not in tried,
            "is_removable": len(parts) > 1 and part.pk not in answered,
        }
        for part in parts
    ]
    context = {"parts": shown, "has_room": len(parts) < MOST_PARTS}
    return render(request, "teaching/tasks.html", batch_context(assignment) | context)


def batch(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    if request.method == "POST":
        start_batch(assignment, site_url(request))
        return redirect("assignment-tasks", assignment.pk)
    return render(request, "teaching/batch.html", batch_context(assignment))


def printed_file(request: HttpRequest, assignment_id: int, kind: str, first: int) -> HttpResponse:
    """The pages' links ask for the table of answers `in-words`. Programs get its step ids too."""
    response = printed_download(get_assignment(request, assignment_id), kind, first)
    if kind == Piece.Kind.ANSWERS and "in-words" in request.GET:
        response.content = in_words_only(response.content)
    return response
