"""Sending grades to a platform. A grade waits here, in the database, until it has arrived."""

import json
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any
from urllib.parse import urlencode, urlsplit

from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from gradesite.assignments.models import Submission
from gradesite.background.queues import enqueue
from gradesite.common import sql
from gradesite.common.languages import speaking
from gradesite.grades.models import Grade
from gradesite.lti import services
from gradesite.lti.messages import RESULT_SCOPE, SCORE_SCOPE
from gradesite.lti.models import Delivery, Identity, Link, Registration
from gradesite.lti.transport import SECONDS, PlatformError

QUEUE = "lms"
MAXIMUM = 100
_LEASE = timedelta(seconds=12 * SECONDS)
"""Longer than the requests of one delivery can take."""
_RESENT_AFTER = timedelta(seconds=60)
_LONGEST_PAUSE, _PAUSE_WHEN_DOWN, _MOST_CONFLICTS = 600, 15, 8


def post_grade(grade: Grade) -> None:
    """Call it in the transaction that stores the grade, so that both are kept or neither."""
    graded = "SELECT id FROM lti_link WHERE assignment_id = %s AND line_item <> ''"
    found = sql.rows(graded, grade.assignment_id)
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
        failures=0,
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


def _ready() -> QuerySet[Delivery]:
    now = timezone.now()
    return Delivery.objects.filter(
        state=Delivery.State.WAITING, due_at__lte=now, held_until__lte=now
    )


def send_due() -> None:
    now = timezone.now()
    due = _ready().filter(link__context__registration__quiet_until__lte=now)
    unsent = due.filter(Q(enqueued_at=None) | Q(enqueued_at__lt=now - _RESENT_AFTER))
    ids = list(unsent.order_by("due_at").values_list("pk", flat=True)[:1000])
    if ids:
        Delivery.objects.filter(pk__in=ids).update(enqueued_at=now)
    for delivery_id in ids:
        enqueue("deliver_grade", delivery_id, QUEUE)


def deliver(delivery_id: int) -> None:
    """Holding the row keeps one student's scores going one at a time. If the grade changes
    meanwhile, so does the version, and the row stays waiting."""
    if not _ready().filter(pk=delivery_id).update(held_until=timezone.now() + _LEASE):
        return
    row = Delivery.objects.filter(pk=delivery_id)
    with suppress(Delivery.DoesNotExist):
        delivery = row.select_related("link__context__registration", "link__context__course").get()
        if delivery.link.context.registration.quiet_until <= timezone.now():
            with speaking(delivery.link.context.course.language):
                row.filter(version=delivery.version).update(**_outcome(delivery))
    row.update(held_until=timezone.now(), enqueued_at=None)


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
            delivery.failures < _MOST_CONFLICTS or not delivery.error.startswith("HTTP 409")
        )
        if not (error.passing or conflict):
            return {"state": Delivery.State.REFUSED, "error": str(error)}
        now = timezone.now()
        if quiet := error.wait or (0 if error.status else _PAUSE_WHEN_DOWN):
            registration = Registration.objects.filter(pk=delivery.link.context.registration_id)
            registration.update(quiet_until=now + timedelta(seconds=quiet))
        # At least a second, since Moodle compares timestamps in whole seconds.
        pause = max(error.wait, min(_LONGEST_PAUSE, 2 ** min(delivery.failures + 1, 10)))
        return {
            "failures": delivery.failures + 1,
            "due_at": now + timedelta(seconds=pause),
            "error": str(error),
        }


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
