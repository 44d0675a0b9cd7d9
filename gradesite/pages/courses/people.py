from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from exercises.files.spreadsheets import Cell, workbook
from gradesite.accounts.access import signed_in
from gradesite.accounts.forms import AccountForm
from gradesite.accounts.models import User
from gradesite.accounts.views import offer_reset_link
from gradesite.assignments.batches import refresh_course
from gradesite.assignments.changes import follow_groups
from gradesite.common.downloads import download
from gradesite.common.requests import refusals_shown, site_url, whole_number
from gradesite.courses import people
from gradesite.courses.access import get_course
from gradesite.courses.models import Role, Student
from gradesite.grades.privacy import erase_student, export_student
from gradesite.pages.courses.forms import StudentForm


def staff(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    if request.method == "POST":
        if request.POST.get("invite") in Role.values:
            course.invitations.create(role=request.POST["invite"])
        course.invitations.filter(pk=whole_number(request.POST.get("withdraw"))).delete()
        for membership in course.memberships.filter(pk=whole_number(request.POST.get("remove"))):
            with refusals_shown(request):
                people.leave_staff(membership)
        is_member = course.memberships.filter(user=signed_in(request)).exists()
        return redirect(request.path if is_member else "home")
    context = {
        "course": course,
        "memberships": course.memberships.select_related("user").order_by("pk"),
        "invitations": people.open_invitations().filter(course=course),
        "site_url": site_url(request),
    }
    return render(request, "courses/staff.html", context)


def student_page(request: HttpRequest, course_id: int, student_id: int) -> HttpResponse:
    course = get_course(
        request, course_id, Role.INSTRUCTOR if request.method == "POST" else Role.ASSISTANT
    )
    student = get_object_or_404(course.students_with_withdrawn, pk=student_id)
    action = request.POST.get("action")
    form = StudentForm(
        request.POST if action == "save" else None, instance=Student.everyone.get(pk=student_id)
    )
    may_reset = student.user and people.may_reset_password(signed_in(request), student.user)
    if form.is_valid():
        with transaction.atomic():
            form.save()
            follow_groups(course, [student], signed_in(request))
            refresh_course(course)
    elif action == "reset" and student.user and may_reset:
        offer_reset_link(request, student.user)
    elif action == "detach":
        people.detach_account(student)
    elif action == "erase":
        erase_student(student)
        messages.success(request, _("The student and all their work have been deleted."))
        return redirect(course)
    else:
        context = {
            "course": course,
            "student": student,
            "form": form,
            "may_reset": may_reset,
            "join_link": _join_link(request, student),
        }
        return render(request, "courses/student.html", context)
    return redirect(request.path)


def _join_link(request: HttpRequest, student: Student) -> str:
    return site_url(request) + reverse("join", args=[student.join_token])


def join_links(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    rows: list[list[Cell]] = [[_("Name"), _("ID"), _("Group"), _("Link")]]
    rows += [
        [s.name, s.external_id, s.group, _join_link(request, s)]
        for s in course.students.filter(user=None)
    ]
    return download(workbook({_("Students"): rows}), "xlsx", course.title, _("Links for accounts"))


def student_data(request: HttpRequest, course_id: int, student_id: int) -> HttpResponse:
    student = get_object_or_404(
        get_course(request, course_id, Role.INSTRUCTOR).students_with_withdrawn, pk=student_id
    )
    return download(export_student(student, for_staff=True), "json", student.name)


def own_data(request: HttpRequest, student_id: int) -> HttpResponse:
    student = get_object_or_404(Student.with_withdrawn, user=signed_in(request), pk=student_id)
    return download(export_student(student, for_staff=False), "json", student.name)


@login_not_required
@never_cache
def join(request: HttpRequest, token: str) -> HttpResponse:
    """With the account that is signed in, or with a new one."""
    accept: Callable[[User], None]
    if invitation := people.open_invitations().filter(token=token).first():
        context = {"title": invitation.course.title, "joiner": invitation.get_role_display()}
        accept = partial(people.join_staff, invitation)
    elif student := Student.objects.filter(join_token=token, user=None).first():
        context = {"title": student.course.title, "joiner": student.name}
        accept = partial(people.join_class, student)
    else:
        return render(request, "courses/join.html", status=404)
    form = None if request.user.is_authenticated else AccountForm(request.POST or None)
    if request.method == "POST" and (form is None or form.is_valid()):
        with refusals_shown(request):
            with transaction.atomic():
                user = form.save() if form else signed_in(request)
                accept(user)
            login(request, user)
        return redirect("home")
    return render(request, "courses/join.html", {**context, "form": form})
