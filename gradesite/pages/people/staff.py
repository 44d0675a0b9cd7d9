"""A course's staff, and invitations to it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from gradesite.accounts.access import signed_in
from gradesite.common.requests import refusals_shown, site_url, whole_number
from gradesite.courses import people
from gradesite.courses.access import get_course
from gradesite.courses.models import Role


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
    return render(request, "people/staff.html", context)
