"""Assignments and tasks, as far as they belong to the signed-in user's courses."""

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from gradesite.assignments.models import Assignment, IssuedTask
from gradesite.courses.access import get_course
from gradesite.courses.models import Role


def get_assignment(
    request: HttpRequest, assignment_id: int, least: Role = Role.ASSISTANT
) -> Assignment:
    assignment = get_object_or_404(Assignment, pk=assignment_id)
    assignment.course = get_course(request, assignment.course_id, least)
    return assignment


def get_task(request: HttpRequest, task_id: int, least: Role = Role.ASSISTANT) -> IssuedTask:
    tasks = IssuedTask.with_replaced.select_related("part", "student")
    issued = get_object_or_404(tasks, pk=task_id)
    issued.part.assignment = get_assignment(request, issued.part.assignment_id, least)
    return issued
