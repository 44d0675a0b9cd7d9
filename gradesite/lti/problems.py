"""Why a grade has not reached the platform, in words for the instructor."""

import re

from django.utils.translation import gettext_lazy as _

from gradesite.lti.models import Delivery
from gradesite.lti.services import TokenError
from gradesite.lti.transport import PlatformError

Problem = Delivery.Problem

WORDS = {
    Problem.DOWN: _("These grades have not reached the platform yet. Gradesite keeps trying."),
    Problem.NO_TOKEN: _(
        "The platform gave Gradesite no access. Gradesite keeps trying. If this lasts, ask an "
        "administrator whether the platform can reach this site, and whether their clocks agree."
    ),
    Problem.LOCKED: _(
        "The grade seems to be locked in the platform's gradebook. Unlock it there, and ours "
        "will arrive within ten minutes."
    ),
    Problem.CONFLICT: _("The platform says that its own grade is newer than ours."),
    Problem.DELETED: _(
        "The activity seems to have been deleted in the platform. Its grades are kept here. "
        "If you restore it, open it once and they will be sent."
    ),
    Problem.NO_STUDENT: _("The platform does not know this person as a student."),
    Problem.REFUSED: _(
        "The platform refused the grade. Check that the activity is published and takes grades, "
        "and that the student is enrolled."
    ),
    Problem.HIGHER: _(
        "The platform has a higher grade that Gradesite did not send, as after a course is "
        "copied or restored. Nothing was replaced."
    ),
    Problem.OVERRIDDEN: _(
        "The grade was overridden in the platform after Gradesite had sent one. "
        "Nothing was replaced."
    ),
    Problem.IGNORED: _(
        "The platform took our grade but still shows its own, which seems to be overridden "
        "there. To use ours, remove the override and send again."
    ),
    Problem.UNREADABLE: _(
        "The platform does not let Gradesite read its grades, so sending ours could replace "
        "higher ones. Nothing was sent."
    ),
}


def problem_of(error: PlatformError) -> Delivery.Problem:
    if isinstance(error, TokenError):
        return Problem.NO_TOKEN if error.status else Problem.DOWN
    if error.status == 409 or (error.status == 400 and "before last updated" in str(error)):
        return Problem.CONFLICT  # Canvas says it with 400.
    if error.status in (404, 410):
        return Problem.DELETED
    if error.status == 500 and error.is_empty_list:
        return Problem.LOCKED
    return Problem.DOWN if error.passing else Problem.REFUSED


def diagnosis(delivery: Delivery) -> tuple[Delivery.Problem, str]:
    """The problem, and what the platform said of it."""
    if delivery.problem:
        adds_nothing = delivery.problem in (Problem.LOCKED, Problem.DELETED)
        return Problem(delivery.problem), "" if adds_nothing else delivery.error
    # No try has been made, the fault was our own, or the first release stored a raw reply.
    if delivery.state == Delivery.State.WAITING:
        return Problem.DOWN, ""
    status = re.match(r"HTTP (\d+)", delivery.error)
    if status:
        return problem_of(PlatformError("", int(status[1]))), ""
    return Problem.REFUSED, delivery.error
