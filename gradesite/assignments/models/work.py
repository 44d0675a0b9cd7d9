"""A student's task, answers and marks."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from exercises.families import EXERCISES, get_family
from exercises.marking.corrections import corrected
from exercises.marking.marks import Marks
from exercises.tasks import Task, partial
from gradesite.assignments.models.parts import Part
from gradesite.assignments.opening import content_of, opened, questions_of, whole_task
from gradesite.background.claims import Job
from gradesite.common.fields import PackedJSONField, VerbatimJSONField, new_token
from gradesite.courses.models import Student


class _CurrentTasks(models.Manager["IssuedTask"]):
    def get_queryset(self) -> models.QuerySet["IssuedTask"]:
        return super().get_queryset().filter(replaced_at=None)


class IssuedTask(models.Model):
    """A student's own task, frozen as it was issued."""

    part = models.ForeignKey(Part, models.CASCADE, related_name="tasks")
    student = models.ForeignKey(Student, models.CASCADE, related_name="tasks")
    token = models.CharField(max_length=40, unique=True, default=new_token)
    content = PackedJSONField()
    fingerprint = models.CharField(max_length=64)
    layout = models.CharField(max_length=200, blank=True)
    telling_key = VerbatimJSONField(default=dict)
    corrected_answers = VerbatimJSONField(default=dict)
    round = models.PositiveIntegerField(default=0)
    """0 is the task on the student's sheet. Fresh practice tasks and replaced ones count up."""
    key_seen = models.BooleanField(default=False)
    replaced_at = models.DateTimeField(null=True, blank=True)
    """When staff gave the student a fresh task in its place. Its attempts still count."""
    is_replacement = models.BooleanField(default=False)

    packed: bytes | None = None
    """A query may give this in place of `content`. The task is then opened once for many."""

    objects = _CurrentTasks()
    """Without the replaced ones, which is also what `part.tasks` and `student.tasks` give."""
    with_replaced = models.Manager["IssuedTask"]()

    class Meta:
        ordering = ("student_id", "part_id")
        constraints = [
            models.UniqueConstraint(
                fields=["part", "student", "round"], name="one_task_for_a_student"
            ),
            models.UniqueConstraint(
                fields=["part", "fingerprint"], condition=models.Q(round=0), name="no_task_twice"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.part}: {self.student}"

    def get_absolute_url(self) -> str:
        return reverse("task", args=[self.token])

    @cached_property
    def task(self) -> Task:
        task = whole_task(self.packed) if self.packed else opened(self.content)
        get_family(task.exercise)  # Its package may have gone since it was opened.
        return corrected(task, self.corrected_answers)

    @cached_property
    def for_marking(self) -> Task:
        """Enough of the task to mark answers by."""
        return self._partly(partial.for_marking)

    @cached_property
    def for_asking(self) -> Task:
        """Enough of the task for its page, without the key."""
        return self._partly(partial.for_asking)

    def _partly(self, cut: Callable[[dict[str, Any]], dict[str, Any]]) -> Task:
        """Another package's exercise may read any part, and so gets its task whole."""
        if not self.packed or self.part.exercise not in EXERCISES:
            return self.task
        return corrected(opened(cut(content_of(self.packed))), self.corrected_answers)

    @cached_property
    def questions(self) -> Task:
        """Enough of the task to read answers by, which is much quicker to load."""
        if self.packed:
            return questions_of(self.packed)
        return opened(partial.for_reading(self.content))


class KeyCorrection(models.Model):
    """The history behind a task's `corrected_answers`."""

    task = models.ForeignKey(IssuedTask, models.CASCADE, related_name="corrections")
    step = models.CharField(max_length=100)
    answer = models.TextField()
    reason = models.CharField(_("Reason"), max_length=300)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.step} = {self.answer}"


PLACE = Coalesce("first_entry", "id", output_field=models.BigIntegerField())
"""`Submission.place`, for a query."""


class Submission(Job):
    """Answers as they were typed, which are never edited."""

    task = models.ForeignKey(IssuedTask, models.CASCADE, related_name="submissions")
    answers = VerbatimJSONField()
    language = models.CharField(max_length=8)
    received_at = models.DateTimeField(default=timezone.now)
    is_on_paper = models.BooleanField(default=False)
    """Staff entered it for the student. `entered_by` says who, while their account lasts."""
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    is_never_late = models.BooleanField(default=False)
    """Staff have taken it as on time, wherever the deadline may move."""
    is_corrected = models.BooleanField(default=False)
    """Staff have entered this paper anew. This entry is kept as history, and is no attempt."""
    first_entry = models.BigIntegerField(null=True, blank=True)
    """In a paper's correction, the id of its first entry, whose place it takes."""
    revived_at = models.DateTimeField(null=True, blank=True)
    """When staff had it marked again, after it had been set aside."""
    marking = models.OneToOneField(
        "Marking", models.SET_NULL, null=True, blank=True, related_name="+"
    )

    class Meta(Job.Meta):
        ordering = (PLACE.asc(), "pk")

    def __str__(self) -> str:
        return f"{self.task} at {self.received_at}"

    @property
    def place(self) -> int:
        """What attempts are put in order by."""
        return self.first_entry or self.pk


class Marking(models.Model):
    """One marking of a submission. A regrade adds a row."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="markings")
    score = models.FloatField()
    late_factor = models.FloatField(default=1)
    content = VerbatimJSONField()
    wrong_values = VerbatimJSONField(default=dict)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.submission}: {self.score}"

    @property
    def earned(self) -> float:
        return self.score * self.late_factor

    @cached_property
    def marks(self) -> Marks:
        return Marks.from_json(self.content)
