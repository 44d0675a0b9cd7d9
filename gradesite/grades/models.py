from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from gradesite.assignments.models import Assignment
from gradesite.background.claims import Job
from gradesite.common.fields import VerbatimJSONField
from gradesite.courses.models import Student


class Grade(models.Model):
    """A student's grade for an assignment, from 0 to 1. Every change adds a row."""

    class Cause(models.TextChoices):
        SUBMISSION = "submission", _("submission")
        REGRADE = "regrade", _("regrade")
        EXTENSION = "extension", _("the due time changed")
        EXERCISES = "exercises", _("the exercises changed")
        OVERRIDE = "override", _("override")
        RESTORED = "restored", _("the student was brought back")

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="grades")
    student = models.ForeignKey(Student, models.CASCADE, related_name="grades")
    earned = models.FloatField(null=True)
    override = models.FloatField(null=True)
    is_current = models.BooleanField(default=True)
    cause = models.CharField(max_length=12, choices=Cause)
    reason = models.CharField(max_length=300, blank=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)
        constraints = [
            models.UniqueConstraint(
                fields=["assignment", "student"],
                condition=models.Q(is_current=True),
                name="one_current_grade",
            )
        ]

    def __str__(self) -> str:
        return f"{self.student}: {self.score}"

    @property
    def score(self) -> float | None:
        return self.earned if self.override is None else self.override


class Regrade(Job):
    """Runs twice: first to find what would change, and then, once confirmed, to change it."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="regrades")
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    rules = models.CharField(max_length=64)
    confirmed = models.BooleanField(default=False)
    progress = models.FloatField(default=0)
    changes = VerbatimJSONField(default=list)
    """(student id, earned before, earned after)."""
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta(Job.Meta):
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.assignment} at {self.created_at}"
