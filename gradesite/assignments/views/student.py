"""The student's task. Its link is the only credential, and it opens nothing else."""

import json
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.safestring import mark_safe

from exercises.bench import bench_svg
from exercises.i18n import LANGUAGES, current_language
from exercises.marking.marker import show_reading
from exercises.reading.causes import Unreadable
from exercises.units import unit_suffix
from gradesite.assignments.changes import fresh_practice_task
from gradesite.assignments.models import IssuedTask, Submission
from gradesite.assignments.printing import key_download, sheet_download
from gradesite.assignments.standing import Standing
from gradesite.assignments.submissions import Refused, submit
from gradesite.assignments.task_display import TaskDisplay
from gradesite.languages import chosen_language, speaking
from gradesite.requests import is_htmx, site_url, whole_number
from gradesite.security import opened_by_secret

_FIRST_POLL_MS, _SLOWEST_POLL_MS = 150, 4000


def task_view(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def respond(request: HttpRequest, token: str, **arguments: Any) -> HttpResponse:
        tasks = IssuedTask.objects.select_related("part__assignment__course", "student")
        issued = get_object_or_404(tasks, token=token)
        assignment = issued.part.assignment
        timezone.activate(assignment.course.zone)
        # Answers are read in the language of the page that they were typed on.
        language = request.POST.get("language") or request.GET.get("language")
        if language not in LANGUAGES:
            language = chosen_language(request) or assignment.course.language
        with speaking(language):
            response = _turned_away(request, issued) or view(request, issued, **arguments)
        if "chosen" in request.GET:
            response.set_cookie(
                settings.LANGUAGE_COOKIE_NAME,
                language,
                settings.LANGUAGE_COOKIE_AGE,
                samesite="Lax",
            )
        return response

    return opened_by_secret(respond)


def _is_staff(request: HttpRequest, issued: IssuedTask) -> bool:
    staff = issued.part.assignment.course.memberships
    return bool(request.user.pk and staff.filter(user=request.user.pk).exists())


def _turned_away(request: HttpRequest, issued: IssuedTask) -> HttpResponse | None:
    assignment = issued.part.assignment
    stranger = assignment.requires_sign_in and not (
        request.user.pk and request.user.pk == issued.student.user_id
    )
    early = assignment.opens_at and timezone.now() < assignment.opens_at
    if not (stranger or early) or _is_staff(request, issued):
        return None
    context = {
        "stranger": stranger,
        "opens_at": assignment.opens_at,
        "link": issued.get_absolute_url(),
    }
    return render(request, "assignments/not_yet.html", context, status=403)


def reveal(request: HttpRequest, issued: IssuedTask) -> None:
    """Once the answers are shown, no change of rules opens the task again."""
    if not issued.key_seen and not _is_staff(request, issued):
        IssuedTask.objects.filter(pk=issued.pk).update(key_seen=True)


def page_frame(issued: IssuedTask) -> dict[str, Any]:
    return {
        "link": issued.get_absolute_url(),
        "titles": (issued.part.assignment.course.title, issued.part.task_title),
        "student": issued.student,
    }


def _context(request: HttpRequest, issued: IssuedTask, shown: int | None = None) -> dict[str, Any]:
    assignment, standing = issued.part.assignment, Standing.of(issued, marked=True)
    submission = standing.submission(shown)
    display = TaskDisplay(issued.task, issued.part.policy)
    if submission:
        display.fill(submission.answers)
        if submission.marking:
            display.show_marks(submission.marking.marks, assignment.feedback)
    if (
        standing.may_see_key
        and not is_htmx(request)
        and ("key" in request.GET or not assignment.is_practice)
    ):
        reveal(request, issued)
        display.show_key()
    wait = min(whole_number(request.GET.get("wait")) or _FIRST_POLL_MS, _SLOWEST_POLL_MS)
    return page_frame(issued) | {
        "standing": standing,
        "display": display,
        "submission": submission,
        "waiting": submission and submission.state == Submission.State.WAITING,
        "closed": standing.why_closed,
        "has_bench": standing.may_use_bench and issued.part.family.has_bench,
        "language": current_language(),
        "wait": wait,
        "next_wait": wait * 3 // 2,
    }


@task_view
def task_page(request: HttpRequest, issued: IssuedTask) -> HttpResponse:
    template = "assignments/task_update.html" if is_htmx(request) else "assignments/task.html"
    if request.method != "POST":
        return render(
            request,
            template,
            _context(request, issued, whole_number(request.GET.get("submission"))),
        )
    typed = {name: request.POST.get(name, "") for name in issued.task.step}
    try:
        submission = submit(issued, typed)
    except Refused as refusal:
        display = TaskDisplay(issued.task, issued.part.policy)
        display.fill(typed)
        display.show_unreadable(refusal.causes)
        context = _context(request, issued) | {
            "display": display,
            "refusal": refusal,
            "waiting": False,
        }
        return render(request, template, context)
    if is_htmx(request):
        return render(request, template, _context(request, issued, submission.pk))
    return redirect(f"{issued.get_absolute_url()}?submission={submission.pk}#result")


@task_view
def reading(request: HttpRequest, issued: IssuedTask, index: int) -> HttpResponse:
    if index >= len(issued.task.steps):
        raise Http404
    step = issued.task.steps[index]
    try:
        context: dict[str, object] = {
            "read": show_reading(request.POST.get(step.id, ""), step, issued.task)
        }
    except Unreadable as unreadable:
        context = {"cause": unreadable.cause}
    if issued.part.family.draws_answers:
        context["display"] = display = TaskDisplay(issued.task, issued.part.policy)
        display.fill({name: request.POST.get(name, "") for name in issued.task.step})
    return render(request, "assignments/reading.html", context)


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
    found = (standing.may_use_bench or _is_staff(request, issued)) and issued.part.family.bench(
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
