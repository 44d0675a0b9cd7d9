"""Getting links and reminders to students: by mail, as a mail-merge file, or as cards."""

from urllib.parse import urlsplit

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from exercises.pdf import text
from gradesite.assignments.access import get_assignment
from gradesite.assignments.models import Assignment
from gradesite.common.downloads import download
from gradesite.common.mail_server import THIS_COMPUTER
from gradesite.common.names import alphabetical
from gradesite.common.requests import site_url
from gradesite.courses.access import get_course
from gradesite.courses.models import Course, Student
from gradesite.mail.cards import link_cards
from gradesite.mail.merge_file import merge_file
from gradesite.mail.outbox import mail_is_on, mail_students
from gradesite.mail.reminders import not_handed_in, who_can_answer
from gradesite.pages.class_table import selected_students, way_back


def _selection(request: HttpRequest, course: Course) -> list[Student] | None:
    """None where the request names no students, and so means the page's usual ones."""
    if request.method == "POST" or "student" in request.GET:
        return selected_students(request, course.students.all())
    return None


def _selected_or_all(request: HttpRequest, course: Course) -> list[Student]:
    chosen = _selection(request, course)
    return list(course.students.all()) if chosen is None else chosen


def send_links(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id)
    return _offer(request, course, _selected_or_all(request, course))


def remind(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    chosen = _selection(request, assignment.course)
    students = not_handed_in(assignment) if chosen is None else chosen
    return _offer(request, assignment.course, students, assignment)


def cards(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id)
    if students := _selected_or_all(request, course):
        content = link_cards(students, site_url(request))
        return download(content, "pdf", course.title, _("Cards with links"))
    messages.error(request, _("Select students who are in the class first."))
    return redirect(way_back(request, reverse("students", args=[course.pk])))


def _offer(
    request: HttpRequest, course: Course, chosen: list[Student], about: Assignment | None = None
) -> HttpResponse:
    """Show who would get what. The page's buttons come back here with `by`."""
    chosen = sorted(chosen, key=lambda student: alphabetical(student.name))
    can_answer = who_can_answer(about) if about else {student.pk for student in chosen}
    students = [student for student in chosen if student.pk in can_answer]
    usual = about.get_absolute_url() if about else reverse("students", args=[course.pk])
    by, back = request.POST.get("by"), way_back(request, usual)
    if by in ("xlsx", "csv"):
        content = merge_file(students, site_url(request), by, about)
        return download(content, by, (about or course).title, _("Mail-merge file"))
    if by == "mail" and mail_is_on():
        _mail(request, course, students, about)
        return redirect("course-mail", course.pk)
    context = {
        "course": course,
        "assignment": about,
        "back": back,
        "mail_is_on": mail_is_on(),
        "is_local": urlsplit(site_url(request)).hostname in THIS_COMPUTER,
        "students": students,
        "ids": _ids(students),
        "with_address": [student for student in students if student.email],
        "without_address": (without := [student for student in students if not student.email]),
        "ids_without_address": _ids(without),
        "closed": [student for student in chosen if student.pk not in can_answer],
        "unprintable": [student for student in students if not text.prints_properly(student.name)],
    }
    return render(request, "mail/offer.html", context)


def _ids(students: list[Student]) -> str:
    return ",".join(str(student.pk) for student in students)


def _mail(
    request: HttpRequest, course: Course, students: list[Student], about: Assignment | None
) -> None:
    mailing = mail_students(course, students, site_url(request), about)
    if mailing.queued:
        words = _("Messages on their way: %(count)d.")
        messages.success(request, words % {"count": len(mailing.queued)})
    if mailing.repeated:
        words = _("Not sent twice, since the same message is waiting or has just gone: %(count)d.")
        messages.info(request, words % {"count": len(mailing.repeated)})
