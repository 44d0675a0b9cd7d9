"""A course's grades as one table, in three queries whatever its size."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from exercises.files.spreadsheets import Cell
from gradesite.assignments.models import Assignment
from gradesite.courses.models import Course, Student
from gradesite.grades.models import Grade


@dataclass(frozen=True)
class Line:
    student: Student
    grades: list[tuple[Assignment, Grade | None]]

    @property
    def mean(self) -> float | None:
        """An assignment that has no grade counts as zero."""
        scores = [grade.score if grade else None for _, grade in self.grades]
        return sum(filter(None, scores)) / len(scores) if set(scores) - {None} else None


class Gradebook:
    def __init__(self, course: Course) -> None:
        self.assignments = list(course.assignments.filter(is_practice=False))
        current = Grade.objects.filter(assignment__course=course, is_current=True)
        grades = {
            (g.student_id, g.assignment_id): g
            for g in current.only("student", "assignment", "earned", "override")
        }
        self.lines = [
            Line(student, [(a, grades.get((student.pk, a.pk))) for a in self.assignments])
            for student in course.students.all()
        ]

    def cells(self) -> list[list[Cell]]:
        def percent(score: float | None) -> float | None:
            return None if score is None else round(100 * score, 2)

        titles = [f"{assignment.title}, %" for assignment in self.assignments]
        rows: list[list[Cell]] = [[_("Name"), _("ID"), _("Group"), *titles, _("Mean") + ", %"]]
        for line in self.lines:
            scores = [percent(grade.score) if grade else None for _assignment, grade in line.grades]
            student = line.student
            rows.append(
                [student.name, student.external_id, student.group, *scores, percent(line.mean)]
            )
        return rows
