"""A user's courses as their home page lists them, in a fixed number of queries."""

from dataclasses import dataclass

from django.db.models import Count, Prefetch, QuerySet
from django.utils import timezone

from gradesite.assignments.models import Assignment
from gradesite.common.dates import moment
from gradesite.courses.models import Course, Student


@dataclass(frozen=True)
class Card:
    course: Course
    students: int
    assignments: int
    exercises: list[str]
    next_due: str


def course_cards(courses: QuerySet[Course]) -> list[Card]:
    students = Student.objects.filter(course__in=courses).order_by()
    counts = dict(students.values_list("course").annotate(Count("pk")))
    current = Assignment.objects.filter(is_archived=False).prefetch_related("parts")
    listed = courses.prefetch_related(Prefetch("assignments", current))
    return [_card(course, counts.get(course.pk, 0)) for course in listed]


def _card(course: Course, students: int) -> Card:
    assignments, now = list(course.assignments.all()), timezone.now()
    exercises = dict.fromkeys(part.exercise for one in assignments for part in one.parts.all())
    due_times = [own.due_at for one in assignments for own in one.group_deadlines]
    due_times += [one.due_at for one in assignments if one.due_at]
    coming = min((due.astimezone(course.zone) for due in due_times if due > now), default=None)
    return Card(course, students, len(assignments), list(exercises), moment(coming))
