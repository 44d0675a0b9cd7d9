"""Opening a student's pages by a link: a sheet's code for one assignment, or the term's for all."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django_htmx.http import HttpResponseClientRedirect

from exercises.language.i18n import LANGUAGES
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.extensions import current_task
from gradesite.assignments.loading import task_by_code, task_by_term_link
from gradesite.assignments.models import IssuedTask
from gradesite.common.languages import chosen_language, speaking
from gradesite.common.requests import is_htmx
from gradesite.common.security import compressed, opened_by_secret
from gradesite.courses.models import Course, Student
from gradesite.pages.unavailable import unavailable_page


@dataclass(frozen=True)
class Links:
    """The addresses that a page gives out, which are of the kind that opened it.

    A sheet's code must not lead to the term's link, which opens more. The term's link must not
    lead to a sheet's code, which would outlast its replacement.
    """

    term_token: str = ""

    @property
    def term(self) -> str:
        return self.term_token and reverse("term", args=[self.term_token])

    def to(self, issued: IssuedTask) -> str:
        if self.term_token:
            return reverse("task", args=[self.term_token, issued.pk])
        return issued.get_absolute_url()


def in_students_language(
    request: HttpRequest, student: Student, course: Course, respond: Callable[[], HttpResponse]
) -> HttpResponse:
    """Make the response in the student's language and the course's time zone, and compress it."""
    timezone.activate(course.zone)
    # Answers are read in the language of the page that they were typed on.
    language = request.POST.get("language") or request.GET.get("language")
    if language not in LANGUAGES:
        language = chosen_language(request) or student.language or course.language
    with speaking(language):
        response = respond()
    if "chosen" in request.GET:
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME, language, settings.LANGUAGE_COOKIE_AGE, samesite="Lax"
        )
    return compressed(request, response)


def task_view(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Give the view its task and its `Links`, if the assignment's rules let the reader in."""

    @wraps(view)
    def respond(
        request: HttpRequest,
        token: str = "",
        term_token: str = "",
        task_id: int = 0,
        **arguments: Any,
    ) -> HttpResponse:
        issued = task_by_term_link(term_token, task_id) if term_token else task_by_code(token)
        if issued is None:
            raise Http404
        links = Links(term_token)
        return in_students_language(
            request,
            issued.student,
            issued.part.assignment.course,
            lambda: (
                _turned_away(request, issued, links)
                or _replaced(request, issued, links)
                or _unavailable(request, issued, links)
                or view(request, issued, links, **arguments)
            ),
        )

    return opened_by_secret(respond)


def is_staff(request: HttpRequest, student: Student) -> bool:
    user_id = request.user.pk
    return bool(user_id and student.course.memberships.filter(user=user_id).exists())


def is_signed_in_as(request: HttpRequest, student: Student) -> bool:
    return student.is_trial or bool(request.user.pk and request.user.pk == student.user_id)


def _turned_away(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse | None:
    assignment, student = issued.part.assignment, issued.student
    opens_at = Deadline.of(assignment, student).opens_at
    stranger = assignment.requires_sign_in and not is_signed_in_as(request, student)
    early = opens_at and timezone.now() < opens_at
    if not (stranger or early) or is_staff(request, student):
        return None
    context = {"stranger": stranger, "opens_at": opens_at, "link": links.to(issued)}
    return render(request, "assignments/not_yet.html", context, status=403)


def _replaced(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse | None:
    """An old sheet leads to the fresh task. Answers to the old one are not taken for the new."""
    if not issued.replaced_at:
        return None
    link = links.to(current_task(issued))
    return HttpResponseClientRedirect(link) if is_htmx(request) else redirect(link)


def _unavailable(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse | None:
    if issued.part.is_available:
        return None
    steps = (step["id"] for step in issued.content["steps"])
    typed = [(name, request.POST[name]) for name in steps if request.POST.get(name)]
    return unavailable_page(request, issued.part.exercise, link=links.to(issued), typed=typed)


def page_frame(issued: IssuedTask, links: Links) -> dict[str, Any]:
    return {
        "link": links.to(issued),
        "term_link": links.term,
        "titles": (issued.part.assignment.course.title, issued.part.task_title),
        "student": issued.student,
    }
