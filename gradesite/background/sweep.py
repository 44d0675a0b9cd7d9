"""The sweep, which sends again the jobs whose message or worker was lost."""

from django.dispatch import Signal

from gradesite.celery import app

sweeping = Signal()
"""Each app's `jobs` answers it by sending again what is still waiting."""


@app.task(name="sweep")  # type: ignore[untyped-decorator]
def sweep() -> None:
    sweeping.send_robust(None)
