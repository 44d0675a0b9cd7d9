"""Where a student stands with a task: their deadline, their attempts, and what they may see."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from math import ceil

from django.utils import timezone
from django.utils.translation import gettext as _

from gradesite.assignments.models import Assignment, Extension, IssuedTask, Submission

MOST_PRACTICE_ATTEMPTS = 100
"""For one task. There is always a fresh one."""


@dataclass(frozen=True)
class Deadline:
    assignment: Assignment
    student_id: int

    @cached_property
    def extension(self) -> Extension | None:
        """It can only give more, so the work of someone who is on time never has to look it up."""
        return next(
            iter(Extension.objects.filter(assignment=self.assignment.pk, student=self.student_id)),
            None,
        )

    @property
    def due_at(self) -> datetime | None:
        usual = self.assignment.due_at
        return usual and max(usual, (self.extension and self.extension.due_at) or usual)

    @property
    def closes_at(self) -> datetime | None:
        return self.due_at and max(self.due_at, self.assignment.late_until or self.due_at)

    def is_late(self, time: datetime) -> bool:
        usual = self.assignment.due_at
        return bool(usual and time > usual and self.due_at and time > self.due_at)

    def late_factor(self, received_at: datetime) -> float:
        """Each day that has begun costs the penalty. Days go by the course's wall clock, so the
        one on which the clocks change is still one day."""
        if not self.is_late(received_at) or self.due_at is None:
            return 1
        zone = self.assignment.course.zone
        days = max(
            1,
            ceil((received_at.astimezone(zone) - self.due_at.astimezone(zone)) / timedelta(days=1)),
        )
        return max(0.0, float(1 - days * self.assignment.late_penalty / 100))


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

    @classmethod
    def of(
        cls, issued: IssuedTask, now: datetime | None = None, marked: bool = False
    ) -> "Standing":
        own = Submission.objects.filter(task=issued.pk)
        submissions = own.select_related("marking") if marked else own
        deadline = Deadline(issued.part.assignment, issued.student_id)
        return cls(issued, deadline, list(submissions), now or timezone.now())

    @property
    def assignment(self) -> Assignment:
        return self.deadline.assignment

    @property
    def counted(self) -> list[Submission]:
        """A submission that could not be marked costs no attempt."""
        return [s for s in self.submissions if s.state != Submission.State.SET_ASIDE]

    @property
    def attempts(self) -> int:
        if self.assignment.is_practice:
            return MOST_PRACTICE_ATTEMPTS
        extension = self.deadline.extension
        return self.assignment.attempts + (extension.extra_attempts if extension else 0)

    @property
    def score(self) -> float | None:
        return counting(self.assignment, [s.marking.earned for s in self.submissions if s.marking])

    def submission(self, wanted: int | None) -> Submission | None:
        """The one with this id, or else the latest."""
        latest = self.submissions[-1] if self.submissions else None
        return next((s for s in self.submissions if s.pk == wanted), latest)

    def repeated_by(self, answers: Mapping[str, str]) -> Submission | None:
        """Where the last attempt counts, going back to earlier answers is a new attempt."""
        last_counts = self.assignment.counted == Assignment.Counted.LAST
        earlier = self.counted[-1:] if last_counts else self.counted
        return next((s for s in earlier if _trimmed(s.answers) == _trimmed(answers)), None)

    @property
    def is_open(self) -> bool:
        return not self.assignment.opens_at or self.assignment.opens_at <= self.now

    @property
    def is_late(self) -> bool:
        return self.deadline.is_late(self.now)

    @property
    def _time_is_up(self) -> bool:
        return self.is_late and bool(self.deadline.closes_at and self.now > self.deadline.closes_at)

    @property
    def _released(self) -> bool:
        """Released keys wait for a student who has been given more time."""
        if not self.assignment.keys_released:
            return False
        extension = self.deadline.extension
        return not (extension and extension.due_at and self.now <= extension.due_at)

    @property
    def why_closed(self) -> str | None:
        if not self.is_open:
            return _("This task is not open yet.")
        if not self.assignment.is_practice and (self._released or self.issued.key_seen):
            return _("The answers have been shown, so this task takes no more.")
        if self._time_is_up:
            return _("The time for this task is up.")
        if len(self.counted) >= self.assignment.attempts and len(self.counted) >= self.attempts:
            return _("You have used all your attempts.")
        return None

    @property
    def is_final(self) -> bool:
        """A waiting submission may yet be set aside, which would give its attempt back."""
        waiting = any(s.state == Submission.State.WAITING for s in self.submissions)
        return self.is_open and bool(self.why_closed) and not waiting

    @property
    def may_see_key(self) -> bool:
        release = self.assignment.key_release
        return self.is_open and (
            self.assignment.is_practice
            or self._released
            or (release == Assignment.KeyRelease.WHEN_CLOSED and self._time_is_up)
            or (release == Assignment.KeyRelease.WHEN_FINAL and self.is_final)
        )

    @property
    def may_use_bench(self) -> bool:
        return self.may_see_key or self.is_final


def _trimmed(answers: Mapping[str, str]) -> dict[str, str]:
    return {step: typed.strip() for step, typed in answers.items()}
