"""One student's task as staff see it: what was typed, beside the key."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from exercises.language.i18n import InputError
from exercises.marking.corrections import CORRECTABLE
from exercises.marking.step_names import heading
from exercises.reading.causes import MAX_LENGTH
from exercises.tasks import Task
from gradesite.accounts.access import signed_in
from gradesite.assignments.access import get_task
from gradesite.assignments.batches import replace_link
from gradesite.assignments.changes import correct_key, mark_again
from gradesite.assignments.models import Assignment, IssuedTask, KeyCorrection
from gradesite.assignments.printing import key_download
from gradesite.assignments.standing import Standing
from gradesite.assignments.task_display import TaskDisplay
from gradesite.common.languages import speaking
from gradesite.common.names import alphabetical
from gradesite.common.requests import site_url, whole_number
from gradesite.courses.models import Role, in_class
from gradesite.pages.assignments.setting import offer_regrade
from gradesite.pages.teaching.glance import squares_of


class CorrectionForm(forms.Form):
    step = forms.ChoiceField()
    answer = forms.CharField(label=gettext_lazy("The right answer"), max_length=MAX_LENGTH)
    reason = forms.CharField(label=gettext_lazy("Reason"), max_length=300)

    def __init__(self, data: Any, task: Task) -> None:
        super().__init__(data)
        steps = [(step.id, heading([step])) for step in task.steps if step.kind in CORRECTABLE]
        self.fields["step"] = forms.ChoiceField(label=_("Step"), choices=steps)


def _corrections(issued: IssuedTask) -> list[tuple[KeyCorrection, str, str]]:
    """Each correction of the key, with its step and its answer in words."""
    made = [(one, issued.task.step[one.step]) for one in issued.corrections.select_related("by")]
    return [
        (one, str(step.prompt), str(step.choices.get(one.answer, one.answer))) for one, step in made
    ]


def _neighbours(issued: IssuedTask) -> dict[str, int | None]:
    """The ids of the tasks of the students before and after this one, by name."""
    rows = issued.part.tasks.filter(in_class("student"), round=0).values_list("pk", "student__name")
    ids = [pk for pk, _name in sorted(rows, key=lambda row: alphabetical(row[1]))]
    if issued.pk not in ids:
        return {}
    padded, at = [None, *ids, None], ids.index(issued.pk)
    return {"previous_task": padded[at], "next_task": padded[at + 2]}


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
    marking = submission.marking if submission else None
    if submission:
        display.fill(submission.answers, accepted=True)
    if marking:
        display.show_marks(marking.marks, Assignment.Feedback.MISTAKES)
    context = {
        "course": issued.part.assignment.course,
        "assignment": issued.part.assignment,
        "issued": issued,
        "link": site_url(request) + issued.get_absolute_url(),
        "display": display,
        "standing": standing,
        "submission": submission,
        "form": form,
        "corrections": _corrections(issued),
        "in_full": marking and {s for s, credit in marking.marks.credits.items() if credit == 1},
        "squares": marking and squares_of(marking, issued),
    }
    return render(request, "teaching/review.html", context | _neighbours(issued))


def review_key(request: HttpRequest, task_id: int) -> HttpResponse:
    issued = get_task(request, task_id)
    with speaking(issued.part.assignment.course.language):
        return key_download(issued)


@require_POST
def new_link(request: HttpRequest, task_id: int) -> HttpResponse:
    replace_link(get_task(request, task_id))
    messages.success(request, _("The old codes no longer work. Give the student new sheets."))
    return redirect("review", task_id)


@require_POST
def retry(request: HttpRequest, task_id: int) -> HttpResponse:
    mark_again(get_task(request, task_id))
    return redirect("review", task_id)
