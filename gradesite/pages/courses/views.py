from datetime import timedelta

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from gradesite.accounts.access import signed_in
from gradesite.assignments.batches import refresh_course
from gradesite.assignments.changes import copy_course
from gradesite.common.requests import site_url
from gradesite.courses.access import get_course, staff_courses
from gradesite.courses.enrolment import create_course
from gradesite.courses.models import Role
from gradesite.grades.own_work import work_of
from gradesite.pages.courses.cards import course_cards
from gradesite.pages.courses.forms import CopyForm, CourseForm
from gradesite.pages.courses.outline import Outline
from gradesite.pages.welcome.front import front_page


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect_to_login("/") if request.method == "POST" else front_page(request)
    user = signed_in(request)
    form = CourseForm(request.POST or None, initial={"language": get_language()})
    if user.is_instructor and form.is_valid():
        return redirect("roster", create_course(user, **form.cleaned_data).pk)
    enrolments = [
        (student, work_of(student)) for student in user.enrolments.select_related("course")
    ]
    context = {
        "courses": course_cards(staff_courses(request)),
        "form": form,
        "enrolments": enrolments,
    }
    return render(request, "courses/home.html", context)


def course_page(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id)
    return render(request, "courses/course.html", {"course": course, "outline": Outline(course)})


def course_settings(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    action = request.POST.get("action")
    form = CourseForm(
        request.POST if action == "save" else None, instance=get_course(request, course_id)
    )
    copy = CopyForm(
        request.POST if action == "copy" else None, prefix="copy", initial={"title": course.title}
    )
    if form.is_valid():
        with transaction.atomic():
            form.instance.awaits_time_zone = False
            refresh_course(form.save())
        return redirect(course)
    if copy.is_valid():
        shift = timedelta(weeks=copy.cleaned_data["weeks"])
        made = copy_course(
            course, signed_in(request), copy.cleaned_data["title"], shift, site_url(request)
        )
        messages.success(request, _("The copy has the same assignments, and no students yet."))
        return redirect(made)
    answered = course.students_with_withdrawn.filter(tasks__submissions__isnull=False)
    if action == "delete" and not answered.exists():
        course.delete()
        return redirect("home")
    if action == "delete":
        messages.error(request, _("This course holds students' answers, so it cannot be deleted."))
    context = {
        "course": course,
        "form": form,
        "copy": copy,
        "memberships": course.memberships.select_related("user"),
        "is_answered": answered.exists(),
    }
    return render(request, "courses/settings.html", context)
