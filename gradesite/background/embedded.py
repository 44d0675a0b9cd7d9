"""Real Celery workers and the sweep, as threads of the web process."""

import logging
import threading
import time

from django.conf import settings
from django.db import close_old_connections

from gradesite.background.queues import QUEUES
from gradesite.background.sweep import sweep
from gradesite.celery import app

logger = logging.getLogger(__name__)


def start_background_work() -> None:
    """A worker for each queue, so that printing a batch never holds up a mark."""
    for queue in QUEUES:
        # Workers share the app's choice of queues, so each must take its own before the next.
        ready = threading.Event()
        worker = app.WorkController(
            hostname=f"{queue}@embedded",
            pool="solo",
            concurrency=1,
            queues=[queue],
            without_heartbeat=True,
            without_gossip=True,
            without_mingle=True,
            use_eventloop=False,
            ready_callback=lambda _, ready=ready: ready.set(),
        )
        threading.Thread(target=worker.start, name=queue, daemon=True).start()
        ready.wait(5)
    sweep()
    threading.Thread(target=_keep_sweeping, name="sweep", daemon=True).start()


def _keep_sweeping() -> None:
    while True:
        time.sleep(settings.SWEEP_SECONDS)
        try:
            close_old_connections()
            sweep()
        except Exception:
            logger.exception("The sweep failed")
