"""Where a student stands with a task: their deadline, their attempts, and what they may see."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.loading import submissions_of
from gradesite.assignments.models import Assignment, IssuedTask, Submission

__all__ = ["Deadline", "Standing", "counting"]

MOST_PRACTICE_ATTEMPTS = 100
"""For one task. There is always a fresh one."""


def counting(assignment: Assignment, earned: Sequence[float]) -> float | None:
    """Of what one task's submissions earned, in their order."""
    return max(
        earned if assignment.counted == Assignment.Counted.BEST else earned[-1:], default=None
    )


@dataclass(frozen=True)
class Standing:
    issued: IssuedTask
    deadline: Deadline
    submissions: list[Submission]
    now: datetime
    earlier: list[Submission] = field(default_factory=list)
    """The attempts at the tasks that this one replaced. They are used up, and they still count."""
    corrected: list[Submission] = field(default_factory=list)
    """Entries of this task's paper that staff have since corrected. They count nowhere."""

    @classmethod
    def of(
        cls, issued: IssuedTask, now: datetime | None = None, marked: bool = False
    ) -> "Standing":
        if issued.is_replacement:
            own = Submission.objects.filter(task__part=issued.part, task__student=issued.student)
            submissions = list(own.select_related("marking"))
        else:
            submissions = submissions_of(issued.pk, marked)
        deadline = Deadline.of(issued.part.assignment, issued.student)
        return cls._from_attempts(issued, deadline, submissions, now or timezone.now())

    @classmethod
    def of_all(cls, tasks: Iterable[IssuedTask], now: datetime | None = None) -> list["Standing"]:
        """The standing of each task, with its markings, in two queries.

        Load the tasks with `select_related("student", "part__assignment__course")`.
        """
        tasks, now = list(tasks), now or timezone.now()
        students = {issued.student for issued in tasks}
        deadlines = Deadline.of_all({issued.part.assignment for issued in tasks}, students)
        submissions = Submission.objects.filter(
            task__part__in={issued.part_id for issued in tasks}, task__student__in=students
        ).annotate(part_id=F("task__part"), student_id=F("task__student"))
        attempts = defaultdict(list)
        for submission in submissions.select_related("marking"):
            attempts[submission.part_id, submission.student_id].append(submission)
        return [
            cls._from_attempts(
                issued,
                deadlines[issued.part.assignment_id, issued.student_id],
                attempts[issued.part_id, issued.student_id],
                now,
            )
            for issued in tasks
        ]

    @classmethod
    def _from_attempts(
        cls, issued: IssuedTask, deadline: Deadline, attempts: Sequence[Submission], now: datetime
    ) -> "Standing":
        corrected = [s for s in attempts if s.is_corrected and s.task_id == issued.pk]
        attempts = [s for s in attempts if not s.is_corrected]
        own = [s for s in attempts if s.task_id == issued.pk]
        earlier = [s for s in attempts if issued.is_replacement and s.task_id < issued.pk]
        return cls(issued, deadline, own, now, earlier, corrected)

    @property
    def assignment(self) -> Assignment:
        return self.deadline.assignment

    @property
    def counted(self) -> list[Submission]:
        return _costing_an_attempt(self.submissions)

    @property
    def attempts(self) -> int:
        """How many this task takes in all."""
        if self.assignment.is_practice:
            return MOST_PRACTICE_ATTEMPTS
        extension = self.deadline.extension
        allowed = self.assignment.attempts + (extension.extra_attempts if extension else 0)
        return max(0, allowed - len(_costing_an_attempt(self.earlier)))

    @property
    def attempts_left(self) -> int:
        return max(0, self.attempts - len(self.counted))

    @property
    def score(self) -> float | None:
        attempts = (*self.earlier, *self.submissions)
        return counting(self.assignment, [s.marking.earned for s in attempts if s.marking])

    @property
    def history(self) -> list[Submission]:
        """The task's attempts, with the corrected entries of its paper among them."""
        return sorted((*self.submissions, *self.corrected), key=lambda s: (s.place, s.pk))

    def submission(self, wanted: int | None) -> Submission | None:
        """The one with this id, or else the latest."""
        latest = self.submissions[-1] if self.submissions else None
        return next((s for s in self.history if s.pk == wanted), latest)

    def repeated_by(self, answers: Mapping[str, str]) -> Submission | None:
        """Where the last attempt counts, going back to earlier answers is a new attempt."""
        last_counts = self.assignment.counted == Assignment.Counted.LAST
        earlier = self.counted[-1:] if last_counts else self.counted
        return next((s for s in earlier if _trimmed(s.answers) == _trimmed(answers)), None)

    @property
    def is_open(self) -> bool:
        opens_at = self.deadline.opens_at
        return not opens_at or opens_at <= self.now

    @property
    def is_late(self) -> bool:
        return self.deadline.is_late(self.now)

    @property
    def time_is_up(self) -> bool:
        return self.is_late and bool(self.deadline.closes_at and self.now > self.deadline.closes_at)

    @property
    def _attempts_are_used(self) -> bool:
        # The first test spares most submissions the query for an extension.
        may_be = self.earlier or len(self.counted) >= self.assignment.attempts
        return bool(may_be) and not self.attempts_left

    @property
    def _released(self) -> bool:
        return self.deadline.keys_are_released(self.now)

    @property
    def is_locked(self) -> bool:
        """The student has seen the key or the bench. Only staff can reopen the task."""
        return self.issued.key_seen and not self.assignment.is_practice

    @property
    def is_locked_out(self) -> bool:
        """The lock alone keeps the student from answering, which staff should be told."""
        others = self._why_suspended or self._released or self.time_is_up or self._attempts_are_used
        return self.is_locked and not others

    @property
    def showing_answers_locks(self) -> bool:
        """Whether to warn the student before they open the key or the bench."""
        return not (self.assignment.is_practice or self.issued.key_seen)

    @property
    def _why_suspended(self) -> str | None:
        """What closes a task without ending it, and so shows no key."""
        if self.issued.replaced_at:
            return _("This task has been replaced by a fresh one.")
        if self.deadline.student.is_withdrawn:
            return _("You have been withdrawn from this course.")
        if self.assignment.is_archived:
            return _("This assignment has been archived.")
        return None

    @property
    def _why_ended(self) -> str | None:
        if self.is_locked or (not self.assignment.is_practice and self._released):
            return _("The answers have been shown, so this task takes no more.")
        if self.time_is_up:
            return _("The time for this task is up.")
        if self._attempts_are_used:
            return _("You have used all your attempts.")
        return None

    @property
    def why_closed(self) -> str | None:
        if not self.is_open:
            return _("This task is not open yet.")
        return self._why_suspended or self._why_ended

    @property
    def is_final(self) -> bool:
        """A waiting submission may yet be set aside, which would give its attempt back."""
        waiting = any(s.state == Submission.State.WAITING for s in self.submissions)
        return self.is_open and bool(self._why_ended) and not waiting

    @property
    def _may_see_answers(self) -> bool:
        return self.is_open and not self.deadline.student.is_withdrawn

    @property
    def may_see_key(self) -> bool:
        release = self.assignment.key_release
        return self._may_see_answers and (
            self.assignment.is_practice
            or self._released
            or (release == Assignment.KeyRelease.WHEN_CLOSED and self.time_is_up)
            or (release == Assignment.KeyRelease.WHEN_FINAL and self.is_final)
        )

    @property
    def may_use_bench(self) -> bool:
        return self.may_see_key or (self._may_see_answers and self.is_final)

    @property
    def may_use_lab_bench(self) -> bool:
        return self._may_see_answers and self.has_lab_bench

    @property
    def has_lab_bench(self) -> bool:
        """It shows no answers, so it locks nothing."""
        issued = self.issued
        return self.assignment.is_lab and issued.part.family.in_lab(issued.questions) is not None


def _costing_an_attempt(submissions: Iterable[Submission]) -> list[Submission]:
    """A submission that could not be marked costs none."""
    return [s for s in submissions if s.state != Submission.State.SET_ASIDE]


def _trimmed(answers: Mapping[str, str]) -> dict[str, str]:
    return {step: typed.strip() for step, typed in answers.items()}
