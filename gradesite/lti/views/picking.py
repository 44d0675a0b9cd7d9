"""Deep Linking: the instructor picks an exercise or an assignment, and the platform gets a link."""

from dataclasses import asdict, dataclass
from typing import Any

from django.core import signing
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _

from exercises.families import get_family
from exercises.language.i18n import current_language
from gradesite.common.fields import new_token
from gradesite.common.languages import speaking
from gradesite.common.requests import is_htmx, site_url
from gradesite.courses.models import Course, Role
from gradesite.courses.zones import learn_time_zone
from gradesite.lti.contexts import connect_if_unused
from gradesite.lti.messages import CORE, DEEP_LINKING, LEARNER, VARIABLES, Message, course_role
from gradesite.lti.models import Context, Login, Registration
from gradesite.lti.provisioning import enter_course
from gradesite.lti.references import reference_to
from gradesite.lti.registering import tool_addresses
from gradesite.lti.scores import MAXIMUM
from gradesite.lti.signing import sign
from gradesite.lti.transport import origin_of
from gradesite.lti.verifying import LaunchRefused, approved, used_or_expired
from gradesite.lti.views.pick_forms import PickForm, SiteAssignmentForm
from gradesite.lti.views.refusals import lti_view
from gradesite.pages.assignments.example import example_of

_SALT, _SECONDS_TO_PICK = "picking", 3600


@dataclass
class Picking:
    """The platform's request. It travels in the form, since the frame may have no cookies."""

    registration_id: int
    deployment_id: str
    return_url: str
    data: Any
    language: str
    context_id: int = 0
    user_id: int = 0

    @property
    def context(self) -> Context | None:
        """The platform's course, if the user is one of its instructors."""
        return Context.objects.filter(
            pk=self.context_id,
            course__memberships__user=self.user_id,
            course__memberships__role=Role.INSTRUCTOR,
        ).first()

    @property
    def course(self) -> Course:
        """Whose notation the preview is in."""
        return Course.objects.filter(lti_context=self.context_id).first() or Course()

    def site_form(self, data: QueryDict | None = None) -> SiteAssignmentForm | None:
        context = self.context
        return SiteAssignmentForm(data, context, self.user_id) if context else None


def begin_picking(request: HttpRequest, login: Login, message: Message) -> HttpResponse:
    settings, role = message.deep_linking, course_role(message.roles)
    if role is None or role == LEARNER:
        raise LaunchRefused(_("Only the course's instructors may do this."))
    if not settings or "ltiResourceLink" not in settings.accept_types:
        raise LaunchRefused(_("The platform takes no activity at this place."))
    return_url = settings.deep_link_return_url
    origin_of(return_url)
    picking = Picking(
        login.registration_id, message.deployment_id, return_url, settings.data, current_language()
    )
    if message.context:
        with transaction.atomic():
            context, user = enter_course(login.registration, message, message.context, role)
        picking.context_id, picking.user_id = context.pk, user.pk
    return _picker(request, picking, picking.site_form(), left_its_frame=bool(login.opened_by))


def _picker(
    request: HttpRequest,
    picking: Picking,
    site_form: SiteAssignmentForm | None,
    left_its_frame: bool = False,
) -> HttpResponse:
    form = PickForm()
    page = {
        "form": form,
        "site_form": site_form,
        "picking": signing.dumps(asdict(picking), salt=_SALT),
        "left_its_frame": left_its_frame,
    }
    return render(request, "lti/pick.html", page | example_of(form, picking.course))


@lti_view
def pick(request: HttpRequest) -> HttpResponse:
    try:
        state = signing.loads(request.POST.get("picking", ""), salt=_SALT, max_age=_SECONDS_TO_PICK)
    except signing.BadSignature:
        raise used_or_expired() from None
    picking = Picking(**state)
    registration = approved(Registration.objects.filter(pk=picking.registration_id).first())
    with speaking(picking.language):
        if "assignment" in request.POST or "code" in request.POST:
            return _pick_assignment(request, picking, registration)
        form = PickForm(request.POST)
        if "do" in request.POST or is_htmx(request) or not form.is_valid():
            return render(request, "assignments/redrawn.html", example_of(form, picking.course))
        if context := picking.context:
            learn_time_zone(context.course, request.POST.get("time_zone", ""))
        return _reply(request, picking, registration, _exercise_item(**form.cleaned_data))


def _pick_assignment(
    request: HttpRequest, picking: Picking, registration: Registration
) -> HttpResponse:
    context, form = picking.context, picking.site_form(request.POST)
    if not (context and form):
        raise LaunchRefused(_("Only the course's instructors may do this."))
    if not form.is_valid():
        return _picker(request, picking, form)
    assignment = form.cleaned_data["assignment"]
    if form.cleaned_data["code"]:
        connect_if_unused(context, assignment.course)
    custom = {"assignment": reference_to(assignment, registration.issuer)}
    item = _item(assignment.title, custom, assignment.is_practice, float(assignment.points))
    return _reply(request, picking, registration, item)


def _exercise_item(exercise: str, level: int, practice: bool, steps: list[str]) -> dict[str, Any]:
    title = _("%(part)s, level %(level)s") % {"part": get_family(exercise).title, "level": level}
    custom = {"exercise": exercise, "level": str(level)}
    if steps:
        custom["steps"] = ",".join(steps)
    return _item(title, custom | ({"practice": "1"} if practice else {}), practice)


def _item(
    title: str, custom: dict[str, str], is_practice: bool, points: float = MAXIMUM
) -> dict[str, Any]:
    item = {
        "type": "ltiResourceLink",
        "title": title,
        "custom": custom | {"pick": new_token()} | VARIABLES,
        "https://canvas.instructure.com/lti/preserveExistingAssignmentName": True,
    }
    if not is_practice:
        # A column's maximum must be above zero. The platform scales our scores to it.
        return item | {"lineItem": {"scoreMaximum": points or MAXIMUM, "label": title}}
    says_so = title.casefold().startswith(_("Practice").casefold())
    return item if says_so else item | {"title": f"{_('Practice')}: {title}"}


def _reply(
    request: HttpRequest, picking: Picking, registration: Registration, item: dict[str, Any]
) -> HttpResponse:
    claims = {
        "iss": registration.client_id,
        "sub": registration.client_id,  # Blackboard requires it.
        "aud": registration.issuer,
        "nonce": new_token(),
        f"{CORE}message_type": "LtiDeepLinkingResponse",
        f"{CORE}version": "1.3.0",
        f"{CORE}deployment_id": picking.deployment_id,
        f"{DEEP_LINKING}content_items": [
            item | {"url": tool_addresses(site_url(request))["launch"]}
        ],
    } | ({} if picking.data is None else {f"{DEEP_LINKING}data": picking.data})
    page = {"return_url": picking.return_url, "token": sign(claims)}
    return render(request, "lti/return.html", page)
