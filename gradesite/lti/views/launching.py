"""From a click in the platform to a task: the OIDC login, and the launch that answers it."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _
from httpx import URL

from exercises.language.i18n import current_language
from gradesite.common.languages import speaking
from gradesite.common.requests import site_url
from gradesite.lti import verifying
from gradesite.lti.models import Login, Registration
from gradesite.lti.provisioning import arrive
from gradesite.lti.registering import tool_addresses
from gradesite.lti.signing import public_keys
from gradesite.lti.transport import origin_of
from gradesite.lti.verifying import LOGIN_LIFE, LaunchRefused
from gradesite.lti.views.entering import from_our_own_page, in_frame, welcome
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


def _set_partitioned_cookie(response: HttpResponse, login: Login, proof: str, life: int) -> None:
    """A browser keeps such a cookie in a frame even while it blocks third-party ones.

    Django's `set_cookie` cannot write the attribute.
    """
    attributes = f"Max-Age={life}; Path=/lti/; Secure; SameSite=None; Partitioned"
    response.headers["Set-Cookie"] = f"lti-framed-{login.state}={proof}; {attributes}"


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
    # Moodle takes a login's hint once, so a second click must go where the first one led.
    opened_by = sent.get("opened_by", "").replace("\0", "")[:40]
    if opened_by and (path := request.session.get(f"lti-window-{opened_by}")):
        return redirect(path)
    asked = {name: sent[name].replace("\0", "") for name in _LOGIN_FIELDS if name in sent}
    known = Registration.objects.filter(issuer=asked.get("iss", ""))
    found = list(known.filter(client_id=asked["client_id"]) if "client_id" in asked else known)
    registration = verifying.approved(found[0] if len(found) == 1 else None)
    if not asked.get("login_hint"):
        raise LaunchRefused(_("The launch lacks a valid “%(claim)s”.") % {"claim": "login_hint"})
    target = sent.get("lti_storage_target", "").replace("\0", "")[:100] if in_frame(request) else ""
    login = Login.objects.create(
        registration=registration, storage_target=target, opened_by=opened_by
    )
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
        render(request, "lti/begin.html", context) if in_frame(request) else redirect(str(onward))
    )
    # The frame's script reads the cookie to learn whether cookies work here.
    life = int(LOGIN_LIFE.total_seconds())
    response.set_cookie(
        f"lti-{login.state}", login.proof, life, path="/lti/", secure=True, samesite="None"
    )
    if in_frame(request) and not target:
        _set_partitioned_cookie(response, login, login.proof, life)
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
    framed = request.COOKIES.get(f"lti-framed-{login.state}", "")
    # A proof from the platform's storage counts only when our own page sends it. Otherwise
    # someone could finish their own launch in another person's browser.
    stored = [request.POST.get("proof", "")] if from_our_own_page(request) else []
    if not any(
        constant_time_compare(p, login.proof)
        for p in (*stored, framed, *(request.COOKIES.get(c, "") for c in cookies))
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
    with speaking(message.language or current_language()):
        if message.type == "LtiDeepLinkingRequest":
            response = begin_picking(request, login, message)
        else:
            arrival = arrive(login.registration, message, site_url(request))
            response = welcome(request, arrival, message.language)
    if login.opened_by and "Location" in response:
        request.session[f"lti-window-{login.opened_by}"] = response["Location"]
    if framed:
        _set_partitioned_cookie(response, login, "", 0)
    for name in cookies:
        response.delete_cookie(name, path="/lti/", samesite=None if "plain" in name else "None")
    return response
