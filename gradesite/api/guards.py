"""Who is calling, what they may reach, and how often."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from ninja import Status
from ninja.security import HttpBearer
from pydantic import BaseModel

from gradesite.accounts.limits import Limit
from gradesite.api.models import Token, digest_of
from gradesite.api.problems import Problem
from gradesite.assignments.models import Assignment, IssuedTask
from gradesite.common.requests import whole_number
from gradesite.courses.models import Course, Student

MAX_BODY_BYTES = 1_000_000


class Call(HttpRequest):
    auth: Token


class BearerToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        found = Token.objects.filter(digest=digest_of(token), user__is_active=True).first()
        if found is None:
            return None
        if wait := Limit("api", settings.API_CALLS_A_MINUTE, 60).spend(str(found.pk)):
            detail = _("A token may make %(limit)d calls a minute.") % {
                "limit": settings.API_CALLS_A_MINUTE
            }
            raise Problem(429, detail, headers={"Retry-After": str(wait)})
        if whole_number(request.headers.get("Content-Length")) > MAX_BODY_BYTES:
            raise Problem(
                413, _("A request may have at most %(limit)d bytes.") % {"limit": MAX_BODY_BYTES}
            )
        if request.method != "GET":
            require_writing(found)
        return found


def require_writing(token: Token) -> None:
    if not token.may_write:
        raise Problem(403, _("This token may only read."))


def course_of(call: Call, course_id: int) -> Course:
    return get_object_or_404(call.auth.reach(), pk=course_id)


def assignment_of(call: Call, assignment_id: int) -> Assignment:
    within = Assignment.objects.filter(course__in=call.auth.reach())
    return get_object_or_404(within.select_related("course"), pk=assignment_id)


def student_of(course: Course, student_id: int) -> Student:
    """A student of the course, who may have been withdrawn."""
    return get_object_or_404(Student.with_withdrawn, course=course, pk=student_id)


def task_of(call: Call, task_id: int) -> IssuedTask:
    within = IssuedTask.with_replaced.filter(part__assignment__course__in=call.auth.reach())
    return get_object_or_404(
        within.select_related("part__assignment__course", "student"), pk=task_id
    )


def once(call: Call, key: str | None, status: int, create: Callable[[], BaseModel]) -> Status[Any]:
    """Act, unless this key has done so already; then give the same answer again.

    The key's row is written in the creating transaction, so a second call with the key waits
    for the first, and a call that fails leaves the key free.
    """
    request = digest_of(repr((call.path, call.body)))
    with transaction.atomic():
        if key is None:
            return Status(status, create())
        replay, is_new = call.auth.replays.get_or_create(
            key=digest_of(key), defaults={"request": request}
        )
        if is_new:
            replay.response = create().model_dump(mode="json")
            replay.save()
        elif replay.request != request:
            raise Problem(422, _("This Idempotency-Key was used for a different request."))
        return Status(status, replay.response)
