from django.dispatch import receiver

from gradesite.celery import app, sweeping
from gradesite.claims import resend_stale
from gradesite.grades.models import Regrade
from gradesite.grades.regrading import run_regrade


@app.task(name="regrade")
def regrade(regrade_id: int) -> None:
    run_regrade(regrade_id)


@receiver(sweeping)
def resend(**_: object) -> None:
    resend_stale(Regrade.objects.all(), "regrade", "documents")
