"""The Celery app. The database is the record, and the broker only a messenger."""

import logging
import os
from functools import partial

from celery import Celery
from django.db import transaction
from django.dispatch import Signal

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gradesite.settings")

QUEUES = ("marking", "documents", "lms")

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
    transaction.on_commit(partial(_send, job, row, queue))


def _send(job: str, row: int, queue: str) -> None:
    try:
        app.send_task(job, (row,), queue=queue, ignore_result=True, retry=False)
    except (
        Exception
    ) as error:  # Each transport has errors of its own, and none may reach a student.
        logger.warning("Could not enqueue %s(%s): %r", job, row, error)
