"""What a worker does with a letter."""

from datetime import timedelta

from django.conf import settings
from django.db.models import F, QuerySet
from django.utils import timezone

from gradesite.background.claims import TryLater, finish, release, run_claimed, unclaimed
from gradesite.mail import smtp
from gradesite.mail.models import Letter
from gradesite.mail.outbox import link_digest
from gradesite.mail.problems import NotSent, Problem
from gradesite.mail.wording import message_of

_PASSWORD_LETTERS_KEPT = timedelta(days=7)


def send_letter(letter_id: int) -> None:
    row = Letter.objects.filter(pk=letter_id)

    def work() -> None:
        letter = row.select_related("student__course", "assignment__course", "user").first()
        reader = letter and (letter.user or letter.student)
        message = message_of(letter) if letter else None
        if not (letter and reader and message):
            row.delete()
            return
        try:
            _hand_over(letter, message)
        except NotSent as failure:
            _note_failure(row, letter, failure)
        else:
            sent = {"sent_to": letter.address, "link_digest": link_digest(reader)}
            finish(row, sent_at=timezone.now(), problem="", **sent)

    run_claimed(row, work, is_long=True)


def _hand_over(letter: Letter, message: smtp.Message) -> None:
    if settings.MAIL_SERVER is None:
        raise NotSent(Problem.NOT_SET_UP, concerns_all=True)
    message_id = f"{letter.pk}.{letter.created_at:%Y%m%d%H%M%S%f}"
    smtp.send(settings.MAIL_SERVER, letter.address, message, message_id)


def _note_failure(row: QuerySet[Letter], letter: Letter, failure: NotSent) -> None:
    cause = {"problem": failure.problem, "error": failure.detail}
    if not failure.may_pass:
        release(row, state=Letter.State.SET_ASIDE, **cause)
        return
    if failure.concerns_all:
        # It counts as a try for all that are due. Otherwise each would wait for a dead server in
        # turn, and hold up the grades that share these workers.
        due_at = timezone.now() + Letter.retry.pause(letter.tries)
        release(unclaimed(Letter.objects.all()), tries=F("tries") + 1, due_at=due_at, **cause)
    row.update(problem=failure.problem)
    raise TryLater(failure.detail) from failure


def forget_old_letters() -> None:
    """Those to students stay as long as the student, to show who has been sent their link."""
    before = timezone.now() - _PASSWORD_LETTERS_KEPT
    old = Letter.objects.filter(user__isnull=False, created_at__lt=before)
    if old.exists():
        old.delete()
