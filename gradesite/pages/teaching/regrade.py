"""Marking everything again: first what would change, and then the change."""

from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from gradesite.accounts.access import signed_in
from gradesite.assignments.access import get_assignment
from gradesite.common.names import alphabetical
from gradesite.common.requests import is_htmx, refusals_shown, whole_number
from gradesite.courses.models import Role, Student
from gradesite.grades.models import Regrade
from gradesite.grades.regrading import confirm_regrade, preview_regrade


@dataclass(frozen=True)
class Change:
    student: Student
    before: float | None
    after: float | None
    is_overridden: bool

    @property
    def difference(self) -> float:
        return (self.after or 0) - (self.before or 0)


def regrade_page(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id, Role.INSTRUCTOR)
    if request.method == "POST":
        if "confirm" in request.POST:
            with refusals_shown(request):
                confirm_regrade(
                    get_object_or_404(assignment.regrades, pk=whole_number(request.POST["confirm"]))
                )
        else:
            preview_regrade(assignment, signed_in(request))
        return redirect(request.path)
    regrade = assignment.regrades.last()
    students = assignment.course.students.in_bulk()
    current = assignment.grades.filter(is_current=True)
    overridden = set(current.exclude(override=None).values_list("student", flat=True))
    changes = [
        Change(students[pk], before, after, pk in overridden)
        for pk, before, after in (regrade.changes if regrade else ())
        if pk in students
    ]
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "regrade": regrade,
        "running": regrade and regrade.state == Regrade.State.WAITING,
        "changes": sorted(changes, key=lambda change: alphabetical(change.student.name)),
        "falls": sum(change.difference < 0 for change in changes),
        "rises": sum(change.difference > 0 for change in changes),
    }
    return render(
        request, f"teaching/{'regrade_state' if is_htmx(request) else 'regrade'}.html", context
    )
