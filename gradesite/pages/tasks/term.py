"""The page of a student's link for the term."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from gradesite.common.security import opened_by_secret
from gradesite.courses.models import Student
from gradesite.grades.own_work import work_of
from gradesite.pages.tasks.by_link import Links, in_students_language, is_signed_in_as, is_staff


@opened_by_secret
def term_page(request: HttpRequest, term_token: str) -> HttpResponse:
    student = Student.everyone.select_related("course").filter(term_token=term_token).first()
    if student is None:
        return render(request, "tasks/dead_link.html", status=404)
    links = Links(term_token)
    is_signed_in = is_signed_in_as(request, student) or is_staff(request, student)
    context = {
        "student": student,
        "works": work_of(student, is_signed_in, links.to),
        "link": links.term,
        "titles": (student.course.title, student.course.title),
    }
    return in_students_language(
        request, student, student.course, lambda: render(request, "tasks/term.html", context)
    )
