"""A whole class's results, at little more than the cost of a page of them.

Most students stand alike: the same times, and the same attempts in the same states. So the class
is read as plain rows and sorted into kinds, and the rules are applied to one student of each kind.
"""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from statistics import median
from typing import Any, NamedTuple

from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment, IssuedTask, Submission
from gradesite.common import sql
from gradesite.courses.classmates import Classmate, classmates_of
from gradesite.grades.results import Result, results_of


class Outline(NamedTuple):
    student: Classmate
    score: float | None
    state: Result
    """The result of a student who stands alike. Ask it for states and counts, and never for its
    student, its rows or its score."""


def outlines_of(assignment: Assignment) -> list[Outline]:
    # A student who answered between two queries would pass that on to all of their kind.
    with sql.snapshot():
        students = classmates_of(assignment.course)
        current = assignment.grades.filter(is_current=True).order_by()
        grades = {pk: rest for pk, *rest in current.values_list("student", "earned", "override")}
        deadlines = Deadline.shared([assignment], students)[0]
        work = _work_of(assignment, deadlines)
        first_of_kind: dict[Hashable, int] = {}
        found = []
        for student in students:
            pk = student.pk
            earned, override = grades.get(pk, (None, None))
            kind = deadlines[pk].student_id, override is None, *work[pk]
            score = earned if override is None else override
            found.append((student, score, first_of_kind.setdefault(kind, pk)))
        states = {one.student.pk: one for one in results_of(assignment, first_of_kind.values())}
    return [Outline(student, score, states[alike]) for student, score, alike in found]


def _work_of(assignment: Assignment, deadlines: dict[int, Deadline]) -> dict[int, list[Hashable]]:
    """Student id → all about their tasks and attempts that their `Result`'s states depend on."""
    tasks = IssuedTask.with_replaced.filter(part__assignment=assignment).order_by("part_id", "pk")
    submissions = Submission.objects.filter(task__part__assignment=assignment, is_corrected=False)
    sent: dict[int, list[Any]] = defaultdict(list)
    for row in submissions.values_list(
        "task", "received_at", "is_never_late", "state", "is_on_paper", "marking"
    ):
        sent[row[0]].append(row)
    work: dict[int, list[Hashable]] = defaultdict(list)
    for pk, student, part, number, key_seen, is_replacement in tasks.values_list(
        "pk", "student", "part", "round", "key_seen", "is_replacement"
    ):
        if deadline := deadlines.get(student):
            attempts = [
                (0 if is_never_late else deadline.days_late(time), state, on_paper, not marking)
                for _, time, is_never_late, state, on_paper, marking in sent[pk]
            ]
            # Where attempts are not equally late, their scores decide how late the work is.
            is_special = is_replacement or len({days for days, *_ in attempts}) > 1
            work[student].append(pk if is_special else (part, number, key_seen, *attempts))
    return work


@dataclass(frozen=True)
class Totals:
    students: int
    on_time: int
    late: int
    median: float | None
    """Of those who have a grade."""

    @classmethod
    def of(cls, outlines: list[Outline]) -> "Totals":
        lateness = [one.state.days_late for one in outlines if one.state.has_handed_in]
        scores = [one.score for one in outlines if one.score is not None]
        on_time = lateness.count(0)
        middle = median(scores) if scores else None
        return cls(len(outlines), on_time, len(lateness) - on_time, middle)

    @property
    def handed_in(self) -> int:
        return self.on_time + self.late

    @property
    def not_started(self) -> int:
        return self.students - self.handed_in
