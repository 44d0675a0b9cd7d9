"""Importing a class list: first what was understood, and only then saving."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from exercises.files.rosters.cells import is_workbook
from exercises.files.rosters.columns import Columns
from exercises.files.rosters.reader import Roster, no_names, read_roster
from exercises.files.rosters.students import Student as Listed
from exercises.language.i18n import InputError
from exercises.pdf.text import prints_properly
from gradesite.assignments.changes import enrol
from gradesite.assignments.withdrawing import restore_students, withdraw_students
from gradesite.common.requests import is_htmx, whole_number
from gradesite.courses.access import get_course
from gradesite.courses.enrolment import Confirm, LikelyMatch, plan_import
from gradesite.courses.models import Course, Role
from gradesite.pages.courses.forms import ColumnsForm, ReadingForm, RosterForm

_ROWS_SHOWN, _COLUMNS_SHOWN = 8, 40


def roster(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    form = RosterForm(request.POST, request.FILES) if request.method == "POST" else RosterForm()
    if form.is_valid():
        course.roster_drafts.all().delete()
        draft = course.roster_drafts.create(content=form.cleaned_data["content"])
        return redirect("roster-draft", course.pk, draft.pk)
    return render(request, "courses/roster.html", {"course": course, "form": form})


def roster_draft(request: HttpRequest, course_id: int, draft_id: int) -> HttpResponse:
    course = get_course(request, course_id, Role.INSTRUCTOR)
    draft = course.roster_drafts.filter(pk=draft_id).first()
    if draft is None:  # It is saved already, perhaps by the first of two clicks.
        return redirect(course)
    context = _understood(request, course, bytes(draft.content))
    if "save" in request.POST and "plan" in context:
        with transaction.atomic():
            done = enrol(course, context["students"], _confirmed(request))
            withdrawn = withdraw_students(course, context["to_withdraw"])
            restore_students(course, context["to_restore"])
            draft.delete()
        counts = {"added": len(done.added), "changed": len(done.changed)}
        messages.success(request, _("Students added: %(added)d. Updated: %(changed)d.") % counts)
        if withdrawn:
            messages.success(
                request, _("Students withdrawn: %(count)d.") % {"count": len(withdrawn)}
            )
        return redirect(course)
    return render(
        request, f"courses/{'roster_columns' if is_htmx(request) else 'roster_draft'}.html", context
    )


def _understood(request: HttpRequest, course: Course, content: bytes) -> dict[str, Any]:
    reading = ReadingForm(request.GET)
    how = reading.cleaned_data if reading.is_valid() else {}
    context: dict[str, Any] = {
        "course": course,
        "reading": reading,
        "is_text": not is_workbook(content),
    }
    try:
        found = read_roster(content, how.get("encoding"), (how.get("sheet") or 0) - 1)
        width = min(
            max(map(len, found.rows)),
            max(_COLUMNS_SHOWN, 1 + max(found.columns.roles.values(), default=0)),
        )
        guess = {f"column-{index}": role for role, index in found.columns.roles.items()}
        form = ColumnsForm(
            request.POST or None, width, guess | {"first_row": found.columns.first_row + 1}
        )
        if form.is_valid():
            found = replace(
                found,
                columns=Columns(form.cleaned_data["first_row"] - 1, form.cleaned_data["roles"]),
            )
        first = found.columns.first_row
        shown = list(enumerate(found.rows, 1))[max(0, first - 2) : first + _ROWS_SHOWN]
        rows = [(number, number > first, (row + [""] * width)[:width]) for number, row in shown]
        context |= {"roster": found, "form": form, "rows": rows}
        if not form.errors:
            context |= _outcome(request, course, found)
    except InputError as error:
        context["problem"] = error.cause
    return context


def _outcome(request: HttpRequest, course: Course, found: Roster) -> dict[str, Any]:
    """What saving would do, with the rows put back and the matches answered on the page."""
    put_back = _ticked(request, "put_back")
    try:
        listing = found.listing(put_back)
    except InputError as error:
        # If a row that was put back is the cause, its box must stay there to be cleared.
        rows = [replace(row, is_put_back=row.row in put_back) for row in found.listing().left_out]
        return {"left_out": rows, "problem": error.cause}
    if not listing.students:
        return {"left_out": listing.left_out, "problem": no_names().cause}
    confirm = _confirmed(request)
    plan = plan_import(course, listing.students, confirm)
    withdraws_all = "withdraw_all" in request.POST
    leaving, returning = _ticked(request, "withdraw"), _ticked(request, "restore")
    return {
        "withdraws_all": withdraws_all,
        "to_withdraw": [one for one in plan.absent if withdraws_all or one.pk in leaving],
        "to_restore": [one for one in plan.withdrawn if one.pk in returning],
        "students": listing.students,
        "left_out": listing.left_out,
        "plan": plan,
        "has_emails": any(student.email for student in plan.students),
        "probable": [(match, not confirm(match)) for match in plan.likely if match.is_probable],
        "possible": [(match, confirm(match)) for match in plan.likely if not match.is_probable],
        "warnings": [*listing.warnings, *_unprintable(listing.students)],
    }


def _ticked(request: HttpRequest, name: str) -> set[int]:
    return set(filter(None, map(whole_number, request.POST.getlist(name))))


def _confirmed(request: HttpRequest) -> Confirm:
    same, different = _ticked(request, "same"), _ticked(request, "different")

    def confirm(match: LikelyMatch) -> bool:
        if match.is_probable:
            return match.student_id not in different
        return match.student_id in same

    return confirm


def _unprintable(students: Iterable[Listed]) -> list[str]:
    names = [student.name for student in students if not prints_properly(student.name)]
    if not names:
        return []
    words = _(
        "These names will not print properly, though their IDs will: %(names)s. "
        "The site's admin can add a font that has the missing letters."
    )
    return [words % {"names": ", ".join(names[:10] + ["…"] * (len(names) > 10))}]
