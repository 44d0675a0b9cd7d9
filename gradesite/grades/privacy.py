"""All that the site holds about one student: handing it over, and erasing it."""

import json
from datetime import UTC, datetime
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db import transaction

from gradesite.assignments.batches import refresh_course
from gradesite.assignments.models import Assignment, Draft, IssuedTask, Submission
from gradesite.courses.models import Student


def export_student(student: Student, for_staff: bool) -> bytes:
    """The student's own copy has no key, and no feedback that the page would not show."""
    tasks = IssuedTask.with_replaced.filter(student=student).select_related("part__assignment")
    data = {
        "name": student.name,
        "id": student.external_id,
        "group": student.group,
        "email": student.email,
        "system_ids": student.system_ids,
        "account": student.user.username if student.user else None,
        "account_email": student.user.email if student.user else None,
        "course": student.course.title,
        "tasks": [_task(issued, for_staff) for issued in tasks],
        "extensions": list(
            student.extensions.values("assignment__title", "due_at", "extra_attempts")
        ),
        "mail": list(student.letters.values("kind", "assignment__title", "sent_to", "sent_at")),
        "grades": list(
            student.grades.values(
                "assignment__title", "earned", "override", "cause", "reason", "created_at"
            )
        ),
    }
    return json.dumps(data, cls=DjangoJSONEncoder, ensure_ascii=False, indent=1).encode()


def _task(issued: IssuedTask, for_staff: bool) -> dict[str, Any]:
    assignment = issued.part.assignment
    draft = Draft.objects.filter(task=issued).first()
    with_verdicts = for_staff or assignment.feedback != Assignment.Feedback.SCORE
    return {
        "assignment": assignment.title,
        "exercise": issued.part.exercise,
        **({"task": issued.content} if for_staff else {}),
        **({"draft": _draft(draft)} if draft else {}),
        "submissions": [
            _submission(one, with_verdicts)
            for one in issued.submissions.prefetch_related("markings")
        ],
    }


def _draft(draft: Draft) -> dict[str, Any]:
    return {
        step: {"text": text, "typed_at": datetime.fromtimestamp(time, UTC)}
        for step, (text, time) in draft.edits.items()
    }


def _submission(submission: Submission, with_verdicts: bool) -> dict[str, Any]:
    markings = [
        {
            "marked_at": marking.created_at,
            "score": marking.score,
            "late_factor": marking.late_factor,
        }
        | (
            {"verdicts": {name: mark.verdict for name, mark in marking.marks.steps.items()}}
            if with_verdicts
            else {}
        )
        for marking in submission.markings.all()
    ]
    return {
        "received_at": submission.received_at,
        "answers": submission.answers,
        **({"entered_by_staff": True} if submission.is_on_paper else {}),
        **({"corrected_since": True} if submission.is_corrected else {}),
        "markings": markings,
    }


@transaction.atomic
def erase_student(student: Student) -> None:
    """The printed files are made anew, and an account that served nothing else goes too."""
    course, user = student.course, student.user
    student.delete()
    course.roster_drafts.all().delete()
    if user and not (
        user.is_instructor
        or user.is_superuser
        or user.memberships.exists()
        or Student.everyone.filter(user=user).exists()
    ):
        user.delete()
    refresh_course(course)
