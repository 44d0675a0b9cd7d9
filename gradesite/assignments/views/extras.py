"""What a task's link gives besides the form: its PDFs, a fresh task in practice, and the bench."""

import json

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import mark_safe

from exercises.bench import bench_svg
from exercises.units import unit_suffix
from gradesite.assignments.changes import fresh_practice_task
from gradesite.assignments.models import IssuedTask
from gradesite.assignments.printing import key_download, sheet_download
from gradesite.assignments.standing import Standing
from gradesite.assignments.task_display import TaskDisplay
from gradesite.assignments.views.by_link import is_staff, page_frame, reveal, task_view
from gradesite.requests import site_url


@task_view
def sheet(request: HttpRequest, issued: IssuedTask) -> HttpResponse:
    return sheet_download(issued, site_url(request))


@task_view
def key(request: HttpRequest, issued: IssuedTask) -> HttpResponse:
    if not Standing.of(issued).may_see_key:
        raise Http404
    reveal(request, issued)
    return key_download(issued)


@task_view
def fresh_task(request: HttpRequest, issued: IssuedTask) -> HttpResponse:
    if not issued.part.assignment.is_practice:
        raise Http404
    return redirect(
        fresh_practice_task(issued.part, issued.student) if request.method == "POST" else issued
    )


@task_view
def bench(request: HttpRequest, issued: IssuedTask) -> HttpResponse:
    standing = Standing.of(issued)
    found = (standing.may_use_bench or is_staff(request, issued)) and issued.part.family.bench(
        issued.task
    )
    if not found:
        raise Http404
    reveal(request, issued)
    display = TaskDisplay(issued.task, issued.part.policy)
    display.fill(standing.submissions[-1].answers if standing.submissions else {})
    context = {
        "bench": found,
        "drawing": mark_safe(bench_svg(found)),  # It escapes all text itself.
        "counters": [
            (c.title, json.dumps(list(map(float, c.table))), unit_suffix(c.unit))
            for c in found.counters
        ],
        "predictions": [field for field in display.fields if field.name in found.predictions],
    }
    return render(request, "assignments/bench.html", page_frame(issued) | context)
