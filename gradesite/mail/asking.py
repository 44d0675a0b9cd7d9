"""What someone who is not signed in may ask for. It goes only to an address that is on file."""

from django.db.models import Q

from gradesite.accounts.limits import Limit
from gradesite.accounts.models import User
from gradesite.common.requests import own_address
from gradesite.courses.models import Student
from gradesite.mail.models import Letter
from gradesite.mail.outbox import mail_password_link, mail_students

# Nobody is told when this is reached, since that would show that the address is known.
_TO_ONE_ADDRESS = Limit("mail asked for an address", 5, 3600)


def _has_room(address: str) -> bool:
    return not _TO_ONE_ADDRESS.spend(address.casefold())


def ask_for_password_link(name_or_address: str, language: str) -> None:
    named = Q(username__iexact=name_or_address) | Q(email__iexact=name_or_address)
    for user in User.objects.filter(named, is_active=True).exclude(email=""):
        if user.has_usable_password() and _has_room(user.email):
            mail_password_link(user, language)


def ask_for_term_links(address: str) -> None:
    """Only links that staff have mailed there before: a course may be run on sheets alone."""
    mailed = Letter.objects.filter(user=None, sent_to__iexact=address).values("student")
    students = list(Student.objects.filter(pk__in=mailed, email__iexact=address))
    if students and _has_room(address):
        for student in students:
            mail_students(student.course, [student], own_address())
