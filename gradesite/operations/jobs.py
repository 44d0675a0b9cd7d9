"""Signs of life: the sweep's in the database, and a process's in a file for its container."""

import os
from pathlib import Path

from celery.signals import after_task_publish, beat_init, heartbeat_sent
from django.dispatch import receiver
from django.utils import timezone

from gradesite.background.sweep import sweeping
from gradesite.operations.models import Pulse


@receiver(sweeping)
def record_sweep(**_: object) -> None:
    Pulse.objects.update_or_create(name="sweep", defaults={"at": timezone.now()})


@heartbeat_sent.connect
def show_life(**_: object) -> None:
    if path := os.environ.get("GRADESITE_ALIVE_FILE"):
        Path(path).touch()


@beat_init.connect
def show_life_with_each_sweep(**_: object) -> None:
    after_task_publish.connect(show_life)
