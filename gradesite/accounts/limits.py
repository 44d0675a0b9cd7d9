"""Rate limits, counted in the database so that they hold across hosts and restarts."""

import hashlib
import time
from datetime import UTC, datetime
from typing import NamedTuple

from django.db import connection
from django.db.models import F
from django.utils import timezone

from gradesite.accounts.models import Tally
from gradesite.common import sql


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
        ends_at = connection.ops.adapt_datetimefield_value(datetime.fromtimestamp(ends, UTC))
        # One statement, so that tries which arrive together are all counted.
        ((count,),) = sql.rows(
            'INSERT INTO accounts_tally ("key", "count", ends_at) VALUES (%s, 1, %s) '
            'ON CONFLICT ("key") DO UPDATE SET "count" = accounts_tally."count" + 1 '
            'RETURNING "count"',
            key,
            ends_at,
        )
        return 0 if count <= self.most else max(1, ends - int(time.time()))

    def refund(self, subject: str) -> None:
        Tally.objects.filter(key=self._window(subject)[0], count__gt=0).update(count=F("count") - 1)


def forget_old_tallies() -> None:
    old = Tally.objects.filter(ends_at__lt=timezone.now())
    if old.exists():
        old.delete()
