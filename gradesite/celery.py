"""The Celery app. The database is the record, and the broker only a messenger."""

import gc
import logging
import os
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache, partial

from celery import Celery
from celery.signals import task_prerun, worker_init
from django.db import close_old_connections, transaction
from django.dispatch import Signal

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gradesite.settings")

QUEUES = ("marking", "documents", "lms")
_PATIENCE = 1

app = Celery("gradesite")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(related_name="jobs")

logger = logging.getLogger(__name__)
sweeping = Signal()
"""Each app's `jobs` answers it by sending again what is still waiting."""


@app.task(name="sweep")  # type: ignore[untyped-decorator]
def sweep() -> None:
    """A job's message, or its worker, may have been lost."""
    sweeping.send_robust(None)


def enqueue(job: str, row: int, queue: str = "marking") -> None:
    """Send a job once its row is committed. If the broker is down, the sweep sends it later."""
    transaction.on_commit(partial(_courier(os.getpid()).send, job, row, queue))


@task_prerun.connect  # type: ignore[untyped-decorator]
def _drop_dead_connections(**_: object) -> None:
    close_old_connections()


class _Courier:
    """Sends from a thread of its own, so that no request waits long for a broker that hangs."""

    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1, "courier")
        self._stuck: Future[object] | None = None

    def send(self, job: str, row: int, queue: str) -> None:
        if self._stuck and not self._stuck.done():
            return
        sending = self._thread.submit(
            app.send_task, job, (row,), queue=queue, ignore_result=True, retry=False
        )
        try:
            sending.result(_PATIENCE)
        except (
            Exception
        ) as error:  # Each transport has errors of its own; none may reach a student.
            self._stuck = sending
            logger.warning(
                "The broker did not take %s(%s), so the sweep will send it: %r", job, row, error
            )


@cache
def _courier(process_id: int) -> _Courier:
    """One for each process, since threads do not survive a fork."""
    return _Courier()


@worker_init.connect  # type: ignore[untyped-decorator]
def settle(**_: object) -> None:
    """Call it once all is loaded. A task is thousands of small objects, and the collector would
    otherwise walk the whole program again and again while one is read."""
    gc.freeze()
    gc.set_threshold(50_000)
