"""The site's time in the stored data, so that its deadlines stand the same in any year."""

from datetime import UTC, datetime, timedelta

from django.utils import timezone

TERM_BEGINS = datetime(2026, 9, 1, 9, tzinfo=UTC)
UPGRADE = TERM_BEGINS + timedelta(days=10)
"""An hour after the last row was stored."""


class Clock:
    """Replaces Django's. Make it before `django.setup()`, as models keep the function they find."""

    def __init__(self, time):
        self.time = time
        timezone.now = self.now

    def now(self):
        self.time += timedelta(milliseconds=1)
        return self.time
