"""How each student of a class stands with an assignment, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.utils import timezone

from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.extensions import standings_among
from gradesite.assignments.models import Assignment, Submission
from gradesite.assignments.standing import Standing
from gradesite.courses.models import Student
from gradesite.grades.models import Grade


def attempt_that_counts(standing: Standing) -> Submission | None:
    """The best or the last marked one. While none is marked, the latest."""
    attempts = [*standing.earlier, *standing.submissions]
    earned = {one: one.marking.earned for one in attempts if one.marking}
    if earned and standing.assignment.counted == Assignment.Counted.BEST:
        return max(earned, key=earned.__getitem__)
    return next(reversed(list(earned) or attempts), None)


@dataclass(frozen=True)
class Result:
    student: Student
    deadline: Deadline
    grade: Grade | None
    standings: list[Standing]
    """Of each of the student's tasks. A batch or a first launch may have yet to make them."""
    now: datetime

    @cached_property
    def submissions(self) -> list[Submission]:
        return [s for one in self.standings for s in (*one.earlier, *one.submissions)]

    @cached_property
    def counting(self) -> dict[int, Submission]:
        """Part id → the attempt that counts. In practice, that of the latest task answered."""
        in_order = sorted(self.standings, key=lambda one: one.issued.round)
        return {one.issued.part_id: s for one in in_order if (s := attempt_that_counts(one))}

    @property
    def parts(self) -> int:
        return len({one.issued.part_id for one in self.standings})

    @property
    def score(self) -> float | None:
        return self.grade.score if self.grade else None

    @property
    def has_handed_in(self) -> bool:
        return bool(self.submissions)

    @property
    def is_incomplete(self) -> bool:
        return 0 < len(self.counting) < self.parts

    @property
    def is_missing(self) -> bool:
        """Nothing has come, the due time has passed, and staff have set no grade."""
        is_due = self.deadline.is_late(self.now) and not self.deadline.assignment.is_practice
        return is_due and not (self.has_handed_in or self.is_overridden)

    @cached_property
    def days_late(self) -> int:
        return max(map(self.deadline.days_late_of, self.counting.values()), default=0)

    @property
    def is_extended(self) -> bool:
        return self.deadline.is_extended or bool(self.extra_attempts)

    @property
    def extra_attempts(self) -> int:
        return self.deadline.extension.extra_attempts if self.deadline.extension else 0

    @property
    def is_overridden(self) -> bool:
        return bool(self.grade and self.grade.override is not None)

    @cached_property
    def is_locked_out(self) -> bool:
        return any(one.is_locked_out for one in self.standings)

    @property
    def is_on_paper(self) -> bool:
        return any(one.is_on_paper for one in self.submissions)

    @property
    def is_waiting(self) -> bool:
        return any(one.state == Submission.State.WAITING for one in self.submissions)

    @cached_property
    def is_set_aside(self) -> bool:
        return any(one.state == Submission.State.SET_ASIDE for one in self.submissions)

    @property
    def may_answer(self) -> bool:
        return any(not one.why_closed for one in self.standings)

    @cached_property
    def needs_reminder(self) -> bool:
        """A task of theirs is open, and has no answer."""
        unanswered = (one for one in self.standings if one.issued.part_id not in self.counting)
        return not self.is_overridden and any(not one.why_closed for one in unanswered)


def results_of(assignment: Assignment, student_ids: Iterable[int] | None = None) -> list[Result]:
    """Of these students, or of the whole class."""
    in_class = assignment.course.students.all()
    chosen = in_class if student_ids is None else in_class.filter(pk__in=list(student_ids))
    students = list(chosen)
    current = assignment.grades.filter(is_current=True, student__in=students)
    grades = {grade.student_id: grade for grade in current}
    standings = defaultdict(list)
    for standing in standings_among(assignment, students):
        standings[standing.issued.student_id].append(standing)
    deadlines, now = Deadline.of_all([assignment], students), timezone.now()
    return [
        Result(s, deadlines[assignment.pk, s.pk], grades.get(s.pk), standings[s.pk], now)
        for s in students
    ]
