"""Accepting answers, and marking them."""

from collections.abc import Mapping

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.i18n import Text, current_language, language
from exercises.marking.copying import wrong_values
from exercises.marking.marker import mark, read_answers
from exercises.marking.marks import Marks
from exercises.reading.characters import is_blank
from gradesite import sql
from gradesite.assignments.models import IssuedTask, Marking, Submission
from gradesite.assignments.standing import Deadline, Standing
from gradesite.celery import enqueue
from gradesite.claims import finish, run_claimed
from gradesite.grades.history import lock_student, update_grade
from gradesite.grades.models import Grade


class Refused(Exception):
    """Answers that were not accepted, and cost no attempt."""

    def __init__(self, message: str, causes: Mapping[str, Text] | None = None) -> None:
        super().__init__(message)
        self.causes = causes or {}


class Closed(Refused):
    """The task takes no answers now, whatever they are."""


def submit(issued: IssuedTask, typed: Mapping[str, str]) -> Submission:
    """Store answers typed in the current language, and then have them marked."""
    received_at = timezone.now()
    answers = {
        s.id: typed[s.id] for s in issued.questions.steps if not is_blank(typed.get(s.id, ""))
    }
    if not answers:
        raise Refused(_("Type at least one answer first."))
    if causes := read_answers(issued.questions, answers)[1]:
        raise Refused(_("Some answers could not be read. No attempt was used."), causes)
    with transaction.atomic():
        # Locking the task puts a double click, or two tabs, one after the other.
        sql.lock(IssuedTask._meta.db_table, issued.pk)
        standing = Standing.of(issued, received_at)
        if repeated := standing.repeated_by(answers):
            return repeated
        if reason := standing.why_closed:
            raise Closed(reason)
        submission = Submission.objects.create(
            task=issued, answers=answers, language=current_language(), received_at=received_at
        )
        enqueue("mark_submission", submission.pk)
    return submission


def marks_for(submission: Submission) -> Marks:
    with language(submission.language):
        return mark(submission.task.task, submission.answers, submission.task.part.policy)


def new_marking(submission: Submission, marks: Marks, deadline: Deadline) -> Marking:
    return Marking(
        submission=submission,
        score=float(marks.score),
        late_factor=deadline.late_factor(submission.received_at),
        content=marks.to_json(),
        wrong_values=wrong_values(marks),
    )


def mark_submission(submission_id: int) -> None:
    row = Submission.objects.filter(pk=submission_id)

    def work() -> None:
        submission = row.select_related("task__part__assignment").get()
        assignment, student_id = submission.task.part.assignment, submission.task.student_id
        marks = marks_for(submission)
        with transaction.atomic():
            lock_student(student_id)
            marking = new_marking(submission, marks, Deadline(assignment, student_id))
            marking.save()
            if finish(row, marking=marking):
                update_grade(assignment, student_id, Grade.Cause.SUBMISSION)
            else:
                transaction.set_rollback(True)

    run_claimed(row, work)
