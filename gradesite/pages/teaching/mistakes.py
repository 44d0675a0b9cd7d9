"""What a class found hard: its commonest mistakes, and how each step went."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from gradesite.assignments.access import get_assignment
from gradesite.common.names import alphabetical
from gradesite.grades.report import Mistake, reports_of

_MOST_NAMES = 30


class Maker(NamedTuple):
    name: str
    task_id: int
    submission_id: int


def report(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    reports = reports_of(assignment)
    names = dict(assignment.course.students.values_list("pk", "name"))

    def makers(mistake: Mistake) -> list[Maker]:
        found = (Maker(names[pk], *at) for pk, at in mistake.attempts.items() if pk in names)
        return sorted(found, key=lambda maker: alphabetical(maker.name))[:_MOST_NAMES]

    context = {
        "course": assignment.course,
        "assignment": assignment,
        "reports": reports,
        "parts": [(one, [(m, makers(m)) for m in one.mistakes]) for one in reports],
    }
    return render(request, "teaching/report.html", context)
