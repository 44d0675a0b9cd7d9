"""Reading and writing one grade in a platform's gradebook."""

import json
import math
from collections import defaultdict
from datetime import datetime
from typing import Any
from urllib.parse import urlencode, urlsplit

from django.utils import timezone
from django.utils.translation import gettext as _

from gradesite.assignments.models import Assignment, Submission
from gradesite.lti import services
from gradesite.lti.messages import RESULT_SCOPE, SCORE_SCOPE
from gradesite.lti.models import Link
from gradesite.lti.transport import PlatformError, Reply

MAXIMUM = 100
_CANVAS = "https://canvas.instructure.com/lti/submission"


def same_score(first: float | None, second: float | None) -> bool:
    if first is None or second is None:
        return first is second
    return abs(first - second) < 1e-4


def _call(link: Link, method: str, address: str, headers: dict[str, str], **options: Any) -> Reply:
    scopes = [SCORE_SCOPE, RESULT_SCOPE] if link.may_read_results else [SCORE_SCOPE]
    return services.call(link.context.registration, scopes, method, address, headers, **options)


def _under(line_item: str, path: str, **query: str) -> str:
    """The path goes before the line item's query string."""
    parts = urlsplit(line_item)
    joined = "&".join(filter(None, (parts.query, urlencode(query))))
    return parts._replace(path=f"{parts.path.rstrip('/')}/{path}", query=joined).geturl()


def _results(link: Link, **query: str) -> Reply:
    headers = {"Accept": "application/vnd.ims.lis.v2.resultcontainer+json"}
    return _call(link, "GET", _under(link.line_item, "results", **query), headers)


def read_score(link: Link, subject: str) -> float | None:
    """The platform's grade as a share of its maximum, or None if it has none."""
    reply = _results(link, user_id=subject)
    results = reply.json()
    try:
        own = [one for one in results if str(one["userId"]) == subject]
        if not own and not reply.next_page:
            return None
        if own[0].get("resultScore") is None:
            return None
        share = float(own[0]["resultScore"]) / float(own[0].get("resultMaximum") or 1)
        if math.isfinite(share):
            return share
    except (LookupError, TypeError, ValueError, ZeroDivisionError):
        pass
    raise PlatformError(_("The platform's answer is not a list of grades."))


def is_deleted(link: Link) -> bool:
    """True only if the platform says that the activity's grade column is gone."""
    try:
        if link.line_item and link.may_read_results:
            _results(link, limit="1")
    except PlatformError as error:
        return error.status in (404, 410) and not error.passing
    return False


def submission_time(assignment: Assignment, student_id: int) -> datetime | None:
    """When the student sent the last of the answers that count."""
    own = Submission.objects.filter(
        task__student=student_id, task__part__assignment=assignment, is_corrected=False
    )
    attempts = defaultdict(list)
    for part_id, score, late_factor, received_at in own.exclude(marking=None).values_list(
        "task__part", "marking__score", "marking__late_factor", "received_at"
    ):
        attempts[part_id].append((score * late_factor, received_at))
    best_counts = assignment.counted == Assignment.Counted.BEST
    counted = [
        max(tries, key=lambda one: one[0]) if best_counts else tries[-1]
        for tries in attempts.values()
    ]
    return max((time for _earned, time in counted), default=None)


def _stamp(time: datetime) -> str:
    return time.isoformat(timespec="milliseconds")


def write_score(
    link: Link, subject: str, score: float | None, submitted_at: datetime | None, is_new: bool
) -> None:
    """A score of None clears the grade. With `is_new`, Canvas records a submission."""
    canvas: dict[str, Any] = {"new_submission": is_new}
    message: dict[str, Any] = {"userId": subject, "timestamp": _stamp(timezone.now())}
    if submitted_at:
        message["submission"] = {"submittedAt": _stamp(submitted_at)}
        canvas["submitted_at"] = _stamp(submitted_at)
    if score is None:
        message |= {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
    else:
        message |= {
            "scoreGiven": round(score * MAXIMUM, 4),
            "scoreMaximum": MAXIMUM,
            "activityProgress": "Completed",
            "gradingProgress": "FullyGraded",
        }
    headers = {"Content-Type": "application/vnd.ims.lis.v1.score+json"}
    content = json.dumps(message | {_CANVAS: canvas})
    _call(link, "POST", _under(link.line_item, "scores"), headers, content=content)
