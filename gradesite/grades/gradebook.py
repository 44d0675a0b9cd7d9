"""A course's grades as one table, in four queries whatever its size."""

from collections import defaultdict
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.files.spreadsheets import Cell
from exercises.language.i18n import number_text
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment
from gradesite.assignments.models.rules import USUAL_POINTS
from gradesite.courses.classmates import Classmate, classmates_of
from gradesite.courses.models import Course
from gradesite.grades.models import Grade

_Grade = tuple[int, int, float | None, float | None]
"""The ids of the assignment and the student, what was earned, and the override."""


class Entry(NamedTuple):
    """One student's place in one assignment's column."""

    assignment: Assignment
    worth: float
    """The assignment's points."""
    is_due: bool
    score: float | None = None
    is_overridden: bool = False

    @property
    def is_missing(self) -> bool:
        return self.is_due and self.score is None

    @property
    def counts(self) -> bool:
        """Work counts once it has a grade or is due, and missing work counts as zero."""
        return self.is_due or self.score is not None

    @property
    def points(self) -> float | None:
        return None if self.score is None else self.score * self.worth


class Line(NamedTuple):
    student: Classmate
    entries: list[Entry]

    @property
    def points(self) -> float:
        return sum(entry.points or 0 for entry in self.entries)

    @property
    def possible(self) -> float:
        """The points of the work that counts so far."""
        return sum(entry.worth for entry in self.entries if entry.counts)

    @property
    def mean(self) -> float | None:
        possible = self.possible
        return self.points / possible if possible else None


def _is_due(deadline: Deadline, now: datetime) -> bool:
    """Work with no due time is due once released keys have closed it."""
    if deadline.due_at:
        return deadline.due_at < now
    is_open = not deadline.opens_at or deadline.opens_at <= now
    return is_open and deadline.keys_are_released(now)


def _column(
    assignment: Assignment, deadlines: dict[int, Deadline], grades: list[_Grade]
) -> dict[int, Entry]:
    """An assignment's entries, by student id."""
    worth, now = float(assignment.points), timezone.now()
    distinct = {one.student_id: one for one in deadlines.values()}
    ungraded = {pk: Entry(assignment, worth, _is_due(one, now)) for pk, one in distinct.items()}
    column = {pk: ungraded[one.student_id] for pk, one in deadlines.items()}
    for _assignment, pk, earned, override in grades:
        if pk in column:
            score = earned if override is None else override
            column[pk] = Entry(assignment, worth, column[pk].is_due, score, override is not None)
    return column


class Gradebook:
    """The class and its graded assignments. Archived ones are set apart, and do not count."""

    def __init__(self, course: Course) -> None:
        graded = list(course.assignments.filter(is_practice=False))
        self.assignments = [one for one in graded if not one.is_archived]
        self.archived = [one for one in graded if one.is_archived]
        students = classmates_of(course)
        current = Grade.objects.filter(assignment__course=course, is_current=True).order_by()
        grades: dict[int, list[_Grade]] = defaultdict(list)
        for grade in current.values_list("assignment", "student", "earned", "override"):
            grades[grade[0]].append(grade)
        deadlines = Deadline.shared(self.assignments, students)
        columns = [
            _column(assignment, own, grades[assignment.pk])
            for assignment, own in zip(self.assignments, deadlines, strict=True)
        ]
        self.lines = [Line(one, [column[one.pk] for column in columns]) for one in students]

    @cached_property
    def has_points(self) -> bool:
        """Whether staff have given points. Until then, they would only repeat the per cents."""
        return any(assignment.points != USUAL_POINTS for assignment in self.assignments)

    def cells(self) -> list[list[Cell]]:
        """The table for a spreadsheet. Points come last, so that no other column moves."""
        titles = [f"{assignment.title}, %" for assignment in self.assignments]
        header: list[Cell] = [_("Name"), _("ID"), _("Group"), *titles, _("Mean") + ", %"]
        if self.has_points:
            header += [
                _("%(title)s, points out of %(points)s")
                % {"title": one.title, "points": number_text(float(one.points), 6)}
                for one in self.assignments
            ]
            header += [_("Points"), _("Points possible so far")]
        return [header, *map(self._row, self.lines)]

    def _row(self, line: Line) -> list[Cell]:
        student = line.student
        shares = [*(entry.score for entry in line.entries), line.mean]
        numbers = [None if share is None else 100 * share for share in shares]
        if self.has_points:
            numbers += [*(entry.points for entry in line.entries), line.points, line.possible]
        rounded = [None if number is None else round(number, 2) for number in numbers]
        return [student.name, student.external_id, student.group, *rounded]
