"""Work on an exercise whose package has been removed: it is kept, and waits for the package."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from exercises.tasks.plugins import ExerciseUnavailable
from gradesite.background.claims import Job


def unavailable_notice(exercise: str) -> str:
    return _(
        "The exercise “%(name)s” is not available on this site now. Its tasks, answers and grades "
        "are kept, and will work again once the site's administrator restores its package."
    ) % {"name": exercise}


@contextmanager
def postponed_if_unavailable(row: QuerySet[Job]) -> Iterator[None]:
    """Leave the job waiting, with no try used. The sweep sends it again when its lease lapses."""
    try:
        yield
    except ExerciseUnavailable as error:
        row.update(tries=0, error=str(error.cause))


def is_postponed(job: Job) -> bool:
    return job.state == Job.State.WAITING and job.tries == 0 and bool(job.error)
