"""Where a launch ends: on its page, or at a button that opens that page in a window of its own."""

from django.conf import settings
from django.contrib import auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from exercises.language.i18n import LANGUAGES
from gradesite.accounts.models import User
from gradesite.common.environment import origin
from gradesite.common.requests import site_url
from gradesite.lti.models import Ticket
from gradesite.lti.provisioning import Arrival
from gradesite.lti.verifying import LOGIN_LIFE, used_or_expired
from gradesite.lti.views.refusals import lti_view

_LANGUAGE_TAKEN = "lms-language"


def in_frame(request: HttpRequest) -> bool:
    return request.headers.get("Sec-Fetch-Dest") in ("iframe", "frame")


def from_our_own_page(request: HttpRequest) -> bool:
    return request.method == "POST" and request.headers.get("Origin") == origin(site_url(request))


def _signed_in_at(request: HttpRequest, user: User, path: str, language: str) -> HttpResponse:
    auth.login(request, user)
    response = redirect(path)
    # Only a change is taken, so that a language chosen at the foot of a page stays.
    if language in LANGUAGES and language != request.COOKIES.get(_LANGUAGE_TAKEN):
        for name in (settings.LANGUAGE_COOKIE_NAME, _LANGUAGE_TAKEN):
            response.set_cookie(name, language, settings.LANGUAGE_COOKIE_AGE, samesite="Lax")
    return response


def welcome(request: HttpRequest, arrival: Arrival, language: str) -> HttpResponse:
    assignment, tasks = arrival.assignment, arrival.tasks
    path = "/" if len(tasks) > 1 else (tasks[0] if tasks else assignment).get_absolute_url()
    if arrival.may_sign_in and not in_frame(request):
        return _signed_in_at(request, arrival.user, path, language)
    # A task opens by its link alone. Anything else needs a session, and so a window of its own.
    by_link = [] if assignment.requires_sign_in and arrival.may_sign_in else tasks
    if len(by_link) == 1:
        return redirect(path)
    ticket = None if by_link else Ticket.objects.create(user=arrival.user, path=path)
    page = {"title": assignment.title, "tasks": by_link, "ticket": ticket, "language": language}
    return render(request, "lti/welcome.html", page)


@lti_view
def enter(request: HttpRequest) -> HttpResponse:
    """A ticket signs in once. After that it only leads the user who is signed in to their page."""
    tickets = Ticket.objects.filter(token=request.POST.get("ticket", "").replace("\0", ""))
    ticket = tickets.select_related("user").first()
    if not (ticket and from_our_own_page(request)):
        raise used_or_expired()
    fresh = tickets.filter(is_used=False, created_at__gt=timezone.now() - LOGIN_LIFE)
    if not (fresh.update(is_used=True) or request.user == ticket.user):
        raise used_or_expired()
    return _signed_in_at(request, ticket.user, ticket.path, request.POST.get("language", ""))
