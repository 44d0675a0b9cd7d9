"""Tasks that are shown solved, and issued to nobody."""

from django.db import models

from gradesite.common.fields import VerbatimJSONField
from gradesite.courses.models import Course


class WorkedExample(models.Model):
    """It belongs to the course, so its mechanism stays reserved when an assignment is deleted."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="worked_examples")
    exercise = models.CharField(max_length=40)
    level = models.PositiveSmallIntegerField()
    number = models.PositiveSmallIntegerField()
    content = VerbatimJSONField()
    mechanism_digest = models.CharField(max_length=64)

    class Meta:
        ordering = ("pk",)
        constraints = [
            models.UniqueConstraint(
                fields=["course", "exercise", "level", "number"], name="one_example_for_a_number"
            )
        ]

    def __str__(self) -> str:
        return f"{self.exercise}, {self.level}: {self.number}"
