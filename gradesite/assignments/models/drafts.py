"""Answers that have been typed and not sent."""

from django.db import models

from gradesite.assignments.models.work import IssuedTask
from gradesite.common.fields import VerbatimJSONField


class Draft(models.Model):
    task = models.OneToOneField(IssuedTask, models.CASCADE, primary_key=True, related_name="+")
    edits = VerbatimJSONField(default=dict)
    """For each step that was edited: its text, and when it was typed, as a POSIX timestamp."""

    def __str__(self) -> str:
        return f"Draft of {self.task}"
