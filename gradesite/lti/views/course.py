"""A course's Platform page, which also takes the answers to the notices on other pages."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, F, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme

from gradesite.common.requests import site_url, whole_number
from gradesite.courses.access import get_course
from gradesite.courses.models import Role
from gradesite.lti import outbox
from gradesite.lti.links import answer_change
from gradesite.lti.models import Context, Delivery
from gradesite.lti.rosters import start_sync
from gradesite.lti.verifying import LaunchRefused

_ROWS_SHOWN = 500
_DECISIONS = ("replace", "keep", "send-unread", "switch", "stay")


def _deliveries_meant(request: HttpRequest, context: Context) -> QuerySet[Delivery]:
    """Those that the page showed beside the button, or else all."""
    deliveries = Delivery.objects.filter(link__context=context)
    if "deliveries" not in request.POST:
        return deliveries
    return deliveries.filter(pk__in=list(map(whole_number, request.POST["deliveries"].split())))


@transaction.atomic
def _decide(request: HttpRequest, context: Context, decision: str) -> None:
    get_course(request, context.course_id, Role.INSTRUCTOR)
    link = get_object_or_404(context.links, pk=whole_number(request.POST[decision]))
    deliveries = _deliveries_meant(request, context).filter(link=link)
    if decision == "replace":
        outbox.replace_platform_grades(deliveries)
    elif decision == "keep":
        outbox.keep_platform_grades(deliveries)
    elif decision == "send-unread":
        outbox.send_unread(link)
    else:
        answer_change(link, decision == "switch", site_url(request))


def _act(request: HttpRequest, context: Context) -> HttpResponse:
    if "sync" in request.POST:
        start_sync(context)
    elif "retry" in request.POST:
        outbox.send_again(_deliveries_meant(request, context), context.registration_id)
    elif decision := next((name for name in _DECISIONS if name in request.POST), None):
        try:
            _decide(request, context, decision)
        except LaunchRefused as refusal:
            messages.error(request, str(refusal))
    back = request.POST.get("back", "")
    is_ours = back.startswith("/") and url_has_allowed_host_and_scheme(back, None)
    return redirect(back if is_ours else request.path)


def course_link(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id)
    context = get_object_or_404(Context, course=course)
    if request.method == "POST":
        return _act(request, context)
    deliveries = Delivery.objects.filter(link__context=context)
    counts = dict(deliveries.values_list("state").annotate(Count("pk")))
    listed = deliveries.select_related("student", "link__assignment").order_by(
        F("sent_at").desc(nulls_first=True)
    )
    unsent = list(listed.exclude(state=Delivery.State.SENT)[:_ROWS_SHOWN])
    page = {
        "course": course,
        "context": context,
        "counts": [(label, counts[s]) for s, label in Delivery.State.choices if s in counts],
        "deliveries": [*unsent, *listed.filter(state=Delivery.State.SENT)[:_ROWS_SHOWN]],
        "has_unsent": any(one.state != Delivery.State.KEPT for one in unsent),
        "sync": context.syncs.last(),
        "departed": course.students_with_withdrawn.filter(has_left=True),
    }
    return render(request, "lti/course.html", page)
