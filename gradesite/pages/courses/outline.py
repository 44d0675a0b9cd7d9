"""A course's assignments, each with its state and progress, in a fixed number of queries."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Avg, Count
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.translation import gettext as _

from gradesite.assignments.models import Assignment, Submission
from gradesite.common import dates
from gradesite.courses.models import Course, in_class
from gradesite.grades.models import Grade

_SOON = timedelta(days=3)


@dataclass(frozen=True)
class State:
    words: str
    tone: str = ""
    """The class of its tag."""
    pressing: datetime | None = None
    """The due time that the class is working to, or has just missed."""
    is_over: bool = False


def state_of(assignment: Assignment, groups: set[str], now: datetime) -> State:
    """Where the class stands. Groups count, but single students' extensions do not."""
    own = [assignment.deadline_of_group(group) for group in groups] or [None]
    due_times = [one.due_at if one else assignment.due_at for one in own]
    zone = assignment.course.zone
    if assignment.is_archived:
        return State(_("Archived"), "plain")
    if assignment.opens_at and assignment.opens_at > now and not any(own):
        day = dates.day(assignment.opens_at.astimezone(zone))
        return State(_("Opens %(day)s") % {"day": day}, "plain")
    if assignment.is_practice:
        return State(_("Practice"), "plain")
    if assignment.keys_released and not any(one and one.due_at > now for one in own):
        return State(_("Closed"), "plain", is_over=True)
    if coming := min((due for due in due_times if due and due > now), default=None):
        words = _("Due %(when)s") % {"when": dates.from_now(coming.astimezone(zone))}
        return State(words, "warning" if coming - now < _SOON else "", coming)
    if None in due_times:
        return State(_("Under way"), "good")
    if assignment.due_at and assignment.late_until:
        window = assignment.late_until - assignment.due_at
        if any(due and now <= due + window for due in due_times):
            return State(_("Taking late work"), "warning", assignment.due_at)
    return State(_("Closed"), "plain", is_over=True)


@dataclass(frozen=True)
class Entry:
    assignment: Assignment
    state: State
    handed_in: int
    mean: float | None


class Outline:
    """What is due soonest comes first, and what is closed comes last."""

    def __init__(self, course: Course) -> None:
        groups = list(course.students.values_list("group", flat=True))
        self.students = len(groups)
        answered = Submission.objects.filter(
            in_class("task__student"), task__part__assignment__course=course
        ).order_by()
        handed_in = dict(
            answered.values_list("task__part__assignment").annotate(
                Count("task__student", distinct=True)
            )
        )
        grades = Grade.objects.filter(
            in_class("student"), assignment__course=course, is_current=True
        ).order_by()
        means = dict(
            grades.values_list("assignment").annotate(mean=Avg(Coalesce("override", "earned")))
        )
        now = timezone.now()
        entries = [
            Entry(one, state_of(one, set(groups), now), handed_in.get(one.pk, 0), means.get(one.pk))
            for one in course.assignments.prefetch_related("parts")
        ]
        entries.sort(key=lambda e: (e.state.is_over, not e.state.pressing, e.state.pressing or now))
        self.current = [entry for entry in entries if not entry.assignment.is_archived]
        self.archived = [entry for entry in entries if entry.assignment.is_archived]
