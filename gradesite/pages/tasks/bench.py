"""The task's mechanism as something to crank."""

import json

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import mark_safe

from exercises.figures.bench import bench_svg
from exercises.language.units import unit_suffix
from gradesite.assignments.models import IssuedTask
from gradesite.assignments.standing import Standing
from gradesite.assignments.task_display import TaskDisplay
from gradesite.pages.tasks.by_link import is_staff, page_frame, reveal, task_view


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
    display.fill(standing.submissions[-1].answers if standing.submissions else {}, accepted=True)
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
