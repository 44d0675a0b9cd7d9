"""The front page, for someone who is not signed in."""

from fractions import Fraction
from functools import cache

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import get_language

from exercises.generation import new_task
from exercises.language.i18n import number_text
from exercises.marking.marker import mark
from exercises.marking.policy import DEFAULT_POLICY
from exercises.marking.simulated import first_chances, works_through
from gradesite.accounts.forms import SignInForm
from gradesite.accounts.models import User
from gradesite.accounts.setup import may_set_up, needs_setup
from gradesite.assignments.models import Assignment
from gradesite.assignments.task_display import TaskDisplay
from gradesite.pages.welcome.gallery import exhibits

_SEED, _MISTAKE = "front-1", "internal-mesh-sign"


@cache
def _marked_slip(language: str) -> str:
    """A sample task, answered with one slip and marked: that step, and one that follows from it."""
    task = new_task("gear-train", 1, _SEED)
    slip, at = [(one, at) for one, at in first_chances(task) if one.code == _MISTAKE][-1]
    answers = works_through(task, slip, at, figures=4, keeps_slipping=False)
    display = TaskDisplay(task, DEFAULT_POLICY)
    display.fill(answers)
    display.show_marks(mark(task, answers), Assignment.Feedback.MISTAKES)
    fields = [field for field in display.fields if field.name in (at, "ratio")]
    for field in fields:
        field.typed = number_text(Fraction(field.typed))
    return render_to_string("welcome/slip.html", {"display": display, "fields": fields})


def front_page(request: HttpRequest) -> HttpResponse:
    if not User.objects.exists():
        return redirect("setup")
    form = SignInForm(request)
    del form.fields["username"].widget.attrs["autofocus"]  # A phone would scroll past the rest.
    context = {
        "form": form,
        "offers_setup": needs_setup() and may_set_up(request),
        "marked_slip": _marked_slip(get_language()),
        "exhibits": exhibits(),
    }
    return render(request, "welcome/front.html", context)
