"""One student's grade for one assignment: its history, an override, an extension, reopening."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from exercises.language.i18n import InputError
from gradesite.accounts.access import signed_in
from gradesite.assignments.access import get_assignment
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.extensions import grant_extension, standings_of
from gradesite.assignments.models import Assignment, IssuedTask
from gradesite.assignments.standing import Standing
from gradesite.courses.models import Student
from gradesite.grades.history import override_grade
from gradesite.pages.grades.forms import ExtensionForm, OverrideForm


def student_grade(request: HttpRequest, assignment_id: int, student_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    student = get_object_or_404(Student.with_withdrawn, course=assignment.course, pk=student_id)
    deadline, standings = Deadline.of(assignment, student), standings_of(assignment, student)
    action = request.POST.get("action")
    override = OverrideForm(request.POST if action == "override" else None)
    is_locked = any(one.is_locked for one in standings)
    extend = ExtensionForm(request.POST if action == "extend" else None, deadline, is_locked)
    if override.is_valid() and not assignment.is_practice:
        percent, reason = override.cleaned_data["score"], override.cleaned_data["reason"]
        score = None if percent is None else float(percent / 100)
        override_grade(assignment, student.pk, score, reason, signed_in(request))
        messages.success(request, _("Saved."))
        return redirect(request.path)
    if extend.is_valid():
        try:
            after = grant_extension(extend.instance, signed_in(request), extend.reopening())
        except InputError as error:
            extend.add_error(None, str(error.cause))
        else:
            _say_what_was_granted(request, after)
            return redirect(request.path)
    history = list(assignment.grades.filter(student=student).select_related("by").reverse())
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "student": student,
        "deadline": deadline,
        "parts": [(one, _state(one)) for one in standings],
        "replaced": _replaced(assignment, student),
        "is_locked": is_locked,
        "shares_mechanism": any(
            one.issued.part.mechanism and not one.issued.part.vary_teeth for one in standings
        ),
        "grade": history[0] if history else None,
        "history": history,
        "override": override,
        "extend": extend,
    }
    return render(request, "grades/student.html", context)


def _replaced(assignment: Assignment, student: Student) -> list[Standing]:
    own = IssuedTask.with_replaced.filter(part__assignment=assignment, student=student)
    tasks = own.exclude(replaced_at=None).select_related("student", "part__assignment__course")
    return Standing.of_all(tasks.defer("content").order_by("replaced_at"))


def _state(standing: Standing) -> str | None:
    """Why the task takes no answers, in words for staff. None if it takes them."""
    reasons = (
        (standing.issued.student.is_withdrawn, _("Withdrawn")),
        (standing.assignment.is_archived, _("Archived")),
        (not standing.is_open, _("Not open yet")),
        (standing.is_locked, _("Has seen the answers")),
        (standing.time_is_up, _("Time is up")),
        (not standing.attempts_left, _("No attempts left")),
        (standing.why_closed, _("Keys released")),
    )
    return next((words for holds, words in reasons if holds), None)


def _say_what_was_granted(request: HttpRequest, standings: list[Standing]) -> None:
    states = [_state(one) for one in standings]
    if states and all(states):
        words = _("The extension is stored, but the student still cannot answer. %(why)s.")
        messages.warning(request, words % {"why": states[0]})
    else:
        messages.success(request, _("The extension is stored, and the student can answer."))
    deadline = standings[0].deadline if standings else None
    if deadline and deadline.extension and deadline.extension.due_at and not deadline.is_extended:
        words = _("That time gives nothing, since this student's work is not due before it.")
        messages.warning(request, words)
