"""Deep Linking: the instructor picks an exercise, and the platform gets a link to it."""

from typing import Any

from django import forms
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from exercises.families import get_family
from gradesite.common.fields import new_token
from gradesite.common.requests import is_htmx, site_url
from gradesite.lti.messages import CORE, DEEP_LINKING, LEARNER, Message, course_role
from gradesite.lti.models import Registration
from gradesite.lti.outbox import MAXIMUM
from gradesite.lti.registering import tool_addresses
from gradesite.lti.signing import sign
from gradesite.lti.transport import origin_of
from gradesite.lti.verifying import LaunchRefused, approved, used_or_expired
from gradesite.lti.views.refusals import lti_view
from gradesite.pages.assignments.example import example_of
from gradesite.pages.assignments.forms import ExerciseForm

_SALT, _SECONDS_TO_PICK = "deep linking", 3600


class PickForm(ExerciseForm):
    practice = forms.BooleanField(label=gettext_lazy("Practice"), required=False)


def begin_picking(
    request: HttpRequest, registration: Registration, message: Message
) -> HttpResponse:
    settings = message.deep_linking
    if course_role(message.roles) in (LEARNER, None):
        raise LaunchRefused(_("Only the course's instructors may do this."))
    if not settings or "ltiResourceLink" not in settings.accept_types:
        raise LaunchRefused(_("The platform takes no activity at this place."))
    origin_of(settings.deep_link_return_url)
    # It travels in the form, since the frame may have no cookies.
    request_state = [
        registration.pk,
        message.deployment_id,
        settings.deep_link_return_url,
        settings.data,
    ]
    form = PickForm()
    context = {"form": form, "picking": signing.dumps(request_state, salt=_SALT)}
    return render(request, "lti/pick.html", context | example_of(form))


@lti_view
def pick(request: HttpRequest) -> HttpResponse:
    try:
        state = signing.loads(request.POST.get("picking", ""), salt=_SALT, max_age=_SECONDS_TO_PICK)
    except signing.BadSignature:
        raise used_or_expired() from None
    registration_id, deployment_id, return_url, data = state
    registration = approved(Registration.objects.filter(pk=registration_id).first())
    form = PickForm(request.POST)
    if is_htmx(request) or not form.is_valid():
        return render(request, "assignments/preview.html", example_of(form))
    claims = {
        "iss": registration.client_id,
        "aud": registration.issuer,
        "nonce": new_token(),
        f"{CORE}message_type": "LtiDeepLinkingResponse",
        f"{CORE}version": "1.3.0",
        f"{CORE}deployment_id": deployment_id,
        f"{DEEP_LINKING}content_items": [_item(site_url(request), **form.cleaned_data)],
    } | ({} if data is None else {f"{DEEP_LINKING}data": data})
    return render(request, "lti/return.html", {"return_url": return_url, "token": sign(claims)})


def _item(site: str, exercise: str, level: int, practice: bool) -> dict[str, Any]:
    title = _("%(part)s, level %(level)s") % {"part": get_family(exercise).title, "level": level}
    item = {"type": "ltiResourceLink", "title": title, "url": tool_addresses(site)["launch"]}
    custom = {"exercise": exercise, "level": str(level)}
    if practice:
        return item | {"custom": custom | {"practice": "1"}}
    return item | {"custom": custom, "lineItem": {"scoreMaximum": MAXIMUM, "label": title}}
