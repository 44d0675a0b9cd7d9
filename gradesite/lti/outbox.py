"""Sending grades to a platform. A grade waits here, in the database, until it has arrived."""

from datetime import timedelta
from typing import Any

from django.db.models import F, QuerySet
from django.utils import timezone

from gradesite.background.claims import TryLater, release, resend_stale, run_claimed
from gradesite.background.queues import enqueue
from gradesite.common import sql
from gradesite.common.languages import speaking
from gradesite.courses.models import Student
from gradesite.grades.models import Grade
from gradesite.lti.exchange import Exchange, HeldBack
from gradesite.lti.models import Delivery, Link, Registration
from gradesite.lti.problems import Problem, problem_of
from gradesite.lti.scores import same_score
from gradesite.lti.transport import PlatformError

QUEUE = "lms"
GRADED_LINK = "SELECT id FROM lti_link WHERE assignment_id = %s AND line_item <> ''"
_PAUSE_WHEN_DOWN, _MOST_CONFLICTS = 15, 8


def post_grade(grade: Grade) -> None:
    """Call it in the transaction that stores the grade, so that both are kept or neither."""
    found = sql.rows(GRADED_LINK, grade.assignment_id)
    if not found:
        return
    link = Link.objects.select_related("context__registration").get(pk=found[0][0])
    in_the_class = Student.objects.filter(pk=grade.student_id)
    if in_the_class.exists() and _subject(link, grade.student_id):
        delivery, _created = link.deliveries.get_or_create(student_id=grade.student_id)
        requeue(Delivery.objects.filter(pk=delivery.pk), score=grade.score)


def post_grades(grades: QuerySet[Grade]) -> None:
    for grade in grades.filter(is_current=True):
        post_grade(grade)


def requeue(deliveries: QuerySet[Delivery], **changes: object) -> None:
    ids, now = list(deliveries.values_list("pk", flat=True)), timezone.now()
    deliveries.update(
        state=Delivery.State.WAITING,
        version=F("version") + 1,
        tries=0,
        problem="",
        platform_score=None,
        error="",
        due_at=now,
        enqueued_at=now,
        **changes,
    )
    for delivery_id in ids:
        enqueue("deliver_grade", delivery_id, QUEUE)


def _subject(link: Link, student_id: int) -> str | None:
    """None for someone whom the platform does not know, and for staff and their trials."""
    context = link.context
    known = Student.with_withdrawn.filter(
        pk=student_id, user__lti_identity__issuer=context.registration.issuer
    )
    return (
        known.exclude(user__memberships__course=context.course_id)
        .values_list("user__lti_identity__subject", flat=True)
        .first()
    )


def send_due() -> None:
    listening = Delivery.objects.filter(
        link__context__registration__quiet_until__lte=timezone.now()
    )
    resend_stale(listening, "deliver_grade", QUEUE)


def deliver(delivery_id: int) -> None:
    """Send one grade.

    The claim keeps a student's scores going one at a time. If the grade changes meanwhile, so
    does the version, and the row stays waiting.
    """
    row = Delivery.objects.filter(pk=delivery_id)

    def work() -> None:
        delivery = row.select_related(
            "link__context__registration", "link__context__course"
        ).first()
        if delivery is None:
            return
        same_grade = row.filter(version=delivery.version)
        if delivery.link.context.registration.quiet_until > timezone.now():
            same_grade.filter(tries__gt=0).update(tries=F("tries") - 1)  # It was no try.
        else:
            with speaking(delivery.link.context.course.language):
                same_grade.update(**_outcome(delivery))
        release(row)

    run_claimed(row, work)


def _outcome(delivery: Delivery) -> dict[str, Any]:
    """The row's new values, or TryLater."""
    subject = _subject(delivery.link, delivery.student_id)
    if not subject:
        return {"state": Delivery.State.REFUSED, "problem": Problem.NO_STUDENT, "error": ""}
    try:
        _send(delivery, subject)
    except HeldBack as held:
        is_kept = held.score is not None and same_score(held.score, delivery.kept_score)
        return {
            "state": Delivery.State.KEPT if is_kept else Delivery.State.HELD,
            "problem": held.problem,
            "platform_score": held.score,
            "error": held.cause,
        }
    except PlatformError as error:
        return _after_failure(delivery, error)
    return {"state": Delivery.State.SENT, "problem": "", "error": ""}


def _after_failure(delivery: Delivery, error: PlatformError) -> dict[str, Any]:
    problem = problem_of(error)
    conflict = problem == Problem.CONFLICT and (
        delivery.tries <= _MOST_CONFLICTS or delivery.problem != Problem.CONFLICT
    )
    if not (error.passing or conflict):
        return {"state": Delivery.State.REFUSED, "problem": problem, "error": str(error)}
    if quiet := error.wait or (0 if error.status else _PAUSE_WHEN_DOWN):
        registration = Registration.objects.filter(pk=delivery.link.context.registration_id)
        registration.update(quiet_until=timezone.now() + timedelta(seconds=quiet))
    Delivery.objects.filter(pk=delivery.pk).update(problem=problem)
    raise TryLater(str(error), error.wait) from error


def _send(delivery: Delivery, subject: str) -> None:
    Exchange(delivery, subject).send()


def replace_platform_grades(deliveries: QuerySet[Delivery]) -> None:
    """The instructor's word. It covers the grades that they were shown, and no later one."""
    held = deliveries.filter(state__in=[Delivery.State.HELD, Delivery.State.KEPT])
    for delivery in held.exclude(platform_score=None):
        replaceable = [*delivery.replaceable, delivery.platform_score]
        requeue(held.filter(pk=delivery.pk), replaceable=replaceable, kept_score=None)


def keep_platform_grades(deliveries: QuerySet[Delivery]) -> None:
    held = deliveries.filter(state=Delivery.State.HELD).exclude(platform_score=None)
    held.update(state=Delivery.State.KEPT, kept_score=F("platform_score"))


def send_unread(link: Link) -> None:
    Link.objects.filter(pk=link.pk).update(may_send_unread=True)
    requeue(link.deliveries.filter(problem=Problem.UNREADABLE))


def send_again(deliveries: QuerySet[Delivery], registration_id: int) -> None:
    Registration.objects.filter(pk=registration_id).update(quiet_until=timezone.now())
    requeue(deliveries.exclude(state__in=[Delivery.State.SENT, Delivery.State.KEPT]))
