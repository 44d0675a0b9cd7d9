"""Every staff page finds its rows through here, so none can reach another instructor's course."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from gradesite.accounts.views import signed_in
from gradesite.courses.models import Course


def staff_courses(request: HttpRequest) -> QuerySet[Course]:
    return Course.objects.filter(memberships__user=signed_in(request))


def get_course(request: HttpRequest, course_id: int) -> Course:
    return get_object_or_404(staff_courses(request), pk=course_id)
