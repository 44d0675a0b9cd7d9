"""Issued tasks as printed files, in the course's language."""

from collections.abc import Iterable

from exercises.pdf.handout import Handout
from exercises.pdf.key import worked_keys
from exercises.pdf.sheet import task_sheets
from exercises.spreadsheets import answer_table
from gradesite.assignments.models import IssuedTask, Piece

EXTENSIONS = {Piece.Kind.SHEETS: "pdf", Piece.Kind.KEYS: "pdf", Piece.Kind.ANSWERS: "xlsx"}


def handout(issued: IssuedTask, site_url: str = "") -> Handout:
    part, assignment = issued.part, issued.part.assignment
    due = assignment.due_at and assignment.due_at.astimezone(assignment.course.zone)
    return Handout(
        issued.task,
        issued.student.as_listed(),
        assignment.course.title,
        part.task_title,
        site_url and site_url + issued.get_absolute_url(),
        part.policy,
        part.pk,
        f"{due:%Y-%m-%d %H:%M}" if due else "",
    )


def print_file(kind: str, handouts: Iterable[Handout]) -> bytes:
    if kind == Piece.Kind.ANSWERS:
        return answer_table(handouts)
    return task_sheets(handouts) if kind == Piece.Kind.SHEETS else worked_keys(handouts)
