"""Opening a task by its link, which opens that one task and nothing else."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from exercises.language.i18n import LANGUAGES
from gradesite.assignments.models import IssuedTask
from gradesite.common.languages import chosen_language, speaking
from gradesite.common.security import opened_by_secret
from gradesite.pages.unavailable import unavailable_page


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
            language = (
                chosen_language(request) or issued.student.language or assignment.course.language
            )
        with speaking(language):
            response = (
                _turned_away(request, issued)
                or _unavailable(request, issued)
                or view(request, issued, **arguments)
            )
        if "chosen" in request.GET:
            response.set_cookie(
                settings.LANGUAGE_COOKIE_NAME,
                language,
                settings.LANGUAGE_COOKIE_AGE,
                samesite="Lax",
            )
        return response

    return opened_by_secret(respond)


def is_staff(request: HttpRequest, issued: IssuedTask) -> bool:
    staff = issued.part.assignment.course.memberships
    return bool(request.user.pk and staff.filter(user=request.user.pk).exists())


def _turned_away(request: HttpRequest, issued: IssuedTask) -> HttpResponse | None:
    assignment = issued.part.assignment
    is_own = request.user.pk and request.user.pk == issued.student.user_id
    stranger = assignment.requires_sign_in and not (is_own or issued.student.is_trial)
    early = assignment.opens_at and timezone.now() < assignment.opens_at
    if not (stranger or early) or is_staff(request, issued):
        return None
    context = {
        "stranger": stranger,
        "opens_at": assignment.opens_at,
        "link": issued.get_absolute_url(),
    }
    return render(request, "assignments/not_yet.html", context, status=403)


def _unavailable(request: HttpRequest, issued: IssuedTask) -> HttpResponse | None:
    if issued.part.is_available:
        return None
    steps = (step["id"] for step in issued.content["steps"])
    typed = [(name, request.POST[name]) for name in steps if request.POST.get(name)]
    return unavailable_page(
        request, issued.part.exercise, link=issued.get_absolute_url(), typed=typed
    )


def reveal(request: HttpRequest, issued: IssuedTask) -> None:
    """Once the answers are shown, no change of rules opens the task again."""
    if not issued.key_seen and not is_staff(request, issued):
        IssuedTask.objects.filter(pk=issued.pk).update(key_seen=True)


def page_frame(issued: IssuedTask) -> dict[str, Any]:
    return {
        "link": issued.get_absolute_url(),
        "titles": (issued.part.assignment.course.title, issued.part.task_title),
        "student": issued.student,
    }
