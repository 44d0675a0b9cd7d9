from django.dispatch import receiver

from gradesite.accounts.limits import forget_old_tallies
from gradesite.celery import sweeping


@receiver(sweeping)
def tidy(**_: object) -> None:
    forget_old_tallies()
