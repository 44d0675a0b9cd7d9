from django.dispatch import receiver

from gradesite.accounts.limits import forget_old_tallies
from gradesite.background.sweep import sweeping


@receiver(sweeping)
def tidy(**_: object) -> None:
    forget_old_tallies()
