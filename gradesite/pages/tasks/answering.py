"""The student's form: showing it, echoing what is typed, and taking the answers."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string

from exercises.language.i18n import current_language
from exercises.marking.marker import show_reading
from exercises.reading.causes import Unreadable
from gradesite.assignments.changes import fresh_practice_task
from gradesite.assignments.models import IssuedTask, Submission
from gradesite.assignments.standing import Standing
from gradesite.assignments.submissions import Refused, submit
from gradesite.assignments.task_display import TaskDisplay
from gradesite.common.requests import is_htmx, whole_number
from gradesite.grades.own_work import latest_tasks
from gradesite.pages.tasks.by_link import Links, page_frame, task_view
from gradesite.pages.tasks.revealing import warn_or_reveal

_FIRST_POLL_MS, _SLOWEST_POLL_MS = 200, 4000


def _polling(request: HttpRequest, issued: IssuedTask, links: Links) -> dict[str, Any]:
    wait = min(whole_number(request.GET.get("wait")) or _FIRST_POLL_MS, _SLOWEST_POLL_MS)
    return {
        "link": links.to(issued),
        "language": current_language(),
        "wait": wait,
        "next_wait": wait * 3 // 2,
    }


def _still_marking(
    request: HttpRequest, issued: IssuedTask, links: Links, submission: Submission
) -> HttpResponse:
    """Most requests in a rush get this, so it does as little as it can."""
    context = _polling(request, issued, links) | {"submission": submission}
    return HttpResponse(render_to_string("assignments/waiting.html", context))


def _page(
    request: HttpRequest,
    issued: IssuedTask,
    links: Links,
    shown: int = 0,
    refusal: Refused | None = None,
) -> HttpResponse:
    """The whole page, or for htmx only what changes in it."""
    assignment, standing = issued.part.assignment, Standing.of(issued, marked=True)
    submission, is_update = None if refusal else standing.submission(shown), is_htmx(request)
    waiting = submission and submission.state == Submission.State.WAITING
    if is_update and submission and waiting:
        return _still_marking(request, issued, links, submission)
    display = TaskDisplay(issued.questions if is_update else issued.task, issued.part.policy)
    if refusal:
        display.fill({name: request.POST.get(name, "") for name in issued.questions.step})
        display.show_unreadable(refusal.causes)
    elif submission:
        display.fill(submission.answers, accepted=True)
        if submission.marking:
            display.show_marks(submission.marking.marks, assignment.feedback)
    if not is_update and standing.may_see_key and ("key" in request.GET or standing.is_locked):
        if instead := warn_or_reveal(request, standing, links):
            return instead
        display.show_key()
    context = _polling(request, issued, links) | {
        "standing": standing,
        "display": display,
        "submission": submission,
        "refusal": refusal,
        "waiting": waiting,
        "closed": standing.why_closed,
        "has_bench": standing.may_use_bench and issued.part.family.has_bench,
    }
    if is_update:
        return HttpResponse(render_to_string("assignments/task_update.html", context))
    context["parts"] = [
        (one.part.name, links.to(one), one.part_id == issued.part_id)
        for one in latest_tasks(issued.student, assignment)
    ]
    return render(request, "assignments/task.html", page_frame(issued, links) | context)


@task_view
def task_page(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    if request.method != "POST" or "key" in request.GET:
        return _page(request, issued, links, whole_number(request.GET.get("submission")))
    try:
        submission = submit(
            issued, {name: request.POST.get(name, "") for name in issued.questions.step}
        )
    except Refused as refusal:
        return _page(request, issued, links, refusal=refusal)
    if not is_htmx(request):
        return redirect(f"{links.to(issued)}?submission={submission.pk}#result")
    if submission.state == Submission.State.WAITING:
        return _still_marking(request, issued, links, submission)
    return _page(request, issued, links, submission.pk)


@task_view
def reading(request: HttpRequest, issued: IssuedTask, links: Links, index: int) -> HttpResponse:
    task = issued.questions
    if index >= len(task.steps):
        raise Http404
    step = task.steps[index]
    try:
        context: dict[str, object] = {
            "read": show_reading(request.POST.get(step.id, ""), step, task)
        }
    except Unreadable as unreadable:
        context = {"cause": unreadable.cause}
    if issued.part.family.draws_answers:
        context["display"] = display = TaskDisplay(issued.task, issued.part.policy)
        display.fill({name: request.POST.get(name, "") for name in issued.task.step})
    # Stripped, since the style sheet hides a reading that is empty.
    return HttpResponse(render_to_string("assignments/reading.html", context, request).strip())


@task_view
def fresh_task(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    if not issued.part.assignment.is_practice:
        raise Http404
    if request.method == "POST":
        issued = fresh_practice_task(issued.part, issued.student)
    return redirect(links.to(issued))
