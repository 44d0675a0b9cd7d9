"""Every staff page finds its rows through here, so none can reach another instructor's course."""

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from gradesite.accounts.access import signed_in
from gradesite.courses.models import Course, Membership, Role


def staff_courses(request: HttpRequest) -> QuerySet[Course]:
    return Course.objects.filter(memberships__user=signed_in(request))


def get_course(request: HttpRequest, course_id: int, least: Role = Role.ASSISTANT) -> Course:
    """Times on the page, and in its forms, are from here on in the course's time zone."""
    own = Membership.objects.filter(user=signed_in(request)).select_related("course")
    membership = get_object_or_404(own, course=course_id)
    course = membership.course
    course.may_change = membership.role == Role.INSTRUCTOR
    if least == Role.INSTRUCTOR and not course.may_change:
        raise PermissionDenied(_("Only the course's instructors may do this."))
    timezone.activate(course.zone)
    return course
