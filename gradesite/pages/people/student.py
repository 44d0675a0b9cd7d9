"""One student: their grades, link, details, account and data."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from gradesite.accounts.access import signed_in
from gradesite.accounts.recovery import recovers_by_mail
from gradesite.accounts.views import offer_reset_link
from gradesite.assignments.batches import refresh_course
from gradesite.assignments.changes import follow_groups
from gradesite.common.downloads import download
from gradesite.common.requests import site_url
from gradesite.courses import people
from gradesite.courses.access import get_course
from gradesite.courses.models import Role, Student
from gradesite.courses.term_links import replace_term_link
from gradesite.grades.privacy import erase_student, export_student
from gradesite.mail.outbox import mail_is_on, mail_password_link
from gradesite.mail.wording import language_of
from gradesite.pages.courses.forms import StudentForm
from gradesite.pages.people.joining import join_link


def _get_student(request: HttpRequest, course_id: int, student_id: int, least: Role) -> Student:
    course = get_course(request, course_id, least)
    student = get_object_or_404(course.students_with_withdrawn, pk=student_id)
    student.course = course
    return student


@never_cache
def student_page(request: HttpRequest, course_id: int, student_id: int) -> HttpResponse:
    least = Role.INSTRUCTOR if request.method == "POST" else Role.ASSISTANT
    student = _get_student(request, course_id, student_id, least)
    action, account = request.POST.get("action"), student.user
    # The form has a copy, so that what it refuses does not show in the page's heading.
    form = StudentForm(
        request.POST if action == "save" else None, instance=Student.everyone.get(pk=student_id)
    )
    may_reset = bool(account and people.may_reset_password(signed_in(request), account))
    may_mail_reset = bool(
        recovers_by_mail() and account and account.email and account.has_usable_password()
    )
    if form.is_valid():
        _save(request, form)
    elif action == "reset" and account and may_reset:
        offer_reset_link(request, account)
    elif action == "mail-reset" and account and may_mail_reset:
        mail_password_link(account, language_of(student), student)
        messages.success(request, _("Messages on their way: %(count)d.") % {"count": 1})
    elif action == "detach":
        people.detach_account(student)
    elif action == "erase":
        erase_student(student)
        messages.success(request, _("The student and all their work have been deleted."))
        return redirect("students", course_id)
    else:
        return _page(
            request, student, form=form, may_reset=may_reset, may_mail_reset=may_mail_reset
        )
    return redirect(request.path)


@transaction.atomic
def _save(request: HttpRequest, form: StudentForm) -> None:
    student = form.save()
    if "group" in form.changed_data:
        follow_groups(student.course, [student], signed_in(request))
    if {"name", "external_id", "group"} & set(form.changed_data):
        refresh_course(student.course)
    messages.success(request, _("Saved."))


def _page(request: HttpRequest, student: Student, **context: object) -> HttpResponse:
    grades = {grade.assignment_id: grade.score for grade in student.grades.filter(is_current=True)}
    context |= {
        "course": student.course,
        "student": student,
        "work": [(one, grades.get(one.pk)) for one in student.course.assignments.all()],
        "term_link": site_url(request) + student.term_path,
        "join_link": join_link(request, student),
        "mail_is_on": mail_is_on(),
    }
    return render(request, "people/student.html", context)


@require_POST
def new_term_link(request: HttpRequest, course_id: int, student_id: int) -> HttpResponse:
    replace_term_link(_get_student(request, course_id, student_id, Role.ASSISTANT))
    messages.success(request, _("The old link no longer works. Give the student the new one."))
    return redirect("student", course_id, student_id)


def student_data(request: HttpRequest, course_id: int, student_id: int) -> HttpResponse:
    student = _get_student(request, course_id, student_id, Role.INSTRUCTOR)
    return download(export_student(student, for_staff=True), "json", student.name)


def own_data(request: HttpRequest, student_id: int) -> HttpResponse:
    student = get_object_or_404(Student.with_withdrawn, user=signed_in(request), pk=student_id)
    return download(export_student(student, for_staff=False), "json", student.name)
