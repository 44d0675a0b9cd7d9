from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from exercises.files.spreadsheets import csv_file, workbook
from gradesite.accounts.access import signed_in
from gradesite.assignments.access import get_assignment
from gradesite.assignments.extensions import grant_extension
from gradesite.assignments.models import Extension, IssuedTask
from gradesite.assignments.standing import Deadline, Standing
from gradesite.common.downloads import download
from gradesite.common.requests import is_htmx, refusals_shown, whole_number
from gradesite.courses.access import get_course
from gradesite.courses.models import Role
from gradesite.grades.gradebook import Gradebook
from gradesite.grades.history import override_grade
from gradesite.grades.lms_files import LAYOUTS
from gradesite.grades.models import Regrade
from gradesite.grades.regrading import confirm_regrade, preview_regrade
from gradesite.grades.report import PartReport
from gradesite.pages.grades.forms import ExtensionForm, OverrideForm


def gradebook(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id)
    book = Gradebook(course)
    layouts = [(key, one.name, one.unknown_students(book)) for key, one in LAYOUTS.items()]
    context = {"course": course, "book": book, "layouts": layouts}
    return render(request, "grades/gradebook.html", context)


def gradebook_file(request: HttpRequest, course_id: int, extension: str) -> HttpResponse:
    course = get_course(request, course_id)
    if extension not in ("csv", "xlsx"):
        raise Http404
    if "for" in request.GET:
        layout = LAYOUTS.get(request.GET["for"])
        if not layout or extension != "csv":
            raise Http404
        return download(layout.file(Gradebook(course)), "csv", course.title, layout.name)
    cells = Gradebook(course).cells()
    content = csv_file(cells) if extension == "csv" else workbook({_("Gradebook"): cells})
    return download(content, extension, course.title)


def student_grade(request: HttpRequest, assignment_id: int, student_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    student = get_object_or_404(assignment.course.students, pk=student_id)
    extension = Deadline(assignment, student.pk).extension or Extension(
        assignment=assignment, student=student
    )
    action = request.POST.get("action")
    override = OverrideForm(request.POST if action == "override" else None)
    extend = ExtensionForm(request.POST if action == "extend" else None, instance=extension)
    if override.is_valid() and not assignment.is_practice:
        percent, reason = override.cleaned_data["score"], override.cleaned_data["reason"]
        score = None if percent is None else float(percent / 100)
        override_grade(assignment, student.pk, score, reason, signed_in(request))
    elif extend.is_valid():
        with refusals_shown(request):
            grant_extension(extend.instance, signed_in(request), request.POST.get("reopening"))
            messages.success(request, _("Saved."))
        return redirect(request.path)
    else:
        tasks = IssuedTask.objects.filter(part__assignment=assignment, student=student)
        context = {
            "course": assignment.course,
            "assignment": assignment,
            "student": student,
            "standings": [Standing.of(issued, marked=True) for issued in tasks],
            "key_seen": any(issued.key_seen for issued in tasks),
            "history": assignment.grades.filter(student=student).select_related("by").reverse(),
            "override": override,
            "extend": extend,
        }
        return render(request, "grades/student.html", context)
    messages.success(request, _("Saved."))
    return redirect(request.path)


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
