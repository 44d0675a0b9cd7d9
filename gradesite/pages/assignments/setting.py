"""Setting an assignment, and adding exercises to it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from gradesite.accounts.access import signed_in
from gradesite.assignments import changes
from gradesite.assignments.access import get_assignment
from gradesite.assignments.models import Assignment, Part
from gradesite.common.requests import refusals_shown, site_url
from gradesite.courses.access import get_course
from gradesite.courses.models import Role
from gradesite.grades.regrading import preview_regrade
from gradesite.pages.assignments.example import example_of
from gradesite.pages.assignments.forms import (
    NewAssignmentForm,
    PartForm,
)


@require_POST
def preview(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    form = PartForm(request.POST, request.FILES)
    return render(
        request,
        "assignments/preview.html",
        {"part_form": form, "swapped": True} | example_of(form, course),
    )


def new_assignment(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    part_form = PartForm(request.POST or None, request.FILES or None)
    form = NewAssignmentForm(request.POST or None, instance=Assignment(course=course))
    if form.is_valid() and part_form.is_valid():
        part = Part(**part_form.cleaned_data)
        return redirect(changes.create_assignment(form.instance, [part], site_url(request)))
    context = {"course": course, "form": form, "part_form": part_form} | example_of(
        part_form, course
    )
    return render(request, "assignments/new.html", context)


def new_part(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id, Role.INSTRUCTOR)
    part_form = PartForm(request.POST or None, request.FILES or None)
    if part_form.is_valid():
        with refusals_shown(request):
            part = Part(**part_form.cleaned_data)
            changes.add_part(assignment, part, may_lower_grades="lower_grades" in request.POST)
            return redirect(assignment)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "part_form": part_form,
        "dilution": changes.dilution_of(assignment),
    }
    return render(
        request, "assignments/new.html", context | example_of(part_form, assignment.course)
    )


def offer_regrade(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    if not assignment.grades.exists():
        return redirect(assignment)
    preview_regrade(assignment, signed_in(request))
    return redirect("regrade", assignment.pk)
