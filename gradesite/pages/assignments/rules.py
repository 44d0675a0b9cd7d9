"""An assignment's rules, and putting it away."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from gradesite.accounts.access import signed_in
from gradesite.assignments import changes
from gradesite.assignments.access import get_assignment
from gradesite.assignments.extensions import locked_standings
from gradesite.assignments.models import Assignment
from gradesite.common.requests import refusals_shown, whole_number
from gradesite.courses.models import Role
from gradesite.grades.rule_changes import Outcome, change_rules
from gradesite.pages.assignments.rules_forms import RulesForm, WeightsForm, group_forms
from gradesite.pages.assignments.setting import offer_regrade

_MOST_NAMES = 10


def rules(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, data = get_assignment(request, assignment_id, Role.INSTRUCTOR), request.POST or None
    # The form writes into its instance, and the page's header must show what is stored.
    form = RulesForm(data, instance=get_assignment(request, assignment_id))
    groups = group_forms(data, assignment)
    weights = [WeightsForm(data, part) for part in assignment.parts.all()]
    if form.is_valid() and not any(one.errors for one in (*groups, *weights)):
        deadlines = [deadline for one in groups if (deadline := one.deadline())]
        values = form.values() | {"group_deadlines": deadlines}
        reweighed = [one.part for one in weights if one.fields]
        try:
            return _saved(request, change_rules(assignment, values, signed_in(request), reweighed))
        except ValidationError as error:
            form.add_error(None, error)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "form": form,
        "sections": form.sections(),
        "groups": groups,
        "weights": weights,
        "is_refused": form.is_bound,
        "groups_have_errors": any(one.errors for one in groups),
        "weights_have_errors": any(one.errors for one in weights),
        "has_work": changes.has_work(assignment),
    }
    return render(request, "assignments/rules.html", context | _locks(assignment))


def _locks(assignment: Assignment) -> dict[str, object]:
    locked = locked_standings(assignment)
    return {
        "locked": len({one.issued.student_id for one in locked}),
        "locked_out": list(dict.fromkeys(s.issued.student for s in locked if s.is_locked_out)),
    }


def _saved(request: HttpRequest, outcome: Outcome) -> HttpResponse:
    messages.success(request, _("Saved."))
    if outcome.locked_out:
        names = [student.name for student in outcome.locked_out]
        shown = names[:_MOST_NAMES] + ["…"] * (len(names) > _MOST_NAMES)
        words = _(
            "These students have seen the answers, and stay locked out until you reopen their "
            "tasks: %(names)s."
        )
        messages.warning(request, words % {"names": "; ".join(shown)})
    if outcome.needs_regrade:
        return offer_regrade(request, outcome.assignment)
    return redirect(outcome.assignment)


@require_POST
def remove(request: HttpRequest, assignment_id: int) -> HttpResponse:
    """Remove one of the exercises, or delete, archive or bring back the whole assignment."""
    assignment = get_assignment(request, assignment_id, Role.INSTRUCTOR)
    if "part" in request.POST:
        part = get_object_or_404(assignment.parts, pk=whole_number(request.POST["part"]))
        with refusals_shown(request):
            changes.remove_part(part)
        return redirect("assignment-tasks", assignment.pk)
    with refusals_shown(request):
        if "whole" in request.POST:
            changes.delete_assignment(assignment)
            return redirect(assignment.course)
        if "archived" in request.POST:
            changes.archive_assignment(assignment, request.POST["archived"] == "yes")
            messages.success(request, _("Saved."))
    return redirect("rules", assignment.pk)
