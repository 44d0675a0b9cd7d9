"""A student's assignments in one course, for their home page."""

from dataclasses import dataclass
from itertools import groupby

from gradesite.assignments.models import Assignment
from gradesite.assignments.standing import Standing
from gradesite.courses.models import Student


@dataclass(frozen=True)
class Work:
    assignment: Assignment
    standings: list[Standing]
    grade: float | None


def work_of(student: Student) -> list[Work]:
    grades = {grade.assignment_id: grade.score for grade in student.grades.filter(is_current=True)}
    tasks = student.tasks.select_related("part__assignment").defer("content")
    latest = {
        issued.part_id: issued for issued in tasks.order_by("part__assignment", "part", "round")
    }
    return [
        Work(
            assignment,
            [Standing.of(issued, marked=True) for issued in own],
            grades.get(assignment.pk),
        )
        for assignment, own in groupby(latest.values(), lambda issued: issued.part.assignment)
    ]
