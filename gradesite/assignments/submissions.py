"""Accepting answers, and marking them."""

from collections.abc import Mapping, Sequence

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.i18n import Text, current_language, language
from exercises.marking.copying import wrong_values
from exercises.marking.marker import mark, read_answers
from exercises.marking.marks import Marks
from exercises.reading.characters import is_blank
from gradesite.assignments.claims import finish, run_claimed
from gradesite.assignments.models import IssuedTask, Marking, Submission
from gradesite.celery import enqueue


class Refused(Exception):
    """Answers that were not accepted, and cost no attempt."""

    def __init__(self, message: str, causes: Mapping[str, Text] | None = None) -> None:
        super().__init__(message)
        self.causes = causes or {}


def counted(submissions: Sequence[Submission]) -> list[Submission]:
    """A submission that could not be marked costs no attempt."""
    return [s for s in submissions if s.state != Submission.State.SET_ASIDE]


def why_closed(issued: IssuedTask, submissions: Sequence[Submission]) -> str | None:
    assignment = issued.part.assignment
    if assignment.keys_released:
        return _("The keys are out, so this task takes no more answers.")
    if len(counted(submissions)) >= assignment.attempts:
        return _("You have used all your attempts.")
    return None


def submit(issued: IssuedTask, typed: Mapping[str, str]) -> Submission:
    """Store answers typed in the current language, and then have them marked."""
    received_at = timezone.now()
    answers = {s.id: typed[s.id] for s in issued.task.steps if not is_blank(typed.get(s.id, ""))}
    if not answers:
        raise Refused(_("Type at least one answer first."))
    if causes := read_answers(issued.task, answers)[1]:
        raise Refused(_("Some answers could not be read. No attempt was used."), causes)
    with transaction.atomic():
        # Locking the task puts a double click, or two tabs, one after the other.
        IssuedTask.objects.select_for_update().values("pk").get(pk=issued.pk)
        earlier = list(issued.submissions.all())
        for submission in counted(earlier):
            if _same(submission.answers, answers):
                return submission
        if reason := why_closed(issued, earlier):
            raise Refused(reason)
        submission = issued.submissions.create(
            answers=answers, language=current_language(), received_at=received_at
        )
        enqueue("mark_submission", submission.pk)
    return submission


def _same(first: Mapping[str, str], second: Mapping[str, str]) -> bool:
    return {k: v.strip() for k, v in first.items()} == {k: v.strip() for k, v in second.items()}


def marks_for(submission: Submission) -> Marks:
    with language(submission.language):
        return mark(submission.task.task, submission.answers, submission.task.part.policy)


def add_marking(submission: Submission, marks: Marks) -> Marking:
    return Marking.objects.create(
        submission=submission,
        score=float(marks.score),
        content=marks.to_json(),
        wrong_values=wrong_values(marks),
    )


def mark_submission(submission_id: int) -> None:
    row = Submission.objects.filter(pk=submission_id)

    def work() -> None:
        submission = row.select_related("task__part__assignment").get()
        marks = marks_for(submission)
        with transaction.atomic():
            if not finish(row, marking=add_marking(submission, marks)):
                transaction.set_rollback(True)

    run_claimed(row, work)
