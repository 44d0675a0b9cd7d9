"""Doing a stored job exactly once, however often its message arrives or its worker dies.

A worker claims a waiting row, and holds it for a lease. Work that fails is tried again as the
row's own `RetryPolicy` says. Whatever is due and unclaimed, the sweep sends again.
"""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import ClassVar, TypeVar

from django.db import DatabaseError, InterfaceError, OperationalError, connection, models
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from exercises.language.i18n import InputError
from gradesite.background.queues import enqueue
from gradesite.common import plain_rows, sql

MOST_TRIES = 5
WAITING = "waiting"
_MOST_SENT_AT_ONCE = 1000


@dataclass(frozen=True)
class RetryPolicy:
    lease: timedelta
    """A worker that has given no sign of life for this long is taken for dead."""
    resent_after: timedelta
    """A message that no worker has taken for this long is taken for lost."""
    most_tries: int | None
    """After these the row is set aside. With None it is tried for ever."""
    longest_pause: timedelta = timedelta(0)
    """The pause after a failure doubles from two seconds up to this."""

    def pause(self, tries: int) -> timedelta:
        return min(self.longest_pause, timedelta(seconds=2 ** min(tries, 20)))


class Claimable(models.Model):
    """A row that a worker has to act on. It is the record: the broker may lose its message.

    A subclass adds a `state` that is `WAITING` while there is work to do.
    """

    retry: ClassVar[RetryPolicy]

    tries = models.PositiveIntegerField(default=0)
    due_at = models.DateTimeField(default=timezone.now)
    enqueued_at = models.DateTimeField(default=timezone.now, null=True)
    heartbeat = models.DateTimeField(null=True, blank=True)
    error = models.TextField(blank=True)

    class Meta:
        abstract = True


class Job(Claimable):
    """Work of our own, which is tried a few times at once and then shown to the instructor."""

    class State(models.TextChoices):
        WAITING = "waiting"
        DONE = "done"
        SET_ASIDE = "set-aside"

    retry = RetryPolicy(timedelta(seconds=15), timedelta(seconds=15), MOST_TRIES)

    state = models.CharField(max_length=12, choices=State, default=State.WAITING)

    class Meta:
        abstract = True
        indexes = [
            models.Index(
                fields=["enqueued_at"],
                condition=models.Q(state="waiting"),
                name="%(class)s_waiting",
            )
        ]


class TryLater(Exception):
    """A failure that is expected to pass. The next try waits for at least `seconds`."""

    def __init__(self, cause: str, seconds: float = 0) -> None:
        super().__init__(cause)
        self.wait = timedelta(seconds=seconds)


Row = TypeVar("Row", bound=Claimable)
JobRow = TypeVar("JobRow", bound=Job)
logger = logging.getLogger(__name__)


def _policy(rows: QuerySet[Row]) -> RetryPolicy:
    return rows.model.retry


def unclaimed(rows: QuerySet[Row]) -> QuerySet[Row]:
    """The rows that are waiting, due, and held by no living worker."""
    now, policy = timezone.now(), _policy(rows)
    free = Q(heartbeat=None) | Q(heartbeat__lt=now - policy.lease)
    # Without pauses a row is always due, even by a worker's clock that is behind.
    due = Q(due_at__lte=now) if policy.longest_pause else Q()
    return rows.filter(free, due, Q(state=WAITING))


def run_claimed(row: QuerySet[Row], work: Callable[[], None], is_long: bool = False) -> None:
    """Run `work`, which must end the row's waiting, unless another worker has the row.

    Two workers can hold the same message. Only one's conditional UPDATE matches, so only one
    goes on. The try is counted first, so that a job which kills its worker is counted too.
    """
    most_tries = _policy(row).most_tries
    claim = unclaimed(row).filter(Q(tries__lt=most_tries) if most_tries else Q())
    if claim.update(heartbeat=timezone.now(), tries=F("tries") + 1):
        run_held(row, work, is_long)


def claim_job(model: type[Job], job_id: int) -> bool:
    """The claim of `run_claimed` in plain SQL, for the job that runs most. `run_held` follows."""
    now = timezone.now()
    times = map(connection.ops.adapt_datetimefield_value, (now, now - model.retry.lease))
    statement = f"""UPDATE {model._meta.db_table} SET heartbeat = %s, tries = tries + 1
        WHERE (heartbeat IS NULL OR heartbeat < %s) AND id = %s AND state = %s AND tries < %s"""
    values = *times, job_id, WAITING, model.retry.most_tries
    return bool(sql.changed_rows(statement, *values, may_be_lost=True))  # The job would still wait.


def run_held(row: QuerySet[Row], work: Callable[[], None], is_long: bool = False) -> None:
    """Run the work of a row that this worker has claimed, and note its failure in the row."""
    most_tries = _policy(row).most_tries
    try:
        with _showing_life(row) if is_long else nullcontext():
            work()
    except (InterfaceError, OperationalError):
        raise  # The database is away, which is no fault of the job's. The lease will lapse.
    except TryLater as later:
        _put_off(row, str(later), later.wait)
    except Exception as error:
        if most_tries and isinstance(error, InputError):  # Trying again would change nothing.
            row.filter(Q(state=WAITING)).update(state=Job.State.SET_ASIDE, error=str(error.cause))
        else:
            logger.exception("A job failed")
            _put_off(row, repr(error)[:500])


def _put_off(row: QuerySet[Row], cause: str, at_least: timedelta = timedelta(0)) -> None:
    tries = row.values_list("tries", flat=True).first() or 0
    release(row, due_at=timezone.now() + max(at_least, _policy(row).pause(tries)), error=cause)


def release(row: QuerySet[Row], **values: object) -> None:
    """Let go of a claimed row. If it is still waiting, the sweep sends it once it is due."""
    row.update(heartbeat=None, enqueued_at=None, **values)


@contextmanager
def _showing_life(row: QuerySet[Row]) -> Iterator[None]:
    over = threading.Event()

    def beat() -> None:
        while not over.wait(_policy(row).lease.total_seconds() / 3):
            with suppress(DatabaseError):
                row.update(heartbeat=timezone.now())
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        over.set()


def finish(row: QuerySet[JobRow], **values: object) -> bool:
    """False if a worker that was taken for dead has finished the job after all."""
    return bool(row.filter(state=WAITING).update(state=Job.State.DONE, error="", **values))


def finish_job(job: Job, **values: object) -> bool:
    """`finish` in plain SQL."""
    waiting = {"id": job.pk, "state": WAITING}
    return bool(plain_rows.update(type(job), waiting, state=Job.State.DONE, error="", **values))


def resend_stale(rows: QuerySet[Row], job: str, queue: str = "marking") -> None:
    """Send the jobs whose message is lost or yet to be sent. Set aside those with no try left."""
    policy, now = _policy(rows), timezone.now()
    if policy.most_tries:
        unclaimed(rows).filter(tries__gte=policy.most_tries).update(state=Job.State.SET_ASIDE)
    unsent = Q(enqueued_at=None) | Q(enqueued_at__lt=now - policy.resent_after)
    stale = unclaimed(rows).filter(unsent).order_by("due_at")
    ids = list(stale.values_list("pk", flat=True)[:_MOST_SENT_AT_ONCE])
    if ids:
        rows.filter(pk__in=ids).update(enqueued_at=now)
    for row in ids:
        enqueue(job, row, queue)
