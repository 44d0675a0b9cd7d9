"""A course's class table, and withdrawing or bringing back a selection."""

from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from gradesite.assignments.withdrawing import restore_students, withdraw_students
from gradesite.common.names import alphabetical
from gradesite.courses.access import get_course
from gradesite.courses.models import Course, Role, Student
from gradesite.mail.models import Letter
from gradesite.mail.outbox import link_digest, mail_is_on, unsent
from gradesite.pages.class_table import ClassTable, Column, Filter, selected_students, way_back


@dataclass(frozen=True)
class Row:
    student: Student
    link: str
    """How far the student's present link has got by mail: a letter's state, or ""."""


def _rows(course: Course, students: list[Student]) -> list[Row]:
    letters = Letter.objects.filter(student__course=course, user=None)
    sent = set(letters.exclude(sent_at=None).values_list("student", "link_digest"))
    pending = dict(unsent(letters).order_by("pk").values_list("student", "state"))
    return [
        Row(
            one,
            Letter.State.DONE if (one.pk, link_digest(one)) in sent else pending.get(one.pk, ""),
        )
        for one in students
    ]


def _table(request: HttpRequest, rows: list[Row], shows_mail: bool) -> ClassTable[Row]:
    columns = [
        Column[Row](
            "id", _("ID"), lambda r: alphabetical(r.student.external_id) or None, "optional"
        ),
        Column[Row]("email", _("Email"), lambda r: r.student.email.casefold() or None, "optional"),
    ]
    if not shows_mail:
        return ClassTable(request, rows, columns)
    states = Filter[Row](
        "link",
        _("Any state"),
        {
            "unsent": (_("Link not sent"), lambda row: row.link != Letter.State.DONE),
            "no-address": (_("No address"), lambda row: not row.student.email),
        },
    )
    return ClassTable(
        request, rows, [*columns, Column("link", _("Link"), lambda r: r.link)], [states]
    )


def students_page(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id)
    everyone = list(course.students_with_withdrawn)
    withdrawn = [student for student in everyone if student.is_withdrawn]
    rows = _rows(course, [student for student in everyone if not student.is_withdrawn])
    troubled = unsent(Letter.objects.filter(student__course=course)).exclude(problem="", error="")
    context = {
        "course": course,
        "table": _table(request, rows, mail_is_on()),
        "withdrawn": sorted(withdrawn, key=lambda student: alphabetical(student.name)),
        "mail_is_on": mail_is_on(),
        "undelivered": troubled.count(),
    }
    return render(request, "people/students.html", context)


@require_POST
def withdraw(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    if done := withdraw_students(course, selected_students(request, course.students.all())):
        messages.success(request, _("Students withdrawn: %(count)d.") % {"count": len(done)})
    return redirect(way_back(request, reverse("students", args=[course.pk])))


@require_POST
def restore(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    if done := restore_students(course, selected_students(request, course.students_with_withdrawn)):
        messages.success(request, _("Students brought back: %(count)d.") % {"count": len(done)})
    return redirect(way_back(request, reverse("students", args=[course.pk])))
