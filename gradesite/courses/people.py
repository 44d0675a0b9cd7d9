"""Joining a course's staff or its class with an account, and leaving."""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from exercises.language.i18n import InputError, Text
from gradesite.accounts.models import User
from gradesite.common.fields import new_token
from gradesite.courses.models import Course, Invitation, Membership, Role, Student

INVITATION_LIFE = timedelta(days=14)
_USED = Text("This link has been used, or has expired. Ask for a new one.")


def open_invitations() -> QuerySet[Invitation]:
    return Invitation.objects.filter(created_at__gt=timezone.now() - INVITATION_LIFE)


@transaction.atomic
def join_staff(invitation: Invitation, user: User) -> None:
    course = invitation.course
    if course.memberships.filter(user=user).exists():
        raise InputError(Text("You are on this course's staff already. Pass the link on."))
    if not open_invitations().filter(pk=invitation.pk).delete()[0]:
        raise InputError(_USED)
    course.memberships.create(user=user, role=invitation.role)


@transaction.atomic
def leave_staff(membership: Membership) -> None:
    course = Course.objects.select_for_update().get(pk=membership.course_id)
    if not course.memberships.filter(role=Role.INSTRUCTOR).exclude(pk=membership.pk).exists():
        raise InputError(Text("A course needs at least one instructor."))
    membership.delete()
    course.invitations.all().delete()  # Whoever leaves may have kept one.


def join_class(student: Student, user: User) -> None:
    if student.course.memberships.filter(user=user).exists():
        raise InputError(Text("You are on this course's staff already. Pass the link on."))
    if student.course.students_with_withdrawn.filter(user=user).exists():
        raise InputError(Text("Your account already belongs to a student of this course."))
    Student.everyone.filter(course=student.course, user=user, is_trial=True).update(user=None)
    unclaimed = Student.objects.filter(pk=student.pk, user=None, join_token=student.join_token)
    if not unclaimed.update(user=user, join_token=new_token()):
        raise InputError(_USED)


def detach_account(student: Student) -> None:
    """Also replaces the link for joining. The student's work stays."""
    student.user, student.join_token = None, new_token()
    student.save(update_fields=["user", "join_token"])


def may_reset_password(instructor: User, user: User) -> bool:
    """Only where the account opens nothing that the instructor cannot see already."""
    taught = Course.objects.filter(memberships__user=instructor, memberships__role=Role.INSTRUCTOR)
    return not (
        not user.has_usable_password()  # An LMS signs it in, and may take it anywhere.
        or user.is_instructor
        or user.is_superuser
        or user.memberships.exists()
        or Student.everyone.filter(user=user).exclude(course__in=taught).exists()
    )
