"""Celery's entry points. Each takes an id, and can safely be run twice."""

from gradesite.assignments import batches, submissions
from gradesite.assignments.claims import resend_stale
from gradesite.assignments.models import Submission
from gradesite.celery import app


@app.task(name="mark_submission")
def mark_submission(submission_id: int) -> None:
    submissions.mark_submission(submission_id)


@app.task(name="make_piece")
def make_piece(piece_id: int) -> None:
    batches.make_piece(piece_id)


@app.task(name="sweep")
def sweep() -> None:
    """Send again whatever is still waiting: its message or its worker may have been lost."""
    resend_stale(Submission.objects.all(), "mark_submission")
    resend_stale(batches.ready_pieces(), "make_piece", "documents")
