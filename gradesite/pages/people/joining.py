"""Joining a course's staff or class with an account."""

from collections.abc import Callable
from functools import partial

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from exercises.files.spreadsheets import Cell, workbook
from gradesite.accounts.access import signed_in
from gradesite.accounts.forms import AccountForm
from gradesite.accounts.models import User
from gradesite.common.downloads import download
from gradesite.common.requests import refusals_shown, site_url
from gradesite.courses import people
from gradesite.courses.access import get_course
from gradesite.courses.models import Role, Student


def join_link(request: HttpRequest, student: Student) -> str:
    return site_url(request) + reverse("join", args=[student.join_token])


def join_links(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    rows: list[list[Cell]] = [[_("Name"), _("ID"), _("Group"), _("Link")]]
    rows += [
        [s.name, s.external_id, s.group, join_link(request, s)]
        for s in course.students.filter(user=None)
    ]
    return download(workbook({_("Students"): rows}), "xlsx", course.title, _("Links for accounts"))


@login_not_required
@never_cache
def join(request: HttpRequest, token: str) -> HttpResponse:
    """With the account that is signed in, or with a new one."""
    accept: Callable[[User], None]
    if invitation := people.open_invitations().filter(token=token).first():
        context = {"title": invitation.course.title, "role": invitation.get_role_display()}
        known = {}
        accept = partial(people.join_staff, invitation)
    elif student := Student.objects.filter(join_token=token, user=None).first():
        context = {"title": student.course.title, "joiner": student.name}
        known = {"email": student.email}
        accept = partial(people.join_class, student)
    else:
        return render(request, "people/join.html", status=404)
    form = (
        None if request.user.is_authenticated else AccountForm(request.POST or None, initial=known)
    )
    if request.method == "POST" and (form is None or form.is_valid()):
        with refusals_shown(request):
            with transaction.atomic():
                user = form.save() if form else signed_in(request)
                accept(user)
            login(request, user)
        return redirect("home")
    return render(request, "people/join.html", {**context, "form": form})
