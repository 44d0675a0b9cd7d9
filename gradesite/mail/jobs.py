"""Celery's entry point. It takes an id, and can safely be run twice."""

from django.dispatch import receiver

from gradesite.background.claims import resend_stale
from gradesite.background.sweep import sweeping
from gradesite.celery import app
from gradesite.mail import sending
from gradesite.mail.models import Letter
from gradesite.mail.outbox import QUEUE


@app.task(name="send_letter")
def send_letter(letter_id: int) -> None:
    sending.send_letter(letter_id)


@receiver(sweeping)
def resend(**_: object) -> None:
    resend_stale(Letter.objects.all(), "send_letter", QUEUE)
    sending.forget_old_letters()
