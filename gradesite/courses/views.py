from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from exercises.i18n import InputError
from exercises.pdf.handout import printing_warning
from gradesite.accounts.views import signed_in
from gradesite.assignments.batches import refresh_course
from gradesite.courses.access import get_course, staff_courses
from gradesite.courses.enrolment import create_course, import_students
from gradesite.courses.forms import CourseForm, RosterForm


def home(request: HttpRequest) -> HttpResponse:
    form = CourseForm(request.POST or None)
    if signed_in(request).is_instructor and form.is_valid():
        return redirect("roster", create_course(signed_in(request), **form.cleaned_data).pk)
    return render(request, "courses/home.html", {"courses": staff_courses(request), "form": form})


def course_page(request: HttpRequest, course_id: int) -> HttpResponse:
    return render(request, "courses/course.html", {"course": get_course(request, course_id)})


def roster(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id)
    form = RosterForm(request.POST, request.FILES) if request.method == "POST" else RosterForm()
    if form.is_valid():
        students = form.cleaned_data["students"]
        try:
            done = import_students(course, students)
        except InputError as error:
            form.add_error(None, str(error.cause))
        else:
            refresh_course(course)
            counts = {"added": len(done.added), "changed": len(done.changed)}
            messages.success(
                request, _("Students added: %(added)d. Updated: %(changed)d.") % counts
            )
            for warning in filter(
                None, (*form.cleaned_data["roster"].warnings, printing_warning(students))
            ):
                messages.warning(request, str(warning))
            return redirect(course)
    return render(request, "courses/roster.html", {"course": course, "form": form})
