"""Taking the platform's due date, where it offers one."""

from datetime import UTC, datetime

from gradesite.assignments.batches import refresh
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.extensions import Reopening, grant_extension
from gradesite.assignments.models import Assignment, Extension, Submission
from gradesite.assignments.signals import deadline_changed
from gradesite.courses.models import Student
from gradesite.grades.history import lock_students
from gradesite.lti.messages import Message
from gradesite.lti.models import Link


def _time(text: str) -> datetime | None:
    """None for anything but a time with its zone, such as a variable that was not filled in."""
    try:
        time = datetime.fromisoformat(text.strip())
    except ValueError:
        return None
    return time.astimezone(UTC) if time.tzinfo and 2000 < time.year < 3000 else None


def _everyones(message: Message) -> list[datetime | None]:
    """Canvas's list of all the dates that students have. None stands for no date."""
    times = [_time(text) for text in message.parameter("all_due").split(",")]
    return times if any(times) else []


def class_due_date(message: Message) -> datetime | None:
    """The earliest that anyone has. While some students have none, the class has none."""
    everyones = _everyones(message)
    if not everyones:
        return _time(message.parameter("due"))
    return None if None in everyones else min(filter(None, everyones))


def follow_due_date(link: Link, message: Message, student: Student | None) -> None:
    """Only a change in the platform is followed, so a date that is set in the site stays."""
    if not isinstance(message.custom, dict) or "due" not in message.custom:
        return
    # A student's launch gives their own date, which need not be the class's.
    speaks_for_class = student is None or _everyones(message) or link.platform_due_at is None
    due_at = class_due_date(message)
    if speaks_for_class and due_at != link.platform_due_at:
        if due_at or link.assignment.due_at == link.platform_due_at:
            _move_due_date(link.assignment, due_at)
        link.platform_due_at = due_at
        link.save(update_fields=["platform_due_at"])
    own = _time(message.parameter("due"))
    if student and own and link.platform_due_at and own > link.platform_due_at:
        _extend(link.assignment, student, own)


def _move_due_date(assignment: Assignment, due_at: datetime | None) -> None:
    before = assignment.due_at
    if due_at == before:
        return
    if due_at and before and assignment.late_until:
        assignment.late_until += due_at - before
    else:
        assignment.late_until = None
    if due_at and assignment.opens_at and assignment.opens_at >= due_at:
        assignment.opens_at = None
    assignment.due_at = due_at
    assignment.save(update_fields=["opens_at", "due_at", "late_until"])
    refresh(assignment)
    if due_at is None or (before and due_at > before):  # Only the instructor's regrade lowers.
        lock_students(assignment.course_id)
        # Withdrawn students' too, since they may come back.
        sent = Submission.objects.filter(task__part__assignment=assignment)
        late = sent.filter(marking__late_factor__lt=1)
        for student_id in sorted(set(late.values_list("task__student", flat=True))):
            deadline_changed.send(Extension, assignment=assignment, student_id=student_id, by=None)


def _extend(assignment: Assignment, student: Student, due_at: datetime) -> None:
    """A task whose key has been seen stays locked: only staff may reopen it."""
    extension = Deadline.of(assignment, student).extension or Extension(
        assignment=assignment, student=student
    )
    if extension.due_at is None or extension.due_at < due_at:
        extension.due_at = due_at
        grant_extension(extension, None, Reopening.NONE)
