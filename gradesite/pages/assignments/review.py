"""One student's task as staff see it: what was typed, beside the key."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from exercises.language.i18n import InputError
from gradesite.accounts.access import signed_in
from gradesite.assignments.access import get_task
from gradesite.assignments.batches import replace_link
from gradesite.assignments.changes import correct_key, mark_again
from gradesite.assignments.models import Assignment
from gradesite.assignments.printing import key_download
from gradesite.assignments.standing import Standing
from gradesite.assignments.task_display import TaskDisplay
from gradesite.common.languages import speaking
from gradesite.common.requests import site_url, whole_number
from gradesite.courses.models import Role
from gradesite.pages.assignments.forms import CorrectionForm
from gradesite.pages.assignments.setting import offer_regrade


def review(request: HttpRequest, task_id: int) -> HttpResponse:
    issued = get_task(
        request, task_id, Role.INSTRUCTOR if request.method == "POST" else Role.ASSISTANT
    )
    form = CorrectionForm(request.POST or None, issued.task)
    if form.is_valid():
        step, answer, reason = (form.cleaned_data[name] for name in ("step", "answer", "reason"))
        try:
            correct_key(issued, step, answer, reason, signed_in(request))
        except InputError as error:
            form.add_error("answer", str(error.cause))
        else:
            messages.success(request, _("Saved."))
            return offer_regrade(request, issued.part.assignment)
    standing = Standing.of(issued, marked=True)
    submission = standing.submission(whole_number(request.GET.get("submission")))
    display = TaskDisplay(issued.task, issued.part.policy)
    display.show_key()
    if submission:
        display.fill(submission.answers, accepted=True)
        if submission.marking:
            display.show_marks(submission.marking.marks, Assignment.Feedback.MISTAKES)
    context = {
        "course": issued.part.assignment.course,
        "assignment": issued.part.assignment,
        "issued": issued,
        "link": site_url(request) + issued.get_absolute_url(),
        "display": display,
        "standing": standing,
        "submission": submission,
        "form": form,
    }
    return render(request, "assignments/review.html", context)


def review_key(request: HttpRequest, task_id: int) -> HttpResponse:
    issued = get_task(request, task_id)
    with speaking(issued.part.assignment.course.language):
        return key_download(issued)


@require_POST
def new_link(request: HttpRequest, task_id: int) -> HttpResponse:
    replace_link(get_task(request, task_id))
    messages.success(
        request, _("The old link no longer works. Give the student the new link or sheet.")
    )
    return redirect("review", task_id)


@require_POST
def retry(request: HttpRequest, task_id: int) -> HttpResponse:
    mark_again(get_task(request, task_id))
    return redirect("review", task_id)
