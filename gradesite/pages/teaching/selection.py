"""Actions on the students who are ticked in an assignment's table."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from exercises.pdf.sheet import task_sheets
from gradesite.accounts.access import signed_in
from gradesite.assignments.access import get_assignment
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.extending_many import extend_students
from gradesite.assignments.models import IssuedTask
from gradesite.assignments.printing import handout
from gradesite.common.downloads import download
from gradesite.common.forms import LocalTimeInput
from gradesite.common.languages import speaking
from gradesite.common.names import alphabetical
from gradesite.common.requests import site_url
from gradesite.pages.class_table import selected_students, way_back

MOST_SHEETS_AT_ONCE = 150
"""They are printed while the request waits."""


class ExtendForm(forms.Form):
    due_at = forms.DateTimeField(
        label=gettext_lazy("New due time"), required=False, widget=LocalTimeInput()
    )
    extra_attempts = forms.IntegerField(
        label=gettext_lazy("Extra attempts"), required=False, min_value=0, max_value=100
    )

    def __init__(self, data: Any, deadlines: list[Deadline]) -> None:
        super().__init__(data)
        self._usual = [one.usual_due_at for one in deadlines if one.usual_due_at]
        if not self._usual:
            del self.fields["due_at"]

    def clean(self) -> dict[str, Any]:
        due_at = self.cleaned_data.get("due_at")
        if due_at and due_at <= min(self._usual):
            self.add_error("due_at", _("Give a time after the present due time."))
        elif not (self.errors or due_at or self.cleaned_data["extra_attempts"]):
            raise forms.ValidationError(_("Give more time or more attempts."))
        return self.cleaned_data


def _nobody_chosen(request: HttpRequest, back: str) -> HttpResponse:
    messages.error(request, _("Tick at least one student first."))
    return redirect(back)


@require_POST
def extend(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    students = selected_students(request, assignment.course.students.all())
    back = way_back(request, assignment.get_absolute_url())
    if not students:
        return _nobody_chosen(request, back)
    deadlines = list(Deadline.of_all([assignment], students).values())
    form = ExtendForm(request.POST if "save" in request.POST else None, deadlines)
    context = {"course": assignment.course, "assignment": assignment, "back": back}
    if not form.is_valid():
        ids = ",".join(str(student.pk) for student in students)
        context |= {"form": form, "students": students, "ids": ids}
        return render(request, "teaching/extend.html", context)
    due_at, attempts = form.cleaned_data.get("due_at"), form.cleaned_data["extra_attempts"] or 0
    closed = extend_students(assignment, students, due_at, attempts, signed_in(request))
    messages.success(request, _("Extensions given: %(count)d.") % {"count": len(students)})
    if closed:
        return render(request, "teaching/still_closed.html", context | {"closed": closed})
    return redirect(back)


@require_POST
def sheets(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    students = selected_students(request, assignment.course.students.all())
    back = way_back(request, assignment.get_absolute_url())
    if not students:
        return _nobody_chosen(request, back)
    parts = {part.pk: part for part in assignment.parts.all()}
    chosen = IssuedTask.objects.filter(part__in=parts, student__in=students, round=0)
    chosen = chosen.order_by("student_id", "part")
    count = chosen.count()
    if not count:
        messages.error(request, _("These students have no tasks yet."))
        return redirect(back)
    if count > MOST_SHEETS_AT_ONCE:
        words = _("At most %(limit)d sheets are printed this way. For more, use the Print menu.")
        messages.error(request, words % {"limit": MOST_SHEETS_AT_ONCE})
        return redirect(back)
    deadlines = Deadline.of_all([assignment], students)
    tasks = sorted(chosen.select_related("student"), key=lambda t: alphabetical(t.student.name))
    for issued in tasks:
        issued.part = parts[issued.part_id]
    with speaking(assignment.course.language):
        site = site_url(request)
        content = task_sheets(
            handout(t, site, deadlines[assignment.pk, t.student_id]) for t in tasks
        )
        return download(content, "pdf", assignment.title, _("Task sheets"))
