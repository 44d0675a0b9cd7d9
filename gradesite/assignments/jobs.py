"""Celery's entry points. Each takes an id, and can safely be run twice."""

from django.dispatch import receiver

from gradesite.assignments import batches
from gradesite.background.claims import resend_stale
from gradesite.background.sweep import sweeping
from gradesite.celery import app


@app.task(name="make_piece")
def make_piece(piece_id: int) -> None:
    batches.make_piece(piece_id)


@receiver(sweeping)
def resend(**_: object) -> None:
    resend_stale(batches.ready_pieces(), "make_piece", "documents")
