"""Showing the key or the bench, which ends a student's answering for good."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from gradesite.assignments.models import IssuedTask
from gradesite.assignments.standing import Standing
from gradesite.pages.tasks.by_link import Links, is_staff, page_frame


def would_lock(request: HttpRequest, standing: Standing) -> bool:
    return standing.showing_answers_locks and not is_staff(request, standing.issued.student)


def warn_or_reveal(
    request: HttpRequest, standing: Standing, links: Links, is_bench: bool = False
) -> HttpResponse | None:
    """The response to give in place of the answers, or None once it is noted that they are seen.

    A person in a browser is asked first. A program that fetches the address is given the answers.
    """
    issued = standing.issued
    is_browser = "text/html" in request.headers.get("Accept", "")
    if request.method != "POST" and is_browser and would_lock(request, standing):
        context = page_frame(issued, links) | {"is_bench": is_bench}
        return render(request, "tasks/warning.html", context)
    if not issued.key_seen and not is_staff(request, issued.student):
        IssuedTask.objects.filter(pk=issued.pk).update(key_seen=True)
        issued.key_seen = True
    return redirect(request.get_full_path()) if request.method == "POST" else None
