from datetime import timedelta

from django.dispatch import receiver
from django.utils import timezone

from gradesite.background.claims import resend_stale
from gradesite.background.sweep import sweeping
from gradesite.celery import app
from gradesite.lti import outbox
from gradesite.lti.models import Login, RosterSync, Ticket
from gradesite.lti.rosters import run_sync
from gradesite.lti.verifying import LOGIN_LIFE

_TICKETS_KEPT = timedelta(days=1)  # A used one still leads its user to its page.


@app.task(name="deliver_grade")
def deliver_grade(delivery_id: int) -> None:
    outbox.deliver(delivery_id)


@app.task(name="sync_roster")
def sync_roster(sync_id: int) -> None:
    run_sync(sync_id)


@receiver(sweeping)
def resend(**_: object) -> None:
    outbox.send_due()
    resend_stale(RosterSync.objects.all(), "sync_roster", outbox.QUEUE)
    for model, life in ((Login, LOGIN_LIFE), (Ticket, _TICKETS_KEPT)):
        old = model.objects.filter(created_at__lt=timezone.now() - life)
        if old.exists():
            old.delete()
