"""The student's task. Its link is the only credential, and it opens nothing else."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt

from exercises.i18n import LANGUAGES, current_language
from exercises.marking.marker import show_reading
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.reading.causes import Unreadable
from gradesite.assignments.models import IssuedTask, Submission
from gradesite.assignments.printing import handout
from gradesite.assignments.results import Result
from gradesite.assignments.submissions import Refused, counted, submit, why_closed
from gradesite.assignments.task_display import TaskDisplay
from gradesite.downloads import download
from gradesite.languages import chosen_language, speaking
from gradesite.requests import is_htmx, site_url, whole_number

_FIRST_POLL_MS, _SLOWEST_POLL_MS = 150, 4000


def task_view(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """No cookie grants anything here, so there is nothing to forge, and a browser that blocks
    cookies can still answer."""

    @wraps(view)
    def respond(request: HttpRequest, token: str, **arguments: Any) -> HttpResponse:
        tasks = IssuedTask.objects.select_related("part__assignment__course", "student")
        issued = get_object_or_404(tasks, token=token)
        # Answers are read in the language of the page that they were typed on.
        language = request.POST.get("language") or request.GET.get("language")
        if language not in LANGUAGES:
            language = chosen_language(request) or issued.part.assignment.course.language
        with speaking(language):
            return view(request, issued, **arguments)

    return login_not_required(csrf_exempt(never_cache(respond)))


def _context(request: HttpRequest, issued: IssuedTask, shown: int | None = None) -> dict[str, Any]:
    assignment = issued.part.assignment
    submissions = list(issued.submissions.select_related("marking"))
    submission = next(
        (s for s in submissions if s.pk == shown), submissions[-1] if submissions else None
    )
    display = TaskDisplay(issued.task, issued.part.policy)
    if submission:
        display.fill(submission.answers)
        if submission.marking:
            display.show_marks(submission.marking.marks, assignment.feedback)
    if assignment.keys_released:
        display.show_key()
    wait = min(whole_number(request.GET.get("wait")) or _FIRST_POLL_MS, _SLOWEST_POLL_MS)
    return {
        "link": issued.get_absolute_url(),
        "titles": (assignment.course.title, assignment.title),
        "student": issued.student,
        "display": display,
        "submission": submission,
        "waiting": submission and submission.state == Submission.State.WAITING,
        "score": Result(issued, submissions).score,
        "attempts_used": len(counted(submissions)),
        "attempts": assignment.attempts,
        "closed": why_closed(issued, submissions),
        "has_key": assignment.keys_released,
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
    content = task_sheets([handout(issued, site_url(request))])
    return download(content, "pdf", issued.part.assignment.title, issued.student.name)


@task_view
def key(request: HttpRequest, issued: IssuedTask) -> HttpResponse:
    if not issued.part.assignment.keys_released:
        raise Http404
    return key_download(issued)


def key_download(issued: IssuedTask) -> HttpResponse:
    content = worked_keys([handout(issued)], two_sided=False)
    return download(
        content, "pdf", _("Worked key"), issued.part.assignment.title, issued.student.name
    )
