"""A platform's people as users, staff and students here."""

import secrets
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from exercises.files.rosters.students import MAX_EMAIL_LENGTH, MAX_ID_LENGTH
from gradesite.accounts.models import User
from gradesite.assignments.batches import refresh_course
from gradesite.assignments.withdrawing import set_withdrawn
from gradesite.courses.models import Course, Student
from gradesite.lti.messages import LEARNER, TEST_USER, Message, MoodleExtras
from gradesite.lti.models import Context, Delivery, Identity


def user_for(issuer: str, subject: str, name: str) -> User:
    """Never by email: a platform's user is (issuer, subject) and nothing else."""

    def new_user() -> User:
        return User.objects.create_user(f"lms-{secrets.token_hex(8)}", first_name=name)

    when_missing: dict[str, Any] = {"user": new_user}  # Called only if the identity is new.
    identity, _created = Identity.objects.select_related("user").get_or_create(
        issuer=issuer, subject=subject, defaults=when_missing
    )
    return identity.user


def _name_of(user: User, name: str) -> str:
    return name or _("Student %(number)s") % {"number": user.lti_identity.subject[:40]}


def student_for(
    course: Course, user: User, name: str, external_id: str | None
) -> tuple[Student, bool]:
    """Their place in the class, and whether it is new. Someone who was imported from a class
    list is recognised by their ID."""
    student = Student.everyone.filter(course=course, user=user).first()
    if student and student.is_trial:  # They are staff no more. Their trial still counts nowhere.
        Student.everyone.filter(pk=student.pk).update(user=None)
        student = None
    if student is None:
        external_id = (external_id or "")[:MAX_ID_LENGTH]
        same_id = Student.everyone.filter(course=course, external_id=external_id)
        student = same_id.first() if external_id else None
        if student is None or student.user_id:
            free_id = "" if student else external_id
            new = course.students.create(user=user, name=_name_of(user, name), external_id=free_id)
            return new, True
    has_returned = student.has_left
    _update(student, user_id=user.pk, name=name or student.name, has_left=False)
    if has_returned:
        set_withdrawn(course, [student], False)
    return student, False


def _update(student: Student, **values: object) -> None:
    changed = [name for name, value in values.items() if getattr(student, name) != value]
    for name in changed:
        setattr(student, name, values[name])
    student.save(update_fields=changed)


def note_details(student: Student, email: object, **system_ids: str | None) -> None:
    """Keep what the platform tells of a student, for exports and for matching class lists."""
    try:
        validate_email(str(email))
        address = str(email) if len(str(email)) <= MAX_EMAIL_LENGTH else student.email
    except ValidationError:
        address = student.email
    known = {system: code[:MAX_ID_LENGTH] for system, code in system_ids.items() if code}
    _update(student, email=address, system_ids=student.system_ids | known)


def _make_trial(student: Student) -> None:
    _update(student, is_trial=True, external_id="")
    Delivery.objects.filter(student=student).delete()


def make_trial_if_never_graded(student: Student) -> bool:
    """For someone who was taken for a student, and turns out to be staff. One who has a grade
    that the platform did not refuse was a real student, and stays in the class."""
    refused = Delivery.objects.filter(student=student, state=Delivery.State.REFUSED, sent_at=None)
    if student.grades.exclude(assignment__in=refused.values("link__assignment")).exists():
        return False
    _make_trial(student)
    return True


def admit_staff(course: Course, user: User, role: str, language: str) -> None:
    is_first = not course.memberships.exists()
    course.memberships.update_or_create(user=user, defaults={"role": role})
    student = course.students.filter(user=user).first()
    sheets_change = bool(student and make_trial_if_never_graded(student))
    if is_first and course.language == "en" and language not in ("", "en"):
        course.language, sheets_change = language, True
        course.save(update_fields=["language"])
    if sheets_change:
        refresh_course(course)


def admit_student(context: Context, user: User, message: Message) -> Student:
    """Staff who switch their role, and a platform's test student, get a place for trials."""
    course, is_test_user = context.course, TEST_USER in message.roles
    is_listed_as_staff = context.listed_roles.get(message.sub, LEARNER) != LEARNER
    if is_test_user or is_listed_as_staff or course.memberships.filter(user=user).exists():
        student, _created = Student.everyone.get_or_create(
            course=course,
            user=user,
            defaults={"name": _name_of(user, message.full_name), "is_trial": True},
        )
        if is_test_user and not student.is_trial:
            _make_trial(student)
        elif not student.is_trial:
            make_trial_if_never_graded(student)
    else:
        external_id = message.records.person_sourcedid if message.records else None
        student, _is_new = student_for(course, user, message.full_name, external_id)
        extras, canvas_id = message.extras, message.parameter("canvas_user")
        note_details(
            student,
            message.email,
            username=extras.user_username if isinstance(extras, MoodleExtras) else None,
            canvas=canvas_id if canvas_id.isdecimal() else None,
        )
    _update(student, language=message.language)
    return student
