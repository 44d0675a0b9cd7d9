"""What each kind of letter says, in its reader's language."""

from django.utils.translation import gettext as _

from gradesite.accounts.models import User
from gradesite.accounts.recovery import reset_path
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment
from gradesite.common.dates import moment_with_zone
from gradesite.common.languages import speaking
from gradesite.courses.models import Student
from gradesite.mail.models import Letter
from gradesite.mail.reminders import who_can_answer
from gradesite.mail.smtp import Message


def language_of(student: Student) -> str:
    return student.language or student.course.language


def one_line(text: str) -> str:
    """A name or title, which must not begin a header or a paragraph of its own."""
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def message_of(letter: Letter) -> Message | None:
    """None if the letter has lost its point while it waited."""
    student, assignment = letter.student, letter.assignment
    with speaking(language_of(student) if student else letter.language):
        if letter.user:
            return _password_link(letter.user, letter.site_url) if letter.user.is_active else None
        if student is None or student.is_withdrawn:
            return None
        link = letter.site_url + student.term_path
        if assignment is None:
            return _term_link(student, link)
        return _reminder(student, assignment, link) if who_can_answer(assignment, student) else None


def _message(subject: str, *paragraphs: str) -> Message:
    return Message(subject, "\n\n".join(filter(None, paragraphs)) + "\n")


def _greeting(name: str) -> str:
    return _("Hello, %(name)s,") % {"name": one_line(name)}


def _warning() -> str:
    return _("Keep this link to yourself: anyone who has it can answer in your name.")


def _term_link(student: Student, link: str) -> Message:
    course = {"course": one_line(student.course.title)}
    return _message(
        _("%(course)s: your personal link") % course,
        _greeting(student.name),
        _("This link opens your tasks and grades in “%(course)s”, for the whole term:") % course,
        link,
        _warning(),
    )


def _reminder(student: Student, assignment: Assignment, link: str) -> Message:
    titles = {"course": one_line(student.course.title), "title": one_line(assignment.title)}
    return _message(
        _("%(course)s: a reminder of “%(title)s”") % titles,
        _greeting(student.name),
        _("“%(title)s”, in “%(course)s”, is waiting for your answers.") % titles,
        _times(Deadline.of(assignment, student)),
        link,
        _warning(),
    )


def _times(deadline: Deadline) -> str:
    if not (deadline.due_at and deadline.closes_at):
        return ""
    zone = deadline.assignment.course.zone
    due, end = (moment_with_zone(t.astimezone(zone)) for t in (deadline.due_at, deadline.closes_at))
    lines = [_("Your deadline: %(time)s.") % {"time": due}]
    if end != due:
        lines.append(_("Late work is taken until: %(time)s.") % {"time": end})
    return "\n".join(lines)


def _password_link(user: User, site_url: str) -> Message:
    return _message(
        _("A new password for Gradesite"),
        _(
            "This link sets a new password for the account “%(name)s”. "
            "It works once, within three days:"
        )
        % {"name": one_line(user.username)},
        site_url + reset_path(user),
        _("If you did not ask for it, do nothing. Your password stays as it is."),
    )
