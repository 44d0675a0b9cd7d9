"""Setting an assignment, and changing its rules."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from gradesite.accounts.access import signed_in
from gradesite.assignments import changes
from gradesite.assignments.access import get_assignment
from gradesite.assignments.batches import refresh
from gradesite.assignments.models import Assignment, Part
from gradesite.common.requests import refusals_shown, site_url, whole_number
from gradesite.courses.access import get_course
from gradesite.courses.models import Role
from gradesite.grades.regrading import preview_regrade, rules_digest
from gradesite.pages.assignments.example import example_of
from gradesite.pages.assignments.forms import (
    NewAssignmentForm,
    PartForm,
    RulesForm,
    WeightsForm,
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
            changes.add_part(assignment, Part(**part_form.cleaned_data))
        return redirect(assignment)
    context = {"course": assignment.course, "assignment": assignment, "part_form": part_form}
    return render(
        request, "assignments/new.html", context | example_of(part_form, assignment.course)
    )


def rules(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id, Role.INSTRUCTOR)
    form = RulesForm(request.POST or None, instance=get_assignment(request, assignment_id))
    weights = [WeightsForm(request.POST or None, part) for part in assignment.parts.all()]
    if form.is_valid() and all(one.is_valid() for one in weights):
        before = rules_digest(assignment)
        with transaction.atomic():
            refresh(form.save())
            for one in weights:
                one.save()
        messages.success(request, _("Saved."))
        if before != rules_digest(assignment):
            return offer_regrade(request, assignment)
        return redirect(assignment)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "form": form,
        "weights": weights,
    }
    return render(request, "assignments/rules.html", context)


def offer_regrade(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    if not assignment.grades.exists():
        return redirect(assignment)
    preview_regrade(assignment, signed_in(request))
    return redirect("regrade", assignment.pk)


@require_POST
def remove(request: HttpRequest, assignment_id: int) -> HttpResponse:
    """One of the exercises, or else the whole assignment."""
    assignment = get_assignment(request, assignment_id, Role.INSTRUCTOR)
    with refusals_shown(request):
        if "part" in request.POST:
            changes.remove_part(
                get_object_or_404(assignment.parts, pk=whole_number(request.POST["part"]))
            )
        elif "whole" in request.POST:
            changes.delete_assignment(assignment)
            return redirect(assignment.course)
    return redirect(assignment)
