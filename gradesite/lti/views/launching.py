"""From a click in the platform to a task: the OIDC login, and the launch that answers it."""

from django.contrib import auth
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _
from httpx import URL

from gradesite.common.requests import site_url
from gradesite.lti import verifying
from gradesite.lti.models import Login, Registration, Ticket
from gradesite.lti.provisioning import Arrival, arrive
from gradesite.lti.registering import tool_addresses
from gradesite.lti.rosters import start_sync
from gradesite.lti.signing import public_keys
from gradesite.lti.transport import origin_of
from gradesite.lti.verifying import LOGIN_LIFE, LaunchRefused
from gradesite.lti.views.picking import begin_picking
from gradesite.lti.views.refusals import lti_view

_LOGIN_FIELDS = (
    "iss",
    "client_id",
    "login_hint",
    "lti_message_hint",
    "target_link_uri",
    "lti_deployment_id",
)


def _in_frame(request: HttpRequest) -> bool:
    return request.headers.get("Sec-Fetch-Dest") in ("iframe", "frame")


def _from_our_own_page(request: HttpRequest) -> bool:
    return request.method == "POST" and request.headers.get("Origin") == site_url(request)


def _storage(login: Login) -> dict[str, str]:
    return {
        "target": login.storage_target,
        "origin": origin_of(login.registration.auth_url),
        "key": f"gradesite-{login.state}",
    }


@login_not_required
def keys(request: HttpRequest) -> JsonResponse:
    return JsonResponse(public_keys())


@lti_view
def begin(request: HttpRequest) -> HttpResponse:
    sent = request.POST or request.GET
    asked = {name: sent[name].replace("\0", "") for name in _LOGIN_FIELDS if name in sent}
    known = Registration.objects.filter(issuer=asked.get("iss", ""))
    found = list(known.filter(client_id=asked["client_id"]) if "client_id" in asked else known)
    registration = verifying.approved(found[0] if len(found) == 1 else None)
    if not asked.get("login_hint"):
        raise LaunchRefused(_("The launch lacks a valid “%(claim)s”.") % {"claim": "login_hint"})
    target = (
        sent.get("lti_storage_target", "").replace("\0", "")[:100] if _in_frame(request) else ""
    )
    login = Login.objects.create(registration=registration, storage_target=target)
    onward = URL(registration.auth_url).copy_merge_params(
        {
            "scope": "openid",
            "response_type": "id_token",
            "response_mode": "form_post",
            "prompt": "none",
            "client_id": registration.client_id,
            "redirect_uri": tool_addresses(site_url(request))["launch"],
            "state": login.state,
            "nonce": login.nonce,
        }
        | {name: asked[name] for name in ("login_hint", "lti_message_hint") if name in asked}
    )
    context = {"onward": onward, "login": login, "storage": _storage(login), "asked": asked}
    response = (
        render(request, "lti/begin.html", context) if _in_frame(request) else redirect(str(onward))
    )
    # The frame's script reads the cookie to learn whether cookies work here.
    life = int(LOGIN_LIFE.total_seconds())
    response.set_cookie(
        f"lti-{login.state}", login.proof, life, path="/lti/", secure=True, samesite="None"
    )
    if not request.is_secure():
        response.set_cookie(f"lti-plain-{login.state}", login.proof, life, path="/lti/")
    return response


@lti_view
def launch(request: HttpRequest) -> HttpResponse:
    if error := request.POST.get("error"):
        raise LaunchRefused(
            _("The platform refused: %(cause)s")
            % {"cause": request.POST.get("error_description", error)[:300]}
        )
    login = verifying.find_login(request.POST.get("state", ""))
    cookies = f"lti-{login.state}", f"lti-plain-{login.state}"
    # A proof from the platform's storage counts only when our own page sends it. Otherwise
    # someone could finish their own launch in another person's browser.
    stored = [request.POST.get("proof", "")] if _from_our_own_page(request) else []
    if not any(
        constant_time_compare(p, login.proof)
        for p in (*stored, *(request.COOKIES.get(c, "") for c in cookies))
    ):
        if login.storage_target and "proof" not in request.POST:
            return render(
                request, "lti/prove.html", {"storage": _storage(login), "sent": request.POST}
            )
        raise LaunchRefused(
            _(
                "This launch began in another browser, or this one blocks cookies. "
                "Open the activity again, in a new window."
            )
        )
    verifying.consume(login)
    message = verifying.verify(request.POST.get("id_token", ""), login)
    if message.type == "LtiDeepLinkingRequest":
        response = begin_picking(request, login.registration, message)
    else:
        response = _welcome(request, arrive(login.registration, message, site_url(request)))
    for name in cookies:
        response.delete_cookie(name, path="/lti/", samesite=None if "plain" in name else "None")
    return response


def _welcome(request: HttpRequest, arrival: Arrival) -> HttpResponse:
    assignment, tasks = arrival.assignment, arrival.tasks
    if not tasks and not arrival.context.syncs.exists():
        start_sync(arrival.context)
    path = "/" if len(tasks) > 1 else (tasks[0] if tasks else assignment).get_absolute_url()
    if not _in_frame(request):
        auth.login(request, arrival.user)
        return redirect(path)
    # A task opens by its link alone. Anything else needs a session, and so a window of its own.
    by_link = [] if assignment.requires_sign_in else tasks
    if len(by_link) == 1:
        return redirect(path)
    ticket = None if by_link else Ticket.objects.create(user=arrival.user, path=path)
    return render(
        request, "lti/welcome.html", {"title": assignment.title, "tasks": by_link, "ticket": ticket}
    )


@lti_view
def enter(request: HttpRequest) -> HttpResponse:
    fresh = Ticket.objects.filter(created_at__gt=timezone.now() - LOGIN_LIFE)
    tickets = fresh.filter(token=request.POST.get("ticket", "").replace("\0", ""))
    ticket = tickets.select_related("user").first()
    if not (_from_our_own_page(request) and ticket and tickets.delete()[0]):
        raise verifying.used_or_expired()
    auth.login(request, ticket.user)
    return redirect(ticket.path)
