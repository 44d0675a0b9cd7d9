"""Setting an assignment, and adding and changing its exercises."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from gradesite.accounts.access import signed_in
from gradesite.assignments import changes
from gradesite.assignments.access import get_assignment
from gradesite.assignments.models import Assignment, Part
from gradesite.common.requests import refusals_shown, site_url
from gradesite.courses.access import get_course
from gradesite.courses.models import Course, Role
from gradesite.grades.regrading import preview_regrade
from gradesite.pages.assignments.example import example_of
from gradesite.pages.assignments.forms import NewAssignmentForm, PartForm


@require_POST
def preview(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    form = PartForm(request.POST, request.FILES, signed_in(request))
    form.is_valid()
    if form.editor and request.POST.get("do") == "save":
        form.editor.save()
    return render(request, "assignments/redrawn.html", example_of(form, course))


def _part_form(request: HttpRequest) -> PartForm:
    return PartForm(request.POST or None, request.FILES or None, signed_in(request))


def _page(request: HttpRequest, course: Course, choice: PartForm, **more: object) -> HttpResponse:
    context = {"course": course, "is_refused": bool(request.POST)} | example_of(choice, course)
    return render(request, "assignments/new.html", context | more)


def new_assignment(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    part_form = _part_form(request)
    form = NewAssignmentForm(request.POST or None, instance=Assignment(course=course))
    if form.is_valid() and part_form.is_valid():
        part = Part(**part_form.cleaned_data)
        return redirect(changes.create_assignment(form.instance, [part], site_url(request)))
    return _page(request, course, part_form, form=form)


def new_part(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id, Role.INSTRUCTOR)
    part_form = _part_form(request)
    if part_form.is_valid():
        with refusals_shown(request):
            part = Part(**part_form.cleaned_data)
            changes.add_part(assignment, part, may_lower_grades="lower_grades" in request.POST)
            return redirect(assignment)
    dilution = changes.dilution_of(assignment)
    return _page(request, assignment.course, part_form, assignment=assignment, dilution=dilution)


def change_part(request: HttpRequest, assignment_id: int, part_id: int) -> HttpResponse:
    """Change an exercise's level, mechanism or steps, while nobody has answered it."""
    assignment = get_assignment(request, assignment_id, Role.INSTRUCTOR)
    part = get_object_or_404(assignment.parts, pk=part_id)
    form = _part_form(request) if request.POST else PartForm.showing(part, signed_in(request))
    if request.POST and form.is_valid():
        with refusals_shown(request):
            changes.replace_part(part, Part(**form.cleaned_data))
            return redirect("assignment-tasks", assignment.pk)
    return _page(request, assignment.course, form, assignment=assignment, part=part)


def offer_regrade(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    if not assignment.grades.exists():
        return redirect(assignment)
    preview_regrade(assignment, signed_in(request))
    return redirect("regrade", assignment.pk)
