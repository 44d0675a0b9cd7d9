"""Sending grades to a platform. A grade waits here, in the database, until it has arrived."""

import json
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any
from urllib.parse import urlencode, urlsplit

from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from gradesite.assignments.models import Submission
from gradesite.background.claims import TryLater, release, resend_stale, run_claimed
from gradesite.background.queues import enqueue
from gradesite.common import sql
from gradesite.common.languages import speaking
from gradesite.grades.models import Grade
from gradesite.lti import services
from gradesite.lti.messages import RESULT_SCOPE, SCORE_SCOPE
from gradesite.lti.models import Delivery, Identity, Link, Registration
from gradesite.lti.transport import PlatformError

QUEUE = "lms"
MAXIMUM = 100
GRADED_LINK = "SELECT id FROM lti_link WHERE assignment_id = %s AND line_item <> ''"
_PAUSE_WHEN_DOWN, _MOST_CONFLICTS = 15, 8


def post_grade(grade: Grade) -> None:
    """Call it in the transaction that stores the grade, so that both are kept or neither."""
    found = sql.rows(GRADED_LINK, grade.assignment_id)
    link = (
        Link.objects.select_related("context__registration").get(pk=found[0][0]) if found else None
    )
    if link and _subject(link, grade.student_id):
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
        due_at=now,
        enqueued_at=now,
        **changes,
    )
    for delivery_id in ids:
        enqueue("deliver_grade", delivery_id, QUEUE)


def _subject(link: Link, student_id: int) -> str | None:
    """None for someone whom the platform does not know, or would refuse to score as staff."""
    context = link.context
    known = Identity.objects.filter(issuer=context.registration.issuer, user__enrolments=student_id)
    return (
        known.exclude(user__memberships__course=context.course_id)
        .values_list("subject", flat=True)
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
    try:
        if subject := _subject(delivery.link, delivery.student_id):
            _send(delivery, subject)
            return {"state": Delivery.State.SENT, "sent_at": timezone.now(), "error": ""}
        return {
            "state": Delivery.State.REFUSED,
            "error": _("The platform does not know this person as a student."),
        }
    except PlatformError as error:
        conflict = error.status == 409 and (
            delivery.tries <= _MOST_CONFLICTS or not delivery.error.startswith("HTTP 409")
        )
        if not (error.passing or conflict):
            return {"state": Delivery.State.REFUSED, "error": str(error)}
        if quiet := error.wait or (0 if error.status else _PAUSE_WHEN_DOWN):
            registration = Registration.objects.filter(pk=delivery.link.context.registration_id)
            registration.update(quiet_until=timezone.now() + timedelta(seconds=quiet))
        raise TryLater(str(error), error.wait) from error


def _under(line_item: str, path: str, **query: str) -> str:
    """The path goes before the line item's query string."""
    parts = urlsplit(line_item)
    joined = "&".join(filter(None, (parts.query, urlencode(query))))
    return parts._replace(path=f"{parts.path.rstrip('/')}/{path}", query=joined).geturl()


def _stamp(time: datetime) -> str:
    return time.isoformat(timespec="milliseconds")


def _score(delivery: Delivery, subject: str) -> dict[str, Any]:
    own = Submission.objects.filter(
        task__student=delivery.student_id, task__part__assignment=delivery.link.assignment_id
    )
    latest = own.exclude(marking=None).values_list("received_at", flat=True).last()
    submitted = {"submission": {"submittedAt": _stamp(latest)}} if latest else {}
    canvas = {"new_submission": False} | ({"submitted_at": _stamp(latest)} if latest else {})
    score = {
        "userId": subject,
        "timestamp": _stamp(timezone.now()),
        **submitted,
        "https://canvas.instructure.com/lti/submission": canvas,
    }
    if (
        delivery.score is None
    ):  # An override was taken back, and nothing was earned: clear the grade.
        return score | {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
    given = round(delivery.score * MAXIMUM, 4)
    return score | {
        "scoreGiven": given,
        "scoreMaximum": MAXIMUM,
        "activityProgress": "Completed",
        "gradingProgress": "FullyGraded",
    }


def _send(delivery: Delivery, subject: str) -> None:
    link = delivery.link
    registration = link.context.registration
    scopes = [SCORE_SCOPE, RESULT_SCOPE] if link.may_read_results else [SCORE_SCOPE]
    try:
        headers = {"Content-Type": "application/vnd.ims.lis.v1.score+json"}
        services.call(
            registration,
            scopes,
            "POST",
            _under(link.line_item, "scores"),
            headers,
            content=json.dumps(_score(delivery, subject)),
        )
    except PlatformError as error:
        if error.status != 409 or not link.may_read_results:
            raise
        headers = {"Accept": "application/vnd.ims.lis.v2.resultcontainer+json"}
        results = services.call(
            registration, scopes, "GET", _under(link.line_item, "results", user_id=subject), headers
        )
        if not _holds(results.json(), subject, delivery.score):
            raise


def _holds(results: Any, subject: str, score: float | None) -> bool:
    """Whether the platform has this grade already, on whatever scale."""
    with suppress(LookupError, TypeError, ValueError, ZeroDivisionError, AttributeError):
        own: Any = next((one for one in results if str(one["userId"]) == subject), {})
        if score is None or own.get("resultScore") is None:
            return score is own.get("resultScore")
        return abs(float(own["resultScore"]) / float(own.get("resultMaximum") or 1) - score) < 1e-4
    return False
