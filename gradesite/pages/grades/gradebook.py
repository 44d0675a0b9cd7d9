"""The gradebook, as a page and as files."""

from collections.abc import Iterable
from itertools import starmap
from operator import attrgetter
from statistics import fmean

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import format_html
from django.utils.translation import gettext as _

from exercises.files.spreadsheets import csv_file, workbook
from exercises.language.i18n import number_text
from gradesite.assignments.models import Assignment
from gradesite.common.downloads import download
from gradesite.courses.access import get_course
from gradesite.courses.models import Student
from gradesite.grades.gradebook import Gradebook, Line
from gradesite.grades.lms_files import LAYOUTS
from gradesite.pages.class_table import ClassTable, Column, Filter


def gradebook(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id)
    book = Gradebook(course)
    missing = _("With missing work"), lambda line: any(one.is_missing for one in line.entries)
    filters = [Filter[Line]("work", _("All students"), {"missing": missing})]
    table = ClassTable(request, book.lines, _columns(book), filters, selectable=False)
    context = {
        "course": course,
        "book": book,
        "table": table,
        "withdrawn": Student.with_withdrawn.filter(course=course, is_withdrawn=True).count(),
        "mean": _mean(line.mean for line in table.matching),
        "means": [
            (assignment, _mean(line.entries[place].score for line in table.matching))
            for place, assignment in enumerate(book.assignments)
        ],
        "layouts": [(key, one.name, one.unknown_students(book)) for key, one in LAYOUTS.items()],
    }
    return render(request, "grades/gradebook.html", context)


def _mean(scores: Iterable[float | None]) -> float | None:
    given = [score for score in scores if score is not None]
    return fmean(given) if given else None


def _columns(book: Gradebook) -> list[Column[Line]]:
    def column(place: int, assignment: Assignment) -> Column[Line]:
        def score(line: Line) -> float | None:
            entry = line.entries[place]
            return 0 if entry.is_missing else entry.score

        points = _("%(points)s pt") % {"points": number_text(float(assignment.points), 6)}
        title = format_html("<small>{}</small> {}", points, assignment.title)
        return Column(f"grade-{assignment.pk}", title, score, "number")

    totals = [Column[Line]("mean", _("Mean"), attrgetter("mean"), "number")]
    if book.has_points:
        totals.append(Column("points", _("Points"), attrgetter("points"), "number optional"))
    return [*totals, *starmap(column, enumerate(book.assignments))]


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
