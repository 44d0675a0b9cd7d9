"""Putting letters in the queue. Each waits in the database until the mail server has taken it."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment
from gradesite.background.queues import enqueue
from gradesite.common import sql
from gradesite.common.requests import own_address
from gradesite.courses.models import Course, Student
from gradesite.mail.models import Letter

QUEUE = "lms"
"""The workers that wait for other servers."""
_NOT_REPEATED_WITHIN = timedelta(minutes=10)


def mail_is_on() -> bool:
    return settings.MAIL_SERVER is not None


def link_digest(reader: Student | User) -> str:
    """It changes with the reader's address, and when the link that they were sent stops working."""
    state = (reader.password, reader.last_login) if isinstance(reader, User) else reader.term_token
    return hashlib.sha256(repr((reader.email, state)).encode()).hexdigest()


@dataclass
class Mailing:
    queued: list[Student] = field(default_factory=list)
    repeated: list[Student] = field(default_factory=list)
    """The same letter is waiting for them, or has only just gone."""
    without_address: list[Student] = field(default_factory=list)


@transaction.atomic
def mail_students(
    course: Course, students: Sequence[Student], site_url: str, about: Assignment | None = None
) -> Mailing:
    """Send each their link, or a reminder `about` an assignment."""
    sql.lock(Course._meta.db_table, course.pk)  # The second of two clicks waits for the first.
    kind = Letter.Kind.REMINDER if about else Letter.Kind.LINK
    same = Letter.objects.filter(kind=kind, student__course=course, assignment=about)
    fresh = set(_fresh(same).values_list("student", "link_digest"))
    mailing = Mailing()
    for student in students:
        if not student.email:
            mailing.without_address.append(student)
        elif {(student.pk, ""), (student.pk, link_digest(student))} & fresh:
            mailing.repeated.append(student)
        else:
            mailing.queued.append(student)
    same.filter(state=Letter.State.SET_ASIDE, student__in=mailing.queued).delete()
    letters = (
        Letter(kind=kind, student=student, assignment=about, site_url=site_url)
        for student in mailing.queued
    )
    for letter in Letter.objects.bulk_create(letters, batch_size=200):
        enqueue("send_letter", letter.pk, QUEUE)
    return mailing


@transaction.atomic
def mail_password_link(user: User, language: str, student: Student | None = None) -> None:
    """With `student`, the letter shows among their course's mail."""
    sql.lock(User._meta.db_table, user.pk)
    if _fresh(user.letters.all()).filter(link_digest__in=["", link_digest(user)]).exists():
        return
    user.letters.filter(state=Letter.State.SET_ASIDE).delete()
    letter = user.letters.create(
        kind=Letter.Kind.PASSWORD, student=student, language=language, site_url=own_address()
    )
    enqueue("send_letter", letter.pk, QUEUE)


def _fresh(letters: QuerySet[Letter]) -> QuerySet[Letter]:
    """Those that wait, and so have no digest yet, and those that have only just gone."""
    just_sent = Q(sent_at__gt=timezone.now() - _NOT_REPEATED_WITHIN)
    return letters.filter(Q(state=Letter.State.WAITING) | just_sent)


def unsent(letters: QuerySet[Letter]) -> QuerySet[Letter]:
    return letters.exclude(state=Letter.State.DONE)


@transaction.atomic
def try_again(letters: QuerySet[Letter]) -> None:
    """A letter that a worker is sending keeps its claim, so it still goes once."""
    ids, now = list(unsent(letters).values_list("pk", flat=True)), timezone.now()
    unsent(letters).update(
        state=Letter.State.WAITING, tries=0, due_at=now, enqueued_at=now, problem="", error=""
    )
    for letter_id in ids:
        enqueue("send_letter", letter_id, QUEUE)
