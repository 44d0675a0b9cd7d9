from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from gradesite.accounts.access import signed_in
from gradesite.assignments.access import get_assignment
from gradesite.common.requests import is_htmx, refusals_shown, whole_number
from gradesite.courses.models import Role
from gradesite.grades.models import Regrade
from gradesite.grades.regrading import confirm_regrade, preview_regrade
from gradesite.grades.report import PartReport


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
        (students[pk], *scores, pk in overridden)
        for pk, *scores in (regrade.changes if regrade else ())
        if pk in students
    ]
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "regrade": regrade,
        "running": regrade and regrade.state == Regrade.State.WAITING,
        "changes": changes,
    }
    return render(
        request, f"grades/{'regrade_state' if is_htmx(request) else 'regrade'}.html", context
    )


def report(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    reports = [PartReport(part) for part in assignment.parts.all() if part.is_available]
    return render(
        request,
        "grades/report.html",
        {"course": assignment.course, "assignment": assignment, "reports": reports},
    )
