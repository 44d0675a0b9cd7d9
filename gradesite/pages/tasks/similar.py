"""“Show me a similar one”: a worked example, a step at a time."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from gradesite.assignments.models import IssuedTask
from gradesite.assignments.task_display import TaskDisplay
from gradesite.assignments.worked_examples import example_for
from gradesite.common.requests import is_htmx, whole_number
from gradesite.pages.tasks.by_link import Links, page_frame, task_view


@task_view
def similar(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    """`?steps=N` shows the first N steps worked; for htmx, only the last of them."""
    part = issued.part
    if not part.assignment.offers_example:
        raise Http404
    context = page_frame(issued, links)
    example = example_for(issued)
    if example is None:
        return render(request, "tasks/similar.html", context)
    solved = TaskDisplay(example, part.policy)
    solved.show_key()
    steps = [
        (title if field is fields[0] else None, field)
        for title, fields in solved.sections
        for field in fields
    ]
    count = min(whole_number(request.GET.get("steps")), len(steps))
    is_update = is_htmx(request) and count > 0
    context |= {
        "display": TaskDisplay(example, part.policy, part.assignment.shows_formulas),
        "solved": solved,
        "steps": steps[count - 1 if is_update else 0 : count],
        "upcoming": steps[count][1] if count < len(steps) else None,
        "total": len(steps),
        "is_update": is_update,
    }
    template = "tasks/similar_steps.html" if is_update else "tasks/similar.html"
    return render(request, template, context)
