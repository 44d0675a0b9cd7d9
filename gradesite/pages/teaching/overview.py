"""An assignment's students: who has handed in what, and what to do next."""

from collections.abc import Container, Sequence
from datetime import timedelta

from django.db.models import Count, Max, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from gradesite.assignments.access import get_assignment
from gradesite.assignments.models import Assignment, Piece, Submission
from gradesite.courses.models import Role
from gradesite.grades.class_results import Outline, Totals, outlines_of
from gradesite.grades.copying import copying_notes
from gradesite.grades.report import PartReport, reports_of
from gradesite.grades.results import Result, results_of
from gradesite.mail.outbox import mail_is_on
from gradesite.pages.class_table import ClassTable, Column, Filter
from gradesite.pages.teaching.glance import glances_of, verdict_names
from gradesite.pages.teaching.states import state_filter, tags_of, urgency
from gradesite.pages.teaching.tasks import batch_context

_MISTAKES_SHOWN = 3
_SOON = timedelta(days=3)


def _stamp(assignment: Assignment) -> str:
    """Changes at once with marks, grades and the batch, and each minute for all else."""
    counts = Submission.objects.filter(task__part__assignment=assignment).aggregate(
        Count("pk"), Max("marking"), waiting=Count("pk", Q(state=Submission.State.WAITING))
    )
    pieces = Piece.objects.filter(batch__assignment=assignment).aggregate(
        Max("pk"), waiting=Count("pk", Q(state=Piece.State.WAITING))
    )
    facts = (*counts.values(), *pieces.values(), assignment.grades.count())
    return "-".join(map(str, (*facts, f"{timezone.now():%H%M}")))


def main_action(assignment: Assignment, results: Sequence[Result]) -> str:
    """What the moment calls for: "enrol", "hand-out", "remind", "release", or nothing."""
    if assignment.is_archived:
        return ""
    if not results:
        return "enrol"
    has_begun = any(one.has_handed_in for one in results)
    if assignment.is_practice:
        return "" if has_begun else "hand-out"
    reminded = [one for one in results if one.needs_reminder]
    due_soon = (r.deadline.due_at and r.deadline.due_at < r.now + _SOON for r in reminded)
    # On the day that it is set, students need their sheets before any reminder.
    is_fresh = timezone.now() < assignment.created_at + timedelta(days=1)
    if reminded and (has_begun or (any(due_soon) and not is_fresh)):
        return "remind"
    standings = [standing for one in results for standing in one.standings]
    if not standings or any(not s.is_open or not s.why_closed for s in standings):
        return "" if has_begun else "hand-out"
    waits = assignment.key_release == Assignment.KeyRelease.BY_HAND and not assignment.keys_released
    return "release" if waits else ""


def _trouble_filter(request: HttpRequest, reports: Sequence[PartReport]) -> list[Filter[Outline]]:
    """A filter for the mistake or the step that a link has asked for."""

    def only(name: str, key: str, title: str, students: Container[int]) -> Filter[Outline]:
        return Filter(name, _("All students"), {key: (title, lambda r: r.student.pk in students)})

    mistake, step = request.GET.get("mistake"), request.GET.get("step")
    return [
        *(
            only("mistake", one.key, one.title, one.attempts)
            for report in reports
            for one in report.mistakes
            if one.key == mistake
        ),
        *(
            only("step", one.key, one.title, one.missed_by)
            for report in (reports if step else ())
            for one in report.steps
            if one.key == step
        ),
    ]


def _context(request: HttpRequest, assignment: Assignment) -> dict[str, object]:
    stamp, outlines, reports = _stamp(assignment), outlines_of(assignment), reports_of(assignment)
    states = list({one.state.student.pk: one.state for one in outlines}.values())
    columns: list[Column[Outline]] = [
        Column("state", _("State"), lambda r: urgency(r.state)),
        Column("steps", _("Steps"), css="steps"),
        Column("attempts", _("Attempts"), lambda r: len(r.state.submissions), "number optional"),
    ]
    if not assignment.is_practice:
        columns.append(Column("grade", _("Grade"), lambda r: r.score, "number"))
    filters = [state_filter(), *_trouble_filter(request, reports)]
    table = ClassTable(request, outlines, columns, filters, path=assignment.get_absolute_url())
    shown = results_of(assignment, [one.student.pk for one in table.page])
    mistakes = [mistake for report in reports for mistake in report.mistakes]
    return batch_context(assignment) | {
        "stamp": stamp,
        "mail_is_on": mail_is_on(),
        "table": table,
        "tags": {one.student.pk: tags_of(one.state) for one in table.page},
        "glances": glances_of(assignment, shown),
        "verdicts": verdict_names(),
        "totals": Totals.of(outlines),
        "mistakes": sorted(mistakes, key=lambda mistake: -mistake.count)[:_MISTAKES_SHOWN],
        "several_parts": len(reports) > 1,
        "notes": [note for report in reports for note in copying_notes(report.part)],
        "locked_out": sum(one.state.is_locked_out for one in outlines),
        "not_marked": sum(one.state.is_set_aside for one in outlines),
        "action": main_action(assignment, states),
        "to_remind": sum(one.state.needs_reminder for one in outlines),
    }


def assignment_page(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    return render(request, "teaching/assignment.html", _context(request, assignment))


def scores(request: HttpRequest, assignment_id: int) -> HttpResponse:
    """The parts of the page that change by themselves, unless they are as the `stamp` says."""
    assignment = get_assignment(request, assignment_id)
    if request.GET.get("stamp") == _stamp(assignment):
        return HttpResponse(status=204)
    return render(request, "teaching/scores.html", _context(request, assignment))


@require_POST
def release_keys(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id, Role.INSTRUCTOR)
    assignment.keys_released = request.POST.get("released") == "yes"
    assignment.save(update_fields=["keys_released"])
    return redirect(assignment)
