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
from gradesite.pages.tasks.by_link import Links, is_staff, page_frame, task_view
from gradesite.pages.tasks.revealing import warn_or_reveal


@task_view
def bench(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    standing = Standing.of(issued)
    may_use = standing.may_use_bench or is_staff(request, issued.student)
    found = may_use and issued.part.family.bench(issued.task)
    if not found:
        raise Http404
    if instead := warn_or_reveal(request, standing, links, is_bench=True):
        return instead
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
    return render(request, "assignments/bench.html", page_frame(issued, links) | context)
