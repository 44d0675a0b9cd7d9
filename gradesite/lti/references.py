"""Signed names for an assignment. Teachers can type custom parameters, so an id would not do."""

from django.core import signing

from gradesite.accounts.models import User
from gradesite.assignments.models import Assignment
from gradesite.courses.models import Role

CODE_SECONDS = 3600
_CODE_SALT = "link code"


def code_for(assignment: Assignment, instructor: User) -> str:
    """What an instructor carries from the assignment's page to the picker, which cannot see who
    is signed in to the site."""
    return signing.dumps([assignment.pk, instructor.pk], salt=_CODE_SALT)


def assignment_of_code(code: str) -> Assignment | None:
    """None unless the code is fresh, and whoever got it is still the course's instructor."""
    try:
        assignment_id, user_id = signing.loads(code, salt=_CODE_SALT, max_age=CODE_SECONDS)
    except signing.BadSignature:
        return None
    return Assignment.objects.filter(
        pk=assignment_id,
        course__memberships__user=user_id,
        course__memberships__role=Role.INSTRUCTOR,
    ).first()


def _signer(issuer: str) -> signing.Signer:
    return signing.Signer(salt=f"assignment in {issuer}")


def reference_to(assignment: Assignment, issuer: str) -> str:
    """What an activity keeps. It lasts, and works on that one platform."""
    return _signer(issuer).sign(str(assignment.pk))


def referenced_assignment(reference: str, issuer: str) -> Assignment | None:
    try:
        return Assignment.objects.filter(pk=int(_signer(issuer).unsign(reference))).first()
    except signing.BadSignature:
        return None
