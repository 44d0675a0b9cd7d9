"""The task's mechanism as something to crank."""

import json
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.formats import number_format
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from exercises.figures.bench import Bench
from exercises.figures.bench_svg import view_svg
from exercises.language.units import unit_suffix
from gradesite.assignments.models import IssuedTask
from gradesite.assignments.standing import Standing
from gradesite.assignments.task_display import TaskDisplay
from gradesite.pages.tasks.by_link import Links, is_staff, page_frame, task_view
from gradesite.pages.tasks.revealing import warn_or_reveal

_STEPS = (1 / 3600, 1 / 360, 1 / 36, 1 / 12, 1.0, 10.0, 100.0)


@task_view
def bench(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    standing, staff = Standing.of(issued), is_staff(request, issued.student)
    may_see_counters = standing.may_use_bench or staff
    in_lab = standing.has_lab_bench if staff else standing.may_use_lab_bench
    if in_lab and "counters" not in request.GET:
        return _lab_bench(request, issued, links, may_see_counters)
    if not may_see_counters:
        raise Http404
    display = TaskDisplay(issued.task, issued.part.policy)
    display.fill(standing.submissions[-1].answers if standing.submissions else {}, accepted=True)
    found = issued.part.family.answer_bench(issued.task, display.readings)
    if not found:
        raise Http404
    if instead := warn_or_reveal(request, standing, links, is_bench=True):
        return instead
    predictions = [field for field in display.fields if field.name in found.predictions]
    context = page_frame(issued, links) | bench_context(found) | {"predictions": predictions}
    return render(request, "assignments/bench.html", context)


def _lab_bench(
    request: HttpRequest, issued: IssuedTask, links: Links, offers_counters: bool
) -> HttpResponse:
    found = issued.part.family.lab_bench(issued.task)
    if not found:
        raise Http404
    context = page_frame(issued, links) | bench_context(found)
    context |= {"is_lab": True, "offers_counters": offers_counters}
    return render(request, "assignments/bench.html", context)


def bench_context(bench: Bench) -> dict[str, Any]:
    """The drawings are safe, since they escape all text themselves."""
    spoken = [bench.description, *(view.title for view in bench.more_views)]
    return {
        "bench": bench,
        "views": [
            (view.title, mark_safe(view_svg(view, words)))
            for view, words in zip(bench.views, spoken, strict=True)
        ],
        "dial": bench.dial and mark_safe(view_svg(bench.dial, bench.dial.title)),
        "parts": list(bench.parts.items()),
        "gearing": json.dumps(list(map(dict, bench.gearing))),
        "counters": [
            (c.title, json.dumps(list(map(float, c.table))), unit_suffix(c.unit))
            for c in bench.counters
        ],
        "steps": [(turns, _step_words(turns)) for turns in sorted({*_STEPS, bench.step})],
        "steps_a_second": bench.speed / bench.step,
    }


def _step_words(turns: float) -> str:
    if turns < 1:
        return number_format(f"{360 * turns:.3g}") + "°"
    return _("1 turn") if turns == 1 else _("%(count)d turns") % {"count": turns}
