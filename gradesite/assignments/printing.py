"""Issued tasks as printed files, in the course's language."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from exercises.files.rosters.students import Student
from exercises.marking.lab import as_set
from exercises.marking.policy import Policy
from exercises.pdf.handout import Handout
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment, IssuedTask, Piece
from gradesite.common.dates import moment_with_zone
from gradesite.common.downloads import download

EXTENSIONS = {Piece.Kind.SHEETS: "pdf", Piece.Kind.KEYS: "pdf", Piece.Kind.ANSWERS: "xlsx"}


Details = tuple[Student, str, str, str, Policy, int, str, str, bool]
"""All of a `Handout` but its task, which is slow to load."""


def handout(issued: IssuedTask, site_url: str = "", deadline: Deadline | None = None) -> Handout:
    return Handout(as_set(issued.task, issued.part.policy), *details_of(issued, site_url, deadline))


def details_of(issued: IssuedTask, site_url: str, deadline: Deadline | None) -> Details:
    part, assignment = issued.part, issued.part.assignment
    due_at = (deadline or Deadline.of(assignment, issued.student)).due_at
    due = due_at and due_at.astimezone(assignment.course.zone)
    return (
        issued.student.as_listed(),
        assignment.course.title,
        part.task_title,
        site_url and site_url + issued.get_absolute_url(),
        part.policy,
        part.pk,
        moment_with_zone(due),
        assignment.instructions,
        assignment.shows_formulas,
    )


def sheet_download(issued: IssuedTask, site_url: str) -> HttpResponse:
    content = task_sheets([handout(issued, site_url)])
    return download(content, "pdf", issued.part.assignment.title, issued.student.name)


def key_download(issued: IssuedTask) -> HttpResponse:
    content = worked_keys([handout(issued)], two_sided=False)
    return download(
        content, "pdf", _("Worked key"), issued.part.assignment.title, issued.student.name
    )


def printed_download(assignment: Assignment, kind: str, first: int) -> HttpResponse:
    files = Piece.objects.filter(batch__assignment=assignment, content__isnull=False)
    piece = get_object_or_404(files, kind=kind, first=first)
    name = assignment.title, piece.get_kind_display(), str(first) if first > 1 else ""
    return download(bytes(piece.content or b""), EXTENSIONS[Piece.Kind(kind)], *name)
