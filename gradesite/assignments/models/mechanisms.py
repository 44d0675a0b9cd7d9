"""Mechanisms that instructors keep for later."""

from django.conf import settings
from django.db import models

from gradesite.common.fields import VerbatimJSONField


class SavedMechanism(models.Model):
    """It belongs to its owner, and to no course. An exercise that is set on it takes a copy."""

    LONGEST_NAME = 100

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="mechanisms")
    exercise = models.CharField(max_length=40)
    name = models.CharField(max_length=LONGEST_NAME)
    content = VerbatimJSONField()
    saved_at = models.DateTimeField()

    class Meta:
        ordering = ("exercise", "name")
        constraints = [
            models.UniqueConstraint(
                fields=["owner", "exercise", "name"], name="one_mechanism_for_a_name"
            )
        ]

    def __str__(self) -> str:
        return self.name
