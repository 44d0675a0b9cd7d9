"""The background work of issuing and printing."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from gradesite.assignments.models.rules import Assignment
from gradesite.assignments.models.work import IssuedTask
from gradesite.background.claims import Job
from gradesite.common.fields import VerbatimJSONField


class Batch(models.Model):
    """Issuing the tasks that are missing, and then printing everyone's."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="batches")
    site_url = models.CharField(max_length=300)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.assignment} at {self.created_at}"


class Piece(Job):
    """As much of a batch as one job does. Files are kept here, so hosts need no shared disk."""

    class Kind(models.TextChoices):
        PREPARE = "prepare"
        ISSUE = "issue"
        DRAW_KEYS = "draw-keys"
        SHEETS = "sheets", _("Task sheets")
        KEYS = "keys", _("Worked keys")
        ANSWERS = "answers", _("Table of answers")

    batch = models.ForeignKey(Batch, models.CASCADE, related_name="pieces")
    kind = models.CharField(max_length=12, choices=Kind)
    students = VerbatimJSONField()
    first = models.PositiveIntegerField()
    size = models.PositiveIntegerField()
    progress = models.PositiveIntegerField(default=0)
    content = models.BinaryField(null=True)

    class Meta(Job.Meta):
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.batch}: {self.kind} from {self.first}"

    @property
    def last(self) -> int:
        return self.first + self.size - 1


class DrawnPages(models.Model):
    """A task's sheet, key or figures, kept from batch to batch. Without it, they are drawn anew."""

    task = models.ForeignKey(IssuedTask, models.CASCADE, related_name="+", db_index=False)
    kind = models.CharField(max_length=12)
    stamp = models.CharField(max_length=64)
    """A digest of all that the pages were drawn from."""
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["task", "kind"], name="drawn_once")]

    def __str__(self) -> str:
        return f"{self.task}: {self.kind}"
