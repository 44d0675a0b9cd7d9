"""Celery's entry points. Each takes an id, and can safely be run twice."""

from django.dispatch import receiver

from gradesite.assignments import batches, submissions
from gradesite.assignments.models import Submission
from gradesite.celery import app, sweeping
from gradesite.claims import resend_stale


@app.task(name="mark_submission")
def mark_submission(submission_id: int) -> None:
    submissions.mark_submission(submission_id)


@app.task(name="make_piece")
def make_piece(piece_id: int) -> None:
    batches.make_piece(piece_id)


@receiver(sweeping)
def resend(**_: object) -> None:
    resend_stale(Submission.objects.all(), "mark_submission")
    resend_stale(batches.ready_pieces(), "make_piece", "documents")
