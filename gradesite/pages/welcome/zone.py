"""A course that an LMS made learns its time zone from its first instructor's browser."""

from django.db import transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from gradesite.assignments.batches import refresh_course
from gradesite.courses.access import get_course
from gradesite.courses.models import Role
from gradesite.courses.zones import learn_time_zone


@require_POST
@transaction.atomic
def take_zone(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    if changed := learn_time_zone(course, request.POST.get("time_zone", "")):
        refresh_course(course)
    return JsonResponse({"changed": changed})
