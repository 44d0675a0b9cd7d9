"""An assignment while it runs: its batch, its files and its scores."""

from urllib.parse import urlsplit

from django.db.models import Count, Max, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from gradesite.assignments.access import get_assignment
from gradesite.assignments.batches import VOLUME, progress_of, start_batch, students_to_serve
from gradesite.assignments.models import Assignment, IssuedTask, Piece, Submission
from gradesite.assignments.printing import printed_download
from gradesite.common.requests import site_url
from gradesite.courses.models import Role
from gradesite.grades.results import copying_notes, results_of


def _batch_context(assignment: Assignment) -> dict[str, object]:
    batch, students = assignment.batches.last(), students_to_serve(assignment.course).count()
    printed = (
        batch
        and batch.pieces.filter(kind=Piece.Kind.ANSWERS).values_list("size", flat=True).first()
    )
    return {
        "assignment": assignment,
        "progress": batch and progress_of(batch),
        "in_volumes": students > VOLUME,
        "lacks_students": students > (printed or 0),
        "only_local": batch
        and urlsplit(batch.site_url).hostname in ("127.0.0.1", "localhost", "::1"),
    }


def _stamp(assignment: Assignment) -> str:
    """Changes whenever the table of scores would."""
    counts = Submission.objects.filter(task__part__assignment=assignment).aggregate(
        Count("pk"), Max("marking"), waiting=Count("pk", Q(state=Submission.State.WAITING))
    )
    tasks = IssuedTask.objects.filter(part__assignment=assignment).count()
    return "-".join(map(str, (tasks, assignment.grades.count(), *counts.values())))


def _scores_context(assignment: Assignment) -> dict[str, object]:
    stamp, results = _stamp(assignment), results_of(assignment)
    scores = [r.grade.score for r in results if r.grade and r.grade.score is not None]
    return {
        "assignment": assignment,
        "stamp": stamp,
        "results": results,
        "answered": sum(bool(result.states) for result in results),
        "mean": sum(scores) / len(scores) if scores else None,
        "notes": [note for part in assignment.parts.all() for note in copying_notes(part)],
    }


def assignment_page(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    context = (
        {"course": assignment.course} | _batch_context(assignment) | _scores_context(assignment)
    )
    return render(request, "assignments/assignment.html", context)


def batch(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    if request.method == "POST":
        start_batch(assignment, site_url(request))
        return redirect(assignment)
    return render(request, "assignments/batch.html", _batch_context(assignment))


def scores(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    if request.GET.get("stamp") == _stamp(assignment):
        return HttpResponse(status=204)
    return render(request, "assignments/scores.html", _scores_context(assignment))


def printed_file(request: HttpRequest, assignment_id: int, kind: str, first: int) -> HttpResponse:
    return printed_download(get_assignment(request, assignment_id), kind, first)


@require_POST
def release_keys(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id, Role.INSTRUCTOR)
    assignment.keys_released = request.POST.get("released") == "yes"
    assignment.save(update_fields=["keys_released"])
    return redirect(assignment)


def tasks_page(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    context = {"course": assignment.course} | _batch_context(assignment)
    return render(request, "teaching/tasks.html", context)
