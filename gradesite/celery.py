"""The Celery app. The database is the record, and the broker only a messenger."""

import gc
import os

from celery import Celery
from celery.signals import task_prerun, worker_init
from django.db import close_old_connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gradesite.settings")

app = Celery("gradesite")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(related_name="jobs")


@task_prerun.connect  # type: ignore[untyped-decorator]
def _drop_dead_connections(**_: object) -> None:
    close_old_connections()


@worker_init.connect  # type: ignore[untyped-decorator]
def freeze_loaded_objects(**_: object) -> None:
    """Keep the garbage collector off the program itself. Call it once all is loaded.

    A task is thousands of small objects, and the collector would otherwise walk the whole
    program again and again while one is read.
    """
    gc.freeze()
    gc.set_threshold(50_000)
