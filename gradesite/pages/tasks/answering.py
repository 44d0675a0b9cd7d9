"""The student's form: showing it, echoing and keeping what is typed, and taking the answers."""

import json

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils import timezone
from django.views.decorators.http import require_POST

from exercises.marking.marker import read_answers, show_reading
from exercises.reading.causes import Unreadable
from gradesite.assignments.board_display import floats
from gradesite.assignments.changes import fresh_practice_task
from gradesite.assignments.drafts import Edit, save_edits
from gradesite.assignments.models import IssuedTask, Submission
from gradesite.assignments.standing import Standing
from gradesite.assignments.submissions import Refused, submit
from gradesite.assignments.task_display import TaskDisplay
from gradesite.common.requests import is_htmx, whole_number
from gradesite.pages.tasks.by_link import Links, task_view
from gradesite.pages.tasks.revealing import warn_or_reveal
from gradesite.pages.tasks.showing import TaskPage, keeps_drafts, still_marking, typed_answers

CONFIRMED, SEEN = "_confirmed", "_seen"
"""Form fields. Each holds the id of the newest submission that the student knows of, or 0."""


@task_view
def task_page(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    wants_key = "key" in request.GET
    if request.method == "POST" and not wants_key:
        return _take_answers(request, issued, links)
    page = TaskPage(request, Standing.of(issued, marked=True), links)
    if wants_key and page.standing.may_see_key and not is_htmx(request):
        return warn_or_reveal(request, page.standing, links) or page.with_attempt(with_key=True)
    return page.with_attempt(whole_number(request.GET.get("submission")))


def _take_answers(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    marker = request.POST.get(CONFIRMED, request.POST.get(SEEN))
    seen = None if marker is None else whole_number(marker)
    # A client that sends no marker has no way to answer a question.
    asks = seen is not None and CONFIRMED not in request.POST
    try:
        submission = submit(issued, typed_answers(request, issued), seen, asks_about_blanks=asks)
    except Refused as refusal:
        return TaskPage(request, Standing.of(issued, marked=True), links).refusing(refusal, seen)
    if not is_htmx(request):
        return redirect(f"{links.to(issued)}?submission={submission.pk}#result")
    if submission.state == Submission.State.WAITING:
        return still_marking(request, links.to(issued), submission)
    return TaskPage(request, Standing.of(issued, marked=True), links).with_attempt(submission.pk)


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
    if step.board and (typed := request.POST.get(step.id, "")):
        at = read_answers(task, {step.id: typed})[0].get(step.id)
        context["point"] = {"typed": typed, "at": json.dumps(floats(at))}
    if issued.part.family.draws_answers:
        context["display"] = display = TaskDisplay(issued.task, issued.part.policy)
        display.fill(typed_answers(request, issued))
    # Stripped, since the style sheet hides a reading that is empty.
    return HttpResponse(render_to_string("assignments/reading.html", context).strip())


def _keep_draft(request: HttpRequest, issued: IssuedTask) -> bool:
    """Keep the posted fields, if the task takes drafts. `at:<step>` says when one was typed, in
    POSIX milliseconds by the server's clock. Without it, that is now."""
    if not keeps_drafts(request, Standing.of(issued)):
        return False
    posted, now = request.POST.dict(), timezone.now().timestamp()
    edits = {
        name: Edit(text, min(now, whole_number(posted.get(f"at:{name}")) / 1000 or now))
        for name, text in posted.items()
    }
    save_edits(issued, edits)
    return True


@task_view
@require_POST
def draft(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    is_kept = _keep_draft(request, issued)
    if SEEN in request.POST:  # The whole form, from a browser without JavaScript.
        return redirect(f"{links.to(issued)}#result")
    return HttpResponse(status=204 if is_kept else 409)


@task_view
def fresh_task(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    assignment = issued.part.assignment
    if not assignment.is_practice:
        raise Http404
    if request.method == "POST" and not (assignment.is_archived or issued.student.is_withdrawn):
        issued = fresh_practice_task(issued.part, issued.student)
    return redirect(links.to(issued))
