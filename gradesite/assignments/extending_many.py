"""One extension for several students."""

from collections.abc import Sequence
from datetime import datetime

from django.db import transaction

from gradesite.accounts.models import User
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.extensions import Reopening, grant_extension
from gradesite.assignments.models import Assignment, Extension
from gradesite.assignments.standing import Standing
from gradesite.courses.models import Student


@transaction.atomic
def extend_students(
    assignment: Assignment,
    students: Sequence[Student],
    due_at: datetime | None,
    extra_attempts: int,
    by: User,
) -> list[Standing]:
    """Give each at least this time and these attempts: whoever has more keeps it.

    No lock is lifted. Returns a standing of each student who still can answer nothing.
    """
    deadlines, closed = Deadline.of_all([assignment], students), []
    for student in sorted(students, key=lambda student: student.pk):
        had = deadlines[assignment.pk, student.pk].extension or Extension()
        extension = Extension(
            assignment=assignment,
            student=student,
            due_at=max(filter(None, (had.due_at, due_at)), default=None),
            extra_attempts=max(had.extra_attempts, extra_attempts),
        )
        standings = grant_extension(extension, by, Reopening.NONE)
        if standings and all(one.is_open and one.why_closed for one in standings):
            closed.append(standings[0])
    return closed
