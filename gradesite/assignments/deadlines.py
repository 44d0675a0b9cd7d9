"""One student's times for an assignment: the class's, their group's, or their extension's."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cached_property
from math import ceil

from gradesite.assignments.models import Assignment, Extension, GroupDeadline, Submission
from gradesite.common import plain_rows
from gradesite.courses.classmates import Classmate
from gradesite.courses.models import Student


@dataclass(frozen=True)
class Deadline:
    assignment: Assignment
    student_id: int

    @classmethod
    def of(cls, assignment: Assignment, student: Student) -> "Deadline":
        """The deadline of a student who is already loaded."""
        deadline = cls(assignment, student.pk)
        vars(deadline)["student"] = student
        return deadline

    @classmethod
    def of_all(
        cls, assignments: Iterable[Assignment], students: Iterable[Student]
    ) -> dict[tuple[int, int], "Deadline"]:
        """Deadlines by (assignment id, student id), in one query."""
        assignments, students = list(assignments), list(students)
        given = Extension.objects.filter(assignment__in=assignments)
        if len(students) == 1:
            given = given.filter(student=students[0])
        extensions = {(one.assignment_id, one.student_id): one for one in given}
        found = {(a.pk, s.pk): cls.of(a, s) for a in assignments for s in students}
        for key, deadline in found.items():
            vars(deadline)["extension"] = extensions.get(key)
        return found

    @classmethod
    def shared(
        cls, assignments: Sequence[Assignment], students: Sequence[Classmate]
    ) -> list[dict[int, "Deadline"]]:
        """For each assignment, deadlines by student id, in one query.

        Students with the same times share the deadline of the first of them.
        """
        given = Extension.objects.filter(assignment__in=assignments)
        extensions: dict[int, dict[int, Extension]] = defaultdict(dict)
        for one in given:
            extensions[one.assignment_id][one.student_id] = one
        return [cls._shared(one, students, extensions[one.pk]) for one in assignments]

    @classmethod
    def _shared(
        cls, assignment: Assignment, students: Sequence[Classmate], given: dict[int, Extension]
    ) -> dict[int, "Deadline"]:
        by_times: dict[object, Deadline] = {}
        found = {}
        for student in students:
            extension = given.get(student.pk)
            group = student.group if student.group in assignment.group_times else None
            times = (group, extension.due_at, extension.extra_attempts) if extension else group
            if times not in by_times:
                by_times[times] = cls.of(assignment, Student(pk=student.pk, group=student.group))
                vars(by_times[times])["extension"] = extension
            found[student.pk] = by_times[times]
        return found

    @cached_property
    def student(self) -> Student:
        return Student.everyone.get(pk=self.student_id)

    @cached_property
    def extension(self) -> Extension | None:
        """The student's extension, if any. Work that is on time never loads it."""
        found = plain_rows.select(Extension, assignment=self.assignment.pk, student=self.student_id)
        return next(iter(found), None)

    @cached_property
    def group_deadline(self) -> GroupDeadline | None:
        if not self.assignment.group_times:
            return None
        return self.assignment.deadline_of_group(self.student.group)

    @property
    def usual_due_at(self) -> datetime | None:
        """The due time without an extension: the group's, or else the class's."""
        return self.group_deadline.due_at if self.group_deadline else self.assignment.due_at

    @property
    def opens_at(self) -> datetime | None:
        """Unless a group has its own opening, an earlier due time opens as much earlier."""
        group, usual = self.group_deadline, self.assignment
        if group is None:
            return usual.opens_at
        if group.opens_at:
            return group.opens_at
        if usual.opens_at and usual.due_at and group.due_at < usual.due_at:
            return self._moved(usual.opens_at, usual.due_at, group.due_at)
        return usual.opens_at

    @property
    def due_at(self) -> datetime | None:
        """An extension can only make it later."""
        usual = self.usual_due_at
        if usual and self.extension and self.extension.due_at:
            return max(usual, self.extension.due_at)
        return usual

    @property
    def is_extended(self) -> bool:
        return self.due_at != self.usual_due_at

    @property
    def closes_at(self) -> datetime | None:
        return self.due_at and self._end_of_late_window(self.due_at)

    def keys_are_released(self, now: datetime) -> bool:
        """Keys that staff release wait for the close of a group's or a student's own time."""
        if not self.assignment.keys_released:
            return False
        own = [one.due_at for one in (self.group_deadline, self.extension) if one and one.due_at]
        return not own or now > self._end_of_late_window(max(own))

    def _end_of_late_window(self, due_at: datetime) -> datetime:
        """Everyone's late window is as long as the class's."""
        usual = self.assignment
        if not (usual.due_at and usual.late_until):
            return due_at
        if due_at == usual.due_at:
            return max(due_at, usual.late_until)
        return max(due_at, self._moved(usual.late_until, usual.due_at, due_at))

    def _moved(self, time: datetime, old: datetime, new: datetime) -> datetime:
        """`time`, as far from `new` on the course's wall clock as it was from `old`."""
        zone = self.assignment.course.zone
        distance = time.astimezone(zone) - old.astimezone(zone)
        return (new.astimezone(zone) + distance).astimezone(UTC)

    def is_late(self, time: datetime) -> bool:
        usual = self.usual_due_at
        return bool(usual and time > usual and self.due_at and time > self.due_at)

    def days_late(self, received_at: datetime) -> int:
        """The days that have begun since the due time. They go by the course's wall clock, so the
        one on which the clocks change is still one day."""
        if not self.is_late(received_at) or self.due_at is None:
            return 0
        zone = self.assignment.course.zone
        overdue = received_at.astimezone(zone) - self.due_at.astimezone(zone)
        return max(1, ceil(overdue / timedelta(days=1)))

    def days_late_of(self, submission: Submission) -> int:
        return 0 if submission.is_never_late else self.days_late(submission.received_at)

    def late_factor(self, received_at: datetime) -> float:
        """The share of its score that an answer keeps. Each day late costs the penalty."""
        days = self.days_late(received_at)
        return max(0.0, float(1 - days * self.assignment.late_penalty / 100)) if days else 1
