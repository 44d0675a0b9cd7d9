from django.dispatch import receiver

from gradesite.assignments.models import Submission
from gradesite.background.claims import resend_stale
from gradesite.background.sweep import sweeping
from gradesite.celery import app
from gradesite.grades import marking
from gradesite.grades.models import Regrade
from gradesite.grades.regrading import run_regrade


@app.task(name="mark_submission")
def mark_submission(submission_id: int) -> None:
    marking.mark_submission(submission_id)


@app.task(name="regrade")
def regrade(regrade_id: int) -> None:
    run_regrade(regrade_id)


@receiver(sweeping)
def resend(**_: object) -> None:
    resend_stale(Submission.objects.all(), "mark_submission")
    resend_stale(Regrade.objects.all(), "regrade", "documents")
