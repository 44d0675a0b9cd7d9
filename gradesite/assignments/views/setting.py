"""Setting an assignment, and changing its rules."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from exercises.families import get_family
from exercises.generation import new_task
from exercises.marking.policy import DEFAULT_POLICY
from gradesite.assignments.access import get_assignment
from gradesite.assignments.batches import refresh, start_batch
from gradesite.assignments.forms import AssignmentForm, PartForm, TitleForm, WeightsForm
from gradesite.assignments.models import Assignment, Part
from gradesite.assignments.task_display import TaskDisplay
from gradesite.courses.access import get_course
from gradesite.fields import new_token
from gradesite.requests import site_url


def _preview(form: PartForm) -> dict[str, object]:
    if form.is_bound and not form.is_valid():
        return {"problems": [error for errors in form.errors.values() for error in errors]}
    chosen = form.cleaned_data if form.is_bound else {n: f.initial for n, f in form.fields.items()}
    task = new_task(chosen["exercise"], chosen["level"], new_token(), (), chosen.get("mechanism"))
    return {
        "display": TaskDisplay(task, DEFAULT_POLICY),
        "summary": "" if chosen.get("mechanism") else get_family(task.exercise).levels[task.level],
        "warnings": form.warnings,
    }


@require_POST
def preview(request: HttpRequest, course_id: int) -> HttpResponse:
    get_course(request, course_id)
    return render(
        request, "assignments/preview.html", _preview(PartForm(request.POST, request.FILES))
    )


def new_assignment(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id)
    part_form = PartForm(request.POST or None, request.FILES or None)
    form = TitleForm(request.POST or None, instance=Assignment(course=course))
    if form.is_valid() and part_form.is_valid():
        with transaction.atomic():
            part = Part(**part_form.cleaned_data)
            form.instance.title = form.instance.title or str(part)
            part.assignment = form.save()
            part.save()
            start_batch(part.assignment, site_url(request))
        return redirect(part.assignment)
    context = {"course": course, "form": form, "part_form": part_form} | _preview(part_form)
    return render(request, "assignments/new.html", context)


def rules(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    form = AssignmentForm(request.POST or None, instance=get_assignment(request, assignment_id))
    weights = [WeightsForm(request.POST or None, part) for part in assignment.parts.all()]
    if form.is_valid() and all(one.is_valid() for one in weights):
        with transaction.atomic():
            refresh(form.save())
            for one in weights:
                one.save()
        messages.success(request, _("Saved. The rules apply to answers from now on."))
        return redirect(assignment)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "form": form,
        "weights": weights,
    }
    return render(request, "assignments/rules.html", context)
