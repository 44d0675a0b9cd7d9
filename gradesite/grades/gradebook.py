"""A course's grades as one table, in four queries whatever its size."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.files.spreadsheets import Cell
from exercises.language.i18n import number_text
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment
from gradesite.assignments.models.rules import USUAL_POINTS
from gradesite.courses.models import Course, Student
from gradesite.grades.models import Grade


@dataclass(frozen=True)
class Entry:
    """One student's place in one assignment's column."""

    assignment: Assignment
    grade: Grade | None
    is_due: bool

    @property
    def score(self) -> float | None:
        return self.grade.score if self.grade else None

    @property
    def is_missing(self) -> bool:
        return self.is_due and self.score is None

    @property
    def counts(self) -> bool:
        """Work counts once it has a grade or is due, and missing work counts as zero."""
        return self.is_due or self.score is not None

    @property
    def points(self) -> float | None:
        return None if self.score is None else self.score * float(self.assignment.points)


@dataclass(frozen=True)
class Line:
    student: Student
    entries: list[Entry]

    @cached_property
    def points(self) -> float:
        return sum(entry.points or 0 for entry in self.entries)

    @cached_property
    def possible(self) -> float:
        """The points of the work that counts so far."""
        return sum(float(entry.assignment.points) for entry in self.entries if entry.counts)

    @property
    def mean(self) -> float | None:
        return self.points / self.possible if self.possible else None


def _is_due(deadline: Deadline, now: datetime) -> bool:
    """Work with no due time is due once released keys have closed it."""
    if deadline.due_at:
        return deadline.due_at < now
    is_open = not deadline.opens_at or deadline.opens_at <= now
    return is_open and deadline.keys_are_released(now)


class Gradebook:
    """The class and its graded assignments. Archived ones are set apart, and do not count."""

    def __init__(self, course: Course) -> None:
        graded = list(course.assignments.filter(is_practice=False))
        self.assignments = [one for one in graded if not one.is_archived]
        self.archived = [one for one in graded if one.is_archived]
        students, now = list(course.students.all()), timezone.now()
        deadlines = Deadline.of_all(self.assignments, students)
        current = Grade.objects.filter(assignment__course=course, is_current=True)
        grades = {
            (grade.assignment_id, grade.student_id): grade
            for grade in current.only("student", "assignment", "earned", "override")
        }

        def entry(assignment: Assignment, student: Student) -> Entry:
            key = assignment.pk, student.pk
            return Entry(assignment, grades.get(key), _is_due(deadlines[key], now))

        self.lines = [Line(s, [entry(a, s) for a in self.assignments]) for s in students]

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
