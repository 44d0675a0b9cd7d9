"""Doing a stored job exactly once, however often its message arrives or its worker dies."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from datetime import timedelta
from typing import TypeVar

from django.db import DatabaseError, InterfaceError, OperationalError, connection, models
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from exercises.language.i18n import InputError
from gradesite.background.queues import enqueue

MOST_TRIES = 5
LEASE = timedelta(seconds=15)
"""A worker that has given no sign of life for this long is taken for dead."""
_MOST_SENT_AT_ONCE = 1000


class Job(models.Model):
    """A row that a worker has to act on. It is the record: the broker may lose its message."""

    class State(models.TextChoices):
        WAITING = "waiting"
        DONE = "done"
        SET_ASIDE = "set-aside"

    state = models.CharField(max_length=12, choices=State, default=State.WAITING)
    tries = models.PositiveSmallIntegerField(default=0)
    enqueued_at = models.DateTimeField(default=timezone.now)
    heartbeat = models.DateTimeField(null=True, blank=True)
    error = models.TextField(blank=True)

    class Meta:
        abstract = True
        indexes = [
            models.Index(
                fields=["enqueued_at"],
                condition=models.Q(state="waiting"),
                name="%(class)s_waiting",
            )
        ]


Row = TypeVar("Row", bound=Job)
logger = logging.getLogger(__name__)


def unclaimed(rows: QuerySet[Row]) -> QuerySet[Row]:
    lapsed = Q(heartbeat=None) | Q(heartbeat__lt=timezone.now() - LEASE)
    return rows.filter(lapsed, state=Job.State.WAITING)


def run_claimed(row: QuerySet[Row], work: Callable[[], None], is_long: bool = False) -> None:
    """Run `work`, which must end with `finish`, unless another worker has the row.

    Two workers can hold the same message. Only one's conditional UPDATE matches, so only one
    goes on. The try is counted first, so that a job which kills its worker is counted too.
    """
    claim = unclaimed(row).filter(tries__lt=MOST_TRIES)
    if not claim.update(heartbeat=timezone.now(), tries=F("tries") + 1):
        return
    try:
        with _showing_life(row) if is_long else nullcontext():
            work()
    except (InterfaceError, OperationalError):
        raise  # The database is away, which is no fault of the job's. The lease will lapse.
    except InputError as error:
        row.filter(state=Job.State.WAITING).update(
            state=Job.State.SET_ASIDE, error=str(error.cause)
        )
    except Exception as error:
        logger.exception("A job failed")
        row.update(heartbeat=None, enqueued_at=timezone.now() - LEASE, error=repr(error)[:500])


@contextmanager
def _showing_life(row: QuerySet[Row]) -> Iterator[None]:
    over = threading.Event()

    def beat() -> None:
        while not over.wait(LEASE.total_seconds() / 3):
            with suppress(DatabaseError):
                row.update(heartbeat=timezone.now())
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        over.set()


def finish(row: QuerySet[Row], **values: object) -> bool:
    """False if a worker that was taken for dead has finished the job after all."""
    return bool(
        row.filter(state=Job.State.WAITING).update(state=Job.State.DONE, error="", **values)
    )


def resend_stale(rows: QuerySet[Row], job: str, queue: str = "marking") -> None:
    unclaimed(rows).filter(tries__gte=MOST_TRIES).update(state=Job.State.SET_ASIDE)
    stale = unclaimed(rows).filter(enqueued_at__lt=timezone.now() - LEASE).order_by("enqueued_at")
    ids = list(stale.values_list("pk", flat=True)[:_MOST_SENT_AT_ONCE])
    if ids:
        rows.filter(pk__in=ids).update(enqueued_at=timezone.now())
    for row in ids:
        enqueue(job, row, queue)
