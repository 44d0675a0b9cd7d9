"""Rate limits, counted in the database so that they hold across hosts and restarts."""

import hashlib
import time
from datetime import UTC, datetime
from typing import NamedTuple

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from gradesite.accounts.models import Tally


class Limit(NamedTuple):
    name: str
    most: int
    seconds: int

    def _window(self, subject: str) -> tuple[str, int]:
        ends = (int(time.time()) // self.seconds + 1) * self.seconds
        return hashlib.sha256(repr((self.name, subject, ends)).encode()).hexdigest(), ends

    def spend(self, subject: str) -> int:
        """Count one try. Returns the seconds to wait, which is 0 within the limit."""
        key, ends = self._window(subject)
        tally = Tally.objects.filter(key=key)
        # The update holds the row until the commit, so tries that arrive together are all counted.
        with transaction.atomic():
            if not tally.update(count=F("count") + 1):
                first = Tally(key=key, count=0, ends_at=datetime.fromtimestamp(ends, UTC))
                Tally.objects.bulk_create([first], ignore_conflicts=True)
                tally.update(count=F("count") + 1)
            count = tally.values_list("count", flat=True).first() or 0
        return 0 if count <= self.most else max(1, ends - int(time.time()))

    def refund(self, subject: str) -> None:
        Tally.objects.filter(key=self._window(subject)[0], count__gt=0).update(count=F("count") - 1)


def forget_old_tallies() -> None:
    old = Tally.objects.filter(ends_at__lt=timezone.now())
    if old.exists():
        old.delete()
