"""The gradebook, as a page and as files."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from exercises.files.spreadsheets import csv_file, workbook
from gradesite.common.downloads import download
from gradesite.courses.access import get_course
from gradesite.grades.gradebook import Gradebook
from gradesite.grades.lms_files import LAYOUTS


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
