"""Accepting answers."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.language.i18n import Text, current_language
from exercises.marking.marker import read_answers
from exercises.reading.characters import is_blank
from gradesite.assignments.drafts import blank_steps
from gradesite.assignments.models import IssuedTask, Submission
from gradesite.assignments.standing import Standing
from gradesite.background.queues import enqueue
from gradesite.common import plain_rows, sql


class Refused(Exception):
    """Answers that were not accepted, and cost no attempt."""

    def __init__(self, message: str, causes: Mapping[str, Text] | None = None) -> None:
        super().__init__(message)
        self.causes = causes or {}


class Closed(Refused):
    """The task takes no answers now, whatever they are."""


class Unconfirmed(Refused):
    """Answers that the student may not mean to spend an attempt on, and is asked about first."""

    def __init__(self, newer: Submission | None, blanks: Sequence[str]) -> None:
        super().__init__(_("Nothing has been sent yet. Sending uses an attempt."))
        self.newer, self.blanks = newer, blanks


def submit(
    issued: IssuedTask,
    typed: Mapping[str, str],
    seen: int | None = None,
    asks_about_blanks: bool = False,
) -> Submission:
    """Store answers typed in the current language, and then have them marked.

    `seen` is the id of the newest submission that the sender knows of, or 0. If there is a newer
    one, or if blanks are asked about and there are some, it raises `Unconfirmed`.
    """
    received_at = timezone.now()
    answers = {
        s.id: typed[s.id] for s in issued.questions.steps if not is_blank(typed.get(s.id, ""))
    }
    if not answers:
        raise Refused(_("Type at least one answer first."))
    if causes := read_answers(issued.questions, answers)[1]:
        raise Refused(_("Some answers could not be read. No attempt was used."), causes)
    with _closed_if_gone(issued), transaction.atomic():
        # Locking the task puts a double click, or two tabs, one after the other.
        sql.lock(IssuedTask._meta.db_table, issued.pk)
        standing = Standing.of(issued, received_at)
        if repeated := standing.repeated_by(answers):
            return repeated
        if reason := standing.why_closed:
            raise Closed(reason)
        newer = _newer_than(seen, standing)
        blanks = blank_steps(issued.questions, answers) if asks_about_blanks else []
        if (newer or blanks) and not standing.assignment.is_practice:
            raise Unconfirmed(newer, blanks)
        submission = Submission(
            task=issued, answers=answers, language=current_language(), received_at=received_at
        )
        plain_rows.insert(submission)
        enqueue("mark_submission", submission.pk)
    return submission


@contextmanager
def _closed_if_gone(issued: IssuedTask) -> Iterator[None]:
    """Staff may change the exercise, and so delete the task, while answers are on their way."""
    try:
        yield
    except IntegrityError:
        if IssuedTask.with_replaced.filter(pk=issued.pk).exists():
            raise
        raise Closed(_("This exercise has just been changed or removed.")) from None


def _newer_than(seen: int | None, standing: Standing) -> Submission | None:
    latest = standing.counted[-1] if standing.counted else None
    return latest if latest and seen is not None and latest.pk > seen else None
