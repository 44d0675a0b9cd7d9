"""The platform's part of the course and assignment pages."""

from typing import Any

from django import template

from gradesite.assignments.models import Assignment
from gradesite.courses.models import Course
from gradesite.lti import references
from gradesite.lti.models import Delivery, Link, Registration
from gradesite.lti.notices import troubles_of
from gradesite.lti.problems import WORDS, diagnosis

register = template.Library()


@register.inclusion_tag("lti/notices.html", takes_context=True)
def platform_notices(
    context: template.Context, course: Course, assignment: Assignment | None = None
) -> dict[str, Any]:
    """For the whole course, or for one assignment. Nothing, if it has no platform."""
    if not hasattr(course, "lti_context"):
        return {}
    links = course.lti_context.links.select_related("assignment")
    assignments = course.assignments.filter(is_archived=False)
    if assignment:
        links = links.filter(assignment=assignment)
        assignments = assignments.filter(pk=assignment.pk)
    return {
        "course": course,
        "assignment": assignment,
        "back": context["request"].path,
        "troubles": troubles_of(links),
        "changed": links.exclude(offered_choice=""),
        "ungraded": links.filter(line_item="", assignment__is_practice=False),
        "unseen": assignments.filter(lti_link=None),
    }


@register.inclusion_tag("lti/link_code.html", takes_context=True)
def link_code(context: template.Context, assignment: Assignment) -> dict[str, Any]:
    """The code by which the picker finds an assignment, for its instructors only."""
    is_wanted = (
        assignment.course.may_change
        and Registration.objects.filter(is_approved=True).exists()
        and not Link.objects.filter(assignment=assignment).exists()
    )
    return {"code": is_wanted and references.code_for(assignment, context["request"].user)}


@register.filter
def why_unsent(delivery: Delivery) -> str:
    if delivery.state == Delivery.State.WAITING and not delivery.error:
        return ""
    problem, cause = diagnosis(delivery)
    return f"{WORDS[problem]} {cause}"
