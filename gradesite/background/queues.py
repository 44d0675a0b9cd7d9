"""Sending jobs to the workers."""

import logging
import os
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache, partial

from django.db import transaction

from gradesite.celery import app

QUEUES = ("marking", "documents", "lms")
_PATIENCE = 1


logger = logging.getLogger(__name__)


def enqueue(job: str, row: int, queue: str = "marking") -> None:
    """Send a job once its row is committed. If the broker is down, the sweep sends it later."""
    transaction.on_commit(partial(_courier(os.getpid()).send, job, row, queue))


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
