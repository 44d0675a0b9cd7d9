"""Assignments and tasks, as far as they belong to the signed-in user's courses."""

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from gradesite.assignments.models import Assignment, IssuedTask
from gradesite.courses.access import staff_courses


def get_assignment(request: HttpRequest, assignment_id: int) -> Assignment:
    assignments = Assignment.objects.filter(course__in=staff_courses(request))
    return get_object_or_404(assignments.select_related("course"), pk=assignment_id)


def get_task(request: HttpRequest, task_id: int) -> IssuedTask:
    tasks = IssuedTask.objects.filter(part__assignment__course__in=staff_courses(request))
    return get_object_or_404(
        tasks.select_related("part__assignment__course", "student"), pk=task_id
    )
