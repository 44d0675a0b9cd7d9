from datetime import timedelta

from django.dispatch import receiver
from django.utils import timezone

from gradesite.api.models import Replay
from gradesite.background.sweep import sweeping

KEYS_LAST = timedelta(hours=24)


@receiver(sweeping)
def tidy(**_: object) -> None:
    old = Replay.objects.filter(created_at__lt=timezone.now() - KEYS_LAST)
    if old.exists():
        old.delete()
